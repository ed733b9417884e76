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
use core::ptr::fn_addr_eq;

use crate::input::{InputObject, Source};

/// Gives a type's list. It is a function, since types may hold one another.
pub type Secrets = fn() -> Vec<Secret>;

/// A field comes with every name that it may have in the input.
pub enum Secret {
    /// The whole field is secret.
    Field(&'static [&'static str]),
    /// The field's type may have secrets.
    Inside(&'static [&'static str], Secrets),
    /// The type does not say: its `Validate` is written by hand, or it is behind a pointer and need not be `Sized`.
    Unknown,
}

/// Whether a type holds a secret.
pub(crate) enum Secrecy {
    None,
    Unknown,
    Some,
}

/// Looks through a type and all that it reaches.
pub(crate) fn reached_from(root: Secrets) -> Secrecy {
    let (mut reached, mut next, mut secrecy) = (alloc::vec![root], 0, Secrecy::None);
    while let Some(secrets) = reached.get(next) {
        for secret in secrets() {
            match secret {
                Secret::Field(_) => return Secrecy::Some,
                Secret::Unknown => secrecy = Secrecy::Unknown,
                Secret::Inside(_, inner) if reached.iter().any(|&known| fn_addr_eq(known, inner)) => {}
                Secret::Inside(_, inner) => reached.push(inner),
            }
        }
        next += 1;
    }
    secrecy
}

/// Asks a type that lists no secrets whether it is generated, and so has hidden all its own.
pub(super) struct IsHidden;

impl<T> Source<T> for IsHidden {
    type Read = bool;

    fn read_generated(self) -> bool
    where
        T: InputObject,
    {
        !T::HOLDS_MAPPED_INPUT
    }

    fn read_other(self) -> bool {
        false
    }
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
