//! One rule as one call.

use constraints_runtime::__private::v2::Test;
use constraints_schema::RuleId;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Checks, Member, Spot};
use crate::emit::literals::{self, count, limit};
use crate::model::leaf::Identity;

impl Checks<'_> {
    /// Calls the field's value rules, and then `last`, on the runtime's `Text` or `Numeric`.
    pub(super) fn rules(
        &self,
        member: &Member<'_>,
        spot: &Spot,
        subject: &TokenStream,
        last: Option<TokenStream>,
    ) -> TokenStream {
        let calls = member.entity.rules.values.iter().filter_map(|&id| self.value_rule(id, &member.label));
        match &calls.chain(last).collect::<Vec<_>>()[..] {
            [] => quote!(let _ = #subject;),
            [only] => quote!(#subject.#only?;),
            calls => {
                let name = if spot.level == 0 {
                    self.scope.of_field(&member.entity.name)
                } else {
                    self.scope.locals.subject.clone()
                };
                quote!(let mut #name = #subject; #(#name.#calls?;)*)
            }
        }
    }

    fn value_rule(&self, id: RuleId, user: &str) -> Option<TokenStream> {
        let rule = self.tables.rule(id);
        let call = |method: TokenStream, argument: &dyn quote::ToTokens| quote!(#method(#argument, #rule));
        Some(match &self.checked.rules[id].test {
            Test::Min(least) => call(quote!(min), &limit(*least)),
            Test::Max(most) => call(quote!(max), &limit(*most)),
            Test::ExclusiveMin(below) => call(quote!(exclusive_min), &limit(*below)),
            Test::ExclusiveMax(above) => call(quote!(exclusive_max), &limit(*above)),
            Test::MultipleOf(_, divisor) => call(quote!(multiple_of), &literals::divisor(*divisor)),
            Test::EqualsNumber(only) => call(quote!(equals), &limit(*only)),
            Test::OneOfNumbers(_) | Test::OneOfStrings(_) => {
                call(quote!(one_of), &self.tables.choices(id, user))
            }
            Test::MinLength(least) => call(quote!(min_length), &count(*least)),
            Test::MaxLength(most) => call(quote!(max_length), &count(*most)),
            Test::StartsWith(text) => call(quote!(starts_with), text),
            Test::EndsWith(text) => call(quote!(ends_with), text),
            Test::Includes(text) => call(quote!(includes), text),
            Test::NotContains(text) => call(quote!(not_contains), text),
            Test::EqualsString(text) => call(quote!(equals), text),
            Test::Email => quote!(email(#rule)),
            Test::Format(format) => call(quote!(format), &literals::format(*format)),
            Test::Regex(source) => {
                let pattern = self.tables.pattern(source, user);
                call(quote!(matches), &quote!(&#pattern))
            }
            Test::CustomFormat(name) => {
                let (text, test) = (&self.scope.locals.text, self.custom_format(name)?);
                call(quote!(satisfies), &quote!(|#text| #test))
            }
            Test::MinItems(_) | Test::MaxItems(_) | Test::UniqueItems => return None,
        })
    }

    /// Whether the local `text` has a format of the user's.
    pub fn custom_format(&self, name: &str) -> Option<TokenStream> {
        let (_, path) = self.judge.options.formats.iter().find(|(target, _)| target.text == name)?;
        let (text, function) = (&self.scope.locals.text, self.scope.function(path));
        Some(quote_spanned!(Span::call_site().located_at(path.span())=> #function(#text)))
    }

    /// `inner` is the spot of the list's items.
    pub(super) fn list_rule(
        &self,
        id: RuleId,
        member: &Member<'_>,
        inner: &Spot,
        items: &TokenStream,
    ) -> TokenStream {
        let rule = self.tables.rule(id);
        let (method, limit) = match self.checked.rules[id].test {
            Test::MinItems(least) => (quote!(min_items), count(least)),
            Test::MaxItems(most) => (quote!(max_items), count(most)),
            _ => {
                let is_innermost = inner.level == member.entity.ty.wrapping.lists();
                if is_innermost && matches!(self.judge.identity(member.entity), Identity::Flat) {
                    return quote!(unique_scalars(#items, #rule));
                }
                let (key, item) = (&self.scope.locals.key, &self.scope.locals.item);
                let identity = self.identity_at(member, inner.level, &inner.value, &inner.wrapper);
                return quote!(unique_items(#items, #rule, |#key, #item| #identity));
            }
        };
        quote!(#method(#items, #limit, #rule))
    }
}
