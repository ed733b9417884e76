//! The first line is the variables, and the rest the query. The guard and the JSON reader never panic.

#![no_main]
#![forbid(unsafe_code)]

#[constraints_macros::graphql_schema("../tests/generated/service.graphql", guard = true)]
mod api {}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (variables, query) = input.split_once('\n').unwrap_or(("", input));
    let _ = constraints_runtime::json::from_str::<api::QueryPlaceArgs>(variables);
    let variables = serde_json::from_str(variables).unwrap_or_default();
    if let Err(errors) = constraints_server::check_request(&api::RULES, query, None, &variables) {
        assert!((1..=100).contains(&serde_json::json!(errors).as_array().unwrap().len()));
    }
});
