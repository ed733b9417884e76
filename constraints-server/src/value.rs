//! The check of one value, with no request around it.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use constraints_runtime::__private::sibling::{cut, is_too_deep, too_deep};
use constraints_runtime::{Constraint, MAX_DEPTH, Path, Violation, Violations};
use constraints_schema::{
    Budget, Context, Entity, Kind, Reader, ScalarKind, Schema, Source, Type, TypeRef, Variables,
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
    let root = rules.roots.get_or_init(|| roots(schema)).get(type_name).ok_or_else(|| {
        unchecked(format!("the schema has no input, enum or scalar `{}`", cut(&type_name, 100)))
    })?;
    if schema.lacks_scalar_rules && may_have_rules(&schema[root.ty.named]) {
        let why = format!("the generated rules lack those of `{type_name}`; generate them again");
        return Err(unchecked(why).into());
    }
    Context::new(schema, rules.book(), &Variables::None, &Budget::new(usize::MAX)).check(root, value)
}

fn unchecked(why: String) -> Violation {
    Violation::new(Path::root(), why).with_constraint(Constraint::Type)
}

/// For each input, enum and scalar, a non-null place that holds it.
pub(crate) type Roots = HashMap<String, Entity, BuildHasherDefault<NameHasher>>;

/// Only the schema adds keys, so no defence against chosen keys is needed. The default hasher took
/// a seventh of the time of a value with one field.
#[derive(Default)]
pub(crate) struct NameHasher(u64);

impl Hasher for NameHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(5) ^ u64::from(byte));
    }

    fn finish(&self) -> u64 {
        self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26)
    }
}

fn roots(schema: &Schema) -> Roots {
    let root = |named| {
        let place = Entity::unnamed(TypeRef { named, wrapping: Wrapping::default().non_null() });
        match &schema[named].kind {
            Kind::Scalar(_, rules) => Entity { rules: rules.clone(), ..place },
            _ => place,
        }
    };
    schema
        .type_ids()
        .filter(|&id| schema[id].is_input_type())
        .map(|id| (schema[id].name.clone(), root(id)))
        .collect()
}

/// Whether a scalar may have rules that were not embedded. Only rules, or a type of `types(…)`, narrow a custom scalar.
fn may_have_rules(ty: &Type) -> bool {
    let Kind::Scalar(kind, known) = &ty.kind else { return false };
    let is_narrowed = *kind != ScalarKind::Any || ty.reader != Reader::Coercion;
    known.is_empty() && is_narrowed && !ty.is_built_in_scalar()
}
