//! The export for forms. `examples/form` holds it against the JavaScript libraries, with the same cases.

#![forbid(unsafe_code)]

use std::fmt::Write;
use std::process::Command;

use serde_json::{Value, json};

#[constraints_macros::graphql_schema("tests/form.graphql")]
mod api {}

/// The document, and the warnings.
fn export(arguments: &[&str]) -> (Value, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    let output =
        command.arg("json-schema").args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (serde_json::from_slice(&output.stdout).unwrap(), warnings)
}

fn form(sdl: &str, root: &str) -> (Value, String) {
    export(&["--sdl", sdl, "--type", root, "--form"])
}

#[test]
fn the_cases_have_the_verdicts_of_validate_and_of_the_form() {
    let (document, warnings) = export(&["tests/form.graphql", "--type", "Booking", "--form"]);
    assert_eq!(warnings, "");
    let validator = jsonschema::options().should_validate_formats(true).build(&document).unwrap();
    let cases: Value = serde_json::from_str(include_str!("form_cases.json")).unwrap();
    for (field, values) in cases.as_object().unwrap() {
        for (kind, is_valid) in [("good", true), ("bad", false)] {
            for value in values[kind].as_array().unwrap() {
                let mut booking = json!({ "guestName": "Ada" });
                booking[field] = value.clone();
                let ours = constraints_runtime::json::from_value::<api::Booking>(&booking).is_ok();
                assert_eq!([ours, validator.is_valid(&booking)], [is_valid; 2], "{booking}");
            }
        }
    }
}

#[test]
fn fields_are_in_place_with_titles_and_messages() {
    let (document, _) = export(&["tests/form.graphql", "--type", "Booking", "--form"]);
    let fields = &document["properties"];
    assert_eq!(
        fields["guestName"],
        json!({
            "title": "Guest name", "type": "string", "minLength": 2, "maxLength": 6,
            "errorMessage": { "minLength": "${0} is too short", "maxLength": "must be at most 6 characters long" },
        })
    );
    assert_eq!(
        fields["room"],
        json!({ "title": "Room", "type": "string", "enum": ["SINGLE", "DOUBLE"], "default": "SINGLE" })
    );
    assert_eq!(fields["email"]["errorMessage"], json!({ "pattern": "must be an email address" }));
    assert_eq!(fields["slug"]["errorMessage"]["minLength"], "must be at least 3 characters long");
    assert_eq!(fields["guest"]["properties"]["userID"]["title"], "User ID");
    assert_eq!(fields["work"]["required"], json!(["zip"]));
    assert!(document["$defs"].as_object().unwrap().keys().eq(["Filter"]));
    for keyword in ["$schema", "anyOf", "allOf", "not", "null"] {
        assert!(!document.to_string().contains(&format!("\"{keyword}\"")), "{keyword}");
    }
}

#[test]
fn a_default_is_shown_unless_it_would_keep_an_input_from_being_left_out() {
    let sdl = r#"
        input Home { zip: String!, floor: Int = 1 }
        input Paging { size: Int = 1 }
        input Pick @oneOf { paging: Paging, id: ID }
        input Tree { size: Int = 1, left: Tree }
        input I {
            required: Home!, optional: Home, preset: Home = { zip: "1" }, listed: [Home!],
            paging: Paging, pick: Pick!, tree: Tree
        }"#;
    let (document, _) = form(sdl, "I");
    for (field, is_shown) in [
        ("/properties/required/properties/floor", true),
        ("/properties/optional/properties/floor", false),
        ("/properties/preset/properties/floor", true),
        ("/properties/listed/items/properties/floor", true),
        ("/properties/paging/properties/size", true),
        ("/properties/pick/properties/paging/properties/size", false),
        ("/$defs/Tree/properties/size", false),
    ] {
        assert_eq!(document.pointer(field).unwrap().get("default"), is_shown.then_some(&json!(1)), "{field}");
    }
}

#[test]
fn a_secret_is_not_quoted() {
    let sdl = r#"input L { pin: String! @stringValue(minLength: 4, errors: { minLength: { message: "not ${value}" } }) }"#;
    let (document, _) = export(&["--sdl", sdl, "--type", "L", "--form", "--secret", "L.pin"]);
    assert_eq!(document["properties"]["pin"]["errorMessage"]["minLength"], "not [hidden]");
}

#[test]
fn a_rule_that_a_form_cannot_state_gets_a_warning() {
    for (field, warning) in [
        ("Float @numberValue(multipleOf: 0.01)", "a `multipleOf` of `a` is left out"),
        ("Int @numberValue(multipleOf: 2) @constraint(multipleOf: 3)", "a `multipleOf` of `a` is left out"),
        (
            r#"String @stringValue(regex: "(a)\\1") @constraint(pattern: "(b)\\1")"#,
            "a `regex` of `a` is left out",
        ),
    ] {
        let (_, warnings) = form(&format!("input I {{ a: {field} }}"), "I");
        assert!(warnings.contains(warning), "{field}: {warnings}");
    }
}

#[test]
fn a_pattern_that_zod_would_misread_gets_a_warning() {
    let warns = |pattern: &str| {
        let sdl = format!("input I {{ a: String @stringValue(regex: {}) }}", json!(pattern));
        form(&sdl, "I").1.contains("zod may misread the `regex` of `a`")
    };
    for pattern in [r"\p{L}", r"\P{L}", r"\u{61}", "^[🙂-🙃]$", "^🐲*$", r"^\uD83D\uDC32*$", r"\\\p{L}"]
    {
        assert!(warns(pattern), "{pattern}");
    }
    for pattern in ["^é+$", "^a🐲b$", "[^a]+", r"\u00e9", r"\\p{2}"] {
        assert!(!warns(pattern), "{pattern}");
    }
}

#[test]
fn a_scalar_that_a_form_cannot_draw_gets_one_warning() {
    let input = "input I { from: Date!, to: [Date] }";
    let (_, warnings) = form(&format!("scalar Date {input}"), "I");
    assert_eq!(warnings.matches("`Date` may hold any JSON").count(), 1, "{warnings}");

    let (document, warnings) = form(&format!("scalar Date @stringValue(minLength: 1) {input}"), "I");
    assert_eq!((document["properties"]["from"]["type"].as_str(), warnings.as_str()), (Some("string"), ""));
}

#[test]
fn the_size_is_in_step_with_the_schema() {
    for fields in ["a: T#", "a: T#, b: T#"] {
        let size = |levels: usize| {
            let mut sdl = format!("input T{levels} {{ end: Int }}");
            for level in 0..levels {
                write!(sdl, "input T{level} {{ {} }}", fields.replace('#', &(level + 1).to_string()))
                    .unwrap();
            }
            form(&sdl, "T0").0.to_string().len()
        };
        assert!(size(2000) < 12 * size(200), "{fields}");
    }
}

#[test]
fn variables_have_the_rules_of_their_places() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("query.graphql");
    std::fs::write(&file, "query Find($text: String!, $size: Int = 5) { find(text: $text, size: $size) }")
        .unwrap();
    let sdl =
        "type Query { find(text: String! @stringValue(minLength: 2), size: Int! @numberValue(max: 9)): ID }";
    let arguments =
        ["--sdl", sdl, "--operations", file.to_str().unwrap(), "--type", "FindVariables", "--form"];
    assert!(export(&arguments[..4]).0["$defs"]["FindVariables"].is_object());
    for arguments in [&arguments[..6], &arguments] {
        let validator = jsonschema::validator_for(&export(arguments).0).unwrap();
        let values = [
            json!({ "text": "ab" }),
            json!({ "text": "a" }),
            json!({ "text": "ab", "size": 10 }),
            json!({ "text": "ab", "size": null }),
        ];
        assert_eq!(values.map(|value| validator.is_valid(&value)), [true, false, false, false]);
    }
}

#[test]
fn in_the_plain_export_a_rule_beside_a_reference_has_its_type() {
    let (document, _) = export(&["tests/form.graphql", "--type", "Booking"]);
    assert_eq!(
        document["$defs"]["Booking"]["properties"]["slug"]["anyOf"][0],
        json!({ "$ref": "#/$defs/Slug", "type": "string", "minLength": 3, "maxLength": 4 })
    );
}
