//! Text. A place takes a list of choices, or the texts of some lengths that all its automata accept.
//!
//! A rule with no automaton is left out of the side that takes. That side then seems to take more, so "no gap" is
//! still proven, and a text that is found must pass the rule itself.

mod alphabet;
mod machine;
mod product;

use constraints_runtime::__private::v2::{Format, Test, Text, Verdict};
use constraints_runtime::Json;
use constraints_schema::RuleId;

use super::gap::{Doubt, Gap, Outcome, Rest, Values, Work, of_any};
use super::place::Place;
use super::wording::is_printable;
use alphabet::Characters;
use machine::Machine;
use product::Wanted;

/// How many texts to try on a rule that has no automaton.
const TRIALS: usize = 40;

struct Texts<'a> {
    place: Place<'a>,
    machines: Vec<Machine>,
    /// Why a rule has no automaton, if one has none.
    doubt: Option<Doubt>,
}

fn choices_of(place: Place<'_>) -> Option<&[Text]> {
    place.tests().find_map(|test| match test {
        Test::EqualsString(only) => Some(std::slice::from_ref(only)),
        Test::OneOfStrings(choices) => Some(choices),
        _ => None,
    })
}

/// A pattern of some texts that have a format, to find an example in.
fn samples_of(test: &Test) -> Option<&'static str> {
    Some(match test {
        Test::Format(Format::Date) => r"^2\d{3}-01-01$",
        Test::Format(Format::DateTime) => r"^2\d{3}-01-01T00:00:00(\.0+)?Z$",
        Test::Format(Format::Ipv4) => r"^1\d{0,2}(\.1\d{0,2}){3}$",
        Test::Format(Format::Ipv6) => "^[a-f]{0,4}::[a-f]{0,4}$",
        Test::Format(Format::Uri) => "^(https?://|a:)[a-z][a-z./]*$",
        _ => return None,
    })
}

pub fn gap(from: Place<'_>, to: Place<'_>, work: &Work) -> Outcome {
    let rules = to.rules_beyond(from);
    let outcome = if rules.is_empty() {
        Ok(Gap::None)
    } else if choices_of(from).is_some() {
        let all = values(from, usize::MAX, work)?;
        of_any(rules.iter().map(|&(id, _)| by_trial(&all, (to, id), work)))
    } else {
        let texts = Texts::of(from, work)?;
        of_any(rules.iter().map(|&(id, test)| texts.gap(test, (to, id), work)))
    };
    if from.has_custom_format() && matches!(outcome, Ok(Gap::Found(_))) {
        Err(Doubt::Format)
    } else {
        outcome
    }
}

pub fn values(place: Place<'_>, count: usize, work: &Work) -> Result<Values, Doubt> {
    let Some(choices) = choices_of(place) else {
        let texts = Texts::of(place, work)?;
        return texts.find(texts.wanted(), count, work);
    };
    let mut choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    choices.sort_unstable_by_key(|choice| (choice.len(), *choice));
    choices.dedup();
    Ok(Values::of(place.taken(choices.into_iter().map(Json::from), work)?, count, Rest::Nothing))
}

/// Runs the rule `id` on each of `texts`. That decides it if there are no others.
fn by_trial(texts: &Values, (to, id): (Place<'_>, RuleId), work: &Work) -> Outcome {
    let mut is_decided = matches!(texts.rest, Rest::Nothing);
    for text in &texts.list {
        match to.verdict(id, text, work)? {
            Verdict::NoMatch => return Ok(Gap::Found(Some(text.clone()))),
            Verdict::TooCostly => is_decided = false,
            Verdict::Match => {}
        }
    }
    match to.side.rules[id].test {
        _ if is_decided => Ok(Gap::None),
        Test::Regex(_) => Err(Doubt::Pattern),
        _ => Err(Doubt::Format),
    }
}

impl<'a> Texts<'a> {
    fn of(place: Place<'a>, work: &Work) -> Result<Self, Doubt> {
        let mut texts = Self { place, machines: Vec::new(), doubt: None };
        for test in place.tests() {
            match Machine::all_of(test, work) {
                Ok(machines) => texts.machines.extend(machines),
                Err(Doubt::Work) => return Err(Doubt::Work),
                Err(doubt) => texts.doubt = Some(doubt),
            }
        }
        Ok(texts)
    }

    fn wanted(&self) -> Wanted<'_> {
        let lengths = self.place.tests().fold(0..=u64::MAX, |lengths, test| match *test {
            Test::MinLength(least) => least.max(*lengths.start())..=*lengths.end(),
            Test::MaxLength(most) => *lengths.start()..=most.min(*lengths.end()),
            _ => lengths,
        });
        Wanted { takers: self.machines.iter().collect(), refuser: None, lengths }
    }

    fn gap(&self, test: &Test, rule: (Place<'_>, RuleId), work: &Work) -> Outcome {
        let (all, first) = (self.wanted(), |wanted| self.find(wanted, 1, work)?.into_gap());
        let (shortest, longest) = (*all.lengths.start(), *all.lengths.end());
        match *test {
            Test::MinLength(0) => Ok(Gap::None),
            Test::MinLength(least) => first(Wanted { lengths: shortest..=longest.min(least - 1), ..all }),
            Test::MaxLength(most) => first(Wanted { lengths: shortest.max(most + 1)..=longest, ..all }),
            _ => match Machine::all_of(test, work) {
                Ok(machines) => of_any(machines.iter().map(|refuser| {
                    self.find(Wanted { refuser: Some(refuser), ..self.wanted() }, 1, work)?.into_gap()
                })),
                Err(Doubt::Work) => Err(Doubt::Work),
                Err(_) => by_trial(&self.find(all, TRIALS, work)?, rule, work),
            },
        }
    }

    /// Up to `count` of the `wanted` texts that the place really takes, printable if they can be.
    fn find(&self, wanted: Wanted<'_>, count: usize, work: &Work) -> Result<Values, Doubt> {
        let trials = if self.doubt.is_some() { count.max(TRIALS) } else { count };
        let mut found = wanted.texts(trials, Characters::All, work)?;
        if found.list.iter().filter_map(Json::as_str).any(|text| !text.chars().all(is_printable)) {
            let printable = wanted.texts(trials, Characters::Printable, work).ok();
            found = printable.filter(|printable| printable.list.len() >= trials).unwrap_or(found);
        }
        let Some(doubt) = self.doubt else { return Ok(found) };
        let mut list = self.place.taken(found.list, work)?;
        if matches!(found.rest, Rest::Nothing) {
            return Ok(Values::of(list, count, Rest::Nothing));
        }
        if let Some(samples) = self.place.tests().find_map(samples_of).filter(|_| list.len() < count) {
            let samples = Machine::of_pattern(samples, work)?;
            let narrower = Wanted { takers: [&wanted.takers[..], &[&samples]].concat(), ..wanted };
            list = self.place.taken(narrower.texts(trials, Characters::Printable, work)?.list, work)?;
        }
        Ok(Values::of(list, count, Rest::Unknown(doubt)))
    }
}
