//! The inputs whose defaults something looks at, so that a new default may get a value refused.

use std::collections::HashSet;

use constraints_codegen::__private::Version;
use constraints_runtime::__private::v2::Test;
use constraints_schema::{Entity, Schema, TypeId};

use super::place::Place;

pub struct Watched<'a> {
    /// What `custom` and `each` name.
    rust_rules: &'a [String],
    by_unique_items: HashSet<TypeId>,
    by_rust: HashSet<TypeId>,
}

/// Every input field and argument, with the name of its type or its directive.
pub fn entities(schema: &Schema) -> impl Iterator<Item = (&str, &Entity)> {
    let of_types = schema.types.iter().flat_map(|ty| {
        let fields = ty.input().into_iter().flat_map(|input| input.fields.iter());
        let arguments = ty
            .composite()
            .into_iter()
            .flat_map(|composite| composite.fields.iter())
            .flat_map(|field| field.arguments.iter());
        fields.chain(arguments).map(|entity| (ty.name.as_str(), entity))
    });
    let directives = schema.directives.iter();
    of_types.chain(
        directives
            .flat_map(|directive| directive.arguments.iter().map(|entity| (directive.name.as_str(), entity))),
    )
}

/// The types in `pending`, and all that their fields lead to.
pub fn reached_from(schema: &Schema, mut pending: Vec<TypeId>) -> HashSet<TypeId> {
    let mut reached = HashSet::new();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(
                schema[id].input().iter().flat_map(|input| input.fields.iter()).map(|field| field.ty.named),
            );
            if let Some(composite) = schema[id].composite() {
                pending.extend(
                    composite
                        .fields
                        .iter()
                        .map(|field| field.entity.ty.named)
                        .chain(composite.possible.iter().copied()),
                );
            }
        }
    }
    reached
}

/// An option may name a type, one of its fields, or the struct of a field's arguments. Each starts with its name.
fn is_named(rust_rules: &[String], owner: &str) -> bool {
    let starts =
        |target: &str| target.get(..owner.len()).is_some_and(|start| start.eq_ignore_ascii_case(owner));
    rust_rules.iter().any(|target| starts(target.trim_start_matches('@')))
}

impl<'a> Watched<'a> {
    pub fn of(Version { checked, rust_rules, .. }: &'a Version) -> Self {
        let reached = |is_start: &dyn Fn(&str, &Entity) -> bool| {
            let starts = entities(&checked.schema).filter(|(owner, entity)| is_start(owner, entity));
            reached_from(&checked.schema, starts.map(|(_, entity)| entity.ty.named).collect())
        };
        let is_unique = |entity: &Entity| {
            entity.rules.lists.iter().flatten().any(|&id| checked.rules[id].test == Test::UniqueItems)
        };
        Self {
            rust_rules,
            by_unique_items: reached(&|_, entity| is_unique(entity)),
            by_rust: reached(&|owner, _| is_named(rust_rules, owner)),
        }
    }

    /// `owner` is the name of a type or a directive of the new schema.
    pub fn is_in_unique_list(&self, schema: &Schema, owner: &str) -> bool {
        schema.type_id(owner).is_some_and(|id| self.by_unique_items.contains(&id))
    }

    pub fn is_seen_by_rust(&self, place: Place<'_>, owner: &str) -> bool {
        let is_inside = place.side.schema.type_id(owner).is_some_and(|id| self.by_rust.contains(&id));
        is_inside || is_named(self.rust_rules, owner) || self.rust_rules.contains(&place.ty().name)
    }
}
