#![deny(deprecated)]

#[constraints_macros::graphql_schema(sdl = "input Signup { name: String @length(max: 8) @audited }")]
mod warned {}

#[allow(deprecated)]
#[constraints_macros::graphql_schema(sdl = "input Signup { name: String @length(max: 8) }")]
mod allowed {}

#[derive(constraints_macros::Validate)]
#[constraints(sdl = r#"input Code { text: String @stringValue(regex: "/^a$/i") }"#)]
struct Code {}

#[derive(constraints_macros::Validate)]
#[allow(deprecated)]
#[constraints(sdl = r#"input Quiet { text: String @stringValue(regex: "/^a$/i") }"#)]
struct Quiet {}

fn main() {}
