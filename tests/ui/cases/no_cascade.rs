use constraints_runtime::Validate;

#[constraints_macros::graphql_schema(sdl = "input Signup { age: Itn }")]
mod api {
    impl Signup {
        pub fn check(&self) {}
    }
}

use api::Signup;

#[derive(constraints_macros::Validate)]
#[constraints(sdl = "input Page { size: Int }")]
struct Page {
    sise: i32,
}

fn check(_: &api::Signup) {}

fn main() {
    check(&Signup::new());
    let _ = api::Tone::Low;
    let _ = Page { sise: 1 }.validate();
}
