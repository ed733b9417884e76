//! The rules of one value in a form, each with its message in the `errorMessage` keyword of ajv-errors.
//!
//! A form has no `allOf`, so rules that share a keyword become one: the tighter of two limits, the values that two
//! lists share, or a pattern that looks ahead for each of several.

use std::cmp::Ordering;

use constraints_codegen::__private::{Portability, with_unicode_flag};
use constraints_runtime::__private::sibling::wording;
use constraints_runtime::__private::v2::{Format, Rule, Test};
use constraints_runtime::Json;
use constraints_schema::{RuleId, Rules, ScalarKind, Subject, Type};
use constraints_syntax::Span;

use super::Losses;
use super::keywords::{BASE64, EMAIL, Keywords, UUID, escaped};

pub(super) struct Statement<'s, 'a> {
    losses: &'s mut Losses<'a>,
    /// Where the value is named, and its name.
    place: (Span, &'s str),
    is_secret: bool,
    keywords: Keywords,
    /// By keyword.
    messages: Keywords,
    patterns: Vec<Pattern>,
}

struct Pattern {
    source: String,
    message: String,
    refers_to_groups: bool,
}

impl<'s, 'a> Statement<'s, 'a> {
    pub fn new(losses: &'s mut Losses<'a>, place: (Span, &'s str), is_secret: bool) -> Self {
        Self {
            losses,
            place,
            is_secret,
            keywords: Keywords::default(),
            messages: Keywords::default(),
            patterns: Vec::new(),
        }
    }

    pub fn list(mut self, items: Keywords, rules: &[RuleId]) -> Keywords {
        self.keywords.add("type", "array");
        self.keywords.add("items", items);
        for &id in rules {
            self.add(id, rules);
        }
        self.finish()
    }

    pub fn scalar(mut self, ty: &Type, kind: &ScalarKind, rules: &Rules) -> Keywords {
        self.keywords = match (kind, rules.instance) {
            (ScalarKind::Any, Some(instance)) => Keywords::of_instance(instance),
            // It gets no `type`. If `type` lists every JSON type, JSON Forms draws a checkbox.
            (ScalarKind::Any, None) => {
                self.losses.add_untyped_scalar(ty);
                Keywords::default()
            }
            _ => Keywords::of_scalar(kind),
        };
        if *kind == ScalarKind::INT {
            self.messages.add("minimum", wording::INT);
            self.messages.add("maximum", wording::INT);
        }
        for &id in &rules.values {
            self.add(id, &rules.values);
            self.losses.add_if_mapped(ty, self.place.0, self.place.1);
        }
        self.finish()
    }

    /// `all` are the rules of the same value.
    fn add(&mut self, id: RuleId, all: &[RuleId]) {
        let rule = &self.losses.outline.rules()[id];
        let message = self.message(rule);
        match &rule.test {
            // The libraries' own `email` and `uuid` formats refuse values that we take.
            Test::Email => self.add_pattern(EMAIL.into(), message),
            Test::Format(Format::Email) => self.add_pattern(format!(r"^(?=.*@.*\.){EMAIL}"), message),
            Test::Format(Format::Uuid) => self.add_pattern(UUID.into(), message),
            Test::Format(Format::Byte) => self.add_pattern(BASE64.into(), message),
            Test::NotContains(text) => self.add_pattern(format!(r"^(?![\s\S]*{})", escaped(text)), message),
            Test::Regex(source) => self.add_regex(source, message),
            Test::CustomFormat(_) => self.losses.add_rust_format(self.place.0, self.place.1),
            // A float holds 0.25 exactly but not 0.01, whose denominator has a factor of five.
            Test::MultipleOf(_, divisor) if divisor.fives < 0 => {
                self.lose("multipleOf", "a form divides in floating point, and would refuse true multiples");
            }
            test @ (Test::Min(_)
            | Test::Max(_)
            | Test::ExclusiveMin(_)
            | Test::ExclusiveMax(_)
            | Test::MultipleOf(..)
            | Test::OneOfNumbers(_)
            | Test::EqualsNumber(_)
            | Test::MinLength(_)
            | Test::MaxLength(_)
            | Test::StartsWith(_)
            | Test::EndsWith(_)
            | Test::Includes(_)
            | Test::OneOfStrings(_)
            | Test::EqualsString(_)
            | Test::Format(
                Format::Date | Format::DateTime | Format::Ipv4 | Format::Ipv6 | Format::Uri,
            )
            | Test::MinItems(_)
            | Test::MaxItems(_)
            | Test::UniqueItems
            | Test::CrossField(..)) => {
                for (keyword, value) in Keywords::of_test(test).into_iter().flat_map(Keywords::into_entries) {
                    self.add_keyword(keyword, value, &message, all);
                }
            }
        }
    }

    /// For a pattern of our own, which has no group to refer to.
    fn add_pattern(&mut self, source: String, message: String) {
        self.patterns.push(Pattern { source, message, refers_to_groups: false });
    }

    fn add_regex(&mut self, source: &str, message: String) {
        let source = with_unicode_flag(source).unwrap_or_else(|_| source.into());
        let Portability { needs_unicode_flag, refers_to_groups } =
            Portability::of(&source).unwrap_or_default();
        if refers_to_groups && self.patterns.iter().any(|other| other.refers_to_groups) {
            return self.lose(
                "regex",
                "a form has one pattern, and two that name or refer to groups cannot be joined",
            );
        }
        if needs_unicode_flag {
            let (span, name) = self.place;
            let message =
                format!("zod may misread the `regex` of `{name}`, since it does not set the `u` flag");
            self.losses.add(span, message);
        }
        self.patterns.push(Pattern { source, message, refers_to_groups });
    }

    fn add_keyword(&mut self, keyword: &'static str, value: Json, message: &str, all: &[RuleId]) {
        let (keyword, value) = match (keyword, value) {
            ("pattern", Json::String(pattern)) => return self.add_pattern(pattern, message.into()),
            // zod reads no other rule beside a list of values, so the list holds only those that pass them all.
            ("enum", Json::List(values)) => ("enum", self.allowed(values, all)),
            ("const", only) => ("enum", self.allowed(vec![only], all)),
            other => other,
        };
        let is_tighter = match self.keywords.get(keyword) {
            Some(known) if *known != value => {
                match (keyword, value.as_number().partial_cmp(&known.as_number())) {
                    ("minimum" | "exclusiveMinimum" | "minLength" | "minItems", order) => {
                        order == Some(Ordering::Greater)
                    }
                    ("maximum" | "exclusiveMaximum" | "maxLength" | "maxItems", order) => {
                        order == Some(Ordering::Less)
                    }
                    ("enum", _) => false,
                    _ => return self.lose(keyword, "a form takes only one for a field"),
                }
            }
            _ => true,
        };
        if is_tighter {
            self.keywords.set(keyword, value);
            self.messages.set(keyword, message);
        }
    }

    fn allowed(&self, mut values: Vec<Json>, all: &[RuleId]) -> Json {
        let table = self.losses.outline.rules();
        let passes = |value: &Json, id: RuleId| match value {
            Json::String(text) => Subject::of_text(text).meets(table, id),
            other => other.as_number().is_some_and(|number| Subject::Number(number).meets(table, id)),
        };
        values.retain(|value| all.iter().all(|&id| passes(value, id)));
        values.into()
    }

    /// For ajv-errors, `${0}` is the value itself.
    fn message(&self, rule: &Rule) -> String {
        if rule.message.is_empty() {
            return plain(&rule.test.message());
        }
        let parts: Vec<String> = rule.message.iter().map(|part| plain(part)).collect();
        parts.join(if self.is_secret { "[hidden]" } else { "${0}" })
    }

    fn lose(&mut self, argument: &str, why: &str) {
        let (span, name) = self.place;
        self.losses.add(span, format!("a `{argument}` of `{name}` is left out: {why}"));
    }

    fn finish(mut self) -> Keywords {
        let mut messages: Vec<&str> = self.patterns.iter().map(|pattern| pattern.message.as_str()).collect();
        messages.dedup();
        if !messages.is_empty() {
            self.messages.add("pattern", messages.join(", and "));
        }
        // A group's number counts all groups before it, so the pattern that refers to one comes first.
        self.patterns.sort_by_key(|pattern| !pattern.refers_to_groups);
        match &self.patterns[..] {
            [] => {}
            [only] => self.keywords.add("pattern", only.source.as_str()),
            several => {
                let each = several.iter().map(|Pattern { source, .. }| format!(r"(?=[\s\S]*?(?:{source}))"));
                self.keywords.add("pattern", ["^".into()].into_iter().chain(each).collect::<String>());
            }
        }
        let messages: Json = self.messages.into();
        if messages != Keywords::default().into() {
            self.keywords.add("errorMessage", messages);
        }
        self.keywords
    }
}

/// ajv-errors reads `${…}` as a pointer into the data.
pub(super) fn plain(text: &str) -> String {
    text.replace("${", "$\u{2060}{")
}
