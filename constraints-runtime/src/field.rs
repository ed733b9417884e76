//! How generated checks reach into a field whose Rust type the generator did not choose. The bounds
//! here are what makes a type that cannot hold its field a compile error.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::presence::Optional;
use crate::{Maybe, Scalar, Validate, kind};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold a GraphQL list",
    label = "the schema has a list here",
    note = "use a `Vec`, a slice or an array"
)]
pub trait AsList {
    type Item;

    fn as_list(&self) -> Maybe<&[Self::Item]>;
}

#[inline]
pub fn as_list<T: AsList + ?Sized>(value: &T) -> Maybe<&[T::Item]> {
    value.as_list()
}

macro_rules! list {
    ([$($bounds:tt)*] $type:ty, $item:ty, |$value:ident| $list:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($bounds)*> AsList for $type {
            type Item = $item;

            #[inline]
            fn as_list(&self) -> Maybe<&[$item]> {
                let $value = self;
                $list
            }
        }
    };
}

list!([T][T], T, |items| Maybe::Value(items));
list!([T] Vec<T>, T, |items| Maybe::Value(items));
list!([T: Clone] Cow<'_, [T]>, T, |items| Maybe::Value(items));
list!([T, const N: usize] [T; N], T, |items| Maybe::Value(items));
list!([T: AsList] Option<T>, T::Item, |value| value.get().map(T::as_list).flatten());
list!([T: AsList] Maybe<T>, T::Item, |value| value.get().map(T::as_list).flatten());

/// Marks a type as standing for the GraphQL input whose name has this [`type_id`]. Without it, a
/// struct bound to one input could stand for another, whose rules would be skipped.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for the input type that the schema has here",
    label = "the schema has another type here",
    note = "use the generated type, or a struct that derives `Validate` for that input"
)]
pub trait Input<const TYPE: u64>: Validate {}

/// FNV-1a. Constants of this are in generated code that users check in, so it cannot change.
pub fn type_id(name: &str) -> u64 {
    name.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[diagnostic::do_not_recommend]
impl<const TYPE: u64, T: Input<TYPE>> Input<TYPE> for Option<T> {}
#[diagnostic::do_not_recommend]
impl<const TYPE: u64, T: Input<TYPE>> Input<TYPE> for Maybe<T> {}

macro_rules! pointer {
    ($type:ty) => {
        list!([T: AsList + ?Sized] $type, T::Item, |value| T::as_list(value));

        #[diagnostic::do_not_recommend]
        impl<const TYPE: u64, T: Input<TYPE>> Input<TYPE> for $type {}
    };
}

crate::macros::for_pointers!(pointer);

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold this field's GraphQL type",
    label = "the schema asks for a `{Wanted}` here",
    note = "for a type of your own, implement `constraints_runtime::Scalar` or name it in `types(…)`"
)]
pub trait Holds<Wanted> {
    fn held(&self) -> crate::Instance<'_>;
}

#[diagnostic::do_not_recommend]
impl<Wanted, T: Scalar<Kind: Fits<Wanted>> + ?Sized> Holds<Wanted> for T {
    #[inline]
    fn held(&self) -> crate::Instance<'_> {
        self.instance()
    }
}

#[inline]
pub fn holding<Wanted, T: Holds<Wanted> + ?Sized>(value: &T) -> crate::Instance<'_> {
    value.held()
}

pub trait Fits<Wanted> {}

macro_rules! fits {
    ($($wanted:ident: $($kind:ident)+;)*) => {$($(
        impl Fits<kind::$wanted> for kind::$kind {}
    )+)*};
}

fits! {
    String: String;
    Int: Int;
    Float: Float;
    Number: Int Float Number;
    Boolean: Boolean;
    Id: Id String Int;
    Enum: Enum String;
}

impl<Kind> Fits<kind::Any> for Kind {}
