//! The `struct` and `enum` items that users see.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, docs, lints};
use crate::model::{Field, Holder, Item, Shape};

fn has_secret(item: &Item<'_>) -> bool {
    item.fields().iter().any(|field| field.entity.secret)
}

fn deprecated(reason: Option<&String>) -> Option<TokenStream> {
    reason.map(|reason| quote!(#[deprecated(note = #reason)]))
}

impl Emitter<'_> {
    pub(super) fn definition(&self, item: &Item<'_>) -> TokenStream {
        let ident = &item.name.ident;
        let header = |field: &Field<'_>| {
            let (docs, attributes) = (self.field_docs(field.entity), &field.name.attributes);
            let deprecated = deprecated(field.entity.deprecation.as_ref());
            quote!(#docs #deprecated #attributes)
        };
        let body = match &item.shape {
            Shape::Struct(record) => {
                let fields = record.fields.iter().map(|field| {
                    let (header, name, ty) = (header(field), &field.name.ident, self.field_type(field));
                    quote!(#header pub #name: #ty,)
                });
                quote!(pub struct #ident { #(#fields)* })
            }
            Shape::OneOf(record) => {
                let variants = record.fields.iter().map(|field| {
                    let (header, name, ty) = (header(field), &field.name.ident, self.value_type(field));
                    quote!(#header #name(#ty),)
                });
                quote!(pub enum #ident { #(#variants)* })
            }
            Shape::Enum(values) => {
                let variants = values.iter().map(|(value, name)| {
                    let docs = docs::attributes(&docs::described(value.description.as_deref(), || {
                        format!("`{}`", value.name)
                    }));
                    let (deprecated, attributes, name) =
                        (deprecated(value.deprecation.as_ref()), &name.attributes, &name.ident);
                    quote!(#docs #deprecated #attributes #name,)
                });
                quote!(pub enum #ident { #(#variants)* })
            }
            Shape::Scalar(kind, _) => {
                let inner = self.scalar_type(kind);
                quote!(pub struct #ident(pub #inner);)
            }
        };
        let (docs, lints, derives, attributes) =
            (self.item_docs(item), lints(), derives(item), &item.name.attributes);
        quote!(#docs #lints #[derive(#(#derives),*)] #attributes #body)
    }
}

fn derives(item: &Item<'_>) -> Vec<TokenStream> {
    let mut derives = vec![quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq)];
    let mut implemented = vec!["Clone", "PartialEq", "Debug", "Serialize", "Deserialize", "Validate"];
    derives.extend((!has_secret(item)).then(|| quote!(::core::fmt::Debug)));
    match &item.shape {
        Shape::Enum(_) => {
            derives.extend([
                quote!(::core::marker::Copy),
                quote!(::core::cmp::Eq),
                quote!(::core::hash::Hash),
            ]);
            implemented.extend(["Copy", "Eq", "Hash"]);
        }
        Shape::Struct(record) if record.fields.iter().all(|field| field.holder != Holder::Required) => {
            implemented.push("Default");
        }
        _ => {}
    }
    // Asking for a trait that is already there is no error, so that one list can serve every type.
    let mut seen: Vec<&proc_macro2::Ident> = Vec::new();
    for (path, last) in item.derives.iter().filter_map(|path| Some((path, &path.segments.last()?.ident))) {
        if !implemented.iter().any(|name| last == name) && !seen.contains(&last) {
            derives.push(quote!(#path));
            seen.push(last);
        }
    }
    derives
}

pub(super) fn secretive_debug(item: &Item<'_>) -> Option<TokenStream> {
    has_secret(item).then(|| {
        let ident = &item.name.ident;
        let label = |ident: &proc_macro2::Ident| syn::ext::IdentExt::unraw(ident).to_string();
        let shown = |field: &Field<'_>, value| {
            if field.entity.secret { quote!(&::core::format_args!("[hidden]")) } else { value }
        };
        let parts = item.fields().iter().map(|field| {
            let (name, label) = (&field.name.ident, label(&field.name.ident));
            if item.is_enum() {
                let value = shown(field, quote!(__value));
                quote!(Self::#name(__value) => __formatter.debug_tuple(#label).field(#value).finish(),)
            } else {
                let value = shown(field, quote!(&self.#name));
                quote!(.field(#label, #value))
            }
        });
        let label = label(ident);
        let body = if item.is_enum() {
            quote!(match self { #(#parts)* })
        } else {
            quote!(__formatter.debug_struct(#label) #(#parts)* .finish())
        };
        quote! {
            impl __rt::fmt::Debug for #ident {
                fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result { #body }
            }
        }
    })
}
