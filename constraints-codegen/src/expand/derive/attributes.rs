//! `#[constraints(…)]`, and the names that `#[serde(…)]` gives.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Fields, LitStr, Result, Token};

use crate::options::{Options, unknown_key};

const CONTAINER_KEYS: &[&str] = &["schema", "sdl", "type", "types", "formats", "custom", "secret", "crate"];
const FIELD_KEYS: &[&str] = &["rename", "custom", "skip"];

#[derive(Default)]
pub(super) struct Container {
    pub options: Options,
    pub type_name: Option<LitStr>,
    pub customs: Vec<syn::Path>,
    pub rename_all: Option<String>,
}

pub(super) struct Field<'a> {
    pub ident: &'a Ident,
    pub ty: &'a syn::Type,
    pub rename: Option<LitStr>,
    pub serde_rename: Option<String>,
    pub customs: Vec<syn::Path>,
}

/// Calls `read` after each key of each `#[constraints(…)]`.
fn each_key(
    attributes: &[Attribute],
    keys: &[&str],
    mut read: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("constraints")).try_for_each(|attribute| {
        attribute.parse_args_with(|input: ParseStream<'_>| {
            crate::options::separated(input, |input| {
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
        self.rename_all = serde_name(&input.attrs, "rename_all");
        each_key(&input.attrs, CONTAINER_KEYS, |key, input| match key.to_string().as_str() {
            "type" => crate::options::once(key, &mut self.type_name, value(input)?),
            "custom" if input.peek(Token![=]) => value(input).map(|function| self.customs.push(function)),
            _ => self.options.read(key, input),
        })?;
        if self.options.schema.is_empty() {
            return Err(Error::new(
                input.ident.span(),
                "`Validate` needs a schema: add `#[constraints(schema = \"schema.graphql\")]`",
            ));
        }
        Ok(())
    }
}

/// The struct's fields, without those that are skipped.
pub(super) fn fields(input: &DeriveInput) -> Result<Vec<Field<'_>>> {
    let Data::Struct(syn::DataStruct { fields: fields @ (Fields::Named(_) | Fields::Unit), .. }) =
        &input.data
    else {
        return Err(Error::new(
            input.ident.span(),
            "`Validate` can be derived only for a struct with named fields",
        ));
    };
    let mut kept = Vec::new();
    for (written, ident) in fields.iter().filter_map(|field| Some((field, field.ident.as_ref()?))) {
        let serde_rename = serde_name(&written.attrs, "rename");
        let mut field = Field { ident, ty: &written.ty, rename: None, serde_rename, customs: Vec::new() };
        let mut skip = None;
        each_key(&written.attrs, FIELD_KEYS, |key, input| match key.to_string().as_str() {
            "rename" => crate::options::once(key, &mut field.rename, value(input)?),
            "custom" => value(input).map(|function| field.customs.push(function)),
            _ => crate::options::once(key, &mut skip, key.span()),
        })?;
        match skip {
            Some(span) if field.rename.is_some() || !field.customs.is_empty() => {
                return Err(Error::new(span, "a skipped field takes no other option"));
            }
            Some(_) => {}
            None => kept.push(field),
        }
    }
    Ok(kept)
}

/// The value of `key = "…"` or `key(deserialize = "…")`. Faults in these are serde's to report.
fn serde_name(attributes: &[Attribute], key: &str) -> Option<String> {
    fn find(tokens: TokenStream, key: &str) -> Option<String> {
        let mut after = tokens
            .into_iter()
            .skip_while(|token| !matches!(token, TokenTree::Ident(word) if word == key))
            .skip(1);
        match after.next()? {
            TokenTree::Group(sides) => {
                find(sides.stream(), "deserialize").or_else(|| find(sides.stream(), "serialize"))
            }
            _ => syn::parse2::<LitStr>(after.next()?.into()).ok().map(|name| name.value()),
        }
    }
    let mut serde = attributes.iter().filter(|attribute| attribute.path().is_ident("serde"));
    serde.find_map(|attribute| find(attribute.meta.require_list().ok()?.tokens.clone(), key))
}

/// A field's name under serde's `rename_all`.
pub(super) fn renamed(name: &str, convention: &str) -> String {
    let capitalized = |word: &str| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    let pascal: String = name.split('_').map(capitalized).collect();
    match convention {
        "PascalCase" => pascal,
        "camelCase" => {
            pascal.chars().take(1).flat_map(char::to_lowercase).chain(pascal.chars().skip(1)).collect()
        }
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        _ => name.into(),
    }
}
