//! `types(…)`, with types from real crates.

use constraints_runtime::{Instance, Number, Scalar, json, kind};
use serde::{Deserialize, Serialize};

use crate::{broken, coerced, field, verdict};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Cents(i64);

impl Scalar for Cents {
    type Kind = kind::Float;

    fn instance(&self) -> Instance<'_> {
        Instance::Number(Number::from_decimal(self.0.into(), -2))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Tone {
    Low,
    High,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, constraints_macros::Validate)]
#[constraints(sdl = "input Place { zip: String! @stringValue(minLength: 2) }")]
struct Place {
    zip: String,
}

#[constraints_macros::graphql_schema(
    sdl = r#"
    scalar DateTime @stringValue(startsWith: "20")
    scalar Money @numberValue(max: 100, multipleOf: 0.01)
    scalar Cents @numberValue(max: 1.5)
    scalar Contact
    enum Tone { LOW HIGH }
    input Place { zip: String! @stringValue(minLength: 2) }
    input Event {
      at: DateTime! = "2024-01-01T00:00:00Z", day: AWSDate, price: Money = 9.99, cents: Cents, contact: Contact
      count: Int! = 5000000000 @numberValue(min: 4000000000), ratio: Float @numberValue(max: 0.1), tone: Tone! = HIGH
      ids: [ID!] @list(uniqueItems: true) @stringValue(endsWith: "0"), places: [Place!] @list(uniqueItems: true)
    }
    input Broken { at: DateTime! = "20th" }
    "#,
    types(
        DateTime = chrono::DateTime<chrono::Utc>,
        AWSDate = chrono::NaiveDate,
        Money = rust_decimal::Decimal,
        ID = uuid::Uuid,
        Int = i64,
        Float = f32,
        Contact = constraints_runtime::EmailAddress,
        Cents = Cents,
        Tone = Tone,
        Place = Place,
    )
)]
mod api {}

#[constraints_macros::graphql_schema(sdl = "input Row { id: ID! = 7 @stringValue(maxLength: 2) }", types(ID = u64))]
mod numbered {}

#[test]
fn defaults_apply() {
    let event = api::Event::new();
    assert_eq!((event.at.timestamp(), event.count, event.tone), (1_704_067_200, 5_000_000_000, Tone::High));
    assert_eq!(
        coerced::<api::Event>("{}"),
        r#"{"at":"2024-01-01T00:00:00Z","price":"9.99","count":5000000000,"tone":"HIGH"}"#
    );
}

#[test]
fn rules_apply() {
    let check = field::<api::Event>;
    check("at", &["\"2099-01-01T00:00:00Z\""], &["\"1999-01-01T00:00:00Z\""], "startsWith");
    check("day", &["\"2024-02-29\""], &["\"2023-02-29\""], "type");
    check("price", &["100", "\"19.990\""], &["\"19.9900000000000000000001\""], "multipleOf");
    check("price", &[], &["\"100.01\""], "max");
    check("cents", &["150"], &["151"], "max");
    check("contact", &["\"a@b\""], &["\"a\""], "email");
    check("count", &["4e9", "9223372036854775807"], &["3999999999"], "min");
    check("count", &[], &["9223372036854775808"], "type");
    check("ratio", &["0.1"], &["0.11"], "max");
    let id = |last: char| format!("\"AAAAAAAA-0000-0000-0000-00000000000{last}\"");
    check("ids", &[&id('0')], &[&format!("[{}, {}]", id('0'), id('0').to_lowercase())], "uniqueItems");
    assert_eq!(verdict::<api::Event>(&format!(r#"{{"ids": {}}}"#, id('1'))), "ids[0]:endsWith");
    assert_eq!(
        verdict::<api::Event>(r#"{"places": [{"zip": "1"}, {"zip": "1"}]}"#),
        "places:uniqueItems places[0].zip:minLength places[1].zip:minLength"
    );
}

#[test]
fn an_id_may_be_an_integer() {
    assert_eq!(numbered::Row::new().id, 7);
    field::<numbered::Row>("id", &["99", "\"99\""], &["100"], "maxLength");
    assert_eq!(broken(&numbered::Row { id: 100 }), "id:maxLength");
}

#[test]
fn another_crates_error_text_is_not_passed_on() {
    let violations = json::from_str::<api::Event>(r#"{"ids": ["hunter2"]}"#).unwrap_err();
    assert_eq!(violations.to_string(), "ids[0]: is not a valid value of its type");
}

#[test]
fn a_default_that_the_type_refuses_is_an_error_and_no_panic() {
    assert!(json::from_str::<api::Broken>("{}").unwrap_err().to_string().contains("`Broken.at`"));
}
