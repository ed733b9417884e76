//! A schema's inputs as JSON Schema 2020-12.

mod keywords;

use std::collections::BTreeSet;

use constraints_codegen::__private::{Arguments, Outline};
use constraints_runtime::Json;
use constraints_schema::{Entity, Kind, Member, Reader, Rules, ScalarKind, Type, TypeId, did_you_mean};
use constraints_syntax::ast::Wrapping;
use constraints_syntax::{Diagnostic, Span};

use keywords::Keywords;

const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";
const BUILT_IN: [&str; 5] = ["Int", "Float", "String", "Boolean", "ID"];

struct Exporter<'a> {
    outline: &'a Outline,
    /// The types that some definition refers to.
    reached: BTreeSet<TypeId>,
    pending: Vec<TypeId>,
    warnings: Vec<Diagnostic>,
}

fn has_definition(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Scalar(..) | Kind::Enum(_) | Kind::Input(_))
        && !BUILT_IN.contains(&ty.name.as_str())
}

fn reference(name: &str) -> Keywords {
    Keywords::of("$ref", format!("#/$defs/{name}"))
}

/// The document, and a warning for each rule that it cannot state. An error says why `root` is none.
pub fn export(outline: &Outline, root: Option<&str>) -> Result<(Json, Vec<Diagnostic>), String> {
    let schema = outline.schema();
    let mut exporter =
        Exporter { outline, reached: BTreeSet::new(), pending: Vec::new(), warnings: Vec::new() };
    let is_wanted = |name: &str| root.is_none_or(|root| root == name);
    let types =
        || schema.type_ids().filter(|&id| has_definition(&schema[id]) && !schema[id].name.starts_with("__"));
    types().filter(|&id| is_wanted(&schema[id].name)).for_each(|id| exporter.reach(id));
    let mut root_name = root.filter(|_| !exporter.reached.is_empty()).map(String::from);

    let mut structs = Vec::new();
    for arguments in &outline.arguments {
        let mut name = arguments.name.clone();
        while schema.types.named(&name).is_some_and(has_definition) {
            name.push('_');
        }
        if is_wanted(&name) || is_wanted(&arguments.key) {
            structs.push((name.clone(), exporter.arguments(arguments).into()));
            root_name = root.map(|_| name);
        }
    }
    if let (Some(root), None) = (root, &root_name) {
        let known = types()
            .map(|id| schema[id].name.as_str())
            .chain(outline.arguments.iter().map(|arguments| arguments.name.as_str()));
        let hint = did_you_mean(root, known).map(|hint| format!("; {hint}")).unwrap_or_default();
        return Err(format!(
            "`--type` names `{root}`, which is not an input, an enum, a scalar or a struct of arguments{hint}"
        ));
    }

    let mut definitions = Vec::new();
    while let Some(id) = exporter.pending.pop() {
        definitions.push((id, exporter.definition(&schema[id])));
    }
    definitions.sort_by_key(|(id, _)| *id);
    let definitions =
        definitions.into_iter().map(|(id, definition)| (schema[id].name.clone(), definition.into()));
    let mut document = Keywords::of("$schema", DIALECT);
    if let Some(name) = root_name {
        document.join(reference(&name));
    }
    document.add("$defs", Json::Object(definitions.chain(structs).collect()));
    Ok((document.into(), exporter.warnings))
}

impl Exporter<'_> {
    fn reach(&mut self, id: TypeId) {
        if self.reached.insert(id) {
            self.pending.push(id);
        }
    }

    fn warn(&mut self, span: Span, message: String) {
        self.warnings.push(
            Diagnostic::lost_rule(span, message)
                .hint("the server still checks it; a front end must do so itself"),
        );
    }

    fn warn_of_rust_rules(&mut self, span: Span, name: &str) {
        if self.outline.rust_rules.contains(&span) {
            self.warn(span, format!("`{name}` has a rule written in Rust, which JSON Schema cannot state"));
        }
    }

    fn definition(&mut self, ty: &Type) -> Keywords {
        self.warn_of_rust_rules(ty.span, &ty.name);
        let mut keywords = Keywords::described(ty.description.as_deref());
        match &ty.kind {
            Kind::Scalar(kind, rules) => {
                keywords.join(Keywords::of_scalar(kind));
                keywords.join(self.value_rules(ty, rules, &Rules::default(), (ty.span, &ty.name)));
            }
            Kind::Enum(values) => {
                keywords.add("type", "string");
                keywords.add("enum", Json::List(values.names().map(Json::from).collect()));
            }
            Kind::Input(input) => {
                keywords.join(self.object(&input.fields, input.one_of));
            }
            Kind::Composite(_) | Kind::Unknown => {}
        }
        keywords
    }

    fn arguments(&mut self, arguments: &Arguments) -> Keywords {
        self.warn_of_rust_rules(arguments.span, &arguments.key);
        let mut keywords = Keywords::described(arguments.description.as_deref());
        keywords.join(self.object(&arguments.entities, false));
        keywords
    }

    fn object(&mut self, fields: &[Entity], is_one_of: bool) -> Keywords {
        let properties = fields.iter().map(|field| {
            let wrapping = if is_one_of { field.ty.wrapping.non_null() } else { field.ty.wrapping };
            (field.name.clone(), self.field(field, wrapping).into())
        });
        let mut keywords = Keywords::of("type", "object");
        keywords.add("properties", Json::Object(properties.collect()));
        let required: Vec<Json> = fields
            .iter()
            .filter(|field| field.is_required())
            .map(|field| field.name.as_str().into())
            .collect();
        if !required.is_empty() {
            keywords.add("required", Json::List(required));
        }
        keywords.add("additionalProperties", false);
        if is_one_of {
            keywords.add("minProperties", keywords::count(1));
            keywords.add("maxProperties", keywords::count(1));
        }
        keywords
    }

    fn field(&mut self, entity: &Entity, wrapping: Wrapping) -> Keywords {
        self.warn_of_rust_rules(entity.span, &entity.name);
        let mut keywords = Keywords::described(entity.description.as_deref());
        keywords.join(self.value(entity, 0, wrapping));
        let default = entity.default.as_ref().map(|default| default.to_json(self.outline.schema()));
        if let Some(default) =
            default.and_then(|text| constraints_runtime::__private::sibling::decode::<Json>(&text).ok())
        {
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
                .filter_map(|id| Keywords::of_test(&self.outline.rules()[id.0].test))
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
                self.warn_of_rust_rules(ty.span, &ty.name);
                keywords = Keywords::of_scalar(kind);
            }
            Kind::Scalar(kind, own) => {
                stated = own;
                if let (ScalarKind::Any, Some(instance)) = (kind, entity.rules.instance) {
                    keywords.join(Keywords::of_instance(instance));
                }
            }
            _ => {}
        }
        if has_definition(ty) {
            self.reach(entity.ty.named);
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
            let test = &self.outline.rules()[id.0].test;
            match Keywords::of_test(test) {
                Some(rule) => keywords.join(rule),
                None => self.warn(
                    span,
                    format!(
                        "the `{}` of `{name}` is written in Rust, which JSON Schema cannot state",
                        test.constraint()
                    ),
                ),
            }
            if ty.reader == Reader::Unknown {
                self.warn(span, format!("the rules of `{name}` hold of what a Rust type makes of a value, and are exported for the value as it is sent"));
            }
        }
        keywords
    }
}
