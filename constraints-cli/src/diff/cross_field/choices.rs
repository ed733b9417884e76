//! What to try for each field. Of the values that no rule tells apart, one stands for all.

use constraints_runtime::__private::v2::{Format, Test};
use constraints_runtime::{Json, Maybe, Number};
use constraints_schema::{Kind, Member, Reader, View};

use super::rule::{Operand, Rule, State};
use crate::diff::gap::{Doubt, Rest, Work};
use crate::diff::number::Numbers;
use crate::diff::place::Place;
use crate::diff::scalar::{self, Domain};

/// A value that no `when` names.
pub const OTHER: Json = Json::List(Vec::new());

/// A field on both sides, with what the rules ask of it.
#[derive(Default)]
pub struct Slot<'a> {
    /// On the side that takes, and on the other. It is `None` unless both have it: a field that comes or goes is a
    /// change of its own, and is left out here.
    places: Option<[Place<'a>; 2]>,
    /// The values that `when` has for it.
    named: Vec<Json>,
    defaults: Vec<State>,
    is_null_seen: bool,
    is_compared: bool,
}

impl<'a> Slot<'a> {
    pub fn new(places: Option<[Place<'a>; 2]>) -> Self {
        Self { places, ..Self::default() }
    }

    /// Absent and null, as far as both sides allow them and a rule tells them apart.
    fn blanks(&self) -> Vec<State> {
        let Some(places) = self.places else { return vec![Maybe::Absent] };
        let may_be_absent = places.iter().all(|place| !place.entity.is_required());
        let may_be_null = places.iter().all(|place| !place.entity.ty.wrapping.is_non_null());
        let is_null_apart = self.is_null_seen || self.defaults.iter().any(Maybe::is_value);
        [may_be_absent.then_some(Maybe::Absent), (may_be_null && is_null_apart).then_some(Maybe::Null)]
            .into_iter()
            .flatten()
            .collect()
    }

    fn taken(&self, values: &[Json], work: &Work) -> Result<Vec<Json>, Doubt> {
        let Some([place, _]) = self.places else { return Ok(Vec::new()) };
        let is_of_type = |value: &&Json| match &place.ty().kind {
            Kind::Enum(known) => value.as_str().is_some_and(|name| known.position(name).is_some()),
            _ => true,
        };
        place.taken(values.iter().filter(is_of_type).cloned(), work)
    }

    /// For a field that is not compared.
    fn plain(&self, work: &Work) -> Result<Vec<State>, Doubt> {
        let mut values = self.taken(&self.named, work)?;
        if let Some([place, _]) = self.places {
            let may_be_empty = place.entity.ty.wrapping.lists() == 0 && !self.named.is_empty();
            let has_other =
                !may_be_empty || !matches!(scalar::values(place, values.len() + 1, work).rest, Rest::Nothing);
            values.extend(has_other.then_some(OTHER));
        }
        Ok(self.with(values))
    }

    fn with(&self, values: Vec<Json>) -> Vec<State> {
        self.blanks().into_iter().chain(values.into_iter().map(Maybe::Value)).collect()
    }
}

/// Notes in `slots` what `rules` ask of each.
pub fn survey<'r>(
    slots: &mut [Slot<'_>],
    rules: impl Iterator<Item = &'r Rule>,
    work: &Work,
) -> Result<(), Doubt> {
    for rule in rules {
        for Operand { slot, default } in rule.operands() {
            let defaults = &mut slots[*slot].defaults;
            defaults.extend((!defaults.contains(default)).then(|| default.clone()));
        }
        for (operands, view) in [(&rule.fields, rule.view), (&rule.when_given, rule.given_view)] {
            for operand in operands {
                slots[operand.slot].is_null_seen |= matches!(view, View::Sent | View::Null);
                slots[operand.slot].is_compared |= view.reads_value();
            }
        }
        for (operand, values) in &rule.when {
            let named = &mut slots[operand.slot].named;
            for value in values {
                work.spend(1 + named.len() / 32)?;
                named.extend((!named.contains(value)).then(|| value.clone()));
            }
        }
    }
    Ok(())
}

pub fn has_comparison(slots: &[Slot<'_>]) -> bool {
    slots.iter().any(|slot| slot.is_compared)
}

/// Choices in which compared fields can stand in every order, whatever their own rules allow. `view` is that of
/// all the comparisons. `None` if a constant takes part in one, and so not only the order matters.
pub fn of_any_order(slots: &[Slot<'_>], view: View, work: &Work) -> Result<Option<Vec<Vec<State>>>, Doubt> {
    if slots.iter().any(|slot| slot.is_compared && (slot.defaults.len() > 1 || !slot.named.is_empty())) {
        return Ok(None);
    }
    let count = slots.iter().filter(|slot| slot.is_compared).count();
    work.spend(count * count)?;
    let rank = |rank: usize| match view {
        View::Instant => format!("{:04}-01-01T00:00:00Z", rank + 1).into(),
        _ => Json::Number(rank.into()),
    };
    let choices = |slot: &Slot<'_>| {
        if !slot.is_compared {
            return slot.plain(work);
        }
        let is_always_instant = slot
            .places
            .is_some_and(|[place, _]| place.tests().any(|test| *test == Test::Format(Format::DateTime)));
        let passed_over = (view == View::Instant && !is_always_instant).then(|| "".into());
        let mut states = slot.with((0..count).map(rank).chain(passed_over).collect());
        // A default is one of the values.
        states.retain(|state| !(state.is_absent() && slot.defaults.iter().any(Maybe::is_value)));
        Ok(states)
    };
    slots.iter().map(choices).collect::<Result<_, _>>().map(Some)
}

/// Choices of values that the fields really take, and whether those stand for all.
pub fn of_real_values(slots: &[Slot<'_>], work: &Work) -> Result<(Vec<Vec<State>>, bool), Doubt> {
    let compared = || slots.iter().filter(|slot| slot.is_compared);
    let places = || compared().filter_map(|slot| Some(slot.places?[0]));
    let constants: Vec<Json> = compared()
        .flat_map(|slot| slot.defaults.iter().filter_map(Maybe::value).chain(&slot.named))
        .cloned()
        .collect();
    let reach = compared().count() + constants.len() + 1;
    let numbers: Vec<Numbers<'_>> =
        places().filter(|&place| Domain::of(place) == Domain::Numbers).map(Numbers::of).collect();
    let landmarks: Vec<Number> = numbers
        .iter()
        .flat_map(Numbers::landmarks)
        .chain(constants.iter().filter_map(Json::as_number))
        .collect();
    let mut is_complete = numbers.windows(2).all(|pair| pair[0].has_grid_of(&pair[1]))
        && places().all(|place| place.ty().reader != Reader::Unknown);
    let mut all = Vec::new();
    for slot in slots {
        let Some([place, _]) = slot.places.filter(|_| slot.is_compared) else {
            all.push(slot.plain(work)?);
            continue;
        };
        let values = if Domain::of(place) == Domain::Numbers {
            let trials = Numbers::of(place).trials(&landmarks, reach, work)?;
            is_complete &= trials.is_exact;
            trials.list.into_iter().map(Json::from).collect()
        } else {
            let values = scalar::values(place, reach.max(20), work);
            is_complete &= matches!(values.rest, Rest::Nothing);
            let own: Vec<Json> =
                slot.defaults.iter().filter_map(Maybe::value).chain(&slot.named).cloned().collect();
            [values.list, slot.taken(&own, work)?].concat()
        };
        all.push(slot.with(values));
    }
    Ok((all, is_complete))
}
