use constraints_runtime::__private::sibling::{is_too_deep, number_of};
use constraints_schema::{Entries, Raw, Source};
use serde_json::Value;

/// The variables of a request: a `serde_json::Value` that is an object or null, or async-graphql's
/// `Variables`. It cannot be implemented elsewhere.
pub trait Variables: Supplied {}

#[doc(hidden)]
pub trait Supplied {
    type Source<'a>: Source<'a> + 'a
    where
        Self: 'a;

    /// Whether it is a map, as variables must be.
    fn are_named(&self) -> bool;

    fn are_deeper_than(&self, depth: usize) -> bool;

    fn named(&self, name: &str) -> Option<Self::Source<'_>>;
}

impl Variables for Value {}

impl Supplied for Value {
    type Source<'a> = Json<'a>;

    fn are_named(&self) -> bool {
        self.is_object() || self.is_null()
    }

    fn are_deeper_than(&self, depth: usize) -> bool {
        is_too_deep(self, depth + 1)
    }

    fn named(&self, name: &str) -> Option<Json<'_>> {
        self.get(name).map(Json)
    }
}

/// A variable's value.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub(crate) &'a Value);

impl<'a> Source<'a> for Json<'a> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'a> {
        match self.0 {
            Value::Null => Raw::Null,
            Value::Bool(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => Raw::Number(number_of(number)),
            Value::String(text) => Raw::String(text.into()),
            Value::Array(_) => Raw::List,
            Value::Object(entries) => Raw::Object(entries.len()),
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        self.0.as_array().map_or(&[][..], Vec::as_slice).iter().map(Json)
    }

    #[inline]
    fn as_text(self) -> Option<&'a str> {
        self.0.as_str()
    }

    #[inline]
    fn as_float(self) -> Option<f64> {
        self.0.as_f64()
    }

    #[inline]
    fn as_object(self) -> Option<usize> {
        self.0.as_object().map(serde_json::Map::len)
    }
}

impl<'a> Entries<'a> for Json<'a> {
    type Value = Self;
    const MAY_REPEAT: bool = false;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.0.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), Json(value)))
    }

    #[inline]
    fn values_of(self, key: &str) -> impl Iterator<Item = Self> {
        self.0.as_object().and_then(|entries| entries.get(key)).map(Json).into_iter()
    }
}
