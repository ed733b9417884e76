//! What follows for each type from all the types that it reaches.

use constraints_runtime::__private::v2::{Test, type_hash};
use constraints_runtime::Limit;
use constraints_schema::{Entity, Kind, RuleId, Schema, Type, TypeId, sort_by_key};

use crate::check::Checked;
use crate::graph::Graph;

pub(crate) struct Facts {
    reaches_rule: Vec<bool>,
    is_compared: Vec<bool>,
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
        let is_compared = all.reached_from(in_unique_lists(checked));
        Self { rule_hashes: rule_hashes(checked, &reaches_rule), reaches_rule, is_compared }
    }

    /// Whether a value of the type may hold one that has a rule.
    pub fn reaches_rule(&self, id: TypeId) -> bool {
        self.reaches_rule[id.0]
    }

    /// Whether a list with `uniqueItems` can hold the type, however deep inside an item.
    pub fn is_compared(&self, id: TypeId) -> bool {
        self.is_compared[id.0]
    }

    pub fn fingerprint(&self, schema: &Schema, id: TypeId) -> Fingerprint {
        Fingerprint { name: type_hash(&schema[id].name), rules: self.rule_hashes[id.0] }
    }
}

/// The types that some list with `uniqueItems` holds.
fn in_unique_lists(checked: &Checked) -> Vec<usize> {
    let is_unique =
        |ids: &Vec<RuleId>| ids.iter().any(|&id| matches!(checked.rules[id].test, Test::UniqueItems));
    let mut held = Vec::new();
    let mut add = |entities: &[Entity]| {
        for entity in entities {
            held.extend(entity.rules.lists.iter().any(is_unique).then_some(entity.ty.named.0));
        }
    };
    for ty in checked.schema.types.iter() {
        match &ty.kind {
            Kind::Input(input) => add(&input.fields),
            Kind::Composite(composite) => composite.fields.iter().for_each(|field| add(&field.arguments)),
            _ => {}
        }
    }
    for directive in checked.schema.directives.iter() {
        add(&directive.arguments);
    }
    held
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
    sort_by_key(&mut order, |&node| std::cmp::Reverse(components[node]));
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
        sort_by_key(&mut parts, |&part| part);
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
    sort_by_key(&mut limits, String::clone);
    limits.dedup();
    limits.into_iter().fold(test.constraint().to_string(), |text, limit| text + "\n" + &limit)
}
