//! `errors:` and `errorMessage:`.

use constraints_runtime::json;

#[constraints_macros::graphql_schema(
    sdl = r#"
    scalar Pin @stringValue(maxLength: 1, errors: {maxLength: {message: "${value} is long"}})
    input Inner { pin: Pin }
    input Form {
      age: Int @numberValue(min: 0, max: 9, multipleOf: 2, errors: [{constraints: [min, max], message: "${value} is outside ${min} to ${max}", code: "AGE"}])
      size: Float @numberValue(min: 0.5, max: 2, errors: {min: {message: "under ${min}"}, max: {code: "BIG"}})
      grid: [[Int]] @list(innerList: {maxItems: 1, errors: {maxItems: {message: "over ${maxItems}"}}})
      name: String @constraint(minLength: 2, pattern: "a", errorMessage: "no ${value}")
      pin: Pin, hidden: Inner
    }"#,
    secret(Form.hidden)
)]
mod api {}

fn said(field: &str, value: &str) -> Vec<String> {
    let violations = json::from_str::<api::Form>(&format!(r#"{{"{field}": {value}}}"#)).unwrap_err();
    violations.iter().map(|violation| format!("{} {}", violation.code(), violation.message())).collect()
}

#[test]
fn both_forms() {
    assert_eq!(said("age", "11"), ["AGE 11 is outside 0 to 9", "BAD_USER_INPUT must be a multiple of 2"]);
    assert_eq!(said("size", "0"), ["BAD_USER_INPUT under 0.5"]);
    assert_eq!(said("size", "3"), ["BIG must be at most 2"]);
    assert_eq!(said("grid", "[[1, 2]]"), ["BAD_USER_INPUT over 1"]);
    assert_eq!(said("name", "\"b\""), ["BAD_USER_INPUT no ${value}"; 2]);
}

#[test]
fn a_value_is_text_and_is_cut() {
    assert_eq!(said("pin", "\"${maxLength}\""), ["BAD_USER_INPUT ${maxLength} is long"]);
    let fits = "é".repeat(64);
    assert_eq!(said("pin", &format!("\"{fits}\"")), [format!("BAD_USER_INPUT {fits} is long")]);
    assert_eq!(said("pin", &format!("\"{fits}é\"")), [format!("BAD_USER_INPUT {fits}… is long")]);
}

#[test]
fn nothing_under_a_secret_is_quoted() {
    assert_eq!(said("hidden", r#"{"pin": "1234"}"#), ["BAD_USER_INPUT [hidden] is long"]);
}

#[test]
fn an_address_takes_a_message() {
    #[constraints_macros::graphql_schema(sdl = r#"input Contact {
            a: EmailAddress @stringValue(maxLength: 9, errors: {email: {message: "${value} is no address", code: "MAIL"}})
            b: [EmailAddress!] @constraint(errorMessage: "Who are you?") @constraint(maxItems: 1, errorMessage: "Just one")
        }
        interface Named { find(by: EmailAddress @constraint(errorMessage: "Type an address")): ID }
        type Query implements Named { find(by: EmailAddress): ID }"#)]
    mod mail {}

    let refused =
        constraints_runtime::json::from_str::<mail::Contact>(r#"{"a": "x", "b": ["y"]}"#).unwrap_err();
    assert_eq!(refused.to_string(), "a: x is no address\nb[0]: Who are you?");
    assert_eq!(refused.iter().next().unwrap().code(), "MAIL");
    let refused = constraints_runtime::json::from_str::<mail::QueryFindArgs>(r#"{"by": "x"}"#).unwrap_err();
    assert_eq!(refused.to_string(), "by: Type an address");
}

#[test]
fn a_message_for_other_constraints_is_not_the_addresss() {
    #[constraints_macros::graphql_schema(sdl = r#"input Contact {
        a: EmailAddress @constraint(maxLength: 9, errorMessage: "Too long")
        b: EmailAddress @constraint(format: "email", maxLength: 9, errorMessage: "Who are you?")
    }"#)]
    mod mail {}

    let refused =
        constraints_runtime::json::from_str::<mail::Contact>(r#"{"a": "x", "b": "x"}"#).unwrap_err();
    assert_eq!(refused.to_string(), "a: must be an email address\nb: Who are you?\nb: Who are you?");
}
