//! The grammar of options. The builder and the CLI take the text between an option's parentheses,
//! so all three read it here.

use std::str::FromStr;

use constraints_schema::closest;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitBool, LitStr, Result, Token, bracketed, parenthesized, token};

use super::{AppliesTo, Impl, Input, Location, Options, Target};

/// The options that take a list in parentheses.
const LISTS: &[&str] = &[
    "types", "rename", "derive", "attrs", "impls", "only", "secret", "custom", "each", "formats", "aliases",
];
/// Those that take a value after `=`.
const VALUES: &[&str] = &[
    "schema",
    "sdl",
    "scalars",
    "nullable",
    "defaults",
    "args",
    "crate",
    "operations",
    "guard",
    "framework",
];

pub(crate) fn unknown_key(key: &Ident, known: &[&str]) -> Error {
    let hint = match closest(&key.to_string(), known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the options are `{}`", known.join("`, `")),
    };
    Error::new(key.span(), format!("unknown option `{key}`; {hint}"))
}

impl Parse for Options {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut options = Self::default();
        separated(input, |input| {
            if input.peek(LitStr) || input.peek(token::Bracket) {
                return paths(input, &mut options.schema);
            }
            let key = input
                .call(Ident::parse_any)
                .map_err(|error| Error::new(error.span(), "expected a path in quotes, or an option"))?;
            options.read(&key, input)
        })?;
        Ok(options)
    }
}

impl Options {
    /// Reads what follows `key`.
    pub fn read(&mut self, key: &Ident, input: ParseStream<'_>) -> Result<()> {
        let name = key.to_string();
        if LISTS.contains(&name.as_str()) {
            if !input.peek(token::Paren) {
                return Err(Error::new(key.span(), format!("`{key}` takes a list: write `{key}(…)`")));
            }
            let list;
            parenthesized!(list in input);
            if list.is_empty() {
                return Err(Error::new(key.span(), format!("`{key}()` is empty; fill it in or remove it")));
            }
            return self.read_list(&name, &list);
        }
        if !VALUES.contains(&name.as_str()) {
            return Err(unknown_key(key, &[VALUES, LISTS].concat()));
        }
        input
            .parse::<Token![=]>()
            .map_err(|_| Error::new(key.span(), format!("`{key}` takes a value: write `{key} = …`")))?;
        match name.as_str() {
            "schema" => paths(input, &mut self.schema),
            "operations" => paths(input, &mut self.operations),
            "sdl" => {
                let text: LitStr = input.parse()?;
                self.schema.push(Input { origin: Location::Inline(text.value()), span: text.span() });
                Ok(())
            }
            "nullable" => once(key, &mut self.nullable, choice(input)?),
            "defaults" => once(key, &mut self.defaults, choice(input)?),
            "scalars" => once(key, &mut self.scalars, choice(input)?),
            "args" => once(key, &mut self.args, choice(input)?),
            "framework" => once(key, &mut self.framework, choice(input)?),
            "guard" => once(key, &mut self.guard, input.parse::<LitBool>()?.value()),
            _ => once(key, &mut self.runtime, input.call(syn::Path::parse_mod_style)?),
        }
    }

    /// Reads what stands between the parentheses of the option `key`.
    pub fn read_list(&mut self, key: &str, input: ParseStream<'_>) -> Result<()> {
        separated(input, |input| {
            match key {
                "types" => assign(input, &mut self.types)?,
                "rename" => assign(input, &mut self.rename)?,
                "formats" => assign(input, &mut self.formats)?,
                "custom" => self.custom.push(assignment(input)?),
                "each" => self.each.push(assignment(input)?),
                "aliases" => assign(input, &mut self.aliases)?,
                "impls" => scoped(input, |scope, input| {
                    self.impls.push((scope, input.parse()?));
                    Ok(())
                })?,
                "only" => self.only.push(input.parse()?),
                "secret" => self.secret.push(input.parse()?),
                "derive" => scoped(input, |scope, input| {
                    self.derive.push((scope, input.parse()?));
                    Ok(())
                })?,
                _ => scoped(input, |scope, input| {
                    if !input.peek(Token![#]) {
                        return Err(input.error("expected an attribute: `#[…]`"));
                    }
                    let attributes = input.call(Attribute::parse_outer)?;
                    self.attrs.extend(
                        attributes.iter().map(|attribute| (scope.clone(), attribute.to_token_stream())),
                    );
                    Ok(())
                })?,
            }
            Ok(())
        })
    }
}

impl Parse for Impl {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name: Ident = input.parse()?;
        match name.to_string().as_str() {
            "Display" => Ok(Self::Display),
            "FromStr" => Ok(Self::FromStr),
            _ => Err(Error::new(
                name.span(),
                format!("`impls` takes `Display` and `FromStr`; for `{name}`, try `derive(…)`"),
            )),
        }
    }
}

impl Parse for Target {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(LitStr) {
            let text: LitStr = input.parse()?;
            return Ok(Self { text: text.value(), span: text.span() });
        }
        let mut text = String::from(if input.parse::<Option<Token![@]>>()?.is_some() { "@" } else { "" });
        loop {
            let name = input
                .call(Ident::parse_any)
                .map_err(|error| Error::new(error.span(), "expected a name from the schema"))?;
            text += &name.unraw().to_string();
            if input.peek(Token![-]) {
                let message = "a name with a hyphen goes in quotes, as in `\"date-time\" = …`";
                return Err(Error::new(name.span(), message));
            }
            if input.parse::<Option<Token![.]>>()?.is_none() {
                return Ok(Self { text, span: name.span() });
            }
            text.push('.');
        }
    }
}

pub(crate) fn separated(
    input: ParseStream<'_>,
    mut item: impl FnMut(ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    while !input.is_empty() {
        item(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

fn paths(input: ParseStream<'_>, paths: &mut Vec<Input>) -> Result<()> {
    let mut path = |input: ParseStream<'_>| {
        let text: LitStr = input.parse()?;
        paths.push(Input { origin: Location::Path(text.value().into()), span: text.span() });
        Ok(())
    };
    if !input.peek(token::Bracket) {
        return path(input);
    }
    let list;
    bracketed!(list in input);
    separated(&list, path)
}

fn choice<T: FromStr<Err = crate::Error>>(input: ParseStream<'_>) -> Result<T> {
    let text: LitStr = input.parse()?;
    text.value().parse().map_err(|error: crate::Error| Error::new(text.span(), error.first_message()))
}

pub(crate) fn once<T>(key: &Ident, slot: &mut Option<T>, value: T) -> Result<()> {
    slot.replace(value).map_or(Ok(()), |_| Err(Error::new(key.span(), format!("`{key}` is given twice"))))
}

fn assignment<T: Parse>(input: ParseStream<'_>) -> Result<(Target, T)> {
    let target: Target = input.parse()?;
    input
        .parse::<Token![=]>()
        .map_err(|_| Error::new(target.span, format!("expected `{} = …`", target.text)))?;
    Ok((target, input.parse()?))
}

fn assign<T: Parse>(input: ParseStream<'_>, assignments: &mut Vec<(Target, T)>) -> Result<()> {
    let (target, value) = assignment(input)?;
    if assignments.iter().any(|(earlier, _)| earlier.text == target.text) {
        return Err(Error::new(target.span, format!("`{}` is given twice", target.text)));
    }
    assignments.push((target, value));
    Ok(())
}

/// Reads `item`, or `structs(item, …)`, `enums(item, …)` or `Target(item, …)`.
fn scoped(
    input: ParseStream<'_>,
    mut item: impl FnMut(AppliesTo, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    let ahead = input.fork();
    if ahead.parse::<Target>().is_err() || !ahead.peek(token::Paren) {
        return item(AppliesTo::All, input);
    }
    let target: Target = input.parse()?;
    let scope = match target.text.as_str() {
        "structs" => AppliesTo::Structs,
        "enums" => AppliesTo::Enums,
        _ => AppliesTo::One(target),
    };
    let list;
    parenthesized!(list in input);
    separated(&list, |input| item(scope.clone(), input))
}
