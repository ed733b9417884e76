//! Whether two defaults give a resolver the same value.

use constraints_runtime::__private::sibling::leaf::parse_number;
use constraints_runtime::MAX_DEPTH;
use constraints_schema::{Schema, Value};

/// A framework prints a default with every field spelled out, and null for those with no value. So
/// fields are filled first, and what is then still absent counts as null.
pub(super) fn are_same(schema: &Schema, file: Option<&Value<'_>>, served: Option<&Value<'_>>) -> bool {
    same(schema, file.unwrap_or(&Value::Null), served.unwrap_or(&Value::Null), MAX_DEPTH)
}

fn same(schema: &Schema, a: &Value<'_>, b: &Value<'_>, room: usize) -> bool {
    let inside = |a: &Value<'_>, b: &Value<'_>| room > 0 && same(schema, a, b, room - 1);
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
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Numeral(a), Value::Numeral(b)) => a == b || parse_number(a) == parse_number(b),
        _ => a.to_json(schema) == b.to_json(schema),
    }
}

fn given<'v, 'a>(entries: &'v [(usize, Value<'a>)], position: usize) -> Option<&'v Value<'a>> {
    entries.iter().find(|(at, _)| *at == position).map(|(_, value)| value)
}
