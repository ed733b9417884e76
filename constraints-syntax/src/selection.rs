//! Selections. A document keeps them in one list, each followed by those inside it, so that a
//! request costs no allocation for each pair of braces.

#![allow(missing_docs, reason = "the specification documents the grammar")]

use std::ops::Range;

use crate::ast::{Argument, Directive, Document, Name};

#[derive(Debug)]
pub struct Selection<'a> {
    pub kind: SelectionKind<'a>,
    pub directives: Box<[Directive<'a>]>,
    /// How many of those that follow are inside it, at any depth.
    pub(crate) descendants: usize,
}

#[derive(Debug)]
pub enum SelectionKind<'a> {
    /// An alias has no bearing on rules, and is not kept.
    Field {
        name: Name<'a>,
        arguments: Box<[Argument<'a>]>,
    },
    Spread(Name<'a>),
    /// With its type condition.
    Inline(Option<Name<'a>>),
}

/// Where a definition's selections lie in its document.
#[derive(Debug)]
pub struct SelectionRange(pub(crate) Range<usize>);

/// What one pair of braces holds. It yields each selection with the set inside it.
#[derive(Debug, Clone)]
pub struct SelectionSet<'a>(&'a [Selection<'a>]);

impl<'a> Document<'a> {
    pub fn selection_set(&self, range: &SelectionRange) -> SelectionSet<'_> {
        SelectionSet(&self.selections[range.0.clone()])
    }

    /// Where the next selection will go.
    pub fn next_selection(&self) -> usize {
        self.selections.len()
    }

    /// Adds a selection, and gives its position. Those inside it are added next.
    pub fn open_selection(&mut self, kind: SelectionKind<'a>, directives: Box<[Directive<'a>]>) -> usize {
        self.selections.push(Selection { kind, directives, descendants: 0 });
        self.selections.len() - 1
    }

    /// Puts all that were added after the selection at `position` inside it.
    pub fn close_selection(&mut self, position: usize) {
        self.selections[position].descendants = self.selections.len() - position - 1;
    }

    pub fn selections_since(&self, start: usize) -> SelectionRange {
        SelectionRange(start..self.selections.len())
    }
}

impl<'a> SelectionSet<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The fragments that it spreads, at any depth.
    pub fn spreads(&self) -> impl Iterator<Item = &'a Name<'a>> + use<'a> {
        self.0.iter().filter_map(|selection| match &selection.kind {
            SelectionKind::Spread(name) => Some(name),
            _ => None,
        })
    }
}

impl<'a> Iterator for SelectionSet<'a> {
    type Item = (&'a Selection<'a>, Self);

    fn next(&mut self) -> Option<Self::Item> {
        let (selection, following) = self.0.split_first()?;
        let (inside, rest) = following.split_at(selection.descendants);
        self.0 = rest;
        Some((selection, Self(inside)))
    }
}
