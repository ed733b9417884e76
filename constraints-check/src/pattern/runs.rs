use constraints_runtime::__private::v2::pattern::{Direction, Runs};

use super::tree::{Node, Tree};

/// More fixed positions than this are better left to a loop.
const MAX_POSITIONS: usize = 64;

/// The data of a [`Runs`].
#[derive(Debug)]
pub struct Row {
    classes: [u8; 256],
    /// The set of each bit.
    sets: Vec<usize>,
    head: Vec<u8>,
    run: Option<(u8, u32, Option<u32>)>,
    run_range: Option<(u8, u8)>,
    tail: Vec<u8>,
}

impl Row {
    pub(super) fn of(tree: &Tree) -> Option<Self> {
        let Node::Sequence(nodes) = &tree.root else { return None };
        let [start, inside @ .., end] = &nodes[..] else { return None };
        if !start.is_anchor(Direction::Backward) || !end.is_anchor(Direction::Forward) {
            return None;
        }
        let mut row = Self {
            classes: [0; 256],
            sets: Vec::new(),
            head: Vec::new(),
            run: None,
            run_range: None,
            tail: Vec::new(),
        };
        inside.iter().try_for_each(|node| row.add(node, tree))?;
        Some(row)
    }

    fn add(&mut self, node: &Node, tree: &Tree) -> Option<()> {
        match node {
            Node::Set(set) => {
                let bit = self.bit(*set, tree)?;
                if self.run.is_none() { &mut self.head } else { &mut self.tail }.push(bit);
                (self.head.len() + self.tail.len() <= MAX_POSITIONS).then_some(())
            }
            // Each round of a repeat must take a position, or the limit would not end it.
            Node::Sequence(nodes) if !nodes.is_empty() => {
                nodes.iter().try_for_each(|node| self.add(node, tree))
            }
            Node::Group(_, node) => self.add(node, tree),
            Node::Repeat(repeat) if repeat.max == Some(repeat.min) && (1..=16).contains(&repeat.min) => {
                (0..repeat.min).try_for_each(|_| self.add(&repeat.node, tree))
            }
            Node::Repeat(repeat) if self.run.is_none() => {
                let Node::Set(set) = repeat.node else { return None };
                self.run = Some((self.bit(set, tree)?, repeat.min, repeat.max));
                if let [(first, last)] = tree.sets[set][..] {
                    self.run_range = first.try_into().ok().zip(last.try_into().ok());
                }
                Some(())
            }
            _ => None,
        }
    }

    fn bit(&mut self, set: usize, tree: &Tree) -> Option<u8> {
        if let Some(known) = self.sets.iter().position(|&known| known == set) {
            return Some(1 << known);
        }
        let bit = 1_u8.checked_shl(self.sets.len().try_into().ok()?)?;
        for &(start, end) in &tree.sets[set] {
            self.classes[..128]
                .get_mut(start as usize..=end as usize)?
                .iter_mut()
                .for_each(|classes| *classes |= bit);
        }
        self.sets.push(set);
        Some(bit)
    }

    #[inline]
    pub fn runs(&self) -> Runs<'_> {
        let (run, shortest, longest) = self.run.unwrap_or((0, 0, Some(0)));
        let (shortest_run, longest_run) =
            (shortest as usize, longest.map_or(usize::MAX, |longest| longest as usize));
        Runs {
            classes: &self.classes,
            head: &self.head,
            run,
            run_range: self.run_range,
            shortest_run,
            longest_run,
            tail: &self.tail,
        }
    }
}
