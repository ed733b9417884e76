//! `sdl`, on what a real server library answers to an introspection query.

#![forbid(unsafe_code)]

use std::process::Command;

use apollo_compiler::{ExecutableDocument, Schema, introspection, request};
use serde_json::{Value, json};

const SDL: &str = include_str!("introspection.graphql");
const QUERY: &str = "{ __schema {
    description queryType { name } mutationType { name } subscriptionType { name }
    directives { name description isRepeatable locations args(includeDeprecated: true) { ...Input } }
    types {
        kind name description specifiedByURL interfaces { ...Type } possibleTypes { ...Type }
        fields(includeDeprecated: true) {
            name description isDeprecated deprecationReason type { ...Type } args(includeDeprecated: true) { ...Input }
        }
        inputFields(includeDeprecated: true) { ...Input }
        enumValues(includeDeprecated: true) { name description isDeprecated deprecationReason }
    }
} }
fragment Input on __InputValue { name description defaultValue isDeprecated deprecationReason type { ...Type } }
fragment Type on __Type { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name } } } } }";

fn introspect() -> Value {
    // This library does not know `@oneOf` yet, so its answer is completed by hand.
    let schema = Schema::parse_and_validate(SDL.replace(" @oneOf", ""), "schema.graphql").unwrap();
    let document = ExecutableDocument::parse_and_validate(&schema, QUERY, "query.graphql").unwrap();
    let operation = document.operations.get(None).unwrap();
    let variables =
        request::coerce_variable_values(&schema, operation, &apollo_compiler::response::JsonMap::new())
            .unwrap();
    let response =
        introspection::partial_execute(&schema, &schema.implementers_map(), &document, operation, &variables);
    let mut response = json!(response.unwrap());
    for ty in response["data"]["__schema"]["types"].as_array_mut().unwrap() {
        ty["isOneOf"] = (ty["name"] == "By").into();
    }
    response
}

/// The exit code, standard output and standard error.
fn run(command: &str, contents: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("schema.json"), contents).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    let output = program.args([command, "schema.json"]).current_dir(&folder).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

#[test]
fn a_schema_comes_back_whole_with_or_without_the_wrapper() {
    let response = introspect();
    for json in [response.to_string(), format!("\u{feff}{:#}", response["data"])] {
        let (code, sdl, note) = run("sdl", &json);
        assert_eq!((code, sdl), (0, SDL.replace("\r\n", "\n")));
        assert!(note.contains("no constraint directives"), "{note}");
    }
}

#[test]
fn the_error_for_a_json_schema_points_to_the_command() {
    assert!(run("check", &introspect().to_string()).2.contains("`graphql-constraints sdl FILE`"));
}

#[test]
fn what_is_no_introspection_gets_its_cause() {
    let input = |field: Value| json!({ "__schema": { "types": [{ "kind": "INPUT_OBJECT", "name": "I", "inputFields": [field] }] } });
    for (contents, cause) in [
        ("type Query".into(), "must be JSON"),
        ("[]".into(), "it has no `__schema`"),
        (json!({ "errors": [{ "message": "introspection is off" }] }).to_string(), "introspection is off"),
        (input(json!({ "name": "a b" })).to_string(), "in `I`, \"a b\" stands where a name must be"),
        (input(json!({ "name": "a", "type": { "kind": "LIST" } })).to_string(), "enough levels of `ofType`"),
        (
            input(json!({ "name": "a", "type": { "name": "Int" }, "defaultValue": "1 b: Int" })).to_string(),
            "not a GraphQL literal",
        ),
    ] {
        let (code, sdl, error) = run("sdl", &contents);
        assert!(code == 1 && sdl.is_empty() && error.contains(cause), "{contents}: {error}");
    }
}

fn named<'j>(list: &'j mut Value, name: &str) -> &'j mut Value {
    list.as_array_mut().unwrap().iter_mut().find(|member| member["name"] == name).unwrap()
}

fn small_schema() -> Value {
    let of = |kind: &str, name: &str| json!({ "kind": kind, "name": name });
    json!({ "__schema": { "types": [
        { "kind": "ENUM", "name": "Tone", "enumValues": [{ "name": "LOW" }, { "name": "HIGH" }] },
        { "kind": "INPUT_OBJECT", "name": "Bell", "inputFields": [
            { "name": "tone", "type": of("ENUM", "Tone") },
            { "name": "text", "type": of("SCALAR", "String") },
            { "name": "more", "type": { "kind": "LIST", "ofType": of("INPUT_OBJECT", "Bell") } },
        ] },
    ] } })
}

#[test]
fn an_enums_default_loses_its_quotes() {
    let mut json = small_schema();
    let fields = &mut named(&mut json["__schema"]["types"], "Bell")["inputFields"];
    named(fields, "tone")["defaultValue"] = r#""LOW""#.into();
    named(fields, "more")["defaultValue"] = r#"[{tone: "HIGH", text: "LOW", more: []}]"#.into();
    let (_, sdl, _) = run("sdl", &json.to_string());
    assert!(sdl.contains("  tone: Tone = LOW\n"), "{sdl}");
    assert!(sdl.contains(r#"  more: [Bell] = [{tone: HIGH, text: "LOW", more: []}]"#), "{sdl}");
    assert_eq!(run("check", &sdl).0, 0);
}

#[test]
fn applied_directives_are_kept() {
    let mut json = small_schema();
    let bell = named(&mut json["__schema"]["types"], "Bell");
    bell["appliedDirectives"] = json!([{ "name": "audited", "args": [] }]);
    let arguments = json!([{ "name": "maxLength", "value": "3" }, { "name": "regex", "value": r#""^a""# }]);
    named(&mut bell["inputFields"], "text")["appliedDirectives"] =
        json!([{ "name": "stringValue", "args": arguments }]);
    let (_, sdl, note) = run("sdl", &json.to_string());
    assert!(sdl.contains("input Bell @audited {\n"), "{sdl}");
    assert!(sdl.contains(r#"  text: String @stringValue(maxLength: 3, regex: "^a")"#), "{sdl}");
    assert!(note.is_empty() && !sdl.contains('#'), "{note}");
}
