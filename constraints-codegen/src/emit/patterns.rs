//! A compiled pattern as a constant.

use constraints_check::pattern::{Backtracker, Matcher};
use constraints_runtime::__private::v2::pattern::{Direction, Greed, Polarity, Step};
use constraints_runtime::__private::v2::{Dfa, Runs};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::literals::count;

pub(super) fn definition(name: &Ident, source: &str, matcher: &Matcher) -> TokenStream {
    let bytes = Literal::byte_string;
    let needs_engine = |why: &str, code: TokenStream| {
        let what = format!("the pattern {source:?} {why}, and so");
        quote!(_rt::needs_regex!(#what, #code))
    };
    match matcher {
        Matcher::Runs(row) => {
            let runs = runs(&row.runs());
            quote!(const #name: _rt::Runs<'static> = #runs;)
        }
        Matcher::Dfa(table) => {
            let Dfa { ascii, classes, class_count, rows, start } = table.dfa();
            let (ascii, classes, rows) = (bytes(ascii), bytes(classes.0), bytes(rows));
            let (class_count, start) = (count(class_count), count(start));
            quote! {
                const #name: _rt::Dfa<'static> = _rt::Dfa {
                    ascii: #ascii,
                    classes: _rt::pattern::Classes(#classes),
                    class_count: #class_count,
                    rows: #rows,
                    start: #start,
                };
            }
        }
        Matcher::Large { source, classes, .. } => {
            let classes = bytes(classes);
            let code = quote!(_rt::pattern::Large::new(#source, _rt::pattern::Classes(#classes)));
            let code = needs_engine("is too large to compile ahead of time", code);
            quote!(static #name: _rt::pattern::Large = #code;)
        }
        Matcher::Backtracking(backtracker) => {
            let why = "has a backreference or a long lookbehind, or is too large for a table";
            let code = needs_engine(why, program(backtracker));
            quote!(const #name: _rt::pattern::Program<'static> = #code;)
        }
    }
}

fn runs(&Runs { classes, head, run, run_range, shortest_run, longest_run, tail }: &Runs<'_>) -> TokenStream {
    let used = u8::BITS - classes.iter().fold(0, |all, bits| all | bits).leading_zeros();
    let classes = (0..used).map(|class| Literal::byte_string(&ranges(classes, 1 << class)));
    let run_range = run_range.map_or_else(
        || quote!(_rt::None),
        |(first, last)| {
            let (first, last) = (Literal::byte_character(first), Literal::byte_character(last));
            quote!(_rt::Some((#first, #last)))
        },
    );
    let (head, tail) = (head.iter().map(|&bits| count(bits)), tail.iter().map(|&bits| count(bits)));
    let (run, shortest_run) = (count(run), count(shortest_run));
    let longest_run =
        if longest_run == usize::MAX { quote!(usize::MAX) } else { count(longest_run).into_token_stream() };
    quote! {
        _rt::Runs {
            classes: &_rt::byte_classes(&[#(#classes),*]),
            head: &[#(#head),*],
            run: #run,
            run_range: #run_range,
            shortest_run: #shortest_run,
            longest_run: #longest_run,
            tail: &[#(#tail),*],
        }
    }
}

/// The first and the last byte of each range of the class `bit`.
fn ranges(classes: &[u8; 256], bit: u8) -> Vec<u8> {
    let mut ends = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| classes[usize::from(byte)] & bit != 0) {
        match ends.last_mut() {
            Some(last) if *last + 1 == byte => *last = byte,
            _ => ends.extend_from_slice(&[byte, byte]),
        }
    }
    ends
}

fn program(Backtracker { steps, sets, registers }: &Backtracker) -> TokenStream {
    let steps = steps.iter().copied().map(step);
    let (sets, registers) = (sets.iter().map(|set| Literal::byte_string(set)), count(*registers));
    quote!({
        use _rt::pattern::{Classes, Direction::*, Greed::*, Polarity::*, Program, Step::*};
        Program { steps: &[#(#steps),*], sets: &[#(Classes(#sets)),*], registers: #registers }
    })
}

fn step(step: Step) -> TokenStream {
    let towards = |direction| match direction {
        Direction::Forward => quote!(Forward),
        Direction::Backward => quote!(Backward),
    };
    let call = |name: TokenStream, number: usize, more: Option<TokenStream>| {
        let (number, more) = (count(number), more.into_iter());
        quote!(#name(#number #(, #more)*))
    };
    match step {
        Step::Take(set, direction) => call(quote!(Take), set, Some(towards(direction))),
        Step::Fork(other) => call(quote!(Fork), other, None),
        Step::Jump(next) => call(quote!(Jump), next, None),
        Step::Mark(register) => call(quote!(Mark), register, None),
        Step::Clear(first, end) => call(quote!(Clear), first, Some(count(end).into_token_stream())),
        Step::Backreference(group, direction) => call(quote!(Backreference), group, Some(towards(direction))),
        Step::Capture { mark, group } => {
            let [mark, group] = [mark, group].map(count);
            quote!(Capture { mark: #mark, group: #group })
        }
        Step::Loop { counter, min, max, greed, exit } => {
            let [counter, min, max, exit] = [counter, min, max, exit].map(count);
            let greed = match greed {
                Greed::Greedy => quote!(Greedy),
                Greed::Lazy => quote!(Lazy),
            };
            quote!(Loop { counter: #counter, min: #min, max: #max, greed: #greed, exit: #exit })
        }
        Step::Again { counter, min, head } => {
            let [counter, min, head] = [counter, min, head].map(count);
            quote!(Again { counter: #counter, min: #min, head: #head })
        }
        Step::Look(polarity, next) => {
            let (next, polarity) = match polarity {
                Polarity::Positive => (count(next), quote!(Positive)),
                Polarity::Negative => (count(next), quote!(Negative)),
            };
            quote!(Look(#polarity, #next))
        }
        Step::Accept => quote!(Accept),
    }
}
