//! The subset construction, extended to lookahead.
//!
//! A thread of the NFA carries the lookaheads that it has passed and that are still undecided. Each
//! of those is itself a set of threads, and advances with the text.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use constraints_runtime::__private::v2::pattern::{Classes, Dfa, Direction, Polarity};

use super::alphabet::Alphabet;
use super::nfa::{Automaton, Condition, State, StateId};
use crate::interner::Interner;

/// Visits of NFA states. The macro runs unoptimised, and this keeps one pattern to about a second.
const MAX_WORK: usize = 600_000;

/// The data of a [`Dfa`].
#[derive(Debug)]
pub struct Table {
    ascii: [u8; 128],
    classes: Vec<u8>,
    class_count: usize,
    rows: Vec<u8>,
    start: usize,
}

/// A set of threads. Those of [`Subsets::sets`] follow the two that are decided.
type SetId = usize;
const FAILED: SetId = 0;
const MATCHED: SetId = 1;
const FIRST_UNDECIDED: SetId = 2;

/// A class, or `None` beyond either end of the text.
type Side = Option<u8>;

/// Lookaheads, each with the outcome that it must come to.
type Pending = Vec<(SetId, SetId)>;
type Thread = (StateId, Pending);

struct Subsets<'a> {
    automaton: &'a Automaton,
    alphabet: &'a Alphabet,
    /// The sets that are not decided.
    sets: Interner<Rc<[Thread]>>,
    steps: HashMap<(SetId, Side, Side), SetId>,
    work: usize,
}

impl Subsets<'_> {
    fn id(&mut self, mut threads: Vec<Thread>) -> SetId {
        if threads.is_empty() {
            return FAILED;
        }
        threads.sort_unstable();
        threads.dedup();
        FIRST_UNDECIDED + self.sets.number(threads.into())
    }

    fn start(&mut self, state: StateId) -> SetId {
        self.id(vec![(state, Vec::new())])
    }

    fn holds(&self, set: usize, side: Side) -> bool {
        side.is_some_and(|class| self.alphabet.holds[set][usize::from(class)])
    }

    /// Advances a lookahead into `pending`, and says whether its thread lives.
    fn carry(
        &mut self,
        (set, wanted): (SetId, SetId),
        sides: (Side, Side),
        pending: &mut Pending,
    ) -> Option<bool> {
        let set = self.step(set, sides)?;
        if set > MATCHED
            && let Err(position) = pending.binary_search(&(set, wanted))
        {
            pending.insert(position, (set, wanted));
        }
        Some(set > MATCHED || set == wanted)
    }

    /// The threads after the next character. At the end of the text that is a decided set.
    fn step(&mut self, set: SetId, sides @ (previous, next): (Side, Side)) -> Option<SetId> {
        if set <= MATCHED {
            return Some(set);
        }
        if let Some(&known) = self.steps.get(&(set, previous, next)) {
            return Some(known);
        }
        let mut stack = Vec::new();
        'threads: for (state, earlier) in Rc::clone(&self.sets[set - FIRST_UNDECIDED]).iter() {
            let mut pending = Vec::new();
            for &lookahead in earlier {
                if !self.carry(lookahead, sides, &mut pending)? {
                    continue 'threads;
                }
            }
            stack.push((*state, pending));
        }
        let after = self.follow(stack, sides)?;
        self.steps.insert((set, previous, next), after);
        Some(after)
    }

    fn follow(&mut self, mut stack: Vec<Thread>, sides @ (previous, next): (Side, Side)) -> Option<SetId> {
        let (mut seen, mut after) = (HashSet::new(), Vec::new());
        let automaton = self.automaton;
        while let Some((id, mut pending)) = stack.pop() {
            self.work = self.work.checked_sub(1 + pending.len())?;
            match &automaton.states[id] {
                State::Take(set, following) => {
                    after.extend(self.holds(*set, next).then_some((*following, pending)));
                }
                State::Match if pending.is_empty() => return Some(MATCHED),
                State::Match => after.push((id, pending)),
                // Only a fork can close a loop, or fan out.
                State::Fork(choices) => {
                    if seen.insert((id, pending.clone())) {
                        stack.extend(choices.iter().map(|&state| (state, pending.clone())));
                    }
                }
                State::Assert(polarity, condition, following) => {
                    let is_positive = *polarity == Polarity::Positive;
                    let lives = match *condition {
                        Condition::Neighbour(Direction::Forward, set) => self.holds(set, next) == is_positive,
                        Condition::Neighbour(Direction::Backward, set) => {
                            self.holds(set, previous) == is_positive
                        }
                        Condition::Ahead(start) => {
                            let lookahead = (self.start(start), if is_positive { MATCHED } else { FAILED });
                            self.carry(lookahead, sides, &mut pending)?
                        }
                    };
                    stack.extend(lives.then_some((*following, pending)));
                }
            }
        }
        Some(self.id(after))
    }

    /// For each class, the first that no lookbehind tells from it. A state need not remember more.
    fn as_previous(&self) -> Vec<Side> {
        let classes = || (0..=u8::MAX).take(self.alphabet.size);
        let alike = |a: u8, b: u8| {
            self.automaton.conditions.iter().all(|condition| match *condition {
                Condition::Neighbour(Direction::Backward, set) => {
                    self.holds(set, Some(a)) == self.holds(set, Some(b))
                }
                _ => true,
            })
        };
        classes().map(|class| classes().find(|&first| alike(first, class))).collect()
    }
}

struct StateRow {
    next: Vec<usize>,
    accepts: bool,
}

impl Table {
    /// `None` if it is too large, or takes too long to build.
    pub(super) fn of(automaton: &Automaton, alphabet: &Alphabet) -> Option<Self> {
        let mut subsets =
            Subsets { automaton, alphabet, sets: Interner::default(), steps: HashMap::new(), work: MAX_WORK };
        let as_previous = subsets.as_previous();
        let width = alphabet.size + 1;
        let mut states = Interner::default();
        states.number((subsets.start(automaton.start), None));
        let mut rows = Vec::new();
        while rows.len() < states.len() {
            let (set, previous) = states[rows.len()];
            u16::try_from((states.len() + 2) * width).ok()?;
            let mut next = Vec::new();
            for (class, &remembered) in (0..=u8::MAX).zip(&as_previous) {
                let state = (subsets.step(set, (previous, Some(class)))?, remembered);
                next.push(states.number(state));
            }
            rows.push(StateRow { next, accepts: subsets.step(set, (previous, None))? == MATCHED });
        }
        let (cells, start) = lay_out(&rows, width);
        let rows = cells
            .into_iter()
            .map(|cell| u16::try_from(cell).ok().map(u16::to_le_bytes))
            .collect::<Option<Vec<_>>>()?;
        Some(Self {
            ascii: alphabet.ascii,
            classes: alphabet.ranges.clone(),
            class_count: alphabet.size,
            rows: rows.concat(),
            start,
        })
    }

    pub fn dfa(&self) -> Dfa<'_> {
        Dfa {
            ascii: &self.ascii,
            classes: Classes(&self.classes),
            class_count: self.class_count,
            rows: &self.rows,
            start: self.start,
        }
    }
}

/// The cells and the start. States whose outcome no text can change become the first two rows.
fn lay_out(rows: &[StateRow], width: usize) -> (Vec<usize>, usize) {
    let mut sources = vec![Vec::new(); rows.len()];
    for (from, row) in rows.iter().enumerate() {
        row.next.iter().for_each(|&to| sources[to].push(from));
    }
    let can_reach = |outcome: bool| {
        let mut reaches = vec![false; rows.len()];
        let mut stack: Vec<usize> = (0..rows.len()).filter(|&state| rows[state].accepts == outcome).collect();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut reaches[state], true) {
                stack.extend(&sources[state]);
            }
        }
        reaches
    };
    let (can_refuse, can_accept) = (can_reach(false), can_reach(true));
    let undecided: Vec<usize> =
        (0..rows.len()).filter(|&state| can_refuse[state] && can_accept[state]).collect();
    let offset = |state: usize| {
        width * undecided.binary_search(&state).map_or(usize::from(can_accept[state]), |row| row + 2)
    };
    let mut cells = [vec![0; width], vec![width; width - 1], vec![1]].concat();
    for &state in &undecided {
        cells.extend(
            rows[state].next.iter().map(|&next| offset(next)).chain([usize::from(rows[state].accepts)]),
        );
    }
    (cells, offset(0))
}
