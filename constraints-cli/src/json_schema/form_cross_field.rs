//! The rules across fields in a form, as far as they come down to "if this is given, then that is required or forbidden".
//!
//! That is what `dependencies` says. zod throws on `if`, and rjsf draws a chooser for `anyOf`. A form has no null.

use constraints_runtime::__private::v2::Relation;
use constraints_runtime::Json;
use constraints_schema::{CrossFieldRule, View};

use super::form_rules::plain;
use super::keywords::Keywords;
use super::{Losses, Record};

/// What is asked of an object once some of its fields are given.
#[derive(Default)]
struct Dependencies<'a> {
    /// Each with its message.
    required: Vec<(&'a str, String)>,
    forbidden: Vec<(&'a str, String)>,
    /// For each further field, what is asked if that is given too.
    further: Vec<(&'a str, Dependencies<'a>)>,
}

impl<'a> Dependencies<'a> {
    fn if_given(&mut self, field: &'a str) -> &mut Self {
        let position = self.further.iter().position(|(known, _)| *known == field).unwrap_or_else(|| {
            self.further.push((field, Self::default()));
            self.further.len() - 1
        });
        &mut self.further[position].1
    }

    fn add(
        &mut self,
        record: &Record<'a>,
        rule: &CrossFieldRule,
        message: impl Fn(&str) -> String,
    ) -> Result<(), &'static str> {
        if !rule.when.is_empty() {
            return Err("a form takes no condition on a value");
        }
        let names: Vec<&str> = rule.fields.iter().map(|&field| record.name(field)).collect();
        let mut here = Dependencies::default();
        for (position, &name) in names.iter().enumerate() {
            match rule.relation {
                Relation::Required => here.required.push((name, message(name))),
                Relation::Forbidden => here.if_given(name).forbidden.push((name, message(name))),
                Relation::AtMostOne if position + 1 == names.len() => {}
                Relation::AtMostOne => {
                    here.if_given(name)
                        .forbidden
                        .extend(names[position + 1..].iter().map(|&later| (later, message(name))));
                }
                Relation::AllOrNone => {
                    let others = names.iter().filter(|&&other| other != name);
                    here.if_given(name).required.extend(others.map(|&other| (other, message(name))));
                }
                Relation::AtLeastOne => return Err("a form would draw a chooser for it"),
                Relation::Same | Relation::Different | Relation::Ascending | Relation::StrictlyAscending => {
                    return Err("JSON Schema cannot compare two fields");
                }
            }
        }
        rule.when_given
            .iter()
            .fold(self, |dependencies, &field| dependencies.if_given(record.name(field)))
            .join(here);
        Ok(())
    }

    fn join(&mut self, other: Self) {
        for (own, more) in [(&mut self.required, other.required), (&mut self.forbidden, other.forbidden)] {
            let new: Vec<_> =
                more.into_iter().filter(|(name, _)| own.iter().all(|(known, _)| known != name)).collect();
            own.extend(new);
        }
        for (field, dependencies) in other.further {
            self.if_given(field).join(dependencies);
        }
    }

    /// Adds all but `properties`.
    fn state(self, keywords: &mut Keywords) {
        if !self.required.is_empty() {
            let known = if let Some(Json::List(known)) = keywords.get("required") { &known[..] } else { &[] };
            let names =
                self.required.iter().map(|(name, _)| Json::from(*name)).filter(|name| !known.contains(name));
            keywords.set("required", known.iter().cloned().chain(names).collect::<Vec<_>>());
            let messages = self.required.into_iter().map(|(name, message)| (name, message.into()));
            keywords.add("errorMessage", Keywords::of("required", Json::Object(messages.collect())));
        }
        if !self.further.is_empty() {
            let further = self
                .further
                .into_iter()
                .map(|(name, dependencies)| (name, dependencies.into_schema().into()));
            keywords.add("dependencies", Json::Object(further.collect()));
        }
    }

    fn into_schema(self) -> Keywords {
        let never = |message: &str| {
            Keywords::of("not", Keywords::default()).and("errorMessage", Keywords::of("not", message))
        };
        // Ajv's strict mode wants each required name among the properties.
        let required = self.required.iter().map(|(name, _)| (*name, Keywords::default().into()));
        let forbidden = self.forbidden.iter().map(|(name, message)| (*name, never(message).into()));
        let mut keywords = Keywords::of("properties", Json::Object(required.chain(forbidden).collect()));
        self.state(&mut keywords);
        keywords
    }
}

pub(super) fn add_rules(keywords: &mut Keywords, record: &Record<'_>, losses: &mut Losses<'_>) {
    let mut dependencies = Dependencies::default();
    for rule in record.cross_field_rules.iter().filter(|rule| rule.view != View::Null) {
        let stated = &losses.outline.rules()[rule.rule];
        if losses.can_state(record, rule)
            && let Err(why) = dependencies.add(record, rule, |other| plain(&stated.message_for(Some(other))))
        {
            losses.add_cross_field_rule(record, rule, why);
        }
    }
    dependencies.state(keywords);
}
