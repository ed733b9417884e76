//! A pattern over classes: as a Thompson NFA, and as source for the `regex` crate.

use std::fmt::Write;

use constraints_runtime::__private::v2::pattern::{Direction, Polarity};

use super::alphabet::Alphabet;
use super::tree::{ANY, Node, Repeat, Tree};

const MAX_STATES: usize = 1 << 15;
/// Visits of nodes, since groups and sequences add no state.
const MAX_WORK: usize = 1 << 19;
const MAX_ASSERTIONS: usize = 64;

/// A position in [`Automaton::states`].
pub(super) type StateId = usize;

pub(super) enum State {
    /// Takes a character of this set.
    Take(usize, StateId),
    Fork(Vec<StateId>),
    /// Goes on if the condition has this outcome.
    Assert(Polarity, Condition, StateId),
    Match,
}

#[derive(Clone, Copy)]
pub(super) enum Condition {
    /// The character on this side is in this set.
    Neighbour(Direction, usize),
    /// The text from here on leads from this state to a match.
    Ahead(StateId),
}

pub(super) struct Automaton {
    pub states: Vec<State>,
    pub start: StateId,
    pub conditions: Vec<Condition>,
}

impl Automaton {
    /// `None` for a backreference, a lookbehind of more than one character, or too large an NFA.
    pub fn of(tree: &Tree) -> Option<Self> {
        let mut builder = Builder { states: vec![State::Match], conditions: Vec::new(), work: MAX_WORK };
        let whole = builder.node(&tree.root, MATCH)?;
        let start = builder.looped(&Node::Set(ANY), whole)?.fork;
        let conditions = builder.conditions.iter().map(|(.., condition)| *condition).collect();
        Some(Self { states: builder.states, start, conditions })
    }
}

const MATCH: StateId = 0;

/// The two ways into a loop.
struct Loop {
    /// For any number of rounds.
    fork: StateId,
    /// For at least one.
    round: StateId,
}

/// Builds from the end, so that each part is made with the state that follows it.
struct Builder {
    states: Vec<State>,
    /// By what they look at, so that the copies of a repeat share them.
    conditions: Vec<(Direction, Node, Condition)>,
    work: usize,
}

impl Builder {
    fn add(&mut self, state: State) -> Option<StateId> {
        self.states.push(state);
        (self.states.len() <= MAX_STATES).then(|| self.states.len() - 1)
    }

    fn node(&mut self, node: &Node, next: StateId) -> Option<StateId> {
        self.work = self.work.checked_sub(1)?;
        match node {
            Node::Set(set) => self.add(State::Take(*set, next)),
            Node::Sequence(nodes) => nodes.iter().rev().try_fold(next, |next, node| self.node(node, next)),
            Node::Alternatives(nodes) => {
                let choices = nodes.iter().map(|node| self.node(node, next)).collect::<Option<_>>()?;
                self.add(State::Fork(choices))
            }
            Node::Repeat(repeat) => self.repeat(repeat, next),
            Node::Group(_, node) => self.node(node, next),
            Node::Backreference(_) | Node::NamedBackreference(_) => None,
            Node::Look(direction, polarity, body) => {
                let condition = self.condition(*direction, body)?;
                self.add(State::Assert(*polarity, condition, next))
            }
        }
    }

    fn looped(&mut self, node: &Node, next: StateId) -> Option<Loop> {
        let fork = self.add(State::Fork(Vec::new()))?;
        let round = self.node(node, fork)?;
        self.states[fork] = State::Fork(vec![round, next]);
        Some(Loop { fork, round })
    }

    fn repeat(&mut self, Repeat { node, min, max, .. }: &Repeat, next: StateId) -> Option<StateId> {
        // What takes no character holds any number of times if it holds once.
        if node.is_zero_width() {
            return if *min == 0 { Some(next) } else { self.node(node, next) };
        }
        let (optional, required) = match max {
            None if *min == 0 => (self.looped(node, next)?.fork, 0),
            // The last required round is the loop's own, so that nested loops are not doubled at each level.
            None => (self.looped(node, next)?.round, min - 1),
            Some(max) => {
                let one_more = |rest, _| {
                    let round = self.node(node, rest)?;
                    self.add(State::Fork(vec![round, next]))
                };
                ((*min..*max).try_fold(next, one_more)?, *min)
            }
        };
        (0..required).try_fold(optional, |rest, _| self.node(node, rest))
    }

    fn condition(&mut self, direction: Direction, body: &Node) -> Option<Condition> {
        if let Some((.., known)) =
            self.conditions.iter().find(|(side, seen, _)| *side == direction && seen == body)
        {
            return Some(*known);
        }
        let condition = match (direction, body) {
            (_, Node::Set(set)) => Condition::Neighbour(direction, *set),
            (Direction::Backward, _) => return None,
            (Direction::Forward, _) => Condition::Ahead(self.node(body, MATCH)?),
        };
        self.conditions.push((direction, body.clone(), condition));
        (self.conditions.len() <= MAX_ASSERTIONS).then_some(condition)
    }
}

/// The pattern for `regex::bytes`, with one byte for each class. `None` if it has lookaround.
pub(super) fn regex_source(tree: &Tree, alphabet: &Alphabet) -> Option<String> {
    fn source(node: &Node, alphabet: &Alphabet) -> Option<String> {
        let each =
            |nodes: &[Node]| nodes.iter().map(|node| source(node, alphabet)).collect::<Option<Vec<_>>>();
        Some(match node {
            Node::Set(set) => {
                let mut classes = String::new();
                alphabet.classes_of(*set).try_for_each(|class| write!(classes, "\\x{class:02x}")).ok()?;
                if classes.is_empty() { "[^\\x00-\\xff]".into() } else { format!("[{classes}]") }
            }
            Node::Sequence(nodes) => each(nodes)?.concat(),
            Node::Alternatives(nodes) => format!("(?:{})", each(nodes)?.join("|")),
            Node::Repeat(repeat) => {
                let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
                format!("(?:{}){{{},{max}}}", source(&repeat.node, alphabet)?, repeat.min)
            }
            Node::Group(_, node) => source(node, alphabet)?,
            _ if node.is_anchor(Direction::Backward) => "^".into(),
            _ if node.is_anchor(Direction::Forward) => "$".into(),
            Node::Look(..) | Node::Backreference(_) | Node::NamedBackreference(_) => return None,
        })
    }
    source(&tree.root, alphabet)
}
