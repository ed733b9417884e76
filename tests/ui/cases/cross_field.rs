enum Way {
    Post,
}

#[derive(constraints_macros::Validate)]
#[constraints(sdl = r#"enum Way { POST } input Order @crossField(required: "zip", when: {way: POST}) { way: Way, zip: ID }"#)]
struct Order {
    way: Way,
    zip: Option<String>,
}

fn main() {}
