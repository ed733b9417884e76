//! How many lines break each rule.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use constraints_runtime::__private::sibling::cut;
use constraints_runtime::{Segment, Violation};

use super::check::Refusal;

/// A path may hold a key of the input, so the number of rules needs a bound of its own.
const MAX_RULES: usize = 1000;
const FURTHER_RULES: &str = "any other rule";

#[derive(Default)]
pub struct Tally {
    /// Blank ones do not count.
    pub lines: u64,
    pub bad_lines: u64,
    by_rule: BTreeMap<String, u64>,
}

/// `tags[]: maxLength 20`, or `Query.users(first): max 50`. A message would not do, since it may quote the value.
fn rule_of(field: Option<&str>, violation: &Violation) -> String {
    let mut rule = String::new();
    for segment in violation.path().segments() {
        match segment {
            Segment::Field(name) => rule.extend([if rule.is_empty() { "" } else { "." }, name]),
            Segment::Index(_) => rule.push_str("[]"),
        }
    }
    if let Some(field) = field {
        rule = format!("{field}({rule})");
    }
    rule.extend([if rule.is_empty() { "" } else { ": " }, violation.constraint_name()]);
    if let Some(limit) = violation.limit() {
        let _ = write!(rule, " {}", cut(&limit, 60));
    } else if let Some(reason) = violation.reason() {
        let _ = write!(rule, " ({})", reason.name());
    }
    rule
}

impl Tally {
    pub fn add(&mut self, refusal: &Refusal) {
        self.bad_lines += 1;
        let has_room = self.by_rule.len() < MAX_RULES;
        let rules = refusal.violations().into_iter().map(|(field, violation)| rule_of(field, violation));
        let counted =
            |rule| if has_room || self.by_rule.contains_key(&rule) { rule } else { FURTHER_RULES.into() };
        for rule in rules.map(counted).collect::<BTreeSet<String>>() {
            *self.by_rule.entry(rule).or_default() += 1;
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.lines == 1 { "line" } else { "lines" };
        writeln!(f, "{} of {} {noun} refused", self.bad_lines, self.lines)?;
        let mut rules: Vec<(&String, &u64)> = self.by_rule.iter().collect();
        rules.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let width = self.bad_lines.to_string().len();
        rules.into_iter().try_for_each(|(rule, count)| writeln!(f, "  {count:>width$}  {rule}"))
    }
}
