//! `RULES` for the request guard, and the impls for a server library.

use std::collections::BTreeMap;

use constraints_schema::embed::{self, Annotations};
use constraints_schema::{Kind, RuleId, Rules};
use constraints_syntax::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::validate::Selection;
use super::{Emitter, docs, lints};
use crate::model::{Model, Origin, Shape};
use crate::options::Framework;

struct Served<'a> {
    model: &'a Model<'a>,
    hooks: BTreeMap<Span, usize>,
}

impl Annotations for Served<'_> {
    fn hook(&self, owner: Span) -> Option<usize> {
        self.hooks.get(&owner).copied()
    }

    fn describe(&self, description: Option<&str>, rules: &Rules, lists: usize) -> Option<String> {
        self.model.options.framework?;
        let rules = docs::sentences(rules, lists, &self.model.checked.rules).join("\n");
        let parts: Vec<&str> =
            description.into_iter().chain([&*rules]).filter(|part| !part.is_empty()).collect();
        (!parts.is_empty()).then(|| parts.join("\n\n"))
    }
}

impl Emitter<'_> {
    /// The items for the user's module, and those for the anonymous constant.
    pub(super) fn server(&self) -> (TokenStream, TokenStream) {
        let (options, tables) = (self.model.options, self.checks.tables);
        let has_guard = options.guard == Some(true);
        if !has_guard && options.framework.is_none() {
            return (quote!(), quote!());
        }
        let matchers = (0..self.model.checked.rules.all().len()).filter_map(|id| {
            tables.rule(RuleId(id));
            tables.matcher(RuleId(id)).map(|matcher| quote!(#id => #matcher(__value),))
        });
        let matchers: TokenStream = matchers.collect();
        let (spans, hooks): (Vec<Span>, Vec<TokenStream>) = self.hooks().into_iter().unzip();
        let schema = embed::write(
            self.model.schema(),
            &Served { model: self.model, hooks: spans.into_iter().zip(0..).collect() },
        );
        let (lints, visibility) = (lints(), has_guard.then(|| quote!(pub)));
        let items = quote! {
            #[doc = " The schema and its rules, for `constraints_server::check_request`."]
            #lints
            #visibility static RULES: ::constraints_server::Rules = __Rules::new();
            #lints
            struct __Rules;
        };
        let framework = self.framework_impls();
        let mut rules = quote! {
            ::constraints_server::__private::v1::rules(
                #schema,
                &__RULES,
                |__rule, __value| match __rule { #matchers _ => __rt::Verdict::NoMatch },
                &[#(#hooks),*],
            )
        };
        if options.framework == Some(Framework::Juniper) {
            rules = quote!(::constraints_server::__private::v2::read_as_juniper(#rules));
        }
        let impls = quote! {
            impl __Rules {
                const fn new() -> ::constraints_server::Rules { #rules }
            }
            #framework
        };
        (items, impls)
    }

    /// What the guard can check only by making a Rust value: custom rules, and the scalars of `types(…)`.
    fn hooks(&self) -> Vec<(Span, TokenStream)> {
        let (schema, server) = (self.model.schema(), quote!(::constraints_server::__private::v1));
        let in_requests =
            self.model.items.iter().filter(|item| matches!(item.origin, Origin::Type(_) | Origin::Arguments));
        let customs = in_requests.filter_map(|item| {
            let (ident, checks) = (&item.name.ident, self.record_checks(item, &quote!(__this), Selection::CustomOnly));
            let (last, earlier) = checks.split_last()?;
            Some((item.span, quote!(|__json, __report| #server::with_value(__json, __report, |__this: &#ident, __report| { #(#earlier?;)* #last }))))
        });
        let foreign = schema
            .type_ids()
            .filter(|&id| matches!(schema[id].kind, Kind::Scalar(..)) && self.is_foreign(id))
            .map(|id| {
                let (codec, ty) = (self.named_codec(id), self.named_type(id));
                (schema[id].span, quote!(#server::decodes::<#codec, #ty>))
            });
        customs.chain(foreign).collect()
    }

    fn framework_impls(&self) -> Option<TokenStream> {
        let adapter = match self.model.options.framework? {
            Framework::AsyncGraphql => quote!(async_graphql),
            Framework::Juniper => quote!(juniper),
        };
        let types =
            self.model.items.iter().filter(|item| matches!(item.origin, Origin::Type(_))).map(|item| {
                let (ident, name) = (&item.name.ident, &item.key);
                let kind = if matches!(item.shape, Shape::Enum(_) | Shape::Scalar(..)) {
                    quote!(leaf)
                } else {
                    quote!(input)
                };
                quote!(#kind #ident #name,)
            });
        let schema = self.model.schema();
        let is_twin =
            |name: &str| schema.types.named(name).is_some_and(|ty| !matches!(ty.kind, Kind::Scalar(..)));
        let twins = self.model.options.types.iter().filter(|(target, _)| is_twin(&target.text)).map(
            |(target, ty)| {
                let name = &target.text;
                quote!(#name = #ty,)
            },
        );
        let twins =
            (self.model.options.framework == Some(Framework::AsyncGraphql)).then(|| quote!(; #(#twins)*));
        Some(quote!(::constraints_server::__private::v2::#adapter!(RULES; #(#types)* #twins);))
    }
}
