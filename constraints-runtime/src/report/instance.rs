//! The checks that a value is of its GraphQL type, where its Rust type does not settle that. Each
//! then hands the value to the rules.

use super::{Flow, Goal, Report};
use crate::decimal::Decimal;
use crate::presence::Presence;
use crate::short_text::ShortText;
use crate::{Constraint, Instance, Json, Number, Scalar, Segment, Violation};

impl<G: Goal> Report<G> {
    #[inline]
    fn mistyped(&mut self, message: &'static str) -> Flow {
        self.add(|| Violation::fault(Constraint::Type, message))
    }

    #[inline]
    pub fn required(&mut self, presence: Presence) -> Flow {
        if presence == Presence::Absent { self.mistyped("is required") } else { self.not_null(presence) }
    }

    #[inline]
    pub fn not_null(&mut self, presence: Presence) -> Flow {
        if presence == Presence::Null { self.mistyped("must not be null") } else { Ok(()) }
    }

    /// For a struct that stands for a `@oneOf` input.
    pub fn one_field(&mut self, fields: &[Presence]) -> Flow {
        let mut given = fields.iter().filter(|&&presence| presence != Presence::Absent);
        match (given.next(), given.next()) {
            (Some(Presence::Value), None) => Ok(()),
            _ => self.mistyped("must have exactly one field, which is not null"),
        }
    }

    #[inline]
    pub fn string(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, &str) -> Flow) -> Flow {
        match instance {
            Instance::Absent | Instance::Null => Ok(()),
            Instance::String(text) => rules(self, text),
            _ => self.mistyped("must be a string"),
        }
    }

    #[inline]
    pub fn id(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, &str) -> Flow) -> Flow {
        let Instance::Number(number) = instance else { return self.string(instance, rules) };
        match number.to_integer().and_then(ShortText::of) {
            Some(digits) => rules(self, digits.as_str()),
            None => self.mistyped("must be a string or an integer"),
        }
    }

    #[inline]
    pub fn boolean(&mut self, instance: Instance<'_>) -> Flow {
        match instance {
            Instance::Absent | Instance::Null | Instance::Boolean(_) => Ok(()),
            _ => self.mistyped("must be a boolean"),
        }
    }

    pub fn enum_value(&mut self, instance: Instance<'_>, values: &[&str]) -> Flow {
        self.string(instance, |report, text| {
            if values.contains(&text) { Ok(()) } else { report.mistyped("must be a value of its enum") }
        })
    }

    #[inline]
    pub fn number(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, Number) -> Flow) -> Flow {
        match instance {
            Instance::Absent | Instance::Null => Ok(()),
            Instance::Number(number) if number.is_finite() => rules(self, number),
            _ => self.mistyped("must be a finite number"),
        }
    }

    /// As [`Self::number`], for a type that may write its number as a string, as decimal types do.
    #[inline]
    pub fn decimal(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, Number) -> Flow) -> Flow {
        let parsed = match instance {
            Instance::String(text) => Decimal::parse(text).map(Number::of_decimal),
            _ => None,
        };
        self.number(parsed.map_or(instance, Instance::Number), rules)
    }

    /// As [`Self::number`], for an `Int` held in an integer that may be wider. A broken rule says
    /// more than the range does, so the range speaks only if no rule did.
    #[inline]
    pub fn int(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, Number) -> Flow) -> Flow {
        self.number(instance, |report, number| {
            let before = report.found.len();
            rules(report, number)?;
            let fits = number.to_integer().is_some_and(|integer| i32::try_from(integer).is_ok());
            if fits || report.found.len() != before {
                Ok(())
            } else {
                report.mistyped("must be a 32-bit integer")
            }
        })
    }

    pub fn non_null_json(&mut self, instance: Instance<'_>) -> Flow {
        if matches!(instance, Instance::Null) { self.not_null(Presence::Null) } else { self.json(instance) }
    }

    /// For a scalar that holds any JSON value.
    pub fn json(&mut self, instance: Instance<'_>) -> Flow {
        match instance {
            Instance::Number(_) => self.number(instance, |_, _| Ok(())),
            Instance::Json(Json::List(items)) => {
                self.items(items, |report, item| report.json(item.instance()))
            }
            Instance::Json(Json::Object(object)) => self.nested(|report| {
                object.entries().try_for_each(|(key, value)| {
                    let segment = || Segment::Field(alloc::string::String::from(key).into());
                    report.within(segment, |report| report.json(value.instance()))
                })
            }),
            _ => Ok(()),
        }
    }
}
