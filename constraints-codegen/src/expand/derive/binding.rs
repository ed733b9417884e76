//! Matches a type's fields with the schema's, and refuses whatever would let a rule go unchecked.

use std::borrow::Cow;

use constraints_schema::{Entity, Kind, Member, ScalarKind, Schema, did_you_mean};
use syn::spanned::Spanned;

use super::attributes::{Access, Body, Container, FieldSet, Holds, RustField, Variant};
use super::naming::Source;
use super::target::{DeriveTarget, Role};
use super::union;
use crate::error::Failure;
use crate::model::{Facts, is_leaf_type, names};
use crate::options::{Function, innermost};

pub(super) struct Binding<'a> {
    pub target: DeriveTarget<'a>,
    pub form: Form,
    /// In the schema's order.
    pub fields: Vec<Bound<'a>>,
    pub customs: Vec<Function>,
    pub skipped_types: Vec<&'a syn::Type>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Struct,
    /// An enum with a variant for each field of a `@oneOf` input.
    OneOf,
    /// An enum with a variant for each type of a union or an interface.
    Union,
}

/// A Rust field, with the part of the schema that it holds.
pub(super) struct Bound<'a> {
    pub entity: Cow<'a, Entity>,
    /// `Signup.username`
    pub label: String,
    pub field: RustField<'a>,
}

struct Binder<'a, 'b> {
    schema: &'a Schema,
    facts: &'b Facts,
    target: &'b DeriveTarget<'a>,
    /// By the position of the schema's field.
    bound: Vec<Option<RustField<'a>>>,
    /// Whether some Rust field's checks cover it, though that is bound to another.
    is_covered: Vec<bool>,
    failure: Failure,
}

impl<'a> Binding<'a> {
    pub fn of(
        schema: &'a Schema,
        facts: &Facts,
        ident: &syn::Ident,
        container: &Container,
        body: Body<'a>,
    ) -> Result<Self, Failure> {
        let target = DeriveTarget::of(schema, ident, container)?;
        let skipped_types = body.skipped_types();
        let (form, fields) = match (body, target.role) {
            (Body::Struct(set), _) => (Form::Struct, bind(schema, facts, &target, ident, set)?),
            (Body::Enum(variants), Role::OneOf(_)) => {
                (Form::OneOf, bind(schema, facts, &target, ident, one_of_fields(variants)?)?)
            }
            (Body::Enum(variants), Role::Output(id))
                if schema[id].composite().is_some_and(|ty| ty.possible != [id]) =>
            {
                (Form::Union, union::bind_variants(schema, facts, id, variants)?)
            }
            (Body::Enum(_), _) => {
                let message = format!(
                    "an enum can stand only for a `@oneOf` input, a union or an interface, and `{}` is none of these",
                    target.name
                );
                return Err(Failure::at(
                    ident.span(),
                    message,
                    Some("use a struct with named fields".into()),
                ));
            }
        };
        let mut binding = Self { target, form, fields, customs: container.customs.clone(), skipped_types };
        binding.apply_options(schema, container, ident).or(binding)
    }

    fn apply_options(&mut self, schema: &Schema, container: &Container, ident: &syn::Ident) -> Failure {
        let known: Vec<String> = self.fields.iter().map(|bound| bound.label.clone()).collect();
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
            if target.text == self.target.name || syn::ext::IdentExt::unraw(ident) == target.text {
                self.customs.push(function.clone());
            } else if let Some(position) = field_named("custom", target) {
                self.fields[position].field.customs.push(function.clone());
            }
        }
        for (target, function) in
            container.options.each.iter().filter(|(target, _)| !is_leaf_type(schema, &target.text))
        {
            if let Some(position) = field_named("each", target) {
                self.fields[position].field.each.push(function.clone());
            }
        }
        for target in &container.options.secret {
            field_named("secret", target);
        }
        failure
    }
}

/// The variants of an enum, as the fields of a `@oneOf` input.
fn one_of_fields(variants: Vec<Variant<'_>>) -> Result<FieldSet<'_>, Failure> {
    let mut all = FieldSet::default();
    for Variant { ident, holds } in variants {
        let problem = match holds {
            Holds::Value(set) if !set.fields.is_empty() => {
                all.fields.extend(set.fields);
                continue;
            }
            Holds::Value(_) => "a variant takes no `skip`: each must be a field of the input".into(),
            Holds::Nothing | Holds::Fields(..) => {
                format!(
                    "a variant stands for a field of a `@oneOf` input, and holds its value: write `{ident}(…)`"
                )
            }
        };
        return Err(Failure::at(ident.span(), problem, None));
    }
    Ok(all)
}

/// Matches the fields of `set`, which is the body of `ident`, with those of `target`.
pub(super) fn bind<'a>(
    schema: &'a Schema,
    facts: &Facts,
    target: &DeriveTarget<'a>,
    ident: &syn::Ident,
    set: FieldSet<'a>,
) -> Result<Vec<Bound<'a>>, Failure> {
    let mut binder = Binder {
        schema,
        facts,
        target,
        bound: target.entities.iter().map(|_| None).collect(),
        is_covered: vec![false; target.entities.len()],
        failure: Failure::default(),
    };
    for field in set.fields {
        match field.position(target) {
            Ok(position) => binder.bind(field, position),
            Err(unknown) => binder.failure.add(unknown),
        }
    }
    // A misspelt field is most likely the missing one, and one error is enough.
    if binder.failure.0.is_empty() {
        set.skipped.into_iter().for_each(|field| binder.bind_if_it_hides_rules(field));
        binder.check_flattened(&set.opaque);
    }
    if binder.failure.0.is_empty() && !matches!(target.role, Role::Output(_)) {
        binder.check_required(ident);
    }
    let bound = binder.bound.into_iter().zip(&target.entities).filter_map(|(field, &entity)| {
        Some(Bound { entity: Cow::Borrowed(entity), label: target.label(entity), field: field? })
    });
    binder.failure.or(bound.collect())
}

impl<'a> Binder<'a, '_> {
    fn refuse(&mut self, span: proc_macro2::Span, message: String, hint: Option<String>) {
        self.failure.add(Failure::at(span, message, hint));
    }

    /// Being the only field of a `@oneOf` input counts as a rule, and so does being a value of an enum.
    fn has_rules(&self, entity: &Entity) -> bool {
        !entity.rules.is_empty()
            || self.target.has_cross_field_rule(entity)
            || self.facts.needs_check(entity.ty.named)
            || matches!(self.target.role, Role::OneOf(_))
    }

    /// Whether checking a value as `checked` also holds it to all the rules of `other`.
    fn covers(&self, checked: &Entity, other: &Entity) -> bool {
        let mut both = checked.rules.clone();
        both.inherit(&other.rules, 0);
        let adds_nothing = (&both.lists, &both.values) == (&checked.rules.lists, &checked.rules.values);
        adds_nothing
            && !self.target.has_cross_field_rule(other)
            && (checked.ty.named == other.ty.named || !self.facts.needs_check(other.ty.named))
    }

    fn bind(&mut self, field: RustField<'a>, position: usize) {
        let entity = self.target.entities[position];
        let label = self.target.label(entity);
        if let Some(first) = &self.bound[position] {
            let message = format!("`{}` and `{}` both stand for `{label}`", first.ident, field.ident);
            self.refuse(field.ident.span(), message, None);
        }
        for (source, tied) in field.ties(self.target).into_iter().filter(|&(_, tied)| tied != position) {
            let other = self.target.entities[tied];
            // Another crate reads the field only by its own name for it, so the rules must be equal both ways.
            if self.covers(entity, other) && (source != Source::OtherCrate || self.covers(other, entity)) {
                self.is_covered[tied] = true;
                continue;
            }
            let (ident, source, other) = (&field.ident, source.describe(), self.target.label(other));
            let message = format!(
                "`{ident}` is checked as `{label}`, but {source} ties it to `{other}`, which has other rules"
            );
            self.refuse(
                ident.span(),
                message,
                Some("give each of them a Rust field of its own, with one name".into()),
            );
        }
        let takes_lists = match &self.schema[entity.ty.named].kind {
            Kind::Scalar(kind, _) => *kind == ScalarKind::Any,
            other => !matches!(other, Kind::Enum(_)),
        };
        // Any type may hold a custom scalar, even a `Vec`, so a list too many is found here by its spelling.
        if !takes_lists
            && !matches!(field.access, Access::Flattened(_))
            && innermost(field.ty).0 > entity.ty.wrapping.lists()
        {
            let message = format!(
                "this has more lists than `{label}`, which is of type `{}`",
                self.schema.spell(entity.ty)
            );
            self.refuse(field.ty.span(), message, None);
        }
        self.bound[position] = Some(field);
    }

    fn is_unchecked(&self, position: usize) -> bool {
        self.bound[position].is_none()
            && !self.is_covered[position]
            && self.has_rules(self.target.entities[position])
    }

    /// A field with `skip` is checked all the same where it takes a value that has rules.
    fn bind_if_it_hides_rules(&mut self, field: RustField<'a>) {
        let mut tied = field.ties(self.target).into_iter().map(|(_, position)| position);
        if let Some(position) = tied.find(|&position| self.is_unchecked(position)) {
            self.bind(field, position);
        }
    }

    /// A field may be left out, but not where its value could still come in.
    fn check_flattened(&mut self, opaque: &[&syn::Ident]) {
        let unchecked: Vec<usize> =
            (0..self.target.entities.len()).filter(|&position| self.is_unchecked(position)).collect();
        if let (Some(holder), [_, ..]) = (opaque.first(), &unchecked[..]) {
            let labels: Vec<String> =
                unchecked.iter().map(|&position| self.target.label(self.target.entities[position])).collect();
            let names: Vec<String> = unchecked
                .iter()
                .map(|&position| names::ident(&self.target.rust_names[position]).to_string())
                .collect();
            let message = format!(
                "serde flattens `{holder}`, so it may hold `{}`, whose rules would not be checked",
                labels.join("`, `")
            );
            let hint = format!(
                "name what it holds with `#[constraints(flatten({}))]`, or add such fields to this struct",
                names.join(", ")
            );
            self.refuse(holder.span(), message, Some(hint));
        }
    }

    fn check_required(&mut self, ident: &syn::Ident) {
        let DeriveTarget { name, entities, rust_names, .. } = self.target;
        for (position, entity) in entities.iter().enumerate().filter(|(_, entity)| entity.is_required()) {
            if self.bound[position].is_none() {
                let message = format!(
                    "`{ident}` lacks the required field `{}: {}` of `{name}`",
                    entity.name,
                    self.schema.spell(entity.ty)
                );
                self.refuse(
                    ident.span(),
                    message,
                    Some(format!("add a field `{}`", names::ident(&rust_names[position]))),
                );
            }
        }
    }
}
