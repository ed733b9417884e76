//! Tells a user's enum from other types. No trait says what is an enum, so this goes by a type's layout.

use core::mem::Discriminant;

use crate::Maybe;
#[cfg(feature = "serde")]
use crate::{
    Instance,
    serde::capture::{self, NoScalar},
    value::Reading,
};

/// Only an enum has a discriminant that is wider than a byte. That of a `#[repr(u8)]` enum is not.
const fn has_wide_discriminant<T>() -> bool {
    size_of::<Discriminant<T>>() > 1
}

/// Whether some bit pattern is no `T`, as is so for an enum and not for an integer.
const fn has_niche<T>() -> bool {
    size_of::<Option<T>>() == size_of::<T>()
}

/// What the check of an enum sees of a value that has `Serialize`. The variants of a Rust enum are taken on
/// trust, however it writes them. Any other type, such as `serde_json::Value`, must write one of the schema's.
#[cfg(feature = "serde")]
pub(super) fn reading<T: serde_core::Serialize>(value: &T) -> Reading<'static> {
    let is_only_a_tag = size_of::<T>() <= size_of::<Discriminant<T>>() && !core::mem::needs_drop::<T>();
    let is_plain_enum = is_only_a_tag && (has_wide_discriminant::<T>() || has_niche::<T>());
    match capture::scalar(value) {
        Ok(null @ Reading::Held(Instance::Null)) => null,
        Err(NoScalar::Variant(_)) => Reading::Present,
        // With `arbitrary_precision`, a number in a `Value` writes a struct whose name starts so.
        Err(NoScalar::Struct(name)) if has_wide_discriminant::<T>() && !name.starts_with('$') => {
            Reading::Present
        }
        _ if is_plain_enum => Reading::Present,
        Ok(scalar) => scalar,
        // Whatever else it is, it is no value of an enum.
        Err(_) => Reading::Held(Instance::Boolean(false)),
    }
}

/// It is as large as `T` if `T` has 16 bit patterns to spare.
#[allow(dead_code, reason = "only its size is asked")]
#[rustfmt::skip]
enum Plus16<T> { Held(T), A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P }
type Plus64<T> = Plus16<Plus16<Plus16<Plus16<T>>>>;
type Plus256<T> = Plus64<Plus64<Plus64<Plus64<T>>>>;

/// Fails to compile, with `message`, where the type that `unread` gives cannot be an enum. A lint of rustc's
/// catches the few other structs, but its headline is about `mem::discriminant`.
///
/// # Panics
///
/// In a constant, for that error.
#[track_caller]
pub const fn expect_enum<H: ?Sized, T>(_unread: &impl Fn(&H) -> Maybe<&T>, message: &str) {
    // A tag of one byte leaves from 1 to 255 bit patterns to spare.
    let may_have_byte_tag = has_niche::<T>() && size_of::<Plus256<T>>() > size_of::<T>();
    assert!(has_wide_discriminant::<T>() || may_have_byte_tag, "{}", message);
}
