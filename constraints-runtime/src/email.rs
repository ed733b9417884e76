use alloc::string::String;
use core::str::FromStr;

use crate::report::{Check, Flow, Goal, Report};
use crate::rules::{self, Rule, Test};
use crate::{Validate, Violations};

/// The `EmailAddress` scalar.
///
/// It holds any text until it is validated, so that a bad address is reported together with the
/// other violations of its input. Parsing checks at once:
///
/// ```
/// use constraints_runtime::EmailAddress;
///
/// assert!("ada@example.com".parse::<EmailAddress>().is_ok());
/// assert!("ada@@example.com".parse::<EmailAddress>().is_err());
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EmailAddress(String);

crate::macros::text_newtype!(EmailAddress, crate::coercion::codec::String);

static RULE: Rule = Rule::new(Test::Email);

impl Check for EmailAddress {
    #[inline]
    fn check<G: Goal>(&self, report: &mut Report<G>) -> Flow {
        report.require(rules::email(self), &RULE)
    }
}

crate::__v1_validate!([] EmailAddress);

impl FromStr for EmailAddress {
    type Err = Violations;

    fn from_str(text: &str) -> Result<Self, Violations> {
        let address = Self::from(text);
        address.validate().map(|()| address)
    }
}
