use std::cell::RefCell;
use std::collections::BTreeMap;

use constraints_runtime::__private::v2::{Rule, Test};

use crate::walk::{Found, VariableUse};
use crate::{Budget, Raw, RuleId, Rulebook, Schema, Source, Variables};

type Digested = (usize, Option<(usize, usize)>);

/// A key for a part of the schema or of the request, which outlive the check.
pub(crate) fn address<T>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}

/// All that checking a value needs.
pub struct Context<'c, 's, 'a> {
    pub(crate) schema: &'s Schema,
    pub(crate) rulebook: &'c dyn Rulebook,
    /// Those of `rulebook`.
    rules: &'c [Rule],
    pub(crate) variables: &'c Variables<'s, 'a>,
    pub(crate) budget: &'c Budget,
    /// A variable is checked once for each place, however often it stands there.
    pub(crate) checked: RefCell<BTreeMap<VariableUse, Found>>,
    /// The digest of a variable's value, by its address and by the entity and the level that it stands at.
    pub(crate) digests: RefCell<BTreeMap<Digested, u64>>,
}

impl<'c, 's, 'a> Context<'c, 's, 'a> {
    /// A context with nothing checked yet.
    #[inline]
    pub fn new(
        schema: &'s Schema,
        rulebook: &'c dyn Rulebook,
        variables: &'c Variables<'s, 'a>,
        budget: &'c Budget,
    ) -> Self {
        Self {
            schema,
            rulebook,
            rules: rulebook.rules(),
            variables,
            budget,
            checked: RefCell::default(),
            digests: RefCell::default(),
        }
    }

    #[inline]
    pub(crate) fn test(&self, id: RuleId) -> &'c Test {
        &self.rules[id.0].test
    }

    /// `None` if the budget is spent.
    #[inline]
    pub(crate) fn read<'v>(&self, source: impl Source<'v>) -> Option<Raw<'v>> {
        let raw = source.read();
        let is_affordable = match &raw {
            Raw::String(text) | Raw::Integer(text) => self.budget.spend_on(text),
            Raw::Bytes(bytes) => self.budget.spend(1 + bytes.len()),
            _ => self.budget.spend(1),
        };
        is_affordable.then_some(raw)
    }
}
