//! The runtime's small values as expressions.

use constraints_runtime::__private::sibling::leaf;
use constraints_runtime::__private::v2::{Divisor, Format};
use constraints_runtime::Number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn count(count: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(count.try_into().unwrap_or(u64::MAX))
}

pub(super) fn format(format: Format) -> TokenStream {
    let variant = match format {
        Format::Byte => quote!(Byte),
        Format::Date => quote!(Date),
        Format::DateTime => quote!(DateTime),
        Format::Email => quote!(Email),
        Format::Ipv4 => quote!(Ipv4),
        Format::Ipv6 => quote!(Ipv6),
        Format::Uri => quote!(Uri),
        Format::Uuid => quote!(Uuid),
    };
    quote!(_rt::Format::#variant)
}

pub(super) fn divisor(Divisor { rest, twos, fives }: Divisor) -> TokenStream {
    let (rest, twos, fives) = (
        Literal::u128_unsuffixed(rest),
        Literal::i64_unsuffixed(twos.into()),
        Literal::i64_unsuffixed(fives.into()),
    );
    quote!(_rt::Divisor { rest: #rest, twos: #twos, fives: #fives })
}

pub(super) fn float(float: f64) -> Literal {
    Literal::f64_unsuffixed(float)
}

/// A `Number`.
pub(super) fn number(number: Number) -> TokenStream {
    if let Some(integer) = leaf::integer(number).map(Literal::i128_unsuffixed) {
        return quote!(_rt::Number::from_integer(#integer));
    }
    let float = float(number.to_f64());
    quote!(_rt::Number::from_float(#float))
}

/// The plainest literal that converts into this `Number`.
pub(super) fn limit(number: Number) -> Literal {
    match (leaf::integer::<i32>(number), leaf::integer::<i128>(number)) {
        (Some(small), _) => Literal::i32_unsuffixed(small),
        (None, Some(large)) => Literal::i128_suffixed(large),
        (None, None) => float(number.to_f64()),
    }
}

/// In hexadecimal, since it is no quantity.
pub(super) fn hash(hash: u64) -> Literal {
    format!("{hash:#018x}").parse().unwrap_or_else(|_| Literal::u64_unsuffixed(hash))
}
