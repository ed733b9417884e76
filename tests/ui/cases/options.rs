use constraints_macros::graphql_schema;

#[graphql_schema]
mod no_schema {}

#[graphql_schema("shema.graphql")]
mod missing_file {}

#[graphql_schema(sdl = "scalar A")]
struct NotAModule;

#[graphql_schema(sdl = "scalar A", nulable = "option")]
mod unknown_option {}

#[graphql_schema(sdl = "scalar A", nullable = "optional")]
mod unknown_value {}

#[graphql_schema(sdl = "scalar A", guard)]
mod no_value {}

#[graphql_schema(sdl = "scalar A", only = "A")]
mod no_list {}

#[graphql_schema(sdl = "scalar A", types(A))]
mod no_type {}

#[graphql_schema(sdl = "scalar A", attrs(must_use))]
mod no_attribute {}

#[graphql_schema(sdl = "scalar A", args = "all", args = "all")]
mod repeated {}

#[graphql_schema(sdl = "scalar DateTime", types(Datetime = String))]
mod unknown_type {}

#[graphql_schema(sdl = "input Signup { password: String }", secret(Signup.pasword), only(Singup))]
mod unknown_targets {}

fn main() {}
