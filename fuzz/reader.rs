//! The reader that knows the type gives what the way through serde gives: values and errors alike.

#![no_main]
#![forbid(unsafe_code)]

use constraints_runtime::{Valid, json};

#[constraints_macros::graphql_schema("../tests/generated/service.graphql")]
mod api {}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let direct = json::from_str::<api::Order>(text).map(Valid::into_inner);
    // A `Box` is no generated type, so it is read through `Deserialize`.
    let through_serde = json::from_str::<Box<api::Order>>(text).map(Valid::into_inner);
    assert_eq!(format!("{direct:?}"), format!("{through_serde:?}"));

    if let Ok(value) = serde_json::from_str::<serde_json::Value>(text) {
        let direct = json::from_value::<api::Order>(&value).map(Valid::into_inner);
        let through_serde = json::from_value::<Box<api::Order>>(&value).map(Valid::into_inner);
        assert_eq!(format!("{direct:?}"), format!("{through_serde:?}"));
    }
});
