//! A rule across fields, run on a value of which only some fields are chosen yet.

use constraints_runtime::__private::v2::{Relation, compared, instant};
use constraints_runtime::{Instance, Json, Maybe, Scalar};
use constraints_schema::View;

/// What is sent for a field.
pub type State = Maybe<Json>;

/// For each slot, what is chosen for it. Both sides give the field of one name one slot.
pub type Row<'s> = [Option<&'s State>];

/// A field, as one side reads it.
#[derive(Clone, PartialEq)]
pub struct Operand {
    pub slot: usize,
    pub default: State,
}

#[derive(Clone, PartialEq)]
pub struct Rule {
    pub relation: Relation,
    pub view: View,
    pub fields: Vec<Operand>,
    pub when_given: Vec<Operand>,
    pub given_view: View,
    pub when: Vec<(Operand, Vec<Json>)>,
}

impl Operand {
    /// `None` if nothing is chosen yet.
    fn state<'s>(&'s self, row: &Row<'s>) -> Option<&'s State> {
        row[self.slot].map(|state| if state.is_absent() { &self.default } else { state })
    }
}

fn is_seen(state: &State, view: View) -> bool {
    match view {
        View::Sent => !state.is_absent(),
        View::Null => state.is_null(),
        View::Presence | View::Value | View::Instant => state.is_value(),
    }
}

impl Rule {
    /// Those of its conditions come first.
    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.when.iter().map(|(operand, _)| operand).chain(&self.when_given).chain(&self.fields)
    }

    /// The steps that one run of it costs.
    pub fn cost(&self) -> usize {
        let values: usize = self.when.iter().map(|(_, values)| values.len()).sum();
        let pairs = if self.relation == Relation::Different { self.fields.len() } else { 1 };
        1 + (self.fields.len() * pairs + self.when_given.len() + values) / 8
    }

    /// For each condition, whether it holds, if that is known yet.
    fn conditions<'s>(&'s self, row: &'s Row<'s>) -> impl Iterator<Item = Option<bool>> {
        let given = self.when_given.iter().map(|operand| Some(is_seen(operand.state(row)?, self.given_view)));
        let valued = self.when.iter().map(|(operand, values)| {
            Some(operand.state(row)?.value().is_some_and(|value| values.contains(value)))
        });
        given.chain(valued)
    }

    /// Whether the runtime's check passes. A rule of presence takes `are_open_given` for the fields not yet chosen.
    fn holds(&self, row: &Row<'_>, are_open_given: bool) -> bool {
        let (count, refuse) = (self.fields.len(), |_, _| Err(()));
        let instance = |at: usize| self.fields[at].state(row).map_or(Instance::Absent, Scalar::instance);
        let seen =
            |at: usize| self.fields[at].state(row).map_or(are_open_given, |state| is_seen(state, self.view));
        match self.view {
            View::Value => self.relation.check(count, |at| compared(instance(at)), refuse),
            View::Instant => self.relation.check(count, |at| instant(instance(at)), refuse),
            View::Presence | View::Sent | View::Null => {
                self.relation.check(count, |at| seen(at).then_some(()), refuse)
            }
        }
        .is_ok()
    }

    /// Whether it is broken, whatever is chosen for the other fields.
    pub fn is_broken(&self, row: &Row<'_>) -> bool {
        self.conditions(row).all(|holds| holds == Some(true))
            && !self.holds(row, false)
            && !self.holds(row, true)
    }

    /// Whether the other fields could still be chosen so that it is broken. In a full row, that is whether it is.
    pub fn may_break(&self, row: &Row<'_>) -> bool {
        let is_open = self.relation != Relation::AtLeastOne
            && self.fields.iter().any(|field| row[field.slot].is_none());
        self.conditions(row).all(|holds| holds != Some(false)) && (is_open || !self.holds(row, false))
    }
}
