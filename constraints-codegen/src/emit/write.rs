//! What the runtime is given to write an input.

use constraints_runtime::__private::sibling::MAX_FIELDS;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::checks::Value;
use crate::model::{Field, Item, Storage};

/// `entries` as one tuple, which holds others if they are too many.
fn tuple(entries: &[TokenStream]) -> TokenStream {
    match entries {
        [only] => quote!((#only,)),
        _ if entries.len() <= MAX_FIELDS => quote!((#(#entries),*)),
        _ => tuple(&entries.chunks(MAX_FIELDS).map(tuple).collect::<Vec<_>>()),
    }
}

impl Emitter<'_> {
    /// The last argument of the runtime's `input!`.
    pub(super) fn write(&self, item: &Item<'_>) -> TokenStream {
        if !item.is_enum() {
            let entries = item.fields().iter().map(|field| {
                let name = &field.name.ident;
                self.entry(field, &Value::Place(quote!(self.#name)))
            });
            let entries = tuple(&entries.collect::<Vec<_>>());
            return quote!(|self| #entries);
        }
        let (input, given) = (&item.key, &self.checks.scope.locals.given);
        let arms = item.fields().iter().map(|field| {
            let (variant, name) = (&field.name.ident, &field.entity.name);
            let entry = self.entry(field, &Value::Reference(quote!(#given)));
            quote!(Self::#variant(#given) => _rt::write_named(serializer, #input, &[#name], (#entry,)),)
        });
        quote!(|self, serializer| match self { #(#arms)* })
    }

    /// A reference to the field, with its codec unless its type says that.
    fn entry(&self, field: &Field<'_>, value: &Value) -> TokenStream {
        let is_plain = match field.storage {
            Storage::Required | Storage::Defaulted => true,
            Storage::Maybe => field.reads_null(),
            Storage::Optional | Storage::NullableDefaulted => false,
        };
        if is_plain && self.is_native(field) {
            return value.reference();
        }
        let (codec, opened) = (self.codec(field), field.wrapper().opened(value));
        self.at_mapping(field, quote!(_rt::with::<#codec, _>(#opened)))
    }
}
