//! The formats of `@constraint`.

pub(super) mod time;
mod uri;

use core::net::{Ipv4Addr, Ipv6Addr};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Byte,
    Date,
    DateTime,
    Email,
    Ipv4,
    Ipv6,
    Uri,
    Uuid,
}

impl Format {
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// Its name, and what a message calls it.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Byte => ("byte", "padded base64"),
            Self::Date => ("date", "a date, written YYYY-MM-DD"),
            Self::DateTime => ("date-time", "a date and time with an offset, as in RFC 3339"),
            Self::Email => ("email", "an email address with a dot in its domain"),
            Self::Ipv4 => ("ipv4", "an IPv4 address"),
            Self::Ipv6 => ("ipv6", "an IPv6 address"),
            Self::Uri => ("uri", "a URI with a scheme"),
            Self::Uuid => ("uuid", "a UUID"),
        }
    }

    #[inline]
    pub fn holds(self, text: &str) -> bool {
        match self {
            Self::Byte => is_base64(text),
            Self::Date => time::date(text.as_bytes()).is_some(),
            Self::DateTime => time::instant(crate::Instance::String(text)).is_some(),
            Self::Email => {
                super::email(text) && text.rsplit('@').next().is_some_and(|domain| domain.contains('.'))
            }
            Self::Ipv4 => text.parse::<Ipv4Addr>().is_ok(),
            Self::Ipv6 => text.parse::<Ipv6Addr>().is_ok(),
            Self::Uri => uri::is_uri(text),
            Self::Uuid => is_uuid(text),
        }
    }
}

fn is_base64(text: &str) -> bool {
    let digits = text.strip_suffix("==").or_else(|| text.strip_suffix('=')).unwrap_or(text);
    text.len().is_multiple_of(4)
        && digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
}

fn is_uuid(text: &str) -> bool {
    text.len() == 36
        && text.bytes().enumerate().all(|(position, byte)| match position {
            8 | 13 | 18 | 23 => byte == b'-',
            _ => byte.is_ascii_hexdigit(),
        })
}
