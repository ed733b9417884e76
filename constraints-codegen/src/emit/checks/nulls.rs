//! The proof that a derived field can tell null from absent, which `nullIsGiven` needs.
//!
//! It takes the wrappers off the field's type as `holder::open` does, and counts the ways in which they hold no
//! value: one for an `Option`, and two for a `Maybe`. A count of exactly one is the error. All of this is emitted,
//! so that only a struct with such a rule compiles it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::foreign::span;
use super::{Checks, Member};

/// `Held<T, N>` is a `T` inside wrappers whose count is `N`: `()`, `((),)`, and so on. Rust prefers an inherent
/// `peel`, then that of `Pointer`, and then that of `Bare`.
fn counter() -> TokenStream {
    quote! {
        struct __Held<__T: ?::core::marker::Sized, __N>(_rt::PhantomData<__N>, _rt::PhantomData<__T>);
        fn __of<__T: ?::core::marker::Sized>(_: &__T) -> __Held<__T, ()> { __new() }
        fn __new<__T: ?::core::marker::Sized, __N>() -> __Held<__T, __N> { __Held(_rt::PhantomData, _rt::PhantomData) }
        impl<__T, __N> __Held<_rt::Option<__T>, __N> { fn peel(self) -> __Held<__T, (__N,)> { __new() } }
        impl<__T, __N> __Held<_rt::Maybe<__T>, __N> { fn peel(self) -> __Held<__T, ((__N,),)> { __new() } }
        trait __Pointer { type Inner; fn peel(self) -> Self::Inner; }
        impl<__T: _rt::holder::Wrapper + ?::core::marker::Sized, __N> __Pointer for __Held<__T, __N> {
            type Inner = __Held<__T::Inner, __N>;
            fn peel(self) -> Self::Inner { __new() }
        }
        trait __Bare { fn peel(&self) -> Self; }
        impl<__T: ?::core::marker::Sized, __N> __Bare for __Held<__T, __N> { fn peel(&self) -> Self { __new() } }
        trait __TellsNull {}
        impl<__T: ?::core::marker::Sized> __TellsNull for __Held<__T, ()> {}
        impl<__T: ?::core::marker::Sized, __N> __TellsNull for __Held<__T, ((__N,),)> {}
    }
}

impl Checks<'_> {
    /// A statement that fails to compile if the field at `reference` holds null and absent alike.
    pub fn tells_null(&self, member: &Member<'_>, reference: &TokenStream) -> TokenStream {
        let message = format!(
            "`nullIsGiven` must tell null from absent in `{}`, and one `Option` cannot",
            member.label
        );
        let note =
            "use `constraints_runtime::Maybe`, an `Option` in an `Option`, or your framework's type for this";
        let diagnostic = self.diagnostic_saying(member, &message, "holds null and absent alike", note);
        let counter = counter();
        let peeled = quote!(&__of(#reference).peel().peel().peel().peel().peel().peel());
        let proof = quote_spanned!(span(member)=> _rt::holding!(#peeled, __TellsNull, (), #diagnostic)?;);
        quote!(#[allow(dead_code, non_local_definitions)] { #counter #proof })
    }
}
