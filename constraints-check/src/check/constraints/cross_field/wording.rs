//! A rule across fields in words: as the message of a violation, and as a sentence of a description.

use std::borrow::Cow;

use constraints_runtime::__private::v2::{Relation, Text};
use constraints_runtime::Json;
use constraints_schema::{CrossFieldRule, Entity, View};

/// Gives a name or a value the marks that its text needs.
type Mark<'m> = &'m dyn Fn(&str) -> String;

/// Whether the words must not show a field's value.
type IsSecret<'s> = &'s dyn Fn(&Entity) -> bool;

/// `a`, `a or b`, `a, b or c`
fn series(parts: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    match &parts.into_iter().collect::<Vec<_>>()[..] {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} {conjunction} {last}", earlier.join(", ")),
        only => only.concat(),
    }
}

/// ` when a is given and b is X or Y`, or nothing.
fn condition(rule: &CrossFieldRule, fields: &[Entity], mark: Mark<'_>, is_secret: IsSecret<'_>) -> String {
    let value = |value: &Json| {
        mark(&value.as_str().filter(|text| !text.is_empty()).map_or_else(|| value.to_string(), String::from))
    };
    let given = rule.when_given.iter().map(|&field| format!("{} is given", mark(&fields[field].name)));
    let valued = rule.when.iter().map(|(field, values)| {
        let values = if is_secret(&fields[*field]) {
            "[hidden]".into()
        } else {
            series(values.iter().map(value), "or")
        };
        format!("{} is {values}", mark(&fields[*field].name))
    });
    let all: Vec<String> = given.chain(valued).collect();
    if all.is_empty() { String::new() } else { format!(" when {}", all.join(" and ")) }
}

/// What follows "must" in an order.
fn order(rule: &CrossFieldRule) -> &'static str {
    match (rule.relation == Relation::Ascending, rule.view == View::Instant) {
        (true, true) => "not be before",
        (true, false) => "not be less than",
        (false, true) => "be after",
        (false, false) => "be greater than",
    }
}

/// The default message. If it has two parts, the name of the other field goes between them.
pub(super) fn message(
    rule: &CrossFieldRule,
    fields: &[Entity],
    is_secret: IsSecret<'_>,
) -> Cow<'static, [Text]> {
    let condition = condition(rule, fields, &|name| name.into(), is_secret);
    let others = series(rule.fields.iter().skip(1).map(|&field| fields[field].name.clone()), "or");
    let parts = match rule.relation {
        Relation::Required => vec![format!("is required{condition}")],
        Relation::Forbidden if rule.view == View::Null => vec![format!("must not be null{condition}")],
        Relation::Forbidden => vec![format!("must not be given{condition}")],
        Relation::AtLeastOne if others.is_empty() => vec![format!("is required{condition}")],
        Relation::AtLeastOne if condition.is_empty() => vec![format!("is required unless {others} is given")],
        Relation::AtLeastOne => vec![format!("is required{condition}, unless {others} is given")],
        Relation::AtMostOne => vec!["cannot be given with ".into(), condition],
        Relation::AllOrNone => vec!["is required with ".into(), condition],
        Relation::Same => vec!["must be the same as ".into(), condition],
        Relation::Different => vec!["must differ from ".into(), condition],
        Relation::Ascending | Relation::StrictlyAscending => {
            vec![format!("must {} ", order(rule)), condition]
        }
    };
    parts.into_iter().map(Cow::Owned).collect()
}

/// The whole rule in words. `mark` is given each name and each value.
pub fn describe(rule: &CrossFieldRule, fields: &[Entity], mark: Mark<'_>) -> String {
    let names = rule.fields.iter().map(|&field| &fields[field].name).chain(&rule.gone);
    let names: Vec<String> = names.map(|name| mark(name)).collect();
    let all = series(names.clone(), "and");
    let asked = match (rule.relation, &names[..]) {
        (Relation::Required, _) => format!("{all} must be given"),
        (Relation::Forbidden, _) if rule.view == View::Null => format!("{all} must not be null"),
        (Relation::Forbidden, _) => format!("{all} must not be given"),
        (Relation::AtLeastOne, _) => format!("At least one of {all} must be given"),
        (Relation::AtMostOne, _) => format!("At most one of {all} may be given"),
        (Relation::AllOrNone, _) => format!("{all} must be given together or not at all"),
        (Relation::Same, _) => format!("{all} must be the same"),
        (Relation::Different, _) => format!("{all} must differ"),
        (Relation::Ascending | Relation::StrictlyAscending, [first, second]) => {
            format!("{second} must {} {first}", order(rule))
        }
        (Relation::Ascending | Relation::StrictlyAscending, _) => {
            format!("Each of {all} must {} the one before it", order(rule))
        }
    };
    let nulls = if rule.sent_fields().next().is_some() { " A null counts as given." } else { "" };
    format!("{asked}{}.{nulls}", condition(rule, fields, mark, &|_| false))
}
