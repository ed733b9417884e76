//! Descriptions and rules as rustdoc.

use constraints_runtime::__private::sibling::own;
use constraints_schema::{Entity, Rules};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, markdown};
use crate::check::RuleTable;
use crate::model::{Item, Origin, Shape};

pub(super) fn attributes(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

pub(super) fn described(description: Option<&str>, fallback: impl FnOnce() -> String) -> Vec<String> {
    description.filter(|text| !text.trim().is_empty()).map_or_else(|| vec![fallback()], markdown::tame)
}

/// One sentence for each rule, of an entity whose values are inside `lists` lists.
pub(super) fn sentences(rules: &Rules, lists: usize, table: &RuleTable) -> Vec<String> {
    let subject = |level: usize| match level {
        0 => "It".to_string(),
        1 => "Each item".into(),
        _ => format!("Each item {level} lists deep"),
    };
    let levels = rules.lists.iter().enumerate().chain([(lists, &rules.values)]);
    levels
        .flat_map(|(level, ids)| {
            ids.iter().map(move |&id| format!("{} {}.", subject(level), own(&table[id]).message()))
        })
        .collect()
}

impl Emitter<'_> {
    fn add_rules(&self, lines: &mut Vec<String>, rules: &Rules, lists: usize) {
        let sentences = sentences(rules, lists, &self.model.checked.rules);
        lines.extend((!sentences.is_empty()).then(String::new));
        lines.extend(sentences.iter().map(|sentence| format!("- {}", markdown::literal(sentence))));
    }

    pub(super) fn item_docs(&self, item: &Item<'_>) -> TokenStream {
        let key = &item.key;
        let summary = match item.origin {
            Origin::Type(_) => None,
            Origin::Arguments => Some(format!("The arguments of `{key}`.")),
            Origin::Output => {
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
        attributes(&lines)
    }

    pub(super) fn field_docs(&self, entity: &Entity) -> TokenStream {
        let schema = self.model.schema();
        let mut lines = described(entity.description.as_deref(), || {
            format!("`{}: {}`", entity.name, schema.spell(entity.ty))
        });
        if let Some(default) = &entity.default {
            lines.extend([
                String::new(),
                format!("The default is {}.", markdown::literal(&default.to_literal(schema))),
            ]);
        }
        self.add_rules(&mut lines, &entity.rules, entity.ty.wrapping.lists());
        attributes(&lines)
    }
}
