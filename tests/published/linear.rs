//! Linear's published schema and operations. They are in `../shared`, so this is outside the workspace.

#![forbid(unsafe_code)]

use constraints_runtime::{Constraint, json};
use constraints_syntax::ast::{Document, FieldDefinition, TypeKind};
use serde_json::{Value, json};

#[constraints_macros::graphql_schema(
    "../../../shared/schemas/linear.graphql",
    operations = "../../../shared/schemas/linear-operations.graphql",
    guard = true
)]
mod api {}

const OPERATIONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/operations.rs"));

/// An object with a value for each required one of `fields`.
fn required(fields: &[FieldDefinition<'_>], schema: &Document<'_>) -> Value {
    let fields = fields.iter().filter(|field| field.ty.wrapping.is_non_null() && field.default.is_none());
    let values = fields.map(|field| {
        let definition = schema.types.iter().find(|ty| ty.name.text == field.ty.name.text);
        let value = match (field.ty.name.text, definition) {
            _ if field.ty.wrapping.lists() > 0 => json!([]),
            ("Int" | "Float", _) => json!(1),
            ("Boolean", _) => json!(true),
            (_, Some(ty)) if ty.kind == TypeKind::Enum => json!(ty.values[0].name.text),
            (_, Some(ty)) if ty.kind == TypeKind::Input => required(&ty.fields, schema),
            _ => json!("text"),
        };
        (field.name.text, value)
    });
    values.collect()
}

#[test]
fn every_operation_passes_the_guard() {
    let schema = constraints_syntax::parse(include_str!("../../../shared/schemas/linear.graphql"), 0).0;
    assert_eq!(OPERATIONS.len(), 663);
    for &(name, query) in OPERATIONS {
        let variables = required(&constraints_syntax::parse(query, 0).0.operations[0].variables, &schema);
        assert_eq!(
            constraints_server::check_request(&api::RULES, query, Some(name), &variables),
            Ok(()),
            "{name}"
        );
    }
}

/// A test's thread has 2 MiB of stack, as a tokio worker does, and this build is unoptimised.
#[test]
fn the_largest_inputs_nest_to_the_limit() {
    let nested = |depth: usize| format!("{}{{}}{}", "{\"and\":".repeat(depth - 1), "}".repeat(depth - 1));
    assert!(json::from_str::<api::IssueFilter>(&nested(64)).is_ok());
    for depth in [128, 5000] {
        let violations = json::from_str::<api::IssueFilter>(&nested(depth)).unwrap_err();
        assert_eq!(violations.iter().next().unwrap().constraint(), Constraint::Depth);
    }
}
