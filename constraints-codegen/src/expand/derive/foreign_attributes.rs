//! What `#[serde(…)]` and other crates' attributes say of a field's name. Faults in them are theirs to report.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, LitStr, Result, Token, parenthesized, token};

use crate::model::names::snake_case;

/// What follows a key in an attribute.
#[derive(Clone)]
enum ForeignValue {
    /// `key = "text"`
    Text(String),
    /// `key(…)`
    List(ForeignOptions),
    /// A key alone, or with a value that is no name.
    Other,
}

#[derive(Clone, Default)]
pub(super) struct ForeignOptions(Vec<(String, ForeignValue)>);

#[derive(Clone, Copy)]
pub(super) enum Side {
    Reading,
    Writing,
}

fn settings(input: ParseStream<'_>) -> Result<ForeignOptions> {
    let mut all = Vec::new();
    while !input.is_empty() {
        if input.peek(Ident::peek_any) {
            all.push((input.call(Ident::parse_any)?.to_string(), setting(input)?));
        }
        // Whatever else stands before the next comma is not ours to read.
        while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            input.parse::<TokenTree>()?;
        }
    }
    Ok(ForeignOptions(all))
}

fn setting(input: ParseStream<'_>) -> Result<ForeignValue> {
    if input.peek(token::Paren) {
        let inside;
        parenthesized!(inside in input);
        return settings(&inside).map(ForeignValue::List);
    }
    if input.peek(Token![=]) && input.peek2(LitStr) {
        input.parse::<Token![=]>()?;
        return Ok(ForeignValue::Text(input.parse::<LitStr>()?.value()));
    }
    Ok(ForeignValue::Other)
}

impl ForeignOptions {
    fn of(attributes: &[Attribute], is_wanted: fn(&syn::Path) -> bool) -> Self {
        let mut all = Vec::new();
        for attribute in attributes {
            if is_wanted(attribute.path())
                && let Ok(mut found) = attribute.parse_args_with(settings)
            {
                all.append(&mut found.0);
            }
        }
        Self(all)
    }

    pub fn of_serde(attributes: &[Attribute]) -> Self {
        Self::of(attributes, |path| path.is_ident("serde"))
    }

    pub fn of_others(attributes: &[Attribute]) -> Self {
        Self::of(attributes, |path| !path.is_ident("serde") && !path.is_ident("constraints"))
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.0.iter().any(|(key, _)| key == wanted)
    }

    pub fn skips_both_ways(&self) -> bool {
        self.has("skip") || (self.has("skip_deserializing") && self.has("skip_serializing"))
    }

    /// What renames the fields of a variant of this enum: its own `rename_all`, or else `rename_all_fields`.
    pub fn for_fields_of_variant(&self, attributes: &[Attribute]) -> Self {
        let mut settings = Self::of_serde(attributes);
        let shared = self.0.iter().filter(|(key, _)| key == "rename_all_fields");
        settings.0.extend(shared.map(|(_, setting)| ("rename_all".into(), setting.clone())));
        settings
    }

    /// The text of each `wanted = "…"`.
    pub fn texts<'s>(&'s self, wanted: &'s str) -> impl Iterator<Item = &'s str> {
        self.0.iter().filter_map(move |(key, setting)| match setting {
            ForeignValue::Text(text) if key == wanted => Some(text.as_str()),
            _ => None,
        })
    }

    /// The text of `wanted = "…"`, or of `wanted(deserialize = "…")` or `wanted(serialize = "…")`.
    pub fn text_for(&self, wanted: &str, side: Side) -> Option<&str> {
        let side = match side {
            Side::Reading => "deserialize",
            Side::Writing => "serialize",
        };
        self.0.iter().filter(|(key, _)| key == wanted).find_map(|(_, setting)| match setting {
            ForeignValue::Text(text) => Some(text.as_str()),
            ForeignValue::List(sides) => sides.texts(side).next(),
            ForeignValue::Other => None,
        })
    }
}

fn with_initial(word: &str, change: fn(&str) -> String) -> String {
    let (initial, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
    change(initial) + rest
}

/// The name of a field or a variant under serde's `rename_all`.
pub(super) fn renamed(name: &str, convention: &str) -> String {
    let is_variant = name.starts_with(char::is_uppercase);
    let words = if is_variant { snake_case(name) } else { name.into() };
    let capitalized = |word| with_initial(word, str::to_uppercase);
    let pascal: String = if is_variant { name.into() } else { words.split('_').map(capitalized).collect() };
    match convention {
        "PascalCase" => pascal,
        "camelCase" => with_initial(&pascal, str::to_lowercase),
        "lowercase" => name.to_ascii_lowercase(),
        "UPPERCASE" => name.to_ascii_uppercase(),
        "SCREAMING_SNAKE_CASE" => words.to_ascii_uppercase(),
        _ => words,
    }
}
