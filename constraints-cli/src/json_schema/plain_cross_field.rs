//! The rules across fields in the export for validators.

use constraints_runtime::__private::v2::Relation;
use constraints_runtime::Json;
use constraints_schema::{CrossFieldRule, Value, View};

use super::keywords::Keywords;
use super::{Losses, Record, default_of};

pub(super) fn add_rules(keywords: &mut Keywords, record: &Record<'_>, losses: &mut Losses<'_>) {
    for rule in record.cross_field_rules {
        let Some(statement) = losses.can_state(record, rule).then(|| statement(record, rule)).flatten()
        else {
            continue;
        };
        let mut conditions: Vec<Keywords> = rule
            .when
            .iter()
            .map(|(field, values)| {
                let entity = record.fields[*field].0;
                let has_value = properties(record, &[*field], || Keywords::of("enum", values.clone()));
                // An absent field has its default, and passes `properties`.
                let holds_if_absent =
                    default_of(losses.outline, entity).is_some_and(|default| values.contains(&default));
                if holds_if_absent { has_value } else { has_value.and("required", names(record, &[*field])) }
            })
            .collect();
        conditions
            .extend((!rule.when_given.is_empty()).then(|| given(record, &rule.when_given, rule.given_view)));
        keywords.add_schema(match conditions.len() {
            0 => statement,
            1 => Keywords::of("if", conditions.remove(0)).and("then", statement),
            _ => Keywords::of("if", Keywords::of("allOf", list(conditions))).and("then", statement),
        });
    }
}

/// `None` for a comparison.
fn statement(
    record: &Record<'_>,
    CrossFieldRule { relation, view, fields, .. }: &CrossFieldRule,
) -> Option<Keywords> {
    let (all, none) = (given(record, fields, *view), not_given(record, fields, *view));
    let each = fields.iter().map(|&field| given(record, &[field], *view));
    Some(match relation {
        Relation::Required => all,
        Relation::Forbidden => none,
        Relation::AtLeastOne => Keywords::of("anyOf", list(each)),
        Relation::AtMostOne => Keywords::of("oneOf", list(each.chain([none]))),
        Relation::AllOrNone => Keywords::of("anyOf", list([all, none])),
        Relation::Same | Relation::Different | Relation::Ascending | Relation::StrictlyAscending => {
            return None;
        }
    })
}

fn not_null() -> Keywords {
    Keywords::of("not", Keywords::of("type", "null"))
}

/// Ajv's strict mode wants each required name among the properties, even where any value will do.
fn given(record: &Record<'_>, fields: &[usize], view: View) -> Keywords {
    let each = if view == View::Sent { Keywords::default } else { not_null };
    properties(record, fields, each).and("required", names(record, fields))
}

fn not_given(record: &Record<'_>, fields: &[usize], view: View) -> Keywords {
    match view {
        View::Sent => properties(record, fields, || Keywords::of("not", Keywords::default())),
        View::Null => {
            let is_null_if_absent = |&field: &usize| record.fields[field].0.default == Some(Value::Null);
            let needed: Vec<usize> = fields.iter().copied().filter(is_null_if_absent).collect();
            let keywords = properties(record, fields, not_null);
            if needed.is_empty() { keywords } else { keywords.and("required", names(record, &needed)) }
        }
        View::Presence | View::Value | View::Instant => {
            properties(record, fields, || Keywords::of("type", "null"))
        }
    }
}

fn properties(record: &Record<'_>, fields: &[usize], each: impl Fn() -> Keywords) -> Keywords {
    Keywords::of(
        "properties",
        Json::Object(fields.iter().map(|&field| (record.name(field), each().into())).collect()),
    )
}

fn names(record: &Record<'_>, fields: &[usize]) -> Vec<Json> {
    fields.iter().map(|&field| record.name(field).into()).collect()
}

fn list(schemas: impl IntoIterator<Item = Keywords>) -> Vec<Json> {
    schemas.into_iter().map(Json::from).collect()
}
