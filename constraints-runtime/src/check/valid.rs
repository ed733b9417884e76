use core::ops::Deref;

use crate::{Validate, Violations};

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
