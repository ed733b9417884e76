//! `RULES` for the request guard, and the impls for a server library.

use constraints_check::{Engine, Operand};
use constraints_schema::{Kind, RuleId};
use constraints_syntax::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::embedded::Embedded;
use super::literals::count;
use super::rust_type::is_foreign;
use super::scope::Locals;
use super::{Emitter, Selection};
use crate::model::{Origin, Shape};
use crate::options::Framework;

impl Emitter<'_> {
    /// The embedded schema names a rule by its position among all, so the table must start with all in order.
    pub(super) fn number_rules_for_guard(&self) {
        if self.model.options.has_server() {
            (0..self.model.checked.rules.all().len())
                .for_each(|id| drop(self.checks.tables.rule(RuleId(id))));
        }
    }

    /// The items for the user's module, and those for the anonymous constant.
    pub(super) fn server(&self) -> (TokenStream, TokenStream) {
        let options = self.model.options;
        if !options.has_server() {
            return (quote!(), quote!());
        }
        let positions = |spans: Vec<Span>| spans.into_iter().zip(0..).collect();
        let (hooked, hooks): (Vec<Span>, Vec<TokenStream>) = self.hooks().unzip();
        let (read, readers): (Vec<Span>, Vec<TokenStream>) = self.readers().unzip();
        let (model, schema) = (self.model, self.model.schema());
        let schema =
            Embedded { model, schema, hooks: positions(hooked), readers: positions(read) }.to_string();
        let (maker, text) =
            (self.checks.scope.global("_Rules".into()), self.checks.scope.global("SCHEMA".into()));
        let visibility = (options.guard == Some(true)).then(|| quote!(pub));
        let items = quote! {
            #[doc = " The schema and its rules, for `constraints_server::check_request`."]
            #[allow(dead_code, unreachable_pub)]
            #visibility static RULES: ::constraints_server::Rules = #maker::new();
            struct #maker;
        };
        let (table, matcher) = (&self.checks.tables.name, self.matcher());
        let mut rules = quote!(_server::rules(#text, &#table, #matcher, &[#(#hooks),*], &[#(#readers),*]));
        if options.framework == Some(Framework::Juniper) {
            rules = quote!(_server::read_as_juniper(#rules));
        }
        let framework = self.framework_impls();
        let impls = quote! {
            use ::constraints_server::__private::v2 as _server;

            impl #maker {
                const fn new() -> ::constraints_server::Rules { #rules }
            }
            #framework
            const #text: &str = #schema;
        };
        (items, impls)
    }

    /// A closure that runs the pattern or the user's format of the rule at a position.
    fn matcher(&self) -> TokenStream {
        let Locals { index, text, given: steps, .. } = &self.checks.scope.locals;
        let arms = self.model.checked.rules.all().iter().enumerate().filter_map(|(position, rule)| {
            let verdict = match Operand::of(&rule.test).engine()? {
                Engine::Pattern(source) => {
                    let pattern = self.checks.tables.pattern(source, "argument");
                    quote!(_rt::Pattern::test_within(&#pattern, #text, #steps))
                }
                Engine::Format(name) => {
                    let holds = self.checks.custom_format(name)?;
                    quote!(_rt::Verdict::of(#holds))
                }
            };
            let position = count(position);
            Some(quote!(#position => #verdict,))
        });
        quote!(|#index, #text, #steps| match #index { #(#arms)* _ => _rt::Verdict::NoMatch, })
    }

    /// The rules written in Rust, which the guard can run only on a Rust value.
    fn hooks(&self) -> impl Iterator<Item = (Span, TokenStream)> {
        let Locals { text, report, this, .. } = &self.checks.scope.locals;
        let is_subgraph = self.model.schema().entities.is_some();
        let in_requests = self.model.items.iter().filter(move |item| match item.origin {
            Origin::Type(_) | Origin::Arguments => true,
            // These hold the keys in the representations of entities.
            Origin::Output(_) => is_subgraph,
            Origin::Variables(_) => false,
        });
        in_requests.filter_map(move |item| {
            let (ident, checks) = (&item.name.ident, self.record_checks(item, &quote!(#this), Selection::WrittenInRust));
            let hook = quote!(|#text, #report| _server::with_value(#text, #report, |#this: &#ident, #report| { #checks _rt::Ok(()) }));
            (!checks.is_empty()).then_some((item.span, hook))
        })
    }

    /// For each scalar of `types(…)`, a closure that shows the guard what that type makes of some JSON.
    fn readers(&self) -> impl Iterator<Item = (Span, TokenStream)> {
        let (schema, Locals { text, value, .. }) = (self.model.schema(), &self.checks.scope.locals);
        let mapped = schema
            .type_ids()
            .filter(|&id| matches!(schema[id].kind, Kind::Scalar(..)) && is_foreign(self.model, id));
        mapped.map(move |id| {
            let (codec, ty) = (self.named_codec(id), self.named_type(id));
            let as_id = (*self.scalar_kind(id) == constraints_schema::ScalarKind::Id).then(|| quote!(.id()));
            let reader = quote!(|#text| {
                let #value = _server::decode_with::<#codec, #ty>(#text)?;
                _rt::Some(_rt::read!(_rt::Value(&#value), _rt::holder::Everything) #as_id.into_owned())
            });
            (schema[id].span, reader)
        })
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
                quote!(#kind #ident #name)
            });
        let schema = self.model.schema();
        let mapped = schema
            .type_ids()
            .filter(|&id| !matches!(schema[id].kind, Kind::Scalar(..)) && is_foreign(self.model, id));
        let twins: Vec<_> = mapped
            .map(|id| {
                let (name, ty) = (&schema[id].name, self.named_type(id));
                quote!(#name = #ty)
            })
            .collect();
        let has_twins = self.model.options.framework == Some(Framework::AsyncGraphql) && !twins.is_empty();
        let twins = has_twins.then(|| quote!(; #(#twins),*));
        Some(quote!(_server::#adapter!(RULES; #(#types),* #twins);))
    }
}
