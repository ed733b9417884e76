use std::collections::{BTreeSet, HashMap};
use std::fmt::Display;
use std::ops::Index;

use constraints_runtime::__private::sibling::broken;
use constraints_runtime::__private::v2::{Flow, Report, Rule, Steps, Test, Verdict};
use constraints_schema::{RuleId, Rulebook};

use crate::pattern::Pattern;

/// Every rule of a schema. Equal rules, and equal patterns, are kept once.
#[derive(Default)]
pub struct RuleTable {
    rules: Vec<Rule>,
    /// By their limits and messages. A rule may hold a float, and so has no `Hash` of its own.
    alike: HashMap<(Option<String>, String), Vec<RuleId>>,
    patterns: HashMap<String, Result<Pattern, String>>,
}

impl RuleTable {
    pub(crate) fn add(&mut self, rule: Rule) -> RuleId {
        let alike = self
            .alike
            .entry((rule.test.limit().map(|limit| limit.to_string()), rule.message.concat()))
            .or_default();
        if let Some(&known) = alike.iter().find(|known| self.rules[known.0] == rule) {
            return known;
        }
        let id = RuleId(self.rules.len());
        alike.push(id);
        self.rules.push(rule);
        id
    }

    /// The rules, each at its id.
    pub fn all(&self) -> &[Rule] {
        &self.rules
    }

    /// The names of the formats that the schema uses, both built-in ones and the user's.
    pub fn formats(&self) -> BTreeSet<&str> {
        let mut names = BTreeSet::new();
        for Rule { test, .. } in &self.rules {
            if let Test::CustomFormat(name) = test {
                names.insert(&**name);
            } else if let Test::Format(format) = test {
                names.insert(format.name());
            }
        }
        names
    }

    /// The rules, and the compiled form of each of their patterns by its source.
    pub fn into_parts(self) -> (Vec<Rule>, impl Iterator<Item = (String, Pattern)>) {
        (self.rules, self.patterns.into_iter().filter_map(|(source, pattern)| Some((source, pattern.ok()?))))
    }

    pub(crate) fn compile(&mut self, source: &str) -> Result<&Pattern, &String> {
        self.patterns.entry(source.into()).or_insert_with(|| Pattern::compile(source)).as_ref()
    }

    /// The compiled form of a pattern that one of the rules has.
    pub fn pattern(&self, source: &str) -> Option<&Pattern> {
        self.patterns.get(source)?.as_ref().ok()
    }
}

impl Index<RuleId> for RuleTable {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }
}

impl Rulebook for RuleTable {
    fn rules(&self) -> &[Rule] {
        &self.rules
    }

    fn matches(&self, id: RuleId, text: &str, _: &mut Steps) -> Verdict {
        let pattern = if let Test::Regex(source) = &self[id].test { self.pattern(source) } else { None };
        pattern.map_or(Verdict::NoMatch, |pattern| pattern.test(text))
    }

    /// The user's function is not compiled yet, so it is first run by `validate()`.
    fn has_format(&self, _: RuleId, _: &str) -> bool {
        true
    }

    fn refuse(&self, id: RuleId, _: Option<&dyn Display>, report: &mut Report) -> Flow {
        // A compile error needs our own message, which states the rule. A custom one may not.
        report.add(|| broken(&Rule::new(self[id].test.clone()), None))
    }
}
