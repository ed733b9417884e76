//! `validate()` and `json::from_str` beside `validator`, `garde` and hand-written Rust.

#![forbid(unsafe_code)]

mod by_hand;
mod peers;
mod samples;

use std::hint::black_box;

use benches::{duration, race, table};
use constraints_runtime::{Validate, json};
use serde::de::DeserializeOwned;

use by_hand::ByHand;

#[constraints_macros::graphql_schema("../../shared/schemas/benchmark.graphql")]
mod api {}

/// The two table rows of a workload.
fn measure<Ours, Theirs>(name: &str, texts: &[String], violations: usize) -> [String; 2]
where
    Ours: DeserializeOwned + Validate,
    Theirs: DeserializeOwned + garde::Validate<Context = ()> + validator::Validate + ByHand,
{
    let ours: Vec<Ours> = texts.iter().map(|text| serde_json::from_str(text).unwrap()).collect();
    let theirs: Vec<Theirs> = texts.iter().map(|text| serde_json::from_str(text).unwrap()).collect();
    for (ours, theirs) in ours.iter().zip(&theirs) {
        let counts = [
            ours.validate().map_or_else(|found| found.len(), |()| 0),
            garde::Validate::validate(theirs).map_or_else(|found| found.iter().count(), |()| 0),
            validator::Validate::validate(theirs).map_or_else(|found| found.errors().len(), |()| 0),
            theirs.by_hand().len(),
        ];
        assert_eq!(counts, [violations; 4], "the contenders disagree on {name}");
    }
    let each = |time: f64| time / texts.len() as f64;
    let [us, garde, validator, hand] = race([
        &mut || run(&ours, Validate::validate),
        &mut || run(&theirs, garde::Validate::validate),
        &mut || run(&theirs, validator::Validate::validate),
        &mut || run(&theirs, ByHand::by_hand),
    ])
    .map(each);
    let row = |times: [f64; 4], ratios: [f64; 2]| {
        format!("| {name} | {} | {:.1}x | {:.2}x |", times.map(duration).join(" | "), ratios[0], ratios[1])
    };
    let in_memory = row([us, garde, validator, hand], [garde.min(validator) / us, us / hand]);

    let parse = |text: &String| serde_json::from_str::<Theirs>(text).unwrap();
    let [us, garde, validator, bare] = race([
        &mut || run(texts, |text| json::from_str::<Ours>(text)),
        &mut || run(texts, |text| garde::Validate::validate(&black_box(parse(text)))),
        &mut || run(texts, |text| validator::Validate::validate(&black_box(parse(text)))),
        &mut || run(texts, parse),
    ])
    .map(each);
    [in_memory, row([us, garde, validator, bare], [garde.min(validator) / us, us / bare])]
}

#[inline(never)]
fn run<T, R>(values: &[T], check: impl Fn(&T) -> R) {
    for value in values {
        black_box(&check(black_box(value)));
    }
}

fn main() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut many = |count: usize, sample: fn(&mut fastrand::Rng) -> serde_json::Value| -> Vec<String> {
        (0..count).map(|_| sample(random).to_string()).collect()
    };
    let rows = [
        measure::<api::Signup, peers::Signup>("one `Signup`", &many(4096, samples::signup), 0),
        measure::<api::Order, peers::Order>("an `Order` of 50 lines", &many(256, samples::order), 0),
        measure::<api::Bulk, peers::Bulk>("a `Bulk` of 10,000 emails", &many(4, samples::bulk), 0),
        measure::<api::Signup, peers::Signup>(
            "a `Signup` with 4 violations",
            &many(4096, samples::bad_signup),
            4,
        ),
        measure::<api::Text, peers::Text>("a 4 KB non-ASCII `Text`", &many(2048, samples::long_text), 0),
    ];
    table(&["`validate()`", "ours", "garde", "validator", "by hand", "best peer / ours", "ours / by hand"]);
    for row in &rows {
        println!("{}", row[0]);
    }
    table(&[
        "from JSON text",
        "ours",
        "garde",
        "validator",
        "`serde_json` alone",
        "best peer / ours",
        "ours / alone",
    ]);
    for row in &rows {
        println!("{}", row[1]);
    }
}
