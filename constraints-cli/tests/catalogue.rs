//! Each rule of the catalogue is declared, documented, exported, enforced and compared. A new one fails until it is.

#![forbid(unsafe_code)]

use std::process::Command;

use apollo_compiler::Schema;
use apollo_compiler::schema::ExtendedType;
use constraints_check::rule_arguments;
use constraints_runtime::{Violations, json};
use constraints_server::{Rules, check_value};
use serde_json::{Value, json};

const SAMPLES: &str = include_str!("catalogue.graphql");

#[constraints_macros::graphql_schema("tests/catalogue.graphql", guard = true)]
mod api {}

/// Standard output and standard error.
fn run(arguments: &[&str]) -> (String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_graphql-constraints")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn parse(text: &str) -> Schema {
    Schema::builder().parse(text, "schema.graphql").build().unwrap()
}

/// Each rule's field in `Samples`, with a value of that input which meets the rule and one which breaks it.
fn samples() -> Vec<(String, [Value; 2])> {
    let samples = parse(SAMPLES);
    let fields = &samples.get_input_object("Samples").unwrap().fields;
    let sample = |(directive, argument)| {
        let name = format!("{directive}_{argument}");
        let field = fields.get(name.as_str()).unwrap_or_else(|| panic!("add `{name}` to catalogue.graphql"));
        let values: [Value; 2] = serde_json::from_str(field.description.as_deref().unwrap()).unwrap();
        (name.clone(), values.map(|value| json!({ &name: value })))
    };
    rule_arguments().into_iter().map(sample).collect()
}

#[test]
fn each_is_declared() {
    let declarations = parse(&run(&["directives"]).0);
    for (directive, argument) in rule_arguments() {
        let declared = declarations.directive_definitions[directive].argument_by_name(argument);
        assert!(declared.is_some(), "add `{argument}` to `@{directive}` in directives.graphql");
    }
}

#[test]
fn each_is_in_the_manual() {
    let manual = include_str!("../../docs/rules.md");
    for (_, argument) in rule_arguments() {
        assert!(manual.contains(&format!("`{argument}`")), "add `{argument}` to docs/rules.md");
    }
}

#[test]
fn each_has_one_verdict_in_generated_code_the_embedded_schema_and_loaded_rules() {
    let loaded = Rules::from_sdl(SAMPLES).unwrap();
    for (name, [good, bad]) in samples() {
        json::from_value::<api::Samples>(&good).expect(&name);
        let refused = json::from_value::<api::Samples>(&bad).expect_err(&name);
        assert!(refused.iter().all(|found| found.reason().is_none()), "{refused}");
        for rules in [&api::RULES, &loaded] {
            assert_eq!(check_value(rules, "Samples", &good), Ok(()), "{name}");
            assert_eq!(check_value(rules, "Samples", &bad), Err(refused.clone()));
        }
    }
}

#[test]
fn each_violation_reads_back_from_a_response() {
    for (name, [_, bad]) in samples() {
        let refused = json::from_value::<api::Samples>(&bad).expect_err(&name);
        let read: Violations = serde_json::from_value(json!(refused)).unwrap();
        assert_eq!(read, refused, "if the limit of `{name}` is a count, add it to `Constraint::counts`");
    }
}

#[test]
fn each_is_in_both_exports_or_is_warned_of() {
    for flags in [&[][..], &["--form"]] {
        let (export, warnings) =
            run(&[&["json-schema", "--sdl", SAMPLES, "--type", "Samples"], flags].concat());
        let validator = jsonschema::draft202012::new(&serde_json::from_str(&export).unwrap()).unwrap();
        for (name, [good, bad]) in samples() {
            assert!(validator.is_valid(&good), "{name} {flags:?}");
            assert!(!validator.is_valid(&bad) || warnings.contains(&format!("`{name}`")), "{name} {flags:?}");
        }
    }
}

#[test]
fn diff_finds_a_value_that_each_refuses() {
    let mut without_rules = parse(SAMPLES);
    for definition in without_rules.types.values_mut() {
        if let ExtendedType::InputObject(input) = definition {
            let input = input.make_mut();
            input.directives.clear();
            input.fields.values_mut().for_each(|field| field.make_mut().directives.clear());
        }
    }
    let old = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&old, without_rules.to_string()).unwrap();
    let mut diff = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    let output = diff.arg("diff").arg(old.path()).arg("tests/catalogue.graphql").output().unwrap();
    let changes = String::from_utf8(output.stdout).unwrap();
    for (name, _) in samples() {
        let change = changes.lines().find(|change| change.contains(&format!("{name} ")));
        assert!(change.is_some_and(|change| change.ends_with("no longer passes")), "{name}: {change:?}");
    }
}
