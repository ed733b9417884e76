use constraints_macros::Validate;

#[derive(Validate)]
#[constraints(sdl = "input Other { a: Int }")]
struct Other {}

#[derive(Validate)]
#[constraints(sdl = "
    enum Tone { LOW }
    input Line { a: Int @numberValue(min: 1) }
    input Order { name: String @stringValue(minLength: 1), count: Int, tags: [String], line: Line, tone: Tone, id: ID }
")]
struct Order {
    name: u32,
    count: Option<f64>,
    tags: String,
    line: Other,
    tone: i32,
    id: bool,
}

fn main() {}
