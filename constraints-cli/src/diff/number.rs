//! Numbers. A place takes a list of choices, or the points of a grid between two bounds.
//!
//! The grid is that of its `multipleOf`s, of the integers, or of the floats. Whether a rule holds changes only at a
//! limit or from one point to the next, so it is enough to try a few points on each side of every limit.

use std::ops::RangeInclusive;

use constraints_runtime::__private::v2::{Divisor, Test, Verdict};
use constraints_runtime::{Json, Number};
use constraints_schema::{Kind, Reader, ScalarKind};

use super::gap::{Doubt, Gap, Outcome, Rest, Values, Work};
use super::place::Place;

const ONE: Divisor = Divisor { rest: 1, twos: 0, fives: 0 };
/// Round numbers with up to this many places make better examples than the float next to a limit.
const ROUND_PLACES: u32 = 3;

pub struct Numbers<'a> {
    place: Place<'a>,
    integers: Option<&'a RangeInclusive<i128>>,
    /// Every value is a multiple of this.
    step: Option<Divisor>,
}

/// The numbers to try, of which the place takes each.
pub struct Trials {
    pub list: Vec<Number>,
    /// Whether no point near a limit was missed.
    pub is_exact: bool,
}

fn limit_of(test: &Test) -> Option<Number> {
    match test {
        Test::Min(limit) | Test::Max(limit) | Test::ExclusiveMin(limit) | Test::ExclusiveMax(limit) => {
            Some(*limit)
        }
        _ => None,
    }
}

fn choices_of(test: &Test) -> Option<&[Number]> {
    match test {
        Test::EqualsNumber(only) => Some(std::slice::from_ref(only)),
        Test::OneOfNumbers(choices) => Some(choices),
        _ => None,
    }
}

/// `rest` is `u128::MAX` if it is too large to be known.
fn common_multiple(one: Divisor, other: Divisor) -> Divisor {
    let (mut shared, mut remainder) = (one.rest, other.rest);
    while remainder != 0 {
        (shared, remainder) = (remainder, shared % remainder);
    }
    let is_known = one.rest.max(other.rest) < u128::MAX;
    Divisor {
        rest: if is_known { (one.rest / shared).saturating_mul(other.rest) } else { u128::MAX },
        twos: one.twos.max(other.twos),
        fives: one.fives.max(other.fives),
    }
}

fn as_integer(number: Number) -> Option<i128> {
    number.as_i64().map(i128::from).or(number.as_u64().map(i128::from))
}

/// The multiples of `step × 10^-places` around `limit`, `reach` on each side. `None` if they have too many digits.
fn multiples(
    limit: Number,
    (step, places): (u64, u32),
    reach: usize,
) -> Option<impl Iterator<Item = Number>> {
    let (step, exponent, reach) =
        (i128::from(step), -i16::try_from(places).ok()?, i128::try_from(reach).ok()?);
    let near = if let Some(integer) = as_integer(limit) {
        integer.checked_mul(10_i128.checked_pow(places)?)? / step
    } else {
        let near = (limit.to_f64() / Number::from_decimal(step, exponent).to_f64()).round();
        Number::from(near).as_i64().filter(|near| near.abs() < 1 << 48)?.into()
    };
    near.abs().checked_add(reach + 1)?.checked_mul(step)?;
    Some((near - reach - 1..=near + reach + 1).map(move |count| Number::from_decimal(count * step, exponent)))
}

fn floats(limit: Number, reach: usize) -> impl Iterator<Item = Number> {
    let from_limit = |next: fn(f64) -> f64| {
        std::iter::successors(Some(limit.to_f64()), move |&float| Some(next(float))).take(reach + 1)
    };
    from_limit(f64::next_up)
        .chain(from_limit(f64::next_down))
        .filter(|float| float.is_finite())
        .map(Number::from)
}

impl<'a> Numbers<'a> {
    pub fn of(place: Place<'a>) -> Self {
        let integers =
            if let Kind::Scalar(ScalarKind::Int(range), _) = &place.ty().kind { Some(range) } else { None };
        let divisors = place
            .tests()
            .filter_map(|test| if let Test::MultipleOf(_, divisor) = test { Some(*divisor) } else { None });
        Self {
            place,
            integers,
            step: integers.map(|_| ONE).into_iter().chain(divisors).reduce(common_multiple),
        }
    }

    pub fn has_grid_of(&self, other: &Self) -> bool {
        self.step == other.step
    }

    fn holds_floats(&self) -> bool {
        let ty = self.place.ty();
        matches!(ty.kind, Kind::Scalar(ScalarKind::Float, _)) && ty.reader == Reader::Coercion
    }

    /// Its type's own bounds too.
    fn bounds(&self) -> Vec<Test> {
        let own = self
            .integers
            .into_iter()
            .flat_map(|range| [Test::Min((*range.start()).into()), Test::Max((*range.end()).into())]);
        self.place.tests().filter(|test| limit_of(test).is_some()).cloned().chain(own).collect()
    }

    /// Its limits and its choices.
    pub fn landmarks(&self) -> impl Iterator<Item = Number> {
        let choices = self.place.tests().filter_map(choices_of).flatten().copied();
        self.place.tests().filter_map(limit_of).chain(choices)
    }

    /// Whether every value meets `test` by the look of the rules alone, however many digits they have.
    fn implies(&self, test: &Test) -> bool {
        if let Test::MultipleOf(_, divisor) = test {
            return self
                .step
                .is_some_and(|step| step.rest < u128::MAX && common_multiple(step, *divisor) == step);
        }
        self.bounds().iter().any(|own| match (own, test) {
            (Test::Min(own), Test::ExclusiveMin(limit)) => own > limit,
            (Test::Min(own) | Test::ExclusiveMin(own), Test::Min(limit) | Test::ExclusiveMin(limit)) => {
                own >= limit
            }
            (Test::Max(own), Test::ExclusiveMax(limit)) => own < limit,
            (Test::Max(own) | Test::ExclusiveMax(own), Test::Max(limit) | Test::ExclusiveMax(limit)) => {
                own <= limit
            }
            _ => false,
        })
    }

    /// What the program gets if `number` is sent.
    fn as_read(&self, number: Number) -> Number {
        let integer = as_integer(number).filter(|_| !self.holds_floats());
        integer.map_or_else(|| (number.to_f64() + 0.0).into(), Number::from)
    }

    fn is_of_type(&self, number: Number) -> bool {
        number.is_finite()
            && self
                .integers
                .is_none_or(|range| as_integer(number).is_some_and(|integer| range.contains(&integer)))
    }

    /// All that it could take, if its rules name them.
    fn choices(&self) -> Option<Vec<Number>> {
        let bounds = self.bounds();
        let only = bounds
            .iter()
            .filter_map(limit_of)
            .find(|&limit| bounds.contains(&Test::Min(limit)) && bounds.contains(&Test::Max(limit)));
        self.place.tests().find_map(choices_of).map(<[Number]>::to_vec).or(only.map(|only| vec![only]))
    }

    /// The points within `reach` of its own limits and of `landmarks`, whether or not they meet its rules.
    fn points(&self, landmarks: &[Number], reach: usize, work: &Work) -> Result<Trials, Doubt> {
        if let Some(list) = self.choices() {
            return Ok(Trials { list, is_exact: true });
        }
        let ends =
            self.integers.into_iter().flat_map(|range| [*range.start(), *range.end()]).map(Number::from);
        let is_in_range = |limit: &Number| {
            self.integers.is_none_or(|range| {
                (Number::from(*range.start())..=Number::from(*range.end())).contains(limit)
            })
        };
        let limits = self.landmarks().chain(landmarks.iter().copied()).filter(is_in_range);
        let mut trials = Trials { list: Vec::new(), is_exact: self.step.is_some() || self.holds_floats() };
        for limit in limits.chain(ends.filter(|end| as_integer(*end).is_some())).chain([0.into()]) {
            work.spend(if self.step.is_some() { 4 } else { 20 } * (reach + 2))?;
            trials.list.extend([limit, (limit.to_f64() * 2.0).into()]);
            if let Some(step) = self.step {
                let grid = step
                    .scaled(step.places())
                    .and_then(|scaled| multiples(limit, (scaled, step.places()), reach));
                let grid: Vec<Number> = grid.into_iter().flatten().collect();
                trials.is_exact &= !grid.is_empty()
                    && grid.iter().all(|&point| self.as_read(point) == point || !is_in_range(&point));
                trials.list.extend(grid);
            } else {
                trials.list.extend(
                    (0..=ROUND_PLACES).filter_map(|places| multiples(limit, (1, places), reach)).flatten(),
                );
                trials.list.extend(floats(limit, reach));
            }
        }
        Ok(trials)
    }

    /// The values within `reach` of its own limits and of `landmarks`, the shortest first.
    pub fn trials(&self, landmarks: &[Number], reach: usize, work: &Work) -> Result<Trials, Doubt> {
        let (Trials { list: points, is_exact }, mut list) =
            (self.points(landmarks, reach, work)?, Vec::new());
        for number in
            points.into_iter().map(|point| self.as_read(point)).filter(|&number| self.is_of_type(number))
        {
            list.extend(self.place.may_take(&number.into(), work)?.then_some(number));
        }
        list.sort_by_cached_key(|number| {
            (number.to_string().len(), number.to_f64().abs().to_bits(), number.to_string())
        });
        list.dedup();
        Ok(Trials { list, is_exact })
    }

    pub fn gap(&self, to: Place<'_>, work: &Work) -> Outcome {
        let mut rules = to.rules_beyond(self.place);
        rules.retain(|(_, test)| !self.implies(test));
        if rules.is_empty() {
            return Ok(Gap::None);
        }
        let limits: Vec<Number> = rules.iter().filter_map(|(_, test)| limit_of(test)).collect();
        // If more points are tried than a `oneOf` has choices, one of them must break it.
        let reach = 2 + rules.iter().filter_map(|(_, test)| Some(choices_of(test)?.len())).min().unwrap_or(0);
        let Trials { list, is_exact } = self.trials(&limits, reach, work)?;
        for &number in &list {
            for &(id, _) in &rules {
                if to.verdict(id, &number.into(), work)? != Verdict::Match {
                    return Ok(Gap::Found(Some(number.into())));
                }
            }
        }
        // Floats are not evenly spaced, so a few that are multiples say nothing of the others.
        let needs_grid = rules.iter().any(|(_, test)| matches!(test, Test::MultipleOf(..)));
        let has_grid = self.step.is_some() || self.choices().is_some() || list.len() < reach;
        if is_exact && (has_grid || !needs_grid) { Ok(Gap::None) } else { Err(Doubt::Digits) }
    }

    pub fn values(&self, count: usize, work: &Work) -> Result<Values, Doubt> {
        let Trials { list, is_exact } = self.trials(&[], count, work)?;
        let rest = if is_exact { Rest::Nothing } else { Rest::Unknown(Doubt::Count) };
        Ok(Values::of(list.into_iter().map(Json::from).collect(), count, rest))
    }
}
