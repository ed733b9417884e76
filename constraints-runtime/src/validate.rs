use alloc::vec::Vec;

use crate::report::{Check, FirstViolation, Flow, Goal, Report, Stop};
use crate::{Maybe, Violations};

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
    #[inline]
    fn __screen(&self, _: &mut Report<FirstViolation>) -> Flow {
        if self.is_valid() { Ok(()) } else { Err(Stop) }
    }
}

macro_rules! container {
    ([$($bounds:tt)*] $type:ty, |$value:ident, $report:ident| $check:expr) => {
        impl<$($bounds)*> Check for $type {
            #[inline]
            fn check<G: Goal>(&self, $report: &mut Report<G>) -> Flow {
                let $value = self;
                $check
            }
        }

        crate::__v1_validate!([<$($bounds)*>] $type);
    };
}

macro_rules! pointer {
    ($type:ty) => {
        container!([T: Validate + ?Sized] $type, |value, report| report.value::<T>(value));
    };
}

crate::macros::for_pointers!(pointer);
container!([T: Validate] Option<T>, |value, report| value.as_ref().map_or(Ok(()), |v| report.value(v)));
container!([T: Validate] Maybe<T>, |value, report| value.value().map_or(Ok(()), |v| report.value(v)));
container!([T: Validate] [T], |items, report| report.items(items, Report::value));
container!([T: Validate] Vec<T>, |items, report| report.items(items, Report::value));
container!([T: Validate, const N: usize] [T; N], |items, report| report.items(items, Report::value));
