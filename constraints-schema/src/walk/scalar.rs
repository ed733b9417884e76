//! The walk's end at a scalar or an enum. One from `types(…)` is first read by its Rust type, so that the rules speak
//! of the value that the program gets.

use constraints_runtime::__private::sibling::{not_coerced, wording};
use constraints_runtime::__private::v2::{Flow, Reading, Report};
use constraints_runtime::Reason;

use super::{Extent, Slot, Walk};
use crate::{Context, Entity, Fault, Raw, Reader, Source, leaf};

impl Context<'_, '_, '_> {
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
        let (ty, faults_before) = (&self.context.schema[slot.entity.ty.named], self.found.faults.len());
        let coerced = match leaf::coerce::<S>(ty, raw) {
            Ok(coerced) => coerced,
            Err(fault) => return self.refuse(fault),
        };
        if matches!(coerced, Reading::Present) && self.inside_json(source, ty.reader, report).is_err() {
            return if self.context.budget.is_exhausted() { self.give_up() } else { Ok(()) };
        }
        if self.extent == Extent::Types {
            return Ok(());
        }
        self.representation(slot.entity, source, report)?;
        if ty.composite().is_some() {
            return Ok(());
        }
        self.ask_format_1(slot.entity, source)?;
        if self.found.faults.len() > faults_before {
            return Ok(());
        }
        match self.context.reading(slot.entity, source, coerced) {
            Some(reading) => self.rules_of_reading(slot, &reading, report),
            None => self.refuse(Fault::mistyped(wording::NOT_OF_ITS_TYPE)),
        }
    }

    /// Code of format 1 has no readers. It has a hook on a mapped scalar, which says whether the type takes a value.
    fn ask_format_1<'v>(&mut self, entity: &Entity, source: impl Source<'v>) -> Flow {
        let Some(hook) = self.context.schema[entity.ty.named].hook else { return Ok(()) };
        let Some(json) = self.context.json_of(entity, source) else { return Ok(()) };
        let mut refusals = Report::default();
        let _ = self.context.rulebook.hook(hook, &json, &mut refusals);
        refusals.found().iter().try_for_each(|found| self.refuse(found.clone().into()))
    }

    fn rules_of_reading(&mut self, slot: Slot<'s>, reading: &Reading<'_>, report: &mut Report) -> Flow {
        let rules =
            |walk: &mut Self, report: &mut Report| walk.rules(slot.entity, reading.instance(), report);
        if !self.checks_rules() {
            Ok(())
        } else if reading.presence().is_null() && slot.wrapping.is_non_null() {
            self.after_rules(&report.add(|| not_coerced(Reason::Null, wording::NOT_NULL)))
        } else if self.context.schema[slot.entity.ty.named].reader == Reader::Unknown {
            self.as_written(rules)
        } else {
            rules(self, report)
        }
    }
}
