//! Work and memory grow in step with the input. These count calls and allocations, and never time.

use std::cell::Cell;

use constraints_runtime::{Constraint, Valid, Validate, Violations, json};
use serde::{Deserialize, Serialize};

use crate::{broken, summary};

#[constraints_macros::graphql_schema(
    sdl = r#"
    input Filter @oneOf { not: Not, leaf: Leaf }
    input Not { filter: Filter! }
    input Leaf { n: Int! @numberValue(min: 1) }
    input Blobs { all: [Blob!]! @list(uniqueItems: true) }
    input Words { all: [String!]! @stringValue(regex: "^(?:(a+)+\\1b|a*c)$") }
    input Row { a: String, b: String, c: String, d: String }
    input Table { rows: [Row!] @list(maxItems: 10), grid: [[Int!]!] @list(innerList: {maxItems: 2}) }
    type Query { say(words: Words): Int, fill(table: Table): Int }"#,
    guard = true,
    types(Filter = Filter, Blob = Blob)
)]
mod api {}

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
}

fn calls(work: impl FnOnce()) -> usize {
    CALLS.set(0);
    work();
    CALLS.get()
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Filter {
    Not(Box<api::Not>),
    Leaf(api::Leaf),
}

impl Validate for Filter {
    fn validate(&self) -> Result<(), Violations> {
        CALLS.set(CALLS.get() + 1);
        match self {
            Self::Not(not) => not.validate(),
            Self::Leaf(leaf) => leaf.validate(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Deserialize)]
struct Blob(serde_json::Value);

impl Serialize for Blob {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        CALLS.set(CALLS.get() + 1);
        self.0.serialize(serializer)
    }
}

fn guard(query: &str, variables: &serde_json::Value) -> Option<constraints_server::RequestErrors> {
    constraints_server::check_request(&api::RULES, query, None, variables).err()
}

#[test]
fn a_hand_written_validate_runs_once_at_each_level() {
    let filter =
        (0..12).fold(Filter::Leaf(api::Leaf::new(0)), |inner, _| Filter::Not(Box::new(api::Not::new(inner))));
    assert_eq!(calls(|| assert_eq!(filter.validate().unwrap_err().len(), 1)), 13);
    assert_eq!(calls(|| assert!(!filter.is_valid())), 13);
}

#[test]
fn a_mapped_item_is_written_a_few_times_whatever_the_length() {
    let blobs = |count: usize, keys: usize| {
        api::Blobs::new(
            (0..count).map(|key| Blob(serde_json::json!({ (key % keys).to_string(): 0 }))).collect(),
        )
    };
    for (count, keys) in [(10, 10), (2000, 2000), (2000, 1)] {
        let writes = calls(|| assert_eq!(blobs(count, keys).validate().is_ok(), count == keys));
        assert!((count..=5 * count).contains(&writes), "{writes} for {count}");
    }
}

#[test]
fn backtracking_is_bounded_for_a_whole_value_or_request() {
    let costly = format!("{}c", "a".repeat(13));
    assert_eq!(broken(&api::Words::new(vec![costly.clone()])), "");
    assert_eq!(broken(&api::Words::new(vec!["ac".into(); 20_000])), "");
    let refused = api::Words::new(vec![costly.clone(); 200]).validate().unwrap_err();
    assert!(refused.iter().all(|found| found.message().contains("too long")), "{refused}");

    let request = |count: usize| {
        let fields: Vec<String> =
            (0..count).map(|alias| format!(r#"a{alias}: say(words: {{all: "{costly}"}})"#)).collect();
        guard(&format!("{{ {} }}", fields.join(" ")), &().into())
    };
    assert_eq!(request(1), None);
    assert!(request(200).unwrap().to_string().contains("too long"));
}

#[test]
fn a_list_far_past_its_limit_is_refused_as_it_is_read() {
    let rows = |count: usize| format!(r#"{{"rows": [{}{{"a": 1}}]}}"#, "{},".repeat(count));
    let read = |text: &str| summary(json::from_str::<api::Table>(text).map(drop));
    // Twice the limit and a hundred are read, and the last of them is seen to be mistyped.
    assert_eq!(read(&rows(119)), "rows[119].a:type");
    let peaks = [1000, 100_000]
        .map(rows)
        .map(|text| allocation_counter::measure(|| assert_eq!(read(&text), "rows:maxItems")).bytes_max);
    assert_eq!(peaks[0], peaks[1]);
    assert_eq!(read(&format!(r#"{{"grid": [[], [{}0]]}}"#, "0,".repeat(500))), "grid[1]:maxItems");
    let value: serde_json::Value = serde_json::from_str(&rows(1000)).unwrap();
    assert_eq!(summary(json::from_value::<api::Table>(value).map(drop)), "rows:maxItems");
}

#[test]
fn what_was_stored_is_read_whole() {
    let table: api::Table =
        serde_json::from_str(&format!(r#"{{"rows": [{}{{}}]}}"#, "{},".repeat(999))).unwrap();
    assert_eq!(table.rows.value().map(Vec::len), Some(1000));
}

#[test]
fn what_a_stranger_wrote_is_cut_and_escaped() {
    let (key, name) = (format!("a\nb\u{1b}{}", "k".repeat(50_000)), "k".repeat(50_000));
    let table = serde_json::json!({ &key: 1 });
    let refused = json::from_value::<api::Table>(&table).unwrap_err();
    assert_eq!(refused.iter().next().unwrap().constraint(), Constraint::Type);
    let mut shown =
        vec![refused.to_string(), json::from_str::<api::Table>(&table.to_string()).unwrap_err().to_string()];
    let queries = [
        "query($table: Table) { fill(table: $table) }".into(),
        format!("{{ {name} }}"),
        format!("{{ fill({name}: 1) }}"),
        format!("{{ fill(table: ${name}) }}"),
        format!("{{ fill(table: {{{name}: 1}}) }}"),
        format!("{{ fill @{name} ...{name} }}"),
        format!("query(${name}: Int!) {{ fill }}"),
        format!("query($a: {name}) {{ fill }}"),
        "{ \u{1b} }".into(),
    ];
    shown.extend(
        queries.iter().map(|query| guard(query, &serde_json::json!({ "table": table })).unwrap().to_string()),
    );
    for text in shown {
        assert!(text.len() < 300 && !text.contains(char::is_control), "{text:.400}");
    }
}

#[test]
fn a_valid_value_bounds_the_lists_of_an_input_in_an_option_or_a_vec() {
    #[track_caller]
    fn refuses<T: serde::de::DeserializeOwned + Validate>(text: &str, path: &str, most_bytes: u64) {
        let mut message = String::new();
        let counted = allocation_counter::measure(|| {
            message = serde_json::from_str::<Valid<T>>(text).map(drop).unwrap_err().to_string();
        });
        assert!(message.starts_with(&format!("{path}: must have at most ")), "{message}");
        assert!(counted.bytes_max < most_bytes, "{} bytes", counted.bytes_max);
    }

    let table = format!(r#"{{"rows": [{}{{}}]}}"#, "{},".repeat(30_000));
    refuses::<api::Table>(&table, "rows", 50_000);
    refuses::<Option<api::Table>>(&table, "rows", 50_000);
    refuses::<Vec<api::Table>>(&format!("[{{}}, {table}]"), "[1].rows", 50_000);
    refuses::<api::QueryFillArgs>(&format!(r#"{{"table": {table}}}"#), "table.rows", 50_000);
    refuses::<api::Table>(&format!(r#"{{"grid": [[], [{}0]]}}"#, "0,".repeat(30_000)), "grid[1]", 50_000);
    refuses::<Option<Vec<Option<api::Table>>>>(&format!("[null, {table}]"), "[1].rows", 50_000);
}

#[test]
fn a_length_that_is_only_claimed_reserves_nothing() {
    let message_pack = [&b"\x81\xa4rows\xdd"[..], &u32::MAX.to_be_bytes()].concat();
    let cbor = [&b"\xa1\x64rows\x9a"[..], &u32::MAX.to_be_bytes()].concat();
    let counted = allocation_counter::measure(|| {
        assert!(rmp_serde::from_slice::<api::Table>(&message_pack).is_err());
        assert!(ciborium::from_reader::<api::Table, _>(&cbor[..]).is_err());
    });
    assert!(counted.bytes_max < 1000, "{} bytes", counted.bytes_max);
}
