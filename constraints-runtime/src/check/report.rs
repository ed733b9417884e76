//! Collects violations during a check.
//!
//! No path is tracked on the way in. A violation starts at its place in its own object, and each
//! object around that puts it inside its own place on the way out.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use crate::rule::{Relation, Rule, pattern::Steps};
use crate::violation::{cross_field, too_deep};
use crate::{MAX_DEPTH, Segment, Validate, Violation, Violations};

/// The check needs no more violations.
pub struct Stop;

pub type Flow = Result<(), Stop>;

/// What a check is for. Checks are written once and compiled for each goal, so that `is_valid`
/// has no bookkeeping at all.
pub trait Goal: Default {
    const COLLECTS: bool;

    fn check<T: Validate + ?Sized>(value: &T, report: &mut Report<Self>) -> Flow;
}

#[derive(Default)]
pub struct AllViolations;

#[derive(Default)]
pub struct FirstViolation;

impl Goal for AllViolations {
    const COLLECTS: bool = true;

    #[inline]
    fn check<T: Validate + ?Sized>(value: &T, report: &mut Report<Self>) -> Flow {
        value.__collect(report)
    }
}

impl Goal for FirstViolation {
    const COLLECTS: bool = false;

    #[inline]
    fn check<T: Validate + ?Sized>(value: &T, report: &mut Report<Self>) -> Flow {
        value.__screen(report)
    }
}

/// A type's checks. The `validate!` macro makes its `Validate` impl from this.
pub trait Check {
    fn check<G: Goal>(&self, report: &mut Report<G>) -> Flow;
}

/// The state of one check of a whole value: what it has found, how deep it is, and what backtracking is left.
#[derive(Default)]
pub struct Report<G = AllViolations> {
    pub(super) found: Violations,
    pub(super) depth: usize,
    pub(super) steps: Steps,
    pub(super) is_in_secret: bool,
    /// Set for a flattened struct, whose nested inputs the enclosing struct has checked.
    pub(super) skips_inputs: bool,
    goal: PhantomData<G>,
}

impl Report {
    /// One pass, so that a rule written in Rust runs once, however deep it stands.
    #[inline]
    pub fn violations_of<T: Validate + ?Sized>(value: &T) -> Result<(), Violations> {
        let mut report = Self::default();
        let _ = value.__collect(&mut report);
        report.finish()
    }

    #[inline]
    pub fn accepts<T: Validate + ?Sized>(value: &T) -> bool {
        Self::accepts_at(value, 0)
    }

    #[inline]
    pub(super) fn accepts_at<T: Validate + ?Sized>(value: &T, depth: usize) -> bool {
        // It stays empty, so there is nothing to drop.
        value.__screen(&mut ManuallyDrop::new(Report { depth, ..Report::default() })).is_ok()
    }

    #[inline]
    pub fn finish(self) -> Result<(), Violations> {
        if self.found.is_empty() {
            // It has never allocated, and dropping it would cost valid input a copy and a call.
            core::mem::forget(self);
            return Ok(());
        }
        Err(self.found)
    }
}

impl<G: Goal> Report<G> {
    pub fn found(&self) -> &[Violation] {
        &self.found.list
    }

    pub fn is_in_secret(&self) -> bool {
        self.is_in_secret
    }

    pub fn run(&mut self, value: &(impl Check + ?Sized)) -> Flow {
        value.check(self)
    }

    #[inline]
    pub fn run_nested(&mut self, object: &(impl Check + ?Sized)) -> Flow {
        self.nested(|report| object.check(report))
    }

    #[inline]
    pub fn add(&mut self, violation: impl FnOnce() -> Violation) -> Flow {
        if G::COLLECTS { self.keep(violation) } else { Err(Stop) }
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, violation: impl FnOnce() -> Violation) -> Flow {
        self.push(violation())
    }

    #[inline]
    pub(super) fn push(&mut self, violation: Violation) -> Flow {
        self.found.push(violation);
        if self.found.truncated { Err(Stop) } else { Ok(()) }
    }

    /// Takes in the result of a rule written in Rust.
    pub fn merge(&mut self, result: Result<(), impl Into<Violations>>) -> Flow {
        result.or_else(|violations| self.merge_failure(violations.into()))
    }

    #[cold]
    fn merge_failure(&mut self, violations: Violations) -> Flow {
        if violations.is_empty() {
            // An `Err` must refuse the value, even if it does not say why.
            return self.add(|| Violation::new(crate::Path::root(), "is not valid"));
        }
        let truncated = violations.truncated;
        violations.into_iter().try_for_each(|violation| self.add(|| violation))?;
        self.found.truncated |= truncated;
        Ok(())
    }

    /// Runs the `Validate` of a struct that is flattened into the one being checked. The violations from
    /// position `from` on are the enclosing struct's, and are not repeated.
    pub fn flattened(&mut self, value: &(impl Validate + ?Sized), from: usize) -> Flow {
        let mut own = Report {
            depth: self.depth.saturating_sub(1),
            steps: core::mem::take(&mut self.steps),
            is_in_secret: self.is_in_secret,
            skips_inputs: true,
            ..Report::default()
        };
        let _ = value.__collect(&mut own);
        self.steps = own.steps;
        let end = self.found.len();
        own.found.into_iter().try_for_each(|new| {
            let is_repeat = self.found.list[from..end].iter().any(|known| known.is_same_fault(&new));
            if is_repeat { Ok(()) } else { self.add(|| new) }
        })
    }

    /// A rule of `@crossField`. Each field is `None` unless it is given. Checked-in code calls it by this name.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn across<T: PartialOrd>(&mut self, relation: Relation, values: &[Option<T>], rule: &Rule) -> Flow {
        relation.check(
            values.len(),
            |at| values[at].as_ref(),
            |at, other| self.add(|| cross_field(rule, at, other)),
        )
    }

    /// Runs `check`, and puts what it finds inside `segment`.
    pub fn within(&mut self, segment: impl Fn() -> Segment, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let before = self.found.len();
        let flow = check(self);
        if G::COLLECTS && self.found.len() != before {
            self.put_inside(before, segment);
        }
        flow
    }

    /// Puts the violations from position `from` on inside `segment`.
    #[cold]
    #[inline(never)]
    pub fn put_inside(&mut self, from: usize, segment: impl Fn() -> Segment) {
        self.found.list.iter_mut().skip(from).for_each(|violation| violation.path.put_inside(segment()));
    }

    /// Runs `check`, and keeps the messages of what it finds from quoting a value.
    pub fn secret(&mut self, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let before = self.found.len();
        let was_secret = core::mem::replace(&mut self.is_in_secret, true);
        let flow = check(self);
        self.is_in_secret = was_secret;
        self.found.list.iter_mut().skip(before).for_each(Violation::conceal);
        flow
    }

    /// Runs `check` one level down: on the fields of an object, or the items of a list.
    #[inline]
    pub fn nested(&mut self, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let depth = self.depth;
        if depth >= MAX_DEPTH {
            return self.add(too_deep);
        }
        self.depth = depth + 1;
        let flow = check(self);
        self.depth = depth;
        flow
    }
}
