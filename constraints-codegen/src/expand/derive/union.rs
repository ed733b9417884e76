//! Matches the variants of an enum with the types of a union or an interface.

use std::borrow::Cow;

use constraints_schema::{Entity, Schema, TypeId, TypeRef, did_you_mean};
use constraints_syntax::ast::{Name, Wrapping};
use syn::Ident;
use syn::ext::IdentExt;

use super::attributes::{Holds, Names, RustField, Variant};
use super::binding::{Bound, bind};
use super::target::DeriveTarget;
use crate::error::Failure;
use crate::model::{Facts, names};

/// A variant that holds nothing has nothing to check, so it may have any name, as `#[serde(other)]` needs.
pub(super) fn bind_variants<'a>(
    schema: &'a Schema,
    facts: &Facts,
    union: TypeId,
    variants: Vec<Variant<'a>>,
) -> Result<Vec<Bound<'a>>, Failure> {
    let (mut all, mut failure) = (Vec::new(), Failure::default());
    for Variant { ident, holds } in variants {
        let bound = match holds {
            Holds::Nothing => continue,
            Holds::Fields(names, set) => member(schema, union, ident, &names)
                .and_then(|id| bind(schema, facts, &DeriveTarget::of_composite(schema, id), ident, set)),
            Holds::Value(mut set) => {
                // A variant with `skip` is checked all the same where it holds a type that has rules.
                let has_rules = |field: &RustField<'_>| {
                    member(schema, union, ident, &field.names).is_ok_and(|id| facts.reaches_rule(id))
                };
                let Some(field) = set.fields.pop().or(set.skipped.pop().filter(has_rules)) else { continue };
                member(schema, union, ident, &field.names).map(|id| {
                    let name = Name { text: &schema[id].name, span: schema[id].span };
                    let entity =
                        Entity::new(name, TypeRef { named: id, wrapping: Wrapping::default().non_null() });
                    let label = format!("{}.{}", schema[union].name, name.text);
                    vec![Bound { entity: Cow::Owned(entity), label, field }]
                })
            }
        };
        match bound {
            Ok(bound) => all.extend(bound),
            Err(more) => failure.add(more),
        }
    }
    failure.or(all)
}

/// The type that a variant stands for: one of the union's own, or another union or interface of such types.
fn member(schema: &Schema, union: TypeId, ident: &Ident, names: &Names) -> Result<TypeId, Failure> {
    let possible = |id: TypeId| schema[id].composite().map_or(&[][..], |composite| &composite.possible);
    let overlaps = |id: &TypeId| possible(*id).iter().any(|object| possible(union).contains(object));
    let stated = names.stated.as_ref().map(syn::LitStr::value);
    let own = ident.unraw().to_string();
    let mut spellings = names.read.iter().chain([&own]).chain(&names.written);
    let by_rust_name =
        || possible(union).iter().copied().find(|&id| names::type_name(&schema[id].name) == own);
    let found = match &stated {
        Some(stated) => schema.type_id(stated).filter(overlaps),
        None => spellings.find_map(|name| schema.type_id(name).filter(overlaps)).or_else(by_rust_name),
    };
    found.ok_or_else(|| {
        let name = stated.as_ref().unwrap_or(&own);
        let similar = did_you_mean(name, possible(union).iter().map(|&id| schema[id].name.as_str()));
        let hint = similar.filter(|hint| hint.ends_with('?')).unwrap_or_else(|| {
            "name its type with `#[constraints(rename = \"…\")]`, or, if it is for unknown types, add `#[constraints(skip)]`".into()
        });
        Failure::at(ident.span(), format!("`{name}` is not a type of `{}`", schema[union].name), Some(hint))
    })
}
