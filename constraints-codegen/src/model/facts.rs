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

pub(super) fn fields(ty: &Type) -> impl Iterator<Item = &Entity> {
    let outputs =
        ty.composite().into_iter().flat_map(|composite| composite.fields.iter().map(|field| &field.entity));
    ty.input().into_iter().flat_map(|input| input.fields.iter()).chain(outputs)
}

/// An edge for each field that `follows`, and from an interface or a union to its object types.
pub(super) fn graph(schema: &Schema, follows: impl Fn(&Type, &Entity) -> bool) -> Graph {
    let edges = schema.types.iter().map(|ty| {
        let held = fields(ty).filter(|field| follows(ty, field)).map(|field| field.ty.named);
        let possible = ty.composite().into_iter().flat_map(|composite| composite.possible.iter().copied());
        held.chain(possible).map(|id| id.0).collect()
    });
    Graph(edges.collect())
}

impl Facts {
    pub fn of(checked: &Checked) -> Self {
        let schema = &checked.schema;
        let all = graph(schema, |_, _| true);
        let ruled = schema.type_ids().filter(|&id| fields(&schema[id]).any(|field| !field.rules.is_empty()));
        let reaches_rule = all.reversed().reached_from(ruled.map(|id| id.0));
        let is_compared = all.reached_from(unique_lists(checked).map(|entity| entity.ty.named.0));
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

fn unique_lists(checked: &Checked) -> impl Iterator<Item = &Entity> {
    let schema = &checked.schema;
    let inputs = schema.types.iter().filter_map(Type::input).map(|input| &input.fields);
    let arguments = schema
        .types
        .iter()
        .filter_map(Type::composite)
        .flat_map(|ty| ty.fields.iter())
        .map(|field| &field.arguments);
    let entities =
        inputs.chain(arguments).chain(schema.directives.iter().map(|directive| &directive.arguments));
    entities.flat_map(|all| all.iter()).filter(|entity| {
        entity.rules.lists.iter().flatten().any(|&id| matches!(checked.rules[id].test, Test::UniqueItems))
    })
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
    let graph = graph(schema, |owner, field| {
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
            parts.extend(
                statements(checked, ty, fields(ty).filter(|field| counts(ty, field)))
                    .iter()
                    .map(|text| type_hash(text)),
            );
            let outside = graph.0[member].iter().filter(|&&next| components[next] != components[member]);
            parts.extend(outside.map(|&next| hashes[next]).filter(|&hash| hash != 0));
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
fn statements<'a>(checked: &Checked, ty: &Type, fields: impl Iterator<Item = &'a Entity>) -> Vec<String> {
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
