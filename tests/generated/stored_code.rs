//! Code that the CLI wrote, as a user would check it in. It must go on compiling and meaning the
//! same, so the Rust files in `stored` are never generated again.

use constraints_runtime::{Path, Violation, json};

use crate::agreement::comparable;
use crate::{coerced, verdict};

pub mod v1 {
    include!("stored/v1.rs");
}

pub mod v2 {
    include!("stored/v2.rs");
}

fn is_iban(text: &str) -> bool {
    text.starts_with("NL")
}

fn is_quiet(text: &str) -> Result<(), Violation> {
    if text.contains('!') { Err(Violation::new(Path::root(), "is loud")) } else { Ok(()) }
}

fn has_iban(card: &v2::Card) -> Result<(), Violation> {
    if card.iban.is_absent() { Err(Violation::new("iban", "is needed")) } else { Ok(()) }
}

#[test]
fn it_still_validates() {
    let order = r#"{"lines": [{"sku": "ab", "code": "aa"}, {"sku": "ab", "code": "aa"}], "by": {"email": "x"}, "note": "1"}"#;
    let expected = "lines:uniqueItems lines[0].sku:regex lines[1].sku:regex by.email:email note:regex";
    assert_eq!(verdict::<v1::Order>(order), expected);
    assert_eq!(
        coerced::<v1::Order>(r#"{"lines": {"sku": "A-1"}}"#),
        r#"{"lines":[{"sku":"A-1","price":0.5}],"tone":"LOW","extra":{"a":[1]}}"#
    );
    assert_eq!(
        json::from_str::<v1::Line>(r#"{"sku": "A-1", "price": 0.3}"#).unwrap_err().to_string(),
        "price: 0.3 is odd"
    );
}

const TWO_LINES: &str = r#"{"lines": [{"sku": "ab"}, {"sku": "ab"}]}"#;

#[test]
fn format_1_stands_inside_new_code_and_derives() {
    #[constraints_macros::graphql_schema("stored/v1.graphql", only(Order), types(Line = crate::stored_code::v1::Line))]
    mod new {}

    #[derive(serde::Deserialize, constraints_macros::Validate)]
    #[constraints(schema = "stored/v1.graphql")]
    struct Order {
        lines: Vec<v1::Line>,
    }

    let expected = "lines:uniqueItems lines[0].sku:regex lines[1].sku:regex";
    assert_eq!([verdict::<new::Order>(TWO_LINES), verdict::<Order>(TWO_LINES)], [expected; 2]);
}

#[test]
fn its_guard_still_reads() {
    let errors =
        constraints_server::check_request(&v1::RULES, "{ place(order: {lines: []}) }", None, &().into())
            .unwrap_err();
    assert_eq!(errors.to_string(), "Query.place(order.lines): must have at least 1 item");
}

#[test]
fn format_2_still_validates_as_its_guard_does() {
    let line = r#"{"sku": "ab", "code": "!!"}"#;
    let order = format!(
        r#"{{"lines": [{line}, {line}], "by": {{"other": {{"id": 1}}}}, "card": {{"pin": "1", "iban": "x"}},
            "note": "1", "tail": "a", "marks": [[0, null, null]], "share": 1}}"#
    );
    let expected = "lines:uniqueItems lines[0].sku:regex lines[0].code:custom lines[1].sku:regex \
        lines[1].code:custom by.other.id:format card.pin:oneOf card.iban:format note:regex tail:regex \
        marks[0]:uniqueItems marks[0][0]:min share:exclusiveMax";
    assert_eq!(verdict::<v2::Order>(&order), expected);

    let variables = serde_json::from_str(&format!(r#"{{"order": {order}}}"#)).unwrap();
    let errors = constraints_server::check_request(&v2::RULES, v2::PlaceVariables::QUERY, None, &variables);
    let typed = json::from_value::<v2::PlaceVariables>(&variables).unwrap_err();
    assert_eq!(
        comparable(errors.unwrap_err().iter().map(constraints_server::RequestError::violation)),
        comparable(typed.iter())
    );
}

#[test]
fn format_2_still_reads_writes_and_hides() {
    assert_eq!(
        coerced::<v2::Order>(r#"{"lines": {"sku": "A-1"}}"#),
        r#"{"lines":[{"sku":"A-1","price":"0.50"}],"tone":"LOW","extra":{"a":[1]}}"#
    );
    assert_eq!(
        json::from_str::<v2::Line>(r#"{"sku": "A-1", "price": "0.3"}"#).unwrap_err().to_string(),
        "price: 0.3 is odd"
    );
    assert_eq!(
        json::from_str::<v2::Card>(r#"{"pin": "9"}"#).unwrap_err().to_string(),
        "pin: [hidden] is wrong\niban: is needed"
    );
    assert_eq!(format!("{:?}", v2::Card::new("9")), "Card { pin: [hidden], iban: Absent }");
    assert_eq!(verdict::<v2::ReceiptOutput>(r#"{"total": -1, "other": 0}"#), "total:min");
    assert_eq!("A-1".parse::<v2::Sku>().unwrap().to_string(), "A-1");
    assert!("MIDDLE".parse::<v2::Tone>().is_err());
}

/// It compiles only while fingerprints are made as they were.
#[test]
fn format_2_stands_inside_derives() {
    #[derive(serde::Deserialize, constraints_macros::Validate)]
    #[constraints(schema = "stored/v2.graphql", types(Money = rust_decimal::Decimal), formats(iban = is_iban))]
    struct Order {
        lines: Vec<v2::Line>,
        by: Option<v2::By>,
    }

    assert_eq!(verdict::<Order>(TWO_LINES), "lines:uniqueItems lines[0].sku:regex lines[1].sku:regex");
}

#[test]
fn its_rules_refuse_to_check_a_scalar_whose_own_rules_they_lack() {
    for rules in [&v1::RULES, &v2::RULES] {
        let refused = constraints_server::check_value(rules, "Sku", &"A-1".into()).unwrap_err();
        assert_eq!(refused.to_string(), "the generated rules lack those of `Sku`; generate them again");
        assert!(constraints_server::check_value(rules, "Int", &1.into()).is_ok());
    }
}
