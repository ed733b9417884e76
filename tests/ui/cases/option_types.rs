#[derive(Debug, Clone, PartialEq)]
pub struct Bare;

#[constraints_macros::graphql_schema(sdl = "scalar Count @stringValue(minLength: 1) input A { a: Count }", types(Count = f32))]
mod wrong_kind {}

#[constraints_macros::graphql_schema(sdl = "scalar Code @stringValue(minLength: 1) input A { a: Code }", types(Code = Bare))]
mod no_traits {}

fn check(_: &str) -> bool {
    true
}

#[constraints_macros::graphql_schema(sdl = "input A { a: Int }", custom(A = check))]
mod wrong_signature {}

fn main() {}
