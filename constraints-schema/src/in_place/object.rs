//! The walk through an input object.

use constraints_runtime::__private::sibling::wording;
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{Constraint, Segment, Violation};
use constraints_syntax::ast::Wrapping;

use super::{Pass, Slot, Walk};
use crate::{Input, Member, Mismatch, Source, TypeId, TypeRef};

/// An object costs one step of work for this many fields of its type, since each may be looked up.
const LOOKUPS_PER_STEP: usize = 8;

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
        context.budget.spend(input.fields.len() / LOOKUPS_PER_STEP);
        let (mut unmatched, mut required) = (count, input.fields.required());
        for entity in input.fields.iter() {
            if unmatched == 0 && required == 0 {
                break;
            }
            let value = source.get(&entity.name);
            unmatched -= usize::from(value.is_some());
            required -= usize::from(entity.is_required());
            self.field(Slot { entity, level: 0, wrapping: input.wrapping_of(entity) }, value, report)?;
        }
        if unmatched > 0 {
            let mut unknown = source.entries().filter(|(key, _)| input.fields.position(key).is_none());
            unknown.try_for_each(|(key, _)| self.refuse(Mismatch::unknown(key)))?;
        }
        match context.schema[id].hook {
            Some(hook) if self.pass != Pass::Types => self.hook((hook, id), source, found_before, report),
            _ => Ok(()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<'v>(&mut self, slot: Slot<'s>, value: Option<impl Source<'v>>, report: &mut Report) -> Flow {
        let (context, entity, before) = (self.context, slot.entity, self.counts(report));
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
