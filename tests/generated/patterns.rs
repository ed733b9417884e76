//! Each kind of matcher, as generated code runs it.

use constraints_runtime::Validate;

use crate::{broken, field};

#[constraints_macros::graphql_schema(sdl = r#"
    input Patterns {
      row: String @stringValue(regex: """^[A-Z]{2}\d{1,9}!$""")
      table: String @stringValue(regex: """^(?=.*\d)(?!.*\badmin\b)\p{L}.*$""")
      large: String @stringValue(regex: """^[aé]*a[aé]{20}$""")
      backtracking: String @stringValue(regex: """^(?<quote>['"]).*(?<!\\n)\k<quote>$""")
    }
    scalar Nested @stringValue(regex: "^(a+)+$")
    scalar Costly @stringValue(regex: """^(?:(a+)+\1b|a*)$""")
    "#)]
mod api {}

#[test]
fn each_matcher() {
    let check = |name, accepted, refused| field::<api::Patterns>(name, accepted, refused, "regex");
    check(
        "row",
        &["\"AB1!\"", "\"AB123456789!\""],
        &["\"AB!\"", "\"AB1234567890!\"", "\"AB١!\"", "\"AB1!\\n\""],
    );
    check("table", &["\"é1\"", "\"admins 1\""], &["\"é\"", "\"1\"", "\"éadmin 1\"", "\"é1\\u2028\""]);
    let (accepted, refused) = (format!("\"éa{}\"", "é".repeat(20)), format!("\"aé{}\"", "a".repeat(20)));
    field::<api::Patterns>("large", &[&accepted], &[&refused], "regex");
    check("backtracking", &["\"'a'\""], &[r#""'a\"""#, r#""'a\\n'""#]);
}

#[test]
fn nested_repeats_take_one_pass() {
    let text = "a".repeat(1 << 20);
    assert_eq!(broken(&api::Nested::from(&*text)), "");
    assert_eq!(
        api::Nested::from(text + "!").validate().unwrap_err().to_string(),
        "must match the pattern ^(a+)+$"
    );
}

#[test]
fn reaching_the_bound_is_a_violation_even_for_text_that_would_match() {
    assert_eq!(broken(&api::Costly::from("aaaa")), "");
    let violations = api::Costly::from("a".repeat(64)).validate().unwrap_err();
    assert_eq!(violations.to_string(), "takes too long to match against its pattern");
}
