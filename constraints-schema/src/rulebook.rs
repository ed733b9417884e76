use std::fmt::Display;

use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Verdict};

use crate::RuleId;

/// Where the rules of a schema are kept: in the generator's memory, in generated code, or in loaded rules.
pub trait Rulebook {
    /// Every rule, each at its id.
    fn rules(&self) -> &[Rule];

    /// Runs the pattern of the rule `id`.
    fn matches(&self, id: RuleId, text: &str, steps: &mut Steps) -> Verdict;

    /// Runs the user's function for the format of the rule `id`.
    fn has_format(&self, id: RuleId, text: &str) -> bool;

    /// Has a type of `types(…)` read a scalar's JSON. `None` if it refuses that.
    fn read(&self, _reader: usize, _json: &str) -> Option<Reading<'static>> {
        None
    }

    /// Reports that `value` breaks the rule `id`. It is `None` if it is secret.
    ///
    /// # Errors
    ///
    /// If the report needs no more.
    fn refuse(&self, id: RuleId, value: Option<&dyn Display>, report: &mut Report) -> Flow;

    /// Runs a check that is written in Rust on a value's JSON.
    ///
    /// # Errors
    ///
    /// If the report needs no more.
    fn hook(&self, _hook: usize, _json: &str, _report: &mut Report) -> Flow {
        Ok(())
    }
}
