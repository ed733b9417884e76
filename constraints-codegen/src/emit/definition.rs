//! The `struct` and `enum` items that users see.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

use super::{Emitter, docs, markdown, rust_type};
use crate::model::{Field, Item, Name, Shape};

/// Where the lints that any generated type may draw are allowed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Allow {
    OnEachType,
    /// For a module with nothing of the user's in it, which gets [`Self::on_module`]. A derive copies
    /// a type's attributes to its impl, and rustc is slow to read them.
    OnModule,
}

impl Allow {
    pub fn on_module(self) -> Option<TokenStream> {
        let common = common_lints();
        (self == Self::OnModule).then(|| quote!(#![allow(#common, rustdoc::all)]))
    }
}

fn common_lints() -> TokenStream {
    quote!(dead_code, unreachable_pub, unused_qualifications, clippy::all, clippy::nursery, clippy::pedantic)
}

/// The attributes of a type, a field or a variant.
struct Attributes<'a> {
    docs: Vec<String>,
    deprecation: Option<&'a String>,
    /// What `attrs(…)` gives.
    given: &'a [TokenStream],
}

/// Each stream that is put into another is a call into rustc, so these are appended as tokens.
impl ToTokens for Attributes<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut append = |inside| {
            tokens.append(Punct::new('#', Spacing::Alone));
            tokens.append(Group::new(Delimiter::Bracket, inside));
        };
        for line in &self.docs {
            let line = if line.is_empty() { String::new() } else { format!(" {line}") };
            append(quote!(doc = #line));
        }
        if let Some(reason) = self.deprecation {
            let note = markdown::without_link_definitions(reason);
            append(quote!(deprecated(note = #note)));
            // rustdoc looks for links in a note, and rustc would show any escapes.
            if note.contains('[') {
                append(quote!(allow(rustdoc::broken_intra_doc_links)));
            }
        }
        tokens.append_all(self.given);
    }
}

impl Emitter<'_> {
    pub(super) fn definition(&self, item: &Item<'_>) -> TokenStream {
        let (mut attributes, mut names) = (Vec::new(), Vec::new());
        for Field { entity, name, .. } in item.fields() {
            let (docs, deprecation) = (self.field_docs(entity), entity.deprecation.as_ref());
            attributes.push(Attributes { docs, deprecation, given: &name.attributes });
            names.push(&name.ident);
        }
        let (keyword, body) = match &item.shape {
            Shape::Struct(record) => {
                let types = record.fields.iter().map(|field| self.field_type(field));
                (quote!(struct), quote!({ #(#attributes pub #names: #types,)* }))
            }
            Shape::OneOf(record) => {
                let types = record.fields.iter().map(|field| self.value_type(field));
                (quote!(enum), quote!({ #(#attributes #names(#types),)* }))
            }
            Shape::Enum(values) => {
                for (value, name) in values {
                    let docs = docs::described(value.description.as_deref(), || format!("`{}`", value.name));
                    let deprecation = value.deprecation.as_ref();
                    attributes.push(Attributes { docs, deprecation, given: &name.attributes });
                    names.push(&name.ident);
                }
                (quote!(enum), quote!({ #(#attributes #names,)* }))
            }
            Shape::Scalar(kind, _) => {
                let inner = rust_type::scalar(kind);
                (quote!(struct), quote!((pub #inner);))
            }
        };
        let docs = Attributes { docs: self.item_docs(item), deprecation: None, given: &[] };
        let (ident, lints, derives, given) =
            (&item.name.ident, self.lints(item), derives(item), &item.name.attributes);
        quote!(#docs #lints #derives #(#given)* pub #keyword #ident #body)
    }

    /// Allows the lints that the type may draw. Its names and its shape are not the user's to change.
    fn lints(&self, item: &Item<'_>) -> Option<TokenStream> {
        let values = if let Shape::Enum(values) = &item.shape { &values[..] } else { &[] };
        let fields = || item.fields().iter();
        let members = fields().map(|field| &field.name).chain(values.iter().map(|(_, name)| name));
        let is_odd = |name: &Name, is_type: bool| {
            name.renamed.is_some() || name.ident.to_string().contains(if is_type { "_" } else { "__" })
        };
        let descriptions = fields()
            .map(|field| &field.entity.description)
            .chain(values.iter().map(|(value, _)| &value.description));
        let deprecations = fields()
            .map(|field| &field.entity.deprecation)
            .chain(values.iter().map(|(value, _)| &value.deprecation));
        let has_mapped = fields().any(|field| self.mapped(field.entity.ty.named).is_some());
        let has_options = !self.model.options.attrs.is_empty();
        let is_described = item.description.is_some() || descriptions.flatten().next().is_some();
        let mut lints = Vec::new();
        lints.extend((self.allow == Allow::OnEachType).then(common_lints));
        if has_mapped || has_options || deprecations.flatten().next().is_some() {
            lints.push(quote!(deprecated));
        }
        if is_odd(&item.name, true) || members.into_iter().any(|name| is_odd(name, item.is_enum())) {
            lints.push(quote!(nonstandard_style));
        }
        lints.extend(has_mapped.then(|| quote!(private_interfaces)));
        lints.extend((self.allow == Allow::OnEachType && is_described).then(|| quote!(rustdoc::all)));
        (!lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]))
    }
}

/// An enum's `Clone`, `Copy`, `Eq` and `Hash` come from the runtime's `enumeration!`.
fn derives(item: &Item<'_>) -> TokenStream {
    let added = item.added_derives();
    match item.shape {
        Shape::Enum(_) => quote!(#[derive(_rt::Debug, _rt::PartialEq #(, #added)*)]),
        _ if item.has_secret() => quote!(#[derive(_rt::Clone, _rt::PartialEq #(, #added)*)]),
        _ => quote!(#[derive(_rt::Debug, _rt::Clone, _rt::PartialEq #(, #added)*)]),
    }
}

pub(super) fn secretive_debug(item: &Item<'_>) -> Option<TokenStream> {
    item.has_secret().then(|| {
        let ident = &item.name.ident;
        let label = |ident: &proc_macro2::Ident| syn::ext::IdentExt::unraw(ident).to_string();
        let shown = |field: &Field<'_>, value| {
            if field.entity.secret { quote!(&::core::format_args!("[hidden]")) } else { value }
        };
        let parts = item.fields().iter().map(|field| {
            let (name, label) = (&field.name.ident, label(&field.name.ident));
            if item.is_enum() {
                let value = shown(field, quote!(value));
                quote!(Self::#name(value) => f.debug_tuple(#label).field(#value).finish(),)
            } else {
                let value = shown(field, quote!(&self.#name));
                quote!(.field(#label, #value))
            }
        });
        let label = label(ident);
        let body = if item.is_enum() {
            quote!(match self { #(#parts)* })
        } else {
            quote!(f.debug_struct(#label) #(#parts)* .finish())
        };
        quote! {
            impl _rt::fmt::Debug for #ident {
                fn fmt(&self, f: &mut _rt::fmt::Formatter<'_>) -> _rt::fmt::Result { #body }
            }
        }
    })
}
