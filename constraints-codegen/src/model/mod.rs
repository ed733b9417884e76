//! The stage after the check: a checked schema and the options, as the Rust items to write.

mod customize;
mod derives;
mod facts;
mod fingerprint;
mod items;
pub(crate) mod leaf;
pub(crate) mod names;

use constraints_check::pattern::Matcher;
use constraints_check::{Checked, Engine, Operand, Operation};
use constraints_schema::{
    CrossFieldRule, Entity, EnumValue, Kind, RuleId, Rules, ScalarKind, Schema, TypeId, fields_that_tell_null,
};
use constraints_syntax::Span;
use proc_macro2::{Ident, TokenStream};

pub(crate) use customize::{check_mappings, is_leaf_type};
pub(crate) use facts::Facts;
pub(crate) use fingerprint::{EMPTY_SHAPE, Fingerprint, type_hash};

use crate::error::Failure;
use crate::options::{Function, Impl, Options};

pub(crate) struct Model<'a> {
    pub checked: &'a Checked,
    pub options: &'a Options,
    pub facts: Facts,
    pub items: Vec<Item<'a>>,
    /// For each type of the schema, its position in `items`.
    item_of: Vec<Option<usize>>,
    /// For each type, whether it is an input of `types(…)` or holds one.
    reaches_mapped_input: Vec<bool>,
}

/// A generated type.
pub(crate) struct Item<'a> {
    /// What options call it: `Signup`, `Query.search`, `@cache`.
    pub key: String,
    pub name: Name,
    pub origin: Origin<'a>,
    /// Where its type, field or directive is named.
    pub span: Span,
    pub description: Option<&'a str>,
    pub shape: Shape<'a>,
    /// They name its fields by position.
    pub cross_field_rules: &'a [CrossFieldRule],
    pub derives: Vec<&'a syn::Path>,
    pub impls: Vec<Impl>,
    pub is_wanted: bool,
}

/// The Rust name of an item or a member, and what options attach to it.
pub(crate) struct Name {
    /// Before collisions are settled.
    pub preferred: String,
    pub renamed: Option<Ident>,
    pub ident: Ident,
    pub attributes: Vec<TokenStream>,
    pub customs: Vec<Function>,
    /// The functions that `each` gives to this field itself, and not to its type.
    pub each: Vec<Function>,
}

#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    Type(TypeId),
    Arguments,
    Output(TypeId),
    Variables(&'a Operation),
}

pub(crate) enum Shape<'a> {
    Struct(Record<'a>),
    OneOf(Record<'a>),
    Enum(Vec<(&'a EnumValue, Name)>),
    Scalar(&'a ScalarKind, &'a Rules),
}

pub(crate) struct Record<'a> {
    pub fields: Vec<Field<'a>>,
    /// Whether some list with `uniqueItems` holds it.
    pub is_compared: bool,
}

pub(crate) struct Field<'a> {
    pub entity: &'a Entity,
    pub name: Name,
    pub storage: Storage,
    pub is_boxed: bool,
    /// Whether its Rust type can hold a null that it must not have.
    pub refuses_null: bool,
}

/// How a field holds its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    /// `T`
    Required,
    /// `T`, which the default fills.
    Defaulted,
    /// `Option<T>`, which the default fills. `None` is null.
    NullableDefaulted,
    /// `Maybe<T>`
    Maybe,
    /// `Option<T>`. `None` is absent.
    Optional,
}

impl<'a> Model<'a> {
    pub fn of(checked: &'a Checked, options: &'a Options) -> Result<Self, Failure> {
        let facts = Facts::of(checked);
        let items = items::candidates(checked, options, &facts);
        let schema = &checked.schema;
        let is_mapped =
            |id: &TypeId| schema[*id].input().is_some() && options.mapped(&schema[*id].name).is_some();
        let reaches_mapped_input = facts::graph(schema, &|ty, _| ty.input().is_some())
            .reversed()
            .reached_from(schema.type_ids().filter(is_mapped).map(|id| id.0).collect());
        let mut model = Self { checked, options, facts, items, item_of: Vec::new(), reaches_mapped_input };
        let mut failure = model.customize();
        model.items.retain(|item| item.is_wanted);
        model.index();
        failure.add(model.settle_names());
        model.keep_only();
        failure.add(model.check_derives());
        failure.add(model.check_nulls());
        failure.or(model)
    }

    pub fn schema(&self) -> &'a Schema {
        &self.checked.schema
    }

    /// The generated type that a field of type `id` has. An email field has the runtime's.
    pub fn item(&self, id: TypeId) -> Option<(usize, &Item<'a>)> {
        let position = self.item_of[id.0]
            .filter(|_| !matches!(self.schema()[id].kind, Kind::Scalar(ScalarKind::Email, _)))?;
        Some((position, &self.items[position]))
    }

    /// Whether `id` is a generated input that costs little to check twice: it holds no other input, runs
    /// none of the user's code, and never backtracks.
    pub fn is_flat(&self, id: TypeId) -> bool {
        let is_linear = |&rule: &RuleId| match Operand::of(&self.checked.rules[rule].test).engine() {
            Some(Engine::Pattern(source)) => self
                .checked
                .rules
                .pattern(source)
                .is_some_and(|pattern| !matches!(pattern.matcher, Matcher::Backtracking(_))),
            Some(Engine::Format(_)) => false,
            None => true,
        };
        let is_plain = |field: &Field<'_>| {
            let ty = &self.schema()[field.entity.ty.named];
            let has_rust = !(field.name.customs.is_empty() && field.name.each.is_empty())
                || self.options.mapped(&ty.name).is_some()
                || self.options.each_of(&ty.name).next().is_some();
            ty.input().is_none() && !has_rust && field.entity.rules.values.iter().all(is_linear)
        };
        self.item(id)
            .is_some_and(|(_, item)| item.name.customs.is_empty() && item.fields().iter().all(is_plain))
    }

    /// Whether a field of `item` is an input of `types(…)`, or holds one.
    pub fn holds_mapped_input(&self, item: &Item<'_>) -> bool {
        item.fields().iter().any(|field| self.reaches_mapped_input[field.entity.ty.named.0])
    }

    /// Under `nullable = "option"`, a field cannot show `nullIsGiven` its null.
    fn check_nulls(&self) -> Failure {
        let mut failure = Failure::default();
        for item in &self.items {
            for field in fields_that_tell_null(item.cross_field_rules)
                .into_iter()
                .map(|position| &item.fields()[position])
                .filter(|field| field.storage == Storage::Optional)
            {
                let message = format!(
                    "`nullIsGiven` must tell null from absent in `{}.{}`, and one `Option` cannot",
                    item.key, field.entity.name
                );
                let hint = "remove `nullable = \"option\"`, so that the field is a `Maybe`";
                failure.add(Failure::at(self.options.span(), message, Some(hint.into())));
            }
        }
        failure
    }

    fn index(&mut self) {
        self.item_of = vec![None; self.schema().types.len()];
        for (position, item) in self.items.iter().enumerate() {
            if let Origin::Type(id) = item.origin {
                self.item_of[id.0] = Some(position);
            }
        }
    }
}

impl<'a> Item<'a> {
    pub fn fields(&self) -> &[Field<'a>] {
        match &self.shape {
            Shape::Struct(record) | Shape::OneOf(record) => &record.fields,
            Shape::Enum(_) | Shape::Scalar(..) => &[],
        }
    }

    /// Its fields or variants, each with its name in the schema.
    fn members(&mut self) -> Vec<(&'a str, &mut Name)> {
        match &mut self.shape {
            Shape::Struct(record) | Shape::OneOf(record) => {
                record.fields.iter_mut().map(|field| (field.entity.name.as_str(), &mut field.name)).collect()
            }
            Shape::Enum(values) => {
                values.iter_mut().map(|(value, name)| (value.name.as_str(), name)).collect()
            }
            Shape::Scalar(..) => Vec::new(),
        }
    }

    pub fn is_enum(&self) -> bool {
        matches!(self.shape, Shape::OneOf(_) | Shape::Enum(_))
    }
}

impl Name {
    fn new(preferred: String) -> Self {
        Self {
            ident: names::ident(&preferred),
            preferred,
            renamed: None,
            attributes: Vec::new(),
            customs: Vec::new(),
            each: Vec::new(),
        }
    }
}
