//! The one check of a value against a type. It serves literals, defaults, variables and `check_value` alike.
//!
//! It reads a [`Source`] where it lies, in the order in which generated code checks. After a fault of type it checks no
//! more rules, but reads on to find the other faults.
//!
//! A valid value needs no copy, except in these places:
//! - a scalar that a mapped type reads, and an object that a rule written in Rust is given;
//! - a variable whose value is compared, by `uniqueItems` or by a rule across fields;
//! - a representation of Federation's.
//!
//! The guard walks a variable once for its own type, and then once for each place where it stands. It walks the
//! arguments of an interface's field once for their types, and then once for the rules of each implementer.

mod cross_field;
mod found;
mod identity;
mod json;
mod list;
mod object;
mod plain;
mod representation;
mod rules;
mod scalar;
mod start;
mod variable;

use constraints_runtime::__private::sibling::Stop;
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{MAX_DEPTH, Segment};
use constraints_syntax::ast::Wrapping;
pub use found::Found;
pub(crate) use object::{Record, Role};
pub(crate) use variable::{Sent, VariableUse};

use crate::{Context, Entity, Fault, Kind, Raw, Source};

/// How much a walk checks. Each includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Extent {
    /// GraphQL's coercion.
    Types,
    /// Whether the types of `types(…)` take their values.
    MappedTypes,
    /// The rules.
    Rules,
}

pub(crate) struct Walk<'w, 'c, 's, 'a> {
    context: &'w Context<'c, 's, 'a>,
    /// It drops from `Rules` at the first fault, and when the report is full.
    extent: Extent,
    /// Whether a list far past its `maxItems` ends the walk, as it ends the readers of generated types.
    stops_at_long_list: bool,
    /// All but the broken rules. Those go to the runtime's `Report`, which rules written in Rust need.
    found: Found,
    /// How many more lists and objects may open.
    room: usize,
}

/// Where a value stands: inside `level` of the lists of `entity`. `wrapping` is what is left of the type there.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'s> {
    entity: &'s Entity,
    level: usize,
    wrapping: Wrapping,
    /// Whether a default takes the place of a variable that is not sent.
    has_default: bool,
}

impl<'s> Slot<'s> {
    #[inline]
    fn of(entity: &'s Entity) -> Self {
        Self { entity, level: 0, wrapping: entity.ty.wrapping, has_default: entity.default.is_some() }
    }
}

impl<'w, 'c, 's, 'a> Walk<'w, 'c, 's, 'a> {
    #[inline]
    fn new(context: &'w Context<'c, 's, 'a>, extent: Extent) -> Self {
        Self { context, extent, stops_at_long_list: false, found: Found::default(), room: MAX_DEPTH }
    }

    #[inline]
    fn checks_rules(&self) -> bool {
        self.extent == Extent::Rules
    }

    fn stop_checking_rules(&mut self) {
        if self.checks_rules() {
            self.extent = Extent::MappedTypes;
        }
    }

    #[cold]
    fn refuse(&mut self, fault: Fault) -> Flow {
        self.stop_checking_rules();
        self.found.add_fault(fault)
    }

    /// Ends the walk, whose budget is spent.
    fn give_up(&mut self) -> Flow {
        self.refuse(Fault::mistyped("is too large to check")).and(Err(Stop))
    }

    /// Rules give `Err` when the report is full. The walk then goes on without them, to look for faults.
    #[inline]
    #[allow(clippy::unnecessary_wraps, reason = "it ends a step of the walk")]
    fn after_rules(&mut self, flow: &Flow) -> Flow {
        if flow.is_err() {
            self.stop_checking_rules();
        }
        Ok(())
    }

    /// Runs `check`, and puts what it finds inside `segment`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(
        &mut self,
        segment: impl Fn() -> Segment,
        report: &mut Report,
        check: impl FnOnce(&mut Self, &mut Report) -> Flow,
    ) -> Flow {
        let (mark, broken) = (self.found.mark(), report.found().len());
        let flow = check(self, report);
        if (self.found.mark(), report.found().len()) != (mark, broken) {
            self.found.put_inside(mark, &segment);
            report.put_inside(broken, &segment);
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

    /// Checks a value, and marks the report as inside a secret meanwhile if its entity is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hidden_if_secret<'v>(&mut self, slot: Slot<'s>, source: impl Source<'v>, report: &mut Report) -> Flow {
        if slot.entity.secret {
            report.secret(|report| self.any_value(slot, source, report))
        } else {
            self.value(slot, source, report)
        }
    }

    /// As `any_value`, with shortcuts for the most common values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<'v>(&mut self, slot: Slot<'s>, source: impl Source<'v>, report: &mut Report) -> Flow {
        let (context, ty) = (self.context, &self.context.schema[slot.entity.ty.named]);
        if slot.wrapping.lists() == 0 {
            // `rules` is inlined, so each of its two calls keeps only the code for its own kind of value.
            if let Some(text) = context.plain_text(ty, source) {
                return self.rules(slot.entity, text, report);
            } else if let Some(number) = context.plain_number(ty, source) {
                return self.rules(slot.entity, number, report);
            } else if let (Some(count), Kind::Input(input)) = (source.as_object(), &ty.kind)
                && context.budget.spend(1)
            {
                return self.object((ty, input), source, count, report);
            }
        }
        self.any_value(slot, source, report)
    }

    #[inline(never)]
    fn any_value<'v>(&mut self, slot: Slot<'s>, source: impl Source<'v>, report: &mut Report) -> Flow {
        let Some(raw) = self.context.read(source) else { return self.give_up() };
        let ty = &self.context.schema[slot.entity.ty.named];
        match (raw, slot.wrapping.item(), &ty.kind) {
            (Raw::Variable(name), ..) => self.variable(slot, name, report),
            (Raw::Null, ..) if slot.wrapping.is_non_null() => self.refuse(Fault::null()),
            (Raw::Null, ..) => Ok(()),
            (raw, Some(wrapping), _) => self.list(Slot { wrapping, ..slot }, source, &raw, report),
            (Raw::Object(count), _, Kind::Input(input)) => self.object((ty, input), source, count, report),
            (raw, ..) => self.leaf(slot, source, raw, report),
        }
    }
}
