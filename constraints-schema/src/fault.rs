use std::borrow::Cow;

use constraints_runtime::__private::sibling::{not_coerced, wording};
use constraints_runtime::{Reason, Violation};

/// A part of a value that is not of its type.
#[derive(Debug, Clone)]
pub struct Fault {
    /// Its constraint is `type`.
    pub violation: Violation,
    /// Help for the author of a schema or an operation. It may quote the value.
    pub hint: Option<String>,
}

impl From<Violation> for Fault {
    fn from(violation: Violation) -> Self {
        Self { violation, hint: None }
    }
}

impl Fault {
    #[cold]
    pub(crate) fn because(reason: Reason, message: impl Into<Cow<'static, str>>) -> Self {
        not_coerced(reason, message).into()
    }

    /// A name in `message` that the request chose must be cut.
    pub(crate) fn mistyped(message: impl Into<Cow<'static, str>>) -> Self {
        Self::because(Reason::Mistyped, message)
    }

    pub(crate) fn missing() -> Self {
        Self::because(Reason::Missing, wording::REQUIRED)
    }

    pub(crate) fn null() -> Self {
        Self::because(Reason::Null, wording::NOT_NULL)
    }

    pub(crate) fn with_hint(self, hint: Option<String>) -> Self {
        Self { hint, ..self }
    }
}
