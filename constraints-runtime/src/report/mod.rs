//! Collects violations during a check.
//!
//! No path is tracked on the way in. A violation starts at the root, and each field and list puts
//! it inside its own segment on the way out.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

mod instance;

use core::fmt::Display;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use crate::pattern::Verdict;
use crate::rules::Rule;
use crate::{Constraint, MAX_DEPTH, Maybe, Segment, Validate, Violation, Violations};

/// The check needs no more violations.
pub struct Stop;

pub type Flow = Result<(), Stop>;

/// What a check is for. Checks are written once and compiled for each goal, so that the one which
/// valid input takes has no bookkeeping at all.
pub trait Goal: Sized {
    const COLLECTS: bool;

    fn check<T: Validate + ?Sized>(value: &T, report: &mut Report<Self>) -> Flow;
}

pub struct AllViolations;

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

pub struct Report<G = AllViolations> {
    found: Violations,
    depth: usize,
    goal: PhantomData<G>,
}

impl Default for Report {
    fn default() -> Self {
        Self::empty()
    }
}

impl Report {
    #[inline]
    pub fn violations_of<T: Check + ?Sized>(value: &T) -> Result<(), Violations> {
        if Self::accepts(value) { Ok(()) } else { Self::collect(value) }
    }

    #[inline]
    pub fn accepts<T: Check + ?Sized>(value: &T) -> bool {
        // It stays empty, so there is nothing to drop.
        value.check(&mut ManuallyDrop::new(Report::<FirstViolation>::empty())).is_ok()
    }

    #[cold]
    #[inline(never)]
    fn collect<T: Check + ?Sized>(value: &T) -> Result<(), Violations> {
        let mut report = Self::empty();
        let _ = value.check(&mut report);
        report.finish()
    }

    pub fn finish(self) -> Result<(), Violations> {
        self.found.into_result()
    }
}

impl<G: Goal> Report<G> {
    #[inline]
    fn empty() -> Self {
        Self { found: Violations::new(), depth: 0, goal: PhantomData }
    }

    pub fn found(&self) -> &[Violation] {
        &self.found.list
    }

    #[inline]
    pub fn require(&mut self, holds: bool, rule: &'static Rule) -> Flow {
        if holds { Ok(()) } else { self.fail(rule, "") }
    }

    /// For a rule whose message has `${value}`.
    #[inline]
    pub fn require_quoting(&mut self, holds: bool, rule: &'static Rule, value: impl Display) -> Flow {
        if holds { Ok(()) } else { self.fail(rule, value) }
    }

    #[inline]
    pub fn require_match(&mut self, verdict: Verdict, rule: &'static Rule, text: &str) -> Flow {
        match verdict {
            Verdict::Match => Ok(()),
            Verdict::NoMatch => self.fail(rule, text),
            Verdict::TooCostly => self.too_costly(),
        }
    }

    #[inline]
    pub fn too_costly(&mut self) -> Flow {
        self.add(|| Violation::fault(Constraint::Regex, "takes too long to match against its pattern"))
    }

    #[inline]
    fn fail(&mut self, rule: &'static Rule, value: impl Display) -> Flow {
        self.add(move || Violation::of_rule(rule, &value))
    }

    #[inline]
    pub fn add(&mut self, violation: impl FnOnce() -> Violation) -> Flow {
        if G::COLLECTS { self.keep(violation) } else { Err(Stop) }
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, violation: impl FnOnce() -> Violation) -> Flow {
        self.found.push(violation());
        if self.found.truncated { Err(Stop) } else { Ok(()) }
    }

    /// Takes in the result of a rule written in Rust.
    #[inline]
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

    /// Runs `check`, and puts what it finds inside `segment`.
    #[inline]
    pub fn within(&mut self, segment: impl Fn() -> Segment, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let before = self.found.len();
        let flow = check(self);
        if G::COLLECTS && self.found.len() != before {
            self.put_inside(before, segment);
        }
        flow
    }

    #[cold]
    #[inline(never)]
    fn put_inside(&mut self, from: usize, segment: impl Fn() -> Segment) {
        self.found.list.iter_mut().skip(from).for_each(|violation| violation.path.put_inside(segment()));
    }

    #[inline]
    pub fn field<T: ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
        check: impl FnOnce(&mut Self, &T) -> Flow,
    ) -> Flow {
        self.within(move || Segment::Field(name.into()), |report| check(report, value))
    }

    /// Runs `check`, and keeps the messages of what it finds from quoting a value.
    pub fn secret(&mut self, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let before = self.found.len();
        let flow = check(self);
        self.found.list.iter_mut().skip(before).for_each(Violation::conceal);
        flow
    }

    /// Runs `check` one level down: on the fields of an object, or the items of a list.
    #[inline]
    pub fn nested(&mut self, check: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let depth = self.depth;
        if depth >= MAX_DEPTH {
            return self.add(Violation::too_deep);
        }
        self.depth = depth + 1;
        let flow = check(self);
        self.depth = depth;
        flow
    }

    #[inline]
    pub fn list<T>(&mut self, list: Maybe<&[T]>, check: impl FnOnce(&mut Self, &[T]) -> Flow) -> Flow {
        list.into_option().map_or(Ok(()), |items| check(self, items))
    }

    #[inline]
    pub fn items<T>(&mut self, items: &[T], mut check: impl FnMut(&mut Self, &T) -> Flow) -> Flow {
        self.nested(|report| {
            for (index, item) in items.iter().enumerate() {
                report.within(move || Segment::Index(index), |report| check(report, item))?;
            }
            Ok(())
        })
    }

    #[inline]
    pub fn value<T: Validate + ?Sized>(&mut self, value: &T) -> Flow {
        G::check(value, self)
    }

    #[inline]
    pub fn input<const TYPE: u64, T: crate::field::Input<TYPE>>(&mut self, value: &T) -> Flow {
        G::check(value, self)
    }
}
