use std::collections::HashMap;

use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{Fragment, Name, Selection};

/// The fragments of a document, by name.
#[derive(Debug)]
pub struct Fragments<'a> {
    pub(super) all: Vec<&'a Fragment<'a>>,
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
    pub fn new(fragments: impl IntoIterator<Item = &'a Fragment<'a>>) -> Self {
        let all: Vec<_> = fragments.into_iter().collect();
        Self { positions: all.iter().map(|fragment| fragment.name.text).zip(0..).collect(), all }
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
    pub(super) fn reached_from(
        &self,
        selections: &'a [Selection<'a>],
    ) -> Result<Vec<usize>, Box<Diagnostic>> {
        let mut visits = vec![Visit::NotYet; self.all.len()];
        let (mut order, mut pending) = (Vec::new(), Vec::new());
        add_spreads(selections, &mut pending);
        // The open fragments, each with how many pending spreads are not its own.
        let mut open: Vec<(usize, usize)> = Vec::new();
        loop {
            while let Some((position, _)) = open.pop_if(|(_, others)| *others == pending.len()) {
                visits[position] = Visit::Closed;
                order.push(position);
            }
            let Some(spread) = pending.pop() else { break };
            let Some(position) = self.position(spread.text) else { continue };
            match visits[position] {
                Visit::NotYet => {
                    visits[position] = Visit::Open;
                    open.push((position, pending.len()));
                    add_spreads(&self.all[position].selections, &mut pending);
                }
                Visit::Open => {
                    let error = Diagnostic::error(
                        spread.span,
                        format!("the fragment `{}` spreads itself", spread.text),
                    );
                    return Err(error.related(self.all[position].name.span, "defined here").into());
                }
                Visit::Closed => {}
            }
        }
        order.reverse();
        Ok(order)
    }
}

fn add_spreads<'a>(selections: &'a [Selection<'a>], found: &mut Vec<&'a Name<'a>>) {
    for selection in selections {
        match selection {
            Selection::Field(field) => add_spreads(&field.selections, found),
            Selection::Inline { selections, .. } => add_spreads(selections, found),
            Selection::Spread { name, .. } => found.push(name),
        }
    }
}
