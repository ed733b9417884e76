//! One constraint's argument, read into its test.

use std::borrow::Cow;

use constraints_runtime::__private::sibling::leaf::parse_number;
use constraints_runtime::__private::v2::Test;
use constraints_runtime::Number;
use constraints_schema::embed::FORMATS;
use constraints_schema::{InstanceKind, ScalarKind, closest};
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{Argument, Value, ValueKind};

use super::Checker;
use super::divisor::{MAX_DIGITS, divisor};
use super::misread::misread;
use crate::check::catalogue::{Aspect, Family, Takes, canonical, unknown_argument};

impl Checker<'_> {
    /// The arguments of one of our directives that are not null. An unknown or repeated one is an error.
    pub(super) fn given_arguments<'g, 'v>(
        &mut self,
        family: Family,
        arguments: &'g [Argument<'v>],
    ) -> Vec<(&'g Argument<'v>, Takes, Aspect)> {
        let mut known: Vec<(&Argument<'_>, Takes, Aspect)> = Vec::new();
        for argument @ Argument { name, .. } in arguments {
            let Some((takes, aspect)) = family.argument(name.text) else {
                self.report(unknown_argument(family, *name));
                continue;
            };
            match known.iter().find(|(first, ..)| canonical(first.name.text) == canonical(name.text)) {
                Some((first, ..)) => {
                    let error =
                        Diagnostic::error(name.span, format!("`{}` is given twice", canonical(name.text)));
                    self.report(error.related(first.name.span, "first given here"));
                }
                None => known.push((argument, takes, aspect)),
            }
        }
        known.retain(|(argument, ..)| !matches!(argument.value.kind, ValueKind::Null));
        known
    }

    /// `None` if the argument has an error, or asks for nothing.
    pub(super) fn test(
        &mut self,
        argument: &Argument<'_>,
        takes: Takes,
        aspect: Aspect,
        scalar: Option<&ScalarKind>,
    ) -> Option<Test> {
        let (name, value) = (argument.name.text, &argument.value);
        let is_number = aspect == Aspect::Value(InstanceKind::Number);
        Some(match takes {
            Takes::Number(test) => test(self.number(name, value, scalar)?),
            Takes::Count(test) => test(self.count(argument)?),
            Takes::Text(test) => test(self.text(argument)?),
            Takes::Divisor => self.multiple_of(value)?,
            Takes::Pattern => self.regex(argument)?,
            Takes::Format => self.format(argument)?,
            Takes::Choice if is_number => Test::EqualsNumber(self.number(name, value, scalar)?),
            Takes::Choice => Test::EqualsString(self.text(argument)?),
            Takes::Choices if is_number => {
                Test::OneOfNumbers(each(value, |item| self.number(name, item, scalar))?)
            }
            Takes::Choices => Test::OneOfStrings(each(value, |item| self.string(name, item))?),
            Takes::Flag(test) => return self.is_on(argument).then(test),
            Takes::Fields(..)
            | Takes::NotNull
            | Takes::NullIsGiven
            | Takes::WhenGiven
            | Takes::When
            | Takes::InnerList
            | Takes::Messages
            | Takes::Ignored => return None,
        })
    }

    pub(super) fn is_on(&mut self, Argument { name, value }: &Argument<'_>) -> bool {
        let ValueKind::Boolean(is_on) = value.kind else {
            self.mistyped(name.text, value, "`true` or `false`");
            return false;
        };
        is_on
    }

    pub(super) fn mistyped(&mut self, name: &str, value: &Value<'_>, wanted: &str) {
        let hint = match value.kind {
            ValueKind::String(text) if parse_number(&text.value()).is_some() => {
                Some("write it without quotes".into())
            }
            ValueKind::Enum(_) | ValueKind::Int(_) if wanted == "a string" => {
                Some("put it in double quotes".into())
            }
            _ => None,
        };
        self.report(Diagnostic { hint, ..Diagnostic::error(value.span, format!("`{name}` takes {wanted}")) });
    }

    fn number(&mut self, name: &str, value: &Value<'_>, scalar: Option<&ScalarKind>) -> Option<Number> {
        let (ValueKind::Int(text) | ValueKind::Float(text)) = value.kind else {
            self.mistyped(name, value, "a number");
            return None;
        };
        let Some(number) = parse_number(text) else {
            self.error(
                value.span,
                format!("the value of `{name}` is too large for a float"),
                "the largest is about 1.8e308",
            );
            return None;
        };
        // A `Float` is rounded as it is read, so its limit must be rounded alike.
        let number = if scalar == Some(&ScalarKind::Float) { Number::from(number.to_f64()) } else { number };
        Some(number.as_i64().map_or(number, Number::from))
    }

    fn multiple_of(&mut self, value: &Value<'_>) -> Option<Test> {
        let number = self.number("multipleOf", value, None)?;
        let (ValueKind::Int(digits) | ValueKind::Float(digits)) = value.kind else { return None };
        let problem = match divisor(digits) {
            _ if number <= Number::from(0) => "must be greater than 0".into(),
            Some(divisor) => return Some(Test::MultipleOf(number, divisor)),
            None => format!("has more than {MAX_DIGITS} digits, which is the limit"),
        };
        self.report(Diagnostic::error(value.span, format!("`multipleOf` {problem}")));
        None
    }

    fn count(&mut self, Argument { name, value }: &Argument<'_>) -> Option<u64> {
        let count = if let ValueKind::Int(digits) = value.kind { digits.parse::<i64>().ok() } else { None };
        let count = count.and_then(|count| u64::try_from(count).ok());
        if count.is_none() {
            self.mistyped(name.text, value, "an integer from 0 to 2^63 - 1");
        }
        count
    }

    pub(super) fn text(&mut self, argument: &Argument<'_>) -> Option<Cow<'static, str>> {
        self.string(argument.name.text, &argument.value)
    }

    fn string(&mut self, name: &str, value: &Value<'_>) -> Option<Cow<'static, str>> {
        let ValueKind::String(text) = value.kind else {
            self.mistyped(name, value, "a string");
            return None;
        };
        Some(text.value().into_owned().into())
    }

    fn regex(&mut self, argument: &Argument<'_>) -> Option<Test> {
        let (source, span) = (self.text(argument)?, argument.value.span);
        match self.rules.compile(&source).map(|pattern| pattern.plain_escape).map_err(String::clone) {
            Err(reason) => {
                let hint = "patterns are JavaScript's (ECMA-262), with no slashes or flags";
                self.error(span, format!("this pattern cannot be used: {reason}"), hint);
                return None;
            }
            Ok(plain_escape) => {
                let doubt = misread(&source, self.sources.text(span), plain_escape);
                self.diagnostics
                    .extend(doubt.map(|(message, hint)| Diagnostic::lost_rule(span, message).hint(hint)));
            }
        }
        Some(Test::Regex(source))
    }

    fn format(&mut self, argument: &Argument<'_>) -> Option<Test> {
        let name = self.text(argument)?;
        if self.settings.formats.contains(&*name) {
            return Some(Test::CustomFormat(name));
        }
        let built_in = FORMATS.iter().copied().find(|format| format.name() == name);
        if built_in.is_none() {
            let known: Vec<&str> = FORMATS
                .iter()
                .map(|format| format.name())
                .chain(self.settings.formats.iter().map(String::as_str))
                .collect();
            let hint = match closest(&name, known.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "use one of `{}`, or give it a function with the `formats` option",
                    known.join("`, `")
                ),
            };
            self.error(argument.value.span, format!("unknown format `{name}`"), hint);
        }
        built_in.map(Test::Format)
    }
}

/// Reads every item, so that each error is reported.
fn each<T: Clone>(value: &Value<'_>, read: impl FnMut(&Value<'_>) -> Option<T>) -> Option<Cow<'static, [T]>> {
    let read: Vec<Option<T>> = value.items().iter().map(read).collect();
    read.into_iter().collect::<Option<Vec<T>>>().map(Cow::Owned)
}
