use std::collections::HashMap;

use constraints_runtime::__private::v2::pattern::{Direction, Greed, Polarity};

/// Sorted ranges of code points that do not touch.
pub type Set = Vec<(char, char)>;

/// The position in [`Tree::sets`] of the set of every character.
pub const ANY: usize = 0;

#[derive(Debug)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent facts about the source")]
#[cfg_attr(not(feature = "export"), allow(dead_code, reason = "only an export asks for some of them"))]
pub struct Tree {
    pub root: Node,
    pub sets: Vec<Set>,
    pub groups: usize,
    /// Groups in different alternatives may share a name.
    pub names: HashMap<String, Vec<usize>>,
    pub has_backreference: bool,
    /// Whether it is valid only without the `u` flag.
    pub is_legacy: bool,
    /// Whether it has `\p{…}`, `\u{…}`, or a character past U+FFFF that is repeated or in a class.
    pub needs_unicode_flag: bool,
    /// Whether it has a group such as `(?i:…)`.
    pub has_modifiers: bool,
    pub plain_escape: Option<char>,
}

/// Anchors and word boundaries are lookarounds of one character: `$` is `(?![^])`.
#[derive(Debug, Clone, PartialEq)]
pub enum Node {
    Set(usize),
    Sequence(Vec<Node>),
    Alternatives(Vec<Node>),
    Repeat(Box<Repeat>),
    /// Counted from 0.
    Group(usize, Box<Node>),
    Backreference(usize),
    NamedBackreference(String),
    Look(Direction, Polarity, Box<Node>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Repeat {
    pub node: Node,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    /// The groups inside, which each round forgets.
    pub groups: std::ops::Range<usize>,
}

impl Node {
    pub fn look(direction: Direction, polarity: Polarity, set: usize) -> Self {
        Self::Look(direction, polarity, Self::Set(set).into())
    }

    pub fn is_zero_width(&self) -> bool {
        match self {
            Self::Set(_) | Self::Backreference(_) | Self::NamedBackreference(_) => false,
            Self::Sequence(nodes) | Self::Alternatives(nodes) => nodes.iter().all(Self::is_zero_width),
            Self::Repeat(repeat) => repeat.max == Some(0) || repeat.node.is_zero_width(),
            Self::Group(_, node) => node.is_zero_width(),
            Self::Look(..) => true,
        }
    }

    /// Whether this is `^`, looking backward, or `$`, looking forward.
    pub fn is_anchor(&self, towards: Direction) -> bool {
        matches!(self, Self::Look(direction, Polarity::Negative, set) if *direction == towards && **set == Self::Set(ANY))
    }
}

impl Tree {
    pub fn groups_named(&self, name: &str) -> &[usize] {
        self.names.get(name).map_or(&[], Vec::as_slice)
    }
}
