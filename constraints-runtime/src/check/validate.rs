use alloc::vec::Vec;

use super::{FirstViolation, Flow, Report, Secret, Stop};
use crate::Violations;
use crate::input::Source;

/// A value that can be checked against the rules of its schema.
///
/// Generated and derived types implement this. So may a type of your own that `types(…)` puts in
/// the place of an input:
///
/// ```
/// use constraints_runtime::{Validate, Violation, Violations};
///
/// struct Stay { first_night: u32, last_night: u32 }
///
/// impl Validate for Stay {
///     fn validate(&self) -> Result<(), Violations> {
///         if self.last_night < self.first_night {
///             return Err(Violation::new("lastNight", "must not be before the first").into());
///         }
///         Ok(())
///     }
/// }
///
/// let stays = vec![Stay { first_night: 9, last_night: 2 }];
/// assert_eq!(stays.validate().unwrap_err().to_string(), "[0].lastNight: must not be before the first");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be validated",
    note = "generate the type from the schema, add `#[derive(Validate)]` to it, or implement `Validate`"
)]
pub trait Validate {
    /// Checks every rule.
    ///
    /// # Errors
    ///
    /// Every violation, in the schema's order.
    fn validate(&self) -> Result<(), Violations>;

    /// Whether every rule holds. It stops at the first that does not.
    fn is_valid(&self) -> bool {
        self.validate().is_ok()
    }

    /// Adds to the report of an enclosing value, which carries the depth and the violation limit.
    #[doc(hidden)]
    fn __collect(&self, report: &mut Report) -> Flow {
        report.merge(self.validate())
    }

    #[doc(hidden)]
    fn __screen(&self, _: &mut Report<FirstViolation>) -> Flow {
        if self.is_valid() { Ok(()) } else { Err(Stop) }
    }

    /// Tells `source` whether this is a generated input, or an `Option` or a `Vec` of one.
    #[doc(hidden)]
    fn __read<S: Source<Self>>(source: S) -> S::Read
    where
        Self: Sized,
    {
        source.read_other()
    }

    /// The fields of a derived type that are or may hold a secret.
    #[doc(hidden)]
    fn __secrets() -> Vec<Secret>
    where
        Self: Sized,
    {
        if Self::__read(super::secrets::IsHidden) { Vec::new() } else { alloc::vec![Secret::Unknown] }
    }
}

/// Implements [`Validate`] by a [`Check`](super::Check). `$run` is `run`, or `run_nested` for an object.
#[doc(hidden)]
#[macro_export]
macro_rules! __validate {
    ($run:ident [$($generics:tt)*] [$($target:tt)*] $($more:tt)*) => {
        impl $($generics)* $crate::Validate for $($target)* {
            #[inline]
            fn validate(&self) -> ::core::result::Result<(), $crate::Violations> {
                $crate::__private::v2::Report::violations_of(self)
            }

            #[inline]
            fn is_valid(&self) -> bool {
                $crate::__private::v2::Report::accepts(self)
            }

            #[inline]
            fn __collect(&self, report: &mut $crate::__private::v2::Report) -> $crate::__private::v2::Flow {
                report.$run(self)
            }

            #[inline]
            fn __screen(
                &self,
                report: &mut $crate::__private::v2::Report<$crate::__private::v2::FirstViolation>,
            ) -> $crate::__private::v2::Flow {
                report.$run(self)
            }

            $($more)*
        }
    };
}
