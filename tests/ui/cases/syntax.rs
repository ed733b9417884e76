#[constraints_macros::graphql_schema(sdl = r#"
input Signup {
  name String!
  zip: String @stringValue(regex: "^\d+$")
  tags: [String] @list({maxItems: 3})
  age: Int = 013
  city: String = 'Paris'
}

input Open {
  a: Int

enum Answer { true }
"#)]
mod api {}

fn main() {}
