//! The matcher of ECMA-262, section 22.2.2, with its continuations on the heap and a bound on its work.

use alloc::vec;
use alloc::vec::Vec;

use super::{Classes, Pattern, Steps, Verdict};

const MAX_TRAIL: usize = 4_000_000;
const UNSET: usize = usize::MAX;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
}

#[derive(Debug, Clone, Copy)]
pub enum Step {
    /// Takes one character of the set with this index.
    Take(usize, Direction),
    /// Goes on, and tries the given step if that fails.
    Fork(usize),
    Jump(usize),
    /// Notes the position in a register.
    Mark(usize),
    /// Ends a group: registers `group` and `group + 1` get the text between `mark` and here.
    Capture {
        mark: usize,
        group: usize,
    },
    /// Forgets the registers from the first up to the second.
    Clear(usize, usize),
    Backreference(usize, Direction),
    /// Decides whether a loop goes round again. Its count is in `counter`, unset at first.
    Loop {
        counter: usize,
        min: usize,
        max: usize,
        greed: Greed,
        exit: usize,
    },
    /// Ends a round that began at register `counter + 1`, and returns to `head`.
    Again {
        counter: usize,
        min: usize,
        head: usize,
    },
    /// Runs the steps after it, up to their `Accept`, as an assertion; then goes to the given step.
    Look(Polarity, usize),
    Accept,
}

#[derive(Debug, Clone, Copy)]
pub struct Program<'a> {
    pub steps: &'a [Step],
    /// Class 1 is in the set.
    pub sets: &'a [Classes<'a>],
    pub registers: usize,
}

impl Program<'_> {
    pub fn test(&self, text: &str) -> Verdict {
        self.test_within(text, &mut Steps::default())
    }
}

impl Pattern for Program<'_> {
    fn test_within(&self, text: &str, steps: &mut Steps) -> Verdict {
        steps.add_for(text);
        let registers = vec![UNSET; self.registers];
        let mut matcher = Matcher { program: *self, text, registers, trail: Vec::new(), budget: steps.left };
        let outcome = matcher.run(0, 0);
        steps.left = matcher.budget;
        outcome.map_or(Verdict::TooCostly, Verdict::of)
    }
}

enum Trail {
    Retry { step: usize, position: usize },
    Restore { register: usize, value: usize },
}

struct Matcher<'a> {
    program: Program<'a>,
    text: &'a str,
    registers: Vec<usize>,
    trail: Vec<Trail>,
    budget: usize,
}

impl Matcher<'_> {
    /// `None` at the bound. It recurses only into lookarounds, whose nesting the generator limits.
    fn run(&mut self, mut step: usize, mut position: usize) -> Option<bool> {
        let floor = self.trail.len();
        loop {
            self.spend(1)?;
            let next = step + 1;
            let moved = match *self.program.steps.get(step)? {
                Step::Accept => return Some(true),
                Step::Take(set, direction) => self.take(set, direction, position).map(|to| (next, to)),
                Step::Backreference(group, direction) => {
                    let captured =
                        self.text.get(self.registers[group]..self.registers[group + 1]).unwrap_or("");
                    self.spend(captured.len() / 16)?;
                    self.take_text(captured, direction, position).map(|to| (next, to))
                }
                Step::Look(polarity, after) => {
                    self.look(polarity, next, position)?.then_some((after, position))
                }
                Step::Again { counter, min, head } => {
                    let count = self.count(counter);
                    let moved_on = count < min || self.registers[counter + 1] != position;
                    self.set(counter, count + 1);
                    moved_on.then_some((head, position))
                }
                Step::Jump(to) => Some((to, position)),
                Step::Loop { counter, min, max, greed, exit } => Some(match (self.count(counter), greed) {
                    (count, _) if count < min => (next, position),
                    (count, _) if count >= max => (exit, position),
                    (_, Greed::Greedy) => self.fork(next, exit, position),
                    (_, Greed::Lazy) => self.fork(exit, next, position),
                }),
                Step::Fork(other) => Some(self.fork(next, other, position)),
                Step::Mark(register) => {
                    self.set(register, position);
                    Some((next, position))
                }
                Step::Capture { mark, group } => {
                    let mark = self.registers[mark];
                    self.set(group, mark.min(position));
                    self.set(group + 1, mark.max(position));
                    Some((next, position))
                }
                Step::Clear(from, to) => {
                    self.spend(to - from)?;
                    (from..to).for_each(|register| self.set(register, UNSET));
                    Some((next, position))
                }
            };
            let Some(resumed) = moved.or_else(|| self.backtrack(floor)) else { return Some(false) };
            (step, position) = resumed;
        }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(steps)?;
        (self.trail.len() < MAX_TRAIL).then_some(())
    }

    fn count(&self, counter: usize) -> usize {
        if self.registers[counter] == UNSET { 0 } else { self.registers[counter] }
    }

    fn set(&mut self, register: usize, value: usize) {
        let previous = core::mem::replace(&mut self.registers[register], value);
        if previous != value {
            self.trail.push(Trail::Restore { register, value: previous });
        }
    }

    fn fork(&mut self, first: usize, second: usize, position: usize) -> (usize, usize) {
        self.trail.push(Trail::Retry { step: second, position });
        (first, position)
    }

    fn backtrack(&mut self, floor: usize) -> Option<(usize, usize)> {
        while self.trail.len() > floor {
            match self.trail.pop()? {
                Trail::Retry { step, position } => return Some((step, position)),
                Trail::Restore { register, value } => self.registers[register] = value,
            }
        }
        None
    }

    fn take(&self, set: usize, direction: Direction, position: usize) -> Option<usize> {
        let (before, after) = self.text.split_at_checked(position)?;
        let (character, to) = match direction {
            Direction::Forward => after.chars().next().map(|c| (c, position + c.len_utf8()))?,
            Direction::Backward => before.chars().next_back().map(|c| (c, position - c.len_utf8()))?,
        };
        (self.program.sets[set].of(character) == 1).then_some(to)
    }

    fn take_text(&self, text: &str, direction: Direction, position: usize) -> Option<usize> {
        let (before, after) = self.text.split_at_checked(position)?;
        match direction {
            Direction::Forward => after.starts_with(text).then(|| position + text.len()),
            Direction::Backward => before.ends_with(text).then(|| position - text.len()),
        }
    }

    /// An assertion is never retried, but what it captured is undone if the match later backs out.
    fn look(&mut self, polarity: Polarity, body: usize, position: usize) -> Option<bool> {
        let floor = self.trail.len();
        let matched = self.run(body, position)?;
        self.trail.extract_if(floor.., |entry| matches!(entry, Trail::Retry { .. })).for_each(drop);
        Some(matched == (polarity == Polarity::Positive))
    }
}
