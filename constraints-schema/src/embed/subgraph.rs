//! Federation's types and fields, which the text of a subgraph leaves out.

use constraints_syntax::Span;
use constraints_syntax::ast::{Name, Wrapping};

use crate::{Composite, Entity, Field, Kind, Members, Rules, ScalarKind, Schema, Type, TypeId, TypeRef};

impl Schema {
    /// Adds those of Federation's types and fields that a subgraph does not declare itself.
    pub fn add_federation(&mut self) -> Option<()> {
        let Some(entities) = self.entities.clone() else { return Some(()) };
        let (nullable, non_null) = (Wrapping::default(), Wrapping::default().non_null());
        let any = self.ensure("_Any", Kind::Scalar(ScalarKind::Any, Rules::default()));
        let entity =
            self.ensure("_Entity", Kind::Composite(Composite { possible: entities, ..Composite::default() }));
        let service = self.ensure_object("_Service");
        let query = self.roots[0].unwrap_or_else(|| self.ensure_object("Query"));
        self.roots[0] = Some(query);

        let representations = member("representations", any, non_null.list()?.non_null());
        self.ensure_field(service, member("sdl", self.type_id("String")?, non_null), None);
        self.ensure_field(query, member("_service", service, non_null), None);
        self.ensure_field(
            query,
            member("_entities", entity, nullable.list()?.non_null()),
            Some(representations),
        );
        Some(())
    }

    fn ensure(&mut self, name: &str, kind: Kind) -> TypeId {
        self.type_id(name).unwrap_or_else(|| TypeId(self.types.push(Type::new(name, Span::default(), kind))))
    }

    fn ensure_object(&mut self, name: &str) -> TypeId {
        let possible = vec![TypeId(self.types.len())];
        self.ensure(name, Kind::Composite(Composite { possible, ..Composite::default() }))
    }

    fn ensure_field(&mut self, owner: TypeId, entity: Entity, argument: Option<Entity>) {
        if let Kind::Composite(composite) = &mut self[owner].kind
            && composite.fields.position(&entity.name).is_none()
        {
            composite.fields.push(Field {
                entity,
                arguments: Members::from_iter(argument),
                cross_field_rules: Vec::new(),
                hook: None,
            });
        }
    }
}

fn member(name: &str, named: TypeId, wrapping: Wrapping) -> Entity {
    Entity::new(Name { text: name, span: Span::default() }, TypeRef { named, wrapping })
}
