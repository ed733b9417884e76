use std::cell::{Cell, RefCell};

use constraints_runtime::__private::v2::Steps;

/// A bound on the work of a check.
#[derive(Debug)]
pub struct Budget {
    /// One more than may still be spent, or zero once too much was asked for.
    left: Cell<usize>,
    pub(crate) backtracking: RefCell<Steps>,
}

impl Budget {
    /// A budget of `steps`.
    #[inline]
    pub fn new(steps: usize) -> Self {
        Self { left: Cell::new(steps.saturating_add(1)), backtracking: RefCell::default() }
    }

    /// The budget for one default or one operation at compile time. Comparing items fills in their defaults, which can
    /// double at each level of inputs.
    pub fn for_constant() -> Self {
        Self::new(20_000_000)
    }

    /// Whether the check may go on. Once it may not, its result says nothing and must be discarded.
    #[inline]
    pub fn spend(&self, steps: usize) -> bool {
        self.left.set(self.left.get().saturating_sub(steps));
        !self.is_exhausted()
    }

    /// As [`Self::spend`], for one pass over `text`.
    #[inline]
    pub fn spend_on(&self, text: &str) -> bool {
        self.spend(1 + text.len() / 32)
    }

    /// Whether more was asked for than it had.
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.left.get() == 0
    }
}
