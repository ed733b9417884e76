use alloc::string::String;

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

super::text_newtype!(EmailAddress);
