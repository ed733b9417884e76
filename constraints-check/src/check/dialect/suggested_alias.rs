//! The alias to offer for a directive that looks like a rule. It is chosen by the directive's name and by all its uses.

use constraints_schema::InstanceKind;
use constraints_syntax::{Diagnostic, Span};

use super::expand::is_wording;
use crate::snake_case;

/// What a directive's rule would apply to.
#[derive(Clone, Copy)]
pub(in crate::check) enum Held<'a> {
    /// Scalars, or lists of them. A custom scalar with no rule may be of either kind.
    Scalars { instance: Option<InstanceKind>, is_list: bool },
    /// A list of anything else.
    List,
    /// The fields or arguments that this argument of the directive lists.
    Members { argument: &'a str },
    /// What our directives have no rule for.
    Other,
}

/// What a bare `min` or `max` counts.
#[derive(Clone, Copy, PartialEq)]
enum Counts {
    Characters,
    Items,
    Value,
}

/// An alias, with a variable for each argument that it uses.
#[derive(PartialEq)]
struct Suggestion<'a> {
    text: String,
    used: Vec<&'a str>,
}

/// Our directive and argument for another dialect's argument.
fn translation(argument: &str, counts: Counts) -> Option<(&'static str, &'static str)> {
    Some(match (snake_case(argument).replace('_', "").as_str(), counts) {
        ("min" | "minimum", Counts::Characters)
        | ("minlength" | "minlen", Counts::Characters | Counts::Value) => ("stringValue", "minLength"),
        ("max" | "maximum", Counts::Characters)
        | ("maxlength" | "maxlen", Counts::Characters | Counts::Value) => ("stringValue", "maxLength"),
        ("min" | "minimum" | "minlength" | "minlen", Counts::Items) | ("minitems", _) => ("list", "minItems"),
        ("max" | "maximum" | "maxlength" | "maxlen", Counts::Items) | ("maxitems", _) => ("list", "maxItems"),
        ("uniqueitems", _) => ("list", "uniqueItems"),
        ("min" | "minimum" | "gte", _) => ("numberValue", "min"),
        ("max" | "maximum" | "lte", _) => ("numberValue", "max"),
        ("exclusivemin" | "exclusiveminimum" | "gt", _) => ("numberValue", "exclusiveMin"),
        ("exclusivemax" | "exclusivemaximum" | "lt", _) => ("numberValue", "exclusiveMax"),
        ("multipleof", _) => ("numberValue", "multipleOf"),
        ("pattern" | "regex" | "regexp", _) => ("stringValue", "regex"),
        _ => return None,
    })
}

pub(super) fn is_limit(argument: &str) -> bool {
    translation(argument, Counts::Value).is_some()
}

/// `name` is in snake case. `None` if neither it nor the type tells.
fn counts(name: &str, arguments: &[&str], held: Held<'_>) -> Option<Counts> {
    let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let has_argument_for_lengths = arguments
        .iter()
        .any(|argument| matches!(translation(argument, Counts::Value), Some((_, "minLength" | "maxLength"))));
    let has_bare_bound = arguments.iter().any(|argument| ["min", "max"].contains(argument));
    let is_of_numbers =
        says(&["range", "between", "decimal"]) || (has_argument_for_lengths && has_bare_bound);
    let (instance, is_list) = match held {
        Held::Scalars { instance, is_list } => (instance, is_list),
        Held::List => return Some(Counts::Items),
        Held::Members { .. } | Held::Other => return None,
    };
    match instance {
        _ if is_of_numbers => Some(Counts::Value),
        _ if is_list && says(&["size", "items", "list"]) => Some(Counts::Items),
        Some(InstanceKind::String) => Some(Counts::Characters),
        None if is_list && says(&["len", "empty"]) => Some(Counts::Items),
        Some(InstanceKind::Number) if is_list => Some(Counts::Items),
        Some(InstanceKind::Number) => Some(Counts::Value),
        None if says(&["len", "size", "chars", "string", "text", "empty"]) => Some(Counts::Characters),
        None => None,
    }
}

fn by_arguments<'a>(name: &str, arguments: &[&'a str], counts: Counts) -> Option<Suggestion<'a>> {
    let (mut parts, mut used) = (Vec::<(&str, Vec<String>)>::new(), Vec::new());
    // In `@maxLength(value: 5)`, the directive's name says what its one argument is.
    let has_only_one = arguments.iter().filter(|argument| !is_wording(argument)).count() == 1;
    for &argument in arguments.iter().filter(|argument| !is_wording(argument)) {
        let by_name = || translation(name, counts).filter(|_| has_only_one);
        let Some((directive, ours)) = translation(argument, counts).or_else(by_name) else { continue };
        used.push(argument);
        match parts.iter_mut().find(|(known, _)| *known == directive) {
            Some((_, given)) => given.push(format!("{ours}: ${argument}")),
            None => parts.push((directive, vec![format!("{ours}: ${argument}")])),
        }
    }
    let texts: Vec<String> =
        parts.iter().map(|(directive, given)| format!("@{directive}({})", given.join(", "))).collect();
    (!texts.is_empty()).then(|| Suggestion { text: texts.join(" "), used })
}

fn by_name(name: &str, is_list: bool) -> Option<Suggestion<'static>> {
    let text = match name {
        "positive" => "@numberValue(exclusiveMin: 0)",
        "negative" => "@numberValue(exclusiveMax: 0)",
        "positive_or_zero" | "non_negative" => "@numberValue(min: 0)",
        "negative_or_zero" | "non_positive" => "@numberValue(max: 0)",
        "not_blank" => r#"@stringValue(regex: "\\S")"#,
        "not_empty" | "non_empty" if is_list => "@list(minItems: 1)",
        "not_empty" | "non_empty" => "@stringValue(minLength: 1)",
        "email" | "is_email" => r#"@constraint(format: "email")"#,
        "uri" | "url" | "is_url" => r#"@constraint(format: "uri")"#,
        "uuid" => r#"@constraint(format: "uuid")"#,
        _ => return None,
    };
    Some(Suggestion { text: text.into(), used: Vec::new() })
}

/// Whether `words` stand whole in `name`. Both are in snake case.
pub(super) fn has_words(name: &str, words: &str) -> bool {
    format!("_{name}_").contains(&format!("_{words}_"))
}

/// What the name of a directive that lists fields asks of them. `name` is in snake case.
pub(super) fn cross_field_constraint(name: &str) -> Option<&'static str> {
    const WORDS: [(&str, &[&str]); 6] = [
        ("atLeastOne", &["at_least_one", "any_of", "one_or_more", "require_any"]),
        ("atMostOne", &["at_most_one", "exclusive"]),
        ("exactlyOne", &["exactly_one", "xor"]),
        ("allOrNone", &["all_or_none", "together"]),
        ("different", &["different", "distinct", "not_equal", "not_equals"]),
        ("same", &["same", "equal", "equals", "must_match"]),
    ];
    let (constraint, _) =
        WORDS.iter().find(|(_, choices)| choices.iter().any(|words| has_words(name, words)))?;
    Some(constraint)
}

/// The alias that is right for one use. `usual` is what the other uses count.
fn suggestion<'a>(
    name: &str,
    arguments: &[&'a str],
    held: Held<'a>,
    usual: Option<Counts>,
) -> Option<Suggestion<'a>> {
    let (instance, is_list) = match held {
        Held::Scalars { instance, is_list } => (instance, is_list),
        Held::List => (None, true),
        Held::Members { argument } => {
            let text = format!("@crossField({}: ${argument})", cross_field_constraint(name)?);
            return Some(Suggestion { text, used: vec![argument] });
        }
        Held::Other => return None,
    };
    let of_bounds = || {
        // With nothing to go by, an argument is offered only if it means the same for text and for numbers.
        let [text, number] =
            [Counts::Characters, Counts::Value].map(|counts| by_arguments(name, arguments, counts));
        if text == number || ["min", "max"].contains(&name) { number } else { None }
    };
    let counts = counts(name, arguments, held).or(usual);
    let found = counts.map_or_else(of_bounds, |counts| by_arguments(name, arguments, counts));
    let found = found.or_else(|| by_name(name, is_list))?;
    let is_only = |directive: &str| found.text.starts_with(directive) && !found.text.contains(" @");
    let fits = match (instance, held) {
        (_, Held::List) => found.text.contains("@list"),
        (Some(InstanceKind::String), _) => !is_only("@numberValue"),
        (Some(InstanceKind::Number), _) => !is_only("@stringValue") && !is_only("@constraint"),
        (None, _) => true,
    };
    fits.then_some(found)
}

/// Adds to `warning` what to write, and a use of the directive that would need something else.
pub(super) fn advise<'a>(
    warning: Diagnostic,
    directive: &str,
    arguments: &[&'a str],
    uses: &[(Span, Held<'a>)],
) -> Diagnostic {
    let name = snake_case(directive);
    let usual =
        uses.iter().filter_map(|&(_, held)| counts(&name, arguments, held)).find(|&c| c != Counts::Items);
    let mut choices: Vec<(Option<Suggestion<'_>>, Span, usize)> = Vec::new();
    for &(span, held) in uses {
        let found = suggestion(&name, arguments, held, usual);
        match choices.iter_mut().find(|(known, ..)| *known == found) {
            Some((.., count)) => *count += 1,
            None => choices.push((found, span, 1)),
        }
    }
    choices.sort_by_key(|(found, _, count)| (found.is_none(), std::cmp::Reverse(*count)));
    let Some((Some(best), ..)) = choices.first() else {
        return warning.hint(format!(
            "if our directives can say what it means, write them in `aliases({directive} = \"…\")`; if not, check it with \
             `custom` or `each`, and add `aliases({directive} = \"\")`"
        ));
    };
    let mut hints = vec![format!(
        "enforce it with `aliases({directive} = {:?})`, or say that it is no rule with `aliases({directive} = \"\")`",
        best.text
    )];
    let left_out: Vec<&str> = arguments
        .iter()
        .copied()
        .filter(|argument| !is_wording(argument) && !best.used.contains(argument))
        .collect();
    hints
        .extend((!left_out.is_empty()).then(|| format!("that alias leaves out `{}`", left_out.join("`, `"))));
    if directive == "Pattern" || (name == "pattern" && best.used.contains(&"regexp")) {
        hints.push(
            "Java matches the whole text and we match any part, so each pattern must be anchored: `^(?:…)$`"
                .into(),
        );
    }
    let differing = choices.get(1).map(|(other, span, _)| {
        let needs = other.as_ref().map_or("another rule".into(), |other| format!("`{}`", other.text));
        (*span, format!("that alias does not fit this use, which needs {needs} in its place"))
    });
    Diagnostic { related: differing, ..warning.hint(hints.join("; ")) }
}
