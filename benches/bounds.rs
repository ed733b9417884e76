//! The cost of hostile input at ten times the size.

#![forbid(unsafe_code)]

use benches::{duration, race, table};
use constraints_runtime::{Validate, Violations, json};
use serde::{Deserialize, Serialize};

#[constraints_macros::graphql_schema(
    sdl = r#"
    scalar Blob
    input Filter @oneOf { not: Not, least: Leaf }
    input Not { filter: Filter! }
    input Leaf { n: Int! @numberValue(min: 1) }
    input Blobs { all: [Blob!]! @list(uniqueItems: true) }
    input Words { all: [String!]! @stringValue(regex: "^(?:(a+)+\\1b|a*c)$") }
    input Row { a: String, b: String, c: String, d: String }
    input Table { rows: [Row!]! @list(maxItems: 10) }"#,
    types(Filter = Filter, Blob = serde_json::Value)
)]
mod api {}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Filter {
    Not(Box<api::Not>),
    Least(api::Leaf),
}

impl Validate for Filter {
    fn validate(&self) -> Result<(), Violations> {
        match self {
            Self::Not(not) => not.validate(),
            Self::Least(leaf) => leaf.validate(),
        }
    }
}

fn row<T>(name: &str, size: usize, make: fn(usize) -> T, is_accepted: fn(&T) -> bool, expected: bool) {
    let [small, large] = [size, size * 10].map(make);
    assert_eq!([is_accepted(&small), is_accepted(&large)], [expected; 2], "{name}");
    let check = |value| benches::run(std::slice::from_ref(value), is_accepted);
    let [small, large] = race([&mut || check(&small), &mut || check(&large)]);
    println!("| {name} | {size} | {} | {} | {:.1}x |", duration(small), duration(large), large / small);
}

fn validates(value: &impl Validate) -> bool {
    value.validate().is_ok()
}

fn main() {
    table(&["hostile value", "size", "time", "at 10x", "ratio"]);
    let nested = |depth| {
        (0..depth)
            .fold(Filter::Least(api::Leaf::new(0)), |inner, _| Filter::Not(Box::new(api::Not::new(inner))))
    };
    row("levels of a hand-written `Validate`, invalid at the bottom", 10, nested, validates, false);
    let blobs = |count| {
        api::Blobs::new((0..count).map(|key: usize| serde_json::json!({ key.to_string(): 0 })).collect())
    };
    row("`uniqueItems` over mapped objects that differ in a key", 2_000, blobs, validates, true);
    let words = |count| api::Words::new(vec![format!("{}c", "a".repeat(13)); count]);
    row("short strings that backtrack", 1_000, words, validates, false);
    let rows = |count| format!(r#"{{"rows": [{}{{}}]}}"#, "{},".repeat(count));
    row(
        "JSON items far past `maxItems`",
        30_000,
        rows,
        |text| json::from_str::<api::Table>(text).is_ok(),
        false,
    );
}
