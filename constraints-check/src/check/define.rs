//! Fills in each type and directive from its definition and extensions.

use constraints_schema::{
    Composite, Directive, Entity, EnumValue, Field, Input, Kind, Members, TypeId, TypeRef, Value,
};
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{self, Document, Form, Location, TypeKind, ValueKind};

use super::declare::{Parts, damaged, describe, directives_of};
use super::federation::string_argument;
use super::overlays::Fields;
use super::{Checker, EntityId, defined_twice};

impl<'a> Checker<'a> {
    pub(super) fn define(&mut self, document: &'a Document<'a>) {
        let damaged = damaged(document);
        // Scalars come first, since every use of one inherits its rules.
        let mut ids: Vec<(TypeId, TypeKind)> =
            self.schema.type_ids().filter_map(|id| Some((id, self.kind_of(id)?))).collect();
        ids.sort_by_key(|(_, kind)| *kind != TypeKind::Scalar);
        for (id, kind) in ids {
            let parts = self.parts[id.0].clone();
            let (location, defined) = match kind {
                TypeKind::Scalar => (Location::Scalar, self.scalar(id, &parts)),
                TypeKind::Enum => (Location::Enum, self.enumeration(&parts)),
                TypeKind::Input => (Location::InputObject, self.input(id, &parts)),
                TypeKind::Object => (Location::Object, self.composite(id, &parts)),
                TypeKind::Interface => (Location::Interface, self.composite(id, &parts)),
                TypeKind::Union => (Location::Union, Kind::Composite(Composite::default())),
            };
            let specified_by = directives_of(&parts).find(|directive| directive.name.text == "specifiedBy");
            let ty = &mut self.schema[id];
            ty.kind = defined;
            ty.exposure = self.links.exposure(directives_of(&parts));
            ty.specified_by = specified_by.and_then(|directive| string_argument(&directive.arguments, "url"));
            for part in &parts {
                self.apply(&part.directives, location);
            }
            let is_empty = |part: &&ast::TypeDefinition<'_>| {
                part.fields.is_empty() && part.values.is_empty() && part.members.is_empty()
            };
            if let Some(first) =
                parts.first().filter(|first| first.form == Form::Definition && kind != TypeKind::Scalar)
                && parts.iter().all(is_empty)
                && !damaged.contains(first.name.text)
            {
                let lacks = match kind {
                    TypeKind::Enum => "value",
                    TypeKind::Union => "member",
                    _ => "field",
                };
                let hint = format!("{} needs at least one, here or in an extension", describe(kind));
                self.error(first.name.span, format!("`{}` has no {lacks}", first.name.text), hint);
            }
        }
        for directive in &document.directives {
            self.directive(directive);
        }
    }

    pub(super) fn apply(&mut self, directives: &'a [ast::Directive<'a>], location: Location) {
        if !directives.is_empty() {
            self.applied.push((directives, location));
        }
    }

    fn enumeration(&mut self, parts: &Parts<'a>) -> Kind {
        let mut values = Members::<EnumValue>::default();
        for value in parts.iter().flat_map(|part| &part.values) {
            let name = value.name;
            self.check_not_reserved(name);
            self.apply(&value.directives, Location::EnumValue);
            if let Some(first) = values.named(name.text) {
                self.clash(
                    &format!("the enum value `{}.{}`", parts[0].name.text, name.text),
                    name.span,
                    first.span,
                );
                continue;
            }
            let description = value.description.map(|text| text.value().into_owned());
            values.push(EnumValue {
                name: name.text.into(),
                span: name.span,
                description,
                deprecation: deprecation(&value.directives),
                exposure: self.links.exposure(&value.directives),
            });
        }
        Kind::Enum(values)
    }

    fn input(&mut self, id: TypeId, parts: &Parts<'a>) -> Kind {
        let one_of = directives_of(parts).any(|directive| directive.name.text == "oneOf");
        let Fields { defining, overlays } = self.fields_of(parts);
        for field in defining.iter().filter(|_| one_of) {
            let name = field.name.text;
            if field.ty.wrapping.is_non_null() {
                let message = format!("the field `{name}` of a `@oneOf` input cannot be required");
                self.error(
                    field.ty.span,
                    message,
                    "remove the last `!`: whichever field is given is never null",
                );
            }
            if let Some(default) = &field.default {
                self.error(
                    default.span,
                    format!("the field `{name}` of a `@oneOf` input cannot have a default"),
                    "remove it",
                );
            }
        }
        let place = |field| EntityId::InputField(id, field);
        let mut fields =
            self.input_values(defining, parts[0].name.text, Location::InputFieldDefinition, place);
        for overlay in overlays {
            self.overlay_input_field(id, &mut fields, overlay);
        }
        self.note_lists_of_members(directives_of(parts), &fields);
        Kind::Input(Input { fields, one_of, cross_field_rules: Vec::new() })
    }

    fn composite(&mut self, id: TypeId, parts: &Parts<'a>) -> Kind {
        let owner = parts[0].name.text;
        let mut fields = Members::<Field>::default();
        let Fields { defining, overlays } = self.fields_of(parts);
        for definition in defining {
            let earlier = fields.position(definition.name.text);
            let position = earlier.unwrap_or(fields.len());
            let entity = self.entity_of(definition, owner, Location::FieldDefinition);
            let label = if definition.arguments.is_empty() {
                String::new()
            } else {
                format!("{owner}.{}", entity.name)
            };
            let defaults = earlier.map(|_| std::mem::take(&mut self.defaults));
            let place = |argument| EntityId::Argument(id, position, argument);
            let arguments =
                self.input_values(&definition.arguments, &label, Location::ArgumentDefinition, place);
            self.note_lists_of_members(&definition.directives, &arguments);
            let field = Field { entity, arguments, cross_field_rules: Vec::new(), hook: None };
            if let Some(defaults) = defaults {
                let own_defaults = std::mem::replace(&mut self.defaults, defaults);
                let default_text = |default: Option<&&ast::Value<'_>>| {
                    default.map(|default| self.sources.text(default.span))
                };
                let same_defaults = (0..field.arguments.len()).all(|argument| {
                    default_text(own_defaults.get(&place(argument)))
                        == default_text(self.defaults.get(&place(argument)))
                });
                self.merge_repeat(owner, &mut fields[position], &field, same_defaults);
            } else {
                fields.push(field);
            }
        }
        for overlay in overlays {
            self.overlay_field(id, &mut fields, overlay);
        }
        Kind::Composite(Composite { fields, possible: Vec::new() })
    }

    /// Published schemas repeat output fields. If the two are alike, the rules of both apply.
    fn merge_repeat(&mut self, owner: &str, first: &mut Field, again: &Field, same_defaults: bool) {
        let what = format!("the field `{owner}.{}`", again.entity.name);
        let signature = |field: &Field| -> Vec<(String, TypeRef)> {
            field
                .arguments
                .iter()
                .chain([&field.entity])
                .map(|entity| (entity.name.clone(), entity.ty))
                .collect()
        };
        if !same_defaults || signature(first) != signature(again) {
            return self.clash(&what, again.entity.span, first.entity.span);
        }
        let warning = Diagnostic::warning(again.entity.span, format!("{what} is defined twice alike"));
        self.report(warning.related(first.entity.span, "first defined here").hint("remove one of them"));
        self.inherit(&mut first.entity, &again.entity);
        for (position, argument) in again.arguments.iter().enumerate() {
            self.inherit(&mut first.arguments[position], argument);
        }
    }

    fn directive(&mut self, definition: &'a ast::DirectiveDefinition<'a>) {
        let name = definition.name;
        // A declaration of one of our directives is for other tools, and is ignored.
        // One with a place in operations is a client's own directive of that name.
        if self.dialect.is_ours(name.text)
            && !definition.locations.iter().any(|location| location.is_executable())
        {
            return;
        }
        self.check_not_reserved(name);
        if let Some(position) = self.schema.directives.position(name.text) {
            let first = &mut self.schema.directives[position];
            let span = first.span;
            if !self.sources.is_built_in(span) {
                return self.clash(&format!("the directive `@{}`", name.text), name.span, span);
            }
            let added: Vec<Location> =
                definition.locations.iter().copied().filter(|at| !first.locations.contains(at)).collect();
            first.locations.extend(added);
            // The rules on its arguments would be lost.
            let mut directives = definition.arguments.iter().flat_map(|argument| &argument.directives);
            if let Some(rule) = directives.find(|directive| self.dialect.has_rules(directive.name.text)) {
                self.error(
                    rule.name.span,
                    format!("`@{}` is built in, and its arguments take no rules", name.text),
                    "remove the rule",
                );
            }
            return;
        }
        let position = self.schema.directives.len();
        let place = |argument| EntityId::DirectiveArgument(position, argument);
        let arguments = self.input_values(
            &definition.arguments,
            &format!("@{}", name.text),
            Location::ArgumentDefinition,
            place,
        );
        let (repeatable, locations) = (definition.repeatable, definition.locations.clone());
        self.schema.directives.push(Directive {
            name: name.text.into(),
            span: name.span,
            arguments,
            repeatable,
            locations,
            hook: None,
        });
    }

    fn input_values(
        &mut self,
        definitions: impl IntoIterator<Item = &'a ast::FieldDefinition<'a>>,
        owner: &str,
        location: Location,
        place: impl Fn(usize) -> EntityId,
    ) -> Members<Entity> {
        let mut entities = Members::<Entity>::default();
        for definition in definitions {
            let entity = self.entity_of(definition, owner, location);
            if let Some(first) = entities.named(&entity.name) {
                let is_field = location == Location::InputFieldDefinition;
                let what =
                    format!("the {} `{owner}.{}`", if is_field { "field" } else { "argument" }, entity.name);
                let is_typed = !matches!(self.schema[first.ty.named].kind, Kind::Unknown);
                let hint = (is_field && is_typed).then(|| format!("remove one, or to give it rules, restate it with them: `extend input {owner} {{ {}: {} @… }}`", first.name, self.schema.spell(first.ty)));
                self.report(Diagnostic { hint, ..defined_twice(&what, entity.span, first.span) });
                continue;
            }
            if entity.deprecation.is_some() && constraints_schema::Member::is_required(&entity) {
                let message = format!("`{owner}.{}` is required, so it cannot be deprecated", entity.name);
                self.error(entity.span, message, "make it nullable, or give it a default");
            }
            let position = entities.push(entity);
            if let Some(default) = &definition.default {
                self.defaults.insert(place(position), default);
            }
        }
        entities
    }

    pub(super) fn entity_of(
        &mut self,
        definition: &'a ast::FieldDefinition<'a>,
        owner: &str,
        location: Location,
    ) -> Entity {
        self.check_not_reserved(definition.name);
        self.apply(&definition.directives, location);
        let name = definition.ty.name;
        let mut named = self.resolve(name);
        let misuse = match (&self.schema[named].kind, location) {
            (Kind::Input(_), Location::FieldDefinition) => Some(("an output", "define a `type` for it")),
            (Kind::Composite(_), Location::InputFieldDefinition | Location::ArgumentDefinition) => {
                Some(("an input", "use a scalar, an enum or an `input` type"))
            }
            _ => None,
        };
        if let (Some((usage, hint)), Some(kind)) = (misuse, self.kind_of(named)) {
            let error = Diagnostic::error(
                name.span,
                format!("`{}` is {}, and cannot be used as {usage}", name.text, describe(kind)),
            );
            self.report(error.related(self.schema[named].span, "defined here").hint(hint));
            named = self.unknown();
        }
        let mut entity = Entity::new(definition.name, TypeRef { named, wrapping: definition.ty.wrapping });
        entity.deprecation = deprecation(&definition.directives);
        entity.exposure = self.links.exposure(&definition.directives);
        // The real value comes once every type is known.
        entity.default = definition.default.as_ref().map(|_| Value::Null);
        entity.description = definition.description.map(|text| text.value().into_owned());
        entity.secret = self.is_secret(owner, &entity.name);
        entity.rules = self.entity_rules(&entity, &definition.directives, location);
        entity
    }

    pub(super) fn is_secret(&self, owner: &str, name: &str) -> bool {
        !self.settings.secrets.is_empty() && self.settings.secrets.contains(&format!("{owner}.{name}"))
    }
}

pub(super) fn deprecation(directives: &[ast::Directive<'_>]) -> Option<String> {
    let directive = directives.iter().find(|directive| directive.name.text == "deprecated")?;
    Some(match directive.arguments.first().map(|reason| &reason.value.kind) {
        Some(ValueKind::String(reason)) => reason.value().into_owned(),
        _ => "No longer supported".into(),
    })
}
