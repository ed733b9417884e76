//! The characters that a search tries: all of ASCII, and one from each further range that some machine tells apart.

use std::collections::BTreeSet;

use constraints_check::Interner;

use super::machine::Machine;
use crate::diff::gap::{Doubt, Work};
use crate::diff::wording::is_printable;

/// How far into a range to look for a printable character.
const LOOKAHEAD: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Characters {
    All,
    Printable,
}

pub struct Letter {
    pub character: char,
    /// Letters of one column move every machine alike.
    pub column: usize,
    /// Whether it stands for further characters.
    pub has_siblings: bool,
}

pub struct Alphabet {
    /// Those that make the plainest example come first.
    pub letters: Vec<Letter>,
    /// For each column, its class in each machine.
    pub columns: Interner<Vec<usize>>,
}

fn plainness(character: char) -> u8 {
    match character {
        'a'..='z' => 0,
        '0'..='9' => 1,
        'A'..='Z' => 2,
        '-' | '.' | '_' => 3,
        '!'..='~' => 4,
        ' ' | 'é' => 5,
        _ if is_printable(character) => 6,
        _ => 7,
    }
}

impl Alphabet {
    pub fn of(machines: &[&Machine], characters: Characters, work: &Work) -> Result<Self, Doubt> {
        let own = machines.iter().flat_map(|machine| &machine.ranges).map(|&(first, _)| first);
        let fixed = (0..=128).chain(['é'.into(), 0xe000, u32::from(char::MAX) + 1]);
        let starts = Vec::from_iter(own.chain(fixed).collect::<BTreeSet<u32>>());
        work.spend(starts.len() * machines.len().max(1))?;
        let mut alphabet = Self { letters: Vec::new(), columns: Interner::default() };
        for range in starts.windows(2) {
            let first = || (range[0]..range[1]).take(LOOKAHEAD).filter_map(char::from_u32);
            let any = first().next().filter(|_| characters == Characters::All);
            let Some(character) = first().find(|&character| is_printable(character)).or(any) else {
                continue;
            };
            let column =
                alphabet.columns.number(machines.iter().map(|machine| machine.class_of(character)).collect());
            alphabet.letters.push(Letter { character, column, has_siblings: range[1] - range[0] > 1 });
        }
        alphabet.letters.sort_by_key(|letter| plainness(letter.character));
        Ok(alphabet)
    }
}
