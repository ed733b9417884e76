//! The Rust type of a field, and the codec that coerces into it.

use constraints_schema::{Kind, ScalarKind, TypeId};
use constraints_syntax::ast::Wrapping;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Emitter;
use crate::check::Mapping;
use crate::model::{Field, Holder};

pub(super) fn scalar_codec(kind: &ScalarKind) -> TokenStream {
    let codec = match kind {
        ScalarKind::Int(_) => quote!(Int),
        ScalarKind::Float => quote!(Float),
        ScalarKind::Number => quote!(Number),
        ScalarKind::String | ScalarKind::Email => quote!(String),
        ScalarKind::Id => quote!(Id),
        ScalarKind::Boolean => quote!(Boolean),
        ScalarKind::Any => quote!(Json),
    };
    quote!(__rt::codec::#codec)
}

impl Emitter<'_> {
    pub(super) fn scalar_type(&self, kind: &ScalarKind) -> TokenStream {
        let runtime = &self.runtime;
        match kind {
            ScalarKind::Int(_) => quote!(i32),
            ScalarKind::Float => quote!(f64),
            ScalarKind::Boolean => quote!(bool),
            ScalarKind::String => quote!(#runtime::__private::v1::String),
            ScalarKind::Number => quote!(#runtime::Number),
            ScalarKind::Email => quote!(#runtime::EmailAddress),
            ScalarKind::Id => quote!(#runtime::Id),
            ScalarKind::Any => quote!(#runtime::Json),
        }
    }

    /// The objects in an output's list are held as JSON.
    pub(super) fn scalar_kind(&self, id: TypeId) -> &ScalarKind {
        if let Kind::Scalar(kind, _) = &self.model.schema()[id].kind { kind } else { &ScalarKind::Any }
    }

    pub(super) fn named_type(&self, id: TypeId) -> TokenStream {
        match (self.model.options.mapped(&self.model.schema()[id].name), self.model.item(id)) {
            (Some(ty), _) => ty.to_token_stream(),
            (None, Some((_, item))) => item.name.ident.to_token_stream(),
            (None, None) => self.scalar_type(self.scalar_kind(id)),
        }
    }

    /// Whether `types(…)` gives `id` a type that is read by its own `Deserialize`.
    pub(super) fn is_foreign(&self, id: TypeId) -> bool {
        is_foreign(self.model, id)
    }

    pub(super) fn named_codec(&self, id: TypeId) -> TokenStream {
        match (self.scalar_kind(id), self.model.item(id)) {
            (ScalarKind::Id, _) if self.is_foreign(id) => quote!(__rt::codec::OwnId),
            (_, Some(_)) if self.model.schema()[id].input().is_some() => quote!(__rt::codec::Object),
            (kind, None) if !self.is_foreign(id) => scalar_codec(kind),
            _ => quote!(__rt::codec::Own),
        }
    }

    /// The type of a value that is present and not null.
    pub(super) fn value_type(&self, field: &Field<'_>) -> TokenStream {
        fn listed(wrapping: Wrapping, named: TokenStream, runtime: &TokenStream) -> TokenStream {
            let Some(item) = wrapping.item() else { return named };
            let inner = listed(item, named, runtime);
            let inner = if item.is_non_null() { inner } else { quote!(::core::option::Option<#inner>) };
            quote!(#runtime::__private::v1::Vec<#inner>)
        }
        let (ty, runtime) = (field.entity.ty, &self.runtime);
        let value = listed(ty.wrapping, self.named_type(ty.named), runtime);
        if field.is_boxed { quote!(#runtime::__private::v1::Box<#value>) } else { value }
    }

    pub(super) fn field_type(&self, field: &Field<'_>) -> TokenStream {
        let (value, runtime) = (self.value_type(field), &self.runtime);
        match field.holder {
            Holder::Required | Holder::Defaulted => value,
            Holder::NullableDefaulted | Holder::Optional => quote!(::core::option::Option<#value>),
            Holder::Maybe => quote!(#runtime::Maybe<#value>),
        }
    }

    pub(super) fn codec(&self, field: &Field<'_>) -> TokenStream {
        fn listed(wrapping: Wrapping, named: TokenStream) -> TokenStream {
            let Some(item) = wrapping.item() else { return named };
            let inner = listed(item, named);
            if item.is_non_null() {
                quote!(__rt::codec::List<#inner>)
            } else {
                quote!(__rt::codec::NullableItems<#inner>)
            }
        }
        let ty = field.entity.ty;
        let value = listed(ty.wrapping, self.named_codec(ty.named));
        let value = if field.is_boxed { quote!(__rt::codec::Boxed<#value>) } else { value };
        // `None` cannot remember a null that `validate()` should refuse, so it is refused at once.
        let refuses_null =
            ty.wrapping.is_non_null() || (field.refuses_null && field.holder == Holder::Optional);
        if refuses_null || field.holder == Holder::Required {
            value
        } else {
            quote!(__rt::codec::Nullable<#value>)
        }
    }
}

pub(super) fn is_foreign(model: &crate::model::Model<'_>, id: TypeId) -> bool {
    let ty = &model.schema()[id];
    model.options.mapped(&ty.name).is_some_and(|mapped| {
        !matches!((Mapping::of(mapped), &ty.kind), (Mapping::Integer(_), Kind::Scalar(ScalarKind::Int(_), _)))
    })
}
