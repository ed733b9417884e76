//! The reader that knows the type agrees with the way through serde, and with `check_value`.

#![no_main]
#![forbid(unsafe_code)]

use constraints_runtime::{Constraint, Valid, Violations, json};

#[constraints_macros::graphql_schema("../tests/generated/service.graphql", guard = true)]
mod api {}

/// A `Box` is no generated type, so it is read through `Deserialize`, which stops at the first fault of type.
fn agree(
    direct: &Result<Valid<api::Order>, Violations>,
    through_serde: &Result<Valid<Box<api::Order>>, Violations>,
) {
    match through_serde {
        Err(found) if found.iter().any(|found| found.constraint() == Constraint::Type) => {
            assert!(direct.is_err())
        }
        _ => assert_eq!(format!("{direct:?}"), format!("{through_serde:?}")),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    agree(&json::from_str(text), &json::from_str(text));

    if let Ok(value) = serde_json::from_str::<serde_json::Value>(text) {
        let direct = json::from_value(&value);
        agree(&direct, &json::from_value(&value));
        assert_eq!(constraints_server::check_value(&api::RULES, "Order", &value), direct.map(drop));
    }
});
