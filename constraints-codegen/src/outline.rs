//! A checked schema for the command's exports.

use std::collections::HashSet;
use std::path::Path;

use constraints_check::{Checked, Message, OperationVariable, RuleTable};
use constraints_schema::{CrossFieldRule, Entity, Field, Schema};
use constraints_syntax::ast::Wrapping;
use constraints_syntax::{Diagnostic, Span, Topic};

use crate::error::Failure;
use crate::load::{Loaded, Touched};
use crate::model::{Item, Model, Origin};
use crate::options::{Options, last_name};
use crate::pipeline;

/// A schema, and what the options make of it.
pub struct Outline {
    checked: Checked,
    loaded: Loaded,
    /// The `…Args` and `…Variables` structs.
    pub arguments: Vec<Arguments>,
    /// The names in the schema of the types and fields that have a rule written in Rust.
    pub rust_rules: Vec<Span>,
    /// Each type of `types(…)`, with the last part of its Rust type's path.
    pub mapped: Vec<(String, Option<String>)>,
    /// Each option that names a function of the user's, with its target: `("custom", "Signup")`.
    pub functions: Vec<(&'static str, String)>,
}

/// The arguments of a field or a directive, or the variables of an operation.
pub struct Arguments {
    /// `Query.search`
    pub key: String,
    /// `QuerySearchArgs`
    pub name: String,
    /// Where the field or the directive is named.
    pub span: Span,
    /// The field's description.
    pub description: Option<String>,
    /// Each with the lists and `!`s that a value of it must fit.
    pub entities: Vec<(Entity, Wrapping)>,
    /// The rules across them.
    pub cross_field_rules: Vec<CrossFieldRule>,
}

/// Where the fields are named that clients cannot see.
fn hidden_fields(schema: &Schema) -> HashSet<Span> {
    let mut hidden = HashSet::new();
    for ty in schema.types.iter() {
        for Field { entity, .. } in ty.composite().iter().flat_map(|composite| composite.fields.iter()) {
            hidden.extend(
                (!schema.shows(&ty.exposure) || !schema.shows(&entity.exposure)).then_some(entity.span),
            );
        }
    }
    hidden
}

fn members(item: &Item<'_>) -> Vec<(Entity, Wrapping)> {
    let Origin::Variables(operation) = item.origin else {
        return item.fields().iter().map(|field| (field.entity.clone(), field.entity.ty.wrapping)).collect();
    };
    let member = |OperationVariable { entity, refuses_null }: &OperationVariable| {
        (entity.clone(), if *refuses_null { entity.ty.wrapping.non_null() } else { entity.ty.wrapping })
    };
    operation.variables.iter().map(member).collect()
}

impl Outline {
    pub(crate) fn of(options: &Options) -> Result<Self, Failure> {
        let (loaded, checked) = pipeline::read(options, Path::new(""), &mut Touched::default())?;
        let model = Model::of(&checked, options)?;
        let hidden = hidden_fields(&checked.schema);
        let arguments = model
            .items
            .iter()
            .filter(|item| matches!(item.origin, Origin::Arguments | Origin::Variables(_)))
            .filter(|item| !hidden.contains(&item.span))
            .map(|item| Arguments {
                key: item.key.clone(),
                name: item.name.ident.to_string(),
                span: item.span,
                description: item.description.map(String::from),
                entities: members(item),
                cross_field_rules: item.cross_field_rules.to_vec(),
            });
        let items = model.items.iter().filter(|item| !item.name.customs.is_empty()).map(|item| item.span);
        let fields = model
            .items
            .iter()
            .flat_map(Item::fields)
            .filter(|field| !(field.name.customs.is_empty() && field.name.each.is_empty()));
        let types = checked
            .schema
            .types
            .iter()
            .filter(|ty| options.each_of(&ty.name).next().is_some())
            .map(|ty| ty.span);
        let rust_rules = items.chain(fields.map(|field| field.entity.span)).chain(types).collect();
        let mapped = options.types.iter().map(|(target, ty)| (target.text.clone(), last_name(ty))).collect();
        let functions = [("custom", &options.custom), ("each", &options.each), ("formats", &options.formats)]
            .into_iter()
            .flat_map(|(option, list)| list.iter().map(move |(target, _)| (option, target.text.clone())))
            .collect();
        Ok(Self { arguments: arguments.collect(), rust_rules, mapped, functions, checked, loaded })
    }

    /// The schema.
    pub fn schema(&self) -> &Schema {
        &self.checked.schema
    }

    /// Its rules.
    pub fn rules(&self) -> &RuleTable {
        &self.checked.rules
    }

    /// The schema and its rules, to keep.
    pub fn into_checked(self) -> Checked {
        self.checked
    }

    /// The schema's own warnings, and those given.
    pub fn warnings(&self, more: &[Diagnostic]) -> Vec<Message> {
        self.loaded.warnings(&self.checked, more, |_| true)
    }

    /// The schema's warnings that a rule is lost or misread.
    pub fn lost_rules(&self) -> Vec<Message> {
        self.loaded.warnings(&self.checked, &[], |topic| topic != Topic::Other)
    }
}
