//! Hashes of a type's rules, by which a derive or `types(…)` refuses a Rust type that has other rules.
//!
//! Messages, descriptions, order, and fields that no value can get wrong do not count.

use std::collections::BTreeSet;

use constraints_check::Checked;
use constraints_runtime::Limit;
use constraints_schema::{CrossFieldRule, Entity, Kind, RuleId, Type, TypeId, is_in_cross_field_rule};

use super::facts::{fields, graph};

/// Tells a type from those of other names, and from one of its name with other rules. Users check these in as a
/// part of generated code, so the way that they are made cannot change.
#[derive(Clone, Copy)]
pub(crate) struct Fingerprint {
    pub name: u64,
    pub rules: u64,
}

/// The shape of an input that asks nothing of a value.
pub(crate) const EMPTY_SHAPE: u64 = 0;

/// What a hash calls each type.
type Naming<'n> = &'n dyn Fn(TypeId) -> String;

#[derive(Clone, Copy)]
pub(crate) struct Hasher<'a> {
    pub(super) checked: &'a Checked,
    pub(super) reaches_rule: &'a [bool],
}

impl<'a> Hasher<'a> {
    /// The fingerprint that a type would have if it were called `name`.
    pub fn renamed(self, id: TypeId, name: &str) -> Fingerprint {
        let naming = |other| if other == id { name.into() } else { self.checked.schema[other].name.clone() };
        Fingerprint { name: type_hash(name), rules: self.rule_hashes(&naming)[id.0] }
    }

    /// A hash of an input's rules in which each type has a number in place of its name.
    pub fn shape(self, root: TypeId) -> u64 {
        let schema = &self.checked.schema;
        let (mut reached, mut next) = (vec![root], 0);
        while let Some(&id) = reached.get(next) {
            let mut counted = self.counted_fields(&schema[id]);
            counted.sort_by_key(|field| &field.name);
            for named in counted.iter().map(|field| field.ty.named) {
                if !matches!(schema[named].kind, Kind::Scalar(..)) && !reached.contains(&named) {
                    reached.push(named);
                }
            }
            next += 1;
        }
        let naming = |id| match reached.iter().position(|&known| known == id) {
            Some(number) => number.to_string(),
            None => schema[id].name.clone(),
        };
        combine(reached.iter().flat_map(|&id| self.statements(id, &naming)).collect())
    }

    /// For each type, the hash of all the rules that it reaches.
    pub(super) fn rule_hashes(self, naming: Naming<'_>) -> Vec<u64> {
        let schema = &self.checked.schema;
        let graph = graph(schema, &|owner, field| {
            self.counts(owner, field) && !matches!(schema[field.ty.named].kind, Kind::Scalar(..))
        });
        let components = graph.components();
        let mut order: Vec<usize> = (0..components.len()).collect();
        order.sort_by_key(|&node| std::cmp::Reverse(components[node]));
        // Types that reach one another have one hash, made after those of all others that they reach.
        let mut hashes = vec![0; components.len()];
        for members in order.chunk_by(|&a, &b| components[a] == components[b]) {
            let mut parts: Vec<u64> = Vec::new();
            for &member in members {
                parts.extend(self.statements(TypeId(member), naming));
                for &next in &graph.0[member] {
                    if components[next] != components[member] && hashes[next] != 0 {
                        parts.push(hashes[next]);
                    }
                }
            }
            let hash = combine(parts);
            for &member in members {
                hashes[member] = hash;
            }
        }
        hashes
    }

    fn counts(self, owner: &Type, field: &Entity) -> bool {
        let position = owner.input().and_then(|input| input.fields.position(&field.name));
        match (&owner.kind, &self.checked.schema[field.ty.named].kind) {
            _ if !field.rules.is_empty() || is_in_cross_field_rule(owner.cross_field_rules(), position) => {
                true
            }
            (Kind::Input(_), Kind::Scalar(..)) => field.ty.wrapping.around("").contains('!'),
            (Kind::Input(_), _) => true,
            _ => self.reaches_rule[field.ty.named.0],
        }
    }

    fn counted_fields(self, ty: &'a Type) -> Vec<&'a Entity> {
        fields(ty).into_iter().filter(|field| self.counts(ty, field)).collect()
    }

    /// The hash of each thing that a type itself asks of a value.
    fn statements(self, id: TypeId, naming: Naming<'_>) -> Vec<u64> {
        let (ty, name) = (&self.checked.schema[id], naming(id));
        let mut lines: Vec<String> = match &ty.kind {
            Kind::Enum(values) => values.names().map(|value| format!("{name} has {value}")).collect(),
            Kind::Input(input) if input.one_of => vec![format!("{name} takes one")],
            _ => Vec::new(),
        };
        for field in self.counted_fields(ty) {
            let place = format!("{name}.{}", field.name);
            lines.push(format!("{place}: {}", field.ty.wrapping.around(&naming(field.ty.named))));
            let levels = field
                .rules
                .lists
                .iter()
                .enumerate()
                .chain([(field.ty.wrapping.lists(), &field.rules.values)]);
            for (level, ids) in levels {
                lines.extend(ids.iter().map(|&id| format!("{place} {level} {}", self.statement(id))));
            }
        }
        if let Some(input) = ty.input() {
            lines.extend(
                input
                    .cross_field_rules
                    .iter()
                    .map(|rule| format!("{name} {}", self.cross_field(rule, &input.fields))),
            );
        }
        lines.iter().map(|line| type_hash(line)).collect()
    }

    /// The defaults of its fields count, since an absent field has its default.
    fn cross_field(self, rule: &CrossFieldRule, fields: &[Entity]) -> String {
        let field = |position: usize| {
            let Entity { name, default, .. } = &fields[position];
            format!(
                "{name}={}",
                default.as_ref().map(|default| default.to_json(&self.checked.schema)).unwrap_or_default()
            )
        };
        let given = rule.when_given.iter().map(|&position| format!("\ngiven {}", field(position)));
        let valued = rule.when.iter().flat_map(|(position, values)| {
            values.iter().map(move |value| format!("\nwhen {} {value}", field(*position)))
        });
        let sent = rule.sent_fields().map(|position| format!("\nsent {}", field(position)));
        let conditions: BTreeSet<String> = given.chain(valued).chain(sent).collect();
        let named: Vec<String> =
            rule.fields.iter().map(|&position| field(position)).chain(rule.gone.clone()).collect();
        format!(
            "{} {}{}",
            self.checked.rules[rule.rule].test.constraint(),
            named.join(" "),
            String::from_iter(conditions)
        )
    }

    fn statement(self, id: RuleId) -> String {
        let test = &self.checked.rules[id].test;
        let mut limits: Vec<String> = match test.limit() {
            Some(Limit::Numbers(numbers)) => numbers.iter().map(ToString::to_string).collect(),
            Some(Limit::Strings(texts)) => texts,
            other => other.iter().map(ToString::to_string).collect(),
        };
        limits.sort_unstable();
        limits.dedup();
        limits.into_iter().fold(test.constraint().to_string(), |text, limit| text + "\n" + &limit)
    }
}

fn combine(mut parts: Vec<u64>) -> u64 {
    parts.sort_unstable();
    parts.dedup();
    parts.iter().fold(0_u64, |hash, part| (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// FNV-1a. Constants of this are in generated code that users check in, so it cannot change.
pub(crate) fn type_hash(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
