//! The `Object` impl, over which the runtime reads an input.

use constraints_runtime::__private::sibling::MAX_FIELDS;
use constraints_runtime::__private::v2::Test;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::literals::{count, hash};
use crate::model::{Field, Fingerprint, Item, Origin, Record, Storage};

/// The constants that name the input and its fields.
fn names(item: &Item<'_>) -> TokenStream {
    let mut names = item.key.clone();
    if item.fields().len() > MAX_FIELDS {
        let fields = item.fields().iter().map(|field| &field.entity.name);
        return quote! {
            const NAMES: &'static str = #names;
            const FIELDS: &'static [&'static str] = &[#(#fields),*];
        };
    }
    for field in item.fields() {
        names.push(' ');
        names.push_str(&field.entity.name);
    }
    quote!(const NAMES: &'static str = #names;)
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
        code.extend(self.model.holds_mapped_input(item).then(|| {
            quote!(
                const HOLDS_MAPPED_INPUT: bool = true;
            )
        }));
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

    fn fingerprint(&self, item: &Item<'_>) -> TokenStream {
        let (Origin::Type(id) | Origin::Output(id)) = item.origin else { return quote!(_rt::NoFingerprint) };
        let Fingerprint { name, rules } = self.model.facts.fingerprint(self.model.schema(), id);
        let (name, rules) = (hash(name), hash(rules));
        quote!(_rt::Fingerprint<#name, #rules>)
    }

    /// `value` makes the input of `fields`, which is of the type `ty`.
    fn object_impl(&self, item: &Item<'_>, ty: &TokenStream, value: &TokenStream) -> TokenStream {
        let (ident, names) = (&item.name.ident, names(item));
        let (constants, fingerprint) = (self.constants(item), self.fingerprint(item));
        // An enum may have a variant `Fields`.
        let parameter = if item.is_enum() { quote!(Self) } else { quote!(Self::Fields) };
        quote! {
            impl _rt::Object for #ident {
                #names
                #constants
                type Fingerprint = #fingerprint;
                type Fields = #ty;

                #[inline]
                fn of(fields: #parameter) -> Self { #value }
            }
        }
    }

    /// The impls of an input that no tuple can serve. `read` has an expression for each field.
    fn own_fields(
        &self,
        item: &Item<'_>,
        slots: &TokenStream,
        read: impl Iterator<Item = TokenStream>,
        finish: &TokenStream,
    ) -> TokenStream {
        let is_required = |field: &Field<'_>| field.storage == Storage::Required && !item.is_enum();
        let required: Vec<_> =
            (0..item.fields().len()).filter(|&at| is_required(&item.fields()[at])).map(count).collect();
        let missing = (!required.is_empty()).then(|| {
            quote! {
                #[inline]
                fn missing(slots: &#slots, mut found: impl ::core::ops::FnMut(usize)) {
                    #(if slots.#required.is_absent() { found(#required); })*
                }
            }
        });
        let (ident, reader, positions) =
            (&item.name.ident, &self.checks.scope.locals.reader, (0..).map(count));
        let object = self.object_impl(item, &quote!(Self), &quote!(fields));
        quote! {
            #object

            impl _rt::Fields for #ident {
                type Slots = #slots;

                #[inline]
                fn read<#reader: _rt::ReadField>(slots: &mut #slots, field: usize, reader: #reader) -> #reader::Outcome {
                    match field {
                        #(#positions => #read,)*
                        _ => reader.skip(),
                    }
                }

                #missing

                #[inline]
                fn finish(slots: #slots, _: &[&'static str]) -> _rt::Result<Self, _rt::Incomplete> { #finish }
            }
        }
    }

    /// The value of the item's field at `index`, from the `Maybe` that it was read into.
    fn filled(&self, item: usize, index: usize, field: &Field<'_>, slot: TokenStream) -> TokenStream {
        let name = &field.entity.name;
        match field.storage {
            Storage::Required => quote!(_rt::required!(#slot, #name)),
            Storage::Defaulted => self.or_default(&quote!(#slot.into_option()), item, index),
            Storage::NullableDefaulted => self.or_default(&quote!(#slot.into_double_option()), item, index),
            Storage::Maybe => slot,
            Storage::Optional => quote!(#slot.into_option()),
        }
    }

    pub(super) fn struct_coercion(
        &self,
        position: usize,
        item: &Item<'_>,
        record: &Record<'_>,
    ) -> TokenStream {
        let is_plain = |field| self.is_native(field) && !self.default_may_fail(field);
        if record.fields.len() <= MAX_FIELDS && record.fields.iter().all(is_plain) {
            self.through_tuple(position, item)
        } else {
            self.through_slots(position, item)
        }
    }

    fn through_tuple(&self, position: usize, item: &Item<'_>) -> TokenStream {
        let (mut types, mut values) = (Vec::new(), Vec::new());
        for (index, field) in item.fields().iter().enumerate() {
            let (at, ty) = (count(index), self.value_type(field));
            let (ty, value) = if field.storage == Storage::Required {
                (ty, quote!(fields.#at))
            } else if field.reads_null() {
                (quote!(_rt::Maybe<#ty>), self.filled(position, index, field, quote!(fields.#at)))
            } else {
                (quote!(_rt::NonNull<#ty>), self.filled(position, index, field, quote!(fields.#at.0)))
            };
            types.push(ty);
            values.push(value);
        }
        let names = item.fields().iter().map(|field| &field.name.ident);
        self.object_impl(item, &quote!((#(#types,)*)), &quote!(Self { #(#names: #values,)* }))
    }

    /// The slots are a struct, since an associated type could not name a private type of `types(…)`.
    fn through_slots(&self, position: usize, item: &Item<'_>) -> TokenStream {
        let slots = self.checks.scope.global(format!("{}Slots", item.name.preferred));
        let fields = || item.fields().iter().enumerate().map(|(index, field)| (index, count(index), field));
        let types = item.fields().iter().map(|field| self.value_type(field));
        let read = fields().map(|(_, at, field)| {
            let method = match (self.is_native(field), field.reads_null()) {
                (true, true) => quote!(nullable),
                (true, false) => quote!(value),
                (false, _) => {
                    let codec = self.codec(field);
                    quote!(with::<#codec, _>)
                }
            };
            quote!(reader.#method(&mut slots.#at))
        });
        let values = fields().map(|(index, at, field)| {
            let (ident, value) = (&field.name.ident, self.filled(position, index, field, quote!(slots.#at)));
            quote!(#ident: #value,)
        });
        let impls = self.own_fields(item, &quote!(#slots), read, &quote!(_rt::Ok(Self { #(#values)* })));
        quote! {
            #[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
            #[derive(_rt::Default)]
            pub struct #slots(#(_rt::Maybe<#types>),*);

            #impls
        }
    }

    pub(super) fn one_of_coercion(&self, item: &Item<'_>) -> TokenStream {
        let read = item.fields().iter().map(|field| {
            let variant = &field.name.ident;
            if self.is_native(field) {
                return quote!(reader.variant(slots, Self::#variant));
            }
            let codec = self.codec(field);
            quote!(reader.variant_with::<#codec, _, _>(slots, Self::#variant))
        });
        self.own_fields(item, &quote!(_rt::Maybe<Self>), read, &quote!(slots.ok_or(_rt::Incomplete::NoField)))
    }
}
