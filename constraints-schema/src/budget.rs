use std::cell::Cell;

/// A bound on the work of a check.
#[derive(Debug)]
pub struct Budget(Cell<Option<usize>>);

impl Budget {
    /// A budget of `steps`.
    pub fn new(steps: usize) -> Self {
        Self(Cell::new(Some(steps)))
    }

    /// Whether the check may go on. Once it may not, its result says nothing and must be discarded.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().and_then(|left| left.checked_sub(steps)));
        !self.is_exhausted()
    }

    /// As [`Self::spend`], for one pass over `text`.
    pub fn spend_on(&self, text: &str) -> bool {
        self.spend(1 + text.len() / 32)
    }

    /// Whether more was asked for than it had.
    pub fn is_exhausted(&self) -> bool {
        self.0.get().is_none()
    }
}
