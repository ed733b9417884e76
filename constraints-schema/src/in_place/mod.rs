//! Checks JSON where it lies, with no coerced copy: a request's variables, and the value of `check_value`.
//!
//! One walk checks types and rules, in the order in which generated code does. It reads on after a fault of type,
//! so that all are found, and from then on checks no rule. A valid value allocates nothing, unless Rust code has to
//! read a part of it.
//!
//! The guard walks a variable once for its own type, and then once for the rules of each place where it is used.

mod leaf;
mod list;
mod object;
mod sent;
mod unique;

use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, Stop};
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{Instance, MAX_DEPTH, Violations};
use constraints_syntax::ast::Wrapping;

pub use sent::Sent;

use crate::{Context, Entity, Kind, Mismatch, Raw, Source, Usual};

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
    /// Set for `check_value`, which follows `json::from_value` where the guard does not. It reports a list far past
    /// its limit alone, and counts a value that a type of `types(…)` refuses as a fault of type.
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
        let (context, Slot { entity, wrapping, .. }) = (self.context, slot);
        let (id, ty) = (entity.ty.named, &context.schema[entity.ty.named]);
        let usual = if wrapping.lists() == 0 { context.usual(ty, source) } else { Usual::Other };
        // `rules` is inlined, so each of its two calls keeps only the code for its own kind of value.
        let flow = match (usual, &ty.kind) {
            (Usual::Text(_) | Usual::Number(_), _) if self.pass == Pass::Types => return Ok(()),
            (Usual::Text(text), _) => context.rules(entity, Instance::String(text), report),
            (Usual::Number(number), _) => context.rules(entity, Instance::Number(number.into()), report),
            (Usual::Object(count), Kind::Input(input)) => {
                return self.object((id, input), (source, count), report);
            }
            _ => return self.any_value(slot, source, report),
        };
        self.after_rules(flow)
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
            (Raw::Object(count), _, Kind::Input(input)) => self.object((id, input), (source, count), report),
            (raw, ..) => self.leaf(slot, source, raw, report),
        }
    }
}
