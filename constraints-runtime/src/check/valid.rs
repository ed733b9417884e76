use core::ops::Deref;

use crate::{Validate, Violations};
#[cfg(feature = "serde")]
use {
    crate::wire::{Context, Source, codec, relay},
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
        let value = T::__read(Validating(deserializer, PhantomData))?;
        Self::new(value).map_err(|violations| relay::raise(&violations))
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
        codec::deserialize_in::<T::Codec, T, D>(self.0, Context::new(true))
    }

    fn read_other(self) -> Self::Read {
        // serde's derive quotes what it refuses, and says too little for us to tell which field that was.
        let may_show_secret = T::__secret_at(&[]).is_some() && !relay::is_ours::<D::Error>();
        T::deserialize(self.0).map_err(|error| {
            if may_show_secret { serde_core::de::Error::custom(relay::NOT_OF_ITS_TYPE) } else { error }
        })
    }
}
