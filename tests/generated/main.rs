//! What generated code does at run time.

#![forbid(unsafe_code)]

mod agreement;
mod allocation;
mod bounds;
mod coercion;
mod conveniences;
mod cross_field;
mod cross_field_mapped;
mod derive;
mod dialects;
mod direct_reader;
mod faults;
mod flattened;
mod formats;
mod guard;
mod json_reader;
mod layouts;
mod loaded;
mod mapped_types;
mod messages;
mod names;
mod one_reading;
mod operations;
mod options;
mod own_structs;
mod paths;
mod patterns;
mod properties;
mod round_trips;
mod rules;
mod same_rules;
mod secrets;
mod stored_code;
mod stored_cross_field;
mod stored_items;
mod supergraphs;
mod unions;
mod updates;
mod valid;
mod violations;
mod wire_formats;

use constraints_runtime::{Validate, Violations, json};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Violations as `path:constraint`, with spaces between.
fn summary(result: Result<(), Violations>) -> String {
    let violations = result.err().unwrap_or_default();
    violations
        .iter()
        .map(|found| format!("{}:{}", found.path(), found.constraint()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn broken(value: &impl Validate) -> String {
    assert_eq!(value.is_valid(), value.validate().is_ok());
    summary(value.validate())
}

/// The summary for `text`. `serde_json` must read it as our own reader does.
fn verdict<T: DeserializeOwned + Validate>(text: &str) -> String {
    let found = summary(json::from_str::<T>(text).map(drop));
    match serde_json::from_str::<T>(text) {
        Ok(value) => assert_eq!(broken(&value), found, "{text}"),
        Err(_) => assert!(found.ends_with(":type") || found.ends_with(":syntax"), "{text}: {found}"),
    }
    found
}

/// Checks the verdict on `{"field": value}` for each value.
#[track_caller]
fn field<T: DeserializeOwned + Validate>(name: &str, accepted: &[&str], refused: &[&str], constraint: &str) {
    for (values, expected) in [(accepted, String::new()), (refused, format!("{name}:{constraint}"))] {
        for value in values {
            assert_eq!(verdict::<T>(&format!(r#"{{"{name}": {value}}}"#)), expected, "{name}: {value}");
        }
    }
}

fn coerced<T: DeserializeOwned + Serialize + Validate>(text: &str) -> String {
    let ours = serde_json::to_string(&json::from_str::<T>(text).unwrap()).unwrap();
    assert_eq!(serde_json::to_string(&serde_json::from_str::<T>(text).unwrap()).unwrap(), ours);
    ours
}
