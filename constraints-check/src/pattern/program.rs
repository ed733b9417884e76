//! Compiles a pattern for the runtime's backtracking matcher.

use constraints_runtime::__private::v2::Verdict;
use constraints_runtime::__private::v2::pattern::{Classes, Direction, Greed, Program, Step};
use constraints_runtime::__private::v2::{Pattern as _, Steps};

use super::alphabet::encode;
use super::tree::{ANY, Node, Repeat, Tree};

/// The data of a [`Program`].
#[derive(Debug)]
pub struct Backtracker {
    pub steps: Vec<Step>,
    pub sets: Vec<Vec<u8>>,
    pub registers: usize,
}

impl Backtracker {
    pub(super) fn of(tree: &Tree) -> Self {
        let sets = tree.sets.iter().map(|set| {
            let mut ranges = encode(0, 0).to_vec();
            for &(start, end) in set {
                ranges.extend_from_slice(&encode(start.into(), 1));
                ranges.extend_from_slice(&encode(u32::from(end) + 1, 0));
            }
            ranges
        });
        // The first registers are the groups', two each.
        let mut program = Self { steps: Vec::new(), sets: sets.collect(), registers: 2 * tree.groups };
        if !matches!(&tree.root, Node::Sequence(nodes) if nodes.first().is_some_and(|first| first.is_anchor(Direction::Backward)))
        {
            program.any_number_of(ANY, Greed::Lazy, Direction::Forward);
        }
        program.node(&tree.root, Direction::Forward, tree);
        program.steps.push(Step::Accept);
        program
    }

    pub fn test(&self, text: &str) -> Verdict {
        self.test_within(text, &mut Steps::default())
    }

    pub fn test_within(&self, text: &str, steps: &mut Steps) -> Verdict {
        let sets: Vec<Classes<'_>> = self.sets.iter().map(|set| Classes(set)).collect();
        Program { steps: &self.steps, sets: &sets, registers: self.registers }.test_within(text, steps)
    }

    /// Leaves room for a step that names a later one.
    fn hole(&mut self) -> usize {
        self.steps.push(Step::Accept);
        self.steps.len() - 1
    }

    fn new_registers(&mut self, count: usize) -> usize {
        self.registers += count;
        self.registers - count
    }

    fn node(&mut self, node: &Node, direction: Direction, tree: &Tree) {
        match node {
            Node::Set(set) => self.steps.push(Step::Take(*set, direction)),
            Node::Sequence(nodes) => match direction {
                Direction::Forward => nodes.iter().for_each(|node| self.node(node, direction, tree)),
                Direction::Backward => nodes.iter().rev().for_each(|node| self.node(node, direction, tree)),
            },
            Node::Alternatives(nodes) => {
                let mut exits = Vec::new();
                for (position, node) in nodes.iter().enumerate() {
                    let fork = (position + 1 < nodes.len()).then(|| self.hole());
                    self.node(node, direction, tree);
                    if let Some(fork) = fork {
                        exits.push(self.hole());
                        self.steps[fork] = Step::Fork(self.steps.len());
                    }
                }
                for exit in exits {
                    self.steps[exit] = Step::Jump(self.steps.len());
                }
            }
            Node::Repeat(repeat) => match (&repeat.node, repeat.max) {
                (Node::Set(set), None) => {
                    self.repeat(&Repeat { max: Some(repeat.min), ..Repeat::clone(repeat) }, direction, tree);
                    self.any_number_of(*set, repeat.greed, direction);
                }
                _ => self.repeat(repeat, direction, tree),
            },
            Node::Group(_, node) if !tree.has_backreference => self.node(node, direction, tree),
            Node::Group(group, node) => {
                let mark = self.new_registers(1);
                self.steps.push(Step::Mark(mark));
                self.node(node, direction, tree);
                self.steps.push(Step::Capture { mark, group: 2 * group });
            }
            Node::Backreference(group) => self.steps.push(Step::Backreference(2 * group, direction)),
            // At most one of them took part, and the others match the empty string.
            Node::NamedBackreference(name) => {
                self.steps.extend(
                    tree.groups_named(name).iter().map(|group| Step::Backreference(2 * group, direction)),
                );
            }
            Node::Look(direction, polarity, body) => {
                let look = self.hole();
                self.node(body, *direction, tree);
                self.steps.push(Step::Accept);
                self.steps[look] = Step::Look(*polarity, self.steps.len());
            }
        }
    }

    /// A loop that needs no count and always moves on.
    fn any_number_of(&mut self, set: usize, greed: Greed, direction: Direction) {
        let (head, take) = (self.steps.len(), Step::Take(set, direction));
        match greed {
            Greed::Greedy => self.steps.extend([Step::Fork(head + 3), take, Step::Jump(head)]),
            Greed::Lazy => self.steps.extend([Step::Jump(head + 2), take, Step::Fork(head + 1)]),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, direction: Direction, tree: &Tree) {
        match (repeat.min, repeat.max) {
            (_, Some(0)) => return,
            (1, Some(1)) => return self.node(&repeat.node, direction, tree),
            _ => {}
        }
        let counter = self.new_registers(2);
        let (min, max) = (repeat.min as usize, repeat.max.unwrap_or(u32::MAX) as usize);
        self.steps.push(Step::Clear(counter, counter + 1));
        let head = self.hole();
        self.steps.push(Step::Mark(counter + 1));
        if tree.has_backreference && !repeat.groups.is_empty() {
            self.steps.push(Step::Clear(2 * repeat.groups.start, 2 * repeat.groups.end));
        }
        self.node(&repeat.node, direction, tree);
        self.steps.push(Step::Again { counter, min, head });
        self.steps[head] = Step::Loop { counter, min, max, greed: repeat.greed, exit: self.steps.len() };
    }
}
