//! The rules of a loaded schema, with what runs their patterns and formats.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::{Arc, OnceLock};

use constraints_check::pattern::{Backtracker, Matcher, Row, Table};
use constraints_check::{self as check, Operand, RuleTable};
use constraints_runtime::__private::sibling::broken;
use constraints_runtime::__private::v2::pattern::Large;
use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Verdict};
use constraints_runtime::Violation;
use constraints_schema::{RuleId, Rulebook};

use super::reader::ReadJson;

pub(super) type FormatCheck = fn(&str) -> bool;

pub(crate) struct OwnedBook {
    rules: Vec<Rule>,
    /// At the position of each rule that needs one. Rules with the same pattern share it.
    engines: Vec<Option<Arc<Engine>>>,
    /// The violation of each rule that has been broken, so that its message is worded only once.
    violations: Vec<OnceLock<Violation>>,
    readers: Vec<ReadJson>,
}

/// The engine that generated code would have.
enum Engine {
    Runs(Box<Row>),
    Dfa(Box<Table>),
    Large(Large),
    Backtracking(Backtracker),
    Format(FormatCheck),
}

impl From<Matcher> for Engine {
    fn from(matcher: Matcher) -> Self {
        match matcher {
            Matcher::Runs(row) => Self::Runs(row),
            Matcher::Dfa(table) => Self::Dfa(table),
            Matcher::Large { source, classes, .. } => Self::Large(Large::of(source.into(), classes.into())),
            Matcher::Backtracking(backtracker) => Self::Backtracking(backtracker),
        }
    }
}

impl OwnedBook {
    pub(super) fn new(
        table: RuleTable,
        formats: &HashMap<String, FormatCheck>,
        readers: Vec<ReadJson>,
    ) -> Self {
        let (rules, patterns) = table.into_parts();
        let patterns: HashMap<String, Arc<Engine>> =
            patterns.map(|(source, pattern)| (source, Arc::new(pattern.matcher.into()))).collect();
        let engine = |rule: &Rule| match Operand::of(&rule.test).engine()? {
            check::Engine::Pattern(source) => patterns.get(source).cloned(),
            check::Engine::Format(name) => formats.get(name).map(|&holds| Arc::new(Engine::Format(holds))),
        };
        let violations = rules.iter().map(|_| OnceLock::new()).collect();
        Self { engines: rules.iter().map(engine).collect(), violations, rules, readers }
    }
}

impl Rulebook for OwnedBook {
    fn rules(&self) -> &[Rule] {
        &self.rules
    }

    fn matches(&self, id: RuleId, text: &str, steps: &mut Steps) -> Verdict {
        match self.engines[id.0].as_deref() {
            Some(Engine::Runs(row)) => row.runs().test(text),
            Some(Engine::Dfa(table)) => table.dfa().test(text),
            Some(Engine::Large(large)) => large.test(text),
            Some(Engine::Backtracking(backtracker)) => backtracker.test_within(text, steps),
            Some(Engine::Format(holds)) => Verdict::of(holds(text)),
            None => Verdict::NoMatch,
        }
    }

    fn has_format(&self, id: RuleId, text: &str) -> bool {
        self.matches(id, text, &mut Steps::default()) == Verdict::Match
    }

    fn read(&self, reader: usize, json: &str) -> Option<Reading<'static>> {
        self.readers[reader](json)
    }

    /// The violation holds its own message, since it may outlive these rules.
    fn refuse(&self, id: RuleId, value: Option<&dyn Display>, report: &mut Report) -> Flow {
        let rule = &self.rules[id.0];
        if rule.quotes_value() {
            return report.add(|| broken(rule, value));
        }
        report.add(|| self.violations[id.0].get_or_init(|| broken(rule, None)).clone())
    }
}
