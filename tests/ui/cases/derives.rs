#[constraints_macros::graphql_schema(sdl = "input Point { label: String, x: Float }", derive(Eq, Hash))]
mod with_float {}

#[constraints_macros::graphql_schema(sdl = "scalar JSON input Event { payload: JSON }", derive(Hash))]
mod with_json {}

#[constraints_macros::graphql_schema(sdl = "input Event { n: Int }", impls(Event(Display)))]
mod on_a_struct {}

fn main() {}
