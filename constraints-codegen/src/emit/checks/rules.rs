//! One rule as one call.

use constraints_check::Operand;
use constraints_runtime::__private::v2::Test;
use constraints_schema::RuleId;
use proc_macro2::{Span, TokenStream};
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
        let calls = member.entity.rules.values.iter().map(|&id| self.call(id, &member.label, None));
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

    /// The call of the runtime's method for a rule, with `subject` and the rule's argument. Most are named after their
    /// constraint.
    fn call(&self, id: RuleId, user: &str, subject: Option<&TokenStream>) -> TokenStream {
        let (rule, test) = (self.tables.rule(id), &self.checked.rules[id].test);
        let mut method = ident(&snake_case(test.constraint().name()));
        let argument = match Operand::of(test) {
            Operand::None | Operand::Fields(..) => None,
            Operand::Count(limit) => Some(count(limit).into_token_stream()),
            Operand::Number(limit) => Some(literals::limit(limit).into_token_stream()),
            Operand::Divisor(_, factors) => Some(literals::divisor(factors)),
            Operand::Text(text) => Some(text.into_token_stream()),
            Operand::Numbers(numbers) => Some(self.tables.numbers(id, user, numbers).into_token_stream()),
            Operand::Texts(texts) => Some(self.tables.texts(id, user, texts).into_token_stream()),
            Operand::Format(format) => Some(literals::format(format)),
            Operand::Pattern(source) => {
                let pattern = self.tables.pattern(source, user);
                method = ident("matches");
                Some(quote!(&#pattern))
            }
            Operand::CustomFormat(name) => {
                let (text, holds) = (&self.scope.locals.text, self.custom_format(name));
                method = ident("satisfies");
                Some(quote!(|#text| #holds))
            }
        };
        let arguments = subject.into_iter().chain(&argument);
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
            return self.call(id, &member.label, Some(items));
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
