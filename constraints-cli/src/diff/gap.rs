//! What a comparison finds, and the bound on its work.

use std::cell::Cell;

use constraints_runtime::Json;

/// An example has at most this many characters, or this many items.
pub const MAX_EXAMPLE: usize = 1000;

/// A step is about one move of an automaton, or one trial of a value.
const STEPS_FOR_A_PLACE: usize = 1_000_000;
const STEPS_FOR_ALL: usize = 10_000_000;
/// What a place gets once those are spent, so that a few hard places leave the easy ones decided.
const STEPS_AT_LEAST: usize = 3_000;

/// Whether one side takes a value that the other refuses.
pub enum Gap {
    /// It is proven that there is none.
    None,
    /// With such a value, unless it is too long or holds an object.
    Found(Option<Json>),
}

/// Why a comparison is not decided.
#[derive(Clone, Copy)]
pub enum Doubt {
    Work,
    Pattern,
    Format,
    Digits,
    Count,
    Comparison,
    Unconfirmed,
}

impl Doubt {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Work => "it takes too much work to compare",
            Self::Pattern => "a pattern that compiles to no table cannot be compared",
            Self::Format => "a format cannot be compared",
            Self::Digits => "the numbers have too many digits to compare",
            Self::Count => "it is not known how many different items there can be",
            Self::Comparison => "these comparisons of fields cannot be decided",
            Self::Unconfirmed => "a value seems to be lost, but only Rust code could confirm that",
        }
    }
}

pub type Outcome = Result<Gap, Doubt>;

/// The outcome for a side that must meet each of several rules: the shortest example, or else any doubt.
pub fn of_any(outcomes: impl IntoIterator<Item = Outcome>) -> Outcome {
    let rank = |outcome: &Outcome| match outcome {
        Ok(Gap::Found(Some(example))) => (0, example.to_string().len()),
        Ok(Gap::Found(None)) => (1, 0),
        Err(_) => (2, 0),
        Ok(Gap::None) => (3, 0),
    };
    outcomes.into_iter().min_by_key(rank).unwrap_or(Ok(Gap::None))
}

/// Different values that a place takes, the shortest first.
pub struct Values {
    pub list: Vec<Json>,
    pub rest: Rest,
}

/// What a place takes besides the values that are listed.
#[derive(Clone, Copy)]
pub enum Rest {
    /// It is proven that there is no other.
    Nothing,
    /// As many as were asked for, though some may be unfit for an example.
    Enough,
    Unknown(Doubt),
}

impl Values {
    /// The first `count` of `list`. If it has fewer, `rest` says what else there is.
    pub fn of(mut list: Vec<Json>, count: usize, rest: Rest) -> Self {
        let rest = if list.len() >= count { Rest::Enough } else { rest };
        list.truncate(count);
        Self { list, rest }
    }

    /// These are values in a gap, so it is one if there is any.
    pub fn into_gap(self) -> Outcome {
        match (self.list.into_iter().next(), self.rest) {
            (None, Rest::Nothing) => Ok(Gap::None),
            (None, Rest::Unknown(doubt)) => Err(doubt),
            (example, _) => Ok(Gap::Found(example)),
        }
    }
}

pub struct Work {
    left_for_all: Cell<usize>,
    left_here: Cell<usize>,
}

impl Work {
    pub fn new() -> Self {
        Self { left_for_all: Cell::new(STEPS_FOR_ALL), left_here: Cell::new(0) }
    }

    pub fn start_place(&self) {
        self.left_here.set(self.left_for_all.get().clamp(STEPS_AT_LEAST, STEPS_FOR_A_PLACE));
    }

    pub fn left(&self) -> usize {
        self.left_here.get()
    }

    pub fn spend(&self, steps: usize) -> Result<(), Doubt> {
        self.left_here.set(self.left().checked_sub(steps).ok_or(Doubt::Work)?);
        self.left_for_all.set(self.left_for_all.get().saturating_sub(steps));
        Ok(())
    }
}
