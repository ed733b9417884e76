//! Rules across fields. For each rule that is new, a search looks for a value that meets the old rules and breaks it.

mod choices;
mod rule;
mod search;

use std::collections::HashMap;

use constraints_check::describe_cross_field;
use constraints_runtime::__private::sibling::{cut, decode};
use constraints_runtime::__private::v2::{Reading, Relation};
use constraints_runtime::{Instance, Json, Maybe, Scalar};
use constraints_schema::{CrossFieldRule, Entity, View};

use super::change::{Change, Verdict};
use super::gap::{Doubt, Work};
use super::members::Record;
use super::place::Place;
use choices::{OTHER, Slot};
use rule::{Operand, Rule, State};
use search::search;

const SENTENCE_LENGTH: usize = 200;

pub fn change(old: Record<'_>, new: Record<'_>, place: &str, work: &Work) -> Option<Change> {
    let mut doubted = None;
    work.start_place();
    let forward = Comparison::of(old, new);
    for (sentence, found) in forward.gaps(work) {
        match found {
            Ok(None) => {}
            Ok(Some(value)) => {
                return Some(
                    Verdict::Stricter.at(place, format!("now asks: {sentence}; {value} no longer passes")),
                );
            }
            Err(doubt) => doubted = doubted.or(Some(format!("now asks: {sentence}; {}", doubt.reason()))),
        }
    }
    if let Some(message) = doubted {
        return Some(Verdict::Unknown.at(place, message));
    }
    work.start_place();
    let backward = Comparison::of(new, old);
    let (sentence, _) = backward.gaps(work).find(|(_, found)| !matches!(found, Ok(None)))?;
    Some(Verdict::Looser.at(place, format!("no longer asks: {sentence}")))
}

/// The rules of both sides, over the same slots.
struct Comparison<'a> {
    records: [Record<'a>; 2],
    names: Vec<&'a str>,
    /// Those of the side that takes.
    kept: Vec<Rule>,
    /// In the order of the other side's rules.
    targets: Vec<Rule>,
}

fn default_of(place: Place<'_>) -> State {
    let Some(json) = place.default_json().and_then(|text| decode::<Json>(&text).ok()) else {
        return Maybe::Absent;
    };
    let as_number = Reading::Held(json.instance()).decimal();
    match as_number.instance() {
        Instance::Null => Maybe::Null,
        Instance::Number(number) if place.entity.is_decimal(&place.side.schema) => {
            Maybe::Value(number.into())
        }
        _ => Maybe::Value(json.clone()),
    }
}

impl<'a> Comparison<'a> {
    fn of(from: Record<'a>, to: Record<'a>) -> Self {
        let (mut names, mut slots) = (Vec::new(), HashMap::new());
        let mut operand = |name: &'a str, record: Record<'a>| {
            let slot = *slots.entry(name).or_insert_with(|| {
                names.push(name);
                names.len() - 1
            });
            Operand { slot, default: record.place(name).map_or(Maybe::Absent, default_of) }
        };
        let [mut kept, targets] = [from, to].map(|record| {
            let name = |&position: &usize| record.members[position].name.as_str();
            let rule = |rule: &'a CrossFieldRule| Rule {
                relation: rule.relation,
                view: rule.view,
                fields: rule
                    .fields
                    .iter()
                    .map(name)
                    .chain(rule.gone.iter().map(String::as_str))
                    .map(|name| operand(name, record))
                    .collect(),
                when_given: rule.when_given.iter().map(|field| operand(name(field), record)).collect(),
                given_view: rule.given_view,
                when: rule
                    .when
                    .iter()
                    .map(|(field, values)| (operand(name(field), record), values.clone()))
                    .collect(),
            };
            record.cross_field_rules.iter().map(rule).collect::<Vec<_>>()
        });
        if from.is_one_of && !targets.is_empty() {
            let fields: Vec<Operand> = from.members.names().map(|name| operand(name, from)).collect();
            let one_of = [
                (Relation::AtLeastOne, View::Sent),
                (Relation::AtMostOne, View::Sent),
                (Relation::Forbidden, View::Null),
            ];
            kept.extend(one_of.map(|(relation, view)| Rule {
                relation,
                view,
                fields: fields.clone(),
                when_given: Vec::new(),
                given_view: View::Presence,
                when: Vec::new(),
            }));
        }
        Self { records: [from, to], names, kept, targets }
    }

    /// Each rule that only the second side has, in words, with a sketch of a value in its gap.
    fn gaps(&self, work: &Work) -> impl Iterator<Item = (String, Result<Option<String>, Doubt>)> {
        let to = self.records[1];
        let rules = to.cross_field_rules.iter().zip(&self.targets);
        rules.filter(|(_, target)| !self.kept.contains(target)).map(move |(rule, target)| {
            let sentence = describe_cross_field(rule, to.members, &|name| name.into());
            let found = self.gap(target, work).map(|row| row.map(|row| self.sketch(&row)));
            (cut(&sentence.trim_end_matches('.'), SENTENCE_LENGTH), found)
        })
    }

    fn slots(&self, kept: &[&Rule], target: &Rule, work: &Work) -> Result<Vec<Slot<'a>>, Doubt> {
        work.spend(self.names.len())?;
        let [from, to] = self.records;
        let slot = |&name| Slot::new(from.place(name).zip(to.place(name)).map(Into::into));
        let mut slots: Vec<Slot<'a>> = self.names.iter().map(slot).collect();
        choices::survey(&mut slots, kept.iter().copied().chain([target]), work).map(|()| slots)
    }

    /// First only the order of compared values counts, which proves most safe changes at little cost. Leaving out a
    /// comparison of another kind only lets more through.
    fn gap(&self, target: &Rule, work: &Work) -> Result<Option<Vec<State>>, Doubt> {
        let all: Vec<&Rule> = self.kept.iter().collect();
        let slots = self.slots(&all, target, work)?;
        if choices::has_comparison(&slots) {
            let alike: Vec<&Rule> = self
                .kept
                .iter()
                .filter(|rule| !rule.view.reads_value() || rule.view == target.view)
                .collect();
            if let Some(choices) =
                choices::of_any_order(&self.slots(&alike, target, work)?, target.view, work)?
                && search(&alike, target, &choices, work)?.is_none()
            {
                return Ok(None);
            }
        }
        let (choices, is_complete) = choices::of_real_values(&slots, work)?;
        match search(&all, target, &choices, work)? {
            None if !is_complete => Err(Doubt::Comparison),
            found => Ok(found),
        }
    }

    /// `{from: 1, note: null, tags: …}`, with the fields that the rules name.
    fn sketch(&self, row: &[State]) -> String {
        let is_secret = |name: &str| {
            self.records
                .iter()
                .filter_map(|record| record.members.named(name))
                .any(|field: &Entity| field.secret)
        };
        let entry = |(name, state): (&&str, &State)| match state {
            Maybe::Absent => None,
            Maybe::Null => Some(format!("{name}: null")),
            Maybe::Value(value) if *value == OTHER || is_secret(name) => Some(format!("{name}: …")),
            Maybe::Value(value) => Some(format!("{name}: {value}")),
        };
        let entries: Vec<String> = self.names.iter().zip(row).filter_map(entry).collect();
        format!("{{{}}}", cut(&entries.join(", "), SENTENCE_LENGTH))
    }
}
