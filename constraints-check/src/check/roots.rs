//! The `schema` definition, and the root operation types.

use constraints_schema::TypeId;
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{Document, Form, Location, Name, TypeKind};

use super::Checker;
use super::declare::describe;

impl<'a> Checker<'a> {
    /// With no `schema` definition, a type is a root by its name.
    fn implied_root(&mut self, name: &str) -> Option<TypeId> {
        let id = self.schema.type_id(name)?;
        let kind = self.kind_of(id)?;
        if kind != TypeKind::Object {
            let message = format!("`{name}` is {}, and cannot be a root type", describe(kind));
            self.error(
                self.schema[id].span,
                message,
                "its name makes it one; rename it, or name the roots in a `schema { … }` definition",
            );
        }
        (kind == TypeKind::Object).then_some(id)
    }

    pub(super) fn roots(&mut self, document: &'a Document<'a>) {
        let mut definition = None;
        let mut written: [Option<Name<'_>>; 3] = [None; 3];
        for schema in &document.schemas {
            self.apply(&schema.directives, Location::Schema);
            if schema.form == Form::Definition && *definition.get_or_insert(schema.keyword) != schema.keyword
            {
                self.clash("`schema`", schema.keyword, definition.unwrap_or_default());
                continue;
            }
            for &(kind, name) in &schema.roots {
                match written[kind as usize] {
                    Some(first) => self.clash(&format!("the {} type", kind.keyword()), name.span, first.span),
                    None => written[kind as usize] = Some(name),
                }
            }
        }
        for (position, default) in ["Query", "Mutation", "Subscription"].into_iter().enumerate() {
            let Some(name) = written[position] else {
                self.schema.roots[position] = definition.map_or_else(|| self.implied_root(default), |_| None);
                continue;
            };
            let id = self.resolve(name);
            if let Some(kind) = self.kind_of(id).filter(|&kind| kind != TypeKind::Object) {
                let message = format!("`{}` is {}, and cannot be a root type", name.text, describe(kind));
                self.error(name.span, message, "a root is an object type, defined with `type`");
            } else if let Some(other) =
                written[..position].iter().flatten().find(|other| other.text == name.text)
            {
                let error = Diagnostic::error(
                    name.span,
                    format!("`{}` is the root of two kinds of operation", name.text),
                );
                self.report(
                    error.related(other.span, "also used here").hint("give each kind a type of its own"),
                );
            }
            self.schema.roots[position] = Some(id);
        }
    }
}
