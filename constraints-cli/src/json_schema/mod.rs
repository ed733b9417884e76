//! A schema's inputs as JSON Schema: exactly, for validators, or in the subset that form libraries share.

mod definitions;
mod form;
mod form_cross_field;
mod form_rules;
pub mod keywords;
mod plain;
mod plain_cross_field;

use constraints_codegen::__private::{Arguments, Outline};
use constraints_runtime::__private::sibling::decode;
use constraints_runtime::Json;
use constraints_schema::{
    CrossFieldRule, Entity, Input, Kind, Member, Reader, Schema, Type, TypeId, View, did_you_mean,
};
use constraints_syntax::ast::Wrapping;
use constraints_syntax::{Diagnostic, Span};

pub use form::export as for_form;
use keywords::Keywords;
pub use plain::export as for_validators;

/// The document, and a warning for each rule that it cannot state. An error says why `--type` names nothing.
type Exported = Result<(Json, Vec<Diagnostic>), String>;

/// What `--type` names.
#[derive(Clone, Copy)]
enum Root<'a> {
    Type(TypeId),
    Struct(&'a Arguments),
}

fn has_definition(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Scalar(..) | Kind::Enum(_) | Kind::Input(_)) && !ty.is_built_in_scalar()
}

fn exported_types(outline: &Outline) -> impl Iterator<Item = TypeId> {
    let schema = outline.schema();
    let is_exported =
        |ty: &Type| has_definition(ty) && !ty.name.starts_with("__") && schema.shows(&ty.exposure);
    schema.type_ids().filter(move |&id| is_exported(&schema[id]))
}

/// The struct's generated name, unless a type of the schema has that.
fn struct_name(outline: &Outline, arguments: &Arguments) -> String {
    let mut name = arguments.name.clone();
    while outline.schema().types.named(&name).is_some_and(has_definition) {
        name.push('_');
    }
    name
}

fn find_root<'a>(outline: &'a Outline, name: &str) -> Result<Root<'a>, String> {
    let schema = outline.schema();
    let ty = exported_types(outline).find(|&id| schema[id].name == name).map(Root::Type);
    let is_named = |arguments: &&Arguments| struct_name(outline, arguments) == name || arguments.key == name;
    ty.or_else(|| outline.arguments.iter().find(is_named).map(Root::Struct)).ok_or_else(|| {
        let types = exported_types(outline).map(|id| schema[id].name.as_str());
        let known = types.chain(outline.arguments.iter().map(|arguments| arguments.name.as_str()));
        let hint = did_you_mean(name, known).map(|hint| format!("; {hint}")).unwrap_or_default();
        format!("`--type` names `{name}`, which is not an input, an enum, a scalar or a struct of arguments or variables{hint}")
    })
}

fn reference(name: &str) -> Keywords {
    Keywords::of("$ref", format!("#/$defs/{name}"))
}

/// A field, with the lists and `!`s that a value of it must fit.
type Property<'a> = (&'a Entity, Wrapping);

/// An input, or a struct of arguments or variables.
struct Record<'a> {
    /// Where it is named, and its name.
    place: (Span, &'a str),
    fields: Vec<Property<'a>>,
    cross_field_rules: &'a [CrossFieldRule],
}

impl<'a> Record<'a> {
    fn of_input(ty: &'a Type, input: &'a Input) -> Self {
        let fields = input.fields.iter().map(|field| (field, input.wrapping_of(field))).collect();
        Self { place: (ty.span, &ty.name), fields, cross_field_rules: &input.cross_field_rules }
    }

    fn of_arguments(arguments: &'a Arguments) -> Self {
        let fields = arguments.entities.iter().map(|(entity, wrapping)| (entity, *wrapping)).collect();
        Self {
            place: (arguments.span, &arguments.key),
            fields,
            cross_field_rules: &arguments.cross_field_rules,
        }
    }

    fn shown_fields(&self, schema: &Schema) -> Vec<Property<'a>> {
        self.fields.iter().copied().filter(|(field, _)| schema.shows(&field.exposure)).collect()
    }

    fn name(&self, position: usize) -> &'a str {
        &self.fields[position].0.name
    }
}

/// An object with no other keys. `property` gives the schema of each field.
fn object<'a>(fields: &[Property<'a>], mut property: impl FnMut(Property<'a>) -> Keywords) -> Keywords {
    let properties = fields.iter().map(|&field| (field.0.name.clone(), property(field).into()));
    let mut keywords = Keywords::of("type", "object");
    keywords.add("properties", Json::Object(properties.collect()));
    let required = fields.iter().filter(|(field, _)| field.is_required());
    let required: Vec<Json> = required.map(|(field, _)| field.name.as_str().into()).collect();
    if !required.is_empty() {
        keywords.add("required", required);
    }
    keywords.add("additionalProperties", false);
    keywords
}

fn default_of(outline: &Outline, entity: &Entity) -> Option<Json> {
    decode(&entity.default.as_ref()?.to_json(outline.schema())).ok()
}

/// The warnings of an export, which are mostly for rules that it cannot state.
struct Losses<'a> {
    outline: &'a Outline,
    warnings: Vec<Diagnostic>,
}

impl Losses<'_> {
    fn add(&mut self, span: Span, message: String) {
        let hint = "the server still checks it; a front end must do so itself";
        self.warnings.push(Diagnostic::lost_rule(span, message).hint(hint));
    }

    fn add_rust_rules(&mut self, span: Span, name: &str) {
        if self.outline.rust_rules.contains(&span) {
            self.add(span, format!("`{name}` has a rule written in Rust, which JSON Schema cannot state"));
        }
    }

    fn add_cross_field_rule(&mut self, record: &Record<'_>, rule: &CrossFieldRule, why: &str) {
        let ((span, name), constraint) = (record.place, self.outline.rules()[rule.rule].test.constraint());
        let fields: Vec<&str> = rule.fields.iter().map(|&field| record.name(field)).collect();
        self.add(
            span,
            format!("the `{constraint}` of `{name}` on `{}` is left out: {why}", fields.join("`, `")),
        );
    }

    /// Whether JSON Schema can state `rule` at all. If not, this warns.
    fn can_state(&mut self, record: &Record<'_>, rule: &CrossFieldRule) -> bool {
        let is_hidden = |field: usize| !self.outline.schema().shows(&record.fields[field].0.exposure);
        let why = match rule.view {
            View::Value | View::Instant => "JSON Schema cannot compare two fields",
            _ if rule.all_fields().any(is_hidden) => "it names a field that is `@inaccessible`",
            _ if !rule.gone.is_empty() => "it names a field that the supergraph lacks",
            View::Presence | View::Sent | View::Null => return true,
        };
        self.add_cross_field_rule(record, rule, why);
        false
    }

    fn add_rust_format(&mut self, span: Span, name: &str) {
        self.add(
            span,
            format!("the `format` of `{name}` is written in Rust, which JSON Schema cannot state"),
        );
    }

    /// A form has no field for a scalar that may hold any JSON. No rule is lost, so this is an ordinary warning.
    fn add_untyped_scalar(&mut self, ty: &Type) {
        let message = format!("`{}` may hold any JSON, so rjsf and JSON Forms draw no field for it", ty.name);
        let hint = format!("if it is always text, write `scalar {} @stringValue(minLength: 1)`", ty.name);
        self.warnings.push(Diagnostic::warning(ty.span, message).hint(hint));
    }

    /// For a place that has rules, and holds a value of `ty`.
    fn add_if_mapped(&mut self, ty: &Type, span: Span, name: &str) {
        if ty.reader == Reader::Unknown {
            self.add(span, format!("the rules of `{name}` hold of what a Rust type makes of a value, and are exported for the value as it is sent"));
        }
    }
}
