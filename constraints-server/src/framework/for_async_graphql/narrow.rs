//! Leaves in a document just what the guard has checked.
//!
//! Other operations go, since another extension may still change the name of the one to run. So do the
//! arguments and fields whose variable was not sent: async-graphql would make them null.

use std::collections::{HashMap, HashSet};

use async_graphql::parser::types::{
    Directive, DocumentOperations, ExecutableDocument, OperationDefinition, Selection, SelectionSet,
};
use async_graphql::{Name, Positioned, Variables};
use async_graphql_value::Value;

/// Whether [`narrow`] has anything to take out.
pub(super) fn may_change(document: &ExecutableDocument, variables: &Variables) -> bool {
    let mut operations = document.operations.iter();
    operations.len() > 1
        || operations.any(|(_, operation)| omitted(&operation.node, variables).next().is_some())
}

/// The variables that were not sent, and have no default.
fn omitted<'a>(
    operation: &'a OperationDefinition,
    variables: &'a Variables,
) -> impl Iterator<Item = &'a Name> {
    (operation.variable_definitions.iter().map(|defined| &defined.node))
        .filter(|defined| defined.default_value.is_none() && !variables.contains_key(&defined.name.node))
        .map(|defined| &defined.name.node)
}

/// `document` has passed the guard, so its depth is bounded.
pub(super) fn narrow(document: &mut ExecutableDocument, operation_name: Option<&str>, variables: &Variables) {
    let had_others = document.operations.iter().len() > 1;
    let operation = match &mut document.operations {
        DocumentOperations::Single(only) => Some(only),
        DocumentOperations::Multiple(all) => {
            all.retain(|name, _| !had_others || Some(name.as_str()) == operation_name);
            all.values_mut().next()
        }
    };
    let Some(Positioned { node: operation, .. }) = operation else { return };
    let mut narrowing = Narrowing::new(operation, variables);
    if narrowing.omitted.is_empty() && !had_others {
        return;
    }
    narrowing.directives(&mut operation.directives);
    narrowing.selections(&mut operation.selection_set.node);
    while let Some(name) = narrowing.pending.pop() {
        if let Some(Positioned { node: fragment, .. }) = document.fragments.get_mut(&name) {
            narrowing.directives(&mut fragment.directives);
            narrowing.selections(&mut fragment.selection_set.node);
        }
    }
    // async-graphql refuses a variable or a fragment that nothing uses.
    operation
        .variable_definitions
        .retain(|defined| narrowing.omitted.get(&defined.node.name.node) != Some(&Use::Removed));
    document.fragments.retain(|name, _| !had_others || narrowing.reached.contains(name));
}

/// What has become of a variable that was not sent.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Use {
    NotMet,
    Removed,
    /// It is an item of a list, where it is null by the specification too.
    Kept,
}

struct Narrowing {
    omitted: HashMap<Name, Use>,
    reached: HashSet<Name>,
    pending: Vec<Name>,
}

impl Narrowing {
    fn new(operation: &OperationDefinition, variables: &Variables) -> Self {
        let omitted = omitted(operation, variables).map(|name| (name.clone(), Use::NotMet));
        Self { omitted: omitted.collect(), reached: HashSet::new(), pending: Vec::new() }
    }

    fn selections(&mut self, set: &mut SelectionSet) {
        for Positioned { node: selection, .. } in &mut set.items {
            self.directives(selection.directives_mut());
            match selection {
                Selection::Field(Positioned { node: field, .. }) => {
                    field.arguments.retain_mut(|(_, value)| self.keeps_entry(&mut value.node));
                    self.selections(&mut field.selection_set.node);
                }
                Selection::InlineFragment(inline) => self.selections(&mut inline.node.selection_set.node),
                Selection::FragmentSpread(spread) => {
                    let name = &spread.node.fragment_name.node;
                    if self.reached.insert(name.clone()) {
                        self.pending.push(name.clone());
                    }
                }
            }
        }
    }

    fn directives(&mut self, directives: &mut [Positioned<Directive>]) {
        for directive in directives {
            directive.node.arguments.retain_mut(|(_, value)| self.keeps_entry(&mut value.node));
        }
    }

    fn keeps_entry(&mut self, value: &mut Value) -> bool {
        !self.is_omitted(value, Use::Removed)
    }

    /// Whether `value` is a variable that was not sent, which then has this `fate`.
    fn is_omitted(&mut self, value: &mut Value, fate: Use) -> bool {
        match value {
            Value::Variable(name) => {
                return self.omitted.get_mut(name).map(|known| *known = fate.max(*known)).is_some();
            }
            Value::Object(entries) => entries.retain(|_, value| self.keeps_entry(value)),
            Value::List(items) => {
                for item in items {
                    self.is_omitted(item, Use::Kept);
                }
            }
            _ => {}
        }
        false
    }
}
