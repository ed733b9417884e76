//! What to write in place of an argument that a directive does not have.

use constraints_schema::closest;
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::Name;

use super::Family;

/// JSON Schema's words, and other dialects'.
const SYNONYMS: [(&str, &str); 10] = [
    ("minimum", "min"),
    ("maximum", "max"),
    ("exclusiveMinimum", "exclusiveMin"),
    ("exclusiveMaximum", "exclusiveMax"),
    ("enum", "oneOf"),
    ("const", "equals"),
    ("regexp", "pattern"),
    ("regex", "pattern"),
    ("contains", "includes"),
    ("includes", "contains"),
];

pub(in crate::check) fn unknown_argument(family: Family, name: Name<'_>) -> Diagnostic {
    let message = format!("`@{}` has no argument `{}`", family.name(), name.text);
    Diagnostic::error(name.span, message).hint(hint(family, name.text))
}

fn hint(family: Family, name: &str) -> String {
    let has = |family: Family, name: &str| family.argument(name).is_some();
    let synonym = SYNONYMS.iter().find(|(theirs, _)| *theirs == name).map(|(_, ours)| *ours);
    // `notContains` is not a misspelling of `contains`, or the reverse.
    let is_denial = |name: &str| name.starts_with("not") || name.starts_with("non");
    let similar = closest(name, family.arguments().filter(|known| is_denial(known) == is_denial(name)));
    let elsewhere: Vec<String> = Family::ALL
        .into_iter()
        .filter(|&other| has(other, name))
        .map(|other| format!("`@{}`", other.name()))
        .collect();
    match (family, synonym.filter(|ours| !has(family, ours)).unwrap_or(name)) {
        (Family::List, "minLength" | "min") => "for the size of a list, write `minItems`".into(),
        (Family::List, "maxLength" | "max") => "for the size of a list, write `maxItems`".into(),
        (Family::String, bound @ ("min" | "max")) => {
            format!("for the length of a string, write `{bound}Length`")
        }
        (Family::Constraint, "errors" | "message") => {
            "it takes one message for all its rules, in `errorMessage`".into()
        }
        (Family::Constraint, ours @ ("oneOf" | "equals")) => format!(
            "`{ours}` is an argument of `@stringValue` for strings, and of `@numberValue` for numbers"
        ),
        (_, "errorMessage" | "message") => "messages go in `errors`".into(),
        _ => match (synonym.filter(|ours| has(family, ours)), &elsewhere[..], similar) {
            (Some(meant), ..) | (None, [], Some(meant)) => format!("did you mean `{meant}`?"),
            (None, [first, ..], _) => format!("it is an argument of {first}"),
            (None, [], None) => {
                format!("its arguments are `{}`", family.arguments().collect::<Vec<_>>().join("`, `"))
            }
        },
    }
}
