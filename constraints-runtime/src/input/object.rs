//! What a generated input says of itself.

#[cfg(not(feature = "serde"))]
pub use Writable as Readable;
#[cfg(feature = "serde")]
pub use serde_core::{Serialize as Writable, de::DeserializeOwned as Readable};

use super::codec::Native;
use super::names::Names;
use super::{Fields, ListLimit};

#[cfg(not(feature = "serde"))]
pub trait Writable {}
#[cfg(not(feature = "serde"))]
impl<T> Writable for T {}

#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    /// Only the fields.
    Known,
    /// Others are skipped.
    Any,
}

pub trait InputObject: Sized + Writable {
    /// The input's name and then those of its fields, with spaces between. One literal costs rustc far
    /// less than a list. An input with more than [`MAX_FIELDS`](super::MAX_FIELDS) gives `FIELDS` itself.
    const NAMES: &'static str;
    const NAME: &'static str = Names::of(Self::NAMES).input();
    const FIELDS: &'static [&'static str] = const { &Names::of(Self::NAMES) }.fields();
    const KEYS: Keys = Keys::Known;
    /// The positions of the fields that no error may show a part of.
    const SECRETS: &'static [usize] = &[];
    const LIMITS: &'static [ListLimit] = &[];
    /// Whether it reaches an input of `types(…)`, which may have secrets that it does not know.
    const HOLDS_MAPPED_INPUT: bool = false;

    /// Which type of which schema it is, for the holders that ask.
    type Fingerprint;
    /// A tuple, or `Self` for an input that none can serve.
    type Fields: Fields;

    /// It only moves the fields. Early returns are slow to type-check, so it has none.
    fn of(fields: Self::Fields) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: InputObject> Native for T {
    type Codec = super::codec::ObjectCodec;
}

pub enum Incomplete {
    Missing(&'static str),
    NoField,
    Default(BadDefault),
}

/// The schema's default for the named field, which a type from `types(…)` refused.
pub struct BadDefault(pub &'static str);

impl From<BadDefault> for Incomplete {
    fn from(default: BadDefault) -> Self {
        Self::Default(default)
    }
}

/// # Panics
///
/// If the default was refused. No input can cause that, and `new` has no other way to say it.
#[track_caller]
pub fn expect_default<T>(default: Result<T, BadDefault>) -> T {
    default.unwrap_or_else(|BadDefault(field)| {
        panic!("the schema's default for `{field}` is not a value of the type given in `types(…)`")
    })
}

/// A slot's value, or a return from [`Fields::finish`]. A call and a `?` take rustc longer to check.
#[doc(hidden)]
#[macro_export]
macro_rules! __required {
    ($slot:expr, $field:literal) => {
        match $slot {
            $crate::Maybe::Value(__value) => __value,
            _ => return $crate::__private::v2::Err($crate::__private::v2::Incomplete::Missing($field)),
        }
    };
}
