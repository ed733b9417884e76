//! The argument `when` of `@crossField`.

use constraints_runtime::Json;
use constraints_schema::{Entity, Kind, ScalarKind, TypeRef};
use constraints_syntax::ast::{self, Argument, ValueKind};

use super::{Checker, Owner};
use crate::check::defaults::refusal;

impl Checker<'_> {
    /// The fields of `when`, each with its values. `None` if composition has dropped a field, or all its values.
    pub(super) fn conditions(
        &mut self,
        owner: &Owner,
        Argument { name, value }: &Argument<'_>,
    ) -> Option<Vec<(usize, Vec<Json>)>> {
        let entries = if let ValueKind::Object(entries) = &value.kind { &entries[..] } else { &[] };
        if entries.is_empty() {
            let hint = "write the fields with their values, as in `{delivery: [POST, COURIER]}`";
            self.error(value.span, format!("`{}` takes an object with a field or more", name.text), hint);
        }
        let mut conditions: Vec<(usize, Vec<Json>)> = Vec::new();
        for entry @ Argument { name, .. } in entries {
            let Some(position) = self.position(owner, name.text, name.span) else { continue };
            if conditions.iter().any(|(known, _)| *known == position) {
                self.error(
                    name.span,
                    format!("`when` names `{}` twice", name.text),
                    "put its values in one list",
                );
            }
            conditions.push((position, self.condition(&owner.fields[position], entry)));
        }
        let can_hold =
            conditions.len() == entries.len() && conditions.iter().all(|(_, values)| !values.is_empty());
        can_hold.then_some(conditions)
    }

    fn condition(&mut self, field: &Entity, Argument { name, value }: &Argument<'_>) -> Vec<Json> {
        let is_exact = match &self.schema[field.ty.named].kind {
            Kind::Scalar(kind, _) => {
                !matches!(kind, ScalarKind::Float | ScalarKind::Number | ScalarKind::Any)
            }
            Kind::Enum(_) => true,
            Kind::Input(_) | Kind::Composite(_) => false,
            Kind::Unknown => return Vec::new(),
        };
        if !is_exact || field.ty.wrapping.lists() > 0 {
            let message = format!(
                "`when` cannot test `{}`, which is of type `{}`",
                name.text,
                self.schema.spell(field.ty)
            );
            self.error(
                name.span,
                message,
                "it takes an enum, a `Boolean`, an `Int`, a `String` or an `ID`; `whenGiven` takes any type",
            );
            return Vec::new();
        }
        if value.items().is_empty() {
            self.error(
                value.span,
                format!("`when` has no value for `{}`", name.text),
                "give it one, or the rule never applies",
            );
        }
        let (ty, mut values) = (TypeRef { wrapping: field.ty.wrapping.non_null(), ..field.ty }, Vec::new());
        for item in value.items() {
            if let Kind::Enum(known) = &self.schema[ty.named].kind
                && let Some(name) = name_in(item).filter(|_| self.schema.is_supergraph)
            {
                values.extend(known.named(&name).map(|_| name.into()));
                continue;
            }
            match self.with_constants(|context| context.coerce(item, ty)) {
                Ok(coerced) => values.extend(coerced.to_scalar(&self.schema)),
                Err(faults) => {
                    for fault in faults {
                        let hint = fault
                            .hint
                            .unwrap_or_else(|| format!("write a value of `{}`", self.schema[ty.named].name));
                        self.report(refusal(
                            item.span,
                            &format!("the value of `{}` in `when`", name.text),
                            &fault.violation,
                            Some(hint),
                        ));
                    }
                }
            }
        }
        values
    }
}

/// Apollo's composer puts an enum value in quotes.
fn name_in(value: &ast::Value<'_>) -> Option<String> {
    match value.kind {
        ValueKind::Enum(name) => Some(name.into()),
        ValueKind::String(text) => Some(text.value().into_owned()),
        _ => None,
    }
}
