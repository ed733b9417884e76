//! The derive's input: `#[constraints(…)]`, and the fields that it stands on.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Fields, LitStr, Result, Token, parenthesized};

use super::foreign_attributes::{ForeignOptions, Side, renamed};
use crate::options::{Function, Options, is_optional, once, separated, unknown_key};

const CONTAINER_KEYS: &[&str] =
    &["schema", "sdl", "type", "types", "formats", "custom", "each", "secret", "aliases", "scalars", "crate"];
const FIELD_KEYS: &[&str] = &["rename", "custom", "each", "flatten", "skip"];

#[derive(Default)]
pub(super) struct Container {
    pub options: Options,
    pub type_name: Option<LitStr>,
    pub customs: Vec<Function>,
}

/// A named field, a field of a struct that one flattens, or a variant that holds one value.
pub(super) struct RustField<'a> {
    pub ident: Ident,
    pub access: Access<'a>,
    /// The variant that it is a named field of.
    pub variant: Option<&'a Ident>,
    /// Its type, or that of the struct that it is flattened from.
    pub ty: &'a syn::Type,
    pub names: Names,
    pub customs: Vec<Function>,
    pub each: Vec<Function>,
}

#[derive(Clone, Copy)]
pub(super) enum Access<'a> {
    Field,
    /// Through this field of the struct.
    Flattened(&'a Ident),
    Variant,
}

/// What a field is called, apart from its Rust name.
#[derive(Default)]
pub(super) struct Names {
    /// By `#[constraints(rename = "…")]`.
    pub stated: Option<LitStr>,
    /// By serde's `rename` or `rename_all`, as it reads and as it writes.
    pub read: Option<String>,
    pub written: Option<String>,
    pub aliases: Vec<String>,
    /// By the `rename` or `name` of another crate's attribute.
    pub foreign: Vec<String>,
}

/// The fields of a struct or of one variant, or the variants of an enum that each hold one value.
#[derive(Default)]
pub(super) struct FieldSet<'a> {
    pub fields: Vec<RustField<'a>>,
    /// The fields that `skip` hides, and that may still hold a value that is sent.
    pub skipped: Vec<RustField<'a>>,
    /// The types of all the fields with `skip` that serde does not skip too. They may have secrets.
    pub skipped_types: Vec<&'a syn::Type>,
    /// The fields that serde flattens. They may hold more than `flatten(…)` names.
    pub opaque: Vec<&'a Ident>,
}

pub(super) enum Body<'a> {
    Struct(FieldSet<'a>),
    Enum(Vec<Variant<'a>>),
}

pub(super) struct Variant<'a> {
    pub ident: &'a Ident,
    pub holds: Holds<'a>,
}

pub(super) enum Holds<'a> {
    Nothing,
    /// One unnamed value. The set has it as its only field, unless that is skipped.
    Value(FieldSet<'a>),
    /// Named fields, and what the variant itself is called.
    Fields(Names, FieldSet<'a>),
}

/// Calls `read` after each key of each `#[constraints(…)]`.
fn each_key(
    attributes: &[Attribute],
    keys: &[&str],
    mut read: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("constraints")).try_for_each(|attribute| {
        attribute.parse_args_with(|input: ParseStream<'_>| {
            separated(input, |input| {
                let expected = |error: Error| {
                    Error::new(error.span(), format!("expected an option, such as `{} = \"…\"`", keys[0]))
                };
                let key = input.call(Ident::parse_any).map_err(expected)?;
                if keys.iter().any(|known| key == known) {
                    read(&key, input)
                } else {
                    Err(unknown_key(&key, keys))
                }
            })
        })
    })
}

fn value<T: syn::parse::Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

impl Container {
    pub fn read(&mut self, input: &DeriveInput) -> Result<()> {
        each_key(&input.attrs, CONTAINER_KEYS, |key, input| match key.to_string().as_str() {
            "type" => once(key, &mut self.type_name, value(input)?),
            "custom" if input.peek(Token![=]) => value(input).map(|function| self.customs.push(function)),
            _ => self.options.read(key, input),
        })?;
        if self.options.schema.is_empty() {
            let message = "`Validate` needs a schema: add `#[constraints(schema = \"schema.graphql\")]`";
            return Err(Error::new(input.ident.span(), message));
        }
        Ok(())
    }
}

impl Names {
    fn of(ident: &Ident, attributes: &[Attribute], container: &ForeignOptions) -> Self {
        let (serde, others) = (ForeignOptions::of_serde(attributes), ForeignOptions::of_others(attributes));
        let by_serde = |side| {
            let by_convention = || {
                container
                    .text_for("rename_all", side)
                    .map(|convention| renamed(&ident.unraw().to_string(), convention))
            };
            serde.text_for("rename", side).map(String::from).or_else(by_convention)
        };
        Self {
            stated: None,
            read: by_serde(Side::Reading),
            written: by_serde(Side::Writing),
            aliases: serde.texts("alias").map(String::from).collect(),
            foreign: others.texts("rename").chain(others.texts("name")).map(String::from).collect(),
        }
    }
}

/// `page, size = "pageSize"`
fn flattened(key: &Ident, input: ParseStream<'_>) -> Result<Vec<(Ident, Option<LitStr>)>> {
    let mut fields = Vec::new();
    if input.peek(syn::token::Paren) {
        let list;
        parenthesized!(list in input);
        separated(&list, |list| {
            fields.push((list.parse()?, list.peek(Token![=]).then(|| value(list)).transpose()?));
            Ok(())
        })?;
    }
    if fields.is_empty() {
        return Err(Error::new(
            key.span(),
            "`flatten` takes the Rust fields that this one holds: write `flatten(page, page_size)`",
        ));
    }
    Ok(fields)
}

impl<'a> Body<'a> {
    pub fn skipped_types(&self) -> Vec<&'a syn::Type> {
        let of_variant = |variant: &Variant<'a>| match &variant.holds {
            Holds::Nothing => Vec::new(),
            Holds::Value(set) | Holds::Fields(_, set) => set.skipped_types.clone(),
        };
        match self {
            Self::Struct(set) => set.skipped_types.clone(),
            Self::Enum(variants) => variants.iter().flat_map(of_variant).collect(),
        }
    }

    pub fn of(input: &'a DeriveInput) -> Result<Self> {
        let serde = ForeignOptions::of_serde(&input.attrs);
        match &input.data {
            Data::Struct(syn::DataStruct { fields: fields @ (Fields::Named(_) | Fields::Unit), .. }) => {
                FieldSet::of_fields(fields, &serde).map(Self::Struct)
            }
            Data::Enum(data) => data
                .variants
                .iter()
                .map(|variant| Variant::of(variant, &serde))
                .collect::<Result<_>>()
                .map(Self::Enum),
            _ => {
                let message = "`Validate` can be derived only for a struct with named fields, or for an enum";
                Err(Error::new(input.ident.span(), message))
            }
        }
    }
}

impl<'a> Variant<'a> {
    fn of(variant: &'a syn::Variant, container: &ForeignOptions) -> Result<Self> {
        let (ident, attributes) = (&variant.ident, &variant.attrs);
        let holds = match (&variant.fields, &Vec::from_iter(&variant.fields)[..]) {
            (_, []) => {
                Self::stated_name(variant)?;
                Holds::Nothing
            }
            (Fields::Unnamed(_), [only]) => {
                let mut set = FieldSet::default();
                set.add(ident, Access::Variant, &only.ty, attributes, container)?;
                Holds::Value(set)
            }
            (Fields::Named(_), _) => {
                let mut set =
                    FieldSet::of_fields(&variant.fields, &container.for_fields_of_variant(attributes))?;
                set.fields.iter_mut().chain(&mut set.skipped).for_each(|field| field.variant = Some(ident));
                Holds::Fields(
                    Names { stated: Self::stated_name(variant)?, ..Names::of(ident, attributes, container) },
                    set,
                )
            }
            _ => {
                return Err(Error::new(
                    ident.span(),
                    "a variant may hold one value or named fields, but not a tuple",
                ));
            }
        };
        Ok(Self { ident, holds })
    }

    /// `rename` is the only option of a variant that does not hold one value.
    fn stated_name(variant: &syn::Variant) -> Result<Option<LitStr>> {
        let mut stated = None;
        each_key(&variant.attrs, &["rename"], |key, input| once(key, &mut stated, value(input)?))?;
        Ok(stated)
    }
}

impl<'a> FieldSet<'a> {
    fn of_fields(fields: &'a Fields, container: &ForeignOptions) -> Result<Self> {
        let mut set = Self::default();
        for (field, ident) in fields.iter().filter_map(|field| Some((field, field.ident.as_ref()?))) {
            set.add(ident, Access::Field, &field.ty, &field.attrs, container)?;
        }
        Ok(set)
    }

    fn add(
        &mut self,
        ident: &'a Ident,
        access: Access<'a>,
        ty: &'a syn::Type,
        attributes: &[Attribute],
        container: &ForeignOptions,
    ) -> Result<()> {
        let new = |ident: Ident, access, names| RustField {
            ident,
            access,
            variant: None,
            ty,
            names,
            customs: Vec::new(),
            each: Vec::new(),
        };
        let mut field = new(ident.clone(), access, Names::of(ident, attributes, container));
        let (mut skip, mut flatten) = (None, None);
        each_key(attributes, FIELD_KEYS, |key, input| match key.to_string().as_str() {
            "rename" => once(key, &mut field.names.stated, value(input)?),
            "custom" => value(input).map(|function| field.customs.push(function)),
            "each" => value(input).map(|function| field.each.push(function)),
            "flatten" if matches!(access, Access::Variant) => {
                Err(Error::new(key.span(), "a variant takes no `flatten`: it holds one value"))
            }
            "flatten" => once(key, &mut flatten, (key.span(), flattened(key, input)?)),
            _ => once(key, &mut skip, key.span()),
        })?;
        let has_more = field.names.stated.is_some() || !field.customs.is_empty() || !field.each.is_empty();
        let alone =
            |span: Span, what: &str| Err(Error::new(span, format!("a {what} field takes no other option")));
        let serde = ForeignOptions::of_serde(attributes);
        self.skipped_types.extend((skip.is_some() && !serde.skips_both_ways()).then_some(ty));
        self.opaque.extend(serde.has("flatten").then_some(ident));
        match (skip, flatten) {
            (Some(span), flatten) if has_more || flatten.is_some() => return alone(span, "skipped"),
            (None, Some((span, _))) if has_more => return alone(span, "flattened"),
            (Some(_), _) if serde.skips_both_ways() || serde.has("flatten") => {}
            // After reading, it holds a default that no one sent, and that may break the rules.
            (Some(_), _) if serde.has("skip_deserializing") && !is_optional(ty) => {}
            (Some(_), _) => self.skipped.push(field),
            (None, Some((_, inner))) => {
                let inner = inner.into_iter().map(|(inner, stated)| {
                    new(inner, Access::Flattened(ident), Names { stated, ..Names::default() })
                });
                self.fields.extend(inner);
            }
            (None, None) => self.fields.push(field),
        }
        Ok(())
    }
}
