//! `errors:` in both of the draft's forms, and `errorMessage:`.

use std::borrow::Cow;
use std::collections::HashMap;

use constraints_schema::did_you_mean;
use constraints_syntax::ast::{Argument, Name, Value, ValueKind};
use constraints_syntax::{Diagnostic, Span};

use super::{Checker, Written};
use crate::check::catalogue::{Aspect, canonical};

/// The constraints that an entry is for, and its fields.
type Entry<'a> = (Vec<Name<'a>>, &'a [Argument<'a>]);

const ENTRY: &str = "an object such as `{message: \"…\", code: \"…\"}`";

impl Checker<'_> {
    pub(super) fn read_messages(&mut self, argument: &Argument<'_>, written: &mut [Written<'_>]) {
        if argument.name.text == "errorMessage" {
            if let Some(text) = self.text(argument).filter(|text| !text.is_empty()) {
                for written in written {
                    written.rule.message = vec![text.clone()].into();
                }
            }
            return;
        }
        let is_keyed = |fields: &[Argument<'_>]| {
            !fields.iter().any(|field| ["constraints", "message", "code"].contains(&field.name.text))
        };
        let (entries, keys): (Vec<Entry<'_>>, &[&str]) = match &argument.value.kind {
            ValueKind::Object(fields) if is_keyed(fields) => (
                fields
                    .iter()
                    .filter_map(|field| Some((vec![field.name], self.fields(field.name.text, &field.value)?)))
                    .collect(),
                &["message", "code"],
            ),
            _ => (
                argument.value.items().iter().filter_map(|item| self.listed_entry(item)).collect(),
                &["constraints", "message", "code"],
            ),
        };
        let mut covered = HashMap::new();
        for (names, fields) in entries {
            let field = |name: &str| {
                fields
                    .iter()
                    .find(|field| field.name.text == name && !matches!(field.value.kind, ValueKind::Null))
            };
            self.check_keys(fields, keys);
            let message = field("message").and_then(|field| self.template(field, written));
            let code = field("code").and_then(|field| self.text(field));
            for name in names {
                let Some(target) =
                    written.iter_mut().find(|written| canonical(written.name.text) == canonical(name.text))
                else {
                    let hint = did_you_mean(name.text, written.iter().map(|written| written.name.text));
                    let error = Diagnostic::error(
                        name.span,
                        format!("`errors` names `{}`, which this directive does not have", name.text),
                    );
                    self.report(Diagnostic { hint, ..error });
                    continue;
                };
                if let Some(first) = covered.insert(canonical(name.text), name.span) {
                    self.clash(&format!("the error for `{}`", name.text), name.span, first);
                }
                (target.rule.message, target.rule.code) =
                    (message.clone().unwrap_or_default().into(), code.clone());
            }
        }
    }

    fn fields<'v>(&mut self, name: &str, value: &'v Value<'v>) -> Option<&'v [Argument<'v>]> {
        let ValueKind::Object(fields) = &value.kind else {
            self.mistyped(name, value, ENTRY);
            return None;
        };
        Some(fields)
    }

    fn listed_entry<'v>(&mut self, item: &'v Value<'v>) -> Option<Entry<'v>> {
        let fields = self.fields("errors", item)?;
        let listed = fields
            .iter()
            .find(|field| field.name.text == "constraints")
            .map_or(&[][..], |field| field.value.items());
        if listed.is_empty() {
            self.error(
                item.span,
                "this entry of `errors` names no constraint".into(),
                "add `constraints: [min, max]`, with those that it is for",
            );
        }
        let names = listed.iter().filter_map(|value| {
            let text = match value.kind {
                ValueKind::Enum(text) => Some(text),
                ValueKind::String(text) => {
                    if let Cow::Borrowed(text) = text.value() {
                        Some(text)
                    } else {
                        None
                    }
                }
                _ => None,
            };
            if text.is_none() {
                self.mistyped("constraints", value, "the names of constraints, such as `[min, max]`");
            }
            Some(Name { text: text?, span: value.span })
        });
        Some((names.collect(), fields))
    }

    fn check_keys(&mut self, fields: &[Argument<'_>], keys: &[&str]) {
        let mut seen = HashMap::new();
        for name in fields.iter().map(|field| field.name) {
            if !keys.contains(&name.text) {
                let error = Diagnostic::error(
                    name.span,
                    format!("an entry of `errors` has no field `{}`", name.text),
                );
                self.report(Diagnostic { hint: did_you_mean(name.text, keys.iter().copied()), ..error });
            } else if let Some(first) = seen.insert(name.text, name.span) {
                self.clash(&format!("`{}`", name.text), name.span, first);
            }
        }
    }

    /// Fills in the limits, and splits the message where the value goes.
    fn template(&mut self, field: &Argument<'_>, written: &[Written<'_>]) -> Option<Vec<Cow<'static, str>>> {
        let text = self.text(field)?;
        let mut pieces = text.split("${");
        let mut parts = vec![pieces.next()?.to_owned()];
        for piece in pieces {
            let Some((name, after)) = piece.split_once('}') else {
                self.error(
                    field.value.span,
                    "a placeholder is not closed".into(),
                    "end it with `}`, as in `${value}`",
                );
                return None;
            };
            match written.iter().find(|written| canonical(written.name.text) == canonical(name)) {
                Some(written) => {
                    *parts.last_mut()? +=
                        &written.rule.test.limit().map_or("true".into(), |limit| limit.to_string());
                }
                None if name == "value"
                    && written.iter().all(|written| matches!(written.aspect, Aspect::Value(_))) =>
                {
                    parts.push(String::new());
                }
                None => self.unknown_placeholder(name, field.value.span, written),
            }
            *parts.last_mut()? += after;
        }
        Some(parts.into_iter().map(Cow::Owned).collect())
    }

    fn unknown_placeholder(&mut self, name: &str, span: Span, written: &[Written<'_>]) {
        let hint = if name == "value" && written.iter().any(|written| written.aspect == Aspect::Fields) {
            Some("a message across fields never holds a value that was sent".into())
        } else if name == "value" {
            Some("a message can quote a number or a string, and not a list".into())
        } else {
            did_you_mean(name, written.iter().map(|written| written.name.text).chain(["value"]))
        };
        self.report(Diagnostic {
            hint,
            ..Diagnostic::error(span, format!("this message cannot use the placeholder `${{{name}}}`"))
        });
    }
}
