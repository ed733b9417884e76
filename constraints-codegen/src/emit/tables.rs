//! The data that checks refer to: rules, choices and patterns. Each is emitted once, if it is used, and
//! is named after the first field that uses it.

use std::cell::RefCell;
use std::collections::HashMap;

use constraints_check::{Checked, Interner, Operand};
use constraints_runtime::__private::v2::{Rule, Text};
use constraints_runtime::Number;
use constraints_schema::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::literals::{self, count, number};
use super::{Scope, patterns};
use crate::model::names::{camel_case, ident, snake_case};

pub(crate) struct Tables<'a> {
    checked: &'a Checked,
    scope: &'a Scope,
    pub name: Ident,
    /// The used rules, in the order of the emitted table.
    rules: RefCell<Interner<RuleId>>,
    /// Each with its definition.
    choices: RefCell<HashMap<RuleId, (Ident, TokenStream)>>,
    patterns: RefCell<HashMap<&'a str, Ident>>,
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

    /// The slice of numbers that the rule `id` allows.
    pub fn numbers(&self, id: RuleId, user: &str, numbers: &[Number]) -> Ident {
        self.choices(id, user, &quote!(_rt::Number), numbers.iter().copied().map(number))
    }

    /// The slice of texts that the rule `id` allows.
    pub fn texts(&self, id: RuleId, user: &str, texts: &[Text]) -> Ident {
        self.choices(id, user, &quote!(_rt::Text), texts.iter().map(|text| quote!(_rt::Borrowed(#text))))
    }

    fn choices(
        &self,
        id: RuleId,
        user: &str,
        ty: &TokenStream,
        values: impl Iterator<Item = TokenStream>,
    ) -> Ident {
        let define = || {
            let name = self.constant(user, "choices");
            (name.clone(), quote!(const #name: &[#ty] = &[#(#values),*];))
        };
        self.choices.borrow_mut().entry(id).or_insert_with(define).0.clone()
    }

    pub fn pattern(&self, source: &'a str, user: &str) -> Ident {
        self.patterns.borrow_mut().entry(source).or_insert_with(|| self.constant(user, "pattern")).clone()
    }

    pub fn emit(&self) -> TokenStream {
        let used = self.rules.borrow();
        let (name, length, rules) =
            (&self.name, count(used.len()), used.iter().map(|&id| self.rule_value(id)));
        let mut code = quote!(static #name: [_rt::Rule; #length] = [#(#rules),*];);
        let pattern = |(source, name): (&&str, &Ident)| {
            let matcher = &self.checked.rules.pattern(source)?.matcher;
            Some((name.clone(), patterns::definition(name, source, matcher)))
        };
        let choices: Vec<_> = self.choices.borrow().values().cloned().collect();
        for mut constants in [choices, self.patterns.borrow().iter().filter_map(pattern).collect()] {
            constants.sort_by_key(|(name, _)| name.to_string());
            code.extend(constants.into_iter().map(|(_, definition)| definition));
        }
        code
    }

    fn rule_value(&self, id: RuleId) -> TokenStream {
        let Rule { test, message, code } = &self.checked.rules[id];
        let (variant, operand) = Operand::with_variant(test);
        let borrowed = |slice: &dyn ToTokens| Some(quote!(_rt::Borrowed(#slice)));
        let argument = match operand {
            Operand::None => None,
            Operand::Count(limit) => Some(count(limit).into_token_stream()),
            Operand::Number(limit) => Some(number(limit)),
            Operand::Divisor(limit, factors) => {
                let (limit, factors) = (number(limit), literals::divisor(factors));
                Some(quote!(#limit, #factors))
            }
            Operand::Format(format) => Some(literals::format(format)),
            Operand::Text(text) | Operand::Pattern(text) | Operand::CustomFormat(text) => borrowed(&text),
            Operand::Fields(constraint, names) => {
                let constraint = ident(&camel_case(constraint.name()));
                Some(quote!(_rt::Constraint::#constraint, _rt::Borrowed(&[#(_rt::Borrowed(#names)),*])))
            }
            Operand::Numbers(numbers) => borrowed(&self.numbers(id, "argument", numbers)),
            Operand::Texts(texts) => borrowed(&self.texts(id, "argument", texts)),
        };
        let (variant, argument) = (ident(variant), argument.map(|argument| quote!((#argument))));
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
