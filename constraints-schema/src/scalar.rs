//! Holds a scalar to its rules. One from `types(…)` is first read by its Rust type, so that the rules
//! speak of the value that the program gets.

use constraints_runtime::__private::sibling::{leaf, not_coerced, rule::Length, wording};
use constraints_runtime::__private::v2::{Flow, Reading, Report, Verdict};
use constraints_runtime::{Constraint, Instance, Number, Path, Reason, Violation};

use crate::{Context, Entity, InstanceKind, Reader, RuleId, Value, holds};

/// What a constant breaks as it is written, though a type of `types(…)` may yet change it.
pub const BROKEN_AS_WRITTEN: Constraint = Constraint::Custom("asWritten");

/// Stands for a value that is neither a number nor a string, and so is not what any rule asks for.
pub(crate) const NEITHER: Instance<'_> = Instance::Boolean(false);

#[inline]
pub(crate) fn as_written<'v>(value: &'v Value<'_>) -> Instance<'v> {
    let numeral =
        |text: &str| text.parse::<i128>().map(Number::from).ok().or_else(|| leaf::parse_number(text));
    match value {
        Value::Number(number) => Instance::Number(*number),
        Value::Numeral(text) => numeral(text).map_or(NEITHER, Instance::Number),
        Value::String(text) => Instance::String(text),
        _ => NEITHER,
    }
}

impl Context<'_, '_, '_> {
    /// What the rules of `entity` see of a mapped value. `None` if its Rust type refuses it.
    pub(crate) fn reading<'v>(&self, entity: &Entity, value: &'v Value<'_>) -> Option<Reading<'v>> {
        let reading = match self.schema[entity.ty.named].reader {
            Reader::Mapped(reader) => self.rulebook.read(reader, &self.printer().print(value))?,
            Reader::Coercion | Reader::Faithful | Reader::Unknown => Reading::Held(as_written(value)),
        };
        Some(if entity.is_decimal(self.schema) { reading.decimal() } else { reading })
    }

    pub(crate) fn scalar(
        &self,
        entity: &Entity,
        level: usize,
        value: &Value<'_>,
        report: &mut Report,
    ) -> Flow {
        let ty = &self.schema[entity.ty.named];
        if self.in_secret.get() {
            self.hide_variables(value);
        }
        // Format 1 only asks a mapped type whether it takes the value.
        if let Some(hook) = ty.hook {
            let before = report.found().len();
            self.rulebook.hook(hook, &self.printer().print(value), report)?;
            if report.found().len() != before {
                return Ok(());
            }
        }
        if ty.reader == Reader::Coercion {
            return self.rules(entity, as_written(value), report);
        }
        let Some(reading) = self.reading(entity, value) else {
            return report.add(|| not_coerced(Reason::Mistyped, wording::NOT_OF_ITS_TYPE));
        };
        self.rules_of_reading(entity, level, &reading, report)
    }

    pub(crate) fn rules_of_reading(
        &self,
        entity: &Entity,
        level: usize,
        reading: &Reading<'_>,
        report: &mut Report,
    ) -> Flow {
        let own = entity.wrapping_at(level);
        if reading.presence().is_null() && own.is_some_and(constraints_syntax::ast::Wrapping::is_non_null) {
            return report.add(|| not_coerced(Reason::Null, wording::NOT_NULL));
        }
        if self.schema[entity.ty.named].reader != Reader::Unknown {
            return self.rules(entity, reading.instance(), report);
        }
        let mut broken = Report::default();
        let _ = self.rules(entity, reading.instance(), &mut broken);
        let warning = |found: &Violation| {
            Violation::new(Path::root(), found.message()).with_constraint(BROKEN_AS_WRITTEN)
        };
        broken.found().iter().try_for_each(|found| report.add(|| warning(found)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn rules(&self, entity: &Entity, instance: Instance<'_>, report: &mut Report) -> Flow {
        match (entity.rules.instance, instance) {
            (None, _) => Ok(()),
            (Some(InstanceKind::Number), Instance::Number(number)) if number.is_finite() => {
                self.number_rules(&entity.rules.values, number, report)
            }
            (Some(InstanceKind::Number), _) => report.here().expect_number(instance).map(drop),
            (Some(InstanceKind::String), Instance::String(text)) => {
                self.text_rules(&entity.rules.values, text, report)
            }
            (Some(InstanceKind::String), _) => report.here().expect_text(instance).map(drop),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_rules(&self, ids: &[RuleId], number: Number, report: &mut Report) -> Flow {
        for &id in ids {
            if !holds::for_number(self.test(id), number) {
                // A copy, so that `number` has no address and stays in a register.
                self.require(false, id, &{ number }, report)?;
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text_rules(&self, ids: &[RuleId], text: &str, report: &mut Report) -> Flow {
        let mut length = Length::of(text);
        for &id in ids.iter().take_while(|_| self.budget.spend_on(text)) {
            let matched = || self.rulebook.verdict(id, text, &mut self.budget.backtracking.borrow_mut());
            match holds::for_measured_string(self.test(id), text, &mut length)
                .map_or_else(matched, Verdict::of)
            {
                Verdict::TooCostly => report.here().too_costly()?,
                verdict => self.require(verdict == Verdict::Match, id, &text, report)?,
            }
        }
        Ok(())
    }

    fn hide_variables(&self, value: &Value<'_>) {
        match value {
            Value::Variable(position) => self.variables.all()[*position].in_secret.set(true),
            Value::List(items) => items.iter().for_each(|item| self.hide_variables(item)),
            Value::Object(entries) => entries.iter().for_each(|(_, value)| self.hide_variables(value)),
            _ => {}
        }
    }
}
