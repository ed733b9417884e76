//! `validate()` and the JSON readers, beside `validator`, `garde`, `sonic-rs` and hand-written Rust.

#![forbid(unsafe_code)]

mod by_hand;
mod hand_reader;
mod peers;
mod samples;

use std::hint::black_box;

use benches::{duration, race, run, table};
use constraints_runtime::{Validate, json};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use by_hand::ByHand;

#[constraints_macros::graphql_schema("benchmark.graphql")]
mod api {}

trait Generated: DeserializeOwned + Serialize + Validate {}
impl<T: DeserializeOwned + Serialize + Validate> Generated for T {}

trait Peer: DeserializeOwned + garde::Validate<Context = ()> + validator::Validate + ByHand {}
impl<T: DeserializeOwned + garde::Validate<Context = ()> + validator::Validate + ByHand> Peer for T {}

/// The rows of each table.
#[derive(Default)]
struct Tables {
    in_memory: Vec<String>,
    from_text: Vec<String>,
    from_value: Vec<String>,
}

fn in_memory<Ours: Generated, Theirs: Peer>(ours: &[Ours], theirs: &[Theirs]) -> String {
    let times @ [us, garde, validator, hand] = race([
        &mut || run(ours, Validate::validate),
        &mut || run(theirs, garde::Validate::validate),
        &mut || run(theirs, validator::Validate::validate),
        &mut || run(theirs, ByHand::by_hand),
    ])
    .map(|time| time / ours.len() as f64);
    format!("{} | {:.1}x | {:.2}x", times.map(duration).join(" | "), garde.min(validator) / us, us / hand)
}

/// Each contender as a share of the time that `serde_json` takes with no validation.
fn from_text<Ours: Generated, Theirs: Peer + hand_reader::Read>(
    texts: &[String],
    violations: usize,
) -> String {
    let parse = |text: &String| serde_json::from_str::<Theirs>(text).unwrap();
    let by_hand = |text: &String| black_box(hand_reader::from_str::<Theirs>(text).unwrap()).by_hand();
    for text in texts {
        assert_eq!(
            [json::from_str::<Ours>(text).err().map_or(0, |found| found.len()), by_hand(text).len()],
            [violations; 2]
        );
    }
    let [alone, others @ ..] = race([
        &mut || run(texts, parse),
        &mut || run(texts, |text| json::from_str::<Ours>(text)),
        &mut || run(texts, |text| garde::Validate::validate(&black_box(parse(text)))),
        &mut || run(texts, |text| black_box(sonic_rs::from_str::<Theirs>(text).unwrap()).by_hand()),
        &mut || run(texts, by_hand),
    ]);
    format!(
        "{} | {}",
        duration(alone / texts.len() as f64),
        others.map(|time| format!("{:.2}", time / alone)).join(" | ")
    )
}

/// A `Value` that is given away must first be cloned, so that is in both of those times.
fn from_value<Ours: Generated, Theirs: Peer>(values: &[Value]) -> String {
    let [lent, lent_alone, given, clone, given_alone] = race([
        &mut || run(values, |value| json::from_value::<Ours>(value)),
        &mut || run(values, |value| Theirs::deserialize(value)),
        &mut || run(values, |value| json::from_value::<Ours>(value.clone())),
        &mut || run(values, Value::clone),
        &mut || run(values, |value| serde_json::from_value::<Theirs>(value.clone())),
    ]);
    [lent / given_alone, given / given_alone, clone / given_alone, lent / lent_alone]
        .map(|share| format!("{share:.2}"))
        .join(" | ")
}

impl Tables {
    fn measure_in_memory<Ours: Generated, Theirs: Peer>(
        &mut self,
        name: &str,
        values: &[Value],
        violations: usize,
    ) {
        let ours: Vec<Ours> = values.iter().map(|value| Ours::deserialize(value).unwrap()).collect();
        let theirs: Vec<Theirs> = values.iter().map(|value| Theirs::deserialize(value).unwrap()).collect();
        for (ours, theirs) in ours.iter().zip(&theirs) {
            let counts = [
                ours.validate().map_or_else(|found| found.len(), |()| 0),
                garde::Validate::validate(theirs).map_or_else(|found| found.iter().count(), |()| 0),
                validator::Validate::validate(theirs).map_or_else(|found| found.errors().len(), |()| 0),
                theirs.by_hand().len(),
            ];
            assert_eq!(counts, [violations; 4], "the contenders disagree on {name}");
        }
        self.in_memory.push(format!("| {name} | {} |", in_memory(&ours, &theirs)));
    }

    fn measure<Ours: Generated, Theirs: Peer + hand_reader::Read>(
        &mut self,
        name: &str,
        values: &[Value],
        violations: usize,
    ) {
        self.measure_in_memory::<Ours, Theirs>(name, values, violations);
        let ours: Vec<Ours> = values.iter().map(|value| Ours::deserialize(value).unwrap()).collect();
        let layouts: [(&str, Vec<String>); 3] = [
            ("keys sorted", values.iter().map(Value::to_string).collect()),
            ("the schema's order", ours.iter().map(|ours| serde_json::to_string(ours).unwrap()).collect()),
            ("indented", ours.iter().map(|ours| serde_json::to_string_pretty(ours).unwrap()).collect()),
        ];
        for (layout, texts) in layouts {
            self.from_text
                .push(format!("| {name} | {layout} | {} |", from_text::<Ours, Theirs>(&texts, violations)));
        }
        self.from_value.push(format!("| {name} | {} |", from_value::<Ours, Theirs>(values)));
    }
}

fn main() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut many = |count: usize, sample: fn(&mut fastrand::Rng) -> Value| -> Vec<Value> {
        (0..count).map(|_| sample(random)).collect()
    };
    let mut tables = Tables::default();
    tables.measure::<api::Signup, peers::Signup>("one `Signup`", &many(4096, samples::signup), 0);
    tables.measure::<api::Order, peers::Order>("an `Order` of 50 lines", &many(256, samples::order), 0);
    tables.measure::<api::Bulk, peers::Bulk>("10,000 emails", &many(4, samples::bulk), 0);
    tables.measure::<api::Signup, peers::Signup>(
        "a `Signup` with 4 violations",
        &many(4096, samples::bad_signup),
        4,
    );
    // More would not fit in the cache, and the three peers, which share their values, would fetch them for each other.
    tables.measure::<api::Text, peers::Text>("4 KB of non-ASCII text", &many(64, samples::long_text), 0);
    let bookings = many(4096, samples::booking);
    tables.measure_in_memory::<api::Booking, peers::Booking>("five rules across fields", &bookings, 0);

    table(&["`validate()`", "ours", "garde", "validator", "by hand", "best peer / ours", "ours / by hand"]);
    println!("{}", tables.in_memory.join("\n"));
    table(&[
        "from JSON text",
        "layout",
        "`serde_json` alone",
        "ours",
        "with garde",
        "`sonic-rs`, checked by hand",
        "all by hand",
    ]);
    println!("{}", tables.from_text.join("\n"));
    table(&[
        "from a `Value`",
        "lent / `from_value`",
        "given / `from_value`",
        "the clone alone / `from_value`",
        "lent / `Deserialize` of a `&Value`",
    ]);
    println!("{}", tables.from_value.join("\n"));
}
