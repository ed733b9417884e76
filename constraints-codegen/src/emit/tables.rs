//! The data that checks refer to: rules, choices and patterns. Each is emitted once, if it is used, and
//! is named after the first field that uses it.

use std::cell::RefCell;
use std::collections::HashMap;

use constraints_check::{Checked, Interner};
use constraints_runtime::__private::v2::{Rule, Test};
use constraints_runtime::Limit;
use constraints_schema::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::literals::{self, count, number};
use super::{Scope, patterns};
use crate::model::names::snake_case;

pub(crate) struct Tables<'a> {
    checked: &'a Checked,
    scope: &'a Scope,
    pub name: Ident,
    /// The used rules, in the order of the emitted table.
    rules: RefCell<Interner<RuleId>>,
    choices: RefCell<HashMap<RuleId, Ident>>,
    patterns: RefCell<HashMap<&'a str, Ident>>,
}

fn by_name<K: Copy>(names: &RefCell<HashMap<K, Ident>>) -> Vec<(K, Ident)> {
    let mut all: Vec<(K, Ident)> = names.borrow().iter().map(|(&key, name)| (key, name.clone())).collect();
    all.sort_by_key(|(_, name)| name.to_string());
    all
}

impl<'a> Tables<'a> {
    pub fn new(checked: &'a Checked, scope: &'a Scope, name: &str) -> Self {
        let (name, rules) = (scope.global(name.into()), RefCell::default());
        Self { checked, scope, name, rules, choices: RefCell::default(), patterns: RefCell::default() }
    }

    /// A `&'static Rule`.
    pub fn rule(&self, id: RuleId) -> TokenStream {
        let (table, position) = (&self.name, count(self.rules.borrow_mut().number(id)));
        quote!(&#table[#position])
    }

    /// `user` is a label such as `Signup.username`.
    fn constant(&self, user: &str, what: &str) -> Ident {
        let words = user.split(['.', '@']).filter(|part| !part.is_empty()).map(snake_case);
        self.scope.global(words.chain([what.into()]).collect::<Vec<_>>().join("_").to_ascii_uppercase())
    }

    /// The slice that a `oneOf` allows.
    pub fn choices(&self, id: RuleId, user: &str) -> Ident {
        self.choices.borrow_mut().entry(id).or_insert_with(|| self.constant(user, "choices")).clone()
    }

    pub fn pattern(&self, source: &'a str, user: &str) -> Ident {
        self.patterns.borrow_mut().entry(source).or_insert_with(|| self.constant(user, "pattern")).clone()
    }

    pub fn emit(&self) -> TokenStream {
        let used = self.rules.borrow();
        let (name, length, rules) =
            (&self.name, count(used.len()), used.iter().map(|&id| self.rule_value(id)));
        let mut code = quote!(static #name: [_rt::Rule; #length] = [#(#rules),*];);
        for (id, name) in by_name(&self.choices) {
            let (ty, values): (_, Vec<_>) = match &self.checked.rules[id].test {
                Test::OneOfStrings(texts) => {
                    (quote!(_rt::Text), texts.iter().map(|text| quote!(_rt::Borrowed(#text))).collect())
                }
                Test::OneOfNumbers(numbers) => {
                    (quote!(_rt::Number), numbers.iter().copied().map(number).collect())
                }
                _ => continue,
            };
            code.extend(quote!(const #name: &[#ty] = &[#(#values),*];));
        }
        for (source, name) in by_name(&self.patterns) {
            let pattern = self.checked.rules.pattern(source);
            code.extend(pattern.map(|pattern| patterns::definition(&name, source, &pattern.matcher)));
        }
        code
    }

    fn rule_value(&self, id: RuleId) -> TokenStream {
        let Rule { test, message, code } = &self.checked.rules[id];
        let argument = test.limit().map(|limit| match (test, limit) {
            (Test::MultipleOf(limit, factors), _) => {
                let (limit, factors) = (number(*limit), literals::divisor(*factors));
                quote!(#limit, #factors)
            }
            (Test::Format(known), _) => literals::format(*known),
            (_, Limit::Count(limit)) => count(limit).into_token_stream(),
            (_, Limit::Number(limit)) => number(limit),
            (_, Limit::String(text)) => quote!(_rt::Borrowed(#text)),
            _ => {
                let choices = self.choices(id, "argument");
                quote!(_rt::Borrowed(#choices))
            }
        });
        let (variant, argument) = (literals::variant_of(test), argument.map(|argument| quote!((#argument))));
        let test = quote!(_rt::Test::#variant #argument);
        if message.is_empty() && code.is_none() {
            return quote!(_rt::Rule::new(#test));
        }
        let parts = message.iter();
        let code =
            code.as_ref().map_or_else(|| quote!(_rt::None), |code| quote!(_rt::Some(_rt::Borrowed(#code))));
        quote!(_rt::Rule { test: #test, message: _rt::Borrowed(&[#(_rt::Borrowed(#parts)),*]), code: #code })
    }
}
