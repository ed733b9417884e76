//! The walk through an input object.

use constraints_runtime::__private::sibling::{Stop, wording};
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{Constraint, Segment, Violation};
use constraints_syntax::ast::Wrapping;

use super::{Pass, Slot, Walk};
use crate::{Entity, Input, Member, Mismatch, Source, TypeId, TypeRef};

/// An object costs one step of work for this many fields of its type, since each may be looked up.
const LOOKUPS_PER_STEP: usize = 8;

/// Up to this many fields, one pass over an object is quicker than a lookup of each.
const FEW_FIELDS: usize = 12;

impl<'s> Walk<'_, '_, 's, '_> {
    /// `given` is the object, and the number of its entries.
    #[inline(never)]
    pub(super) fn object<'v>(
        &mut self,
        ty: (TypeId, &'s Input),
        given: (impl Source<'v>, usize),
        report: &mut Report,
    ) -> Flow {
        self.nested(report, |walk, report| walk.fields(ty, given, report))
    }

    /// Takes the fields in the schema's order, so that what is found needs no sorting.
    #[inline]
    fn fields<'v, S: Source<'v>>(
        &mut self,
        (id, input): (TypeId, &'s Input),
        (source, count): (S, usize),
        report: &mut Report,
    ) -> Flow {
        let (context, found_before) = (self.context, report.found().len());
        if input.one_of && count != 1 {
            return self.refuse(Mismatch::new(wording::ONE_FIELD));
        }
        let known = if input.fields.len() <= FEW_FIELDS {
            self.few_fields(input, source, report)?
        } else {
            self.many_fields(input, (source, count), report)?
        };
        if known < count {
            let mut unknown = source.entries().filter(|(key, _)| input.fields.position(key).is_none());
            unknown.try_for_each(|(key, _)| self.refuse(Mismatch::unknown(key)))?;
        }
        match context.schema[id].hook {
            Some(hook) if self.pass != Pass::Types => self.hook((hook, id), source, found_before, report),
            _ => Ok(()),
        }
    }

    /// Gives the number of entries that are fields.
    #[inline]
    fn few_fields<'v>(
        &mut self,
        input: &'s Input,
        source: impl Source<'v>,
        report: &mut Report,
    ) -> Result<usize, Stop> {
        let (mut given, mut known) = ([None; FEW_FIELDS], 0);
        for (key, value) in source.entries() {
            if let Some(position) = input.fields.position(key) {
                given[position] = Some(value);
                known += 1;
            }
        }
        for (entity, &value) in input.fields.iter().zip(&given) {
            self.field((input, entity), value, report)?;
        }
        Ok(known)
    }

    /// As `few_fields`, by a lookup of each field, until there is nothing left to find.
    #[inline(never)]
    fn many_fields<'v>(
        &mut self,
        input: &'s Input,
        (source, count): (impl Source<'v>, usize),
        report: &mut Report,
    ) -> Result<usize, Stop> {
        self.context.budget.spend(input.fields.len() / LOOKUPS_PER_STEP);
        let (mut known, mut required) = (0, input.fields.required());
        for entity in input.fields.iter() {
            if known == count && required == 0 {
                break;
            }
            let value = source.get(&entity.name);
            known += usize::from(value.is_some());
            required -= usize::from(entity.is_required());
            self.field((input, entity), value, report)?;
        }
        Ok(known)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<'v>(
        &mut self,
        (input, entity): (&Input, &'s Entity),
        value: Option<impl Source<'v>>,
        report: &mut Report,
    ) -> Flow {
        let (context, before) = (self.context, self.counts(report));
        let slot = Slot { entity, level: 0, wrapping: input.wrapping_of(entity) };
        let flow = match value {
            Some(value) if entity.secret => {
                context.inside(entity, report, |report| self.any_value(slot, value, report))
            }
            Some(value) => self.value(slot, value, report),
            None if entity.is_required() => self.refuse(Mismatch::missing()),
            None => Ok(()),
        };
        if self.counts(report) != before {
            self.faults[before.faults..].iter_mut().for_each(|fault| fault.put_in_entity(entity));
            report.put_inside(before.violations, || Segment::Field(entity.name.clone().into()));
        }
        flow
    }

    /// Runs the rules of an input that are written in Rust. They need a Rust value, and so one of the right type.
    #[inline(never)]
    fn hook<'v>(
        &mut self,
        (hook, named): (usize, TypeId),
        source: impl Source<'v>,
        found_before: usize,
        report: &mut Report,
    ) -> Flow {
        let found = report.found()[found_before..].iter();
        if found.map(Violation::constraint).any(|found| matches!(found, Constraint::Type | Constraint::Depth))
        {
            return Ok(());
        }
        let context = self.context;
        match context.coerce(source, TypeRef { named, wrapping: Wrapping::default() }) {
            Ok(value) => {
                self.after_rules(context.rulebook.hook(hook, &context.printer().print(&value), report))
            }
            Err(fault) => self.refuse(fault),
        }
    }
}
