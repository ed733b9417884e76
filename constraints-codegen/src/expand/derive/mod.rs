//! `#[derive(Validate)]`

mod attributes;
mod binding;
mod cache;
mod foreign_attributes;
mod impls;
mod naming;
mod target;
mod union;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use super::{crate_root, warnings, watch};
use crate::error::Failure;
use crate::load::{Touched, load};
use crate::model::check_mappings;
use attributes::{Body, Container};
use binding::Binding;

/// Expands `#[derive(Validate)] item`.
pub fn derive(item: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let (mut container, mut touched) = (Container::default(), Touched::default());
    let code = expand(&input, &mut container, &mut touched).unwrap_or_else(|failure| {
        let (errors, stubs) = (failure.to_compile_errors(), impls::stubs(&input, &container.options));
        quote!(#errors #stubs)
    });
    let watch = watch(&touched);
    quote!(#code #watch)
}

fn expand(
    input: &DeriveInput,
    container: &mut Container,
    touched: &mut Touched,
) -> Result<TokenStream, Failure> {
    container.read(input)?;
    let (body, options) = (Body::of(input)?, &container.options);
    let loaded = load(options, &crate_root(), touched)?;
    let entry = cache::check(&loaded.sources);
    let (checked, facts) =
        entry.outcome.as_ref().map_err(|errors| Failure::of(errors.clone(), options.span()))?;
    check_mappings(checked, options).or(())?;
    let binding = Binding::of(&checked.schema, facts, &input.ident, container, body)?;
    let (impls, warnings) =
        (impls::of(input, &binding, checked, facts, options), warnings(checked, &loaded, options));
    // They stand beside the type, where its own `#[allow(deprecated)]` would not reach.
    let allowances = input.attrs.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let warnings = (!warnings.is_empty()).then(|| quote!(#(#allowances)* const _: () = { #warnings };));
    Ok(quote!(#impls #warnings))
}
