//! A pattern over classes, for the `regex` engine crates.

use std::fmt::Write;

use constraints_runtime::__private::v2::pattern::{Direction, Polarity};
use regex_automata::nfa::thompson::{Compiler, Config, NFA};
use regex_syntax::hir::{Capture, Class, ClassBytes, ClassBytesRange, Hir, Repetition};

use super::alphabet::Alphabet;
use super::tree::{ANY, Node, Tree};

const MAX_NFA_BYTES: usize = 1 << 20;
const MAX_ASSERTIONS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    /// The character on this side is in this set.
    Neighbour(Direction, usize),
    /// This pattern of the NFA matches from here on.
    Ahead(usize),
}

/// A Thompson NFA has no lookaround, so each assertion is an empty capture group in it: group 1 is
/// the first of `assertions`. The last pattern is the whole, and the others are its lookaheads.
pub(super) struct Automaton {
    pub nfa: NFA,
    pub assertions: Vec<(Polarity, Condition)>,
}

impl Automaton {
    /// `None` for a backreference, a lookbehind of more than one character, or too large an NFA.
    pub fn of(tree: &Tree, alphabet: &Alphabet) -> Option<Self> {
        let mut translation = Translation { alphabet, patterns: Vec::new(), assertions: Vec::new() };
        let skip = Hir::repetition(Repetition {
            min: 0,
            max: None,
            greedy: true,
            sub: translation.hir(&Node::Set(ANY))?.into(),
        });
        let whole = Hir::concat(vec![skip, translation.hir(&tree.root)?]);
        translation.patterns.push(whole);
        let config = Config::new().utf8(false).nfa_size_limit(Some(MAX_NFA_BYTES));
        let nfa = Compiler::new().configure(config).build_many_from_hir(&translation.patterns).ok()?;
        Some(Self { nfa, assertions: translation.assertions })
    }
}

struct Translation<'a> {
    alphabet: &'a Alphabet,
    patterns: Vec<Hir>,
    assertions: Vec<(Polarity, Condition)>,
}

impl Translation<'_> {
    fn hir(&mut self, node: &Node) -> Option<Hir> {
        Some(match node {
            Node::Set(set) => {
                let ranges = self.alphabet.classes_of(*set).map(|class| ClassBytesRange::new(class, class));
                Hir::class(Class::Bytes(ClassBytes::new(ranges)))
            }
            Node::Sequence(nodes) => Hir::concat(self.each(nodes)?),
            Node::Alternatives(nodes) => Hir::alternation(self.each(nodes)?),
            Node::Repeat(repeat) => Hir::repetition(Repetition {
                min: repeat.min,
                max: repeat.max,
                greedy: true,
                sub: self.hir(&repeat.node)?.into(),
            }),
            Node::Group(_, node) => self.hir(node)?,
            Node::Backreference(_) | Node::NamedBackreference(_) => return None,
            Node::Look(direction, polarity, body) => {
                let assertion = (*polarity, self.condition(*direction, body)?);
                let known = self.assertions.iter().position(|known| *known == assertion);
                let position =
                    Some(known.unwrap_or(self.assertions.len())).filter(|&at| at < MAX_ASSERTIONS)?;
                self.assertions.extend(known.is_none().then_some(assertion));
                Hir::capture(Capture {
                    index: u32::try_from(position + 1).ok()?,
                    name: None,
                    sub: Hir::empty().into(),
                })
            }
        })
    }

    fn each(&mut self, nodes: &[Node]) -> Option<Vec<Hir>> {
        nodes.iter().map(|node| self.hir(node)).collect()
    }

    fn condition(&mut self, direction: Direction, body: &Node) -> Option<Condition> {
        match (direction, body) {
            (_, Node::Set(set)) => Some(Condition::Neighbour(direction, *set)),
            (Direction::Backward, _) => None,
            (Direction::Forward, _) => {
                let pattern = self.hir(body)?;
                self.patterns.push(pattern);
                Some(Condition::Ahead(self.patterns.len() - 1))
            }
        }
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
