//! What follows for each type from all the types that it reaches.

use constraints_check::{Checked, Graph};
use constraints_runtime::__private::v2::Test;
use constraints_schema::{Entity, Kind, RuleId, Schema, Type, TypeId};

use super::fingerprint::{Fingerprint, Hasher, type_hash};

pub(crate) struct Facts {
    reaches_rule: Vec<bool>,
    has_fixed_choices: Vec<bool>,
    /// For each type, the name of a field whose `uniqueItems` compares it.
    compared_by: Vec<Option<String>>,
    rule_hashes: Vec<u64>,
}

pub(super) fn fields(ty: &Type) -> Vec<&Entity> {
    match &ty.kind {
        Kind::Input(input) => input.fields.iter().collect(),
        Kind::Composite(composite) => composite.fields.iter().map(|field| &field.entity).collect(),
        _ => Vec::new(),
    }
}

/// An edge for each field that `follows`, and from an interface or a union to its object types.
pub(super) fn graph(schema: &Schema, follows: &dyn Fn(&Type, &Entity) -> bool) -> Graph {
    let mut edges = Vec::new();
    for ty in schema.types.iter() {
        let mut targets = Vec::new();
        for field in fields(ty) {
            if follows(ty, field) {
                targets.push(field.ty.named.0);
            }
        }
        if let Some(composite) = ty.composite() {
            targets.extend(composite.possible.iter().map(|id| id.0));
        }
        edges.push(targets);
    }
    Graph(edges)
}

impl Facts {
    pub fn of(checked: &Checked) -> Self {
        let schema = &checked.schema;
        let all = graph(schema, &|_, _| true);
        let mut ruled = Vec::new();
        for id in schema.type_ids() {
            let has_rules = fields(&schema[id]).iter().any(|field| !field.rules.is_empty());
            ruled.extend((has_rules || !schema[id].cross_field_rules().is_empty()).then_some(id.0));
        }
        let reaches_rule = all.reversed().reached_from(ruled);
        let is_choice = |id: &TypeId| {
            matches!(schema[*id].kind, Kind::Enum(_)) || schema[*id].input().is_some_and(|input| input.one_of)
        };
        let choices = schema.type_ids().filter(is_choice).map(|id| id.0).collect();
        let has_fixed_choices = graph(schema, &|ty, _| ty.input().is_some()).reversed().reached_from(choices);
        let compared_by = all.first_to_reach(unique_lists(checked));
        Self {
            rule_hashes: Hasher { checked, reaches_rule: &reaches_rule }
                .rule_hashes(&|id| schema[id].name.clone()),
            reaches_rule,
            has_fixed_choices,
            compared_by,
        }
    }

    /// Whether a value of the type may break a rule, or be no value of an enum or of a `@oneOf` input in it.
    pub fn needs_check(&self, id: TypeId) -> bool {
        self.reaches_rule[id.0] || self.has_fixed_choices[id.0]
    }

    /// Whether a value of the type may hold one that has a rule.
    pub fn reaches_rule(&self, id: TypeId) -> bool {
        self.reaches_rule[id.0]
    }

    /// Whether a list with `uniqueItems` can hold the type, however deep inside an item.
    pub fn is_compared(&self, id: TypeId) -> bool {
        self.compared_by[id.0].is_some()
    }

    /// Such a list, as `Order.lines`.
    pub fn compared_by(&self, id: TypeId) -> Option<&str> {
        self.compared_by[id.0].as_deref()
    }

    pub fn fingerprint(&self, schema: &Schema, id: TypeId) -> Fingerprint {
        Fingerprint { name: type_hash(&schema[id].name), rules: self.rule_hashes[id.0] }
    }

    /// For the hashes that few types need, and that are therefore made on demand.
    pub fn hasher<'a>(&'a self, checked: &'a Checked) -> Hasher<'a> {
        Hasher { checked, reaches_rule: &self.reaches_rule }
    }
}

/// For each list with `uniqueItems`, the type that it holds and its name.
fn unique_lists(checked: &Checked) -> Vec<(usize, String)> {
    let is_unique =
        |ids: &Vec<RuleId>| ids.iter().any(|&id| matches!(checked.rules[id].test, Test::UniqueItems));
    let mut lists = Vec::new();
    let mut add = |owner: &[&str], entities: &[Entity]| {
        for entity in entities.iter().filter(|entity| entity.rules.lists.iter().any(is_unique)) {
            lists.push((entity.ty.named.0, format!("{}.{}", owner.concat(), entity.name)));
        }
    };
    for ty in checked.schema.types.iter() {
        match &ty.kind {
            Kind::Input(input) => add(&[&ty.name], &input.fields),
            Kind::Composite(composite) => {
                composite
                    .fields
                    .iter()
                    .for_each(|field| add(&[&ty.name, ".", &field.entity.name], &field.arguments));
            }
            _ => {}
        }
    }
    for directive in checked.schema.directives.iter() {
        add(&["@", &directive.name], &directive.arguments);
    }
    lists
}
