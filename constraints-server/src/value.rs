//! The check of one value, with no request around it.

use constraints_runtime::__private::sibling::{cut, is_too_deep, too_deep};
use constraints_runtime::{Constraint, MAX_DEPTH, Path, Violation, Violations};
use constraints_schema::{
    Budget, Context, Entity, Kind, ScalarKind, Schema, Source, TypeId, TypeRef, Variables,
};
use constraints_syntax::ast::Wrapping;
use serde_json::Value;

use crate::Rules;
use crate::request::Json;

/// Checks a value against the input, enum or scalar that the schema calls `type_name`.
///
/// The verdict is the one that `json::from_value` gives for the generated type, but the value is checked where it
/// lies and nothing is built.
///
/// ```
/// #[constraints_macros::graphql_schema(sdl = "input Page { size: Int! @numberValue(max: 50) }", guard = true)]
/// mod api {}
///
/// let refused = constraints_server::check_value(&api::RULES, "Page", &serde_json::json!({ "size": 51 }));
/// assert_eq!(refused.unwrap_err().to_string(), "size: must be at most 50");
/// ```
///
/// # Errors
///
/// Every fault of type, or else every rule that the value breaks. Any other name is a violation too.
pub fn check_value(rules: &Rules, type_name: &str, value: &Value) -> Result<(), Violations> {
    check_source(rules, type_name, Json(value))
        .map_err(|violations| if is_too_deep(value, MAX_DEPTH) { too_deep().into() } else { violations })
}

/// As [`check_value`], for a value in any form. The command reads JSON text with it.
#[doc(hidden)]
pub fn check_source<'v>(rules: &Rules, type_name: &str, value: impl Source<'v>) -> Result<(), Violations> {
    let schema = rules.schema().ok_or_else(|| unchecked("the generated rules are damaged".into()))?;
    let id = schema.type_id(type_name).filter(|&id| schema[id].is_input_type()).ok_or_else(|| {
        unchecked(format!("the schema has no input, enum or scalar `{}`", cut(&type_name, 100)))
    })?;
    let plain = place_of(id);
    let entity = match &schema[id].kind {
        Kind::Scalar(_, own) if !own.is_empty() => &rules.scalars.get_or_init(|| scalars(schema))[&id],
        Kind::Scalar(kind, _) if schema.lacks_scalar_rules && may_have_rules(schema, id, kind) => {
            return Err(unchecked(format!(
                "the generated rules lack those of `{type_name}`; generate them again"
            ))
            .into());
        }
        _ => &plain,
    };
    let (variables, budget) = (Variables::default(), Budget::new(usize::MAX));
    Context::new(schema, rules.book(), &variables, &budget).check(entity, value)
}

fn unchecked(why: String) -> Violation {
    Violation::new(Path::root(), why).with_constraint(Constraint::Type)
}

fn place_of(named: TypeId) -> Entity {
    Entity::unnamed(TypeRef { named, wrapping: Wrapping::default().non_null() })
}

fn scalars(schema: &Schema) -> std::collections::HashMap<TypeId, Entity> {
    let with_rules = |id| match &schema[id].kind {
        Kind::Scalar(_, rules) => Some((id, Entity { rules: rules.clone(), ..place_of(id) })),
        _ => None,
    };
    schema.type_ids().filter_map(with_rules).collect()
}

/// Only rules, or a type of `types(…)`, narrow a custom scalar.
fn may_have_rules(schema: &Schema, id: TypeId, kind: &ScalarKind) -> bool {
    let is_narrowed = *kind != ScalarKind::Any || schema[id].reader != constraints_schema::Reader::Coercion;
    is_narrowed && !schema[id].is_built_in_scalar()
}
