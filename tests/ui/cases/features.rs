#[constraints_macros::graphql_schema(sdl = r#"scalar Doubled @stringValue(regex: "(.)\\1")"#)]
mod api {}

fn main() {}
