//! The last stage: a model as Rust. It cannot fail.
//!
//! Types are defined in the user's module. All else sits in one anonymous constant, where `__rt`
//! names the runtime and the tables are shared. No name of the prelude is used bare, since a schema
//! may shadow any of them.

mod checks;
mod coercion;
mod defaults;
mod definition;
mod docs;
mod markdown;
mod rust_type;
mod server;
mod tables;
mod text;
mod validate;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use checks::{Checks, Holding};
pub(crate) use tables::Tables;
pub(crate) use text::text;
pub(crate) use validate::{FieldCheck, compare_impl, input_impl, validate_impl};

use crate::model::{Item, Model, Origin, Shape};
use crate::options::Options;

struct Emitter<'a> {
    model: &'a Model<'a>,
    checks: Checks<'a>,
    runtime: TokenStream,
    /// Whether some default is a value of a type from `types(…)`, which may refuse it.
    has_fallible_defaults: bool,
}

pub(crate) fn module(model: &Model<'_>) -> TokenStream {
    let tables = Tables::new(model.checked, model.options);
    let checks = Checks { tables: &tables, holding: Holding::Generated };
    let emitter = Emitter {
        model,
        checks,
        runtime: model.options.runtime(),
        has_fallible_defaults: defaults::are_fallible(model),
    };
    // First, since the guard needs the rules in the schema's order.
    let (server_items, server_impls) = emitter.server();
    let definitions = model.items.iter().map(|item| emitter.definition(item));
    let impls: TokenStream =
        model.items.iter().enumerate().map(|(position, item)| emitter.impls(position, item)).collect();
    let block = block(model.options, &tables, &quote!(#impls #server_impls));
    quote!(#(#definitions)* #server_items #block)
}

/// `impls`, with the runtime and the tables in scope.
pub(crate) fn block(options: &Options, tables: &Tables<'_>, impls: &TokenStream) -> TokenStream {
    let (runtime, lints, tables) = (options.runtime(), lints(), tables.emit());
    quote! {
        #lints
        #[allow(unused_imports, unused_variables, unreachable_patterns, unused_qualifications)]
        const _: () = {
            use #runtime::__private::v1::{self as __rt, AnyPresence as _, KnownPresence as _, KnownScalar as _, OtherEnum as _, OtherScalar as _};
            #tables
            #impls
        };
    }
}

/// A schema's names and shapes are not the user's to change, and most of its types go unused.
fn lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code, deprecated, nonstandard_style, private_interfaces, unreachable_pub,
            clippy::all, clippy::pedantic, clippy::nursery, rustdoc::all
        )]
    }
}

impl Emitter<'_> {
    fn impls(&self, position: usize, item: &Item<'_>) -> TokenStream {
        let ident = &item.name.ident;
        let mut code = match &item.shape {
            Shape::Struct(record) => {
                let (constructors, coercion) =
                    (self.constructors(position, item, record), self.struct_coercion(position, item, record));
                let (validation, debug) =
                    (self.struct_validation(item, record), definition::secretive_debug(item));
                quote!(#constructors #coercion #validation #debug)
            }
            Shape::OneOf(record) => {
                let (coercion, validation) =
                    (self.one_of_coercion(item, record), self.one_of_validation(item, record));
                let debug = definition::secretive_debug(item);
                quote!(#coercion #validation #debug)
            }
            Shape::Enum(values) => {
                let (name, variants) = (&item.key, values.iter().map(|(_, name)| &name.ident));
                let spellings = values.iter().map(|(value, _)| &value.name);
                quote!(__rt::enumeration!(#ident, #name, #(#variants = #spellings),*);)
            }
            Shape::Scalar(kind, rules) => {
                let (inner, codec) = (self.scalar_type(kind), rust_type::scalar_codec(kind));
                let check = self.checks.scalar_itself(kind, rules);
                let validate =
                    validate_impl(&quote!(), &quote!(#ident), Some(quote!(let __value = self; #check)));
                quote!(__rt::scalar!(#ident, #inner, #codec); #validate)
            }
        };
        if let Origin::Variables(operation) = item.origin {
            let (query, name) = (&operation.query, &operation.name);
            code.extend(quote! {
                impl #ident {
                    #[doc = " The operation, and the fragments that it uses."]
                    pub const QUERY: &'static str = #query;
                    #[doc = " The operation's name."]
                    pub const OPERATION_NAME: &'static str = #name;
                }
            });
        }
        code
    }
}
