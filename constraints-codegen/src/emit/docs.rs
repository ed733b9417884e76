//! Descriptions and rules as rustdoc.

use constraints_check::{RuleTable, describe_cross_field};
use constraints_runtime::__private::v2::Test;
use constraints_schema::{Entity, RuleId, Rules};

use super::{Emitter, markdown};
use crate::model::{Item, Origin, Shape};

pub(super) fn described(description: Option<&str>, fallback: impl FnOnce() -> String) -> Vec<String> {
    description.filter(|text| !text.trim().is_empty()).map_or_else(|| vec![fallback()], markdown::tame)
}

/// Each level of an entity whose values are inside `lists` lists: the words for it, and its rules.
fn levels(rules: &Rules, lists: usize) -> impl Iterator<Item = (String, &[RuleId])> {
    let subject = |level: usize| match level {
        0 => "It".to_string(),
        1 => "Each item".into(),
        _ => format!("Each item {level} lists deep"),
    };
    let levels = rules.lists.iter().enumerate().chain([(lists, &rules.values)]);
    levels.filter(|(_, ids)| !ids.is_empty()).map(move |(level, ids)| (subject(level), &ids[..]))
}

/// One plain sentence for each rule, for a served description.
pub(super) fn sentences(rules: &Rules, lists: usize, table: &RuleTable) -> Vec<String> {
    let of_level = |(subject, ids): (String, &[RuleId])| -> Vec<String> {
        ids.iter().map(|&id| format!("{subject} {}.", table[id].test.message())).collect()
    };
    levels(rules, lists).flat_map(of_level).collect()
}

/// The words for two bounds of one kind.
fn range(first: &Test, second: &Test) -> Option<String> {
    if let (Test::Min(least), Test::Max(most)) = (first, second) {
        Some(format!("be from {least} to {most}"))
    } else if let (Test::MinLength(least), Test::MaxLength(most)) = (first, second) {
        Some(format!("be {least} to {most} characters long"))
    } else if let (Test::MinItems(least), Test::MaxItems(most)) = (first, second) {
        Some(format!("have {least} to {most} items"))
    } else {
        None
    }
}

/// What each rule asks, as Markdown that follows "must".
fn demands(ids: &[RuleId], table: &RuleTable) -> Vec<String> {
    let mut demands = Vec::new();
    let mut tests = ids.iter().map(|&id| &table[id].test).peekable();
    while let Some(test) = tests.next() {
        let range = tests.peek().and_then(|next| range(test, next));
        tests.next_if(|_| range.is_some());
        demands.push(range.unwrap_or_else(|| {
            if let Test::Regex(source) = test {
                format!("match {}", markdown::code(source))
            } else {
                markdown::literal(test.message().trim_start_matches("must "))
            }
        }));
    }
    demands
}

impl Emitter<'_> {
    fn add_rules(&self, lines: &mut Vec<String>, rules: &Rules, lists: usize) {
        let sentences =
            levels(rules, lists).map(|(subject, ids)| match &demands(ids, &self.model.checked.rules)[..] {
                [earlier @ .., last] if !earlier.is_empty() => {
                    format!("{subject} must {} and {last}.", earlier.join(", "))
                }
                only => format!("{subject} must {}.", only.concat()),
            });
        let sentences: Vec<String> = sentences.collect();
        lines.extend((!sentences.is_empty() && !lines.is_empty()).then(String::new));
        lines.extend(sentences);
    }

    pub(super) fn item_docs(&self, item: &Item<'_>) -> Vec<String> {
        let key = &item.key;
        let summary = match item.origin {
            Origin::Type(_) => None,
            Origin::Arguments => Some(format!("The arguments of `{key}`.")),
            Origin::Output(_) => {
                Some(format!("The fields of `{key}` that have rules, as a response holds them."))
            }
            Origin::Variables(_) => Some(format!("The variables of the operation `{key}`.")),
        };
        let mut lines = match (summary, item.description) {
            (None, description) => described(description, || format!("The GraphQL type `{key}`.")),
            (Some(summary), None) => vec![summary],
            (Some(summary), Some(description)) => {
                [vec![summary, String::new()], markdown::tame(description)].concat()
            }
        };
        if let Shape::Scalar(_, rules) = item.shape {
            self.add_rules(&mut lines, rules, 0);
        }
        if !item.cross_field_rules.is_empty() {
            let fields: Vec<Entity> = item.fields().iter().map(|field| field.entity.clone()).collect();
            lines.push(String::new());
            lines.extend(
                item.cross_field_rules
                    .iter()
                    .map(|rule| describe_cross_field(rule, &fields, &markdown::code)),
            );
        }
        lines
    }

    pub(super) fn field_docs(&self, entity: &Entity) -> Vec<String> {
        let schema = self.model.schema();
        let mut lines = entity
            .description
            .as_deref()
            .filter(|text| !text.trim().is_empty())
            .map(markdown::tame)
            .unwrap_or_default();
        let described = lines.len();
        self.add_rules(&mut lines, &entity.rules, entity.ty.wrapping.lists());
        if let Some(default) = &entity.default {
            lines.extend((described > 0 && lines.len() == described).then(String::new));
            lines.push(format!("The default is {}.", markdown::code(&default.to_literal(schema))));
        }
        if lines.is_empty() {
            lines.push(format!("`{}: {}`", entity.name, schema.spell(entity.ty)));
        }
        lines
    }
}
