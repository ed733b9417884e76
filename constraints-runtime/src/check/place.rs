//! A place in the value that is being checked: a field, or an item of its lists.
//!
//! Generated code asks the report for a place, and calls a method there for each rule:
//!
//! ```ignore
//! let mut tags = report.at("tags");
//! tags.max_items(&self.tags, 10, &RULES[0])?;
//! for (index, item) in tags.items(&self.tags)? {
//!     tags.item(index).text(item).min_length(1, &RULES[1])?;
//! }
//! ```
//!
//! A place's [`Route`] is a linked list in its type, so it costs nothing until a rule fails. That needs
//! `inline(always)`, here and on the subjects: without it, the benchmark's `Order` takes five times as long.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

use core::fmt::Display;
use core::iter::Enumerate;

use super::{Flow, Goal, Report, Stop};
use crate::rule::{self, Identity, Items, Rule};
use crate::violation::{MAX_VIOLATIONS, not_coerced, too_deep, wording};
use crate::{
    Instance, Json, MAX_DEPTH, Maybe, Path, Reason, Scalar, Segment, Validate, Violation, Violations,
};

/// The way from an object to a place in it. It becomes a path only if something is wrong there.
pub trait Route: Copy {
    const LISTS: usize;

    fn lead(self, path: &mut Path);
}

#[derive(Clone, Copy)]
pub struct Here;

#[derive(Clone, Copy)]
pub struct InField(&'static str);

#[derive(Clone, Copy)]
pub struct InItem<T>(T, usize);

impl Route for Here {
    const LISTS: usize = 0;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lead(self, _: &mut Path) {}
}

impl Route for InField {
    const LISTS: usize = 0;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lead(self, path: &mut Path) {
        path.put_inside(Segment::Field(self.0.into()));
    }
}

impl<T: Route> Route for InItem<T> {
    const LISTS: usize = T::LISTS + 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lead(self, path: &mut Path) {
        path.put_inside(Segment::Index(self.1));
        self.0.lead(path);
    }
}

/// Where a check is, with the report that takes what it finds there.
pub struct Place<'r, G, T> {
    pub(super) report: &'r mut Report<G>,
    route: T,
    is_secret: bool,
    /// Set where there is nothing that rules could speak of: no value, or one that is refused already.
    pub(super) is_silent: bool,
}

impl<G: Goal> Report<G> {
    /// The value itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn here(&mut self) -> Place<'_, G, Here> {
        Place { report: self, route: Here, is_secret: false, is_silent: false }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, field: &'static str) -> Place<'_, G, InField> {
        Place { report: self, route: InField(field), is_secret: false, is_silent: false }
    }

    /// A field whose value no violation may show a part of.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_secret(&mut self, field: &'static str) -> Place<'_, G, InField> {
        Place { is_secret: true, ..self.at(field) }
    }

    #[cold]
    #[inline(never)]
    fn break_rule(&mut self, route: impl Route, rule: &'static Rule, value: Option<&dyn Display>) -> Flow {
        if self.found.len() >= MAX_VIOLATIONS {
            return self.push(Violation::of_rule(rule, None));
        }
        let list = &mut self.found.list;
        // Made where it will stay: a copy of what was just written would stall on it.
        list.extend(core::iter::once_with(|| Violation::of_rule(rule, value)));
        list.last_mut().into_iter().for_each(|violation| route.lead(&mut violation.path));
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn lead_to(&mut self, from: usize, route: impl Route, is_secret: bool) {
        for violation in self.found.list.iter_mut().skip(from) {
            route.lead(&mut violation.path);
            if is_secret {
                violation.conceal();
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn input_apart(
        &mut self,
        route: impl Route,
        (is_secret, is_silent): (bool, bool),
        value: &impl Validate,
    ) -> Flow {
        Place { report: self, route, is_secret, is_silent }.input(value)
    }

    /// Finds the numbers that are not finite. Inside a secret, a path stops before the first key.
    fn inside_json(&mut self, instance: Instance<'_>, shows_keys: bool) -> Flow {
        match instance {
            Instance::Number(number) if !number.is_finite() => {
                self.add(|| not_coerced(Reason::Mistyped, wording::FINITE))
            }
            Instance::Json(Json::List(items)) => self.nested(|report| {
                items.iter().enumerate().try_for_each(|(index, item)| {
                    report.within(
                        || Segment::Index(index),
                        |report| report.inside_json(item.instance(), shows_keys),
                    )
                })
            }),
            Instance::Json(Json::Object(object)) => self.nested(|report| {
                object.entries().try_for_each(|(key, value)| {
                    let segment =
                        || if shows_keys { Segment::of_key(key) } else { Segment::Field("[hidden]".into()) };
                    report.within(segment, |report| report.inside_json(value.instance(), shows_keys))
                })
            }),
            _ => Ok(()),
        }
    }
}

/// Tells the compiler to keep a branch off the path of valid input.
#[cold]
#[inline]
pub(super) fn rarely() {}

impl<G: Goal, T: Route> Place<'_, G, T> {
    /// Runs a check that knows nothing of this place, and puts what it finds here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(&mut self, check: impl FnOnce(&mut Report<G>) -> Flow) -> Flow {
        if self.is_silent {
            return Ok(());
        }
        let (before, depth, was_secret) =
            (self.report.found.len(), self.report.depth, self.report.is_in_secret);
        self.report.depth = depth + T::LISTS;
        if self.is_secret {
            self.report.is_in_secret = true;
        }
        let flow = check(self.report);
        self.report.depth = depth;
        if self.is_secret {
            self.report.is_in_secret = was_secret;
        }
        if G::COLLECTS && self.report.found.len() != before {
            self.report.lead_to(before, self.route, self.is_secret);
        }
        flow
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn refuse(&mut self, violation: impl FnOnce() -> Violation) -> Flow {
        self.within(|report| report.add(violation))
    }

    /// `value` is for a message with `${value}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn require(&mut self, holds: bool, rule: &'static Rule, value: impl Display) -> Flow {
        if holds {
            return Ok(());
        }
        rarely();
        if self.is_silent {
            Ok(())
        } else if G::COLLECTS {
            // Moved here, so that valid input never puts it in memory.
            let value = value;
            self.report.break_rule(self.route, rule, if self.is_secret { None } else { Some(&value) })
        } else {
            Err(Stop)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<V>(&mut self, value: Maybe<V>) -> Flow {
        if value.is_absent() {
            self.refuse(|| not_coerced(Reason::Missing, wording::REQUIRED))
        } else {
            self.not_null(value)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::needless_pass_by_value, reason = "it holds a reference")]
    pub fn not_null<V>(&mut self, value: Maybe<V>) -> Flow {
        if value.is_null() { self.refuse(|| not_coerced(Reason::Null, wording::NOT_NULL)) } else { Ok(()) }
    }

    /// For a struct that stands for a `@oneOf` input.
    pub fn one_field(&mut self, fields: &[Maybe<()>]) -> Flow {
        let mut given = fields.iter().filter(|field| !field.is_absent());
        match (given.next(), given.next()) {
            (Some(Maybe::Value(())), None) => Ok(()),
            _ => self
                .refuse(|| not_coerced(Reason::Mistyped, "must have exactly one field, which is not null")),
        }
    }

    /// An input, or an object of a response.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn input(&mut self, value: &(impl Validate + ?Sized)) -> Flow {
        if self.report.skips_inputs {
            return Ok(());
        }
        self.within(|report| G::check(value, report))
    }

    /// An input that holds no other, and whose rules are ours and linear. It is first checked with no
    /// bookkeeping, and once more only if it is invalid. With `input`, an `Order` takes 1.3 times as long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn flat_input(&mut self, value: &impl Validate) -> Flow {
        if !G::COLLECTS {
            self.input(value)
        } else if Report::accepts_at(value, self.report.depth + T::LISTS) {
            Ok(())
        } else {
            self.report.input_apart(self.route, (self.is_secret, self.is_silent), value)
        }
    }

    /// The result of a rule written in Rust.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn custom(&mut self, result: Result<(), impl Into<Violations>>) -> Flow {
        if result.is_ok() { Ok(()) } else { self.within(|report| report.merge(result)) }
    }

    /// A scalar that holds any JSON value.
    pub fn json(&mut self, value: &(impl Scalar + ?Sized)) -> Flow {
        let instance = value.instance();
        self.within(|report| report.inside_json(instance, !report.is_in_secret))
    }

    pub fn non_null_json(&mut self, value: &(impl Scalar + ?Sized)) -> Flow {
        if matches!(value.instance(), Instance::Null) {
            self.not_null(Maybe::<()>::Null)
        } else {
            self.json(value)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn min_items(&mut self, list: impl Items, limit: u64, rule: &'static Rule) -> Flow {
        self.require(rule::min_items(list.into_iter().len(), limit), rule, "")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn max_items(&mut self, list: impl Items, limit: u64, rule: &'static Rule) -> Flow {
        self.require(rule::max_items(list.into_iter().len(), limit), rule, "")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unique_scalars(&mut self, list: &[impl Scalar], rule: &'static Rule) -> Flow {
        self.require(rule::unique_scalars(list), rule, "")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unique_items<L: Items<Item: Copy>>(
        &mut self,
        list: L,
        rule: &'static Rule,
        identify: impl Fn(&mut Identity, L::Item),
    ) -> Flow {
        self.require(rule::unique_items(list.into_iter(), identify), rule, "")
    }

    /// The items of the list that is here, each with its index for [`Self::item`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn items<L: IntoIterator>(&mut self, list: L) -> Result<Enumerate<L::IntoIter>, Stop> {
        if self.report.depth + T::LISTS >= MAX_DEPTH {
            self.refuse(too_deep)?;
            self.is_silent = true;
        }
        Ok(list.into_iter().enumerate())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn item(&mut self, index: usize) -> Place<'_, G, InItem<T>> {
        Place {
            report: self.report,
            route: InItem(self.route, index),
            is_secret: self.is_secret,
            is_silent: self.is_silent,
        }
    }
}
