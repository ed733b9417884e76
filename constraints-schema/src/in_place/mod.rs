//! Checks JSON where it lies, with no coerced copy: a request's variables, and the value of `check_value`.
//!
//! One walk checks types and rules, in the order in which generated code does. It reads on after a fault of type,
//! so that all are found, and from then on checks no rule. A valid value allocates nothing, unless Rust code has to
//! read a part of it.
//!
//! The guard walks a variable once for its own type, and then once for the rules of each place where it is used.

mod sent;
mod unique;

use std::borrow::Cow;

use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, Stop, leaf, reading_bound, wording};
use constraints_runtime::__private::v2::{Flow, Reading, Report, Test};
use constraints_runtime::{Constraint, Instance, MAX_DEPTH, Segment, Violation, Violations};
use constraints_syntax::ast::Wrapping;

pub use sent::Sent;

use crate::scalar::{NEITHER, as_written};
use crate::{
    Context, Entity, Input, Kind, Member, Mismatch, Raw, Reader, ScalarKind, Source, Type, TypeId, TypeRef,
    Value,
};

/// An object costs one step of work for this many fields of its type, since each may be looked up.
const LOOKUPS_PER_STEP: usize = 8;

/// Up to this many fields, one pass over an object is quicker than a lookup of each.
const FEW_FIELDS: usize = 12;

/// What a walk checks.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Types,
    /// The types are known to hold.
    Rules,
    Both,
}

struct Walk<'w, 'c, 's, 'a> {
    context: &'w Context<'c, 's, 'a>,
    pass: Pass,
    faults: Vec<Mismatch>,
    /// How many more lists and objects may open.
    room: usize,
    /// Set for `check_value`, which reports a list far past its limit alone. The guard does not.
    is_whole_value: bool,
    /// Whether the walk ended at a list that is far past its limit.
    was_cut: bool,
}

/// How much has been found so far. If a field or an item raises these, its name or index is added to the new paths.
#[derive(Clone, Copy, PartialEq)]
struct Counts {
    faults: usize,
    violations: usize,
}

/// Where a value stands: inside `level` of the lists of `entity`. `wrapping` is what is left of the type there.
#[derive(Clone, Copy)]
struct Slot<'s> {
    entity: &'s Entity,
    level: usize,
    wrapping: Wrapping,
}

impl<'s> Context<'_, 's, '_> {
    /// Checks a value of `entity` as `json::from_value` does for a generated type.
    ///
    /// # Errors
    ///
    /// Every fault of type, or else every rule that it breaks.
    pub fn check<'v>(&self, entity: &'s Entity, source: impl Source<'v>) -> Result<(), Violations> {
        let (mut walk, mut report) = (Walk::new(self, Pass::Both), Report::default());
        let _ = walk.value(Slot { entity, level: 0, wrapping: entity.ty.wrapping }, source, &mut report);
        if walk.was_cut {
            return report.found().last().cloned().into_iter().collect::<Violations>().into_result();
        }
        walk.faults.iter().map(Mismatch::violation).collect::<Violations>().into_result()?;
        report.finish()
    }

    /// Every fault of type in a value of `entity`, up to one more than are ever reported.
    pub(crate) fn mismatches<'v>(&self, entity: &'s Entity, source: impl Source<'v>) -> Vec<Mismatch> {
        let mut walk = Walk::new(self, Pass::Types);
        let _ = walk.value(
            Slot { entity, level: 0, wrapping: entity.ty.wrapping },
            source,
            &mut Report::default(),
        );
        walk.faults
    }

    /// Reads a string or a number that is plainly of the type `id`, with no [`Value`]. It gives `None` for anything
    /// else, which takes the general path. With the loops in `scalar.rs`, it saves the benchmark's `Order` a fifth.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn usual<'v>(&self, id: TypeId, source: impl Source<'v>) -> Option<Instance<'v>> {
        let Type { kind: Kind::Scalar(kind, _), reader: Reader::Coercion, hook: None, .. } = &self.schema[id]
        else {
            return None;
        };
        let (instance, is_affordable) = match (kind, &source.read()) {
            (ScalarKind::String | ScalarKind::Email | ScalarKind::Id, &Raw::String(Cow::Borrowed(text))) => {
                (Instance::String(text), self.budget.spend_on(text))
            }
            (ScalarKind::Int(range), &Raw::Number(Some(number)))
                if range.contains(&leaf::integer(number)?) =>
            {
                (Instance::Number(number), self.budget.spend(1))
            }
            (ScalarKind::Float, &Raw::Number(Some(number))) => {
                (Instance::Number(leaf::float(number)?.into()), self.budget.spend(1))
            }
            _ => return None,
        };
        is_affordable.then_some(instance)
    }

    /// Whether every number in any JSON is in range. `None` if it is too deep or too large to tell.
    fn is_finite<'v, S: Source<'v>>(&self, source: S, room: usize) -> Option<bool> {
        let all = |so_far: bool, part: S| Some(self.is_finite(part, room - 1)? && so_far);
        match self.read(source).ok()? {
            Raw::List | Raw::Object(_) if room == 0 => None,
            Raw::List => source.items().try_fold(true, all),
            Raw::Object(_) => source.entries().map(|(_, value)| value).try_fold(true, all),
            raw => Some(!matches!(raw, Raw::Number(None))),
        }
    }

    /// Gives `then` a value that is inside all its lists, coerced.
    #[inline]
    fn with_leaf<'v, S: Source<'v>, R>(
        &self,
        (source, raw): (S, Raw<'v>),
        id: TypeId,
        then: impl FnOnce(&Value<'_>) -> R,
    ) -> Result<R, Mismatch> {
        // The digits of an integer that is an `ID` fit on the stack.
        if let (Kind::Scalar(ScalarKind::Id, _), Raw::Number(Some(number))) = (&self.schema[id].kind, &raw)
            && let Instance::String(digits) = Reading::Held(Instance::Number(*number)).id().instance()
        {
            return Ok(then(&Value::String(digits.into())));
        }
        self.named(source, raw, id).map(|value| then(&value))
    }
}

impl<'w, 'c, 's, 'a> Walk<'w, 'c, 's, 'a> {
    fn new(context: &'w Context<'c, 's, 'a>, pass: Pass) -> Self {
        Self {
            context,
            pass,
            faults: Vec::new(),
            room: MAX_DEPTH,
            is_whole_value: pass == Pass::Both,
            was_cut: false,
        }
    }

    #[inline]
    fn counts(&self, report: &Report) -> Counts {
        Counts { faults: self.faults.len(), violations: report.found().len() }
    }

    #[cold]
    fn refuse(&mut self, fault: Mismatch) -> Flow {
        self.faults.push(fault);
        self.pass = Pass::Types;
        if self.faults.len() > MAX_VIOLATIONS || self.context.budget.is_exhausted() {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    /// Takes the outcome of some rules. A full report does not end the search for faults of type, which come first.
    #[inline]
    fn after_rules(&mut self, flow: Flow) -> Flow {
        if flow.is_err() && self.pass == Pass::Both {
            self.pass = Pass::Types;
            return Ok(());
        }
        flow
    }

    /// Runs `check` inside a list or an object.
    #[inline]
    fn nested(&mut self, report: &mut Report, check: impl FnOnce(&mut Self, &mut Report) -> Flow) -> Flow {
        report.nested(|report| {
            self.room -= 1;
            let flow = check(self, report);
            self.room += 1;
            flow
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<'v, S: Source<'v>>(&mut self, slot: Slot<'s>, source: S, report: &mut Report) -> Flow {
        let usual =
            if slot.wrapping.lists() == 0 { self.context.usual(slot.entity.ty.named, source) } else { None };
        match usual {
            Some(_) if self.pass == Pass::Types => Ok(()),
            Some(instance) => self.after_rules(self.context.rules(slot.entity, instance, report)),
            None => self.any_value(slot, source, report),
        }
    }

    #[inline(never)]
    fn any_value<'v, S: Source<'v>>(&mut self, slot: Slot<'s>, source: S, report: &mut Report) -> Flow {
        let raw = match self.context.read(source) {
            Ok(raw) => raw,
            Err(fault) => return self.refuse(fault),
        };
        let id = slot.entity.ty.named;
        match (raw, slot.wrapping.item(), &self.context.schema[id].kind) {
            (Raw::Null, ..) if slot.wrapping.is_non_null() => self.refuse(Mismatch::null()),
            (Raw::Null, ..) => Ok(()),
            (raw, Some(wrapping), _) => self.list(Slot { wrapping, ..slot }, source, &raw, report),
            (Raw::Object(count), _, Kind::Input(input)) => {
                self.nested(report, |walk, report| walk.object((id, input), (source, count), report))
            }
            (raw, ..) => self.leaf(slot, source, raw, report),
        }
    }

    /// `slot` has the list's level, and the type of its items. Anything but a list is a list of that one item.
    #[inline(never)]
    fn list<'v, S: Source<'v>>(
        &mut self,
        slot: Slot<'s>,
        source: S,
        raw: &Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, Slot { entity, level, .. }) = (self.context, slot);
        let (item, is_lone) = (Slot { level: level + 1, ..slot }, !matches!(raw, Raw::List));
        let count = if is_lone { 1 } else { source.items().len() };
        if self.is_whole_value {
            self.cut_if_far_too_long(slot, count, report)?;
        }
        if self.pass != Pass::Types {
            let are_unique = || count < 2 || context.has_unique_items(entity, level + 1, source);
            self.after_rules(context.list_rules((entity, level), count, are_unique, report))?;
        }
        if is_lone {
            let check = |report: &mut Report| {
                report.within(|| Segment::Index(0), |report| self.any_value(item, source, report))
            };
            return report.nested(check);
        }
        self.nested(report, |walk, report| {
            for (index, source) in source.items().enumerate() {
                let before = walk.counts(report);
                let flow = walk.value(item, source, report);
                if walk.counts(report) != before {
                    walk.faults[before.faults..].iter_mut().for_each(|fault| fault.put_in_item(index));
                    report.put_inside(before.violations, || Segment::Index(index));
                }
                flow?;
            }
            Ok(())
        })
    }

    /// The readers of generated types report such a list alone.
    fn cut_if_far_too_long(&mut self, slot: Slot<'s>, count: usize, report: &mut Report) -> Flow {
        let limits = slot.entity.rules.list(slot.level).iter().filter_map(|&id| {
            if let Test::MaxItems(most) = *self.context.test(id) { Some((most, id)) } else { None }
        });
        let Some((_, id)) = limits.min().filter(|(most, _)| count as u64 > reading_bound(*most)) else {
            return Ok(());
        };
        self.was_cut = self.context.require(false, id, &"", report).is_ok();
        Err(Stop)
    }

    /// Takes the fields in the schema's order, so that what is found needs no sorting.
    #[inline(never)]
    fn object<'v, S: Source<'v>>(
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
        let (has_few, mut given) = (input.fields.len() <= FEW_FIELDS, [None; FEW_FIELDS]);
        if has_few {
            source.entries().for_each(|(key, value)| {
                if let Some(position) = input.fields.position(key) {
                    given[position] = Some(value);
                }
            });
        }
        let (mut unmatched, mut required) = (count, input.fields.required());
        for (position, entity) in input.fields.iter().enumerate() {
            if unmatched == 0 && required == 0 {
                break;
            }
            let value = if has_few { given[position] } else { source.get(&entity.name) };
            unmatched -= usize::from(value.is_some());
            required -= usize::from(entity.is_required());
            let wrapping = input.wrapping_of(entity);
            self.field(Slot { entity, level: 0, wrapping }, value, report)?;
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

    /// A scalar or an enum, or whatever stands in the place of an input and is no object.
    #[inline]
    fn leaf<'v, S: Source<'v>>(
        &mut self,
        slot: Slot<'s>,
        source: S,
        raw: Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, pass, Slot { entity, level, .. }) = (self.context, self.pass, slot);
        let (id, ty) = (entity.ty.named, &context.schema[entity.ty.named]);
        let is_plain = ty.reader == Reader::Coercion && ty.hook.is_none();
        let is_container = matches!(raw, Raw::List | Raw::Object(_));
        if is_container {
            let takes_any = matches!(ty.kind, Kind::Scalar(ScalarKind::Any, _));
            match context.is_finite(source, self.room) {
                None => return self.refuse(Mismatch::too_large()),
                Some(true) if takes_any && is_plain && !context.is_representation(id) => {
                    return if pass == Pass::Types {
                        Ok(())
                    } else {
                        self.after_rules(context.rules(entity, NEITHER, report))
                    };
                }
                Some(_) => {}
            }
        }
        let checked = context.with_leaf((source, raw), id, |value| match pass {
            Pass::Types => Some(Ok(())),
            _ if is_plain && !is_container => Some(context.rules(entity, as_written(value), report)),
            Pass::Both if context.is_mapped(entity) && context.reading(entity, value).is_none() => None,
            _ => Some(context.value(entity, level, value, report)),
        });
        match checked {
            Ok(Some(flow)) => self.after_rules(flow),
            Ok(None) => self.refuse(Mismatch::new(wording::NOT_OF_ITS_TYPE)),
            Err(fault) => self.refuse(fault),
        }
    }
}
