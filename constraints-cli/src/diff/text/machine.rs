//! A rule on text as a deterministic automaton.

use std::collections::BTreeSet;

use constraints_check::pattern;
use constraints_runtime::__private::v2::{Format, Test, Text};

use crate::diff::gap::{Doubt, Work};
use crate::json_schema::keywords::{BASE64, EMAIL, UUID};

/// The state from which no text is accepted.
pub const REFUSED: usize = 0;
/// Filling this many cells of a table costs one step.
const CELLS_PER_STEP: usize = 16;

pub struct Machine {
    /// The first code point of each range, with its class. The first range starts at 0.
    pub ranges: Vec<(u32, usize)>,
    /// For each state, the next one for each class.
    pub next: Vec<Vec<usize>>,
    pub accepts: Vec<bool>,
    pub start: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Start,
    End,
    Anywhere,
    Nowhere,
}

impl Machine {
    /// The machines that all accept a text exactly if it meets `test`. A length needs none.
    pub fn all_of(test: &Test, work: &Work) -> Result<Vec<Self>, Doubt> {
        let patterns =
            |sources: &[&str]| sources.iter().map(|source| Self::of_pattern(source, work)).collect();
        let one = match test {
            Test::StartsWith(part) => Self::of_part(part, Position::Start, work),
            Test::EndsWith(part) => Self::of_part(part, Position::End, work),
            Test::Includes(part) => Self::of_part(part, Position::Anywhere, work),
            Test::NotContains(part) => Self::of_part(part, Position::Nowhere, work),
            Test::EqualsString(only) => Self::of_choices(std::slice::from_ref(only), work),
            Test::OneOfStrings(choices) => Self::of_choices(choices, work),
            Test::Regex(source) => return patterns(&[source]),
            Test::Email => return patterns(&[EMAIL]),
            Test::Format(Format::Email) => return patterns(&[EMAIL, r"@.*\."]),
            Test::Format(Format::Byte) => return patterns(&[BASE64]),
            Test::Format(Format::Uuid) => return patterns(&[UUID]),
            Test::MinLength(_) | Test::MaxLength(_) => return Ok(Vec::new()),
            _ => return Err(Doubt::Format),
        };
        Ok(vec![one?])
    }

    pub fn of_pattern(source: &str, work: &Work) -> Result<Self, Doubt> {
        work.spend(source.len())?;
        let table = pattern::table(source).ok_or(Doubt::Pattern)?;
        let (dfa, width) = (table.dfa(), table.dfa().class_count + 1);
        let cells: Vec<usize> =
            dfa.rows.as_chunks().0.iter().map(|&cell| u16::from_le_bytes(cell).into()).collect();
        work.spend(cells.len())?;
        let range = |&range: &[u8; 4]| (u32::from_be_bytes(range) >> 8, range[3].into());
        Ok(Self {
            ranges: dfa.classes.0.as_chunks().0.iter().map(range).collect(),
            next: cells
                .chunks(width)
                .map(|row| row[..width - 1].iter().map(|offset| offset / width).collect())
                .collect(),
            accepts: cells.chunks(width).map(|row| row[width - 1] == 1).collect(),
            start: dfa.start / width,
        })
    }

    /// A machine that refuses every text so far, with a class for each of `characters` and class 0 for all others.
    fn over(characters: impl Iterator<Item = char> + Clone, work: &Work) -> Result<Self, Doubt> {
        let distinct: BTreeSet<u32> = characters.clone().map(u32::from).collect();
        work.spend(characters.count() * (1 + distinct.len() / CELLS_PER_STEP))?;
        let own = distinct.iter().zip(1..).flat_map(|(&code, class)| [(code, class), (code + 1, 0)]);
        let (ranges, row) = ([(0, 0)].into_iter().chain(own).collect(), vec![REFUSED; distinct.len() + 1]);
        Ok(Self { ranges, next: vec![row; 2], accepts: vec![false; 2], start: 1 })
    }

    /// Leads from `state` by `class` to a new state with the moves of `model`.
    fn add_state(&mut self, (state, class): (usize, usize), model: usize) -> usize {
        self.next[state][class] = self.next.len();
        self.next.push(self.next[model].clone());
        self.accepts.push(false);
        self.next.len() - 1
    }

    fn of_choices(choices: &[Text], work: &Work) -> Result<Self, Doubt> {
        let mut trie = Self::over(choices.iter().flat_map(|choice| choice.chars()), work)?;
        for choice in choices {
            let mut state = trie.start;
            for character in choice.chars() {
                let class = trie.class_of(character);
                state = match trie.next[state][class] {
                    REFUSED => trie.add_state((state, class), REFUSED),
                    known => known,
                };
            }
            trie.accepts[state] = true;
        }
        Ok(trie)
    }

    /// The automaton of Knuth, Morris and Pratt: after a mismatch, it is where the text so far would have led.
    fn of_part(part: &str, position: Position, work: &Work) -> Result<Self, Doubt> {
        let mut machine = Self::over(part.chars(), work)?;
        let mut state = machine.start;
        machine.next[state].fill(if position == Position::Start { REFUSED } else { state });
        for character in part.chars() {
            let class = machine.class_of(character);
            state = machine.add_state((state, class), machine.next[state][class]);
        }
        if position != Position::End {
            machine.next[state].fill(if position == Position::Nowhere { REFUSED } else { state });
        }
        machine.accepts[1..].fill(position == Position::Nowhere);
        machine.accepts[state] = position != Position::Nowhere;
        Ok(machine)
    }

    pub fn class_of(&self, character: char) -> usize {
        self.ranges[self.ranges.partition_point(|&(first, _)| first <= character.into()) - 1].1
    }
}
