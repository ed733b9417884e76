//! Finds rules that no value can meet. It speaks only with proof, and so misses some: it does not
//! ask whether a pattern has a match of an allowed length.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use constraints_runtime::__private::v2::{Divisor, Test, Text};
use constraints_runtime::{Limit, Number};
use constraints_schema::{InstanceKind, RuleId, Rules, ScalarKind, Subject};

use super::Checker;

pub(super) struct Conflict {
    pub rules: Vec<RuleId>,
    pub message: String,
}

/// An end of the allowed range. The type's own has no rule.
#[derive(Clone, Copy)]
struct Bound {
    limit: Number,
    rule: Option<RuleId>,
}

/// What a rule says of every value that meets it.
enum Implies<'t> {
    LeastSize(u64),
    MostSize(u64),
    Low(Number),
    High(Number),
    Multiple(Divisor),
    Numbers(&'t [Number]),
    Texts(&'t [Text]),
    Nothing,
}

fn implies(test: &Test) -> Implies<'_> {
    match test {
        Test::MinLength(size) | Test::MinItems(size) => Implies::LeastSize(*size),
        Test::StartsWith(part) | Test::EndsWith(part) | Test::Includes(part) => {
            Implies::LeastSize(part.chars().count() as u64)
        }
        Test::MaxLength(size) | Test::MaxItems(size) => Implies::MostSize(*size),
        Test::Min(limit) | Test::ExclusiveMin(limit) => Implies::Low(*limit),
        Test::Max(limit) | Test::ExclusiveMax(limit) => Implies::High(*limit),
        Test::MultipleOf(_, divisor) => Implies::Multiple(*divisor),
        Test::EqualsNumber(only) => Implies::Numbers(std::slice::from_ref(only)),
        Test::OneOfNumbers(choices) => Implies::Numbers(choices),
        Test::EqualsString(only) => Implies::Texts(std::slice::from_ref(only)),
        Test::OneOfStrings(choices) => Implies::Texts(choices),
        Test::NotContains(_)
        | Test::Regex(_)
        | Test::Format(_)
        | Test::CustomFormat(_)
        | Test::Email
        | Test::UniqueItems
        | Test::CrossField(..) => Implies::Nothing,
    }
}

impl Checker<'_> {
    fn takes(&self, id: RuleId, number: Number) -> bool {
        Subject::Number(number).meets(&self.rules, id)
    }

    pub(super) fn conflict(&self, rules: &Rules, scalar: Option<&ScalarKind>) -> Option<Conflict> {
        let integers = if let Some(ScalarKind::Int(range)) = scalar { Some(range) } else { None };
        let values = &rules.values;
        let in_values = || match rules.instance? {
            InstanceKind::Number => {
                self.in_choices(values, integers).or_else(|| self.in_range(values, integers))
            }
            InstanceKind::String => self.in_choices(values, None).or_else(|| self.in_sizes(values, "string")),
        };
        rules.lists.iter().find_map(|level| self.in_sizes(level, "list")).or_else(in_values)
    }

    fn between(&self, rules: impl IntoIterator<Item = RuleId>, noun: &str) -> Conflict {
        let mut rules: Vec<RuleId> = rules.into_iter().collect();
        rules.dedup();
        let quote = |id: &RuleId| {
            let test = &self.rules[*id].test;
            match test.limit() {
                Some(Limit::String(text)) => format!("`{}: {text:?}`", test.constraint()),
                Some(Limit::Strings(texts)) => format!("`{}: {texts:?}`", test.constraint()),
                Some(limit @ Limit::Numbers(_)) => format!("`{}: [{limit}]`", test.constraint()),
                Some(limit) => format!("`{}: {limit}`", test.constraint()),
                None => format!("the rule `{}`", test.constraint()),
            }
        };
        Conflict {
            message: format!(
                "no {noun} can meet {}",
                rules.iter().map(quote).collect::<Vec<_>>().join(" and ")
            ),
            rules,
        }
    }

    fn in_sizes(&self, rules: &[RuleId], noun: &str) -> Option<Conflict> {
        let (mut least, mut most) = (None, None::<(u64, RuleId)>);
        for &id in rules {
            let implied = implies(&self.rules[id].test);
            if let Implies::LeastSize(size) = implied {
                least = least.max(Some((size, id)));
            } else if let Implies::MostSize(size) = implied {
                most = most.into_iter().chain([(size, id)]).min();
            }
        }
        least
            .zip(most)
            .filter(|(least, most)| least.0 > most.0)
            .map(|(least, most)| self.between([least.1, most.1], noun))
    }

    /// `oneOf` and `equals` list every value that could pass, so each is simply tried.
    fn in_choices(&self, rules: &[RuleId], integers: Option<&RangeInclusive<i128>>) -> Option<Conflict> {
        let breaks = |id: RuleId, holds: &dyn Fn(RuleId) -> bool| {
            rules.iter().copied().find(|&other| other != id && !holds(other))
        };
        let number = |id, &number: &Number| {
            let fits = integers.is_none_or(|range| {
                constraints_runtime::__private::sibling::leaf::integer::<i128>(number)
                    .is_some_and(|integer| range.contains(&integer))
            });
            if fits { breaks(id, &|other| self.takes(other, number)) } else { Some(id) }
        };
        let text = |id, text: &str| breaks(id, &|other| Subject::of_text(text).meets(&self.rules, other));
        rules.iter().find_map(|&id| {
            let implied = implies(&self.rules[id].test);
            let mut obstacles: Vec<RuleId> = if let Implies::Numbers(choices) = implied {
                choices.iter().map(|choice| number(id, choice)).collect::<Option<_>>()?
            } else if let Implies::Texts(choices) = implied {
                choices.iter().map(|choice| text(id, choice)).collect::<Option<_>>()?
            } else {
                return None;
            };
            let noun = if obstacles.contains(&id) { "integer of this type" } else { "value" };
            obstacles.retain(|&other| other != id);
            obstacles.sort_unstable();
            Some(self.between([id].into_iter().chain(obstacles), noun))
        })
    }

    fn in_range(&self, rules: &[RuleId], integers: Option<&RangeInclusive<i128>>) -> Option<Conflict> {
        let [mut low, mut high] = [RangeInclusive::start, RangeInclusive::end]
            .map(|end| integers.map(|range| Bound { limit: (*end(range)).into(), rule: None }));
        let mut divisors = Vec::new();
        for &id in rules {
            let (end, limit, tighter) = match implies(&self.rules[id].test) {
                Implies::Low(limit) => (&mut low, limit, Ordering::Greater),
                Implies::High(limit) => (&mut high, limit, Ordering::Less),
                Implies::Multiple(divisor) => {
                    divisors.push((id, divisor));
                    continue;
                }
                Implies::LeastSize(_)
                | Implies::MostSize(_)
                | Implies::Numbers(_)
                | Implies::Texts(_)
                | Implies::Nothing => continue,
            };
            let refuses_limit = !self.takes(id, limit);
            if end.is_none_or(|end| {
                limit.partial_cmp(&end.limit) == Some(tighter) || (limit == end.limit && refuses_limit)
            }) {
                *end = Some(Bound { limit, rule: Some(id) });
            }
        }
        let (low, high) = (low?, high?);
        let bounds = || low.rule.into_iter().chain(high.rule);
        let is_within = |number: Number| {
            low.limit <= number && number <= high.limit && bounds().all(|id| self.takes(id, number))
        };
        let noun = if integers.is_some() { "integer of this type" } else { "number" };
        if low.limit >= high.limit && !is_within(low.limit) {
            return Some(self.between(bounds(), noun));
        }
        // If the range holds a multiple of a step, it holds one of the few around its low end.
        let holds_multiple = |step: u64, places: u32| {
            let (exponent, step) = (-i16::try_from(places).ok()?, i128::from(step));
            let near = (low.limit.to_f64() / Number::from_decimal(step, exponent).to_f64()).floor();
            let near = i128::from(Number::from(near).as_i64().filter(|near| near.abs() < 1 << 48)?);
            Some((near - 1..=near + 2).any(|count| is_within(Number::from_decimal(count * step, exponent))))
        };
        if integers.is_some() && holds_multiple(1, 0) == Some(false) {
            return Some(self.between(bounds(), noun));
        }
        divisors.into_iter().find_map(|(id, divisor)| {
            let places = if integers.is_some() { 0 } else { divisor.places() };
            (!holds_multiple(divisor.scaled(places)?, places)?)
                .then(|| self.between(bounds().chain([id]), noun))
        })
    }
}
