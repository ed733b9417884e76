//! Defaults as expressions, and the constructors that use them.

use std::collections::HashMap;

use constraints_schema::{ScalarKind, TypeId, TypeRef, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::literals::{float, number};
use super::rust_type::is_foreign;
use super::{Emitter, Scope};
use crate::model::names::snake_case;
use crate::model::{Field, Item, Model, Record, Shape, Storage};

fn is_filled(field: &Field<'_>) -> bool {
    matches!(field.storage, Storage::Defaulted | Storage::NullableDefaulted)
}

/// The function that makes each default.
pub(super) struct Functions {
    /// By the positions of the item and of the field.
    names: HashMap<(usize, usize), Ident>,
    /// Whether some default is a value of a type from `types(…)`, which may refuse it. All then return a `Result`.
    are_fallible: bool,
}

impl Functions {
    pub fn of(model: &Model<'_>, scope: &Scope) -> Self {
        // A parameter of `new` would hide a function of its name.
        for field in
            model.items.iter().flat_map(Item::fields).filter(|field| field.storage == Storage::Required)
        {
            scope.reserve(field.name.ident.to_string());
        }
        let mut names = HashMap::new();
        for (position, item) in model.items.iter().enumerate() {
            for (index, field) in item.fields().iter().enumerate().filter(|(_, field)| is_filled(field)) {
                let name = format!("default_{}_{}", snake_case(&item.name.preferred), field.name.preferred);
                names.insert((position, index), scope.global(name));
            }
        }
        Self { names, are_fallible: are_fallible(model) }
    }
}

fn are_fallible(model: &Model<'_>) -> bool {
    fn is_fallible(model: &Model<'_>, value: &Value, id: TypeId) -> bool {
        match (value, model.schema()[id].input()) {
            (Value::Null, _) => false,
            _ if is_foreign(model, id) => true,
            (Value::List(items), Some(_)) => items.iter().any(|item| is_fallible(model, item, id)),
            (Value::Input(_, given), Some(input)) => {
                given.iter().any(|(at, value)| is_fallible(model, value, input.fields[*at].ty.named))
            }
            _ => false,
        }
    }
    let mut filled = model.items.iter().flat_map(Item::fields).filter(|field| is_filled(field));
    filled.any(|field| {
        field
            .entity
            .default
            .as_ref()
            .is_some_and(|default| is_fallible(model, default, field.entity.ty.named))
    })
}

impl Emitter<'_> {
    /// A field that is left out, in a function that returns a `Result` if defaults can fail.
    fn absent(&self, item: usize, position: usize, field: &Field<'_>) -> TokenStream {
        let (name, function) = (&field.name.ident, self.defaults.names.get(&(item, position)));
        match field.storage {
            Storage::Maybe => quote!(#name: _rt::Absent,),
            Storage::Optional => quote!(#name: _rt::None,),
            _ if self.defaults.are_fallible => quote!(#name: #function()?,),
            _ => quote!(#name: #function(),),
        }
    }

    /// Whether reading `field` may fail for a default that its type refuses.
    pub(super) fn default_may_fail(&self, field: &Field<'_>) -> bool {
        self.defaults.are_fallible && is_filled(field)
    }

    /// What is in the `Option` at `given`, or else the field's default.
    pub(super) fn or_default(&self, given: &TokenStream, item: usize, position: usize) -> TokenStream {
        let function = self.defaults.names.get(&(item, position));
        if self.defaults.are_fallible {
            quote!(#given.map_or_else(#function, _rt::Ok)?)
        } else {
            quote!(#given.unwrap_or_else(#function))
        }
    }

    pub(super) fn constructors(&self, position: usize, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let ident = &item.name.ident;
        let (mut parameters, mut values, mut functions) = (Vec::new(), Vec::new(), Vec::new());
        for (index, field) in record.fields.iter().enumerate() {
            let (name, function) = (&field.name.ident, self.defaults.names.get(&(position, index)));
            values.push(match field.storage {
                Storage::Required => {
                    let (parameter, value) = self.parameter(field);
                    parameters.push(parameter);
                    value
                }
                _ if self.default_may_fail(field) => quote!(#name: _rt::expect_default(#function()),),
                _ => self.absent(position, index, field),
            });
            if let Some(default) = field.entity.default.as_ref().filter(|_| is_filled(field)) {
                let (ty, value) = (
                    self.field_type(field),
                    self.held(default, field, &format!("{}.{}", item.key, field.entity.name)),
                );
                functions.push(if self.defaults.are_fallible {
                    quote!(fn #function() -> _rt::Result<#ty, _rt::BadDefault> { _rt::Ok(#value) })
                } else {
                    quote!(fn #function() -> #ty { #value })
                });
            }
        }
        let panics = (self.defaults.are_fallible && !functions.is_empty()).then(|| {
            quote! {
                #[doc = ""]
                #[doc = " # Panics"]
                #[doc = ""]
                #[doc = " If a type from `types(…)` refuses the schema's default for a field."]
            }
        });
        let default = parameters
            .is_empty()
            .then(|| quote!(impl _rt::Default for #ident { fn default() -> Self { Self::new() } }));
        quote! {
            impl #ident {
                #[doc = " A value with the required fields. The others are absent, or have their defaults."]
                #panics
                pub fn new(#(#parameters),*) -> Self { Self { #(#values)* } }
            }
            #default
            #(#functions)*
        }
    }

    /// A parameter of `new`, and the field from it.
    fn parameter(&self, field: &Field<'_>) -> (TokenStream, TokenStream) {
        let (name, ty) = (&field.name.ident, field.entity.ty);
        if field.is_boxed {
            let unboxed = self.named_type(ty.named);
            return (quote!(#name: #unboxed), quote!(#name: _rt::Box::new(#name),));
        }
        let is_scalar = matches!(self.model.schema()[ty.named].kind, constraints_schema::Kind::Scalar(..));
        let is_primitive = matches!(
            self.scalar_kind(ty.named),
            ScalarKind::Int(_) | ScalarKind::Float | ScalarKind::Boolean
        );
        let value_type = self.value_type(field);
        if is_scalar && !is_primitive && ty.wrapping.lists() == 0 && !is_foreign(self.model, ty.named) {
            (quote!(#name: impl _rt::Into<#value_type>), quote!(#name: #name.into(),))
        } else {
            (quote!(#name: #value_type), quote!(#name,))
        }
    }

    /// `value`, as `field` holds it. `label` names the default that it is a part of.
    fn held(&self, value: &Value, field: &Field<'_>, label: &str) -> TokenStream {
        let present = || {
            let inner = self.present(value, field.entity.ty, label);
            if field.is_boxed { quote!(_rt::Box::new(#inner)) } else { inner }
        };
        let (null, wrap) = match field.storage {
            Storage::Required | Storage::Defaulted => return present(),
            Storage::Maybe => (quote!(_rt::Null), quote!(_rt::Value)),
            Storage::NullableDefaulted | Storage::Optional => (quote!(_rt::None), quote!(_rt::Some)),
        };
        if matches!(value, Value::Null) { null } else { call(&wrap, &present()) }
    }

    fn present(&self, value: &Value, ty: TypeRef, label: &str) -> TokenStream {
        if let (Some(wrapping), Value::List(items)) = (ty.wrapping.item(), value) {
            let items = items.iter().map(|item| match item {
                Value::Null => quote!(_rt::None),
                _ if wrapping.is_non_null() => self.present(item, TypeRef { wrapping, ..ty }, label),
                _ => call(&quote!(_rt::Some), &self.present(item, TypeRef { wrapping, ..ty }, label)),
            });
            return quote!(_rt::vec![#(#items),*]);
        }
        if is_foreign(self.model, ty.named) {
            let (codec, json) = (self.named_codec(ty.named), value.to_json(self.model.schema()));
            let what = format!("the default of `{label}`, whose type is from `types(…)`,");
            return quote!(_rt::needs_json!(#what, _rt::decode_default::<#codec, _>(#json, #label)?));
        }
        let Some((position, item)) = self.model.item(ty.named) else {
            return scalar(value, self.scalar_kind(ty.named));
        };
        let ident = &item.name.ident;
        match (&item.shape, value) {
            (Shape::Enum(values), Value::Enum(_, chosen)) => {
                let variant = &values[*chosen].1.ident;
                quote!(#ident::#variant)
            }
            (Shape::OneOf(record), Value::Input(_, given)) => {
                let variants = given.iter().map(|(at, value)| {
                    let (variant, value) =
                        (&record.fields[*at].name.ident, self.held(value, &record.fields[*at], label));
                    quote!(#ident::#variant(#value))
                });
                quote!(#(#variants)*)
            }
            (Shape::Struct(record), Value::Input(_, given)) => {
                let fields = record.fields.iter().enumerate().map(|(at, field)| {
                    let Ok(index) = given.binary_search_by_key(&at, |(at, _)| *at) else {
                        return self.absent(position, at, field);
                    };
                    let (name, value) = (&field.name.ident, self.held(&given[index].1, field, label));
                    quote!(#name: #value,)
                });
                quote!(#ident { #(#fields)* })
            }
            _ => call(&quote!(#ident), &scalar(value, self.scalar_kind(ty.named))),
        }
    }
}

fn call(function: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(#function(#argument))
}

fn scalar(value: &Value, kind: &ScalarKind) -> TokenStream {
    match (kind, value) {
        (ScalarKind::Int(_), Value::Number(integer)) => {
            let integer = Literal::i128_unsuffixed(
                constraints_runtime::__private::sibling::leaf::integer(*integer).unwrap_or_default(),
            );
            quote!(#integer)
        }
        (ScalarKind::Float, Value::Number(value)) => float(value.to_f64()).into_token_stream(),
        (ScalarKind::Number, Value::Number(value)) => number(*value),
        (ScalarKind::Boolean, Value::Boolean(boolean)) => quote!(#boolean),
        (ScalarKind::String | ScalarKind::Email | ScalarKind::Id, Value::String(text)) => {
            quote!(_rt::From::from(#text))
        }
        _ => json(value),
    }
}

pub(super) fn json(value: &Value) -> TokenStream {
    match value {
        Value::Boolean(boolean) => quote!(_rt::Json::Boolean(#boolean)),
        Value::Number(value) => call(&quote!(_rt::Json::Number), &number(*value)),
        Value::String(text) => quote!(_rt::Json::String(_rt::From::from(#text))),
        Value::List(items) => {
            let items = items.iter().map(json);
            quote!(_rt::Json::List(_rt::vec![#(#items),*]))
        }
        Value::Object(entries) => {
            let (keys, values) =
                (entries.iter().map(|(key, _)| key), entries.iter().map(|(_, value)| json(value)));
            quote!(_rt::Json::Object(<_rt::JsonObject as ::core::iter::FromIterator<(&str, _rt::Json)>>::from_iter([#((#keys, #values)),*])))
        }
        _ => quote!(_rt::Json::Null),
    }
}
