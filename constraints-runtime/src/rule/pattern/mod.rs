//! Runs the patterns that the generator compiled. It picks the first of these that fits:
//!
//! 1. [`Runs`]: a row of ASCII classes, as in `^[A-Z]{3}-\d+$`.
//! 2. [`Dfa`]: a table. Linear time.
//! 3. `Large`: the `regex` crate, when the table would be too large. Linear time.
//! 4. [`Program`]: backtracking, with a bound.

mod backtrack;
mod dfa;
#[cfg(feature = "regex")]
mod large;
mod runs;
mod steps;

pub use backtrack::{Direction, Greed, Polarity, Program, Step};
pub use dfa::Dfa;
#[cfg(feature = "regex")]
pub use large::Large;
pub use runs::{Runs, byte_classes};
pub use steps::Steps;

/// Generated code then has an error that names the feature, and this keeps that error the only one.
#[cfg(not(feature = "regex"))]
pub type Large = Runs<'static>;

/// A compiled pattern.
pub trait Pattern {
    /// Only backtracking takes from `steps`; the others need linear time.
    fn test_within(&self, text: &str, steps: &mut Steps) -> Verdict;
}

macro_rules! linear {
    ($type:ty) => {
        impl Pattern for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn test_within(&self, text: &str, _: &mut Steps) -> Verdict {
                self.test(text)
            }
        }
    };
}

linear!(Runs<'_>);
linear!(Dfa<'_>);
#[cfg(feature = "regex")]
linear!(Large);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Match,
    NoMatch,
    /// The backtracking bound was reached.
    TooCostly,
}

impl Verdict {
    pub fn of(matches: bool) -> Self {
        if matches { Self::Match } else { Self::NoMatch }
    }
}

/// Sorts code points into classes that a pattern treats alike. Each four bytes are the start of a
/// range, big-endian, and its class. The first range starts at 0.
///
/// Tables are byte strings because rustc reads one literal far faster than an array of numbers.
#[derive(Debug, Clone, Copy)]
pub struct Classes<'a>(pub &'a [u8]);

impl Classes<'_> {
    #[inline]
    fn of(self, character: char) -> u8 {
        let ranges = self.0.as_chunks::<4>().0;
        let key = u32::from(character) << 8 | 0xff;
        let after = ranges.partition_point(|&range| u32::from_be_bytes(range) <= key);
        ranges.get(after.wrapping_sub(1)).map_or(0, |range| range[3])
    }
}
