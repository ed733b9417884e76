//! A mapped scalar means the same to generated types, derived ones, the guard and defaults.

use constraints_runtime::{Path, Violation, json};
use fastrand::Rng;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::agreement::{list, literal, pick};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(from = "String")]
struct Trimmed(String);

impl From<String> for Trimmed {
    fn from(text: String) -> Self {
        Self(text.trim().into())
    }
}

/// An integer that is sent as a string.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Long(i64);

impl TryFrom<String> for Long {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Self)
    }
}

impl From<Long> for String {
    fn from(long: Long) -> Self {
        long.0.to_string()
    }
}

fn is_not_root(name: &Trimmed) -> Result<(), Violation> {
    if name.0 == "su" { Err(Violation::new(Path::root(), "is reserved")) } else { Ok(()) }
}

#[constraints_macros::graphql_schema(
    "one_reading.graphql",
    guard = true,
    types(Money = Decimal, Name = Trimmed, Long = Long, Huge = u128, ID = u64),
    each(Query.greet.name = is_not_root)
)]
mod api {}

#[derive(Deserialize, constraints_macros::Validate)]
#[constraints(schema = "one_reading.graphql", type = "Bill", types(Money = Decimal, Name = Trimmed, Long = Long, Huge = u128, ID = u64))]
struct Derived {
    prices: Option<Vec<Decimal>>,
    names: Option<Vec<Trimmed>>,
    long: Option<Long>,
    huge: Option<u128>,
    ids: Option<Vec<u64>>,
}

fn guard(query: &str, variables: &Value) -> Vec<String> {
    let errors = constraints_server::check_request(&api::RULES, query, None, variables).err();
    comparable(errors.iter().flatten().map(constraints_server::RequestError::violation))
}

fn bill(random: &mut Rng) -> Value {
    let choices = [
        ("prices", json!(["12.50", 12.5, "12.5", "0.001", -1, "-1", 7, "7.00", "x"])),
        ("names", json!([" ab ", "ab", "   ", "abcd", " abc", "b "])),
        ("long", json!(["9007199254740993", "9007199254740992", "-1", "5", "+5", 5])),
        ("huge", json!([0, 7, 8, 3.0, 18_446_744_073_709_551_615_u64])),
        ("ids", json!([1, "1", 2, 100, "100", "1e3", "01"])),
    ];
    let mut bill = json!({});
    for (name, choices) in choices {
        if random.u8(..5) < 2 {
            bill[name] = if name.ends_with('s') {
                list(random, &|random| pick(random, &choices))
            } else {
                pick(random, &choices)
            };
        }
    }
    bill
}

/// The guard learns only that a mapped type refused a value, and not why, so that message may differ.
fn comparable<'a>(violations: impl Iterator<Item = &'a Violation>) -> Vec<String> {
    let found = crate::agreement::comparable(violations);
    if found.iter().any(|violation| violation.ends_with(" type")) { vec!["type".into()] } else { found }
}

#[test]
fn the_guard_the_types_and_the_derive_agree() {
    let (random, mut outcomes) = (&mut Rng::with_seed(10), [0; 3]);
    for _ in 0..3000 {
        let variables = json!({ "bill": bill(random) });
        let expected = comparable(json::from_value::<api::QueryPayArgs>(&variables).err().iter().flatten());
        assert_eq!(
            comparable(json::from_str::<api::QueryPayArgs>(&variables.to_string()).err().iter().flatten()),
            expected,
            "{variables}"
        );
        for query in [
            "query($bill: Bill!) { pay(bill: $bill) }".into(),
            format!("{{ pay(bill: {}) }}", literal(&variables["bill"])),
        ] {
            assert_eq!(guard(&query, &variables), expected, "{query} {variables}");
        }
        if let Ok(bill) = api::Bill::deserialize(&variables["bill"]) {
            let api::Bill { prices, names, long, huge, ids } = bill.clone();
            let derived = Derived {
                prices: prices.into(),
                names: names.into(),
                long: long.into(),
                huge: huge.into(),
                ids: ids.into(),
            };
            assert_eq!(crate::broken(&derived), crate::broken(&bill), "{variables}");
        }
        outcomes[usize::from(!expected.is_empty()) + usize::from(expected == ["type"])] += 1;
    }
    assert!(
        outcomes.iter().all(|&count| count > 300),
        "accepted, broken and mistyped values are all needed: {outcomes:?}"
    );
}

#[test]
fn rules_speak_of_the_value_that_the_program_gets() {
    let verdict = crate::verdict::<api::Bill>;
    assert_eq!(verdict(r#"{"prices": ["12.50", "12.5"]}"#), "prices:uniqueItems");
    // Under `arbitrary_precision`, serde_json's own reader gives a float in a form that `Decimal` refuses.
    let with_float = json::from_str::<api::Bill>(r#"{"prices": ["12.50", 12.5]}"#);
    assert_eq!(crate::summary(with_float.map(drop)), "prices:uniqueItems");
    assert_eq!(verdict(r#"{"names": [" abc ", "   "]}"#), "names[1]:minLength");
    assert_eq!(verdict(r#"{"long": "9007199254740993"}"#), "long:max");
    assert_eq!(verdict(r#"{"ids": ["1e3"]}"#), "ids[0]:type");
    let (odd, even) = ("100000000000000000000000000001", "100000000000000000000000000002");
    assert_eq!([odd, even].map(|huge| verdict(&format!(r#"{{"huge": {huge}}}"#))), ["huge:multipleOf", ""]);
    assert_eq!(
        [odd, even].map(|huge| guard(&format!("{{ pay(bill: {{huge: {huge}}}) }}"), &Value::Null).len()),
        [1, 0]
    );
    assert_eq!(guard(r#"{ greet(name: " su ") }"#, &Value::Null), ["name: is reserved None custom"]);
}

#[test]
fn a_default_is_read_by_its_type() {
    assert_eq!(crate::coerced::<api::QueryGreetArgs>("{}"), r#"{"name":"abc","tip":"1.50"}"#);
    assert_eq!(guard("{ greet }", &Value::Null), [] as [&str; 0]);
}

#[test]
fn a_default_that_its_type_turns_bad_does_not_reach_a_resolver() {
    #[allow(deprecated)]
    #[constraints_macros::graphql_schema(sdl = r#"type Query { greet(name: Name = "  " @stringValue(minLength: 1)): Int }"#, guard = true, types(Name = crate::one_reading::Trimmed))]
    mod blank {}

    let check = |query| {
        constraints_server::check_request(&blank::RULES, query, None, &Value::Null)
            .map_err(|errors| errors.to_string())
    };
    assert_eq!(check(r#"{ greet(name: "a") }"#), Ok(()));
    assert_eq!(check("{ greet }"), Err("Query.greet(name): is required".into()));
    assert_eq!(
        check("query($name: Name) { greet(name: $name) }"),
        Err("Query.greet(name): is required".into())
    );
}
