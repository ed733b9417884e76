//! The one check of a value against a type. It serves literals, defaults, variables and `check_value` alike.
//!
//! It reads a [`Source`] where it lies, in the order in which generated code checks. It reads on after a fault of type,
//! so that all are found, and from then on checks no rule. A valid value allocates nothing, unless Rust code has to
//! read a part of it.
//!
//! The guard walks a variable once for its own type, and then once for each place where it stands. It walks the
//! arguments of an interface's field once for their types, and then once for the rules of each implementer.

mod cross_field;
mod identity;
mod list;
mod object;
mod representation;
mod scalar;
mod variable;

use constraints_runtime::__private::sibling::Stop;
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::{MAX_DEPTH, Segment, Violation, Violations};
use constraints_syntax::ast::Wrapping;

pub(crate) use object::Record;
pub use scalar::BROKEN_AS_WRITTEN;
pub(crate) use variable::{Place, Sent};

use crate::value::Copied;
use crate::{Context, Entity, Entries, Fault, Kind, Raw, Source, TypeRef, Value, Variables};

/// What a walk checks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pass {
    /// GraphQL's coercion.
    Types,
    /// That, and whether the types of `types(…)` take their values.
    Reading,
    /// The rules, and what `Reading` adds. The types are known to hold.
    Rules,
    /// All of that at once.
    Both,
    /// The same, as `json::from_value` does it: a list far past its limit ends the walk.
    Whole,
}

/// What a walk found: faults, or else broken rules. A list that was cut has one more than are ever reported.
#[derive(Clone, Default)]
pub(crate) struct Found {
    pub faults: Vec<Fault>,
    pub broken: Vec<Violation>,
    /// Whether a fault's path has a key that came with the value.
    pub shows_key: bool,
}

pub(crate) struct Walk<'w, 'c, 's, 'a> {
    context: &'w Context<'c, 's, 'a>,
    pass: Pass,
    /// It ends at a fault, or when the report is full. The search for faults goes on.
    checks_rules: bool,
    faults: Report,
    /// One for each fault.
    hints: Vec<Option<String>>,
    shows_key: bool,
    /// How many more lists and objects may open.
    room: usize,
    /// Whether the walk ended at a list that is far past its limit.
    was_cut: bool,
}

/// Where a value stands: inside `level` of the lists of `entity`. `wrapping` is what is left of the type there.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'s> {
    entity: &'s Entity,
    level: usize,
    wrapping: Wrapping,
}

impl<'s> Slot<'s> {
    #[inline]
    fn of(entity: &'s Entity) -> Self {
        Self { entity, level: 0, wrapping: entity.ty.wrapping }
    }
}

impl<'s> Context<'_, 's, '_> {
    /// Checks a value of `entity` as `json::from_value` does for a generated type.
    ///
    /// # Errors
    ///
    /// Every fault of type, or else every rule that it breaks.
    pub fn check<'v>(&self, entity: &'s Entity, source: impl Source<'v>) -> Result<(), Violations> {
        let (mut walk, mut report) = (Walk::new(self, Pass::Whole), Report::default());
        let _ = walk.value(Slot::of(entity), source, &mut report);
        if walk.was_cut {
            return report.found().last().cloned().into_iter().collect::<Violations>().into_result();
        }
        walk.faults.finish()?;
        report.finish()
    }

    /// Checks the rules of a default of `entity`.
    ///
    /// # Errors
    ///
    /// Its violations.
    pub fn enforce(&self, entity: &'s Entity, default: &Value) -> Result<(), Violations> {
        let found = self.walk(Pass::Rules, |walk, report| {
            walk.value(Slot::of(entity), Copied(default, self.schema), report)
        });
        found
            .faults
            .into_iter()
            .map(|fault| fault.violation)
            .chain(found.broken)
            .collect::<Violations>()
            .into_result()
    }

    /// The coerced copy of a value that has no variable, such as a default.
    ///
    /// # Errors
    ///
    /// Every part of it that is not of its type.
    pub fn coerce<'v>(&self, source: impl Source<'v>, ty: TypeRef) -> Result<Value, Vec<Fault>> {
        let faults = self.faults(&Entity::unnamed(ty), source).faults;
        if faults.is_empty() { Ok(self.copy(source, ty).unwrap_or(Value::Null)) } else { Err(faults) }
    }

    /// The faults of type in a value that has no variable.
    pub(crate) fn faults<'v>(&self, entity: &Entity, source: impl Source<'v>) -> Found {
        let context = Context::new(self.schema, self.rulebook, &Variables::None, self.budget);
        context.walk_types(|walk, report| walk.hidden_if_secret(Slot::of(entity), source, report))
    }

    /// Checks the arguments of a field or a directive.
    pub(crate) fn arguments<'v>(&self, pass: Pass, record: Record<'s>, given: impl Entries<'v>) -> Found {
        let count = given.entries().count();
        match pass {
            Pass::Types => self.walk_types(|walk, report| walk.fields(record, given, count, report)),
            _ => self.walk(pass, |walk, report| walk.fields(record, given, count, report)),
        }
    }

    /// Checks the rules of `record` with the defaults of its interface.
    pub(crate) fn interface_defaults<'v>(&self, record: Record<'s>, given: impl Entries<'v>) -> Found {
        self.walk(Pass::Rules, |walk, report| walk.interface_defaults(record, given, report))
    }

    /// The types of `types(…)` read a valid value only once, with the rules. If there will be no such walk, they read
    /// here, so that all faults are found.
    fn walk_types(&self, start: impl Fn(&mut Walk<'_, '_, 's, '_>, &mut Report) -> Flow) -> Found {
        let found = self.walk(Pass::Types, &start);
        if found.faults.is_empty() { found } else { self.walk(Pass::Reading, start) }
    }

    fn walk(&self, pass: Pass, start: impl FnOnce(&mut Walk<'_, '_, 's, '_>, &mut Report) -> Flow) -> Found {
        let (mut walk, mut report) = (Walk::new(self, pass), Report::default());
        let _ = start(&mut walk, &mut report);
        if walk.hints.is_empty() {
            return Found { broken: listed(report), ..Found::default() };
        }
        let hints = walk.hints.into_iter().chain(std::iter::repeat(None));
        let faults =
            listed(walk.faults).into_iter().zip(hints).map(|(violation, hint)| Fault { violation, hint });
        Found { faults: faults.collect(), broken: Vec::new(), shows_key: walk.shows_key }
    }
}

/// If the report was cut, its last violation stands twice. The repeat is never shown.
#[inline]
fn listed(report: Report) -> Vec<Violation> {
    let Err(violations) = report.finish() else { return Vec::new() };
    let repeat = violations.iter().last().filter(|_| violations.is_truncated()).cloned();
    violations.into_iter().chain(repeat).collect()
}

impl<'w, 'c, 's, 'a> Walk<'w, 'c, 's, 'a> {
    #[inline]
    fn new(context: &'w Context<'c, 's, 'a>, pass: Pass) -> Self {
        Self {
            context,
            pass,
            checks_rules: !matches!(pass, Pass::Types | Pass::Reading),
            faults: Report::default(),
            hints: Vec::new(),
            shows_key: false,
            room: MAX_DEPTH,
            was_cut: false,
        }
    }

    #[cold]
    fn refuse(&mut self, Fault { violation, hint }: Fault) -> Flow {
        self.checks_rules = false;
        self.hints.push(hint);
        self.faults.add(|| violation)
    }

    /// Ends the walk, whose budget is spent.
    fn give_up(&mut self) -> Flow {
        self.refuse(Fault::mistyped("is too large to check")).and(Err(Stop))
    }

    /// Takes the outcome of some rules.
    #[inline]
    #[allow(clippy::unnecessary_wraps, reason = "it ends a step of the walk")]
    fn after_rules(&mut self, flow: &Flow) -> Flow {
        if flow.is_err() {
            self.checks_rules = false;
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
        let (faults, broken) = (self.faults.found().len(), report.found().len());
        let flow = check(self, report);
        if (self.faults.found().len(), report.found().len()) != (faults, broken) {
            self.faults.put_inside(faults, &segment);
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

    /// The one place where a value becomes secret. From here on, the report says so.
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
