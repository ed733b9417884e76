//! The innermost values of a place, by their kind.

use constraints_runtime::Json;
use constraints_schema::{InstanceKind, Kind, ScalarKind};

use super::gap::{Gap, Outcome, Rest, Values, Work};
use super::number::Numbers;
use super::place::Place;
use super::text;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Domain {
    Numbers,
    Text,
    /// A custom scalar with no rule.
    Anything,
    /// A boolean, an enum or an object. What changes in those is listed at their own types.
    Fixed,
}

impl Domain {
    pub fn of(place: Place<'_>) -> Self {
        let Kind::Scalar(kind, _) = &place.ty().kind else { return Self::Fixed };
        match kind.instance().or(place.entity.rules.instance) {
            Some(InstanceKind::Number) => Self::Numbers,
            Some(InstanceKind::String) => Self::Text,
            None if *kind == ScalarKind::Any => Self::Anything,
            None => Self::Fixed,
        }
    }
}

/// Both places are of a type of one name.
pub fn gap(from: Place<'_>, to: Place<'_>, work: &Work) -> Outcome {
    match (Domain::of(from), Domain::of(to)) {
        (Domain::Fixed, _) | (_, Domain::Fixed | Domain::Anything) => Ok(Gap::None),
        (Domain::Numbers, Domain::Numbers) => Numbers::of(from).gap(to, work),
        (Domain::Text, Domain::Text) => text::gap(from, to, work),
        (Domain::Numbers | Domain::Text, _) => values(from, 1, work).into_gap(),
        // Any value of another kind would do, but one that breaks the new rule says more.
        (Domain::Anything, Domain::Numbers) => Ok(example_or(Numbers::of(from).gap(to, work), "".into())),
        (Domain::Anything, Domain::Text) => Ok(example_or(text::gap(from, to, work), 0.into())),
    }
}

fn example_or(outcome: Outcome, other_kind: Json) -> Gap {
    Gap::Found(Some(if let Ok(Gap::Found(Some(example))) = outcome { example } else { other_kind }))
}

/// Up to `count` of them. None is null.
pub fn values(place: Place<'_>, count: usize, work: &Work) -> Values {
    let found = match (Domain::of(place), &place.ty().kind) {
        (Domain::Numbers | Domain::Anything, _) => Numbers::of(place).values(count, work),
        (Domain::Text, _) => text::values(place, count, work),
        (Domain::Fixed, Kind::Scalar(..)) => {
            Ok(Values::of(vec![false.into(), true.into()], count, Rest::Nothing))
        }
        (Domain::Fixed, Kind::Enum(values)) => {
            Ok(Values::of(values.names().take(count).map(Json::from).collect(), count, Rest::Nothing))
        }
        (Domain::Fixed, _) => Ok(Values { list: Vec::new(), rest: Rest::Enough }),
    };
    found.unwrap_or_else(|doubt| Values { list: Vec::new(), rest: Rest::Unknown(doubt) })
}
