use std::collections::HashMap;

use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{Document, Fragment, SelectionSet};

/// The fragments of some documents, by name.
#[derive(Debug)]
pub struct Fragments<'a> {
    pub(super) all: Vec<(&'a Document<'a>, &'a Fragment<'a>)>,
    positions: HashMap<&'a str, usize>,
}

#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Open,
    Closed,
}

impl<'a> Fragments<'a> {
    /// Of two with one name it keeps the last; see [`repeated_names`](super::repeated_names).
    pub fn new(documents: &'a [Document<'a>]) -> Self {
        let mut all = Vec::new();
        for document in documents {
            all.extend(document.fragments.iter().map(|fragment| (document, fragment)));
        }
        Self { positions: all.iter().map(|(_, fragment)| fragment.name.text).zip(0..).collect(), all }
    }

    /// Each with its document, repeats included.
    pub fn all(&self) -> &[(&'a Document<'a>, &'a Fragment<'a>)] {
        &self.all
    }

    /// Whether two have one name.
    pub fn has_repeats(&self) -> bool {
        self.positions.len() < self.all.len()
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// The positions of the fragments that `selections` reach, each before all that it spreads. It keeps its own
    /// stack, since a chain of fragments may be as long as the document.
    pub(super) fn reached_from(&self, selections: &SelectionSet<'a>) -> Result<Vec<usize>, Box<Diagnostic>> {
        let mut visits = vec![Visit::NotYet; self.all.len()];
        let (mut order, mut pending) = (Vec::new(), selections.spreads().collect::<Vec<_>>());
        // The open fragments, each with how many pending spreads are not its own.
        let mut open: Vec<(usize, usize)> = Vec::new();
        loop {
            while let Some((position, _)) = open.pop_if(|(_, others)| *others == pending.len()) {
                visits[position] = Visit::Closed;
                order.push(position);
            }
            let Some(spread) = pending.pop() else { break };
            let Some(position) = self.position(spread.text) else { continue };
            let (document, fragment) = self.all[position];
            match visits[position] {
                Visit::NotYet => {
                    visits[position] = Visit::Open;
                    open.push((position, pending.len()));
                    pending.extend(document.selection_set(&fragment.selections).spreads());
                }
                Visit::Open => {
                    let error = Diagnostic::error(
                        spread.span,
                        format!("the fragment `{}` spreads itself", spread.text),
                    );
                    return Err(error.related(fragment.name.span, "defined here").into());
                }
                Visit::Closed => {}
            }
        }
        order.reverse();
        Ok(order)
    }
}
