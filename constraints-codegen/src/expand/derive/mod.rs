//! `#[derive(Validate)]`

mod attributes;
mod binding;
mod cache;

use constraints_schema::Member;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::{crate_root, watch};
use crate::emit::{self, Checks, FieldCheck, Holding, Tables, compare_impl, input_impl, validate_impl};
use crate::error::Failure;
use crate::load::Sources;
use crate::options::Options;
use crate::pipeline;
use attributes::Container;
use binding::{Binding, Role};

/// Expands `#[derive(Validate)] item`.
pub fn derive(item: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let (mut container, mut sources) = (Container::default(), Sources::default());
    let code = expand(&input, &mut container, &mut sources).unwrap_or_else(|failure| {
        let (errors, stubs) = (failure.to_compile_errors(), stubs(&input, &container.options));
        quote!(#errors #stubs)
    });
    let watch = watch(&sources);
    quote!(#code #watch)
}

fn expand(
    input: &DeriveInput,
    container: &mut Container,
    sources: &mut Sources,
) -> Result<TokenStream, Failure> {
    container.read(input)?;
    let (fields, options) = (attributes::fields(input)?, &container.options);
    sources.load(options, &crate_root())?;
    let cached = cache::check(sources, options);
    pipeline::accept(&cached.checked, sources, options)?;
    let binding = Binding::of(&cached.checked.schema, input, container, fields)?;
    let tables = Tables::new(&cached.checked, options);
    let checks = |field: &attributes::Field<'_>| Checks {
        tables: &tables,
        holding: Holding::Derived(field.ty.span()),
    };

    let presences = binding
        .fields
        .iter()
        .map(|(_, field)| field.ident)
        .map(|ident| quote!((&__rt::Probe(&self.#ident)).presence()));
    let mut steps = Vec::from_iter(
        matches!(binding.role, Role::OneOf(_)).then(|| quote!(__report.one_field(&[#(#presences),*]))),
    );
    for (entity, field) in &binding.fields {
        let presence = if entity.is_required() && binding.role != Role::Output {
            quote!(required)
        } else {
            quote!(not_null)
        };
        let presence = entity
            .ty
            .wrapping
            .is_non_null()
            .then(|| quote!(__report.#presence((&__rt::Probe(__value)).presence())));
        let customs = field.customs.iter().map(|function| FieldCheck::custom(function, &quote!(__value)));
        let own = presence.into_iter().chain(checks(field).value(entity, 0)).chain(customs).collect();
        let ident = field.ident;
        steps.extend(FieldCheck { entity, steps: own }.at(&quote!(&self.#ident)));
    }
    steps.extend(binding.customs.iter().map(|function| FieldCheck::custom(function, &quote!(self))));

    let (generics, target) = header(input);
    let mut impls = validate_impl(&generics, &target, FieldCheck::object(&steps));
    if let Role::Input(id) | Role::OneOf(id) = binding.role {
        impls.extend(input_impl(&generics, &target, &cached.checked.schema[id].name));
        if cached.compared[id.0] {
            let steps =
                binding.fields.iter().map(|(entity, field)| (field.ident, checks(field).order(entity, 0)));
            impls.extend(compare_impl(&generics, &target, steps));
        }
    }
    Ok(emit::block(options, &tables, &impls))
}

/// What follows `impl`, and what follows `for`.
fn header(input: &DeriveInput) -> (TokenStream, TokenStream) {
    let (ident, (generics, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    (quote!(#generics), quote!(#ident #arguments #bounds))
}

/// Stands in for a failed derive, so that the users of the type add no errors of their own.
fn stubs(input: &DeriveInput, options: &Options) -> TokenStream {
    let (runtime, (generics, target)) = (options.runtime(), header(input));
    let mut of_any_input = input.generics.clone();
    of_any_input.params.push(syn::parse_quote!(const __TYPE: u64));
    let of_any_input = of_any_input.split_for_impl().0;
    let (validate, compare) =
        (validate_impl(&generics, &target, None), compare_impl(&generics, &target, std::iter::empty()));
    quote! {
        const _: () = {
            use #runtime::__private::v1 as __rt;
            #validate
            #compare
            impl #of_any_input __rt::Input<__TYPE> for #target {}
        };
    }
}
