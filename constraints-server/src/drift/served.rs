//! A server's SDL, with its extensions merged.

use std::collections::{BTreeMap, BTreeSet};

use constraints_syntax::ast::{Document, FieldDefinition, Form, OperationKind, TypeKind};

pub(super) struct ServedType<'a> {
    pub kind: TypeKind,
    pub fields: Vec<&'a FieldDefinition<'a>>,
    pub values: BTreeSet<&'a str>,
    /// The object types that a value of it can have.
    pub possible: BTreeSet<&'a str>,
    pub one_of: bool,
}

pub(super) fn types<'a>(document: &'a Document<'a>) -> BTreeMap<&'a str, ServedType<'a>> {
    let mut types = BTreeMap::new();
    for part in &document.types {
        let ty = types.entry(part.name.text).or_insert_with(|| ServedType {
            kind: part.kind,
            fields: Vec::new(),
            values: BTreeSet::new(),
            possible: BTreeSet::new(),
            one_of: false,
        });
        ty.fields.extend(&part.fields);
        ty.values.extend(part.values.iter().map(|value| value.name.text));
        ty.possible.extend(part.members.iter().map(|member| member.text));
        ty.one_of |= part.directives.iter().any(|directive| directive.name.text == "oneOf");
    }
    let mut parents: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for part in &document.types {
        parents.entry(part.name.text).or_default().extend(part.interfaces.iter().map(|parent| parent.text));
    }
    // async-graphql lists only an object's nearest interfaces, so those of an interface are followed too.
    for object in document.types.iter().filter(|part| part.kind == TypeKind::Object) {
        let mut pending = vec![object.name.text];
        while let Some(name) = pending.pop() {
            if types.get_mut(name).is_some_and(|ty| ty.possible.insert(object.name.text)) {
                pending.extend(&parents[name]);
            }
        }
    }
    types
}

pub(super) fn root<'a>(document: &'a Document<'a>, kind: OperationKind) -> Option<&'a str> {
    let written = document.schemas.iter().flat_map(|schema| &schema.roots).find(|(of, _)| *of == kind);
    let is_defined = document.schemas.iter().any(|schema| schema.form == Form::Definition);
    let usual = ["Query", "Mutation", "Subscription"][kind as usize];
    let is_implied =
        !is_defined && document.types.iter().any(|ty| ty.name.text == usual && ty.kind == TypeKind::Object);
    written.map(|(_, name)| name.text).or(is_implied.then_some(usual))
}
