use std::collections::HashMap;

use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{Fragment, Name, Selection};

/// The fragments of a document, by name.
#[derive(Debug)]
pub struct Fragments<'a>(HashMap<&'a str, &'a Fragment<'a>>);

enum Visit {
    Open,
    Closed,
}

impl<'a> Fragments<'a> {
    /// Of two with one name it keeps the last; see [`repeated_names`](super::repeated_names).
    pub fn new(fragments: impl IntoIterator<Item = &'a Fragment<'a>>) -> Self {
        Self(fragments.into_iter().map(|fragment| (fragment.name.text, fragment)).collect())
    }

    pub(super) fn get(&self, name: &str) -> Option<&'a Fragment<'a>> {
        self.0.get(name).copied()
    }

    pub(super) fn names(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.0.keys().copied().collect();
        names.sort_unstable();
        names
    }

    /// The fragments that `selections` reach, each before all that it spreads. It keeps its own
    /// stack, since a chain of fragments may be as long as the document.
    pub(super) fn reached_from(
        &self,
        selections: &'a [Selection<'a>],
    ) -> Result<Vec<&'a Fragment<'a>>, Box<Diagnostic>> {
        let mut visits = HashMap::new();
        let mut order = Vec::new();
        let mut stack = vec![(None::<&Fragment<'_>>, spreads(selections))];
        while let Some((fragment, pending)) = stack.last_mut() {
            let Some(spread) = pending.pop() else {
                visits.extend(fragment.map(|fragment| (fragment.name.text, Visit::Closed)));
                order.extend(*fragment);
                stack.pop();
                continue;
            };
            match (visits.get(spread.text), self.get(spread.text)) {
                (Some(Visit::Open), Some(target)) => {
                    let error = Diagnostic::error(
                        spread.span,
                        format!("the fragment `{}` spreads itself", spread.text),
                    );
                    return Err(error.related(target.name.span, "defined here").into());
                }
                (None, Some(target)) => {
                    visits.insert(spread.text, Visit::Open);
                    stack.push((Some(target), spreads(&target.selections)));
                }
                _ => {}
            }
        }
        order.reverse();
        Ok(order)
    }
}

fn spreads<'a>(selections: &'a [Selection<'a>]) -> Vec<Name<'a>> {
    fn collect<'a>(selections: &'a [Selection<'a>], found: &mut Vec<Name<'a>>) {
        for selection in selections {
            match selection {
                Selection::Field(field) => collect(&field.selections, found),
                Selection::Inline { selections, .. } => collect(selections, found),
                Selection::Spread { name, .. } => found.push(*name),
            }
        }
    }
    let mut found = Vec::new();
    collect(selections, &mut found);
    found
}
