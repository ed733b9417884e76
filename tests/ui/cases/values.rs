#[constraints_macros::graphql_schema(sdl = r#"
directive @cache(seconds: Int @numberValue(min: 1)) on FIELD_DEFINITION
type Query { count: Int @cache(seconds: 0) }
enum Tone { LOW HIGH }
input Page {
  size: Int = 0 @numberValue(min: 1)
  tone: Tone = HIHG
  skip: Int @numberValue(min: 5, max: 1)
  next: Page = {size: 1}
}
"#)]
mod api {}

fn main() {}
