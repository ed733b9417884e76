//! The impls of enums and scalars.

use constraints_schema::{EnumValue, ScalarKind};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, rust_type};
use crate::model::{Item, Name};
use crate::options::Impl;

fn from_str(item: &Item<'_>, body: &TokenStream) -> Option<TokenStream> {
    let ident = &item.name.ident;
    item.impls.contains(&Impl::FromStr).then(|| {
        quote! {
            impl _rt::FromStr for #ident {
                type Err = _rt::Violations;

                fn from_str(text: &str) -> _rt::Result<Self, _rt::Violations> { #body }
            }
        }
    })
}

impl Emitter<'_> {
    /// An enum has `Display` without `impls(…)`.
    pub(super) fn enum_impls(&self, item: &Item<'_>, values: &[(&EnumValue, Name)]) -> TokenStream {
        let (ident, name) = (&item.name.ident, &item.key);
        let variants: Vec<_> = values.iter().map(|(_, name)| &name.ident).collect();
        let spellings = values.iter().map(|(value, _)| &value.name);
        let has_each = self.model.options.each_of(name).next().is_some();
        let parsed = quote!(_rt::parse_enum(text, #name, &[#(Self::#variants),*], Self::as_str));
        let from_str = from_str(item, &if has_each { quote!(_rt::validated(#parsed?)) } else { parsed });
        let checked = has_each.then(|| quote!(checked));
        quote!(_rt::enumeration!(#checked #ident, #name, #(#variants = #spellings),*); #from_str)
    }

    pub(super) fn scalar_impls(item: &Item<'_>, kind: &ScalarKind) -> TokenStream {
        let (ident, inner) = (&item.name.ident, rust_type::scalar(kind));
        let (shown, parsed) = match kind {
            ScalarKind::Any => (quote!(_rt::display_json), quote!(_rt::From::from(text))),
            ScalarKind::Number => (quote!(_rt::fmt::Display::fmt), quote!(_rt::parse_number(text)?)),
            _ => (quote!(_rt::fmt::Display::fmt), quote!(_rt::From::from(text))),
        };
        let display = item.impls.contains(&Impl::Display).then(|| {
            quote! {
                impl _rt::fmt::Display for #ident {
                    fn fmt(&self, f: &mut _rt::fmt::Formatter<'_>) -> _rt::fmt::Result { #shown(&self.0, f) }
                }
            }
        });
        let from_str = from_str(item, &quote!(_rt::validated(Self(#parsed))));
        quote!(_rt::scalar!(#ident, #inner); #display #from_str)
    }
}
