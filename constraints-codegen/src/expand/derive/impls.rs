//! The impls of a derived type.

use std::collections::HashSet;

use constraints_schema::{Entity, Kind, Member as _};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::attributes::{Access, Field};
use super::binding::Binding;
use super::spelling::innermost;
use super::target::Role;
use crate::check::Checked;
use crate::emit::{self, Checks, Header, Member, Scope, Selection, Tables, Value, Wrapper};
use crate::model::Facts;
use crate::model::leaf::{Chooser, Judge, Need};
use crate::options::{Options, leading_names};

fn header(input: &DeriveInput) -> Header {
    let (ident, (generics, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    Header { generics: quote!(#generics), target: quote!(#ident #arguments #bounds) }
}

struct Deriver<'a> {
    input: &'a DeriveInput,
    binding: &'a Binding<'a>,
    checks: Checks<'a>,
}

pub(super) fn of(
    input: &DeriveInput,
    binding: &Binding<'_>,
    checked: &Checked,
    facts: &Facts,
    options: &Options,
) -> TokenStream {
    let (header, types) = (header(input), binding.fields.iter().map(|(_, field)| field.ty));
    let Header { generics, target } = &header;
    let mut functions: Vec<_> = binding.customs.iter().collect();
    for (_, field) in &binding.fields {
        functions.extend(&field.customs);
        functions.extend(&field.each);
    }
    let scope = Scope::new(options, HashSet::new(), &quote!(#generics #target #(#types,)* #(#functions,)*));
    let tables = Tables::new(checked, &scope, "RULES");
    let judge = Judge { schema: &checked.schema, options, facts, chooser: Chooser::User };
    let deriver =
        Deriver { input, binding, checks: Checks { checked, judge, tables: &tables, scope: &scope } };

    let (runtime, secrets) = (options.runtime(), deriver.secrets());
    let mut code = quote!(use #runtime::__private::v2 as _rt;);
    code.extend(header.check(&scope, &deriver.statements()));
    code.extend(quote!(_rt::validate!(run_nested [#generics] [#target] #secrets);));
    if let Role::Input(id) | Role::OneOf(id) | Role::Output(id) = binding.target.role {
        code.extend(header.stands_for(facts.fingerprint(&checked.schema, id)));
        code.extend(facts.is_compared(id).then(|| header.identify(&scope, &deriver.identities())));
    }
    code.extend(quote!(impl #generics _rt::holder::FromSchema for #target {}));
    emit::block(&tables, &code)
}

impl<'a> Deriver<'a> {
    fn member(&self, entity: &'a Entity, field: &'a Field<'_>) -> Member<'a> {
        let (ident, locals) = (&field.ident, &self.checks.scope.locals);
        let (given, value) = (&locals.given, &locals.value);
        let (held, span) = match field.access {
            Access::Field => (Value::Place(quote!(self.#ident)), field.ty.span()),
            Access::Flattened(outer) => (Value::Place(quote!(self.#outer.#ident)), ident.span()),
            Access::Variant => (Value::Reference(quote!(#given)), field.ty.span()),
        };
        let wrapper = match field.access {
            Access::Flattened(outer) => Wrapper::Unknown(
                quote!(_rt::open!(&self.#outer).and_then(|#value| _rt::open!(&#value.#ident))),
            ),
            Access::Field | Access::Variant => Wrapper::opening(&held.reference()),
        };
        let is_output = matches!(self.binding.target.role, Role::Output(_));
        let need = if self.binding.is_enum || (entity.is_required() && !is_output) {
            Need::Required
        } else if entity.ty.wrapping.is_non_null() {
            Need::NotNull
        } else {
            Need::Nothing
        };
        let (judge, named) = (self.checks.judge, leading_names(field.ty));
        Member {
            entity,
            label: self.binding.target.label(entity),
            value: held,
            wrapper,
            need,
            each: judge.options.each_of(&judge.schema[entity.ty.named].name).chain(&field.each).collect(),
            customs: &field.customs,
            span,
            is_boxed: false,
            holds_flat: false,
            is_generic: self
                .input
                .generics
                .type_params()
                .any(|parameter| named.contains(&parameter.ident.to_string())),
        }
    }

    fn members(&self) -> impl Iterator<Item = Member<'a>> {
        self.binding.fields.iter().map(|(entity, field)| self.member(entity, field))
    }

    /// The statements for each field, of which an enum runs those of its variant.
    fn for_fields(&self, statements: impl Iterator<Item = TokenStream>) -> TokenStream {
        if !self.binding.is_enum {
            return quote!(#(#statements)*);
        }
        let (variants, given) =
            (self.binding.fields.iter().map(|(_, field)| &field.ident), &self.checks.scope.locals.given);
        quote!(match *self { #(Self::#variants(ref #given) => { #statements })* })
    }

    fn statements(&self) -> TokenStream {
        let report = &self.checks.scope.locals.report;
        let (here, mut code) = (quote!(#report.here()), TokenStream::new());
        if matches!(self.binding.target.role, Role::OneOf(_)) && !self.binding.is_enum {
            let presences = self.members().map(|member| self.checks.presence(&member));
            code.extend(quote!(#here.one_field(&[#(#presences),*])?;));
        }
        code.extend(self.for_fields(self.members().map(|member| self.checks.field(&member, Selection::All))));
        for function in &self.binding.customs {
            code.extend(self.checks.custom(&here, function, &quote!(self)));
        }
        code
    }

    fn identities(&self) -> TokenStream {
        let key = &self.checks.scope.locals.key;
        self.for_fields(self.members().enumerate().map(|(position, member)| {
            let (position, identity) = (Literal::usize_unsuffixed(position), self.checks.identity(&member));
            let variant = self.binding.is_enum.then(|| quote!(#key.variant(#position);));
            quote!(#variant #identity;)
        }))
    }

    /// The user's own `Deserialize` reads this type, so the runtime cleans its errors afterwards.
    fn secrets(&self) -> Option<TokenStream> {
        let mut steps = Vec::new();
        for (entity, field) in &self.binding.fields {
            let own = field.rust_name();
            let names = [&own, &entity.name].into_iter().chain(&field.names.read).chain(&field.names.aliases);
            let inner = innermost(field.ty).1;
            let of_type = quote!(_rt::holder::SecretsOf::<#inner>(_rt::PhantomData).get());
            let is_object =
                matches!(self.checks.judge.schema[entity.ty.named].kind, Kind::Input(_) | Kind::Composite(_));
            if entity.secret {
                steps.push(quote!(secrets.push(_rt::Secret::Field(&[#(#names),*]));));
            } else if let Access::Flattened(_) = field.access {
                steps.push(quote!(secrets.extend(#of_type());));
            } else if is_object {
                steps.push(quote!(secrets.push(_rt::Secret::Inside(&[#(#names),*], #of_type));));
            }
        }
        (!steps.is_empty()).then(|| {
            quote! {
                fn __secrets() -> _rt::Vec<_rt::Secret> {
                    use _rt::holder::NoSecrets as _;
                    let mut secrets = _rt::Vec::new();
                    #(#steps)*
                    secrets
                }
            }
        })
    }
}

/// Stands in for a failed derive, so that the users of the type add no errors of their own.
pub(super) fn stubs(input: &DeriveInput, options: &Options) -> TokenStream {
    let (runtime, Header { generics, target }) = (options.runtime(), header(input));
    let (parameters, _, _) = input.generics.split_for_impl();
    let of_any_input = syn::parse2(quote!(#parameters)).map(|syn::Generics { params, .. }| {
        let params = params.iter();
        quote!(<#(#params,)* const __TYPE: u64>)
    });
    let of_any_input = of_any_input.unwrap_or_default();
    quote! {
        const _: () = {
            use #runtime::__private::v2 as _rt;

            impl #generics _rt::Validate for #target {
                fn validate(&self) -> _rt::Result<(), _rt::Violations> { _rt::Ok(()) }
            }
            impl #generics _rt::Identify for #target {
                fn identify(&self, _: &mut _rt::Key) {}
            }
            impl #of_any_input _rt::StandsFor<__TYPE> for #target {
                type Rules = _rt::holder::AnyRules;
            }
        };
    }
}
