use std::borrow::Cow;

use constraints_runtime::{Number, Path, Segment};
use constraints_syntax::Span;
use constraints_syntax::ast::{self, Parsed, ValueKind};

/// A value before coercion: a literal, or the JSON of a variable.
pub trait Source<'a>: Copy {
    /// Whether it tells enum values from strings, and integers from floats.
    const IS_LITERAL: bool;

    /// Its outermost layer.
    fn read(self) -> Raw<'a>;

    /// A quicker `read`, for a string, a number or an object.
    fn usual(self) -> Usual<'a> {
        Usual::Other
    }

    /// The items, if it is a list.
    fn items(self) -> impl ExactSizeIterator<Item = Self>;

    /// The entries, if it is an object.
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)>;

    /// The value of `key`, if it is an object that has one.
    fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(own, _)| *own == key).map(|(_, value)| value)
    }
}

/// One layer of a [`Source`].
#[allow(missing_docs, reason = "these are GraphQL's kinds of value")]
pub enum Raw<'a> {
    Null,
    Boolean(bool),
    /// Its digits.
    Integer(Cow<'a, str>),
    /// A float literal, or any JSON number. `None` if it is out of range.
    Number(Option<Number>),
    String(Cow<'a, str>),
    /// What a server took from a binary request.
    Bytes(&'a [u8]),
    Enum(&'a str),
    Variable(&'a str),
    List,
    /// With the number of its entries.
    Object(usize),
}

/// The most common kinds of JSON value. Unlike a [`Raw`], it fits in registers. With `Raw` alone, the benchmark's
/// `Order` takes a quarter longer.
#[derive(Clone, Copy)]
pub enum Usual<'a> {
    /// A string.
    Text(&'a str),
    /// The float that is nearest to a number. It is finite.
    Number(f64),
    /// An object, with the number of its entries.
    Object(usize),
    /// Any value at all. `read` must say what it is.
    Other,
}

impl<'a> Source<'a> for &'a ast::Value<'a> {
    const IS_LITERAL: bool = true;

    fn read(self) -> Raw<'a> {
        match &self.kind {
            ValueKind::Null => Raw::Null,
            ValueKind::Boolean(boolean) => Raw::Boolean(*boolean),
            ValueKind::Int(digits) => Raw::Integer((*digits).into()),
            ValueKind::Float(text) => {
                Raw::Number(constraints_runtime::__private::sibling::leaf::parse_number(text))
            }
            ValueKind::String(text) => Raw::String(text.value()),
            ValueKind::Parsed(Parsed::Integer(integer)) => Raw::Integer(integer.to_string().into()),
            ValueKind::Parsed(Parsed::Float(float)) => {
                Raw::Number(float.is_finite().then(|| (*float).into()))
            }
            ValueKind::Parsed(Parsed::String(text)) => Raw::String(Cow::Borrowed(text)),
            ValueKind::Enum(name) => Raw::Enum(name),
            ValueKind::Variable(name) => Raw::Variable(name),
            ValueKind::List(_) => Raw::List,
            ValueKind::Object(fields) => Raw::Object(fields.len()),
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        if let ValueKind::List(items) = &self.kind { items.iter() } else { [].iter() }
    }

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let fields = if let ValueKind::Object(fields) = &self.kind { &fields[..] } else { &[] };
        fields.iter().map(|field| (field.name.text, &field.value))
    }
}

/// The part of a literal that `path` leads to, or the nearest that is written.
pub fn span_at(mut value: &ast::Value<'_>, path: &Path) -> Span {
    for segment in path.segments() {
        let next = match (&value.kind, segment) {
            (ValueKind::List(items), Segment::Index(index)) => items.get(*index),
            (_, Segment::Index(_)) => Some(value),
            (ValueKind::Object(fields), Segment::Field(name)) => {
                fields.iter().rfind(|field| field.name.text == name).map(|field| &field.value)
            }
            (_, Segment::Field(_)) => None,
        };
        let Some(next) = next else { break };
        value = next;
    }
    value.span
}
