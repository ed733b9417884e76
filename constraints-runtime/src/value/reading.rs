use super::decimal::Decimal;
use super::short_text::ShortText;
use super::{Instance, Json, Maybe, Number};

/// What rules see of a value whose Rust type the user chose.
pub enum Reading<'a> {
    /// What its `Scalar` impl gave.
    Held(Instance<'a>),
    /// Text that it wrote, which fits on the stack.
    Short(ShortText),
    /// Anything else that it wrote.
    Written(Json),
    /// A value that is not null and was not read further. Any number or string rule refuses it.
    Present,
}

impl Reading<'_> {
    #[inline]
    pub fn instance(&self) -> Instance<'_> {
        static UNREAD: Json = Json::List(alloc::vec::Vec::new());
        match self {
            Self::Held(instance) => *instance,
            Self::Short(text) => Instance::String(text.as_str()),
            Self::Written(json) => crate::Scalar::instance(json),
            Self::Present => Instance::Json(&UNREAD),
        }
    }

    #[inline]
    pub fn presence(&self) -> Maybe<()> {
        match self.instance() {
            Instance::Absent => Maybe::Absent,
            Instance::Null => Maybe::Null,
            _ => Maybe::Value(()),
        }
    }

    /// As an `ID`, for which an integer stands for its digits.
    #[inline]
    #[must_use]
    pub fn id(self) -> Self {
        let Instance::Number(number) = self.instance() else { return self };
        number.to_integer().and_then(ShortText::of).map_or(self, Self::Short)
    }

    /// As a number, which decimal types and large integers write as a string.
    #[inline]
    #[must_use]
    pub fn decimal(self) -> Self {
        let Instance::String(text) = self.instance() else { return self };
        Decimal::parse(text).map_or(self, |decimal| Self::Held(Instance::Number(Number::of_decimal(decimal))))
    }

    /// The same, apart from the value that it was read from.
    pub fn into_owned(self) -> Reading<'static> {
        match self {
            Self::Held(Instance::Absent | Instance::Null) => Reading::Held(Instance::Null),
            Self::Held(Instance::Boolean(boolean)) => Reading::Written(boolean.into()),
            Self::Held(Instance::Number(number)) => Reading::Written(number.into()),
            Self::Held(Instance::String(text)) => Reading::Written(text.into()),
            Self::Held(Instance::Json(json)) => Reading::Written(json.clone()),
            Self::Short(text) => Reading::Short(text),
            Self::Written(json) => Reading::Written(json),
            Self::Present => Reading::Present,
        }
    }
}

impl super::Scalar for Reading<'_> {
    type Kind = super::kind::Any;

    #[inline]
    fn instance(&self) -> Instance<'_> {
        Reading::instance(self)
    }
}
