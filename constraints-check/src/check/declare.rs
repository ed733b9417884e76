//! Gives every type its name, and gathers its extensions.

use std::collections::HashSet;

use constraints_schema::{Composite, Input, Kind, Members, Rules, ScalarKind, Type, TypeId};
use constraints_syntax::ast::{self, Document, Form, TypeKind};
use constraints_syntax::{Diagnostic, Span};

use super::{Checker, defined_twice};

/// A type's definition, and then its extensions.
pub(super) type Parts<'a> = [&'a ast::TypeDefinition<'a>];

/// Those of a type's definition, and then those of its extensions.
pub(super) fn directives_of<'a>(parts: &Parts<'a>) -> impl Iterator<Item = &'a ast::Directive<'a>> + Clone {
    parts.iter().flat_map(|part| &part.directives)
}

/// Stands for every name that the schema lacks.
const UNKNOWN: &str = "__Unknown";

pub(super) fn describe(kind: TypeKind) -> &'static str {
    match kind {
        TypeKind::Scalar => "a scalar",
        TypeKind::Object => "an object type",
        TypeKind::Interface => "an interface",
        TypeKind::Union => "a union",
        TypeKind::Enum => "an enum",
        TypeKind::Input => "an input type",
    }
}

/// The names that text with a syntax error may have defined.
pub(super) fn damaged<'a>(document: &Document<'a>) -> HashSet<&'a str> {
    document.damaged.iter().copied().collect()
}

fn empty(kind: TypeKind) -> Kind {
    match kind {
        TypeKind::Scalar => Kind::Scalar(ScalarKind::Any, Rules::default()),
        TypeKind::Enum => Kind::Enum(Members::default()),
        TypeKind::Input => Kind::Input(Input::default()),
        TypeKind::Object | TypeKind::Interface | TypeKind::Union => Kind::Composite(Composite::default()),
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, document: &'a Document<'a>) {
        let damaged = damaged(document);
        for form in [Form::Definition, Form::Extension] {
            for definition in document.types.iter().filter(|definition| definition.form == form) {
                match self.schema.type_id(definition.name.text) {
                    Some(id) => self.add_part(id, definition),
                    None => self.add_type(definition, &damaged),
                }
            }
        }
        for ty in &document.types {
            self.declare_implied(&ty.fields);
        }
        for directive in &document.directives {
            self.declare_implied(&directive.arguments);
        }
        for name in &document.damaged {
            if self.schema.type_id(name).is_none() {
                self.push_type(name, Span::default(), Kind::Unknown);
            }
        }
        let is_bare = document.types.iter().all(|ty| self.sources.is_built_in(ty.name.span))
            && document.directives.iter().all(|directive| self.sources.is_built_in(directive.name.span));
        if let Some(file) = self
            .sources
            .files
            .iter()
            .find(|file| file.role == crate::sources::Role::Schema)
            .filter(|_| self.diagnostics.is_empty() && is_bare)
        {
            let hint = "give the schema's own files; operations go in the `operations` option";
            self.error(Span { start: file.base, end: file.base }, "the schema defines no type".into(), hint);
        }
    }

    /// Adds the scalars that `fields` and their arguments may use with no declaration.
    fn declare_implied(&mut self, fields: &[ast::FieldDefinition<'_>]) {
        for field in fields {
            self.declare_implied(&field.arguments);
            let name = field.ty.name;
            if self.needs_no_declaration(name.text) && self.schema.type_id(name.text).is_none() {
                self.push_type(name.text, name.span, empty(TypeKind::Scalar));
            }
        }
    }

    fn needs_no_declaration(&self, name: &str) -> bool {
        name == "EmailAddress"
            || self.settings.types.contains_key(name)
            || self.dialect.is_package_scalar(name)
    }

    fn push_type(&mut self, name: &str, span: Span, kind: Kind) -> TypeId {
        self.parts.push(Vec::new());
        TypeId(self.schema.types.push(Type::new(name, span, kind)))
    }

    fn add_type(&mut self, definition: &'a ast::TypeDefinition<'a>, damaged: &HashSet<&str>) {
        let (name, kind) = (definition.name, definition.kind);
        self.check_not_reserved(name);
        let is_implied =
            damaged.contains(name.text) || (kind == TypeKind::Scalar && self.needs_no_declaration(name.text));
        if definition.form == Form::Extension && !is_implied {
            let message = format!("`{}` is extended, but never defined", name.text);
            let hint = self.similar_type(name.text);
            // A subgraph extends the output types of others. With inputs it would lose their rules.
            if matches!(empty(kind), Kind::Composite(_)) {
                self.diagnostics.extend(hint.map(|hint| Diagnostic::warning(name.span, message).hint(hint)));
            } else {
                self.error(
                    name.span,
                    message,
                    hint.unwrap_or_else(|| "remove `extend`, or add the file that defines it".into()),
                );
            }
        }
        let id = self.push_type(name.text, name.span, empty(kind));
        self.schema[id].description = definition.description.map(|text| text.value().into_owned());
        self.parts[id.0].push(definition);
    }

    fn add_part(&mut self, id: TypeId, part: &'a ast::TypeDefinition<'a>) {
        let (name, first) = (part.name, self.parts[id.0][0]);
        let is_built_in = self.sources.is_built_in(first.name.span);
        if name.text.starts_with("__") {
            self.check_not_reserved(name);
        } else if part.kind == first.kind && (part.form == Form::Extension || is_built_in) {
            self.parts[id.0].push(part);
        } else if is_built_in {
            self.error(
                name.span,
                format!("`{}` is a built-in scalar", name.text),
                "give this type another name",
            );
        } else if part.form == Form::Definition {
            let error = defined_twice(&format!("the type `{}`", name.text), name.span, first.name.span);
            let hint = (part.kind == first.kind && part.kind != TypeKind::Scalar)
                .then(|| format!("to add to it, write `extend {} {}`", part.kind.keyword(), name.text));
            self.report(Diagnostic { hint, ..error });
        } else {
            let message = format!(
                "`{}` is {}, and is extended as {}",
                name.text,
                describe(first.kind),
                describe(part.kind)
            );
            let error = Diagnostic::error(name.span, message).related(first.name.span, "defined here");
            self.report(error.hint(format!("write `extend {}`", first.kind.keyword())));
        }
    }

    pub(super) fn check_not_reserved(&mut self, name: ast::Name<'_>) {
        if name.text.starts_with("__") && !self.sources.is_built_in(name.span) {
            let message = format!("the name `{}` is reserved", name.text);
            self.error(name.span, message, "names that start with `__` belong to introspection; rename it");
        }
    }

    /// The kind that `id` was defined with. `None` for a type that has an error.
    pub(super) fn kind_of(&self, id: TypeId) -> Option<TypeKind> {
        let written = self.parts[id.0].first().map_or(TypeKind::Scalar, |part| part.kind);
        (!matches!(self.schema[id].kind, Kind::Unknown)).then_some(written)
    }

    pub(super) fn resolve(&mut self, name: ast::Name<'_>) -> TypeId {
        let is_visible = name.text != UNKNOWN && name.text != constraints_schema::Schema::META;
        if let Some(id) = self.schema.type_id(name.text).filter(|_| is_visible) {
            return id;
        }
        self.unknown.entry(name.text.into()).or_default().push(name.span);
        self.unknown()
    }

    /// One error for each name, so that a few missing scalars do not hide all else.
    pub(super) fn report_unknown_types(&mut self) {
        let mut unknown: Vec<(String, Vec<Span>)> = std::mem::take(&mut self.unknown).into_iter().collect();
        for (_, uses) in &mut unknown {
            uses.sort_unstable();
        }
        unknown.sort_unstable_by_key(|(_, uses)| uses[0]);
        for (name, uses) in unknown {
            let similar = match name.as_str() {
                "Integer" => Some("GraphQL calls it `Int`".into()),
                "Bool" => Some("GraphQL calls it `Boolean`".into()),
                _ => self.similar_type(&name),
            };
            let supplied = format!(
                "define it, declare it with `scalar {name}`, or give it a Rust type with `types({name} = …)`"
            );
            let (count, hint) = match (uses.len(), similar) {
                (1, similar) => (String::new(), similar.unwrap_or(supplied)),
                (count, similar) => (
                    format!(", which is used {count} times"),
                    similar.map_or(supplied.clone(), |similar| format!("{similar} If not, {supplied}")),
                ),
            };
            self.error(uses[0], format!("unknown type `{name}`{count}"), hint);
        }
    }

    pub(super) fn unknown(&mut self) -> TypeId {
        self.schema
            .type_id(UNKNOWN)
            .unwrap_or_else(|| self.push_type(UNKNOWN, Span::default(), Kind::Unknown))
    }

    /// A type that lost a part to a syntax error would seem to lack fields from here on.
    pub(super) fn set_aside_damaged(&mut self, document: &Document<'_>) {
        for name in &document.damaged {
            if let Some(id) =
                self.schema.type_id(name).filter(|&id| !self.sources.is_built_in(self.schema[id].span))
            {
                self.schema[id].kind = Kind::Unknown;
            }
        }
    }
}
