#[constraints_macros::graphql_schema(sdl = r#"
input Signup {
  username: String! @stringValue(minLength: 3, maxLength: 32, regex: "^[a-z][a-z0-9_]*$")
  email: EmailAddress!
  age: Int @numberValue(min: 13, max: 130)
  tags: [String!]! = [] @list(maxItems: 10) @stringValue(minLength: 1)
}"#)]
mod api {}

fn main() {
    match constraints_runtime::json::from_str::<api::Signup>(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(signup) => println!("{signup:?}"),
        Err(violations) => println!("{violations}"),
    }
}
