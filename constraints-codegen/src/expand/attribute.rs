//! `#[graphql_schema(…)] mod api {}`

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Token, Visibility, braced, token};

use super::{crate_root, warnings, watch};
use crate::emit::Allow;
use crate::error::Failure;
use crate::load::Touched;
use crate::options::Options;
use crate::pipeline;

struct Module {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    inner_attributes: Vec<Attribute>,
    items: TokenStream,
}

impl Parse for Module {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let misplaced =
            |span| Error::new(span, "`graphql_schema` goes on a module with a body, such as `mod api {}`");
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![mod]>().map_err(|error| misplaced(error.span()))?;
        let name = input.parse()?;
        if !input.peek(token::Brace) {
            return Err(misplaced(input.span()));
        }
        let body;
        braced!(body in input);
        Ok(Self {
            attributes,
            visibility,
            name,
            inner_attributes: body.call(Attribute::parse_inner)?,
            items: body.parse()?,
        })
    }
}

/// Expands `#[graphql_schema(arguments)] item`.
pub fn attribute(arguments: TokenStream, mut item: TokenStream) -> TokenStream {
    let Module { attributes, visibility, name, inner_attributes, items } = match syn::parse2(item.clone()) {
        Ok(module) => module,
        Err(error) => {
            item.extend(error.into_compile_error());
            return item;
        }
    };
    let mut touched = Touched::default();
    let allow = if items.is_empty() { Allow::OnModule } else { Allow::OnEachType };
    let code = syn::parse2(arguments).map_err(Failure::from).and_then(|mut options: Options| {
        options.move_into_module()?;
        let (code, loaded, checked) = pipeline::generate(&options, allow, &crate_root(), &mut touched)?;
        let warnings = warnings(&checked, &loaded, &options);
        // Paths in options are written outside the module, and should mean what they do there.
        let imports =
            (!options.rust().is_empty() && !items.to_string().contains("use super::*")).then(|| {
                quote!(
                    #[allow(unused_imports, clippy::wildcard_imports)]
                    use super::*;
                )
            });
        let lints = allow.on_module();
        Ok(quote!(#lints #imports #code #warnings))
    });
    let (code, watch) = (code.unwrap_or_else(|failure| failure.to_compile_errors()), watch(&touched));
    quote!(#(#attributes)* #visibility mod #name { #(#inner_attributes)* #code #watch #items })
}
