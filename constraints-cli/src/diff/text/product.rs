//! The product of several automata, and the search in it for texts of given lengths.
//!
//! Lengths are no part of its states, since a limit may be a billion. The search works backwards instead: layer `n`
//! holds the states from which exactly `n` characters lead to a goal. Layers repeat sooner or later, and then stand
//! for every greater length.

use std::ops::RangeInclusive;
use std::rc::Rc;

use constraints_check::Interner;
use constraints_runtime::Json;

use super::alphabet::{Alphabet, Characters};
use super::machine::{Machine, REFUSED};
use crate::diff::gap::{Doubt, MAX_EXAMPLE, Rest, Values, Work};

const START: usize = 0;
/// Following this many moves backwards costs one step.
const MOVES_PER_STEP: usize = 8;

/// The texts of some lengths that each of `takers` accepts, and that `refuser` does not.
#[derive(Clone)]
pub struct Wanted<'m> {
    pub takers: Vec<&'m Machine>,
    pub refuser: Option<&'m Machine>,
    pub lengths: RangeInclusive<u64>,
}

struct Product<'w> {
    alphabet: Alphabet,
    /// For each state that was explored and each column, the next state, unless a taker has refused.
    next: Vec<Vec<Option<usize>>>,
    /// For each state, those that lead to it.
    previous: Vec<Vec<usize>>,
    /// If it is too large to explore, a text in it is still a text, but finding none proves nothing.
    is_whole: bool,
    layers: Interner<Rc<[usize]>>,
    /// The layer that would follow the last.
    repeats_from: Option<usize>,
    work: &'w Work,
}

impl Wanted<'_> {
    /// The shortest `count` of them.
    pub fn texts(&self, count: usize, characters: Characters, work: &Work) -> Result<Values, Doubt> {
        let (mut texts, mut rest) = (Vec::new(), Rest::Nothing);
        if self.lengths.is_empty() {
            return Ok(Values { list: texts, rest });
        }
        let (mut product, mut misses) = (Product::of(self, characters, work)?, 0);
        for length in self.lengths.clone() {
            if product.layer(length)?.binary_search(&START).is_err() {
                misses += 1;
                if product.repeats_from.is_some() && misses > product.layers.len() {
                    break;
                }
                continue;
            }
            misses = 0;
            let Some(length) = usize::try_from(length).ok().filter(|&length| length <= MAX_EXAMPLE) else {
                return Ok(Values { list: texts, rest: Rest::Enough });
            };
            product.spell(length, count, (&mut texts, &mut rest))?;
            if texts.len() >= count {
                break;
            }
        }
        Ok(Values::of(texts, count, if product.is_whole { rest } else { Rest::Unknown(Doubt::Work) }))
    }
}

impl<'w> Product<'w> {
    fn of(wanted: &Wanted<'_>, characters: Characters, work: &'w Work) -> Result<Self, Doubt> {
        let machines: Vec<&Machine> = wanted.takers.iter().copied().chain(wanted.refuser).collect();
        let (alphabet, takers) = (Alphabet::of(&machines, characters, work)?, wanted.takers.len());
        let mut states = Interner::<Vec<usize>>::default();
        states.number(machines.iter().map(|machine| machine.start).collect());
        let (mut next, mut depths) = (Vec::<Vec<Option<usize>>>::new(), vec![0]);
        let is_open = |next: &Vec<_>, depths: &Vec<u64>| {
            depths.get(next.len()).is_some_and(|depth| depth < wanted.lengths.end())
        };
        // Half of the work is kept for the search.
        let reserve = work.left() / 2;
        while is_open(&next, &depths) && work.left() > reserve {
            work.spend(alphabet.columns.len() * (1 + machines.len() / 4))?;
            let (state, depth) = (states[next.len()].clone(), depths[next.len()]);
            let moved = (0..alphabet.columns.len()).map(|column| {
                let moves = machines.iter().zip(&state).zip(&alphabet.columns[column]);
                let after: Vec<usize> =
                    moves.map(|((machine, &own), &class)| machine.next[own][class]).collect();
                (!after[..takers].contains(&REFUSED)).then(|| states.number(after))
            });
            next.push(moved.collect());
            depths.resize(states.len(), depth + 1);
        }
        let mut previous = vec![Vec::new(); states.len()];
        for (state, row) in next.iter().enumerate() {
            row.iter().flatten().for_each(|&after| previous[after].push(state));
        }
        previous.iter_mut().for_each(Vec::dedup);
        let is_goal = |&state: &usize| {
            let mut own = machines.iter().zip(&states[state]).enumerate();
            own.all(|(position, (machine, &own))| machine.accepts[own] == (position < takers))
        };
        let mut layers = Interner::default();
        layers.number((0..states.len()).filter(is_goal).collect());
        let is_whole = !is_open(&next, &depths);
        Ok(Self { alphabet, next, previous, is_whole, layers, repeats_from: None, work })
    }

    /// Its states are sorted.
    fn layer(&mut self, length: u64) -> Result<Rc<[usize]>, Doubt> {
        let length = usize::try_from(length).map_err(|_| Doubt::Work)?;
        self.work.spend(1)?;
        while length >= self.layers.len() && self.repeats_from.is_none() {
            let known = self.layers.len();
            let mut layer: Vec<usize> =
                self.layers[known - 1].iter().flat_map(|&state| &self.previous[state]).copied().collect();
            self.work.spend(1 + layer.len() / MOVES_PER_STEP)?;
            layer.sort_unstable();
            layer.dedup();
            self.repeats_from = Some(self.layers.number(layer.into())).filter(|&position| position < known);
        }
        let position = match self.repeats_from {
            Some(first) if length >= first => first + (length - first) % (self.layers.len() - first),
            _ => length,
        };
        Ok(Rc::clone(&self.layers[position]))
    }

    /// Adds the texts of `length` until there are `count`. It takes only letters from which a goal is in reach.
    fn spell(
        &mut self,
        length: usize,
        count: usize,
        (texts, rest): (&mut Vec<Json>, &mut Rest),
    ) -> Result<(), Doubt> {
        let layers = (0..length as u64).map(|length| self.layer(length)).collect::<Result<Vec<_>, _>>()?;
        // The state before each character, and the next letter to try there.
        let (mut trail, mut text) = (vec![(START, 0)], String::new());
        while let Some((state, tried)) = trail.pop().filter(|_| texts.len() < count) {
            let Some(left) = length.checked_sub(trail.len() + 1) else {
                self.work.spend(1 + length / 32)?;
                texts.push(text.as_str().into());
                text.pop();
                continue;
            };
            let letters = &self.alphabet.letters;
            let leads_on = |letter: usize| {
                let after = (*self.next.get(state)?.get(letters[letter].column)?)?;
                layers[left].binary_search(&after).is_ok().then_some((letter, after))
            };
            let found = (tried..letters.len()).find_map(leads_on);
            self.work.spend(1 + (found.map_or(letters.len(), |(letter, _)| letter) - tried) / 32)?;
            let Some((letter, after)) = found else {
                text.pop();
                continue;
            };
            if letters[letter].has_siblings {
                *rest = Rest::Unknown(Doubt::Count);
            }
            text.push(letters[letter].character);
            trail.extend([(state, letter + 1), (after, 0)]);
        }
        Ok(())
    }
}
