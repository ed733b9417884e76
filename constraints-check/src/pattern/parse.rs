//! The grammar of ECMA-262, section 22.2.1, and of its Annex B.

use std::collections::HashMap;

use constraints_runtime::__private::v2::pattern::{Direction, Greed, Polarity};
use regex_syntax::hir::ClassUnicode;

use super::class::{self, Chars};
use super::tree::{ANY, Node, Repeat, Set, Tree};
use crate::interner::Interner;

const MAX_LENGTH: usize = 50_000;
const MAX_NESTING: usize = 50;

pub(super) type Parsed<T> = Result<T, String>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    /// With the `u` flag.
    Unicode,
    Legacy,
}

/// What `(?ims:…)` turns on.
#[derive(Clone, Copy, Default)]
pub(super) struct Modifiers {
    pub ignore_case: bool,
    multiline: bool,
    dot_all: bool,
}

pub(super) fn parse(source: &str) -> Parsed<Tree> {
    if source.len() > MAX_LENGTH {
        return Err(format!("it is longer than {MAX_LENGTH} bytes, which is the limit"));
    }
    let mut unicode = Parser::new(source, Syntax::Unicode);
    match unicode.pattern() {
        Ok(root) => Ok(unicode.finish(root)),
        Err(reason) if unicode.is_unsupported => Err(reason),
        Err(_) => {
            let mut legacy = Parser::new(source, Syntax::Legacy);
            legacy.pattern().map(|root| legacy.finish(root))
        }
    }
}

/// Whether a set has some of the characters that JavaScript holds in two code units, and not all.
fn splits_pairs(set: &Set) -> bool {
    const FIRST: char = '\u{10000}';
    set.iter().any(|&(first, last)| first > FIRST || (FIRST..char::MAX).contains(&last))
}

/// A disjunction, by where it starts, and which of its alternatives is being read.
type Branch = (usize, usize);

#[allow(clippy::struct_excessive_bools, reason = "they are independent facts about the source")]
pub(super) struct Parser<'a> {
    pub rest: &'a str,
    pub syntax: Syntax,
    pub modifiers: Modifiers,
    /// Of the whole pattern, since a backreference may come before its group.
    pub total_groups: usize,
    pub has_names: bool,
    pub has_backreference: bool,
    pub needs_unicode_flag: bool,
    has_modifiers: bool,
    pub referenced_names: Vec<String>,
    pub plain_escape: Option<char>,
    /// The pattern is valid so far, and the error is that we cannot run it. Reading it as legacy
    /// syntax would then give it another meaning.
    pub is_unsupported: bool,
    groups: usize,
    sets: Interner<Set>,
    names: HashMap<String, Vec<(usize, Vec<Branch>)>>,
    branches: Vec<Branch>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a str, syntax: Syntax) -> Self {
        let (total_groups, has_names) = count_groups(source);
        let mut sets = Interner::default();
        sets.number(vec![('\0', char::MAX)]);
        Self {
            rest: source,
            syntax,
            modifiers: Modifiers::default(),
            total_groups,
            has_names,
            has_backreference: false,
            needs_unicode_flag: false,
            has_modifiers: false,
            referenced_names: Vec::new(),
            plain_escape: None,
            is_unsupported: false,
            groups: 0,
            sets,
            names: HashMap::new(),
            branches: Vec::new(),
        }
    }

    fn finish(self, root: Node) -> Tree {
        let names =
            self.names.into_iter().map(|(name, groups)| (name, groups.iter().map(|group| group.0).collect()));
        Tree {
            root,
            sets: self.sets.to_vec(),
            groups: self.groups,
            names: names.collect(),
            has_backreference: self.has_backreference,
            needs_unicode_flag: self.needs_unicode_flag,
            has_modifiers: self.has_modifiers,
            is_legacy: self.syntax == Syntax::Legacy,
            plain_escape: self.plain_escape,
        }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    pub fn character(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    pub fn unsupported<T>(&mut self, what: &str) -> Parsed<T> {
        self.is_unsupported = true;
        Err(format!("{what} is not supported"))
    }

    pub fn set(&mut self, class: &ClassUnicode) -> usize {
        self.sets.number(class.iter().map(|range| (range.start(), range.end())).collect())
    }

    fn pattern(&mut self) -> Parsed<Node> {
        let root = self.disjunction()?;
        if !self.rest.is_empty() {
            return Err("a `)` closes no group".into());
        }
        match self.referenced_names.iter().find(|name| !self.names.contains_key(*name)) {
            Some(name) => Err(format!("no group is named `{name}`")),
            None => Ok(root),
        }
    }

    fn disjunction(&mut self) -> Parsed<Node> {
        if self.branches.len() > MAX_NESTING {
            self.is_unsupported = true;
            return Err(format!("its groups are nested more than {MAX_NESTING} deep, which is the limit"));
        }
        let start = self.rest.len();
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("|") {
            self.branches.push((start, alternatives.len()));
            let mut terms = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                terms.push(self.term()?);
            }
            self.branches.pop();
            alternatives.push(if terms.len() == 1 { terms.remove(0) } else { Node::Sequence(terms) });
        }
        Ok(if alternatives.len() == 1 { alternatives.remove(0) } else { Node::Alternatives(alternatives) })
    }

    fn term(&mut self) -> Parsed<Node> {
        if let Some(assertion) = self.assertion()? {
            return Ok(assertion);
        }
        let (first_group, is_class) = (self.groups, self.rest.starts_with('['));
        let (node, quantifier) = (self.atom()?, self.quantifier()?);
        self.needs_unicode_flag |= (is_class || quantifier.is_some())
            && matches!(node, Node::Set(set) if splits_pairs(&self.sets[set]));
        let Some((min, max)) = quantifier else { return Ok(node) };
        let greed = if self.eat("?") { Greed::Lazy } else { Greed::Greedy };
        Ok(Node::Repeat(Repeat { node, min, max, greed, groups: first_group..self.groups }.into()))
    }

    /// The assertions that no quantifier may follow.
    fn assertion(&mut self) -> Parsed<Option<Node>> {
        use Direction::{Backward, Forward};
        use Polarity::{Negative, Positive};
        for (anchor, direction) in [("^", Backward), ("$", Forward)] {
            if self.eat(anchor) {
                let set = if self.modifiers.multiline { self.set(&class::within_line()) } else { ANY };
                return Ok(Some(Node::look(direction, Negative, set)));
            }
        }
        for (escape, after) in [("\\b", [Negative, Positive]), ("\\B", [Positive, Negative])] {
            if self.eat(escape) {
                let word = self.word();
                let word = self.set(&word);
                let side = |(before, after)| {
                    Node::Sequence(vec![Node::look(Backward, before, word), Node::look(Forward, after, word)])
                };
                return Ok(Some(Node::Alternatives(
                    [Positive, Negative].into_iter().zip(after).map(side).collect(),
                )));
            }
        }
        match self.lookaround("(?<", Backward)? {
            None if self.syntax == Syntax::Unicode => self.lookaround("(?", Forward),
            lookbehind => Ok(lookbehind),
        }
    }

    fn lookaround(&mut self, opening: &str, direction: Direction) -> Parsed<Option<Node>> {
        let polarity = match self.rest.strip_prefix(opening).and_then(|rest| rest.bytes().next()) {
            Some(b'=') => Polarity::Positive,
            Some(b'!') => Polarity::Negative,
            _ => return Ok(None),
        };
        self.rest = &self.rest[opening.len() + 1..];
        Ok(Some(Node::Look(direction, polarity, self.group_body()?.into())))
    }

    fn quantifier(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        for (sign, range) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.eat(sign) {
                return Ok(Some(range));
            }
        }
        let Some(inside) = self.rest.strip_prefix('{') else { return Ok(None) };
        let (inside, after) =
            inside.split_at(inside.bytes().take_while(|b| b.is_ascii_digit() || *b == b',').count());
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let Some(after) = after.strip_prefix('}').filter(|_| !min.is_empty() && !max.contains(',')) else {
            return Ok(None);
        };
        self.rest = after;
        let [least, most] =
            [min, max].map(|digits| digits.trim_start_matches('0')).map(|digits| (digits.len(), digits));
        if !max.is_empty() && least > most {
            return Err(format!("the numbers in `{{{inside}}}` are out of order"));
        }
        // No text that is checked comes near four billion characters.
        let count = |digits: &str| digits.parse().unwrap_or(u32::MAX);
        Ok(Some((count(min), (!max.is_empty()).then(|| count(max)))))
    }

    fn atom(&mut self) -> Parsed<Node> {
        if let Some(lookahead) = self.lookaround("(?", Direction::Forward)? {
            return Ok(lookahead);
        }
        if self.quantifier()?.is_some() {
            return Err("a quantifier has nothing to repeat".into());
        }
        let class = match self.character().unwrap_or_default() {
            '(' => return self.group(),
            '\\' => return self.atom_escape(),
            '[' => self.class()?,
            '.' if self.modifiers.dot_all => return Ok(Node::Set(ANY)),
            '.' => class::within_line(),
            '{' | '}' | ']' if self.syntax == Syntax::Unicode => {
                return Err("a bracket is not escaped".into());
            }
            character => self.cased(Chars::One(character.into()))?,
        };
        Ok(Node::Set(self.set(&class)))
    }

    fn group(&mut self) -> Parsed<Node> {
        let index = self.groups;
        if self.eat("?<") {
            let name = self.group_name()?;
            let namesakes = self.names.entry(name.clone()).or_default();
            let excludes =
                |other: &[Branch]| other.iter().zip(&self.branches).any(|(a, b)| a.0 == b.0 && a.1 != b.1);
            if !namesakes.iter().all(|(_, branches)| excludes(branches)) {
                return Err(format!("two groups are named `{name}`"));
            }
            namesakes.push((index, self.branches.clone()));
        } else if self.eat("?") {
            let outer = self.modifiers;
            self.has_modifiers |= !self.rest.starts_with(':');
            self.read_modifiers()?;
            let body = self.group_body();
            self.modifiers = outer;
            return body;
        }
        self.groups += 1;
        Ok(Node::Group(index, self.group_body()?.into()))
    }

    fn read_modifiers(&mut self) -> Parsed<()> {
        let (flags, after) =
            self.rest.split_at(self.rest.bytes().take_while(|byte| b"ims-".contains(byte)).count());
        let is_repeated = "ims-".chars().any(|flag| flags.matches(flag).count() > 1);
        let Some(after) = after.strip_prefix(':').filter(|_| !is_repeated && flags != "-") else {
            return Err(match after.bytes().next() {
                Some(b'P') => "JavaScript writes a named group as `(?<name>…)`".into(),
                Some(b')') => {
                    format!("JavaScript has no inline flags; put their scope in the group: `(?{flags}:…)`")
                }
                _ => "`(?` starts no kind of group that JavaScript has".into(),
            });
        };
        self.rest = after;
        let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
        let Modifiers { ignore_case, multiline, dot_all } = &mut self.modifiers;
        for (flag, value) in [('i', ignore_case), ('m', multiline), ('s', dot_all)] {
            *value = on.contains(flag) || (*value && !off.contains(flag));
        }
        Ok(())
    }

    fn group_body(&mut self) -> Parsed<Node> {
        let body = self.disjunction()?;
        if self.eat(")") { Ok(body) } else { Err("a group is not closed with `)`".into()) }
    }
}

/// How many groups capture, and whether any has a name.
fn count_groups(source: &str) -> (usize, bool) {
    let (mut count, mut has_names, mut in_class) = (0, false, false);
    let mut rest = source.as_bytes();
    while let [first, after @ ..] = rest {
        rest = after;
        match (first, after) {
            (b'\\', [_, after @ ..]) => rest = after,
            (b'[' | b']', _) => in_class = *first == b'[',
            _ if in_class => {}
            (b'(', [b'?', b'<', next, ..]) if !b"=!".contains(next) => (count, has_names) = (count + 1, true),
            (b'(', _) if !after.starts_with(b"?") => count += 1,
            _ => {}
        }
    }
    (count, has_names)
}
