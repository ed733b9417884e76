//! One accepted and one refused input. Run it with `cargo run --example signup`.

#![forbid(unsafe_code)]

use constraints_runtime::json;

#[constraints_macros::graphql_schema("schema.graphql")]
mod api {}

fn main() -> Result<(), serde_json::Error> {
    for body in [
        r#"{"username": "ada", "email": "ada@example.com", "age": 36}"#,
        r#"{"username": "Ada!", "email": "ada@example.com", "age": 9, "tags": ["math", ""]}"#,
    ] {
        println!("{body}");
        match json::from_str::<api::Signup>(body) {
            Ok(signup) => println!("accepted: {:?}\n", *signup),
            Err(violations) => {
                println!("refused:\n{violations}\n");
                println!("as GraphQL errors:\n{}", serde_json::to_string_pretty(&violations)?);
            }
        }
    }
    Ok(())
}
