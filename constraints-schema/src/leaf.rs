//! What a scalar or an enum takes. Numbers go through the runtime's `leaf` functions, as they do in generated types.

use std::borrow::Cow;

use constraints_runtime::__private::sibling::{leaf, wording};
use constraints_runtime::__private::v2::Reading;
use constraints_runtime::{Instance, Number};

use crate::members::candidates;
use crate::{EnumValue, Fault, Kind, Members, Raw, Reader, ScalarKind, Source, Type, did_you_mean};

/// Whether `raw` is taken as JSON, with no regard to the kind of `ty`. What a scalar of `types(…)` takes is up to its
/// Rust type, but GraphQL settles an `ID` and the literals of the other built-in ones.
pub(crate) fn takes_json<'a, S: Source<'a>>(ty: &Type, raw: &Raw<'a>) -> bool {
    match (&ty.kind, ty.name.as_str(), raw) {
        (Kind::Scalar(kind, _), ..) if ty.reader == Reader::Coercion => *kind == ScalarKind::Any,
        (Kind::Enum(_) | Kind::Input(_), ..) | (_, "ID", _) => false,
        (_, "Int" | "Float", Raw::Integer(_)) | (_, "Float", Raw::Number(_)) => true,
        _ => !(S::IS_LITERAL && ty.is_built_in_scalar()),
    }
}

/// What rules see of a value that is inside all its lists. A list or an object in a JSON scalar is only present.
#[inline]
pub(crate) fn coerce<'a, S: Source<'a>>(ty: &Type, raw: Raw<'a>) -> Result<Reading<'a>, Fault> {
    match &ty.kind {
        Kind::Input(_) => Err(Fault::mistyped(wording::object_of(&ty.name))),
        // The readers of generated types refuse such a number before they ask what it is for.
        _ if !S::IS_LITERAL && matches!(raw, Raw::Number(None)) => Err(Fault::mistyped(wording::FINITE)),
        Kind::Enum(values) => enum_value::<S>(&ty.name, values, raw),
        Kind::Scalar(kind, _) if !takes_json::<S>(ty, &raw) => scalar::<S>(kind, raw),
        Kind::Scalar(..) | Kind::Composite(_) | Kind::Unknown => json(raw, ty.reader),
    }
}

fn text(text: Cow<'_, str>) -> Reading<'_> {
    match text {
        Cow::Borrowed(text) => Reading::Held(Instance::String(text)),
        Cow::Owned(text) => Reading::Written(text.into()),
    }
}

/// A number for a type of `types(…)`, which keeps integers of up to 128 bits exact.
pub(crate) fn numeral(text: &str) -> Option<Number> {
    text.parse::<i128>().map(Number::from).ok().or_else(|| leaf::parse_number(text))
}

/// One layer of a value that may be any JSON.
pub(crate) fn json(raw: Raw<'_>, reader: Reader) -> Result<Reading<'_>, Fault> {
    let number = match raw {
        Raw::Null => return Ok(Reading::Held(Instance::Null)),
        Raw::Boolean(boolean) => return Ok(Reading::Held(Instance::Boolean(boolean))),
        Raw::String(string) => return Ok(text(string)),
        Raw::Enum(name) => return Ok(text(name.into())),
        Raw::Bytes(_) | Raw::List | Raw::Object(_) | Raw::Variable(_) => return Ok(Reading::Present),
        Raw::Number(number) => number,
        Raw::Integer(digits) if reader == Reader::Coercion => leaf::parse_number(&digits),
        // A Rust type may take an integer of any size.
        Raw::Integer(digits) => match numeral(&digits) {
            None => return Ok(Reading::Present),
            number => number,
        },
    };
    number
        .map(|number| Reading::Held(Instance::Number(number)))
        .ok_or_else(|| Fault::mistyped(wording::FINITE))
}

fn enum_value<'a, S: Source<'a>>(
    name: &str,
    values: &Members<EnumValue>,
    raw: Raw<'a>,
) -> Result<Reading<'a>, Fault> {
    let refuse = |hint| Err(Fault::mistyped(wording::value_of(name)).with_hint(hint));
    let spelling = match raw {
        Raw::Enum(spelling) => spelling.into(),
        Raw::String(spelling) if !S::IS_LITERAL => spelling,
        Raw::String(_) => return refuse(Some("an enum value is written without quotes".into())),
        _ => return refuse(None),
    };
    if values.position(&spelling).is_some() {
        return Ok(text(spelling));
    }
    let advice =
        did_you_mean(&spelling, candidates(values)).map_or_else(String::new, |hint| format!("; {hint}"));
    refuse(Some(format!("`{name}` has no value `{spelling}`{advice}")))
}

#[inline]
fn scalar<'a, S: Source<'a>>(kind: &ScalarKind, raw: Raw<'a>) -> Result<Reading<'a>, Fault> {
    let number = match &raw {
        Raw::Integer(digits) => leaf::parse_number(digits),
        // A literal with a point is never an integer, though JSON's `3.0` is.
        Raw::Number(_) if S::IS_LITERAL && matches!(kind, ScalarKind::Int(_) | ScalarKind::Id) => None,
        Raw::Number(number) => *number,
        _ => None,
    };
    let held = |number: Number| Reading::Held(Instance::Number(number));
    let integer = number.and_then(leaf::integer::<i128>);
    let reading = match (kind, raw) {
        (ScalarKind::Boolean, Raw::Boolean(boolean)) => Some(Reading::Held(Instance::Boolean(boolean))),
        (ScalarKind::String | ScalarKind::Email | ScalarKind::Id, Raw::String(string))
        | (ScalarKind::Id, Raw::Integer(string)) => Some(text(string)),
        (ScalarKind::Id, _) => integer.map(|integer| held(integer.into()).id()),
        (ScalarKind::Int(range), _) => {
            integer.filter(|integer| range.contains(integer)).map(|i| held(i.into()))
        }
        (ScalarKind::Float, _) => number.and_then(leaf::float).map(|float| held(float.into())),
        (ScalarKind::Number, _) => number.map(held),
        _ => None,
    };
    reading.ok_or_else(|| match kind {
        ScalarKind::Int(_) if *kind == ScalarKind::INT => Fault::mistyped(wording::INT),
        ScalarKind::Int(range) => {
            Fault::mistyped(format!("must be an integer from {} to {}", range.start(), range.end()))
        }
        ScalarKind::Float | ScalarKind::Number | ScalarKind::Any => Fault::mistyped(wording::FINITE),
        ScalarKind::String | ScalarKind::Email => Fault::mistyped(wording::STRING),
        ScalarKind::Id => Fault::mistyped(wording::ID),
        ScalarKind::Boolean => Fault::mistyped(wording::BOOLEAN),
    })
}
