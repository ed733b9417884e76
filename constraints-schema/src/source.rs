use std::borrow::Cow;

use constraints_runtime::{Number, Path, Segment};
use constraints_syntax::Span;
use constraints_syntax::ast::{self, Parsed, ValueKind};

/// Values under names: the fields of an object, or the arguments of a field.
pub trait Entries<'a>: Copy {
    /// What each of them is.
    type Value: Source<'a>;

    /// Whether a name may stand twice. Finding one then takes a scan.
    const MAY_REPEAT: bool = true;

    /// The entries, if it is an object.
    fn entries(self) -> impl Iterator<Item = (&'a str, Self::Value)>;

    /// Each value that it has for `key`.
    fn values_of(self, key: &str) -> impl Iterator<Item = Self::Value> {
        self.entries().filter(move |(own, _)| *own == key).map(|(_, value)| value)
    }
}

/// A value before coercion: a literal, JSON, or a default.
///
/// The three `as_…` methods are shortcuts past `read`, whose result does not fit in registers. Without them, the
/// benchmark's `Order` takes a quarter longer. `None` is always a right answer.
pub trait Source<'a>: Entries<'a, Value = Self> {
    /// Whether it tells enum values from strings, and integers from floats, and may hold variables.
    const IS_LITERAL: bool;

    /// Its outermost layer.
    fn read(self) -> Raw<'a>;

    /// The items, if it is a list.
    fn items(self) -> impl ExactSizeIterator<Item = Self>;

    /// The name of the variable that it is.
    fn variable(self) -> Option<&'a str> {
        None
    }

    /// A string's text.
    fn as_text(self) -> Option<&'a str> {
        None
    }

    /// The finite float that is nearest to a number.
    fn as_float(self) -> Option<f64> {
        None
    }

    /// The number of an object's entries.
    fn as_object(self) -> Option<usize> {
        None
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

impl<'a> Entries<'a> for &'a [ast::Argument<'a>] {
    type Value = &'a ast::Value<'a>;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self::Value)> {
        self.iter().map(|field| (field.name.text, &field.value))
    }
}

impl<'a> Entries<'a> for &'a ast::Value<'a> {
    type Value = Self;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        if let ValueKind::Object(fields) = &self.kind { &fields[..] } else { &[] }.entries()
    }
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

    fn variable(self) -> Option<&'a str> {
        if let ValueKind::Variable(name) = self.kind { Some(name) } else { None }
    }

    /// A literal with a point is never an `Int`, so only an integer takes the shortcut.
    fn as_float(self) -> Option<f64> {
        match self.kind {
            ValueKind::Int(digits) => digits.parse::<i32>().ok().map(f64::from),
            ValueKind::Parsed(Parsed::Integer(integer)) => i32::try_from(integer).ok().map(f64::from),
            _ => None,
        }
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
