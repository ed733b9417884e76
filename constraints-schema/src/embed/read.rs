use std::collections::HashMap;
use std::str::FromStr;

use constraints_runtime::Json;
use constraints_syntax::StringLiteral;
use constraints_syntax::ast::{self, TypeKind, ValueKind};

use super::{RELATIONS, SCALARS, VIEWS};
use crate::federation::Exposure;
use crate::{
    Budget, Composite, Context, CrossFieldRule, Directive, Entity, EnumValue, Field, Input, InstanceKind,
    Kind, Members, Reader, RuleId, Rulebook, Rules, ScalarKind, Schema, Type, TypeId, TypeRef, Value,
    Variables, View,
};

/// Reads what the generator wrote. `None` for any other text.
pub fn read(text: &str, rulebook: &dyn Rulebook) -> Option<Schema> {
    // Coercion puts lists around lone values, so a default may be deeper here than it was written.
    let document = constraints_syntax::parse_strictly(text, usize::MAX).ok()?;
    let ids =
        document.types.iter().enumerate().map(|(position, ty)| (ty.name.text, TypeId(position))).collect();
    let reader = Loader { ids, defaults: None };
    // Defaults are coerced by their types, so the types are read first with placeholders for them.
    let types = reader.schema(&document)?;
    let (variables, budget) = (Variables::None, Budget::new(usize::MAX));
    let reader =
        Loader { ids: reader.ids, defaults: Some(Context::new(&types, rulebook, &variables, &budget)) };
    let mut schema = reader.schema(&document)?;
    if let Some(entities) = document.schemas.iter().find_map(|part| find(&part.directives, "federation")) {
        schema.entities = Some(positions(entities, TypeId)?);
    }
    schema.add_federation()?;
    super::mapped::read_constants(&mut schema, rulebook);
    Some(schema)
}

struct Loader<'c, 's, 'a> {
    ids: HashMap<&'a str, TypeId>,
    defaults: Option<Context<'c, 's, 'a>>,
}

impl<'a> Loader<'_, '_, 'a> {
    fn schema(&self, document: &'a ast::Document<'a>) -> Option<Schema> {
        let mut roots = [None; 3];
        for (kind, name) in document.schemas.iter().flat_map(|schema| &schema.roots) {
            roots[*kind as usize] = Some(*self.ids.get(name.text)?);
        }
        let directives = document.directives.iter().map(|directive| {
            Some(Directive {
                name: directive.name.text.into(),
                span: directive.name.span,
                arguments: self.entities(&directive.arguments)?,
                repeatable: directive.repeatable,
                locations: directive.locations.clone(),
                hook: directive.arguments.last().and_then(|last| hook(&last.directives)),
            })
        });
        let types = document.types.iter().map(|ty| {
            Some(Type {
                description: text(ty.description),
                hook: hook(&ty.directives),
                reader: index(&ty.directives, "read").map_or(Reader::Coercion, Reader::Mapped),
                is_decimal: find(&ty.directives, "decimal").is_some(),
                exposure: exposure(&ty.directives),
                specified_by: find(&ty.directives, "specifiedBy").and_then(string),
                ..Type::new(ty.name.text, ty.name.span, self.kind(ty)?)
            })
        });
        Some(Schema {
            types: types.collect::<Option<_>>()?,
            directives: directives.collect::<Option<_>>()?,
            roots,
            entities: None,
            is_supergraph: false,
            lacks_scalar_rules: document
                .schemas
                .iter()
                .all(|part| find(&part.directives, "ownRules").is_none()),
        })
    }

    fn kind(&self, ty: &'a ast::TypeDefinition<'a>) -> Option<Kind> {
        let directives = &ty.directives;
        Some(match ty.kind {
            TypeKind::Scalar => {
                let kind = match find(directives, "int") {
                    Some([min, max]) => ScalarKind::Int(integer(&min.value)?..=integer(&max.value)?),
                    _ => SCALARS.into_iter().find(|(name, _)| find(directives, name).is_some())?.1,
                };
                let own = [("ownNumber", InstanceKind::Number), ("ownString", InstanceKind::String)];
                let mut rules = Rules::default();
                if let Some((ids, instance)) =
                    own.iter().find_map(|(name, kind)| Some((find(directives, name)?, *kind)))
                {
                    (rules.instance, rules.values) = (Some(instance), positions(ids, RuleId)?);
                }
                Kind::Scalar(kind, rules)
            }
            TypeKind::Enum => {
                let values = ty.values.iter().map(|value| EnumValue {
                    name: value.name.text.into(),
                    span: value.name.span,
                    description: text(value.description),
                    deprecation: deprecation(&value.directives),
                    exposure: exposure(&value.directives),
                });
                Kind::Enum(values.collect())
            }
            TypeKind::Input => Kind::Input(Input {
                fields: self.entities(&ty.fields)?,
                one_of: find(directives, "oneOf").is_some(),
                cross_field_rules: cross_field_rules(directives)?,
            }),
            TypeKind::Object | TypeKind::Interface | TypeKind::Union => {
                let fields = ty.fields.iter().map(|field| {
                    Some(Field {
                        entity: self.entity(field)?,
                        arguments: self.entities(&field.arguments)?,
                        cross_field_rules: cross_field_rules(&field.directives)?,
                        hook: hook(&field.directives),
                    })
                });
                let possible = positions(find(directives, "possible")?, TypeId)?;
                Kind::Composite(Composite { fields: fields.collect::<Option<_>>()?, possible })
            }
        })
    }

    fn entities(&self, definitions: &'a [ast::FieldDefinition<'a>]) -> Option<Members<Entity>> {
        definitions.iter().map(|definition| self.entity(definition)).collect()
    }

    fn entity(&self, definition: &'a ast::FieldDefinition<'a>) -> Option<Entity> {
        let ty = TypeRef { named: *self.ids.get(definition.ty.name.text)?, wrapping: definition.ty.wrapping };
        let mut entity = Entity::new(definition.name, ty);
        entity.description = text(definition.description);
        entity.deprecation = deprecation(&definition.directives);
        entity.exposure = exposure(&definition.directives);
        entity.default = match (&definition.default, &self.defaults) {
            (Some(default), Some(context)) => Some(context.coerce(default, ty).ok()?),
            (default, _) => default.as_ref().map(|_| Value::Null),
        };
        for directive in &definition.directives {
            let rules = || positions(&directive.arguments, RuleId);
            match directive.name.text {
                "list" => entity.rules.lists.push(rules()?),
                "number" => {
                    (entity.rules.instance, entity.rules.values) = (Some(InstanceKind::Number), rules()?);
                }
                "string" => {
                    (entity.rules.instance, entity.rules.values) = (Some(InstanceKind::String), rules()?);
                }
                "secret" => entity.secret = true,
                _ => {}
            }
        }
        Some(entity)
    }
}

fn find<'a>(directives: &'a [ast::Directive<'a>], name: &str) -> Option<&'a [ast::Argument<'a>]> {
    directives.iter().find(|directive| directive.name.text == name).map(|directive| &*directive.arguments)
}

fn integer<T: FromStr>(value: &ast::Value<'_>) -> Option<T> {
    if let ValueKind::Int(digits) = value.kind { digits.parse().ok() } else { None }
}

fn positions<T>(arguments: &[ast::Argument<'_>], id: fn(usize) -> T) -> Option<Vec<T>> {
    let ValueKind::List(items) = &arguments.first()?.value.kind else { return None };
    items.iter().map(|item| integer(item).map(id)).collect()
}

fn cross_field_rules(directives: &[ast::Directive<'_>]) -> Option<Vec<CrossFieldRule>> {
    let all = directives.iter().filter(|directive| directive.name.text == "across");
    all.map(|directive| cross_field_rule(&directive.arguments)).collect()
}

fn cross_field_rule(arguments: &[ast::Argument<'_>]) -> Option<CrossFieldRule> {
    let [relation, view, rule, fields, given, when, optional @ ..] = arguments else { return None };
    let optional = |name: &str| {
        optional.iter().find(|argument| argument.name.text == name).map(|argument| &argument.value)
    };
    let gone = optional("gone").map_or(&[][..], ast::Value::items).iter().map(text_of);
    let positions = |list: &ast::Argument<'_>| list.value.items().iter().map(integer).collect::<Option<_>>();
    let conditions = when.value.items().iter().map(|condition| {
        let (field, values) = condition.items().split_first()?;
        let values = values.iter().map(|value| match value.kind {
            ValueKind::Boolean(boolean) => Some(boolean.into()),
            ValueKind::String(text) => Some(text.value().into_owned().into()),
            ValueKind::Int(text) | ValueKind::Float(text) => crate::leaf::numeral(text).map(Json::Number),
            _ => None,
        });
        Some((integer(field)?, values.collect::<Option<_>>()?))
    });
    Some(CrossFieldRule {
        relation: *RELATIONS.get(integer::<usize>(&relation.value)?)?,
        view: *VIEWS.get(integer::<usize>(&view.value)?)?,
        rule: RuleId(integer(&rule.value)?),
        rule_in_secret: optional("inSecret").and_then(integer).map(RuleId),
        fields: positions(fields)?,
        gone: gone.collect::<Option<_>>()?,
        when_given: positions(given)?,
        given_view: optional("nullIsGiven").map_or(View::Presence, |_| View::Sent),
        when: conditions.collect::<Option<_>>()?,
    })
}

fn hook(directives: &[ast::Directive<'_>]) -> Option<usize> {
    index(directives, "hook")
}

fn index(directives: &[ast::Directive<'_>], name: &str) -> Option<usize> {
    integer(&find(directives, name)?.first()?.value)
}

fn deprecation(directives: &[ast::Directive<'_>]) -> Option<String> {
    string(find(directives, "deprecated")?)
}

fn exposure(directives: &[ast::Directive<'_>]) -> Exposure {
    let tags = directives.iter().filter(|directive| directive.name.text == "tag");
    Exposure {
        is_inaccessible: find(directives, "inaccessible").is_some(),
        tags: tags.filter_map(|tag| string(&tag.arguments)).collect(),
    }
}

fn string(arguments: &[ast::Argument<'_>]) -> Option<String> {
    text_of(&arguments.first()?.value)
}

fn text_of(value: &ast::Value<'_>) -> Option<String> {
    if let ValueKind::String(literal) = value.kind { text(Some(literal)) } else { None }
}

fn text(literal: Option<StringLiteral<'_>>) -> Option<String> {
    literal.map(|literal| literal.value().into_owned())
}
