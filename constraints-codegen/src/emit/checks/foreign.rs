//! The checks of a value whose Rust type the user chose, and the errors for a type that cannot hold it.

use std::ops::RangeInclusive;

use constraints_schema::ScalarKind;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{Checks, Member, ValueInLists, require};
use crate::emit::literals::hash;
use crate::emit::scope::Locals;
use crate::model::Fingerprint;
use crate::model::leaf::{Expected, Leaf, Meaning, Need, Proof, Read, Wanted};
use crate::model::names::compound;
use crate::options::innermost;

const MAY_BE_NULL: &str =
    "it could be null: give the type parameter the bound `serde::Serialize` or `constraints_runtime::Scalar`";

pub(super) fn span(member: &Member<'_>) -> Span {
    Span::call_site().located_at(member.span)
}

fn input_bound(Fingerprint { name, rules }: Fingerprint) -> TokenStream {
    let (name, rules) = (hash(name), hash(rules));
    quote!(_rt::holder::Input<#name, #rules>)
}

fn range_check(range: &RangeInclusive<i128>) -> TokenStream {
    let message = if ScalarKind::Int(range.clone()) == ScalarKind::INT {
        "must be a 32-bit integer".into()
    } else if *range == (i128::MIN..=i128::MAX) {
        return TokenStream::new();
    } else {
        format!("must be an integer from {} to {}", range.start(), range.end())
    };
    let (first, last) = (Literal::i128_unsuffixed(*range.start()), Literal::i128_unsuffixed(*range.end()));
    quote!(within(#first..=#last, #message))
}

impl Meaning {
    /// What `reading` stands for.
    pub(super) fn of(self, reading: &TokenStream) -> TokenStream {
        match self {
            Self::Itself => reading.clone(),
            Self::Id => quote!(#reading.id()),
            Self::Decimal => quote!(#reading.decimal()),
        }
    }
}

impl Checks<'_> {
    fn type_name(&self, member: &Member<'_>) -> &str {
        &self.checked.schema[member.entity.ty.named].name
    }

    /// A trait's name, and the arguments of its `on_unimplemented`. rustc spells out the path of a name
    /// that is not unique.
    fn diagnostic(&self, member: &Member<'_>, label: &str, note: &str) -> TokenStream {
        let ty = self.checked.schema.spell(member.entity.ty);
        let message = format!("`{{Self}}` cannot hold `{}`, which is of type `{ty}`", member.label);
        self.diagnostic_saying(member, &message, label, note)
    }

    pub(super) fn diagnostic_saying(
        &self,
        member: &Member<'_>,
        message: &str,
        label: &str,
        note: &str,
    ) -> TokenStream {
        let name = self
            .scope
            .global(format!("Holds{}", compound(&member.label.split(['.', '@']).collect::<Vec<_>>())));
        quote_spanned!(span(member)=> #name(message = #message, label = #label, note = #note))
    }

    /// A `Maybe<()>` that tells whether a derived field is absent, null or there.
    pub fn presence(&self, member: &Member<'_>) -> TokenStream {
        let opened = member.wrapper.opened(&member.value);
        match self.planner.leaf(member.entity, Need::Required) {
            Leaf::Foreign(read, _) if member.entity.ty.wrapping.lists() == 0 => {
                let reading = self.read(member, read, &opened);
                quote!(#reading.presence())
            }
            _ => quote!(_rt::holder::presence(#opened)),
        }
    }

    /// The checks of a derived value that is opened into the local `value`, and may not be there.
    pub(super) fn opened(&self, member: &Member<'_>, current: &ValueInLists, leaf: &Leaf<'_>) -> TokenStream {
        let value = self.scope.locals.value.to_token_stream();
        let is_innermost = current.level == member.entity.ty.wrapping.lists();
        let mut code = TokenStream::new();
        if let Some(mapped) = self.planner.required_type(member.entity).filter(|_| is_innermost) {
            let name = self.type_name(member);
            let note = format!("use that type here, or remove `{name}` from `types(…)`");
            let diagnostic =
                self.diagnostic(member, &format!("`types(…)` names another type for `{name}`"), &note);
            code.extend(quote_spanned!(span(member)=> _rt::same!(#value, #mapped, #diagnostic);));
        }
        match leaf {
            Leaf::Foreign(read, expected) => {
                code.extend(self.foreign(member, current, current.need, (*read, expected), &value));
            }
            Leaf::Object(Proof::Unneeded) if current.need != Need::Nothing => {
                let reading = quote!(_rt::read!(#value, _rt::holder::Presence<false>));
                code.extend(require(current.need, &current.place, &quote!(#reading.presence())));
            }
            _ => code.extend(require(current.need, &current.place, &value)),
        }
        code
    }

    /// Reads `opened`, a `Maybe` of a reference, and checks it.
    pub(super) fn foreign(
        &self,
        member: &Member<'_>,
        current: &ValueInLists,
        need: Need,
        (read, expected): (Read, &Expected<'_>),
        opened: &TokenStream,
    ) -> TokenStream {
        let (reading, place) = (&self.scope.locals.reading, &current.place);
        let (read, presence) =
            (self.read(member, read, opened), require(need, place, &quote!(#reading.presence())));
        let rules = |method: TokenStream, last| {
            self.rules(member, current, &quote!(#place.#method(#reading.instance())?), last)
        };
        let checks = match expected {
            Expected::Anything => TokenStream::new(),
            Expected::Finite => quote!(#place.expect_finite(&#reading)?;),
            Expected::Text => rules(quote!(expect_text), None),
            Expected::Id => rules(quote!(expect_id), None),
            Expected::Number => rules(quote!(expect_number), None),
            Expected::Integer(range) => {
                rules(quote!(expect_number), Some(range_check(range)).filter(|call| !call.is_empty()))
            }
            Expected::Boolean => quote!(#place.expect_boolean(#reading.instance())?;),
            Expected::OneOf(values) => {
                let (names, proof) = (values.iter().map(|value| &value.name), self.is_enum(member, opened));
                quote!(#proof #place.expect_enum(&#reading, &[#(#names),*])?;)
            }
        };
        quote!(let #reading = #read; #presence #checks)
    }

    /// A `Reading` of `opened`.
    pub(super) fn read(&self, member: &Member<'_>, read: Read, opened: &TokenStream) -> TokenStream {
        let label = format!("cannot be read as `{}`", self.type_name(member));
        self.read_or_say(member, read, opened, &|note| self.diagnostic(member, &label, note))
    }

    /// A `Reading` of `opened`, for `uniqueItems` to compare. That list may be far from the field.
    pub(super) fn read_to_compare(
        &self,
        member: &Member<'_>,
        meaning: Meaning,
        opened: &TokenStream,
    ) -> TokenStream {
        let list = member.compared_by.map(|list| format!(" on `{list}`")).unwrap_or_default();
        let message = format!(
            "`uniqueItems`{list} cannot compare `{}`, since `{{Self}}` lacks `Serialize`",
            member.label
        );
        let diagnostic = |note: &str| self.diagnostic_saying(member, &message, "cannot be compared", note);
        self.read_or_say(member, Read::Value(Wanted::Any, meaning), opened, &diagnostic)
    }

    /// A `Reading` of `opened`, for a rule across fields.
    pub(super) fn read_for_cross_field(
        &self,
        member: &Member<'_>,
        meaning: Meaning,
        opened: &TokenStream,
    ) -> TokenStream {
        let message =
            format!("`@crossField` cannot read `{}`, since `{{Self}}` lacks `Serialize`", member.label);
        let diagnostic = |note: &str| self.diagnostic_saying(member, &message, "cannot be read", note);
        self.read_or_say(member, Read::Value(Wanted::Any, meaning), opened, &diagnostic)
    }

    /// `diagnostic` makes the error for a type that cannot be read, from a note on what to use.
    fn read_or_say(
        &self,
        member: &Member<'_>,
        read: Read,
        opened: &TokenStream,
        diagnostic: &dyn Fn(&str) -> TokenStream,
    ) -> TokenStream {
        let (name, is_generic) = (self.type_name(member), member.is_generic);
        let kind = |wanted: Wanted| match wanted {
            Wanted::String => quote!(_rt::kind::String),
            Wanted::Int => quote!(_rt::kind::Int),
            Wanted::Float => quote!(_rt::kind::Float),
            Wanted::Number => quote!(_rt::kind::Number),
            Wanted::Boolean => quote!(_rt::kind::Boolean),
            Wanted::Id => quote!(_rt::kind::Id),
            Wanted::Any => quote!(_rt::kind::Any),
        };
        let usual = |wanted: Wanted| match wanted {
            Wanted::String => "a `String` or a `&str`",
            Wanted::Int => "an integer type",
            Wanted::Float => "`f32` or `f64`",
            Wanted::Number => "a number type",
            Wanted::Boolean => "`bool`",
            Wanted::Id => "a string or an integer type",
            Wanted::Any => "a string or a number type",
        };
        let (way, meaning, note) = match read {
            Read::OnlyScalar(wanted) => {
                let (kind, usual) = (kind(wanted), usual(wanted));
                let note = format!(
                    "use {usual}, or name this type in `types({name} = …)` to have it read through `Serialize`"
                );
                (quote!(OnlyScalar<#kind>), Meaning::Itself, note)
            }
            Read::Value(wanted, meaning) => {
                let (kind, usual) = (kind(wanted), usual(wanted));
                let note = format!(
                    "use {usual}, or a type with `Serialize`, which needs the runtime's feature `json`"
                );
                (quote!(Value<#kind>), meaning, note)
            }
            Read::Presence => (quote!(Presence<#is_generic>), Meaning::Itself, MAY_BE_NULL.into()),
            Read::AnyScalar => {
                // Only a null that must be refused calls for a bound on a type parameter.
                let needs_bound = is_generic && member.refuses_null_value();
                (quote!(AnyScalar<#needs_bound>), Meaning::Itself, MAY_BE_NULL.into())
            }
            Read::Variant => {
                let note = format!(
                    "use the generated `{name}`, an enum of your own, a string, or a type with `Serialize`"
                );
                (quote!(Variant<#is_generic>), Meaning::Itself, note)
            }
        };
        let diagnostic = diagnostic(&note);
        meaning.of(&quote_spanned!(span(member)=> _rt::read!(#opened, _rt::holder::#way, #diagnostic)))
    }

    /// No bound can ask that a type is an enum. A constant refuses most other types in our own words, and a
    /// lint of rustc's the rest. The lint needs the user's own span, since it is silent inside macros.
    fn is_enum(&self, member: &Member<'_>, opened: &TokenStream) -> TokenStream {
        let reason = format!(
            "`{}` is of the enum `{}`: hold it in a Rust enum, in a string, or in a type with `Serialize`",
            member.label,
            self.type_name(member)
        );
        let Locals { item, reading, .. } = &self.scope.locals;
        let call = quote_spanned!(member.span=> ::core::mem::discriminant(#item));
        let constant = member.innermost_type.as_ref().map(|ty| {
            quote_spanned! {member.span=>
                const _: () = _rt::holder::expect_enum::<#ty, _>(&|#item| {
                    let (#item, #reading) = _rt::tier!(_rt::open!(#item));
                    #reading.unread(#item)
                }, #reason);
            }
        });
        quote! {
            #constant
            #[deny(enum_intrinsics_non_enums, reason = #reason)]
            let _ = || {
                let (#item, #reading) = _rt::tier!(#opened);
                #reading.unread(#item).map(|#item| #call)
            };
        }
    }

    pub(super) fn as_list(&self, member: &Member<'_>, reference: &TokenStream) -> TokenStream {
        let diagnostic =
            self.diagnostic(member, "is not a list", "use a `Vec`, a slice, an array, a set or a deque");
        quote_spanned!(span(member)=> _rt::list!(#reference, #diagnostic))
    }

    /// Writes the input at `reference` to the local `key`.
    pub(super) fn identify_input(&self, member: &Member<'_>, reference: &TokenStream) -> TokenStream {
        let note = "use a type that is generated or derived from a schema with this `uniqueItems`";
        let diagnostic = self.diagnostic(member, "`uniqueItems` cannot compare it", note);
        let key = &self.scope.locals.key;
        quote_spanned!(span(member)=> _ = _rt::holding!(#reference, _rt::Identify, &mut *#key, #diagnostic))
    }

    fn same_rules(&self, member: &Member<'_>) -> TokenStream {
        let (facts, id) = (self.planner.facts, member.entity.ty.named);
        let Fingerprint { name, rules } = facts.fingerprint(&self.checked.schema, id);
        let hashes = [facts.hasher(self.checked).shape(id), name, rules].map(hash);
        quote!(_rt::holder::SameRules<#(#hashes),*>)
    }

    /// `value`, or else a stand-in that passes, if its type was generated with the same rules under the name that
    /// ends its path in `types(…)`.
    fn unless_renamed(&self, member: &Member<'_>, value: &Ident) -> TokenStream {
        let name = self.type_name(member);
        let Some(syn::Type::Path(mapped)) = self.planner.options.mapped(name).map(|ty| innermost(ty).1)
        else {
            return quote!(#value);
        };
        let Some(last) = mapped.path.segments.last().filter(|last| last.ident != name) else {
            return quote!(#value);
        };
        let hasher = self.planner.facts.hasher(self.checked);
        let Fingerprint { name, rules } = hasher.renamed(member.entity.ty.named, &last.ident.to_string());
        let (name, rules) = (hash(name), hash(rules));
        // Rust prefers the inherent method where its bound holds.
        quote!({
            struct __Renamed<'a, __T: ?::core::marker::Sized>(&'a __T);
            impl<__T: _rt::holder::Input<#name, #rules> + ?::core::marker::Sized> __Renamed<'_, __T> {
                fn unless_proven(self) -> &'static () { &() }
            }
            trait __Unproven<__T> { fn unless_proven(self) -> __T; }
            impl<'a, __T: ?::core::marker::Sized> __Unproven<&'a __T> for __Renamed<'a, __T> {
                fn unless_proven(self) -> &'a __T { self.0 }
            }
            __Renamed(#value).unless_proven()
        })
    }

    pub(super) fn object(
        &self,
        member: &Member<'_>,
        place: &TokenStream,
        proof: Proof,
        reference: &TokenStream,
    ) -> TokenStream {
        let name = self.type_name(member);
        let holding =
            |value: &TokenStream, bound: TokenStream, taker: &TokenStream, label: &str, note: &str| {
                let diagnostic = self.diagnostic(member, label, note);
                quote_spanned!(span(member)=> _rt::holding!(#value, #bound, #taker, #diagnostic)?;)
            };
        let with_rules = |value: &TokenStream, bound: TokenStream, taker: &TokenStream| {
            let note = format!(
                "use the type that is generated for `{name}` from this schema, or a struct that derives `Validate` for it"
            );
            holding(value, bound, taker, &format!("does not have the rules of `{name}`"), &note)
        };
        let validated = || {
            let note = format!(
                "add `#[derive(Validate)]` for `{name}` to it, or to a struct of your own that stands in its place"
            );
            holding(
                reference,
                quote!(_rt::Validate),
                place,
                &format!("the rules in `{name}` would not be checked"),
                &note,
            )
        };
        let value = &self.scope.locals.item;
        let as_claimed = |claimant: TokenStream, bound| {
            let claim = with_rules(&quote!(_rt::holder::Nested(#claimant).claim()), bound, &quote!(()));
            // A type of `types(…)` may be a pointer to the one that makes the claim.
            quote!(if let _rt::Value(#value) = _rt::open!(#reference) { use _rt::holder::NoClaim as _; #claim })
        };
        let outputs = self.planner.shallow_outputs(member.entity.ty.named).into_iter().map(|id| {
            let name = &self.checked.schema[id].name;
            let label =
                format!("it holds the objects in `{name}` as JSON, so their rules would not be checked");
            let note = format!("use a struct of your own that derives `Validate` for `{name}`");
            let hash = hash(self.planner.facts.fingerprint(&self.checked.schema, id).name);
            let claim = quote!(_rt::holder::Output::<#hash, _>(#reference).claim());
            let check = holding(&claim, quote!(_rt::holder::NotOutput), &quote!(()), &label, &note);
            quote!({ use _rt::holder::NoClaim as _; #check })
        });
        match proof {
            Proof::Generated if member.holds_flat => quote!(#place.flat_input(#reference)?;),
            Proof::Generated => quote!(#place.input(#reference)?;),
            Proof::Input => with_rules(reference, self.same_rules(member), place),
            Proof::Mapped => {
                let claim = as_claimed(self.unless_renamed(member, value), self.same_rules(member));
                let check = validated();
                quote!(#claim #check)
            }
            Proof::MappedPlain => validated(),
            Proof::Claimed(fingerprint) => {
                let (claim, check) = (as_claimed(quote!(#value), input_bound(fingerprint)), validated());
                quote!(#claim #(#outputs)* #check)
            }
            Proof::AnyResponse => {
                let check = validated();
                quote!(#(#outputs)* #check)
            }
            Proof::Unneeded => {
                quote!({ use _rt::holder::NoValidate as _; _rt::holder::Nested(#reference).check_if_able(#place)?; })
            }
        }
    }
}
