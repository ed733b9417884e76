//! The stored sample with every constraint of `@crossField`. Its guard names them by number.

use constraints_runtime::json;
use constraints_server::{check_request, check_value};
use serde_json::{Value, json};

use crate::{summary, verdict};

mod api {
    include!("stored/v2_cross_field.rs");
}

#[track_caller]
fn breaks(all: &Value, expected: &str) {
    assert_eq!(verdict::<api::All>(&all.to_string()), expected);
    assert_eq!(check_value(&api::RULES, "All", all), json::from_value::<api::All>(all).map(drop));
}

#[test]
fn each_constraint_refuses_what_it_did() {
    let all = json!({
        "required": { "way": "POST", "n": 2 }, "forbidden": { "a": 1, "b": 1 }, "atLeastOne": {},
        "atMostOne": { "a": 1, "b": 1 }, "exactlyOne": [{}, { "a": 1, "b": 1 }], "allOrNone": { "a": 1 },
        "same": { "a": 1, "b": 2 }, "different": { "a": 1, "b": 1 }, "ascending": { "b": "9" },
        "strictly": { "a": "2024-01-01T10:00:00Z", "b": "2024-01-01T12:00:00+02:00" },
    });
    let expected = "required.a:required forbidden.a:forbidden atLeastOne.a:atLeastOne atMostOne.b:atMostOne \
        exactlyOne[0].a:exactlyOne exactlyOne[1].b:exactlyOne allOrNone.b:allOrNone same.b:same \
        different.b:different ascending.b:ascending strictly.b:strictlyAscending";
    breaks(&all, expected);
    let refused = check_request(&api::RULES, "{ take(first: 1, last: 1) }", None, &Value::Null);
    assert_eq!(refused.unwrap_err().to_string(), "Query.take(last): cannot be given with first");
}

#[test]
fn each_constraint_takes_what_it_did() {
    let all = json!({
        "required": { "n": 2 }, "forbidden": { "a": 1 }, "atLeastOne": { "a": 1, "b": 1 }, "atMostOne": {},
        "exactlyOne": [{ "a": 1 }, { "a": null, "b": 1 }], "allOrNone": { "a": 1, "b": 2 },
        "same": { "a": 1, "b": 1 }, "different": { "a": 2, "b": 1 }, "ascending": { "b": "9.50" },
        "strictly": { "a": "2024-01-01T12:00:00+02:00", "b": "2024-01-01T11:00:00Z" },
    });
    breaks(&all, "");
}

#[test]
fn a_mapped_input_is_checked() {
    assert_eq!(summary(json::from_str::<api::All>(r#"{"own": {"x": -1}}"#).map(drop)), "own.x:custom");
}
