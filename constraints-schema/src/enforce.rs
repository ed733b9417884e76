//! Holds coerced values to their rules, in the order in which generated code does.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt::Display;

use constraints_runtime::__private::sibling::rule::{max_items, min_items};
use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Test, Verdict};
use constraints_runtime::{Constraint, Segment, Violation, Violations};

use crate::identity::Identities;
use crate::print::Printer;
use crate::{Binding, Budget, Entity, RuleId, Schema, Usage, Value, Variables};

/// Where the rules of a schema are kept: in the generator's memory, or in generated code.
pub trait Rulebook {
    /// Every rule, each at its id.
    fn rules(&self) -> &[Rule];

    /// Runs a pattern, or a format of the user's.
    fn verdict(&self, id: RuleId, text: &str, steps: &mut Steps) -> Verdict;

    /// Has a type of `types(…)` read a scalar's JSON. `None` if it refuses that.
    fn read(&self, _reader: usize, _json: &str) -> Option<Reading<'static>> {
        None
    }

    /// Reports that `value` breaks the rule `id`. It is `None` if it is secret.
    ///
    /// # Errors
    ///
    /// If the report needs no more.
    fn refuse(&self, id: RuleId, value: Option<&dyn Display>, report: &mut Report) -> Flow;

    /// Runs a check that is written in Rust on a value's JSON.
    ///
    /// # Errors
    ///
    /// If the report needs no more.
    fn hook(&self, _hook: usize, _json: &str, _report: &mut Report) -> Flow {
        Ok(())
    }
}

/// A variable, the address of an entity, how many of its lists are around the variable, and whether it is hidden.
type Place = (usize, *const Entity, usize, bool);

/// All that coercing and checking a value needs.
pub struct Context<'c, 's, 'a> {
    pub(crate) schema: &'s Schema,
    pub(crate) rulebook: &'c dyn Rulebook,
    /// Those of `rulebook`.
    rules: &'c [Rule],
    pub(crate) variables: &'c Variables<'s, 'a>,
    pub(crate) budget: &'c Budget,
    pub(crate) identities: RefCell<Identities>,
    /// A variable is checked once for each place, however often it stands there.
    checked: RefCell<HashMap<Place, Vec<Violation>>>,
    pub(crate) in_secret: Cell<bool>,
}

impl<'c, 's, 'a> Context<'c, 's, 'a> {
    /// A context with nothing checked yet.
    #[inline]
    pub fn new(
        schema: &'s Schema,
        rulebook: &'c dyn Rulebook,
        variables: &'c Variables<'s, 'a>,
        budget: &'c Budget,
    ) -> Self {
        let (identities, checked) = (RefCell::default(), RefCell::default());
        Self {
            schema,
            rulebook,
            rules: rulebook.rules(),
            variables,
            budget,
            identities,
            checked,
            in_secret: Cell::new(false),
        }
    }

    #[inline]
    pub(crate) fn test(&self, id: RuleId) -> &'c Test {
        &self.rules[id.0].test
    }

    /// Checks a value of `entity`. Paths start inside it.
    ///
    /// # Errors
    ///
    /// Its violations.
    pub fn enforce(&self, entity: &'s Entity, value: &Value<'_>) -> Result<(), Violations> {
        let mut report = Report::default();
        let _ = self.entity(entity, value, &mut report);
        report.finish()
    }

    fn entity(&self, entity: &'s Entity, value: &Value<'_>, report: &mut Report) -> Flow {
        self.inside(entity, report, |report| self.value(entity, 0, value, report))
    }

    /// Runs `check` on a value of `entity`, and hides that value if it is secret.
    #[inline]
    pub(crate) fn inside(
        &self,
        entity: &Entity,
        report: &mut Report,
        check: impl FnOnce(&mut Report) -> Flow,
    ) -> Flow {
        if !entity.secret {
            return check(report);
        }
        let outer = self.in_secret.replace(true);
        let flow = report.secret(check);
        self.in_secret.set(outer);
        flow
    }

    /// Checks the rules of a list of `count` items, which is inside `level` others.
    pub(crate) fn list_rules(
        &self,
        (entity, level): (&Entity, usize),
        count: usize,
        are_unique: impl Fn() -> bool,
        report: &mut Report,
    ) -> Flow {
        entity.rules.list(level).iter().try_for_each(|&id| {
            let holds = match *self.test(id) {
                Test::MinItems(limit) => min_items(count, limit),
                Test::MaxItems(limit) => max_items(count, limit),
                _ => are_unique(),
            };
            self.require(holds, id, &"", report)
        })
    }

    /// Checks the arguments of a field or the fields of an input, and then their hook.
    pub(crate) fn entries<'v>(
        &self,
        entries: impl Iterator<Item = (&'s Entity, &'v Value<'v>)> + Clone,
        hook: Option<usize>,
        report: &mut Report,
    ) -> Flow
    where
        's: 'v,
    {
        let before = report.found().len();
        for (entity, value) in entries.clone() {
            report.within(
                || Segment::Field(entity.name.clone().into()),
                |report| self.entity(entity, value, report),
            )?;
        }
        // A hook needs a Rust value, and after a `type` violation there is none.
        let has_value =
            |_: &usize| report.found()[before..].iter().all(|found| found.constraint() != Constraint::Type);
        let Some(hook) = hook.filter(has_value) else { return Ok(()) };
        let mut json = String::new();
        self.printer().object(entries.map(|(entity, value)| (entity.name.as_str(), value)), &mut json);
        self.rulebook.hook(hook, &json, report)
    }

    pub(crate) fn printer(&self) -> Printer<'_> {
        Printer::json(self.schema, Some(self), self.budget)
    }

    pub(crate) fn value(
        &self,
        entity: &'s Entity,
        level: usize,
        value: &Value<'_>,
        report: &mut Report,
    ) -> Flow {
        if !self.budget.spend(1) {
            return Ok(());
        }
        match value {
            Value::Null => Ok(()),
            Value::Variable(position) => self.variable(entity, level, *position, report),
            Value::List(items) if level < entity.ty.wrapping.lists() => {
                self.list_rules(
                    (entity, level),
                    items.len(),
                    || self.are_unique(entity, level + 1, items),
                    report,
                )?;
                report.nested(|report| {
                    items.iter().enumerate().try_for_each(|(index, item)| {
                        report.within(
                            || Segment::Index(index),
                            |report| self.value(entity, level + 1, item, report),
                        )
                    })
                })
            }
            Value::Input(id, given) => report.nested(|report| {
                let ty = &self.schema[*id];
                let Some(input) = ty.input() else { return Ok(()) };
                self.entries(
                    given.iter().map(|(field, value)| (&input.fields[*field], value)),
                    ty.hook,
                    report,
                )
            }),
            _ => {
                let named = entity.ty.named;
                if let Value::Object(entries) = value
                    && self.is_representation(named)
                {
                    report.nested(|report| self.representation(named, entries, report))?;
                }
                if self.schema[named].composite().is_some() {
                    Ok(())
                } else {
                    self.scalar(entity, level, value, report)
                }
            }
        }
    }

    #[inline]
    pub(crate) fn require(&self, holds: bool, id: RuleId, value: &dyn Display, report: &mut Report) -> Flow {
        if holds {
            Ok(())
        } else {
            self.rulebook.refuse(id, (!self.in_secret.get()).then_some(value), report)
        }
    }

    /// The coerced value of a variable. This copies what was sent, so it is only for a literal that is printed or compared.
    pub(crate) fn value_of(&self, position: usize) -> Option<&Value<'a>> {
        let variable = &self.variables.all()[position];
        match &variable.binding {
            Binding::Unknown | Binding::Absent => None,
            Binding::Value(value) => Some(value),
            Binding::Sent(sent) => Some(sent.coerced(self, variable.entity.ty)),
        }
    }

    fn variable(&self, entity: &'s Entity, level: usize, position: usize, report: &mut Report) -> Flow {
        let variable = &self.variables.all()[position];
        if matches!(variable.binding, Binding::Unknown | Binding::Absent) {
            variable.usages.borrow_mut().push(Usage { entity, level, secret: self.in_secret.get() });
            return Ok(());
        }
        let place = (position, std::ptr::from_ref(entity), level, self.in_secret.get());
        if let Some(found) = self.checked.borrow().get(&place) {
            return found.iter().try_for_each(|violation| report.add(|| violation.clone()));
        }
        let before = report.found().len();
        match &variable.binding {
            Binding::Sent(sent) => sent.enforce(self, (entity, level), report)?,
            _ => self.value(entity, level, self.value_of(position).unwrap_or(&Value::Null), report)?,
        }
        self.checked.borrow_mut().insert(place, report.found()[before..].to_vec());
        Ok(())
    }
}
