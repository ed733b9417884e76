use alloc::string::{String, ToString};

use crate::{Validate, Violations};

/// GraphQL's `ID`: text, which a client may also send as an integer.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(String);

crate::macros::text_newtype!(Id, crate::coercion::codec::Id);

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Id {
            fn from(integer: $integer) -> Self {
                Self(integer.to_string())
            }
        }
    )*};
}

from_integers!(i32, i64, u32, u64);

impl Validate for Id {
    fn validate(&self) -> Result<(), Violations> {
        Ok(())
    }
}
