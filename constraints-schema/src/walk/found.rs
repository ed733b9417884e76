//! What a walk finds.

use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, Stop, put_inside};
use constraints_runtime::__private::v2::Flow;
use constraints_runtime::{Segment, Violation};

use crate::Fault;

/// What is wrong with a value.
#[derive(Debug, Clone, Default)]
pub struct Found {
    /// The parts that are not of their type.
    pub faults: Vec<Fault>,
    /// The rules that it breaks. A walk that ends with a fault reports none.
    pub broken: Vec<Violation>,
    /// The rules that it breaks as it is written, where a type of `types(…)` that cannot be run may yet change it.
    pub broken_as_written: Vec<Violation>,
    /// Whether there were more faults or broken rules than are kept.
    pub is_truncated: bool,
    /// Whether a fault's path has a key that came with the value.
    pub shows_key: bool,
    /// Whether the last fault is a list far past its limit, which is reported alone.
    pub(crate) has_final_fault: bool,
}

/// How much had been found at some point of a walk.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark {
    faults: usize,
    broken_as_written: usize,
}

impl Found {
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark { faults: self.faults.len(), broken_as_written: self.broken_as_written.len() }
    }

    pub(super) fn add_fault(&mut self, fault: Fault) -> Flow {
        if self.faults.len() == MAX_VIOLATIONS {
            self.is_truncated = true;
            return Err(Stop);
        }
        self.faults.push(fault);
        Ok(())
    }

    /// Adds the fault that ends the walk, and is reported alone.
    pub(super) fn end_with(&mut self, fault: impl Iterator<Item = Violation>) {
        self.faults.extend(fault.map(Fault::from));
        self.has_final_fault = true;
    }

    /// Puts what was found since `mark` inside `segment`.
    #[cold]
    #[inline(never)]
    pub(super) fn put_inside(&mut self, mark: Mark, segment: &dyn Fn() -> Segment) {
        let faults = self.faults[mark.faults..].iter_mut().map(|fault| &mut fault.violation);
        for violation in faults.chain(&mut self.broken_as_written[mark.broken_as_written..]) {
            put_inside(violation, segment());
        }
    }
}
