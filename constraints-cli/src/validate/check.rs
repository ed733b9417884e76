//! The check of one piece of JSON text: a value, or the body of a request.

use std::fmt::Display;

use constraints_runtime::__private::sibling::decode;
use constraints_runtime::{Constraint, Json, Path, Violation, Violations};
use constraints_schema::{Schema, TypeId};
use constraints_server::__private::{check_source, schema_of};
use constraints_server::{RequestErrors, Rules, check_request};
use serde_json::{Value, json};

use crate::json_text::JsonText;

/// What each piece of text must be.
#[derive(Clone, Copy)]
pub enum Expected<'a> {
    Value(&'a str),
    /// The same, but its objects may have further keys.
    Row(&'a str),
    Request,
}

pub enum Refusal {
    Value(Violations),
    Request(RequestErrors),
}

impl Refusal {
    pub fn malformed(constraint: Constraint, message: impl Into<String>) -> Self {
        Self::Value(Violation::new(Path::root(), message.into()).with_constraint(constraint).into())
    }

    /// For people, with a line for each error.
    pub fn text(&self) -> &dyn Display {
        match self {
            Self::Value(violations) => violations,
            Self::Request(errors) => errors,
        }
    }

    /// As the `errors` of a GraphQL response.
    pub fn errors(&self) -> Value {
        match self {
            Self::Value(violations) => json!(violations),
            Self::Request(errors) => json!(errors),
        }
    }

    /// Each violation, with the field whose argument it is in.
    pub fn violations(&self) -> Vec<(Option<&str>, &Violation)> {
        match self {
            Self::Value(violations) => violations.iter().map(|violation| (None, violation)).collect(),
            Self::Request(errors) => errors.iter().map(|error| (error.field(), error.violation())).collect(),
        }
    }
}

pub fn check(rules: &Rules, expected: Expected<'_>, text: &str) -> Result<(), Refusal> {
    let (Expected::Value(name) | Expected::Row(name)) = expected else { return request(rules, text) };
    let mut value = JsonText::parse(text).map_err(Refusal::Value)?;
    if matches!(expected, Expected::Row(_))
        && let Some(schema) = schema_of(rules)
        && let Some(ty) = schema.type_id(name)
    {
        drop_unknown_keys(&mut value, schema, ty);
    }
    check_source(rules, name, &value).map_err(Refusal::Value)
}

/// `ty` is the type of `value`, or of its innermost items.
fn drop_unknown_keys(value: &mut JsonText<'_>, schema: &Schema, ty: TypeId) {
    let Some(input) = schema[ty].input() else { return };
    match value {
        JsonText::List(items) => items.iter_mut().for_each(|item| drop_unknown_keys(item, schema, ty)),
        JsonText::Object(entries) => entries.retain_mut(|(key, value)| {
            input
                .fields
                .named(key)
                .inspect(|field| drop_unknown_keys(value, schema, field.ty.named))
                .is_some()
        }),
        _ => {}
    }
}

fn request(rules: &Rules, text: &str) -> Result<(), Refusal> {
    let malformed = |message: &str| Refusal::malformed(Constraint::Type, message);
    // Our own reader refuses a repeated key, of which `serde_json` would keep only the last.
    let body = Value::from(decode::<Json>(text).map_err(Refusal::Value)?);
    if body.is_array() {
        return Err(malformed("this is a batch of requests; give one of them at a time"));
    }
    let ids = [&body["extensions"]["persistedQuery"], &body["documentId"], &body["doc_id"], &body["id"]];
    if body["query"].is_null() && ids.iter().any(|id| !id.is_null()) {
        return Err(malformed(
            "this is a persisted query, whose text only the server has; add it as `query`",
        ));
    }
    let query = body["query"]
        .as_str()
        .ok_or_else(|| malformed("a request must be an object whose `query` is a string"))?;
    let name = match &body["operationName"] {
        Value::Null => None,
        name => {
            Some(name.as_str().ok_or_else(|| malformed("the request's `operationName` must be a string"))?)
        }
    };
    check_request(rules, query, name, &body["variables"]).map_err(Refusal::Request)
}
