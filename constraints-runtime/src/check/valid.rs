use core::ops::Deref;

use crate::{Validate, Violations};
#[cfg(feature = "serde")]
use {
    super::secrets,
    crate::Violation,
    crate::wire::{Context, Source, codec, conceal, envelope, scope},
    core::marker::PhantomData,
};

/// Proof that a value passed validation. It gives no mutable access, so the proof cannot go stale.
///
/// ```
/// use constraints_runtime::{EmailAddress, Valid};
///
/// fn welcome(to: &Valid<EmailAddress>) -> String {
///     format!("Hello, {}", to.as_str())
/// }
///
/// let to = Valid::new(EmailAddress::from("ada@example.com"))?;
/// assert_eq!(welcome(&to), "Hello, ada@example.com");
/// # Ok::<(), constraints_runtime::Violations>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Valid<T>(T);

impl<T: Validate> Valid<T> {
    /// Validates `value`.
    ///
    /// # Errors
    ///
    /// Every violation of `value`.
    #[inline]
    pub fn new(value: T) -> Result<Self, Violations> {
        value.validate()?;
        Ok(Self(value))
    }
}

impl<T> Valid<T> {
    /// The value, without its proof.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> Deref for Valid<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> AsRef<T> for Valid<T> {
    fn as_ref(&self) -> &T {
        &self.0
    }
}

impl<T> Validate for Valid<T> {
    fn validate(&self) -> Result<(), Violations> {
        Ok(())
    }
}

#[cfg(feature = "serde")]
impl<T: serde_core::Serialize> serde_core::Serialize for Valid<T> {
    fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde_core::Deserialize<'de> + Validate> serde_core::Deserialize<'de> for Valid<T> {
    fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (read, cut_by) = scope::validating(|| T::__read(Validating(deserializer, PhantomData)));
        let checked = Self::new(read.map_err(without_secrets::<T, D::Error>)?);
        let Some(rule) = cut_by else {
            return checked.map_err(|violations| envelope::seal(&violations));
        };
        // The other rules saw only a part of the value, so this one is reported alone.
        let found = checked.err().into_iter().flatten().find(|found| found.is_of(rule));
        Err(envelope::seal(&found.unwrap_or_else(|| Violation::of_rule(rule, None)).into()))
    }
}

/// serde's derive quotes what it refuses, and says too little for us to tell which field that was.
#[cfg(feature = "serde")]
#[cold]
fn without_secrets<T: Validate, E: serde_core::de::Error>(error: E) -> E {
    if envelope::is_own_reader::<E>() {
        error
    } else if secrets::may_exist(T::__secrets) {
        conceal::all_but_harmless(error)
    } else {
        conceal::quoted_value(error)
    }
}

/// A deserializer whose value is validated next.
#[cfg(feature = "serde")]
struct Validating<'de, D>(D, PhantomData<&'de ()>);

#[cfg(feature = "serde")]
impl<'de, D, T> Source<T> for Validating<'de, D>
where
    D: serde_core::Deserializer<'de>,
    T: serde_core::Deserialize<'de> + Validate,
{
    type Read = Result<T, D::Error>;

    fn read_generated(self) -> Self::Read
    where
        T: codec::Native,
    {
        codec::deserialize_in::<T::Codec, T, D>(self.0, Context::validating())
    }

    fn read_other(self) -> Self::Read {
        T::deserialize(self.0)
    }
}
