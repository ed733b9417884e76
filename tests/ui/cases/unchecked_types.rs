use constraints_macros::{Validate, graphql_schema};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Validate)]
#[constraints(sdl = "input Draft { zip: String }")]
pub struct Draft {
    zip: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Validate)]
#[constraints(sdl = "input Address { zip: String }", type = "Address")]
pub struct Stale {
    zip: Option<String>,
}

#[graphql_schema(
    sdl = "input Address { zip: String @stringValue(minLength: 5) } input Order { to: Address! }",
    types(Address = Draft)
)]
mod of_another_type {}

#[graphql_schema(
    sdl = "input Address { zip: String @stringValue(minLength: 5) } input Order { to: Address! }",
    types(Address = Box<Stale>)
)]
mod behind_a_pointer {}

#[graphql_schema(sdl = "type Team { members: [Member!] @list(maxItems: 5) } type Member { age: Int @numberValue(min: 0) }")]
mod api {}

#[derive(Validate)]
#[constraints(sdl = "type Club { team: Team }
    type Team { members: [Member!] @list(maxItems: 5) } type Member { age: Int @numberValue(min: 0) }")]
struct Club {
    team: api::TeamOutput,
}

struct Stamp;

#[derive(Validate)]
#[constraints(sdl = "scalar Time input Event { at: Time } input Log { events: [Event!] @list(uniqueItems: true) }")]
struct Event {
    at: Stamp,
}

struct Word(String);

#[derive(Validate)]
#[constraints(sdl = "enum Tone { LOW } input Bell { tone: Tone, tones: [Tone] }")]
struct Bell {
    tone: Option<Word>,
    tones: Vec<Stamp>,
}

fn main() {}
