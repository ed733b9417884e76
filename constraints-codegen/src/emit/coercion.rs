//! The `Object` impl, over which the runtime does serde.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use crate::model::{Holder, Item, Origin, Record};

fn object_impl(
    item: &Item<'_>,
    slots: &TokenStream,
    read: &[TokenStream],
    finish: &TokenStream,
    write: &TokenStream,
) -> TokenStream {
    let (ident, name, names) =
        (&item.name.ident, &item.key, item.fields().iter().map(|field| &field.entity.name));
    let indexes = (0..read.len()).map(Literal::usize_unsuffixed);
    quote! {
        impl __rt::Object for #ident {
            const NAME: &'static str = #name;
            const FIELDS: &'static [&'static str] = &[#(#names),*];
            #slots
            #[inline]
            fn read<__R: __rt::ReadField>(__slots: &mut <Self as __rt::Object>::Slots, __field: usize, __reader: __R) -> __R::Outcome {
                match __field {
                    #(#indexes => #read,)*
                    _ => __reader.skip(),
                }
            }
            #[inline]
            fn finish(__slots: <Self as __rt::Object>::Slots) -> __rt::Result<Self, __rt::Incomplete> { #finish }
            fn write<__W: __rt::WriteField>(&self, __writer: &mut __W) { #write }
        }
        __rt::object!(#ident);
    }
}

impl Emitter<'_> {
    pub(super) fn struct_coercion(
        &self,
        position: usize,
        item: &Item<'_>,
        record: &Record<'_>,
    ) -> TokenStream {
        let (mut types, mut read, mut finish, mut write) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, field) in record.fields.iter().enumerate() {
            let (ident, name, at) = (&field.name.ident, &field.entity.name, Literal::usize_unsuffixed(index));
            let (ty, codec, default) =
                (self.value_type(field), self.codec(field), self.absent(position, index, field));
            let (value, writer) = match field.holder {
                Holder::Required => (quote!(__rt::Incomplete::required(__slots.#at, #name)?), quote!(value)),
                Holder::Defaulted => (
                    quote!(match __slots.#at { __rt::Maybe::Value(__value) => __value, _ => #default }),
                    quote!(value),
                ),
                Holder::NullableDefaulted => (
                    quote!(if __slots.#at.is_absent() { #default } else { __slots.#at.into_option() }),
                    quote!(value),
                ),
                Holder::Maybe => (quote!(__slots.#at), quote!(unless_absent)),
                Holder::Optional => (quote!(__slots.#at.into_option()), quote!(unless_none)),
            };
            types.push(quote!(__rt::Maybe<#ty>));
            read.push(quote!(__reader.read::<#codec, _>(&mut __slots.#at)));
            finish.push(quote!(#ident: #value,));
            write.push(quote!(__writer.#writer(#name, &self.#ident);));
        }
        // An associated type cannot name a type of the user's that is less public than it is.
        let has_mapped = record.fields.iter().any(|field| {
            self.model.options.mapped(&self.model.schema()[field.entity.ty.named].name).is_some()
        });
        let named = has_mapped.then(|| format_ident!("__Slots{position}"));
        let (definition, ty) = match &named {
            Some(named) => (quote!(pub struct #named(#(#types),*);), quote!(#named)),
            None => (quote!(), quote!((#(#types,)*))),
        };
        let empty = types.iter().map(|_| quote!(__rt::Maybe::Absent));
        let keys = matches!(item.origin, Origin::Output).then(|| {
            quote!(
                const KEYS: __rt::Keys = __rt::Keys::Any;
            )
        });
        let slots = quote!(#keys type Slots = #ty; const EMPTY: Self::Slots = #named(#(#empty,)*););
        let object =
            object_impl(item, &slots, &read, &quote!(__rt::Ok(Self { #(#finish)* })), &quote!(#(#write)*));
        quote!(#definition #object)
    }

    pub(super) fn one_of_coercion(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let (mut read, mut write) = (Vec::new(), Vec::new());
        for field in &record.fields {
            let (variant, name, codec) = (&field.name.ident, &field.entity.name, self.codec(field));
            read.push(quote!(__reader.variant::<#codec, _, _>(__slots, Self::#variant)));
            write.push(quote!(Self::#variant(__value) => __writer.value(#name, __value),));
        }
        let slots = quote!(
            type Slots = __rt::Maybe<Self>;
            const EMPTY: __rt::Maybe<Self> = __rt::Maybe::Absent;
        );
        object_impl(
            item,
            &slots,
            &read,
            &quote!(__slots.into_option().ok_or(__rt::Incomplete::NoField)),
            &quote!(match self { #(#write)* }),
        )
    }
}
