//! Matches a struct's fields with the schema's.

use std::collections::BTreeMap;

use constraints_schema::{Entity, Kind, Member, ScalarKind, Schema, TypeId, did_you_mean};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, GenericArgument, PathArguments, Type};

use super::attributes::{Container, Field, renamed};
use crate::error::Failure;
use crate::model::names::{self, Claim};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Input(TypeId),
    OneOf(TypeId),
    Arguments,
    Output,
}

pub(super) struct Binding<'a> {
    pub role: Role,
    /// In the schema's order.
    pub fields: Vec<(&'a Entity, Field<'a>)>,
    pub customs: Vec<syn::Path>,
}

impl<'a> Binding<'a> {
    pub fn of(
        schema: &'a Schema,
        input: &DeriveInput,
        container: &Container,
        fields: Vec<Field<'a>>,
    ) -> Result<Self, Failure> {
        let own_name = input.ident.unraw().to_string();
        let (name, span) = container
            .type_name
            .as_ref()
            .map_or((own_name.clone(), input.ident.span()), |name| (name.value(), name.span()));
        let (role, entities) = find(schema, &name).map_err(|hint| {
            let hint = hint.unwrap_or_else(|| "name the input with `#[constraints(type = \"…\")]`".into());
            Failure::at(
                span,
                format!("the schema has no input, object type or field with arguments called `{name}`"),
                Some(hint),
            )
        })?;
        let preferred: Vec<String> = entities.iter().map(|entity| names::snake_case(&entity.name)).collect();
        let claims = entities.iter().zip(&preferred).map(|(entity, preferred)| Claim {
            preferred,
            in_schema: &entity.name,
            is_made_up: false,
        });
        let rust_names = names::settle(&claims.collect::<Vec<_>>(), &[]);

        let mut failure = Failure::default();
        let mut bound: BTreeMap<usize, Field<'a>> = BTreeMap::new();
        for field in fields {
            let position = match position_of(&field, &entities, &rust_names, container, &name) {
                Ok(position) => position,
                Err(unknown) => {
                    failure.add(unknown);
                    continue;
                }
            };
            let entity = entities[position];
            if let Some(first) = bound.get(&position) {
                let message = format!(
                    "`{}` and `{}` both stand for `{name}.{}`",
                    first.ident, field.ident, entity.name
                );
                failure.add(Failure::at(field.ident.span(), message, None));
            }
            let takes_lists = !matches!(&schema[entity.ty.named].kind, Kind::Scalar(kind, _) if *kind != ScalarKind::Any)
                && !matches!(schema[entity.ty.named].kind, Kind::Enum(_));
            if !takes_lists && lists_in(field.ty) > entity.ty.wrapping.lists() {
                let message = format!(
                    "this has more lists than `{name}.{}`, which is of type `{}`",
                    entity.name,
                    schema.spell(entity.ty)
                );
                failure.add(Failure::at(field.ty.span(), message, None));
            }
            bound.insert(position, field);
        }
        // A misspelt field is most likely the missing one, and one error is enough.
        if failure.0.is_empty() && role != Role::Output {
            for position in (0..entities.len())
                .filter(|position| entities[*position].is_required() && !bound.contains_key(position))
            {
                let entity = entities[position];
                let message = format!(
                    "`{own_name}` lacks the required field `{}: {}` of `{name}`",
                    entity.name,
                    schema.spell(entity.ty)
                );
                failure.add(Failure::at(
                    input.ident.span(),
                    message,
                    Some(format!("add a field `{}`", names::ident(&rust_names[position]))),
                ));
            }
        }
        let fields = bound.into_iter().map(|(position, field)| (entities[position], field)).collect();
        let mut binding = Self { role, fields, customs: container.customs.clone() };
        failure.add(binding.apply_targets(container, &name, &own_name));
        failure.or(binding)
    }

    fn apply_targets(&mut self, container: &Container, name: &str, own_name: &str) -> Failure {
        let known: Vec<String> =
            self.fields.iter().map(|(entity, _)| format!("{name}.{}", entity.name)).collect();
        let mut failure = Failure::default();
        let mut field_named = |key: &str, target: &crate::options::Target| {
            let position = known.iter().position(|known| *known == target.text);
            if position.is_none() {
                let message = format!("`{key}` names `{}`, which is not a part of this struct", target.text);
                failure.add(Failure::at(
                    target.span,
                    message,
                    did_you_mean(&target.text, known.iter().map(String::as_str)),
                ));
            }
            position
        };
        for (target, function) in &container.options.custom {
            if target.text == name || target.text == own_name {
                self.customs.push(function.clone());
            } else if let Some(position) = field_named("custom", target) {
                self.fields[position].1.customs.push(function.clone());
            }
        }
        for target in &container.options.secret {
            field_named("secret", target);
        }
        failure
    }
}

/// The entities of `name`, or else a hint.
fn find<'a>(schema: &'a Schema, name: &str) -> Result<(Role, Vec<&'a Entity>), Option<String>> {
    let similar = |name, candidates: Vec<&str>| did_you_mean(name, candidates);
    if let Some(name) = name.strip_prefix('@') {
        let directive = schema
            .directives
            .named(name)
            .ok_or_else(|| similar(name, schema.directives.names().collect()))?;
        return Ok((Role::Arguments, directive.arguments.iter().collect()));
    }
    let (owner, field) = name.split_once('.').map_or((name, None), |(owner, field)| (owner, Some(field)));
    let has_fields = |ty: &&constraints_schema::Type| ty.input().is_some() || ty.composite().is_some();
    let id = schema.type_id(owner).ok_or_else(|| {
        similar(owner, schema.types.iter().filter(has_fields).map(Member::name).collect())
            .filter(|hint| hint.ends_with('?'))
    })?;
    match (&schema[id].kind, field) {
        (Kind::Input(input), None) => {
            Ok((if input.one_of { Role::OneOf(id) } else { Role::Input(id) }, input.fields.iter().collect()))
        }
        (Kind::Composite(composite), None) => {
            Ok((Role::Output, composite.fields.iter().map(|field| &field.entity).collect()))
        }
        (Kind::Composite(composite), Some(name)) => {
            let field = composite
                .fields
                .named(name)
                .ok_or_else(|| similar(name, composite.fields.names().collect()))?;
            Ok((Role::Arguments, field.arguments.iter().collect()))
        }
        _ => Err(None),
    }
}

fn position_of(
    field: &Field<'_>,
    entities: &[&Entity],
    rust_names: &[String],
    container: &Container,
    owner: &str,
) -> Result<usize, Failure> {
    let in_schema = |name: &str| entities.iter().position(|entity| entity.name == name);
    if let Some(rename) = &field.rename {
        let name = rename.value();
        return in_schema(&name).ok_or_else(|| {
            let hint = did_you_mean(&name, entities.iter().map(|entity| entity.name()));
            Failure::at(rename.span(), format!("`{owner}` has no field `{name}`"), hint)
        });
    }
    let name = field.ident.unraw().to_string();
    let by_serde = field
        .serde_rename
        .clone()
        .or_else(|| container.rename_all.as_ref().map(|convention| renamed(&name, convention)));
    let by_serde = by_serde.and_then(|name| in_schema(&name));
    by_serde.or_else(|| rust_names.iter().position(|known| *known == name)).or_else(|| in_schema(&name)).ok_or_else(|| {
        let similar = did_you_mean(&name, rust_names.iter().map(String::as_str)).filter(|hint| hint.ends_with('?'));
        let hint = similar.unwrap_or_else(|| "name its field with `#[constraints(rename = \"…\")]`, or leave it out with `#[constraints(skip)]`".into());
        Failure::at(field.ident.span(), format!("`{owner}` has no field `{name}`"), Some(hint))
    })
}

/// How many lists a type is written with. Any type may stand for a custom scalar, so no bound can
/// tell that one of them is a list too many.
fn lists_in(ty: &Type) -> usize {
    match ty {
        Type::Array(array) => 1 + lists_in(&array.elem),
        Type::Slice(slice) => 1 + lists_in(&slice.elem),
        Type::Reference(reference) => lists_in(&reference.elem),
        Type::Group(group) => lists_in(&group.elem),
        Type::Path(path) => path.path.segments.last().map_or(0, |last| {
            let PathArguments::AngleBracketed(arguments) = &last.arguments else { return 0 };
            let Some(GenericArgument::Type(inner)) = arguments.args.last() else { return 0 };
            match last.ident.to_string().as_str() {
                "Vec" => 1 + lists_in(inner),
                "Option" | "Maybe" | "Box" | "Rc" | "Arc" | "Cow" => lists_in(inner),
                _ => 0,
            }
        }),
        _ => 0,
    }
}
