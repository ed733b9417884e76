//! The `Object` impl, over which the runtime reads and writes.

use constraints_runtime::__private::v2::Test;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::checks::Value;
use super::literals::count;
use crate::model::{Field, Holder, Item, Origin, Record};

/// The longest tuple that the runtime reads into.
const MAX_TUPLE: usize = 12;

/// What differs between a struct and a `@oneOf` enum.
struct Parts {
    slots: TokenStream,
    finish: TokenStream,
    write: TokenStream,
}

impl Field<'_> {
    /// The `Maybe` that this field is read into, where `owner` holds the slots.
    fn slot(&self, owner: &TokenStream, index: usize) -> TokenStream {
        let index = count(index);
        if self.reads_null() { quote!(#owner.#index) } else { quote!(#owner.#index.value) }
    }
}

impl Emitter<'_> {
    /// The constants that have a default in the trait, where they differ from it.
    fn constants(&self, item: &Item<'_>) -> TokenStream {
        let fields = || item.fields().iter().map(|field| field.entity).enumerate();
        let mut code = TokenStream::new();
        code.extend(matches!(item.origin, Origin::Output(_)).then(|| {
            quote!(
                const KEYS: _rt::Keys = _rt::Keys::Any;
            )
        }));
        let secrets = fields().filter(|(_, entity)| entity.secret).map(|(position, _)| count(position));
        code.extend(item.has_secret().then(|| quote!(const SECRETS: &'static [usize] = &[#(#secrets),*];)));
        let mut limits = Vec::new();
        for (position, entity) in fields() {
            for (level, ids) in entity.rules.lists.iter().enumerate() {
                for &id in
                    ids.iter().filter(|&&id| matches!(self.model.checked.rules[id].test, Test::MaxItems(_)))
                {
                    let (position, level, rule) =
                        (count(position), count(level), self.checks.tables.rule(id));
                    limits.push(quote!(_rt::ListLimit::new(#position, #level, #rule)));
                }
            }
        }
        code.extend(
            (!limits.is_empty()).then(|| quote!(const LIMITS: &'static [_rt::ListLimit] = &[#(#limits),*];)),
        );
        code
    }

    fn object_impl(&self, item: &Item<'_>, Parts { slots, finish, write }: Parts) -> TokenStream {
        let (ident, name, names) =
            (&item.name.ident, &item.key, item.fields().iter().map(|field| &field.entity.name));
        let (constants, writer) = (self.constants(item), &self.checks.scope.locals.writer);
        // An enum may have a variant `Slots`.
        let own = if item.is_enum() { slots.clone() } else { quote!(Self::Slots) };
        quote! {
            impl _rt::Object for #ident {
                const NAME: &'static str = #name;
                const FIELDS: &'static [&'static str] = &[#(#names),*];
                #constants
                type Slots = #slots;

                #[inline]
                fn finish(slots: #own) -> _rt::Result<Self, _rt::Incomplete> { #finish }

                fn write<#writer: _rt::WriteField>(&self, writer: &mut #writer) { #write }
            }
        }
    }

    /// A struct of slots and its name, for an input that no tuple can serve. `read` has an expression for each field.
    fn named_slots(
        &self,
        item: &Item<'_>,
        types: &[TokenStream],
        read: &[TokenStream],
    ) -> (TokenStream, Ident) {
        let name = self.checks.scope.global(format!("{}Slots", item.name.preferred));
        let (reader, positions) = (&self.checks.scope.locals.reader, (0..read.len()).map(count));
        let definition = quote! {
            #[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
            #[derive(_rt::Default)]
            pub struct #name(#(#types),*);

            impl _rt::Slots for #name {
                #[inline]
                fn read<#reader: _rt::ReadField>(&mut self, field: usize, reader: #reader) -> #reader::Outcome {
                    match field {
                        #(#positions => #read,)*
                        _ => reader.skip(),
                    }
                }
            }
        };
        (definition, name)
    }

    /// A type of ours knows its codec. A `Box`, or one from `types(…)`, does not.
    fn named_codec_of(&self, field: &Field<'_>) -> Option<TokenStream> {
        (field.is_boxed || self.mapped(field.entity.ty.named).is_some()).then(|| self.codec(field))
    }

    fn write_field(&self, field: &Field<'_>, value: &Value) -> TokenStream {
        let (name, reference) = (&field.entity.name, value.reference());
        match (self.named_codec_of(field), field.holder) {
            (None, Holder::Required | Holder::Defaulted) => quote!(writer.value(#name, #reference)),
            (None, Holder::Maybe) if field.reads_null() => quote!(writer.nullable(#name, #reference)),
            _ => {
                let (codec, opened) = (self.codec(field), field.wrapper().opened(value));
                quote!(writer.with::<#codec, _>(#name, #opened))
            }
        }
    }

    fn read_field(&self, field: &Field<'_>, index: usize) -> TokenStream {
        if let Some(codec) = self.named_codec_of(field) {
            let slot = field.slot(&quote!(self), index);
            quote!(reader.with::<#codec, _>(&mut #slot))
        } else {
            let index = count(index);
            quote!(reader.slot(&mut self.#index))
        }
    }

    pub(super) fn struct_coercion(
        &self,
        position: usize,
        item: &Item<'_>,
        record: &Record<'_>,
    ) -> TokenStream {
        let (mut types, mut finish, mut write) = (Vec::new(), Vec::new(), Vec::new());
        let owner = quote!(slots);
        for (index, field) in record.fields.iter().enumerate() {
            let (ident, name) = (&field.name.ident, &field.entity.name);
            let (slot, ty) = (field.slot(&owner, index), self.value_type(field));
            types.push(if field.reads_null() { quote!(_rt::Maybe<#ty>) } else { quote!(_rt::NonNull<#ty>) });
            let value = match field.holder {
                Holder::Required => quote!(_rt::required!(#slot, #name)),
                Holder::Defaulted => self.or_default(&quote!(#slot.into_option()), position, index),
                Holder::NullableDefaulted => {
                    self.or_default(&quote!(#slot.into_double_option()), position, index)
                }
                Holder::Maybe => slot,
                Holder::Optional => quote!(#slot.into_option()),
            };
            finish.push(quote!(#ident: #value,));
            write.push(self.write_field(field, &Value::Place(quote!(self.#ident))));
        }
        let (finish, write) = (quote!(_rt::Ok(Self { #(#finish)* })), quote!(#(#write;)*));
        if types.len() <= MAX_TUPLE && record.fields.iter().all(|field| self.named_codec_of(field).is_none())
        {
            return self.object_impl(item, Parts { slots: quote!((#(#types,)*)), finish, write });
        }
        let read: Vec<_> =
            record.fields.iter().enumerate().map(|(index, field)| self.read_field(field, index)).collect();
        let (definition, slots) = self.named_slots(item, &types, &read);
        let object = self.object_impl(item, Parts { slots: quote!(#slots), finish, write });
        quote!(#definition #object)
    }

    pub(super) fn one_of_coercion(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let (ident, given) = (&item.name.ident, &self.checks.scope.locals.given);
        let (mut read, mut write) = (Vec::new(), Vec::new());
        for field in &record.fields {
            let (variant, written) =
                (&field.name.ident, self.write_field(field, &Value::Reference(quote!(#given))));
            read.push(if let Some(codec) = self.named_codec_of(field) {
                quote!(reader.variant_with::<#codec, _, _>(&mut self.0, #ident::#variant))
            } else {
                quote!(reader.variant(&mut self.0, #ident::#variant))
            });
            write.push(quote!(Self::#variant(#given) => #written,));
        }
        let (definition, slots) = self.named_slots(item, &[quote!(_rt::Maybe<#ident>)], &read);
        let (finish, write) =
            (quote!(slots.0.ok_or(_rt::Incomplete::NoField)), quote!(match self { #(#write)* }));
        let object = self.object_impl(item, Parts { slots: quote!(#slots), finish, write });
        quote!(#definition #object)
    }
}
