use constraints_macros::Validate;

#[derive(Validate)]
struct NoSchema {}

#[derive(Validate)]
#[constraints(sdl = "enum Tone { LOW }")]
enum Tone {}

#[derive(Validate)]
#[constraints(sdl = "input Signup { age: Int }", type = "Singup")]
struct UnknownType {}

#[derive(Validate)]
#[constraints(sdl = "input A { age: Int }", tpye = "A")]
struct UnknownOption {}

#[derive(Validate)]
#[constraints(sdl = "input A { age: Int }")]
struct A {
    #[constraints(renam = "age")]
    years: i32,
}

#[derive(Validate)]
#[constraints(sdl = "input B { age: Int, userName: String }")]
struct B {
    username: String,
    #[constraints(rename = "aeg")]
    years: i32,
    cached: bool,
}

#[derive(Validate)]
#[constraints(sdl = "input C { userName: String!, age: Int }")]
struct C {}

#[derive(Validate)]
#[constraints(sdl = "input D { id: ID }")]
struct D {
    id: Vec<String>,
}

fn main() {}
