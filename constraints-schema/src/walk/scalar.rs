//! The walk's end at a scalar or an enum. One from `types(…)` is first read by its Rust type, so that the rules speak
//! of the value that the program gets.

use constraints_runtime::__private::sibling::{Stop, not_coerced, of_key, too_deep, wording};
use constraints_runtime::__private::v2::{Flow, Reading, Report, Verdict};
use constraints_runtime::{Constraint, Instance, Reason, Segment, Violation};

use super::{Pass, Slot, Walk};
use crate::{
    Context, Entity, Fault, InstanceKind, Kind, Raw, Reader, RuleId, ScalarKind, Source, Subject, Type, leaf,
};

/// What a constant breaks as it is written, though a type of `types(…)` may yet change it.
pub const BROKEN_AS_WRITTEN: Constraint = Constraint::Custom("asWritten");

/// The kind of a scalar whose values no Rust code has to see.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_kind(ty: &Type) -> Option<&ScalarKind> {
    match &ty.kind {
        Kind::Scalar(kind, _) if ty.reader == Reader::Coercion && ty.hook.is_none() => Some(kind),
        _ => None,
    }
}

impl Context<'_, '_, '_> {
    /// The text of `source`, if that is plainly of the type `ty`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain_text<'v>(&self, ty: &Type, source: impl Source<'v>) -> Option<Instance<'v>> {
        let text = source.as_text()?;
        let is_text = matches!(plain_kind(ty)?, ScalarKind::String | ScalarKind::Email | ScalarKind::Id);
        (is_text && self.budget.spend_on(text)).then_some(Instance::String(text))
    }

    /// The number in `source`, if that is plainly of the type `ty`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(
        clippy::cast_possible_truncation,
        clippy::float_cmp,
        reason = "the cast is checked by its way back"
    )]
    pub(super) fn plain_number<'v>(&self, ty: &Type, source: impl Source<'v>) -> Option<Instance<'v>> {
        let float = source.as_float()?;
        let number = match (plain_kind(ty)?, float as i32) {
            (ScalarKind::Int(range), integer)
                if f64::from(integer) == float && range.contains(&integer.into()) =>
            {
                f64::from(integer)
            }
            (ScalarKind::Float, _) => float,
            _ => return None,
        };
        self.budget.spend(1).then_some(Instance::Number(number.into()))
    }

    /// The JSON that Rust code is given for a scalar.
    fn json_of<'v>(&self, entity: &Entity, source: impl Source<'v>) -> Option<String> {
        Some(self.copy_named(source, self.read(source)?, entity.ty.named)?.to_json(self.schema))
    }

    /// What the rules of `entity` see of a scalar that was `coerced`. `None` if its Rust type refuses it.
    pub(super) fn reading<'v>(
        &self,
        entity: &Entity,
        source: impl Source<'v>,
        coerced: Reading<'v>,
    ) -> Option<Reading<'v>> {
        let reading = match self.schema[entity.ty.named].reader {
            Reader::Coercion => return Some(coerced),
            Reader::Mapped(reader) => self.rulebook.read(reader, &self.json_of(entity, source)?)?,
            Reader::Faithful | Reader::Unknown => coerced,
        };
        Some(if entity.is_decimal(self.schema) { reading.decimal() } else { reading })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&self, ids: &[RuleId], mut subject: Subject<'_>, report: &mut Report) -> Flow {
        for &id in ids {
            if matches!(subject, Subject::Text(text, _) if !self.budget.spend_on(text)) {
                return Err(Stop);
            }
            match (subject.verdict(self.test(id), (self.rulebook, id), &self.budget.backtracking), &subject) {
                (Verdict::Match, _) => {}
                (Verdict::TooCostly, _) => report.here().too_costly()?,
                // Copies, so that the subject has no address and stays in registers.
                (Verdict::NoMatch, &Subject::Number(number)) => self.refuse(id, &{ number }, report)?,
                (Verdict::NoMatch, &Subject::Text(text, _)) => self.refuse(id, &{ text }, report)?,
                (Verdict::NoMatch, Subject::List(..)) => self.refuse(id, &"", report)?,
            }
        }
        Ok(())
    }

    #[cold]
    fn refuse(&self, id: RuleId, value: &dyn std::fmt::Display, report: &mut Report) -> Flow {
        self.rulebook.refuse(id, (!report.is_in_secret()).then_some(value), report)
    }
}

impl<'s> Walk<'_, '_, 's, '_> {
    /// A scalar or an enum, or whatever stands in the place of an input and is no object.
    pub(super) fn leaf<'v, S: Source<'v>>(
        &mut self,
        slot: Slot<'s>,
        source: S,
        raw: Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, entity) = (self.context, slot.entity);
        let (ty, is_object) = (&context.schema[entity.ty.named], matches!(raw, Raw::Object(_)));
        let faults_before = self.faults.found().len();
        let coerced = match leaf::coerce::<S>(ty, raw) {
            Ok(coerced) => coerced,
            Err(fault) => return self.refuse(fault),
        };
        if matches!(coerced, Reading::Present) && self.inside_json(source, ty.reader, report).is_err() {
            return if context.budget.is_exhausted() { self.give_up() } else { Ok(()) };
        }
        if self.pass == Pass::Types {
            return Ok(());
        }
        if is_object && self.checks_rules && context.is_representation(entity.ty.named) {
            self.nested(report, |walk, report| walk.representation(entity, source, report))?;
        }
        if ty.composite().is_some() {
            return Ok(());
        }
        // Only format 1 has a hook on a scalar, which asks a mapped type whether it takes the value.
        if let Some((hook, json)) = ty.hook.and_then(|hook| Some((hook, context.json_of(entity, source)?))) {
            let mut refusals = Report::default();
            let _ = context.rulebook.hook(hook, &json, &mut refusals);
            refusals
                .found()
                .iter()
                .try_for_each(|found| self.refuse(Fault { violation: found.clone(), hint: None }))?;
        }
        match context.reading(entity, source, coerced) {
            _ if self.faults.found().len() > faults_before => Ok(()),
            None => self.refuse(Fault::mistyped(wording::NOT_OF_ITS_TYPE)),
            Some(_) if !self.checks_rules => Ok(()),
            Some(reading) if reading.presence().is_null() && slot.wrapping.is_non_null() => {
                self.after_rules(&report.add(|| not_coerced(Reason::Null, wording::NOT_NULL)))
            }
            Some(reading) if ty.reader == Reader::Unknown => {
                self.as_written(report, |walk, report| walk.rules(entity, reading.instance(), report))
            }
            Some(reading) => self.rules(entity, reading.instance(), report),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rules(&mut self, entity: &Entity, instance: Instance<'_>, report: &mut Report) -> Flow {
        let (context, ids) = (self.context, &entity.rules.values);
        let flow = match (entity.rules.instance.filter(|_| self.checks_rules), instance) {
            (None, _) => return Ok(()),
            (Some(InstanceKind::Number), Instance::Number(number)) if number.is_finite() => {
                context.run(ids, Subject::Number(number), report)
            }
            (Some(InstanceKind::String), Instance::String(text)) => {
                context.run(ids, Subject::of_text(text), report)
            }
            (Some(InstanceKind::Number), _) => report.here().expect_number(instance).map(drop),
            (Some(InstanceKind::String), _) => report.here().expect_text(instance).map(drop),
        };
        self.after_rules(&flow)
    }

    /// Runs `check` on a constant that a Rust type may yet change, so that what it finds is only a warning.
    pub(super) fn as_written(
        &mut self,
        report: &mut Report,
        check: impl FnOnce(&mut Self, &mut Report) -> Flow,
    ) -> Flow {
        let mut broken = Report::default();
        check(self, &mut broken)?;
        let warning = |found: &Violation| {
            Violation::new(found.path().clone(), found.message()).with_constraint(BROKEN_AS_WRITTEN)
        };
        broken.found().iter().try_for_each(|found| report.add(|| warning(found)))
    }

    /// Checks the inside of a scalar that takes any JSON. As in generated types, it ends at the first fault.
    fn inside_json<'v, S: Source<'v>>(&mut self, source: S, reader: Reader, report: &mut Report) -> Flow {
        let fault = match self.context.read(source).ok_or(Stop)? {
            Raw::List | Raw::Object(_) if self.room == 0 => Fault { violation: too_deep(), hint: None },
            Raw::Object(_) if repeated_key(source).is_some() => Fault::mistyped(wording::NO_REPEATED_KEY)
                .with_hint(repeated_key(source).map(|key| format!("`{key}` is given twice"))),
            raw @ (Raw::List | Raw::Object(_)) => {
                self.room -= 1;
                let flow = self.json_parts(source, reader, report);
                self.room += 1;
                self.shows_key |= flow.is_err() && matches!(raw, Raw::Object(_));
                return flow;
            }
            Raw::Variable(name) => return self.variable_in_json(name, report),
            raw => match leaf::json(raw, reader) {
                Ok(_) => return Ok(()),
                Err(fault) => fault,
            },
        };
        self.refuse(fault).and(Err(Stop))
    }

    /// Keys inside a secret are a part of it, so a path there ends at the scalar.
    fn json_parts<'v, S: Source<'v>>(&mut self, source: S, reader: Reader, report: &mut Report) -> Flow {
        let mut part = |segment: &dyn Fn() -> Segment, part: S| {
            if report.is_in_secret() {
                return self.inside_json(part, reader, report);
            }
            self.within(segment, report, |walk, report| walk.inside_json(part, reader, report))
        };
        source.items().enumerate().try_for_each(|(index, item)| part(&|| Segment::Index(index), item))?;
        source.entries().try_for_each(|(key, value)| part(&|| Segment::Field(of_key(key).into()), value))
    }
}

fn repeated_key<'v, S: Source<'v>>(object: S) -> Option<&'v str> {
    let mut keys: Vec<&str> = object.entries().take_while(|_| S::MAY_REPEAT).map(|(key, _)| key).collect();
    keys.sort_unstable();
    keys.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}
