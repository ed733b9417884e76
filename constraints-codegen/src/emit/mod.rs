//! The last stage: a model as Rust. It cannot fail.
//!
//! Types are defined in the user's module, where `_rt` names the runtime. All else sits in one
//! anonymous constant, which shares the tables. No name of the prelude is used bare, since a schema may
//! shadow any of them.

mod checks;
mod coercion;
mod defaults;
mod definition;
mod docs;
mod embedded;
mod leaves;
mod literals;
mod markdown;
mod patterns;
mod rust_type;
mod scope;
mod server;
mod tables;
mod text;
mod validate;
mod write;

use std::collections::{HashMap, HashSet};

use constraints_schema::{Rules, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

pub(crate) use checks::{Checks, CrossFieldMember, Member, Selection, Value, Wrapper};
pub(crate) use definition::Allow;
pub(crate) use scope::{Locals, Scope};
pub(crate) use tables::Tables;
pub(crate) use text::text;
pub(crate) use validate::Header;

use crate::model::leaf::{Chooser, LeafPlanner};
use crate::model::{Item, Model, Origin, Shape};

struct Emitter<'a> {
    model: &'a Model<'a>,
    checks: Checks<'a>,
    allow: Allow,
    defaults: defaults::Functions,
    /// The markers of the mapped types whose paths a generated type would hide.
    aliases: HashMap<TypeId, Ident>,
}

pub(crate) fn module(model: &Model<'_>, allow: Allow) -> TokenStream {
    let Model { checked, options, facts, .. } = model;
    let mut defined: HashSet<String> =
        model.items.iter().map(|item| item.name.ident.unraw().to_string()).collect();
    defined.extend(options.has_server().then(|| "RULES".into()));
    let scope = Scope::new(options, defined, &TokenStream::new());
    let tables = Tables::new(checked, &scope, if options.has_server() { "RULE_TABLE" } else { "RULES" });
    let planner = LeafPlanner { schema: model.schema(), options, facts, chooser: Chooser::Generator };
    let hidden = options.types.iter().filter(|(_, ty)| scope.hides_part_of(ty));
    let aliases = hidden.filter_map(|(target, _)| {
        Some((model.schema().type_id(&target.text)?, scope.global(format!("_Mapped{}", target.text))))
    });
    let emitter = Emitter {
        model,
        checks: Checks { checked, planner, tables: &tables, scope: &scope },
        allow,
        aliases: aliases.collect(),
        defaults: defaults::Functions::of(model, &scope),
    };
    emitter.number_rules_for_guard();
    let definitions = model.items.iter().map(|item| emitter.definition(item));
    let impls: TokenStream =
        model.items.iter().enumerate().map(|(position, item)| emitter.impls(position, item)).collect();
    let (server_items, server_impls) = emitter.server();
    let (runtime, aliases) = (options.runtime(), emitter.alias_definitions());
    let block = block(&tables, &quote!(#impls #server_impls));
    quote! {
        #[allow(unused_imports, clippy::wildcard_imports)]
        use #runtime::__private::v2::import::*;
        #(#definitions)*
        #aliases
        #server_items
        #block
    }
}

/// `impls` and the tables that they use. A schema's names and shapes are not the user's to change, and
/// most of its types go unused, so lints are off.
pub(crate) fn block(tables: &Tables<'_>, impls: &TokenStream) -> TokenStream {
    let tables = tables.emit();
    quote! {
        #[allow(deprecated, irrefutable_let_patterns, nonstandard_style, unreachable_pub, unused, unused_qualifications)]
        #[allow(private_interfaces, clippy::all, clippy::nursery, clippy::pedantic)]
        const _: () = {
            #impls
            #tables
        };
    }
}

impl Emitter<'_> {
    fn impls(&self, position: usize, item: &Item<'_>) -> TokenStream {
        let mut code = TokenStream::new();
        match (&item.shape, item.origin) {
            (Shape::Struct(record), _) => {
                code.extend(self.constructors(position, item, record));
                code.extend(self.record_validation(item, record));
                code.extend(self.struct_coercion(position, item, record));
            }
            (Shape::OneOf(record), _) => {
                code.extend(self.record_validation(item, record));
                code.extend(self.one_of_coercion(item));
            }
            (Shape::Enum(values), origin) => {
                code.extend(self.enum_impls(item, values));
                if let (Origin::Type(id), Some(_)) = (origin, self.model.options.each_of(&item.key).next()) {
                    code.extend(self.scalar_validation(item, id, &Rules::default()));
                }
            }
            (Shape::Scalar(kind, rules), Origin::Type(id)) => {
                code.extend(self.scalar_validation(item, id, rules));
                code.extend(Self::scalar_impls(item, kind));
            }
            (Shape::Scalar(..), _) => {}
        }
        code.extend(definition::secretive_debug(item));
        if let Origin::Variables(operation) = item.origin {
            let (ident, query, name) = (&item.name.ident, &operation.query, &operation.name);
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
