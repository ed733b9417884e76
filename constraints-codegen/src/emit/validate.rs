//! The `Validate` and `Compare` impls, for generated and derived types alike.

use constraints_runtime::__private::v1::type_id;
use constraints_schema::Entity;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Emitter;
use crate::model::{Field, Holder, Item, Origin, Record};

/// `generics` follows `impl`, and `target` is the type with any `where` clause. `check` is `None`
/// for a type that nothing can make invalid.
pub(crate) fn validate_impl(
    generics: &TokenStream,
    target: &TokenStream,
    check: Option<TokenStream>,
) -> TokenStream {
    let Some(check) = check else {
        return quote! {
            impl #generics __rt::Validate for #target {
                #[inline]
                fn validate(&self) -> __rt::Result<(), __rt::Violations> { __rt::Ok(()) }
            }
        };
    };
    quote! {
        impl #generics __rt::Check for #target {
            #[inline]
            fn check<__G: __rt::Goal>(&self, __report: &mut __rt::Report<__G>) -> __rt::Flow { #check }
        }
        __rt::validate!([#generics] #target);
    }
}

pub(crate) fn input_impl(generics: &TokenStream, target: &TokenStream, name: &str) -> TokenStream {
    let id = Literal::u64_unsuffixed(type_id(name));
    quote!(impl #generics __rt::Input<#id> for #target {})
}

/// Each of `steps` is a field's name, and an order of `__a` and `__b`.
pub(crate) fn compare_impl<'i>(
    generics: &TokenStream,
    target: &TokenStream,
    steps: impl Iterator<Item = (&'i proc_macro2::Ident, TokenStream)>,
) -> TokenStream {
    let steps = steps.map(|(ident, order)| {
        quote! {
            let (__a, __b) = (&self.#ident, &__other.#ident);
            let __order = #order;
            if __order.is_ne() { return __order; }
        }
    });
    compare_with(generics, target, &quote!(#(#steps)* __rt::Ordering::Equal))
}

fn compare_with(generics: &TokenStream, target: &TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        impl #generics __rt::Compare for #target {
            #[inline]
            fn compare(&self, __other: &Self, __walk: __rt::Walk<'_>) -> __rt::Ordering { #body }
        }
    }
}

/// All that is checked on one field, in order. Each step reads `__value`.
pub(crate) struct FieldCheck<'a> {
    pub entity: &'a Entity,
    pub steps: Vec<TokenStream>,
}

impl FieldCheck<'_> {
    /// The call of a rule written in Rust. A wrong signature is then an error at the option.
    pub fn custom(function: &syn::Path, value: &TokenStream) -> TokenStream {
        quote_spanned!(Span::call_site().located_at(function.span())=> __report.merge(#function(#value)))
    }

    /// A `Flow` for the field's value at `value`. `None` if there is nothing to check.
    pub fn at(&self, value: &TokenStream) -> Option<TokenStream> {
        let (name, (last, earlier)) = (&self.entity.name, self.steps.split_last()?);
        let check = quote!(__report.field(#name, #value, |__report, __value| { #(#earlier?;)* #last }));
        Some(if self.entity.secret { quote!(__report.secret(|__report| #check)) } else { check })
    }

    /// The body of `check` for an object with these checks.
    pub fn object(checks: &[TokenStream]) -> Option<TokenStream> {
        let (last, earlier) = checks.split_last()?;
        Some(quote!(__report.nested(|__report| { #(#earlier?;)* #last })))
    }
}

/// Which checks of a generated type to run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Selection {
    All,
    /// The guard checks the schema's rules itself.
    CustomOnly,
}

impl Emitter<'_> {
    fn field_check<'f>(&self, field: &Field<'f>, selection: Selection) -> FieldCheck<'f> {
        let mut steps = Vec::new();
        if selection == Selection::All {
            steps.extend(match field.holder {
                Holder::Maybe if field.refuses_null => {
                    Some(quote!(__report.not_null((&__rt::Probe(__value)).presence())))
                }
                Holder::NullableDefaulted if field.refuses_null => {
                    Some(quote!(__report.not_null(if __value.is_some() {
                        __rt::Presence::Value
                    } else {
                        __rt::Presence::Null
                    })))
                }
                _ => None,
            });
            steps.extend(self.checks.value(field.entity, 0));
        }
        steps
            .extend(field.name.customs.iter().map(|function| FieldCheck::custom(function, &quote!(__value))));
        FieldCheck { entity: field.entity, steps }
    }

    /// The checks of a record, which is at `this`.
    pub(super) fn record_checks(
        &self,
        item: &Item<'_>,
        this: &TokenStream,
        selection: Selection,
    ) -> Vec<TokenStream> {
        let ident = &item.name.ident;
        let checks = item.fields().iter().filter_map(|field| {
            let (name, check) = (&field.name.ident, self.field_check(field, selection));
            if item.is_enum() {
                check.at(&quote!(__value)).map(|check| quote!(#ident::#name(__value) => #check,))
            } else {
                check.at(&quote!(&#this.#name))
            }
        });
        let mut checks: Vec<TokenStream> = checks.collect();
        if item.is_enum() && !checks.is_empty() {
            let arms = quote!(match #this { #(#checks)* _ => __rt::Ok(()) });
            // A `?` cannot follow a `match` that starts a statement.
            checks = vec![if item.name.customs.is_empty() { arms } else { quote!((#arms)) }];
        }
        checks.extend(item.name.customs.iter().map(|function| FieldCheck::custom(function, this)));
        checks
    }

    fn record_validation(&self, item: &Item<'_>, compare: Option<&TokenStream>) -> TokenStream {
        let (none, ident) = (quote!(), &item.name.ident);
        let validate = validate_impl(
            &none,
            &quote!(#ident),
            FieldCheck::object(&self.record_checks(item, &quote!(self), Selection::All)),
        );
        let input =
            matches!(item.origin, Origin::Type(_)).then(|| input_impl(&none, &quote!(#ident), &item.key));
        quote!(#validate #input #compare)
    }

    pub(super) fn struct_validation(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let steps = record.fields.iter().map(|field| (&field.name.ident, self.checks.order(field.entity, 0)));
        let ident = &item.name.ident;
        self.record_validation(
            item,
            record.is_compared.then(|| compare_impl(&quote!(), &quote!(#ident), steps)).as_ref(),
        )
    }

    pub(super) fn one_of_validation(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let compare = record.is_compared.then(|| {
            let variants: Vec<_> = record.fields.iter().map(|field| &field.name.ident).collect();
            let (ident, ranks) = (&item.name.ident, 0..variants.len());
            let orders = record.fields.iter().map(|field| self.checks.order(field.entity, 0));
            let body = quote! {
                let __rank = |__value: &Self| match __value { #(Self::#variants(_) => #ranks,)* };
                match (self, __other) {
                    #((Self::#variants(__a), Self::#variants(__b)) => #orders,)*
                    _ => ::core::cmp::Ord::cmp(&__rank(self), &__rank(__other)),
                }
            };
            compare_with(&quote!(), &quote!(#ident), &body)
        });
        self.record_validation(item, compare.as_ref())
    }
}
