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
        let entries = item.fields().iter().map(|field| {
            let name = &field.name.ident;
            if item.is_enum() {
                self.variant_entry(field)
            } else {
                self.entry(field, &Value::Place(quote!(self.#name)))
            }
        });
        let entries = tuple(&entries.collect::<Vec<_>>());
        quote!(|self| #entries)
    }

    /// A `@oneOf` input is written as a struct whose other fields are absent.
    fn variant_entry(&self, field: &Field<'_>) -> TokenStream {
        let (variant, given, codec) = (&field.name.ident, &self.checks.scope.locals.given, self.codec(field));
        let value = quote!(if let Self::#variant(#given) = self { _rt::Value(#given) } else { _rt::Absent });
        self.at_mapping(field, quote!(_rt::with::<#codec, _>(#value)))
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
