//! One rule as one call.

use constraints_runtime::__private::v2::Test;
use constraints_runtime::Limit;
use constraints_schema::RuleId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Checks, Member, ValueInLists};
use crate::emit::literals::{self, count};
use crate::model::leaf::Identity;
use crate::model::names::{ident, snake_case};

impl Checks<'_> {
    /// Calls the field's value rules, and then `last`, on the runtime's `Text` or `Numeric`.
    pub(super) fn rules(
        &self,
        member: &Member<'_>,
        current: &ValueInLists,
        subject: &TokenStream,
        last: Option<TokenStream>,
    ) -> TokenStream {
        let calls = member.entity.rules.values.iter().filter_map(|&id| self.value_rule(id, &member.label));
        match &calls.chain(last).collect::<Vec<_>>()[..] {
            [] => quote!(let _ = #subject;),
            [only] => quote!(#subject.#only?;),
            calls => {
                let name = if current.level == 0 {
                    self.scope.of_field(&member.entity.name)
                } else {
                    self.scope.locals.subject.clone()
                };
                quote!(let mut #name = #subject; #(#name.#calls?;)*)
            }
        }
    }

    fn value_rule(&self, id: RuleId, user: &str) -> Option<TokenStream> {
        let (rule, test) = (self.tables.rule(id), &self.checked.rules[id].test);
        let (method, argument) = match test {
            Test::Regex(source) => {
                let pattern = self.tables.pattern(source, user);
                (ident("matches"), quote!(&#pattern))
            }
            Test::CustomFormat(name) => {
                let (text, holds) = (&self.scope.locals.text, self.custom_format(name)?);
                (ident("satisfies"), quote!(|#text| #holds))
            }
            Test::Format(format) => (method(test), literals::format(*format)),
            Test::MultipleOf(_, divisor) => (method(test), literals::divisor(*divisor)),
            _ => return Some(self.plain_call(id, user, None)),
        };
        Some(quote!(#method(#argument, #rule)))
    }

    /// The call of the runtime's method that is named after the constraint, with `subject` and the limit.
    fn plain_call(&self, id: RuleId, user: &str, subject: Option<&TokenStream>) -> TokenStream {
        let (rule, test) = (self.tables.rule(id), &self.checked.rules[id].test);
        let limit = test.limit().map(|limit| match limit {
            Limit::Count(limit) => count(limit).into_token_stream(),
            Limit::Number(limit) => literals::limit(limit).into_token_stream(),
            Limit::String(text) => text.into_token_stream(),
            _ => self.tables.choices(id, user).into_token_stream(),
        });
        let (method, arguments) = (method(test), subject.into_iter().chain(&limit));
        quote!(#method(#(#arguments,)* #rule))
    }

    /// Whether the local `text` has a format of the user's.
    pub fn custom_format(&self, name: &str) -> Option<TokenStream> {
        let (_, path) = self.planner.options.formats.iter().find(|(target, _)| target.text == name)?;
        let (text, function) = (&self.scope.locals.text, self.scope.function(path));
        Some(quote_spanned!(Span::call_site().located_at(path.span())=> #function(#text)))
    }

    /// `inner` stands for the list's items.
    pub(super) fn list_rule(
        &self,
        id: RuleId,
        member: &Member<'_>,
        inner: &ValueInLists,
        items: &TokenStream,
    ) -> TokenStream {
        if !matches!(self.checked.rules[id].test, Test::UniqueItems) {
            return self.plain_call(id, &member.label, Some(items));
        }
        let (rule, is_innermost) = (self.tables.rule(id), inner.level == member.entity.ty.wrapping.lists());
        if is_innermost && matches!(self.planner.identity(member.entity), Identity::Flat) {
            return quote!(unique_scalars(#items, #rule));
        }
        let (key, item) = (&self.scope.locals.key, &self.scope.locals.item);
        let identity = self.identity_at(member, inner.level, &inner.value, &inner.wrapper);
        quote!(unique_items(#items, #rule, |#key, #item| #identity))
    }
}

fn method(test: &Test) -> Ident {
    ident(&snake_case(test.constraint().name()))
}
