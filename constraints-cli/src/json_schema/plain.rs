//! The export for validators: JSON Schema 2020-12, with a definition for each type.

use constraints_codegen::__private::{Arguments, Outline};
use constraints_runtime::Json;
use constraints_schema::{Entity, Kind, Rules, ScalarKind, Type};
use constraints_syntax::Span;
use constraints_syntax::ast::Wrapping;

use super::definitions::Definitions;
use super::keywords::{self, Keywords};
use super::{
    Exported, Losses, Property, Record, Root, default_of, exported_types, find_root, has_definition, object,
    plain_cross_field, reference, struct_name,
};

const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

struct Exporter<'a> {
    outline: &'a Outline,
    definitions: Definitions,
    losses: Losses<'a>,
}

pub fn export(outline: &Outline, root: Option<&str>) -> Exported {
    let (schema, losses) = (outline.schema(), Losses { outline, warnings: Vec::new() });
    let mut exporter = Exporter { outline, definitions: Definitions::default(), losses };
    let mut document = Keywords::of("$schema", DIALECT);
    let structs = match root.map(|name| find_root(outline, name)).transpose()? {
        None => {
            exported_types(outline).for_each(|id| exporter.definitions.reach(id));
            &outline.arguments[..]
        }
        Some(Root::Type(id)) => {
            exporter.definitions.reach(id);
            document.join(reference(&schema[id].name));
            &[]
        }
        Some(Root::Struct(arguments)) => {
            document.join(reference(&struct_name(outline, arguments)));
            std::slice::from_ref(arguments)
        }
    };
    let structs: Vec<(String, Json)> = structs
        .iter()
        .map(|arguments| (struct_name(outline, arguments), exporter.arguments(arguments).into()))
        .collect();

    while let Some(id) = exporter.definitions.take_pending() {
        let definition = exporter.definition(&schema[id]);
        exporter.definitions.add(id, definition);
    }
    let definitions = exporter.definitions.into_entries(schema);
    document.add("$defs", Json::Object(definitions.chain(structs).collect()));
    Ok((document.into(), exporter.losses.warnings))
}

impl Exporter<'_> {
    fn definition(&mut self, ty: &Type) -> Keywords {
        self.losses.add_rust_rules(ty.span, &ty.name);
        let mut keywords = Keywords::described(ty.description.as_deref());
        match &ty.kind {
            Kind::Scalar(kind, rules) => {
                keywords.join(Keywords::of_scalar(kind));
                keywords.join(self.value_rules(ty, rules, &Rules::default(), (ty.span, &ty.name)));
            }
            Kind::Enum(values) => keywords.join(Keywords::of_enum(self.outline.schema(), values)),
            Kind::Input(input) => {
                keywords.join(self.record(&Record::of_input(ty, input)));
                if input.one_of {
                    keywords.add("minProperties", keywords::count(1));
                    keywords.add("maxProperties", keywords::count(1));
                }
            }
            Kind::Composite(_) | Kind::Unknown => {}
        }
        keywords
    }

    fn arguments(&mut self, arguments: &Arguments) -> Keywords {
        self.losses.add_rust_rules(arguments.span, &arguments.key);
        let mut keywords = Keywords::described(arguments.description.as_deref());
        keywords.join(self.record(&Record::of_arguments(arguments)));
        keywords
    }

    fn record(&mut self, record: &Record<'_>) -> Keywords {
        let mut keywords = object(&record.shown_fields(self.outline.schema()), |field| self.field(field));
        plain_cross_field::add_rules(&mut keywords, record, &mut self.losses);
        keywords
    }

    fn field(&mut self, (entity, wrapping): Property<'_>) -> Keywords {
        self.losses.add_rust_rules(entity.span, &entity.name);
        let mut keywords = Keywords::described(entity.description.as_deref());
        keywords.join(self.value(entity, 0, wrapping));
        if let Some(default) = default_of(self.outline, entity) {
            keywords.add("default", default);
        }
        if entity.deprecation.is_some() {
            keywords.add("deprecated", true);
        }
        keywords
    }

    /// A value inside `level` of the entity's lists.
    fn value(&mut self, entity: &Entity, level: usize, wrapping: Wrapping) -> Keywords {
        let present = if let Some(item) = wrapping.item() {
            let mut list = Keywords::of("type", "array");
            list.add("items", self.value(entity, level + 1, item));
            entity
                .rules
                .list(level)
                .iter()
                .filter_map(|id| Keywords::of_test(&self.outline.rules()[*id].test))
                .for_each(|rule| list.join(rule));
            list
        } else {
            self.innermost(entity)
        };
        if wrapping.is_non_null() { present } else { present.or_null() }
    }

    fn innermost(&mut self, entity: &Entity) -> Keywords {
        let ty = &self.outline.schema()[entity.ty.named];
        let (mut keywords, mut stated) = (reference(&ty.name), &Rules::default());
        match &ty.kind {
            Kind::Scalar(kind, _) if !has_definition(ty) => {
                self.losses.add_rust_rules(ty.span, &ty.name);
                keywords = Keywords::of_scalar(kind);
            }
            Kind::Scalar(kind, own) => {
                stated = own;
                // Ajv's strict mode wants a `type` beside each rule, and does not look for it behind a `$ref`.
                let has_more = entity.rules.values.iter().any(|id| !own.values.contains(id));
                if let Some(instance) = entity.rules.instance.filter(|_| has_more || *kind == ScalarKind::Any)
                {
                    keywords.join(Keywords::of_instance(instance));
                }
            }
            _ => {}
        }
        if has_definition(ty) {
            self.definitions.reach(entity.ty.named);
        }
        keywords.join(self.value_rules(ty, &entity.rules, stated, (entity.span, &entity.name)));
        keywords
    }

    /// The rules on a value of `ty` that are not `stated` already.
    fn value_rules(
        &mut self,
        ty: &Type,
        rules: &Rules,
        stated: &Rules,
        (span, name): (Span, &str),
    ) -> Keywords {
        let mut keywords = Keywords::default();
        for id in rules.values.iter().filter(|id| !stated.values.contains(id)) {
            let test = &self.outline.rules()[*id].test;
            match Keywords::of_test(test) {
                Some(rule) => keywords.join(rule),
                None => self.losses.add_rust_format(span, name),
            }
            self.losses.add_if_mapped(ty, span, name);
        }
        keywords
    }
}
