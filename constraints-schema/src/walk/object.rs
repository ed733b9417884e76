//! The walk through an input object, or through the arguments of a field.

use constraints_runtime::__private::sibling::{moved, of_key, wording};
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{Constraint, Reason, Segment, Violation};

use super::{Slot, Walk};
use crate::members::candidates;
use crate::value::Copied;
use crate::{
    CrossFieldRule, Entity, Entries, Fault, Input, Member, Members, Source, Type, Value, did_you_mean,
};

/// An object costs one step of work for this many names that are compared.
const LOOKUPS_PER_STEP: usize = 8;

/// The steps that it takes to look for `names` among `given`.
#[inline]
pub(super) fn cost_of_lookups<'v, E: Entries<'v>>(names: usize, given: usize) -> usize {
    names / LOOKUPS_PER_STEP * if E::MAY_REPEAT { 1 + given / LOOKUPS_PER_STEP } else { 1 }
}

/// An input, or the arguments of a field or a directive.
#[derive(Clone, Copy)]
pub(crate) struct Record<'s> {
    pub fields: &'s Members<Entity>,
    pub cross_field_rules: &'s [CrossFieldRule],
    pub hook: Option<usize>,
    pub role: Role<'s>,
}

/// What a [`Record`] is, where that changes how its fields are checked.
#[derive(Clone, Copy)]
pub(crate) enum Role<'s> {
    Ordinary,
    OneOf,
    /// The arguments of an object type's field, which were coerced as those of its interface. One that the object
    /// type requires may be left out, since the interface then has a default.
    Implemented,
    /// The same, with the defaults of these arguments of the interface in the place of its own.
    WithDefaultsOf(&'s Members<Entity>),
}

impl<'s> Record<'s> {
    #[inline]
    fn slot(self, entity: &'s Entity) -> Slot<'s> {
        match self.role {
            Role::Ordinary => Slot::of(entity),
            Role::OneOf => Slot { wrapping: entity.ty.wrapping.non_null(), ..Slot::of(entity) },
            Role::Implemented | Role::WithDefaultsOf(_) => Slot { has_default: true, ..Slot::of(entity) },
        }
    }

    fn interface_default(self, field: &Entity) -> Option<&'s Value> {
        let Role::WithDefaultsOf(interface) = self.role else { return None };
        interface.named(&field.name)?.default.as_ref()
    }

    pub(super) fn default_at(self, position: usize) -> Option<&'s Value> {
        let field = &self.fields[position];
        self.interface_default(field).or(field.default.as_ref())
    }
}

impl<'s> Walk<'_, '_, 's, '_> {
    /// `count` is the number of the object's entries.
    #[inline(never)]
    pub(super) fn object<'v>(
        &mut self,
        (ty, input): (&Type, &'s Input),
        source: impl Source<'v>,
        count: usize,
        report: &mut Report,
    ) -> Flow {
        // As in generated types, an object with only unknown keys is told of those keys.
        let has_field = || source.entries().any(|(key, _)| input.fields.position(key).is_some());
        if input.one_of && (count == 0 || (count > 1 && has_field())) {
            return self.refuse(Fault::mistyped(wording::ONE_FIELD));
        }
        let record = Record {
            fields: &input.fields,
            cross_field_rules: &input.cross_field_rules,
            hook: ty.hook,
            role: if input.one_of { Role::OneOf } else { Role::Ordinary },
        };
        self.nested(report, |walk, report| walk.fields(record, source, count, report))
    }

    /// Takes the fields in the schema's order, so that what is found needs no sorting.
    #[inline]
    pub(super) fn fields<'v, E: Entries<'v>>(
        &mut self,
        record: Record<'s>,
        given: E,
        count: usize,
        report: &mut Report,
    ) -> Flow {
        let (Record { fields, .. }, found_before) = (record, report.found().len());
        if !self.context.budget.spend(cost_of_lookups::<E>(fields.len(), count)) {
            return self.give_up();
        }
        let (mut unmatched, mut required) = (count, fields.required());
        for entity in fields.iter() {
            if unmatched == 0 && required == 0 {
                break;
            }
            required -= usize::from(entity.is_required());
            let segment = || Segment::Field(entity.name.clone().into());
            self.within(segment, report, |walk, report| {
                walk.field(record, entity, given, &mut unmatched, report)
            })?;
        }
        if unmatched > 0 {
            let mut unknown = given.entries().filter(|(key, _)| fields.position(key).is_none());
            unknown.try_for_each(|(key, _)| self.unknown_field(key, fields, report))?;
        }
        for rule in record.cross_field_rules {
            self.cross_field_rule(rule, record, (given, count), report)?;
        }
        match record.hook {
            Some(hook) => {
                self.hook(hook, |walk| walk.context.copy_object(given, fields), found_before, report)
            }
            None => Ok(()),
        }
    }

    /// `record` is [`Role::WithDefaultsOf`]. The arguments that are `given` have been checked already.
    pub(super) fn interface_defaults<'v>(
        &mut self,
        record: Record<'s>,
        given: impl Entries<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, count) = (self.context, given.entries().count());
        let left_out = record.fields.iter().filter(|field| context.given_value(field, given).is_none());
        let filled = left_out.filter_map(|field| Some((field, record.interface_default(field)?)));
        for (field, default) in filled.clone() {
            let (segment, default) =
                (|| Segment::Field(field.name.clone().into()), Copied(default, context.schema));
            self.within(segment, report, |walk, report| {
                walk.hidden_if_secret(Slot::of(field), default, report)
            })?;
        }
        if filled.clone().all(|(field, default)| field.default.as_ref() == Some(default)) {
            return Ok(());
        }
        for rule in record.cross_field_rules {
            self.cross_field_rule(rule, record, (given, count), report)?;
        }
        let defaults = filled.map(|(field, default)| (field.name.clone(), default.clone()));
        let copy = |_: &Self| context.copy_object(given, record.fields).into_iter().chain(defaults).collect();
        record.hook.map_or(Ok(()), |hook| self.hook(hook, copy, 0, report))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<'v, E: Entries<'v>>(
        &mut self,
        record: Record<'s>,
        entity: &'s Entity,
        given: E,
        unmatched: &mut usize,
        report: &mut Report,
    ) -> Flow {
        let (slot, mut values) = (record.slot(entity), given.values_of(&entity.name));
        let Some(value) = values.next() else {
            let is_missing = entity.is_required() && matches!(record.role, Role::Ordinary | Role::OneOf);
            return if is_missing { self.refuse(Fault::missing()) } else { Ok(()) };
        };
        *unmatched -= 1;
        let mut faults_before = self.found.faults.len();
        self.hidden_if_secret(slot, value, report)?;
        if entity.has_broken_default && self.context.is_absent(value) {
            self.refuse(Fault::missing())?;
        }
        for again in values.take_while(|_| E::MAY_REPEAT) {
            *unmatched -= 1;
            // As in generated types, a key counts as repeated only if its earlier value was taken.
            if self.found.faults.len() == faults_before {
                self.refuse(Fault::because(Reason::Repeated, wording::REPEATED))?;
                faults_before += 1;
            } else {
                faults_before = self.found.faults.len();
                self.hidden_if_secret(slot, again, report)?;
            }
        }
        Ok(())
    }

    #[cold]
    fn unknown_field(&mut self, key: &str, fields: &Members<Entity>, report: &Report) -> Flow {
        if report.is_in_secret() {
            return self.refuse(Fault::because(Reason::Unknown, wording::NO_UNKNOWN_FIELD));
        }
        self.found.shows_key = true;
        let violation =
            moved(Fault::because(Reason::Unknown, wording::UNKNOWN_FIELD).violation, of_key(key).into());
        self.refuse(Fault { violation, hint: did_you_mean(key, candidates(fields)) })
    }

    /// Runs the rules of an object that are written in Rust, if all of it is of its type.
    #[inline(never)]
    pub(super) fn hook(
        &mut self,
        hook: usize,
        copy: impl FnOnce(&Self) -> Vec<(String, Value)>,
        found_before: usize,
        report: &mut Report,
    ) -> Flow {
        let mut found = report.found()[found_before..].iter().map(Violation::constraint);
        if !self.checks_rules() || found.any(|found| matches!(found, Constraint::Type | Constraint::Depth)) {
            return Ok(());
        }
        let (context, copy) = (self.context, Value::Object(copy(self)));
        if context.budget.is_exhausted() {
            return self.give_up();
        }
        self.after_rules(&context.rulebook.hook(hook, &copy.to_json(context.schema), report))
    }
}
