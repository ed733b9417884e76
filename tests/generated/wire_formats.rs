//! What a generated type writes, it reads back, or the write fails.

use std::fmt::Debug;

use constraints_runtime::{Json, Maybe, json};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[constraints_macros::graphql_schema(
    sdl = "scalar JSON scalar Long @numberValue enum Tone { LOW } input By @oneOf { id: ID, n: Int }
    input Pay { refund: Int, charge: Int, id: ID, key: Key, rate: Float, long: Long, json: JSON, tones: [Tone], by: By, raw: Raw }
    input Strict { raw: Raw! }",
    types(ID = uuid::Uuid, Key = uuid::Uuid, Raw = serde_json::Value)
)]
mod api {}

#[track_caller]
fn reads_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap(), value);
    assert_eq!(&serde_json::from_value::<T>(serde_json::to_value(value).unwrap()).unwrap(), value);
    for bytes in [rmp_serde::to_vec(value), rmp_serde::to_vec_named(value)] {
        assert_eq!(&rmp_serde::from_slice::<T>(&bytes.unwrap()).unwrap(), value);
    }
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    assert_eq!(&ciborium::from_reader::<T, _>(&bytes[..]).unwrap(), value);
}

fn full() -> api::Pay {
    let id = "00000000-0000-0000-0000-000000000007";
    let text = format!(
        r#"{{"refund": null, "charge": 5, "id": "{id}", "rate": 0.1, "long": 9007199254740993,
        "json": {{"a": [1, 2.5, null]}}, "tones": ["LOW", null], "by": {{"id": "{id}"}}}}"#
    );
    serde_json::from_str(&text).unwrap()
}

#[test]
fn in_json_message_pack_and_cbor() {
    reads_back(&api::Pay { key: uuid::Uuid::from_u128(7).into(), ..full() });
    reads_back(&api::Pay { charge: 500.into(), ..api::Pay::new() });
    reads_back(&api::Pay { refund: 500.into(), ..api::Pay::new() });
}

#[test]
fn each_of_many_fields_is_written_under_its_own_name() {
    #[constraints_macros::graphql_schema("wide.graphql")]
    mod wide {}

    let given = (0..150).filter(|field| field % 7 != 3).map(|field| (format!("f{field}"), field));
    let given: serde_json::Value = given.collect();
    let read: wide::Wide = serde_json::from_value(given.clone()).unwrap();
    assert_eq!((read.f3, read.f12, read.f149), (Maybe::Absent, 12.into(), 149.into()));
    assert_eq!(serde_json::to_value(&read).unwrap(), given);
    reads_back(&read);
}

#[test]
fn a_key_is_found_in_any_order_and_spelling() {
    #[constraints_macros::graphql_schema(sdl = "input Few { a: Int ab: Int b: Int }
        input Many { a: Int ab: Int b: Int c: Int d: Int e: Int f: Int g: Int h: Int i: Int j: Int k: Int l: Int }")]
    mod keys {}

    let expected = serde_json::json!({"a": 1, "ab": 2, "b": 3});
    for text in [
        r#"{"a":1,"ab":2,"b":3}"#,
        r#"{"ab":2,"b":3,"a":1}"#,
        r#"{ "b" : 3 , "a" :1, "ab": 2 }"#,
        r#"{"\u0061":1,"b":3,"a\u0062":2}"#,
    ] {
        assert_eq!(serde_json::json!(json::from_str::<keys::Few>(text).unwrap()), expected, "{text}");
        assert_eq!(serde_json::json!(json::from_str::<keys::Many>(text).unwrap()), expected, "{text}");
    }
    let refusal = |text| json::from_str::<keys::Many>(text).unwrap_err().to_string();
    assert_eq!(refusal(r#"{"a":1,"abc":2}"#), "abc: is not a field of this input");
    assert_eq!(refusal(r#"{"ab":1,"a":1,"ab":2}"#), "ab: must not be given twice");
    assert_eq!(refusal(r#"{"a" 1}"#), "must be JSON: expected a colon at line 1, column 6");
}

#[test]
fn names_are_whole_on_both_sides_of_the_longest_tuple() {
    #[constraints_macros::graphql_schema(
        sdl = "input Twelve { a: Int b: Int c: Int d: Int e: Int f: Int g: Int h: Int i: Int j: Int k: Int last: Int! }
        input Thirteen { a: Int b: Int c: Int d: Int e: Int f: Int g: Int h: Int i: Int j: Int k: Int l: Int last: Int! }"
    )]
    mod edge {}

    let given = serde_json::json!({"a": 1, "last": 2});
    assert_eq!(serde_json::json!(json::from_value::<edge::Twelve>(&given).unwrap()), given);
    assert_eq!(serde_json::json!(json::from_value::<edge::Thirteen>(&given).unwrap()), given);
    assert_eq!(json::from_str::<edge::Twelve>("{}").unwrap_err().to_string(), "last: is required");
    assert_eq!(json::from_str::<edge::Thirteen>("{}").unwrap_err().to_string(), "last: is required");
    assert_eq!(
        json::from_str::<edge::Twelve>("1").unwrap_err().to_string(),
        "must be an object of type Twelve"
    );
    assert_eq!(
        json::from_str::<edge::Thirteen>("1").unwrap_err().to_string(),
        "must be an object of type Thirteen"
    );
}

#[test]
fn inside_wrappers_that_buffer() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Flattened {
        #[serde(flatten)]
        pay: api::Pay,
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Pay(api::Pay),
    }

    reads_back(&Flattened { pay: full() });
    reads_back(&Untagged::Pay(full()));
}

#[test]
fn what_would_not_read_back_is_not_written() {
    assert!(serde_json::to_string(&api::Pay { rate: f64::NAN.into(), ..api::Pay::new() }).is_err());
    assert!(
        serde_json::to_string(&api::Pay {
            json: Maybe::Value(Json::Number(f64::INFINITY.into()).into()),
            ..api::Pay::new()
        })
        .is_err()
    );
    assert!(serde_json::to_string(&api::Strict::new(serde_json::Value::Null)).is_err());
}
