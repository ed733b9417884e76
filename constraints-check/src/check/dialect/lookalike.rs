//! Directives that look like rules and are not enforced, judged by their place, name and arguments.

use constraints_schema::InstanceKind;
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{self, Location};

use super::Checker;
use crate::snake_case;

/// A name with one of these words is about who may ask, how often or at what price, or about storage.
const QUIET_WORDS: &[&str] = &[
    "access",
    "acl",
    "auth",
    "authenticated",
    "authentication",
    "authorization",
    "authorize",
    "authorized",
    "cache",
    "cached",
    "can",
    "complexity",
    "cost",
    "db",
    "depth",
    "guard",
    "index",
    "key",
    "paginate",
    "pagination",
    "permission",
    "permissions",
    "policy",
    "rate",
    "role",
    "roles",
    "scope",
    "scopes",
    "search",
    "throttle",
    "timeout",
    "ttl",
    "where",
];
const QUIET_NAMES: &[&str] = &["list_size", "assumed_size", "ratelimit", "max_age"];
/// A name with one of these words is a rule's.
const RULE_WORDS: &[&str] = &[
    "assert",
    "blank",
    "constraint",
    "constraints",
    "digits",
    "empty",
    "len",
    "length",
    "matches",
    "max",
    "maximum",
    "maxlength",
    "min",
    "minimum",
    "minlength",
    "negative",
    "pattern",
    "positive",
    "range",
    "regex",
    "regexp",
    "rules",
    "size",
    "valid",
    "validate",
    "validation",
    "validator",
];
/// These are a rule's only as the whole name, on something that is sent.
const RULE_NAMES: &[&str] =
    &["between", "binding", "email", "expression", "is_email", "is_url", "rule", "uri", "url", "uuid"];

/// What a directive's rule would apply to.
#[derive(Clone, Copy)]
pub(in crate::check) struct Held {
    pub instance: Option<InstanceKind>,
    pub is_list: bool,
}

/// Our directive and argument for another dialect's argument. `counts` is what a bare `min` or `max` counts.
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

#[derive(Clone, Copy)]
enum Counts {
    Characters,
    Items,
    Value,
}

pub(in crate::check) fn looks_like_rule(directive: &ast::Directive<'_>, location: Location) -> bool {
    let name = snake_case(directive.name.text);
    let has_word = |words: &[&str]| name.split('_').any(|word| words.contains(&word));
    let has_limit = || {
        directive.arguments.iter().any(|argument| translation(argument.name.text, Counts::Value).is_some())
    };
    let is_sent =
        matches!(location, Location::ArgumentDefinition | Location::InputFieldDefinition | Location::Scalar);
    match location {
        _ if has_word(QUIET_WORDS) || QUIET_NAMES.contains(&name.as_str()) => false,
        _ if is_sent => has_word(RULE_WORDS) || RULE_NAMES.contains(&name.as_str()) || has_limit(),
        Location::FieldDefinition => has_word(RULE_WORDS) && (has_limit() || !name.contains("rules")),
        Location::InputObject => has_word(RULE_WORDS),
        _ => false,
    }
}

/// The text of an alias for a directive with these arguments, if we can tell what it means.
fn suggested_alias(name: &str, arguments: &[&str], held: Held) -> Option<String> {
    let name = snake_case(name);
    let is_of_items = held.is_list
        && (held.instance != Some(InstanceKind::String)
            || ["size", "items", "list"].iter().any(|word| name.contains(word)));
    let counts = match held.instance {
        _ if is_of_items && !name.contains("range") => Counts::Items,
        Some(InstanceKind::String) => Counts::Characters,
        _ => Counts::Value,
    };
    let mut parts: Vec<(&str, Vec<String>)> = Vec::new();
    for argument in arguments {
        // In `@maxLength(value: 5)`, the directive's name says what its one argument is.
        let is_only =
            arguments.iter().filter(|other| **other != "message").count() == 1 && *argument != "message";
        let Some((directive, ours)) =
            translation(argument, counts).or_else(|| translation(&name, counts).filter(|_| is_only))
        else {
            continue;
        };
        match parts.iter_mut().find(|(known, _)| *known == directive) {
            Some((_, given)) => given.push(format!("{ours}: ${argument}")),
            None => parts.push((directive, vec![format!("{ours}: ${argument}")])),
        }
    }
    let text = match name.as_str() {
        _ if !parts.is_empty() => parts
            .iter()
            .map(|(directive, given)| format!("@{directive}({})", given.join(", ")))
            .collect::<Vec<_>>()
            .join(" "),
        "positive" => "@numberValue(exclusiveMin: 0)".into(),
        "negative" => "@numberValue(exclusiveMax: 0)".into(),
        "positive_or_zero" | "non_negative" => "@numberValue(min: 0)".into(),
        "negative_or_zero" | "non_positive" => "@numberValue(max: 0)".into(),
        "not_blank" => r#"@stringValue(regex: "\\S")"#.into(),
        "not_empty" | "non_empty" if held.is_list => "@list(minItems: 1)".into(),
        "not_empty" | "non_empty" => "@stringValue(minLength: 1)".into(),
        "email" | "is_email" => r#"@constraint(format: "email")"#.into(),
        "uri" | "url" | "is_url" => r#"@constraint(format: "uri")"#.into(),
        "uuid" => r#"@constraint(format: "uuid")"#.into(),
        _ => return None,
    };
    Some(text)
}

impl<'a> Checker<'a> {
    /// Warns, once for its name, of a directive that is neither ours nor aliased.
    pub(in crate::check) fn warn_of_lookalike(
        &mut self,
        directive: &ast::Directive<'a>,
        location: Location,
        held: Held,
    ) {
        let name = directive.name.text;
        if !looks_like_rule(directive, location) || !self.is_first(name, "") {
            return;
        }
        let arguments: Vec<&str> = match self.dialect.declarations.get(name) {
            Some(declaration) => declaration.arguments.iter().map(|argument| argument.name.text).collect(),
            None => directive.arguments.iter().map(|argument| argument.name.text).collect(),
        };
        let hint = match suggested_alias(name, &arguments, held) {
            Some(alias) => format!(
                "enforce it with `aliases({name} = {alias:?})`, or say that it is no rule with `aliases({name} = \"\")`"
            ),
            None => format!(
                "if our directives can say what it means, write them in `aliases({name} = \"…\")`; if not, check it with \
                 `custom` or `each`, and add `aliases({name} = \"\")`"
            ),
        };
        self.report(
            Diagnostic::lost_rule(
                directive.name.span,
                format!("`@{name}` looks like a rule, and is not enforced"),
            )
            .hint(hint),
        );
    }

    pub(in crate::check) fn has_been_reported(&self, directive: &str) -> bool {
        self.dialect.reported.contains(&(directive, ""))
    }
}
