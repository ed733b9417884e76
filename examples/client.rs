//! A client that refuses bad variables before it sends them. Run it with `cargo run --example client`.
//! It prints the body that it would post to the example server.

#![forbid(unsafe_code)]

use constraints_runtime::{Valid, Violations};

#[constraints_macros::graphql_schema(
    "server/schema.graphql",
    operations = "queries/*.graphql",
    defaults = "omit"
)]
mod api {}

fn body(variables: api::SignUpVariables) -> Result<serde_json::Value, Violations> {
    Ok(serde_json::json!({
        "query": api::SignUpVariables::QUERY,
        "operationName": api::SignUpVariables::OPERATION_NAME,
        "variables": Valid::new(variables)?,
    }))
}

fn main() {
    for variables in
        [api::SignUpVariables::new("ada", "ada@example.com"), api::SignUpVariables::new("a", "ada@")]
    {
        match body(variables) {
            Ok(body) => println!("to send: {body}"),
            Err(violations) => println!("not sent:\n{violations}"),
        }
    }
}
