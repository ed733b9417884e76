#[constraints_macros::graphql_schema(sdl = r#"
input Signup {
  username: String! @stringValue(minLength: 3, maxLength: 32, regex: "^[a-z][a-z0-9_]*$")
  email: EmailAddress!
  age: Int @numberValue(min: 13, max: 130)
  tags: [String!]! = [] @list(maxItems: 10) @stringValue(minLength: 1)
}"#)]
mod api {}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let signup = api::Signup::new(text.as_str(), text.as_str());
    match constraints_runtime::Validate::validate(&signup) {
        Ok(()) => println!("{signup:?}"),
        Err(violations) => println!("{violations}"),
    }
}
