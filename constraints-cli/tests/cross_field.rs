//! The exports state the rules of presence as the server checks them.

#![forbid(unsafe_code)]

use std::process::Command;

use constraints_server::{Rules, check_value};
use serde_json::{Value, json};

/// Holds an export of `input In @crossField(arguments)` to the server, on every choice of `values` for its fields.
fn agrees(arguments: &str, flags: &[&str], values: &[Option<Value>]) {
    let sdl =
        format!("input In @crossField({arguments}) {{ a: Int, b: Int, c: Int, d: Int, usual: Int = 1 }}");
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    let output = command.args(["json-schema", "--sdl", &sdl, "--type", "In"]).args(flags).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
    // `dependencies` is of draft 7, which form libraries follow.
    let draft = if flags.is_empty() { jsonschema::Draft::Draft202012 } else { jsonschema::Draft::Draft7 };
    let validator = jsonschema::options()
        .with_draft(draft)
        .build(&serde_json::from_slice(&output.stdout).unwrap())
        .unwrap();
    let (rules, mut objects) = (Rules::from_sdl(&sdl).unwrap(), vec![json!({})]);
    for field in ["a", "b", "c", "d", "usual"] {
        for object in std::mem::take(&mut objects) {
            for value in values {
                let mut longer = object.clone();
                longer.as_object_mut().unwrap().extend(value.clone().map(|value| (field.into(), value)));
                objects.push(longer);
            }
        }
    }
    for object in objects {
        assert_eq!(
            validator.is_valid(&object),
            check_value(&rules, "In", &object).is_ok(),
            "{arguments}: {object}"
        );
    }
}

#[test]
fn the_plain_export_is_exact() {
    for constraint in ["required", "forbidden", "atLeastOne", "atMostOne", "exactlyOne", "allOrNone"] {
        for condition in
            ["", r#"whenGiven: "d""#, "when: {usual: 1}", r#"when: {usual: 2, d: [1, 3]}, whenGiven: "a""#]
        {
            let values = [None, Some(Value::Null), Some(json!(1)), Some(json!(2))];
            agrees(&format!(r#"{constraint}: ["a", "b", "c"] {condition}"#), &[], &values);
        }
    }
}

#[test]
fn a_form_is_exact_where_it_does_not_warn() {
    for constraint in ["required", "forbidden", "atMostOne", "allOrNone"] {
        for condition in ["", r#"whenGiven: "d""#, r#"whenGiven: ["d", "a"]"#] {
            agrees(
                &format!(r#"{constraint}: ["a", "b", "c"] {condition}"#),
                &["--form"],
                &[None, Some(json!(1))],
            );
        }
    }
}
