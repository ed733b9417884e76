//! Every item that a schema could have.

use constraints_check::{Checked, Operation};
use constraints_schema::{CrossFieldRule, Entity, Kind, ScalarKind, Type, TypeId};
use constraints_syntax::Span;

use super::facts::{self, Facts};
use super::names::{camel_case, compound, snake_case, type_name};
use super::{Field, Item, Name, Origin, Record, Shape, Storage};
use crate::options::{Args, Defaults, Nullable, Options};

pub(super) fn candidates<'a>(checked: &'a Checked, options: &'a Options, facts: &Facts) -> Vec<Item<'a>> {
    let schema = &checked.schema;
    let with_each = options.each.iter().filter_map(|(target, _)| schema.types.position(&target.text));
    let holds_directly = |ty: &Type, field: &Entity| {
        ty.input().is_some() && field.ty.wrapping.lists() == 0 && options.mapped(&ty.name).is_none()
    };
    let maker = Maker {
        options,
        facts,
        reaches_each: facts::graph(schema, &|ty, _| ty.input().is_some())
            .reversed()
            .reached_from(with_each.collect()),
        components: facts::graph(schema, &holds_directly).components(),
    };
    let mut items = Vec::new();
    for id in schema
        .type_ids()
        .filter(|&id| !schema[id].name.starts_with("__") && options.mapped(&schema[id].name).is_none())
    {
        let ty = &schema[id];
        items.extend(maker.of_type(id, ty));
        let Some(composite) = ty.composite() else { continue };
        for field in composite.fields.iter() {
            let Entity { name, span, description, .. } = &field.entity;
            let names = || (format!("{}.{name}", ty.name), compound(&[&ty.name, name, "Args"]));
            items.extend(
                maker
                    .of_arguments(names, *span, &field.arguments, &field.cross_field_rules)
                    .map(|item| Item { description: description.as_deref(), ..item }),
            );
        }
    }
    // A directive with no place is one that the checker supplied.
    for directive in schema
        .directives
        .iter()
        .filter(|directive| directive.span != Span::default())
        .filter(|directive| !["skip", "include", "deprecated", "specifiedBy"].contains(&&*directive.name))
    {
        let names = || (format!("@{}", directive.name), compound(&[&directive.name, "DirectiveArgs"]));
        items.extend(maker.of_arguments(names, directive.span, &directive.arguments, &[]));
    }
    items.extend(checked.operations.iter().map(|operation| maker.of_operation(operation)));
    items
}

struct Maker<'a, 'f> {
    options: &'a Options,
    facts: &'f Facts,
    /// For each type, whether `each` names it or a type in it.
    reaches_each: Vec<bool>,
    /// Of the inputs that hold one another with no list between.
    components: Vec<usize>,
}

fn item<'a>(key: String, name: String, origin: Origin<'a>, span: Span, shape: Shape<'a>) -> Item<'a> {
    Item {
        key,
        name: Name::new(name),
        origin,
        span,
        description: None,
        shape,
        cross_field_rules: &[],
        derives: Vec::new(),
        impls: Vec::new(),
        is_wanted: true,
    }
}

fn uncompared<'a>(fields: impl Iterator<Item = Field<'a>>) -> Shape<'a> {
    Shape::Struct(Record { fields: fields.collect(), is_compared: false })
}

impl<'a> Maker<'a, '_> {
    fn of_type(&self, id: TypeId, ty: &'a Type) -> Option<Item<'a>> {
        let shape = match &ty.kind {
            Kind::Scalar(..) if ty.is_built_in_scalar() => {
                return None;
            }
            // A resolver's argument needs a type that carries the scalar's name and rules.
            Kind::Scalar(ScalarKind::Email, _) if self.options.framework.is_none() => return None,
            Kind::Scalar(kind, rules) => Shape::Scalar(kind, rules),
            Kind::Enum(values) => {
                Shape::Enum(values.iter().map(|value| (value, Name::new(camel_case(&value.name)))).collect())
            }
            Kind::Input(input) => {
                let fields = input.fields.iter().map(|entity| {
                    let is_boxed = entity.ty.wrapping.lists() == 0
                        && self.components[entity.ty.named.0] == self.components[id.0];
                    let field = Field { is_boxed, ..self.field(entity) };
                    if input.one_of {
                        Field {
                            name: Name::new(camel_case(&entity.name)),
                            storage: Storage::Required,
                            ..field
                        }
                    } else {
                        field
                    }
                });
                let record = Record { fields: fields.collect(), is_compared: self.facts.is_compared(id) };
                if input.one_of { Shape::OneOf(record) } else { Shape::Struct(record) }
            }
            Kind::Composite(composite) => {
                return self.of_output(id, ty, composite.fields.iter().map(|field| &field.entity));
            }
            Kind::Unknown => return None,
        };
        Some(Item {
            description: ty.description.as_deref(),
            cross_field_rules: ty.cross_field_rules(),
            ..item(ty.name.clone(), type_name(&ty.name), Origin::Type(id), ty.span, shape)
        })
    }

    fn has_rules(&self, entity: &Entity) -> bool {
        !entity.rules.is_empty() || self.reaches_each[entity.ty.named.0]
    }

    fn of_output(
        &self,
        id: TypeId,
        ty: &'a Type,
        entities: impl Iterator<Item = &'a Entity>,
    ) -> Option<Item<'a>> {
        let mut constrained = entities.filter(|entity| self.has_rules(entity)).peekable();
        constrained.peek()?;
        let fields = constrained.map(|entity| Field {
            storage: self.nullable(),
            refuses_null: entity.ty.wrapping.is_non_null(),
            ..self.field(entity)
        });
        let item = item(
            ty.name.clone(),
            compound(&[&ty.name, "Output"]),
            Origin::Output(id),
            ty.span,
            uncompared(fields),
        );
        Some(Item { description: ty.description.as_deref(), ..item })
    }

    fn of_arguments(
        &self,
        names: impl Fn() -> (String, String),
        span: Span,
        arguments: &'a [Entity],
        cross_field_rules: &'a [CrossFieldRule],
    ) -> Option<Item<'a>> {
        let is_constrained =
            |argument: &Entity| self.has_rules(argument) || self.facts.reaches_rule(argument.ty.named);
        let is_wanted = self.options.args == Some(Args::All)
            || arguments.iter().any(is_constrained)
            || !cross_field_rules.is_empty();
        if arguments.is_empty() || !(is_wanted || self.options.has_targets()) {
            return None;
        }
        let (key, name) = names();
        Some(Item {
            cross_field_rules,
            is_wanted,
            ..item(
                key,
                name,
                Origin::Arguments,
                span,
                uncompared(arguments.iter().map(|entity| self.field(entity))),
            )
        })
    }

    fn of_operation(&self, operation: &'a Operation) -> Item<'a> {
        let fields = operation
            .variables
            .iter()
            .map(|variable| Field { refuses_null: variable.refuses_null, ..self.field(&variable.entity) });
        let name = compound(&[&operation.name, "Variables"]);
        let item = item(
            operation.name.clone(),
            name,
            Origin::Variables(operation),
            operation.span,
            uncompared(fields),
        );
        Item { description: operation.description.as_deref(), ..item }
    }

    fn nullable(&self) -> Storage {
        if self.options.nullable == Some(Nullable::Option) { Storage::Optional } else { Storage::Maybe }
    }

    fn field(&self, entity: &'a Entity) -> Field<'a> {
        let is_filled = entity.default.as_ref().map(|_| self.options.defaults != Some(Defaults::Omit));
        let storage = match (entity.ty.wrapping.is_non_null(), is_filled) {
            (true, None) => Storage::Required,
            (true, Some(true)) => Storage::Defaulted,
            (true, Some(false)) => Storage::Optional,
            (false, Some(true)) => Storage::NullableDefaulted,
            (false, None | Some(false)) => self.nullable(),
        };
        Field {
            entity,
            name: Name::new(snake_case(&entity.name)),
            storage,
            is_boxed: false,
            refuses_null: false,
        }
    }
}
