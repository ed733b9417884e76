//! What a Rust user reaches for on the first day.

use constraints_runtime::{Constraint, Id, Json, Maybe, Validate, Violations};
use serde_json::json;

#[constraints_macros::graphql_schema(
    sdl = "scalar Slug @stringValue(minLength: 2) scalar Rate @numberValue(max: 1) scalar Any enum Tone { LOW_HUM }
    input Page { size: Int! @numberValue(max: 5), tags: [Slug!]! }",
    impls(Display, FromStr)
)]
mod api {}

#[test]
fn enums_and_scalars_parse_and_show() {
    assert_eq!("LOW_HUM".parse(), Ok(api::Tone::LowHum));
    assert_eq!("low".parse::<api::Tone>().unwrap_err().to_string(), "must be a value of the enum Tone");
    assert_eq!(format!("{:>4}", "ab".parse::<api::Slug>().unwrap()), "  ab");
    assert_eq!("a".parse::<api::Slug>().unwrap_err().to_string(), "must be at least 2 characters long");
    assert_eq!("0.5".parse::<api::Rate>().unwrap().to_string(), "0.5");
    assert_eq!(
        ["2", "NaN", ""].map(|text| crate::summary(text.parse::<api::Rate>().map(drop))),
        [":max", ":type", ":type"]
    );
    assert_eq!("a b".parse::<api::Any>().unwrap().to_string(), "a b");
    assert_eq!("7".parse::<Id>(), Ok(Id::from("7")));
}

#[test]
fn json_converts_both_ways() {
    let value = json!({ "a": [1, -2, 0.5, u64::MAX, null, true, "x"] });
    assert_eq!(serde_json::Value::from(Json::from(value.clone())), value);
}

#[test]
fn a_patch_applies() {
    let patched = |patch: Maybe<i32>| {
        let mut stored = Some(1);
        patch.apply_to(&mut stored);
        stored
    };
    let patches = [Maybe::Absent, Maybe::Null, Maybe::Value(2)];
    assert_eq!(patches.map(patched), [Some(1), None, Some(2)]);
    assert_eq!(patches.map(Maybe::into_double_option), [None, Some(None), Some(Some(2))]);
    assert_eq!(patches.map(Maybe::into_double_option).map(Maybe::from_double_option), patches);
    assert_eq!(patches.map(|patch| patch.unwrap_or(9)), [9, 9, 2]);
}

#[test]
fn violations_are_read_back_from_a_response() {
    let sent = api::Page::new(9, vec!["a".into()]).validate().unwrap_err();
    let received: Violations = serde_json::from_value(json!(sent)).unwrap();
    assert_eq!((received.to_string(), json!(received)), (sent.to_string(), json!(sent)));
    assert_eq!(
        received.iter().map(constraints_runtime::Violation::constraint).collect::<Vec<_>>(),
        [Constraint::Max, Constraint::MinLength]
    );
}
