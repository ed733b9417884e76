//! Whether two defaults give a resolver the same value.

use constraints_runtime::__private::sibling::leaf::parse_number;
use constraints_runtime::{MAX_DEPTH, Number};
use constraints_schema::{Entries, Raw, Schema, Source, Value};
use constraints_syntax::ast;

/// A default as a server prints it. juniper quotes the values of its own enums, so it is read as JSON is.
#[derive(Clone, Copy)]
pub(super) struct Printed<'a>(pub &'a ast::Value<'a>);

impl<'a> Source<'a> for Printed<'a> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'a> {
        self.0.read()
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        Source::items(self.0).map(Printed)
    }
}

impl<'a> Entries<'a> for Printed<'a> {
    type Value = Self;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.0.entries().map(|(key, value)| (key, Printed(value)))
    }
}

/// A framework prints a default with every field spelled out, and null for those with no value. So
/// fields are filled first, and what is then still absent counts as null.
pub(super) fn are_same(schema: &Schema, file: Option<&Value>, served: Option<&Value>) -> bool {
    same(schema, file.unwrap_or(&Value::Null), served.unwrap_or(&Value::Null), MAX_DEPTH)
}

fn same(schema: &Schema, a: &Value, b: &Value, room: usize) -> bool {
    let inside = |a: &Value, b: &Value| room > 0 && same(schema, a, b, room - 1);
    match (a, b) {
        (Value::List(a), Value::List(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| inside(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.iter().any(|(other, b)| key == other && inside(a, b)))
        }
        (Value::Input(id, a), Value::Input(_, b)) => {
            let fields = schema[*id].input().map_or(&[][..], |input| &input.fields);
            fields.iter().enumerate().all(|(position, field)| {
                let filled = field.default.as_ref().unwrap_or(&Value::Null);
                match (given(a, position), given(b, position)) {
                    (None, None) => true,
                    (a, b) => inside(a.unwrap_or(filled), b.unwrap_or(filled)),
                }
            })
        }
        (Value::Number(file), Value::Number(served)) => is_same_number(*file, *served),
        (Value::Numeral(file), Value::Numeral(served)) => {
            file == served
                || parse_number(file).zip(parse_number(served)).is_some_and(|(a, b)| is_same_number(a, b))
        }
        (Value::String(file), Value::String(served)) => is_same_text(file, served),
        _ => a.to_json(schema) == b.to_json(schema),
    }
}

fn given(entries: &[(usize, Value)], position: usize) -> Option<&Value> {
    entries.iter().find(|(at, _)| *at == position).map(|(_, value)| value)
}

/// async-graphql prints the default of an `f32` after it has widened it.
#[allow(clippy::cast_possible_truncation, reason = "that is the rounding of the server's `f32`")]
fn is_same_number(file: Number, served: Number) -> bool {
    file == served || (file.as_i64().is_none() && Number::from(f64::from(file.to_f64() as f32)) == served)
}

fn is_same_text(file: &str, served: &str) -> bool {
    // juniper prints text of several lines as a block string, which loses its indentation and blank ends.
    let as_block = || constraints_syntax::block_value(&format!("\n{file}"));
    has_decimal_escapes(file, served) || (file.contains('\n') && as_block() == served)
}

/// Whether `served` is `file`, but for escapes in decimal. Both frameworks write control characters so, and
/// juniper also emoji, and the first four digits are then read as hexadecimal.
fn has_decimal_escapes(file: &str, served: &str) -> bool {
    let misread = |character: char| {
        let digits = format!("{:04}", u32::from(character));
        let first = char::from_u32(u32::from_str_radix(&digits[..4], 16).ok()?)?;
        (character.is_control() || character > '\u{ffff}').then(|| format!("{first}{}", &digits[4..]))
    };
    let rest = file.chars().try_fold(served, |rest, character| {
        rest.strip_prefix(character).or_else(|| rest.strip_prefix(&misread(character)?))
    });
    rest == Some("")
}
