//! Directives that look like rules and are not enforced, judged by their place, name and arguments.

use constraints_schema::{Entity, Members};
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{self, Location, ValueKind};

use super::Checker;
use super::suggested_alias::{Held, advise, cross_field_constraint, has_words, is_limit};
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

/// On a directive that lists fields, these are a rule's too, beside the words that have an alias to offer.
const RELATION_WORDS: &[&str] = &[
    "ascending",
    "conflicts",
    "dependent",
    "either",
    "forbidden",
    "must",
    "mutually",
    "one_of",
    "require",
    "required",
    "requires",
];

/// One place where such a directive stands.
pub(super) struct Use<'a> {
    directive: &'a ast::Directive<'a>,
    held: Held<'a>,
}

fn is_quiet(snake_case_name: &str) -> bool {
    snake_case_name.split('_').any(|word| QUIET_WORDS.contains(&word))
        || QUIET_NAMES.contains(&snake_case_name)
}

pub(in crate::check) fn looks_like_rule(directive: &ast::Directive<'_>, location: Location) -> bool {
    let name = snake_case(directive.name.text);
    let has_word = |words: &[&str]| name.split('_').any(|word| words.contains(&word));
    let has_limit = || directive.arguments.iter().any(|argument| is_limit(argument.name.text));
    let is_sent =
        matches!(location, Location::ArgumentDefinition | Location::InputFieldDefinition | Location::Scalar);
    match location {
        _ if is_quiet(&name) => false,
        _ if is_sent => has_word(RULE_WORDS) || RULE_NAMES.contains(&name.as_str()) || has_limit(),
        Location::FieldDefinition => has_word(RULE_WORDS) && (has_limit() || !name.contains("rules")),
        Location::InputObject => has_word(RULE_WORDS),
        _ => false,
    }
}

/// Many directives list fields for other ends, as `@redact` and `@connection` do.
fn reads_as_relation(name: &str) -> bool {
    let name = snake_case(name);
    let says_rule = RULE_WORDS.iter().chain(RELATION_WORDS).any(|words| has_words(&name, words));
    (says_rule || cross_field_constraint(&name).is_some()) && !is_quiet(&name)
}

/// Whether `value` is a list of some of `members`.
fn lists_members(value: &ast::Value<'_>, members: &Members<Entity>) -> bool {
    let is_member = |item: &ast::Value<'_>| match item.kind {
        ValueKind::String(text) => members.position(&text.value()).is_some(),
        ValueKind::Enum(name) => members.position(name).is_some(),
        ValueKind::List(_) => lists_members(item, members),
        _ => false,
    };
    matches!(&value.kind, ValueKind::List(items) if !items.is_empty() && items.iter().all(is_member))
}

impl<'a> Checker<'a> {
    /// Notes the use of a directive that is neither ours nor aliased, if it looks like a rule.
    pub(in crate::check) fn note_lookalike(
        &mut self,
        directive: &'a ast::Directive<'a>,
        location: Location,
        held: Held<'a>,
    ) {
        if looks_like_rule(directive, location) {
            self.add_use(Use { directive, held });
        }
    }

    /// Notes the directives of an input or a field that list some of its `members`, as rules across them do.
    pub(in crate::check) fn note_lists_of_members(
        &mut self,
        directives: impl IntoIterator<Item = &'a ast::Directive<'a>>,
        members: &Members<Entity>,
    ) {
        for directive in directives {
            let name = directive.name.text;
            let list = directive.arguments.iter().find(|argument| lists_members(&argument.value, members));
            if let Some(list) = list
                && !(self.dialect.is_ours(name) || self.dialect.is_aliased(name))
                && reads_as_relation(name)
            {
                self.add_use(Use { directive, held: Held::Members { argument: list.name.text } });
            }
        }
    }

    fn add_use(&mut self, used: Use<'a>) {
        let name = used.directive.name;
        let uses = self.dialect.lookalikes.entry(name.text).or_default();
        // A directive on a field is noted for the field's type first.
        if matches!(used.held, Held::Members { .. }) || !uses.contains_key(&name.span) {
            uses.insert(name.span, used);
        }
    }

    pub(in crate::check) fn is_lookalike(&self, directive: &str) -> bool {
        self.dialect.lookalikes.contains_key(directive)
    }

    /// Warns once for each name.
    pub(in crate::check) fn warn_of_lookalikes(&mut self) {
        for (name, uses) in std::mem::take(&mut self.dialect.lookalikes) {
            let Some(&first) = uses.keys().next() else { continue };
            let declared = self.dialect.declarations.get(name).into_iter().flat_map(|found| &found.arguments);
            let given = uses.values().flat_map(|used| &used.directive.arguments);
            let mut arguments: Vec<&str> = Vec::new();
            for argument in
                declared.map(|declared| declared.name.text).chain(given.map(|given| given.name.text))
            {
                arguments.extend((!arguments.contains(&argument)).then_some(argument));
            }
            let places: Vec<_> = uses.iter().map(|(&span, used)| (span, used.held)).collect();
            let message = format!("`@{name}` looks like a rule, and is not enforced");
            self.report(advise(Diagnostic::lost_rule(first, message), name, &arguments, &places));
        }
    }
}
