//! Compiles ECMA-262 patterns for the runtime's matchers.
//!
//! A pattern is parsed here and never handed to another engine as text, since `\d`, `\w`, `\b`, `\s`
//! and `.` mean something else there.

mod alphabet;
mod class;
mod dfa;
mod escape;
mod nfa;
mod parse;
#[cfg(feature = "export")]
mod print;
mod program;
mod property;
mod runs;
mod tree;

use constraints_runtime::__private::v2::Verdict;

use alphabet::Alphabet;
pub use dfa::Table;
#[cfg(feature = "export")]
pub use print::{Portability, with_unicode_flag};
pub use program::Backtracker;
pub use runs::Row;

/// The quickest matcher that fits a pattern.
#[derive(Debug)]
pub enum Matcher {
    Runs(Box<Row>),
    Dfa(Box<Table>),
    /// For the `regex` crate, over classes. The backtracker stands in for it at compile time.
    Large {
        source: String,
        classes: Vec<u8>,
        stand_in: Backtracker,
    },
    Backtracking(Backtracker),
}

#[derive(Debug)]
pub struct Pattern {
    pub matcher: Matcher,
    /// A letter after a backslash that stands for itself, where its author likely meant more.
    pub plain_escape: Option<char>,
}

impl Pattern {
    /// # Errors
    ///
    /// Why `source` is not a pattern.
    pub fn compile(source: &str) -> Result<Self, String> {
        let tree = parse::parse(source)?;
        let ahead_of_time = || {
            if let Some(row) = Row::of(&tree) {
                return Some(Matcher::Runs(row.into()));
            }
            let alphabet = Alphabet::of(&tree.sets)?;
            let automaton = nfa::Automaton::of(&tree)?;
            Table::of(&automaton, &alphabet).map(|table| Matcher::Dfa(table.into())).or_else(|| {
                let source = nfa::regex_source(&tree, &alphabet)?;
                Some(Matcher::Large { source, classes: alphabet.ranges, stand_in: Backtracker::of(&tree) })
            })
        };
        let matcher = ahead_of_time().unwrap_or_else(|| Matcher::Backtracking(Backtracker::of(&tree)));
        Ok(Self { matcher, plain_escape: tree.plain_escape })
    }

    pub fn test(&self, text: &str) -> Verdict {
        match &self.matcher {
            Matcher::Runs(row) => row.runs().test(text),
            Matcher::Dfa(table) => table.dfa().test(text),
            Matcher::Large { stand_in: backtracker, .. } | Matcher::Backtracking(backtracker) => {
                backtracker.test(text)
            }
        }
    }
}

/// The plain way to run `source`, which tests hold the quicker ones against.
///
/// # Errors
///
/// Why `source` is not a pattern.
pub fn backtracker(source: &str) -> Result<Backtracker, String> {
    parse::parse(source).map(|tree| Backtracker::of(&tree))
}

/// `source` as a table, even where a quicker matcher would do. `None` if it has none.
#[cfg(feature = "export")]
#[must_use]
pub fn table(source: &str) -> Option<Table> {
    let tree = parse::parse(source).ok()?;
    Table::of(&nfa::Automaton::of(&tree)?, &Alphabet::of(&tree.sets)?)
}
