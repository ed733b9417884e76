//! The `Object` impl, over which the runtime reads and writes.

use constraints_runtime::__private::v2::Test;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::checks::Value;
use super::literals::count;
use crate::model::{Field, Holder, Item, Origin, Record};

/// The longest tuple that has `Default`.
const MAX_TUPLE: usize = 12;

/// What differs between a struct and a `@oneOf` enum.
struct Parts {
    slots: TokenStream,
    /// An expression for each field.
    read: Vec<TokenStream>,
    finish: TokenStream,
    write: TokenStream,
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

    fn object_impl(&self, item: &Item<'_>, Parts { slots, read, finish, write }: Parts) -> TokenStream {
        let (ident, name, names) =
            (&item.name.ident, &item.key, item.fields().iter().map(|field| &field.entity.name));
        let (constants, positions) = (self.constants(item), (0..read.len()).map(count));
        let (reader, writer) = (&self.checks.scope.locals.reader, &self.checks.scope.locals.writer);
        // An enum may have a variant `Slots`.
        let own = if item.is_enum() { slots.clone() } else { quote!(Self::Slots) };
        quote! {
            impl _rt::Object for #ident {
                const NAME: &'static str = #name;
                const FIELDS: &'static [&'static str] = &[#(#names),*];
                #constants
                type Slots = #slots;

                #[inline]
                fn read<#reader: _rt::ReadField>(slots: &mut #own, field: usize, reader: #reader) -> #reader::Outcome {
                    match field {
                        #(#positions => #read,)*
                        _ => reader.skip(),
                    }
                }

                #[inline]
                fn finish(slots: #own) -> _rt::Result<Self, _rt::Incomplete> { #finish }

                fn write<#writer: _rt::WriteField>(&self, writer: &mut #writer) { #write }
            }
        }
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

    pub(super) fn struct_coercion(
        &self,
        position: usize,
        item: &Item<'_>,
        record: &Record<'_>,
    ) -> TokenStream {
        let (mut types, mut read, mut finish, mut write) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, field) in record.fields.iter().enumerate() {
            let (ident, name, at, ty) =
                (&field.name.ident, &field.entity.name, count(index), self.value_type(field));
            types.push(quote!(_rt::Maybe<#ty>));
            read.push(match self.named_codec_of(field) {
                Some(codec) => quote!(reader.with::<#codec, _>(&mut slots.#at)),
                None if field.reads_null() => quote!(reader.nullable(&mut slots.#at)),
                None => quote!(reader.value(&mut slots.#at)),
            });
            let value = match field.holder {
                Holder::Required => quote!(_rt::required!(slots.#at, #name)),
                Holder::Defaulted => self.or_default(&quote!(slots.#at.into_option()), position, index),
                Holder::NullableDefaulted => {
                    self.or_default(&quote!(slots.#at.into_double_option()), position, index)
                }
                Holder::Maybe => quote!(slots.#at),
                Holder::Optional => quote!(slots.#at.into_option()),
            };
            finish.push(quote!(#ident: #value,));
            write.push(self.write_field(field, &Value::Place(quote!(self.#ident))));
        }
        // An associated type cannot name a type of the user's that is less public than it is.
        let has_mapped = record.fields.iter().any(|field| self.mapped(field.entity.ty.named).is_some());
        let is_named = has_mapped || types.len() > MAX_TUPLE;
        let named = is_named.then(|| self.checks.scope.global(format!("{}Slots", item.name.preferred)));
        let slots = named.as_ref().map_or_else(|| quote!((#(#types,)*)), |named| quote!(#named));
        let definition = named.map(|named| {
            quote! {
                #[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
                #[derive(_rt::Default)]
                pub struct #named(#(#types),*);
            }
        });
        let parts =
            Parts { slots, read, finish: quote!(_rt::Ok(Self { #(#finish)* })), write: quote!(#(#write;)*) };
        let object = self.object_impl(item, parts);
        quote!(#definition #object)
    }

    pub(super) fn one_of_coercion(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let (mut read, mut write, given) = (Vec::new(), Vec::new(), &self.checks.scope.locals.given);
        for field in &record.fields {
            let (variant, written) =
                (&field.name.ident, self.write_field(field, &Value::Reference(quote!(#given))));
            read.push(if let Some(codec) = self.named_codec_of(field) {
                quote!(reader.variant_with::<#codec, _, _>(slots, Self::#variant))
            } else {
                quote!(reader.variant(slots, Self::#variant))
            });
            write.push(quote!(Self::#variant(#given) => #written,));
        }
        let (slots, finish) = (quote!(_rt::Maybe<Self>), quote!(slots.ok_or(_rt::Incomplete::NoField)));
        self.object_impl(item, Parts { slots, read, finish, write: quote!(match self { #(#write)* }) })
    }
}
