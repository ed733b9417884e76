//! The data that checks refer to: rules, choices and patterns. Each is emitted once, if it is used.

use std::cell::RefCell;
use std::collections::BTreeMap;

use constraints_runtime::__private::sibling::leaf;
use constraints_runtime::__private::v1::pattern::{Dfa, Runs};
use constraints_runtime::__private::v1::{Divisor, Format, Rule, Test};
use constraints_runtime::Number;
use constraints_schema::RuleId;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::check::Checked;
use crate::options::Options;
use crate::pattern::{Backtracker, Matcher};

pub(crate) struct Tables<'a> {
    pub checked: &'a Checked,
    pub options: &'a Options,
    /// Each used rule's position in the emitted table.
    rules: RefCell<BTreeMap<RuleId, usize>>,
    matchers: RefCell<BTreeMap<External<'a>, usize>>,
}

/// A test that needs code of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum External<'a> {
    Pattern(&'a str),
    Format(&'a str),
}

fn position_of<K: Ord>(positions: &RefCell<BTreeMap<K, usize>>, key: K) -> usize {
    let mut positions = positions.borrow_mut();
    let next = positions.len();
    *positions.entry(key).or_insert(next)
}

impl<'a> Tables<'a> {
    pub fn new(checked: &'a Checked, options: &'a Options) -> Self {
        Self { checked, options, rules: RefCell::default(), matchers: RefCell::default() }
    }

    /// A `&'static Rule`.
    pub fn rule(&self, id: RuleId) -> TokenStream {
        let position = Literal::usize_unsuffixed(position_of(&self.rules, id));
        quote!(&__RULES[#position])
    }

    /// The slice that a `oneOf` allows.
    pub fn choices(&self, id: RuleId) -> TokenStream {
        let name = format_ident!("__CHOICES_{}", position_of(&self.rules, id));
        quote!(#name)
    }

    /// A `fn(&str) -> Verdict`, if the rule needs one.
    pub fn matcher(&self, id: RuleId) -> Option<Ident> {
        let external = match &self.checked.rules[id].test {
            Test::Regex(source) => External::Pattern(source),
            Test::CustomFormat(name) => External::Format(name),
            _ => return None,
        };
        Some(format_ident!("__matcher_{}", position_of(&self.matchers, external)))
    }

    pub fn emit(&self) -> TokenStream {
        let mut used: Vec<(usize, RuleId)> =
            self.rules.borrow().iter().map(|(&id, &position)| (position, id)).collect();
        used.sort();
        let (count, rules) = (used.len(), used.iter().map(|&(_, id)| self.rule_value(id)));
        let choices = used.iter().filter_map(|&(_, id)| {
            let (ty, values): (_, Vec<_>) = match &self.checked.rules[id].test {
                Test::OneOfNumbers(numbers) => {
                    (quote!(__rt::Number), numbers.iter().copied().map(number).collect())
                }
                Test::OneOfStrings(texts) => {
                    (quote!(__rt::Text), texts.iter().map(|text| quote!(__rt::Borrowed(#text))).collect())
                }
                _ => return None,
            };
            let name = self.choices(id);
            Some(quote!(const #name: &[#ty] = &[#(#values),*];))
        });
        let matchers = self.matchers.borrow();
        let matchers = matchers.iter().map(|(&external, position)| {
            let (name, body) = (format_ident!("__matcher_{position}"), self.matcher_body(external));
            quote!(#[inline] fn #name(__value: &str) -> __rt::Verdict { #body })
        });
        quote!(static __RULES: [__rt::Rule; #count] = [#(#rules),*]; #(#choices)* #(#matchers)*)
    }

    fn rule_value(&self, id: RuleId) -> TokenStream {
        let Rule { test, message, code } = &self.checked.rules[id];
        let argument = match test {
            Test::Min(limit)
            | Test::Max(limit)
            | Test::ExclusiveMin(limit)
            | Test::ExclusiveMax(limit)
            | Test::EqualsNumber(limit) => Some(number(*limit)),
            Test::MultipleOf(limit, factors) => {
                let (limit, factors) = (number(*limit), divisor(*factors));
                Some(quote!(#limit, #factors))
            }
            Test::OneOfNumbers(_) | Test::OneOfStrings(_) => {
                let choices = self.choices(id);
                Some(quote!(__rt::Borrowed(#choices)))
            }
            Test::MinLength(count)
            | Test::MaxLength(count)
            | Test::MinItems(count)
            | Test::MaxItems(count) => Some(quote!(#count)),
            Test::StartsWith(text)
            | Test::EndsWith(text)
            | Test::Includes(text)
            | Test::NotContains(text)
            | Test::EqualsString(text)
            | Test::Regex(text)
            | Test::CustomFormat(text) => Some(quote!(__rt::Borrowed(#text))),
            Test::Format(known) => Some(format(*known)),
            Test::Email | Test::UniqueItems => None,
        };
        let (variant, argument) = (variant_of(test), argument.map(|argument| quote!((#argument))));
        let test = quote!(__rt::Test::#variant #argument);
        if message.is_empty() && code.is_none() {
            return quote!(__rt::Rule::new(#test));
        }
        let (parts, code) = (
            message.iter(),
            code.as_ref()
                .map_or_else(|| quote!(__rt::None), |code| quote!(__rt::Some(__rt::Borrowed(#code)))),
        );
        quote!(__rt::Rule { test: #test, message: __rt::Borrowed(&[#(__rt::Borrowed(#parts)),*]), code: #code })
    }

    fn matcher_body(&self, external: External<'_>) -> Option<TokenStream> {
        let source = match external {
            External::Pattern(source) => source,
            External::Format(name) => {
                let (_, function) = self.options.formats.iter().find(|(target, _)| target.text == name)?;
                return Some(
                    quote_spanned!(Span::call_site().located_at(function.span())=> __rt::Verdict::of(#function(__value))),
                );
            }
        };
        let bytes = Literal::byte_string;
        let needs_engine = |why: &str, code: TokenStream| {
            let what = format!("the pattern {source:?} {why}, and so");
            quote!(__rt::needs_regex!(#what, { #code }))
        };
        Some(match &self.checked.rules.pattern(source)?.matcher {
            Matcher::Runs(row) => {
                let Runs { classes, head, run, run_range, shortest_run, longest_run, tail } = row.runs();
                let run_range = run_range
                    .map_or_else(|| quote!(__rt::None), |(first, last)| quote!(__rt::Some((#first, #last))));
                let (classes, head, tail) = (bytes(classes), bytes(head), bytes(tail));
                let longest_run =
                    if longest_run == usize::MAX { quote!(usize::MAX) } else { quote!(#longest_run) };
                quote! {
                    __rt::pattern::Runs { classes: #classes, head: #head, run: #run, run_range: #run_range, shortest_run: #shortest_run, longest_run: #longest_run, tail: #tail }.test(__value)
                }
            }
            Matcher::Dfa(table) => {
                let Dfa { ascii, classes, class_count, rows, start } = table.dfa();
                let (ascii, classes, rows) = (bytes(ascii), bytes(classes.0), bytes(rows));
                quote! {
                    __rt::pattern::Dfa { ascii: #ascii, classes: __rt::pattern::Classes(#classes), class_count: #class_count, rows: #rows, start: #start }.test(__value)
                }
            }
            Matcher::Large { source, classes, .. } => {
                let classes = bytes(classes);
                let code = quote! {
                    static PATTERN: __rt::pattern::Large = __rt::pattern::Large::new(#source, __rt::pattern::Classes(#classes));
                    PATTERN.test(__value)
                };
                needs_engine("is too large to compile ahead of time", code)
            }
            Matcher::Backtracking(backtracker) => needs_engine(
                "has a backreference or a long lookbehind, or is too large for a table",
                program(backtracker),
            ),
        })
    }
}

fn program(Backtracker { steps, sets, registers }: &Backtracker) -> TokenStream {
    // A step holds only numbers and unit variants, so its `Debug` form is its Rust expression.
    let steps = steps.iter().filter_map(|step| format!("{step:?}").parse::<TokenStream>().ok());
    let sets = sets.iter().map(|set| Literal::byte_string(set));
    quote! {
        use __rt::pattern::{Classes, Direction::*, Greed::*, Polarity::*, Program, Step::*};
        const { Program { steps: &[#(#steps),*], sets: &[#(Classes(#sets)),*], registers: #registers } }.test(__value)
    }
}

fn variant_of(value: &impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}").split('(').next().unwrap_or_default())
}

pub(super) fn format(format: Format) -> TokenStream {
    let variant = variant_of(&format);
    quote!(__rt::Format::#variant)
}

pub(super) fn divisor(Divisor { rest, twos, fives }: Divisor) -> TokenStream {
    quote!(__rt::Divisor { rest: #rest, twos: #twos, fives: #fives })
}

pub(super) fn float(float: f64) -> TokenStream {
    let literal = Literal::f64_unsuffixed(float);
    quote!(#literal)
}

pub(super) fn number(number: Number) -> TokenStream {
    if let Some(integer) = leaf::integer(number).map(Literal::i128_unsuffixed) {
        return quote!(__rt::Number::from_integer(#integer));
    }
    let float = float(number.to_f64());
    quote!(__rt::Number::from_float(#float))
}
