//! The Rust type of a field, and the codec that coerces into it.

use constraints_check::Mapping;
use constraints_schema::{Kind, Reader, ScalarKind, TypeId};
use constraints_syntax::ast::Wrapping;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Emitter;
use crate::model::{Field, Model, Storage};

pub(super) fn scalar(kind: &ScalarKind) -> TokenStream {
    match kind {
        ScalarKind::Int(_) => quote!(i32),
        ScalarKind::Float => quote!(f64),
        ScalarKind::Boolean => quote!(bool),
        ScalarKind::String => quote!(_rt::String),
        ScalarKind::Number => quote!(_rt::Number),
        ScalarKind::Email => quote!(_rt::EmailAddress),
        ScalarKind::Id => quote!(_rt::Id),
        ScalarKind::Any => quote!(_rt::Json),
    }
}

fn scalar_codec(kind: &ScalarKind) -> TokenStream {
    let codec = match kind {
        ScalarKind::Int(_) => quote!(Int),
        ScalarKind::Float => quote!(Float),
        ScalarKind::Number => quote!(Number),
        ScalarKind::String | ScalarKind::Email => quote!(String),
        ScalarKind::Id => quote!(Id),
        ScalarKind::Boolean => quote!(Boolean),
        ScalarKind::Any => quote!(Json),
    };
    quote!(_rt::codec::#codec)
}

/// Whether `types(…)` gives `id` a type that is read by its own `Deserialize`.
pub(super) fn is_foreign(model: &Model<'_>, id: TypeId) -> bool {
    let ty = &model.schema()[id];
    if matches!(ty.kind, Kind::Scalar(..)) {
        ty.reader != Reader::Coercion
    } else {
        model.options.mapped(&ty.name).is_some()
    }
}

impl Field<'_> {
    /// `None` cannot remember a null that `validate()` should refuse, so it is refused at once.
    pub(super) fn reads_null(&self) -> bool {
        let refuses_at_once = self.refuses_null && self.storage == Storage::Optional;
        !(self.entity.ty.wrapping.is_non_null() || refuses_at_once || self.storage == Storage::Required)
    }
}

impl Emitter<'_> {
    /// The objects in an output's list are held as JSON.
    pub(super) fn scalar_kind(&self, id: TypeId) -> &ScalarKind {
        if let Kind::Scalar(kind, _) = &self.model.schema()[id].kind { kind } else { &ScalarKind::Any }
    }

    pub(super) fn mapped(&self, id: TypeId) -> Option<&syn::Type> {
        self.model.options.mapped(&self.model.schema()[id].name)
    }

    pub(super) fn named_type(&self, id: TypeId) -> TokenStream {
        match (self.aliases.get(&id), self.mapped(id), self.model.item(id)) {
            (Some(alias), ..) => quote!(<#alias as _rt::Alias>::Type),
            (_, Some(ty), _) => ty.to_token_stream(),
            (_, _, Some((_, item))) => item.name.ident.to_token_stream(),
            _ => scalar(self.scalar_kind(id)),
        }
    }

    /// For each mapped type that a generated one would hide: a marker, which leads to what it means
    /// beside the module.
    pub(super) fn alias_definitions(&self) -> TokenStream {
        let mut code = TokenStream::new();
        for id in self.model.schema().type_ids() {
            let Some(alias) = self.aliases.get(&id) else { continue };
            let ty = self.mapped(id);
            code.extend(quote! {
                #[allow(dead_code, nonstandard_style)]
                struct #alias;
                #[allow(unused, clippy::all, clippy::pedantic)]
                const _: () = {
                    use _rt::prelude::*;
                    {
                        use super::*;
                        impl _rt::Alias for #alias { type Type = #ty; }
                    }
                };
            });
        }
        code
    }

    pub(super) fn named_codec(&self, id: TypeId) -> TokenStream {
        let is_foreign = is_foreign(self.model, id);
        let is_upload = self.model.options.has_server()
            && self.mapped(id).map(crate::options::mapping_of) == Some(Mapping::Upload);
        match (self.scalar_kind(id), self.model.item(id)) {
            _ if is_upload => quote!(::constraints_server::__private::v2::Upload<_>),
            (ScalarKind::Id, _) if is_foreign => quote!(_rt::codec::OwnId),
            (_, Some(_)) if self.model.schema()[id].input().is_some() => quote!(_rt::codec::Object),
            (kind, None) if !is_foreign => scalar_codec(kind),
            _ => quote!(_rt::codec::Own),
        }
    }

    /// The type of a value that is present and not null.
    pub(super) fn value_type(&self, field: &Field<'_>) -> TokenStream {
        fn listed(wrapping: Wrapping, named: TokenStream) -> TokenStream {
            let Some(item) = wrapping.item() else { return named };
            let inner = listed(item, named);
            if item.is_non_null() {
                quote!(_rt::Vec<#inner>)
            } else {
                quote!(_rt::Vec<::core::option::Option<#inner>>)
            }
        }
        let value = listed(field.entity.ty.wrapping, self.named_type(field.entity.ty.named));
        if field.is_boxed { quote!(_rt::Box<#value>) } else { value }
    }

    /// Other crates' derives know an `Option` by its spelling.
    pub(super) fn field_type(&self, field: &Field<'_>) -> TokenStream {
        let value = self.value_type(field);
        match field.storage {
            Storage::Required | Storage::Defaulted => value,
            Storage::NullableDefaulted | Storage::Optional => quote!(::core::option::Option<#value>),
            Storage::Maybe => quote!(_rt::Maybe<#value>),
        }
    }

    /// A type of ours knows its codec. A `Box`, or one from `types(…)`, does not.
    pub(super) fn is_native(&self, field: &Field<'_>) -> bool {
        !field.is_boxed && self.mapped(field.entity.ty.named).is_none()
    }

    pub(super) fn codec(&self, field: &Field<'_>) -> TokenStream {
        fn listed(wrapping: Wrapping, named: TokenStream) -> TokenStream {
            let Some(item) = wrapping.item() else { return named };
            let inner = listed(item, named);
            if item.is_non_null() {
                quote!(_rt::codec::List<#inner>)
            } else {
                quote!(_rt::codec::NullableItems<#inner>)
            }
        }
        let value = listed(field.entity.ty.wrapping, self.named_codec(field.entity.ty.named));
        let value = if field.is_boxed { quote!(_rt::codec::Boxed<#value>) } else { value };
        let codec = if field.reads_null() { quote!(_rt::codec::Nullable<#value>) } else { value };
        self.at_mapping(field, codec)
    }

    /// `code`, placed so that an error about the field's type from `types(…)` points at that type.
    pub(super) fn at_mapping(&self, field: &Field<'_>, code: TokenStream) -> TokenStream {
        let Some(mapped) = self.mapped(field.entity.ty.named) else { return code };
        super::scope::located_at(&code, syn::spanned::Spanned::span(mapped))
    }
}
