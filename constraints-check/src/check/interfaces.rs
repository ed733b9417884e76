//! Interfaces and unions: who belongs to them, whether they are honoured, and the rules they pass on.

use std::collections::BTreeMap;

use constraints_schema::{Entity, Field, Kind, Member, TypeId, TypeRef};
use constraints_syntax::ast::{Form, Name, TypeKind};
use constraints_syntax::{Diagnostic, Span};

use super::declare::describe;
use super::{Checker, EntityId};

/// Types, each with where it is named.
type Named = BTreeMap<TypeId, Span>;

impl Checker<'_> {
    pub(super) fn interfaces(&mut self) {
        let mut implemented = Vec::new();
        for id in self.schema.type_ids() {
            let parts = if self.kind_of(id).is_some() { self.parts[id.0].clone() } else { Vec::new() };
            let (mut interfaces, mut members) = (Named::default(), Named::default());
            for part in parts {
                self.list(id, &part.interfaces, TypeKind::Interface, &mut interfaces);
                self.list(id, &part.members, TypeKind::Object, &mut members);
            }
            for member in members.into_keys() {
                self.add_possible(id, member);
            }
            if self.kind_of(id) == Some(TypeKind::Object) {
                for &interface in interfaces.keys() {
                    self.add_possible(interface, id);
                }
                self.add_possible(id, id);
            }
            implemented.push(interfaces);
        }
        for (id, interfaces) in implemented.iter().enumerate() {
            for (&interface, &span) in interfaces {
                self.honour(TypeId(id), interface, span, &implemented);
            }
        }
    }

    fn add_possible(&mut self, id: TypeId, object: TypeId) {
        if let Kind::Composite(composite) = &mut self.schema[id].kind {
            composite.possible.push(object);
        }
    }

    fn list(&mut self, owner: TypeId, names: &[Name<'_>], wanted: TypeKind, listed: &mut Named) {
        for &name in names {
            let id = self.resolve(name);
            let Some(kind) = self.kind_of(id) else { continue };
            let (owner_name, text) = (&self.schema[owner].name, name.text);
            if kind != wanted {
                let (role, hint) = match wanted {
                    TypeKind::Interface => ("be implemented", "only an `interface` can"),
                    _ => ("be a member of a union", "members are object types, defined with `type`"),
                };
                self.error(name.span, format!("`{text}` is {}, and cannot {role}", describe(kind)), hint);
            } else if id == owner {
                self.error(name.span, format!("`{text}` cannot implement itself"), "remove it from the list");
            } else if let Some(first) = listed.insert(id, name.span) {
                let error = Diagnostic::error(name.span, format!("`{owner_name}` lists `{text}` twice"));
                self.report(error.related(first, "first listed here"));
            }
        }
    }

    fn honour(&mut self, id: TypeId, interface: TypeId, listed_at: Span, implemented: &[Named]) {
        let (ty, promise) = (&self.schema[id], &self.schema[interface]);
        let (Some(own), Some(promised)) = (ty.composite(), promise.composite()) else { return };
        let mut found = Vec::new();
        for (&inherited, &span) in
            implemented[interface.0].iter().filter(|(other, _)| !implemented[id.0].contains_key(other))
        {
            let name = &self.schema[inherited].name;
            let error = if inherited == id {
                Diagnostic::error(listed_at, format!("`{name}` and `{}` implement each other", promise.name))
            } else {
                Diagnostic::error(
                    listed_at,
                    format!("`{}` implements `{}`, so it must implement `{name}` too", ty.name, promise.name),
                )
                .hint(format!("add `& {name}`"))
            };
            found.push(error.related(span, "listed here"));
        }
        let mut heirs = Vec::new();
        for (theirs, expected) in promised.fields.iter().enumerate() {
            let Some(position) = own.fields.position(expected.name()) else {
                // The rest of a type that is only extended is in another subgraph.
                if self.parts[id.0][0].form == Form::Definition {
                    let message = format!(
                        "`{}` lacks the field `{}` of its interface `{}`",
                        ty.name,
                        expected.name(),
                        promise.name
                    );
                    let hint =
                        format!("add `{}: {}`", expected.name(), self.schema.spell(expected.entity.ty));
                    found.push(
                        Diagnostic::error(listed_at, message)
                            .related(expected.entity.span, "required here")
                            .hint(hint),
                    );
                }
                continue;
            };
            let field = &own.fields[position];
            let before = found.len();
            self.compare_fields([&ty.name, &promise.name], field, expected, implemented, &mut found);
            if found[before..].iter().any(|found| found.severity == constraints_syntax::Severity::Error) {
                continue;
            }
            let passes_on = |entity: &Entity| !entity.rules.is_empty() || entity.secret;
            heirs.extend(
                passes_on(&expected.entity)
                    .then_some((EntityId::Field(id, position), EntityId::Field(interface, theirs))),
            );
            for (index, argument) in
                expected.arguments.iter().enumerate().filter(|(_, argument)| passes_on(argument))
            {
                let own = field.arguments.position(&argument.name);
                heirs.extend(own.map(|own| {
                    (EntityId::Argument(id, position, own), EntityId::Argument(interface, theirs, index))
                }));
            }
        }
        self.diagnostics.extend(found);
        for (heir, from) in heirs {
            let (Some(mut entity), Some(from)) = (self.entity(heir).cloned(), self.entity(from).cloned())
            else {
                continue;
            };
            self.inherit(&mut entity, &from);
            if let Some(place) = self.entity_mut(heir) {
                *place = entity;
            }
        }
    }

    fn compare_fields(
        &self,
        [owner, interface]: [&str; 2],
        field: &Field,
        expected: &Field,
        implemented: &[Named],
        found: &mut Vec<Diagnostic>,
    ) {
        let name = field.name();
        let mut differs = |span, problem: String, at, hint: String| {
            let error = Diagnostic::error(
                span,
                format!("`{owner}.{name}` does not honour its interface `{interface}`: {problem}"),
            );
            found.push(error.related(at, "the interface's").hint(hint));
        };
        let spell = |entity: &Entity| self.schema.spell(entity.ty);
        if !self.is_subtype(field.entity.ty, expected.entity.ty, implemented) {
            let hint = format!("make it `{}`, or a narrower type", spell(&expected.entity));
            differs(
                field.entity.span,
                format!("its type is `{}`", spell(&field.entity)),
                expected.entity.span,
                hint,
            );
        }
        for argument in expected.arguments.iter() {
            let hint = || format!("write `{}: {}`", argument.name, spell(argument));
            match field.arguments.named(&argument.name) {
                None => differs(
                    field.entity.span,
                    format!("it lacks the argument `{}`", argument.name),
                    argument.span,
                    hint(),
                ),
                Some(own) if own.ty != argument.ty && self.are_known(own.ty, argument.ty) => {
                    differs(
                        own.span,
                        format!("its argument `{}` is of type `{}`", own.name, spell(own)),
                        argument.span,
                        hint(),
                    );
                }
                Some(_) => {}
            }
        }
        for extra in field
            .arguments
            .iter()
            .filter(|own| own.is_required() && expected.arguments.named(&own.name).is_none())
        {
            let hint = "make it nullable, or give it a default".into();
            differs(
                extra.span,
                format!("it requires the further argument `{}`", extra.name),
                expected.entity.span,
                hint,
            );
        }
        if field.entity.deprecation.is_some() && expected.entity.deprecation.is_none() {
            let message = format!("`{owner}.{name}` is deprecated, and `{interface}.{name}` is not");
            found.push(
                Diagnostic::warning(field.entity.span, message)
                    .related(expected.entity.span, "the interface's"),
            );
        }
    }

    fn are_known(&self, a: TypeRef, b: TypeRef) -> bool {
        self.kind_of(a.named).is_some() && self.kind_of(b.named).is_some()
    }

    fn is_subtype(&self, ty: TypeRef, of: TypeRef, implemented: &[Named]) -> bool {
        let is_member = || {
            self.schema[of.named].composite().is_some_and(|of| of.possible.binary_search(&ty.named).is_ok())
        };
        let is_narrower =
            || implemented.get(ty.named.0).is_some_and(|interfaces| interfaces.contains_key(&of.named));
        !self.are_known(ty, of)
            || (ty.wrapping.is_within(of.wrapping) && (ty.named == of.named || is_narrower() || is_member()))
    }
}
