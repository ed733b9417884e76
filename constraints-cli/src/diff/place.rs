//! An input field or an argument, in one of the two schemas.

use constraints_check::Checked;
use constraints_check::pattern::Matcher;
use constraints_runtime::__private::v2::{Test, Verdict};
use constraints_runtime::Json;
use constraints_schema::{Budget, Context, Entity, RuleId, Subject, Type, Variables};

use super::gap::{Doubt, Work};
use crate::json_text::JsonText;

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub side: &'a Checked,
    pub entity: &'a Entity,
}

impl<'a> Place<'a> {
    /// The innermost type.
    pub fn ty(self) -> &'a Type {
        &self.side.schema[self.entity.ty.named]
    }

    /// The rules of its innermost values.
    pub fn rules(self) -> impl Iterator<Item = (RuleId, &'a Test)> + Clone {
        self.entity.rules.values.iter().map(move |&id| (id, &self.side.rules[id].test))
    }

    pub fn tests(self) -> impl Iterator<Item = &'a Test> + Clone {
        self.rules().map(|(_, test)| test)
    }

    /// Those of its rules that `other` does not have too.
    pub fn rules_beyond(self, other: Place<'_>) -> Vec<(RuleId, &'a Test)> {
        self.rules().filter(|(_, test)| other.tests().all(|known| known != *test)).collect()
    }

    pub fn has_custom_format(self) -> bool {
        self.tests().any(|test| matches!(test, Test::CustomFormat(_)))
    }

    /// Whether an innermost value may meet all its rules. What cannot be told counts as met.
    pub fn may_take(self, value: &Json, work: &Work) -> Result<bool, Doubt> {
        for (id, _) in self.rules() {
            if self.verdict(id, value, work)? == Verdict::NoMatch {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Those of `values` that it [may take](Self::may_take).
    pub fn taken(self, values: impl IntoIterator<Item = Json>, work: &Work) -> Result<Vec<Json>, Doubt> {
        let taken = values.into_iter().map(|value| Ok(self.may_take(&value, work)?.then_some(value)));
        taken.filter_map(Result::transpose).collect()
    }

    /// Runs one rule by the runtime's own function. It is `TooCostly` wherever the command cannot tell.
    pub fn verdict(self, id: RuleId, value: &Json, work: &Work) -> Result<Verdict, Doubt> {
        let (table, length) = (&self.side.rules, value.as_str().map_or(0, str::len));
        let (test, meets) = (&table[id].test, |subject: Subject<'_>| Verdict::of(subject.meets(table, id)));
        let pattern = if let Test::Regex(source) = test { table.pattern(source) } else { None };
        let steps = match (test, pattern.map(|pattern| &pattern.matcher)) {
            (Test::OneOfStrings(choices), _) => choices.len() / 64,
            (Test::OneOfNumbers(choices), _) => choices.len() / 32,
            (_, Some(Matcher::Large { .. } | Matcher::Backtracking(_))) => 5_000 + 50 * length,
            _ => 0,
        };
        work.spend(1 + length / 32 + steps)?;
        Ok(match (value, pattern) {
            _ if matches!(test, Test::CustomFormat(_)) => Verdict::TooCostly,
            (Json::String(text), Some(pattern)) => pattern.test(text),
            (Json::String(text), None) => meets(Subject::of_text(text)),
            (Json::Number(number), _) => meets(Subject::Number(*number)),
            _ => Verdict::NoMatch,
        })
    }

    /// The real check of a whole value of this place, given as JSON.
    pub fn takes(self, json: &str) -> bool {
        let (Checked { schema, rules, .. }, budget) = (self.side, Budget::new(usize::MAX));
        JsonText::parse(json).is_ok_and(|value| {
            Context::new(schema, rules, &Variables::None, &budget).check(self.entity, &value).is_ok()
        })
    }

    pub fn default_json(self) -> Option<String> {
        self.entity.default.as_ref().map(|default| default.to_json(&self.side.schema))
    }
}
