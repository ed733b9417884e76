//! The schema as the string that the guard reads. `constraints_schema::embed` describes it.

use std::collections::HashMap;
use std::fmt::{self, Formatter, Write};

use constraints_check::describe_cross_field;
use constraints_runtime::Json;
use constraints_schema::embed::{RELATIONS, SCALARS, VIEWS};
use constraints_schema::federation::Exposure;
use constraints_schema::{
    CrossFieldRule, Entity, InstanceKind, Kind, RuleId, Rules, ScalarKind, Schema, Type, TypeId, View,
};
use constraints_syntax::ast::OperationKind;
use constraints_syntax::{Span, quote};

use super::{docs, markdown};
use crate::model::Model;

/// Its `Display` writes that string. Each map's key is the span of a definition's name.
pub(super) struct Embedded<'a> {
    pub model: &'a Model<'a>,
    pub schema: &'a Schema,
    /// The position of the check written in Rust for a type, or for the arguments of a field or a directive.
    pub hooks: HashMap<Span, usize>,
    /// The position of the reader of each scalar of `types(…)`.
    pub readers: HashMap<Span, usize>,
}

impl fmt::Display for Embedded<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (kind, root) in OperationKind::ALL.into_iter().zip(self.schema.roots) {
            if let Some(root) = root {
                writeln!(f, "extend schema {{ {}: {} }}", kind.keyword(), self.schema[root].name)?;
            }
        }
        writeln!(f, "extend schema @ownRules")?;
        if let Some(entities) = &self.schema.entities {
            writeln!(f, "extend schema @federation(entities: {:?})", positions(entities))?;
        }
        for ty in self.schema.types.iter() {
            self.ty(ty, f)?;
            f.write_char('\n')?;
        }
        for directive in self.schema.directives.iter() {
            write!(f, "directive @{}", directive.name)?;
            self.entities("()", &directive.arguments, self.hooks.get(&directive.span).copied(), f)?;
            f.write_str(if directive.repeatable { " repeatable on" } else { " on" })?;
            directive.locations.iter().try_for_each(|location| write!(f, " | {}", location.name()))?;
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl Embedded<'_> {
    fn ty(&self, ty: &Type, f: &mut Formatter<'_>) -> fmt::Result {
        let no_rules = Rules::default();
        let (keyword, own_rules) = match &ty.kind {
            Kind::Scalar(_, rules) => ("scalar", rules),
            Kind::Enum(_) => ("enum", &no_rules),
            Kind::Input(_) => ("input", &no_rules),
            Kind::Composite(_) | Kind::Unknown => ("type", &no_rules),
        };
        if keyword != "type" {
            let mut sentences = self.sentences(own_rules, 0);
            if let Some(input) = ty.input() {
                sentences.extend(
                    input
                        .cross_field_rules
                        .iter()
                        .map(|rule| describe_cross_field(rule, &input.fields, &markdown::code)),
                );
            }
            self.description(ty.description.as_deref(), &sentences, f)?;
        }
        write!(f, "{keyword} {}", ty.name)?;
        hook(self.hooks.get(&ty.span).copied(), f)?;
        if let Some(index) = self.readers.get(&ty.span) {
            write!(f, " @read(index: {index})")?;
        }
        f.write_str(if ty.is_decimal { " @decimal" } else { "" })?;
        exposure(&ty.exposure, f)?;
        if let Some(url) = &ty.specified_by {
            write!(f, " @specifiedBy(url: {})", quote(url))?;
        }
        if let Some(instance) = own_rules.instance {
            let name = if instance == InstanceKind::Number { "ownNumber" } else { "ownString" };
            write!(f, " @{name}(rules: {:?})", own_rules.values.iter().map(|id| id.0).collect::<Vec<_>>())?;
        }
        match &ty.kind {
            Kind::Scalar(ScalarKind::Int(range), _) => {
                write!(f, " @int(min: {}, max: {})", range.start(), range.end())
            }
            Kind::Scalar(kind, _) => SCALARS
                .iter()
                .filter(|(_, known)| known == kind)
                .try_for_each(|(name, _)| write!(f, " @{name}")),
            Kind::Enum(values) => bracketed("{}", values, f, |value, f| {
                self.description(value.description.as_deref(), &[], f)?;
                f.write_str(&value.name)?;
                exposure(&value.exposure, f)?;
                deprecation(value.deprecation.as_deref(), f)
            }),
            Kind::Input(input) => {
                f.write_str(if input.one_of { " @oneOf" } else { "" })?;
                cross_field(&input.cross_field_rules, f)?;
                self.entities("{}", &input.fields, None, f)
            }
            Kind::Composite(composite) => {
                write!(f, " @possible(types: {:?})", positions(&composite.possible))?;
                bracketed("{}", &composite.fields, f, |field, f| {
                    f.write_str(&field.entity.name)?;
                    self.entities("()", &field.arguments, None, f)?;
                    write!(f, ": {}", self.schema.spell(field.entity.ty))?;
                    // Only the representations of a subgraph bring a field's value into a request.
                    if self.schema.entities.is_some() {
                        rules(&field.entity, f)?;
                    }
                    cross_field(&field.cross_field_rules, f)?;
                    hook(self.hooks.get(&field.entity.span).copied(), f)
                })
            }
            Kind::Unknown => Ok(()),
        }
    }

    /// A directive's definition takes no directives, so its hook goes on its last argument.
    fn entities(
        &self,
        brackets: &str,
        entities: &[Entity],
        last_hook: Option<usize>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        bracketed(brackets, entities, f, |entity, f| {
            if brackets == "{}" {
                let sentences = self.sentences(&entity.rules, entity.ty.wrapping.lists());
                self.description(entity.description.as_deref(), &sentences, f)?;
            }
            write!(f, "{}: {}", entity.name, self.schema.spell(entity.ty))?;
            if let Some(default) = &entity.default {
                write!(f, " = {}", default.to_literal(self.schema))?;
            }
            rules(entity, f)?;
            deprecation(entity.deprecation.as_deref(), f)?;
            exposure(&entity.exposure, f)?;
            hook(last_hook.filter(|_| entities.last().is_some_and(|last| last.name == entity.name)), f)
        })
    }

    fn sentences(&self, rules: &Rules, lists: usize) -> Vec<String> {
        docs::sentences(rules, lists, &self.model.checked.rules)
    }

    /// Only a framework serves descriptions. It adds the rules, which introspection does not show otherwise.
    fn description(&self, text: Option<&str>, rules: &[String], f: &mut Formatter<'_>) -> fmt::Result {
        let rules = rules.join("\n");
        let parts: Vec<&str> = text.into_iter().chain([&*rules]).filter(|part| !part.is_empty()).collect();
        if parts.is_empty() || self.model.options.framework.is_none() {
            return Ok(());
        }
        write!(f, "{} ", quote(&parts.join("\n\n")))
    }
}

fn bracketed<T>(
    brackets: &str,
    items: &[T],
    f: &mut Formatter<'_>,
    write: impl Fn(&T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    let (open, close) = brackets.split_at(1);
    for (position, item) in items.iter().enumerate() {
        f.write_str(if position == 0 { open } else { ", " })?;
        write(item, f)?;
    }
    f.write_str(if items.is_empty() { "" } else { close })
}

fn rules(entity: &Entity, f: &mut Formatter<'_>) -> fmt::Result {
    let write = |name: &str, rules: &[RuleId], f: &mut Formatter<'_>| {
        write!(f, " @{name}(rules: {:?})", rules.iter().map(|id| id.0).collect::<Vec<_>>())
    };
    entity.rules.lists.iter().try_for_each(|level| write("list", level, f))?;
    match entity.rules.instance {
        Some(InstanceKind::Number) => write("number", &entity.rules.values, f)?,
        Some(InstanceKind::String) => write("string", &entity.rules.values, f)?,
        None => {}
    }
    f.write_str(if entity.secret { " @secret" } else { "" })
}

fn positions(types: &[TypeId]) -> Vec<usize> {
    types.iter().map(|id| id.0).collect()
}

fn exposure(exposure: &Exposure, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str(if exposure.is_inaccessible { " @inaccessible" } else { "" })?;
    exposure.tags.iter().try_for_each(|tag| write!(f, " @tag(name: {})", quote(tag)))
}

fn hook(hook: Option<usize>, f: &mut Formatter<'_>) -> fmt::Result {
    hook.map_or(Ok(()), |index| write!(f, " @hook(index: {index})"))
}

fn deprecation(reason: Option<&str>, f: &mut Formatter<'_>) -> fmt::Result {
    reason.map_or(Ok(()), |reason| write!(f, " @deprecated(reason: {})", quote(reason)))
}

/// A condition is a list of its field and then its values.
fn cross_field(rules: &[CrossFieldRule], f: &mut Formatter<'_>) -> fmt::Result {
    let list =
        |positions: &[usize]| Json::List(positions.iter().map(|&at| Json::Number(at.into())).collect());
    for CrossFieldRule { relation, view, rule, rule_in_secret, fields, gone, when_given, given_view, when } in
        rules
    {
        let relation = RELATIONS.iter().position(|known| known == relation).ok_or(fmt::Error)?;
        let view = VIEWS.iter().position(|known| known == view).ok_or(fmt::Error)?;
        let condition = |(field, values): &(usize, Vec<Json>)| {
            Json::List([&[Json::Number((*field).into())], &values[..]].concat())
        };
        let (fields, given, when) =
            (list(fields), list(when_given), Json::List(when.iter().map(condition).collect()));
        write!(
            f,
            " @across(relation: {relation}, view: {view}, rule: {}, fields: {fields}, given: {given}, when: {when}",
            rule.0
        )?;
        if let Some(RuleId(id)) = rule_in_secret {
            write!(f, ", inSecret: {id}")?;
        }
        if !gone.is_empty() {
            write!(f, ", gone: [{}]", gone.iter().map(|name| quote(name)).collect::<Vec<_>>().join(", "))?;
        }
        f.write_str(if *given_view == View::Sent { ", nullIsGiven: true)" } else { ")" })?;
    }
    Ok(())
}
