//! Defaults and arguments, which introspection gives as the text of a literal.

use std::collections::HashMap;

use constraints_runtime::__private::sibling::cut;
use constraints_runtime::MAX_DEPTH;
use constraints_syntax::ast::{self, ValueKind};
use constraints_syntax::{Span, parse_strictly};
use serde_json::Value;

use super::{Printed, items};

/// What a literal is parsed behind.
const START: &str = "input I { f: T = ";

pub(super) struct Literals<'j> {
    types: HashMap<&'j str, &'j Value>,
}

impl<'j> Literals<'j> {
    pub fn of(types: &'j [Value]) -> Self {
        Self { types: types.iter().filter_map(|ty| Some((ty["name"].as_str()?, ty))).collect() }
    }

    /// The literal, which is of the type `ty`. Juniper and older dumps of GitHub put its enum values in quotes.
    pub fn print(&self, literal: &Value, ty: &Value, what: &str) -> Printed {
        let refusal = || format!("{what}, {}, is not a GraphQL literal", cut(literal, 60));
        let literal = literal.as_str().ok_or_else(refusal)?.trim_end();
        let text = format!("{START}{literal}\n}}");
        let document = parse_strictly(&text, MAX_DEPTH).map_err(|_| refusal())?;
        let value = document.types.first().and_then(|ty| ty.fields.first()?.default.as_ref());
        // It is copied as text, so it must hold nothing that would become another part of the schema.
        let value =
            value.filter(|value| value.span.end == START.len() + literal.len()).ok_or_else(refusal)?;
        let (mut quoted, mut printed, mut done) = (Vec::new(), String::new(), START.len());
        self.find_quoted(value, ty, &mut quoted);
        for (span, name) in quoted {
            printed.extend([&text[done..span.start], name]);
            done = span.end;
        }
        Ok(printed + &text[done..value.span.end])
    }

    /// Adds each string that stands for a value of an enum, in order.
    fn find_quoted(&self, value: &ast::Value<'_>, mut ty: &Value, quoted: &mut Vec<(Span, &'j str)>) {
        while ty["ofType"].is_object() {
            ty = &ty["ofType"];
        }
        let Some(&definition) = ty["name"].as_str().and_then(|name| self.types.get(name)) else { return };
        let member =
            |key: &str, name: &str| items(&definition[key]).iter().find(|member| member["name"] == name);
        match &value.kind {
            ValueKind::String(text) => {
                let name = member("enumValues", &text.value()).and_then(|member| super::name(member).ok());
                quoted.extend(name.map(|name| (value.span, name)));
            }
            ValueKind::List(items) => items.iter().for_each(|item| self.find_quoted(item, ty, quoted)),
            ValueKind::Object(fields) => {
                for field in fields {
                    if let Some(declared) = member("inputFields", field.name.text) {
                        self.find_quoted(&field.value, &declared["type"], quoted);
                    }
                }
            }
            _ => {}
        }
    }
}
