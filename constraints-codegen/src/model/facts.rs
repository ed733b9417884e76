//! What follows for each type from all the types that it reaches.

use constraints_check::{Checked, Graph};
use constraints_runtime::__private::v2::Test;
use constraints_runtime::Limit;
use constraints_schema::{Entity, Kind, RuleId, Schema, Type, TypeId};

pub(crate) struct Facts {
    reaches_rule: Vec<bool>,
    has_fixed_choices: Vec<bool>,
    /// For each type, the name of a field whose `uniqueItems` compares it.
    compared_by: Vec<Option<String>>,
    rule_hashes: Vec<u64>,
}

/// Tells a type from those of other names, and from one of its name with other rules.
#[derive(Clone, Copy)]
pub(crate) struct Fingerprint {
    pub name: u64,
    pub rules: u64,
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
            ruled.extend(fields(&schema[id]).iter().any(|field| !field.rules.is_empty()).then_some(id.0));
        }
        let reaches_rule = all.reversed().reached_from(ruled);
        let is_choice = |id: &TypeId| {
            matches!(schema[*id].kind, Kind::Enum(_)) || schema[*id].input().is_some_and(|input| input.one_of)
        };
        let choices = schema.type_ids().filter(is_choice).map(|id| id.0).collect();
        let has_fixed_choices = graph(schema, &|ty, _| ty.input().is_some()).reversed().reached_from(choices);
        let compared_by = all.first_to_reach(unique_lists(checked));
        Self {
            rule_hashes: rule_hashes(checked, &reaches_rule),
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

/// Users check these in as a part of generated code, so the way that they are made cannot change.
/// Messages, descriptions, order, and fields that no value can get wrong do not count.
fn rule_hashes(checked: &Checked, reaches_rule: &[bool]) -> Vec<u64> {
    let schema = &checked.schema;
    let counts = |owner: &Type, field: &Entity| match (&owner.kind, &schema[field.ty.named].kind) {
        _ if !field.rules.is_empty() => true,
        (Kind::Input(_), Kind::Scalar(..)) => field.ty.wrapping.around("").contains('!'),
        (Kind::Input(_), _) => true,
        _ => reaches_rule[field.ty.named.0],
    };
    let graph = graph(schema, &|owner, field| {
        counts(owner, field) && !matches!(schema[field.ty.named].kind, Kind::Scalar(..))
    });
    let components = graph.components();
    let mut order: Vec<usize> = (0..components.len()).collect();
    order.sort_by_key(|&node| std::cmp::Reverse(components[node]));
    // Types that reach one another have one hash, made after those of all others that they reach.
    let mut hashes = vec![0; components.len()];
    for members in order.chunk_by(|&a, &b| components[a] == components[b]) {
        let mut parts: Vec<u64> = Vec::new();
        for &member in members {
            let ty = &schema[TypeId(member)];
            let mut counted = fields(ty);
            counted.retain(|field| counts(ty, field));
            parts.extend(statements(checked, ty, &counted).iter().map(|text| type_hash(text)));
            for &next in &graph.0[member] {
                if components[next] != components[member] && hashes[next] != 0 {
                    parts.push(hashes[next]);
                }
            }
        }
        parts.sort_unstable();
        parts.dedup();
        let hash = parts
            .iter()
            .fold(0_u64, |hash, part| (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        for &member in members {
            hashes[member] = hash;
        }
    }
    hashes
}

/// What a type itself asks of a value, as lines of text.
fn statements(checked: &Checked, ty: &Type, fields: &[&Entity]) -> Vec<String> {
    let mut lines: Vec<String> = match &ty.kind {
        Kind::Enum(values) => values.names().map(|value| format!("{} has {value}", ty.name)).collect(),
        Kind::Input(input) if input.one_of => vec![format!("{} takes one", ty.name)],
        _ => Vec::new(),
    };
    for field in fields {
        let place = format!("{}.{}", ty.name, field.name);
        lines.push(format!("{place}: {}", checked.schema.spell(field.ty)));
        let levels =
            field.rules.lists.iter().enumerate().chain([(field.ty.wrapping.lists(), &field.rules.values)]);
        for (level, ids) in levels {
            lines.extend(ids.iter().map(|&id| format!("{place} {level} {}", statement(checked, id))));
        }
    }
    lines
}

fn statement(checked: &Checked, id: RuleId) -> String {
    let test = &checked.rules[id].test;
    let mut limits: Vec<String> = match test.limit() {
        Some(Limit::Numbers(numbers)) => numbers.iter().map(ToString::to_string).collect(),
        Some(Limit::Strings(texts)) => texts,
        other => other.iter().map(ToString::to_string).collect(),
    };
    limits.sort_unstable();
    limits.dedup();
    limits.into_iter().fold(test.constraint().to_string(), |text, limit| text + "\n" + &limit)
}

/// FNV-1a. Constants of this are in generated code that users check in, so it cannot change.
pub(crate) fn type_hash(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
