use std::collections::BTreeSet;

use constraints_schema::{
    Budget, Composite, Context, Entity, Kind, Members, Rulebook, Schema, Type, TypeId, Variables, federation,
};
use constraints_syntax::ast::{Document, FieldDefinition, Location, OperationKind, TypeKind};

use super::defaults::{self, Printed};
use super::served::{self, ServedType};

pub(super) fn differences(
    schema: &Schema,
    rulebook: &dyn Rulebook,
    document: &Document<'_>,
    text: &str,
) -> Vec<String> {
    let mut comparison = Comparison { schema, rulebook, text, found: Vec::new() };
    comparison.roots(document);
    let (served, is_used) = (served::types(document), used_types(schema));
    for (id, ty) in schema.type_ids().zip(schema.types.iter()).filter(|(_, ty)| !is_added_type(&ty.name)) {
        match served.get(ty.name.as_str()) {
            Some(theirs) => comparison.ty(ty, theirs),
            None if is_used.contains(&id) && !is_hollow(ty) => comparison.only_in_file("the type", &ty.name),
            None => {}
        }
    }
    for (name, ty) in served.iter().filter(|(name, _)| !is_added_type(name) && schema.type_id(name).is_none())
    {
        if ty.kind != TypeKind::Object || ty.fields.iter().any(|field| !is_added_field(field.name.text)) {
            comparison.only_served("the type", name);
        }
    }
    comparison.directives(document);
    comparison.found
}

fn is_added_type(name: &str) -> bool {
    name.starts_with("__") || Schema::BUILT_IN_SCALARS.contains(&name) || federation::TYPES.contains(&name)
}

fn is_added_field(name: &str) -> bool {
    name.starts_with("__") || federation::FIELDS.contains(&name)
}

/// The query type of a subgraph that only has entities.
fn is_hollow(ty: &Type) -> bool {
    ty.composite().is_some_and(|ty| !ty.fields.is_empty() && ty.fields.names().all(is_added_field))
}

fn is_for_requests(locations: &[Location]) -> bool {
    locations.iter().any(|&location| (location as usize) <= Location::VariableDefinition as usize)
}

/// Frameworks leave out the types that no request can reach.
fn used_types(schema: &Schema) -> BTreeSet<TypeId> {
    let directives = schema.directives.iter().filter(|directive| is_for_requests(&directive.locations));
    let mut pending: Vec<TypeId> = schema.roots.into_iter().flatten().collect();
    pending.extend(
        directives.flat_map(|directive| directive.arguments.iter()).map(|argument| argument.ty.named),
    );
    let mut used = BTreeSet::new();
    while let Some(id) = pending.pop() {
        match &schema[id].kind {
            _ if !used.insert(id) => {}
            Kind::Input(input) => pending.extend(input.fields.iter().map(|field| field.ty.named)),
            Kind::Composite(composite) => {
                let entities =
                    composite.fields.iter().flat_map(|field| field.arguments.iter().chain([&field.entity]));
                pending
                    .extend(entities.map(|entity| entity.ty.named).chain(composite.possible.iter().copied()));
            }
            _ => {}
        }
    }
    used
}

struct Comparison<'c> {
    schema: &'c Schema,
    rulebook: &'c dyn Rulebook,
    text: &'c str,
    found: Vec<String>,
}

impl Comparison<'_> {
    fn only_in_file(&mut self, what: &str, name: &str) {
        self.found.push(format!("{what} `{name}` is in the file, and not on the server"));
    }

    fn only_served(&mut self, what: &str, name: &str) {
        self.found.push(format!("{what} `{name}` is on the server, and not in the file"));
    }

    fn differs(&mut self, subject: &str, in_file: &str, served: &str) {
        self.found.push(format!("{subject} {in_file} in the file, and {served} on the server"));
    }

    fn names(
        &mut self,
        what: &str,
        label: &dyn Fn(&str) -> String,
        in_file: &BTreeSet<&str>,
        served: &BTreeSet<&str>,
    ) {
        in_file.difference(served).for_each(|name| self.only_in_file(what, &label(name)));
        served.difference(in_file).for_each(|name| self.only_served(what, &label(name)));
    }

    fn roots(&mut self, document: &Document<'_>) {
        for (kind, root) in OperationKind::ALL.into_iter().zip(self.schema.roots) {
            let (root, served) = (root.map(|id| &self.schema[id]), served::root(document, kind));
            let name = root.map(|root| root.name.as_str());
            if name != served && !root.is_some_and(is_hollow) {
                let [name, served] =
                    [name, served].map(|name| name.map_or("missing".into(), |name| format!("`{name}`")));
                self.differs(&format!("the {} type is", kind.keyword()), &name, &served);
            }
        }
    }

    fn ty(&mut self, ty: &Type, served: &ServedType<'_>) {
        let member = |name: &str| format!("{}.{name}", ty.name);
        let subject = format!("`{}` is", ty.name);
        match (&ty.kind, served.kind) {
            (Kind::Scalar(..), TypeKind::Scalar) => {}
            (Kind::Enum(values), TypeKind::Enum) => {
                self.names("the enum value", &member, &values.names().collect(), &served.values);
            }
            (Kind::Input(input), TypeKind::Input) => {
                if input.one_of != served.one_of {
                    let [in_file, served] = [input.one_of, served.one_of]
                        .map(|one_of| if one_of { "a `@oneOf` input" } else { "a plain input" });
                    self.differs(&subject, in_file, served);
                }
                self.inputs("the field", &member, &input.fields, &served.fields);
            }
            (Kind::Composite(composite), TypeKind::Object | TypeKind::Interface | TypeKind::Union) => {
                self.composite(&ty.name, composite, served);
            }
            (kind, served) => {
                let in_file = match kind {
                    Kind::Scalar(..) => "a `scalar`",
                    Kind::Enum(_) => "an `enum`",
                    Kind::Input(_) => "an `input`",
                    Kind::Composite(_) | Kind::Unknown => "an output type",
                };
                self.differs(&subject, in_file, &format!("defined with `{}`", served.keyword()));
            }
        }
    }

    fn composite(&mut self, owner: &str, composite: &Composite, served: &ServedType<'_>) {
        let possible = composite.possible.iter().map(|&id| self.schema[id].name.as_str()).collect();
        self.names(&format!("as a kind of `{owner}`, the type"), &str::to_owned, &possible, &served.possible);
        let in_file = composite.fields.names().filter(|name| !is_added_field(name)).collect();
        let theirs =
            served.fields.iter().map(|field| field.name.text).filter(|name| !is_added_field(name)).collect();
        self.names("the field", &|name| format!("{owner}.{name}"), &in_file, &theirs);
        for theirs in served.fields.iter().filter(|field| in_file.contains(field.name.text)) {
            let Some(field) = composite.fields.named(theirs.name.text) else { continue };
            let (label, ty) = (format!("{owner}.{}", theirs.name.text), field.entity.ty);
            // A server may promise more than the file does: a result that is never null.
            if theirs.ty.name.text != self.schema[ty.named].name || !theirs.ty.wrapping.is_within(ty.wrapping)
            {
                self.type_differs(&label, &field.entity, theirs);
            }
            let arguments: Vec<_> = theirs.arguments.iter().collect();
            self.inputs("the argument", &|name| format!("{label}({name})"), &field.arguments, &arguments);
        }
    }

    fn type_differs(&mut self, label: &str, entity: &Entity, served: &FieldDefinition<'_>) {
        let (in_file, served) =
            (self.schema.spell(entity.ty), served.ty.wrapping.around(served.ty.name.text));
        self.differs(&format!("`{label}` is of type"), &format!("`{in_file}`"), &format!("`{served}`"));
    }

    fn inputs(
        &mut self,
        what: &str,
        label: &dyn Fn(&str) -> String,
        in_file: &Members<Entity>,
        served: &[&FieldDefinition<'_>],
    ) {
        self.names(
            what,
            label,
            &in_file.names().collect(),
            &served.iter().map(|theirs| theirs.name.text).collect(),
        );
        for theirs in served {
            let Some(entity) = in_file.named(theirs.name.text) else { continue };
            if theirs.ty.name.text != self.schema[entity.ty.named].name
                || theirs.ty.wrapping != entity.ty.wrapping
            {
                self.type_differs(&label(&entity.name), entity, theirs);
            }
            self.default(&label(&entity.name), entity, theirs);
        }
    }

    fn default(&mut self, label: &str, entity: &Entity, served: &FieldDefinition<'_>) {
        let (variables, budget) = (Variables::None, Budget::new(usize::MAX));
        let context = Context::new(self.schema, self.rulebook, &variables, &budget);
        let coerced =
            served.default.as_ref().map(|default| context.coerce(Printed(default), entity.ty)).transpose();
        if coerced
            .is_ok_and(|served| defaults::are_same(self.schema, entity.default.as_ref(), served.as_ref()))
        {
            return;
        }
        let in_file = entity.default.as_ref().map(|default| default.to_literal(self.schema));
        let served =
            served.default.as_ref().map(|default| self.text[default.span.start..default.span.end].to_owned());
        let [in_file, served] = [in_file, served]
            .map(|text| text.map_or("no default".into(), |text| format!("the default {text}")));
        self.differs(&format!("`{label}` has"), &in_file, &served);
    }

    fn directives(&mut self, document: &Document<'_>) {
        let counts = |name: &str, locations: &[Location]| {
            is_for_requests(locations) && !["skip", "include"].contains(&name)
        };
        let in_file =
            self.schema.directives.iter().filter(|directive| counts(&directive.name, &directive.locations));
        let served = || {
            document.directives.iter().filter(|directive| counts(directive.name.text, &directive.locations))
        };
        let names = (
            in_file.map(|directive| directive.name.as_str()).collect(),
            served().map(|directive| directive.name.text).collect(),
        );
        self.names("the directive", &|name| format!("@{name}"), &names.0, &names.1);
        for theirs in served() {
            let Some(directive) = self.schema.directives.named(theirs.name.text) else { continue };
            let [in_file, served] = [&directive.locations, &theirs.locations].map(|locations| {
                locations
                    .iter()
                    .filter(|&&location| is_for_requests(&[location]))
                    .map(|location| location.name())
                    .collect()
            });
            self.names(
                &format!("for `@{}`, the location", directive.name),
                &str::to_owned,
                &in_file,
                &served,
            );
            if theirs.repeatable && !directive.repeatable {
                self.differs(&format!("`@{}` is", directive.name), "not repeatable", "repeatable");
            }
            let arguments: Vec<_> = theirs.arguments.iter().collect();
            self.inputs(
                "the argument",
                &|name| format!("@{}({name})", directive.name),
                &directive.arguments,
                &arguments,
            );
        }
    }
}
