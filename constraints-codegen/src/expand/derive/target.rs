//! The part of the schema that a derive is for.

use constraints_schema::{
    CrossFieldRule, Entity, Kind, Member, Schema, TypeId, did_you_mean, is_in_cross_field_rule,
};
use syn::ext::IdentExt;

use super::attributes::Container;
use crate::error::Failure;
use crate::model::names::{self, Claim};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Input(TypeId),
    OneOf(TypeId),
    Arguments,
    Output(TypeId),
}

pub(super) struct DeriveTarget<'a> {
    pub name: String,
    pub role: Role,
    pub entities: Vec<&'a Entity>,
    pub cross_field_rules: &'a [CrossFieldRule],
    /// What a generated struct would call them.
    pub rust_names: Vec<String>,
}

impl<'a> DeriveTarget<'a> {
    pub fn of(schema: &'a Schema, ident: &syn::Ident, container: &Container) -> Result<Self, Failure> {
        let stated = container.type_name.as_ref().map(|name| (name.value(), name.span()));
        let (name, span) = stated.unwrap_or_else(|| (ident.unraw().to_string(), ident.span()));
        let (role, entities, cross_field_rules) = find(schema, &name).map_err(|hint| {
            let hint = hint.unwrap_or_else(|| "name the input with `#[constraints(type = \"…\")]`".into());
            Failure::at(
                span,
                format!("the schema has no input, object type or field with arguments called `{name}`"),
                Some(hint),
            )
        })?;
        Ok(Self { cross_field_rules, ..Self::new(name, role, entities) })
    }

    pub fn of_composite(schema: &'a Schema, id: TypeId) -> Self {
        let fields = schema[id].composite().map_or(&[][..], |composite| &composite.fields);
        Self::new(
            schema[id].name.clone(),
            Role::Output(id),
            fields.iter().map(|field| &field.entity).collect(),
        )
    }

    fn new(name: String, role: Role, entities: Vec<&'a Entity>) -> Self {
        let preferred: Vec<String> = entities.iter().map(|entity| names::snake_case(&entity.name)).collect();
        let claims = entities.iter().zip(&preferred).map(|(entity, preferred)| Claim {
            preferred,
            in_schema: &entity.name,
            is_made_up: false,
        });
        let rust_names = names::settle(&claims.collect::<Vec<_>>(), &[]);
        Self { name, role, entities, cross_field_rules: &[], rust_names }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.entities.iter().position(|entity| entity.name == name)
    }

    /// Whether a rule across fields names `entity`.
    pub fn has_cross_field_rule(&self, entity: &Entity) -> bool {
        is_in_cross_field_rule(self.cross_field_rules, self.position(&entity.name))
    }

    /// `Signup.username`
    pub fn label(&self, entity: &Entity) -> String {
        format!("{}.{}", self.name, entity.name)
    }
}

type Found<'a> = (Role, Vec<&'a Entity>, &'a [CrossFieldRule]);

/// The entities of `name`, or else a hint.
fn find<'a>(schema: &'a Schema, name: &str) -> Result<Found<'a>, Option<String>> {
    let similar = |name, candidates: Vec<&str>| did_you_mean(name, candidates);
    if let Some(name) = name.strip_prefix('@') {
        let directive = schema
            .directives
            .named(name)
            .ok_or_else(|| similar(name, schema.directives.names().collect()))?;
        return Ok((Role::Arguments, directive.arguments.iter().collect(), &[]));
    }
    let (owner, field) = name.split_once('.').map_or((name, None), |(owner, field)| (owner, Some(field)));
    let has_fields = |ty: &&constraints_schema::Type| ty.input().is_some() || ty.composite().is_some();
    let id = schema.type_id(owner).ok_or_else(|| {
        similar(owner, schema.types.iter().filter(has_fields).map(Member::name).collect())
            .filter(|hint| hint.ends_with('?'))
    })?;
    match (&schema[id].kind, field) {
        (Kind::Input(input), None) => Ok((
            if input.one_of { Role::OneOf(id) } else { Role::Input(id) },
            input.fields.iter().collect(),
            &input.cross_field_rules,
        )),
        (Kind::Composite(composite), None) => {
            Ok((Role::Output(id), composite.fields.iter().map(|field| &field.entity).collect(), &[]))
        }
        (Kind::Composite(composite), Some(name)) => {
            let field = composite
                .fields
                .named(name)
                .ok_or_else(|| similar(name, composite.fields.names().collect()))?;
            Ok((Role::Arguments, field.arguments.iter().collect(), &field.cross_field_rules))
        }
        _ => Err(None),
    }
}
