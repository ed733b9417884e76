#[constraints_macros::graphql_schema(sdl = r#"
input Stop { city: String @stringvalue(minLength: 1) }
input Route {
  name: String @stringValue(minLenght: 1, maxLength: -1)
  seats: Int @stringValue(maxLength: 2)
  stops: [Stop!] @constraint(minLength: 2)
  legs: [Int] @list(innerList: {minItems: 1})
  price: Float @numberValue(multipleOf: 0, max: "9")
  code: String @stringValue(regex: "(?i)abc")
  bank: String @constraint(format: "iban")
  speed: Int @numberValue(min: 1, errors: {min: {message: "Under ${mni}"}})
}
"#)]
mod api {}

fn main() {}
