enum Way {
    Post,
}

#[derive(constraints_macros::Validate)]
#[constraints(sdl = r#"enum Way { POST } input Order @crossField(required: "zip", when: {way: POST}) { way: Way, zip: ID }"#)]
struct Order {
    way: Way,
    zip: Option<String>,
}

#[derive(constraints_macros::Validate)]
#[constraints(sdl = r#"input Patch @crossField(required: "note", nullIsGiven: true) { note: String }"#)]
struct Patch {
    note: Option<Box<str>>,
}

fn main() {}
