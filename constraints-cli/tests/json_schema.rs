//! The export, held against the `jsonschema` crate.

#![forbid(unsafe_code)]

use std::process::Command;

use constraints_runtime::Validate;
use fastrand::Rng;
use serde::Deserialize;
use serde_json::{Value, json};

#[constraints_macros::graphql_schema("tests/export.graphql")]
mod api {}

/// The exit code, the document, and what was said.
fn export(arguments: &[&str]) -> (i32, Value, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    let output =
        command.arg("json-schema").args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    (
        output.status.code().unwrap(),
        serde_json::from_slice(&output.stdout).unwrap_or_default(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// For each field, values of which about the first half are valid.
fn choices() -> Value {
    json!({
        "name": ["a.(b)", "a.é😀b)", "a.b)x", "ab(b)", "a.(((((b)", "a.zb)"],
        "email": ["a@b", "a+b@c.de", "o'a@x-y.z1", "a@1", "a..b@c", "a@b-", "é@b", format!("{}@b", "a".repeat(65))],
        "contact": ["a@b.c", "a@b"],
        "age": [13, 130, 12, 131],
        "count": [0, -2_147_483_648, 2_147_483_648_u32, 1.5],
        "price": [0.25, 99.5, 100, 0, 0.3],
        "size": [1, 2.5, 3],
        "tone": ["LOW", "HIGH", "low"],
        "word": ["a", "b", "c"],
        "slug": ["ab", "abc", "a", "abcd", "AB"],
        "legacy": ["1-a_", "9--_", "1-b", "a-a_"],
        "any_case": ["AbK", "abk", "abc"],
        "bytes": ["", "YQ==", "YQ=", "Y Q="],
        "id": ["9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d", "9b1deb4d"],
        "day": ["2024-02-29", "2023-02-29"],
        "address": ["192.0.2.1", "192.0.2"],
        "grid": [[[1, 2], null], [[1]], [], [[1, 1]], [[0]], [[null]]],
        "extras": [[1, "1", { "a": null }], [[]], [null], [1, 1.0]],
        "limit": [1, "1"],
        "by": [{ "id": "1" }, { "slug": "ab" }, {}, { "id": "1", "slug": "ab" }, { "slug": null }],
    })
}

fn form(random: &mut Rng, choices: &Value, depth: u8) -> Value {
    let mut form = json!({ "required": true });
    for _ in 0..random.usize(..4) {
        let (name, values) = random.choice(choices.as_object().unwrap()).unwrap();
        let values = values.as_array().unwrap();
        let among = if random.bool() { values.len() / 2 } else { values.len() };
        form[name] = if random.u8(..10) == 0 { Value::Null } else { values[random.usize(..among)].clone() };
    }
    match random.u8(..20) {
        0 => form["unknown"] = json!(1),
        1 => drop(form.as_object_mut().unwrap().remove("required")),
        2..8 if depth > 0 => form["next"] = self::form(random, choices, depth - 1),
        _ => {}
    }
    form
}

#[test]
fn the_export_gives_the_verdict_of_validate() {
    let (_, document, _) = export(&["tests/export.graphql", "--type", "Form"]);
    assert!(jsonschema::draft202012::meta::is_valid(&document));
    let validator = jsonschema::options().should_validate_formats(true).build(&document).unwrap();
    let (random, choices, mut outcomes) = (&mut Rng::with_seed(13), choices(), [0; 2]);
    for _ in 0..5000 {
        let sent = form(random, &choices, 2);
        let coerced = api::Form::deserialize(&sent).ok();
        let is_valid = coerced.as_ref().is_some_and(Validate::is_valid);
        assert_eq!(validator.is_valid(&sent), is_valid, "{sent}");
        assert!(coerced.is_none_or(|coerced| validator.is_valid(&json!(coerced)) == is_valid), "{sent}");
        outcomes[usize::from(is_valid)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn it_keeps_what_a_form_shows() {
    let (code, document, said) = export(&["tests/export.graphql"]);
    assert_eq!((code, said.as_str()), (0, ""));
    let definitions = &document["$defs"];
    assert_eq!(
        definitions["Form"]["properties"]["age"],
        json!({ "description": "In years.", "type": ["integer", "null"], "minimum": 13, "maximum": 130, "default": 18, "deprecated": true })
    );
    assert_eq!(definitions["Form"]["required"], json!(["required"]));
    assert_eq!(definitions["EmailAddress"]["format"], "email");
    assert_eq!(definitions["QuerySearchArgs"]["properties"]["by"], json!({ "$ref": "#/$defs/By" }));
}

#[test]
fn a_root_keeps_only_what_it_reaches() {
    let (_, document, _) = export(&["tests/export.graphql", "--type", "QuerySearchArgs"]);
    let mut names: Vec<_> = document["$defs"].as_object().unwrap().keys().collect();
    names.sort();
    assert_eq!(
        json!([document["$ref"], names]),
        json!(["#/$defs/QuerySearchArgs", ["By", "QuerySearchArgs", "Slug"]])
    );
    let (code, _, said) = export(&["tests/export.graphql", "--type", "Fomr"]);
    assert!(code == 2 && said.contains("did you mean `Form`?"), "{said}");
}

#[test]
fn a_rule_written_in_rust_gets_a_warning() {
    let sdl = r#"input A { iban: String @constraint(format: "iban"), n: Int }"#;
    let (code, _, said) =
        export(&["--sdl", sdl, "--formats", "iban = f", "--each", "A.n = g", "--custom", "A = h"]);
    assert_eq!((code, said.matches("JSON Schema cannot state").count()), (0, 3), "{said}");
}
