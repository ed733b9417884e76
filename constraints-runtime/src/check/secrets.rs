//! Where a derived type has secret fields.
//!
//! A generated type hides its secrets as it is read. A derived one is read by the user's `Deserialize`, so its
//! errors are cleaned afterwards. For that, the derive lists the fields that are or may hold a secret:
//!
//! ```ignore
//! fn __secrets() -> Vec<Secret> {
//!     vec![Secret::Field(&["pin"]), Secret::Inside(&["card"], Card::__secrets)]
//! }
//! ```

use alloc::vec::Vec;

/// Gives a type's list. It is a function, since types may hold one another.
pub type Secrets = fn() -> Vec<Secret>;

/// A field comes with every name that it may have in the input.
pub enum Secret {
    /// The whole field is secret.
    Field(&'static [&'static str]),
    /// The field's type may have secrets.
    Inside(&'static [&'static str], Secrets),
    /// What a pointer holds need not be `Sized`, and so cannot be asked without a value.
    BehindPointer,
}

/// Whether the type, or one that it reaches, may have a secret.
pub(crate) fn may_exist(root: Secrets) -> bool {
    let (mut reached, mut next) = (alloc::vec![root], 0);
    while let Some(secrets) = reached.get(next) {
        for secret in secrets() {
            let Secret::Inside(_, inner) = secret else { return true };
            if !reached.iter().any(|&known| core::ptr::fn_addr_eq(known, inner)) {
                reached.push(inner);
            }
        }
        next += 1;
    }
    false
}

/// How many segments of `path` lead to a secret field, if it goes through one.
pub(crate) fn along(root: Secrets, path: &[crate::Segment]) -> Option<usize> {
    let position = path.iter().position(|segment| matches!(segment, crate::Segment::Field(_)))?;
    let is_next =
        |names: &[&str]| matches!(&path[position], crate::Segment::Field(key) if names.contains(&&**key));
    let length = root().into_iter().find_map(|secret| match secret {
        Secret::Field(names) if is_next(names) => Some(0),
        Secret::Inside(names, inner) if is_next(names) => along(inner, &path[position + 1..]),
        _ => None,
    });
    Some(position + 1 + length?)
}
