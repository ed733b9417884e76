//! Our reading against `apollo-compiler`'s and `graphql-parser`'s.

use apollo_compiler::{Schema, ast};
use constraints_codegen::Builder;
use fastrand::Rng;

use crate::documents::{OPERATIONS, SCHEMA, mutated, string};

fn our_value(literal: &str) -> Option<String> {
    let text = format!("{literal} scalar S");
    let document = constraints_syntax::parse_strictly(&text, 50).ok()?;
    Some(document.types[0].description?.value().into_owned())
}

#[test]
fn the_same_string_values() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..5000 {
        let literal = string(random);
        let schema = Schema::parse(format!("{literal} scalar S"), "schema.graphql").unwrap();
        assert_eq!(
            our_value(&literal).as_deref(),
            schema.types["S"].description().map(|text| &**text),
            "{literal:?}"
        );
    }
}

#[test]
fn the_same_verdicts_on_syntax() {
    let random = &mut Rng::with_seed(2);
    let mut accepted = 0;
    for round in 0..4000 {
        let text = mutated(random, [SCHEMA, OPERATIONS][round % 2]);
        let (ours, theirs) =
            (constraints_syntax::parse_strictly(&text, 50), ast::Document::parse(&text, "document.graphql"));
        assert_eq!(
            constraints_syntax::parse(&text, 0).1.first(),
            ours.as_ref().err().map(|error| &**error),
            "{text}"
        );
        // apollo-compiler does not yet read a description on an operation.
        if ours
            .as_ref()
            .is_ok_and(|document| document.operations.iter().any(|operation| operation.description.is_some()))
        {
            continue;
        }
        let ours = ours.map(drop).map_err(|error| error.message);
        let theirs = theirs.map(drop).map_err(|invalid| invalid.errors.to_string());
        accepted += usize::from(ours.is_ok());
        // apollo-compiler takes an argument with no value, and a root operation with no type.
        let stricter = ["expected `:` and a value", "expected a type's name, found `}`"];
        if !ours.as_ref().is_err_and(|error| stricter.iter().any(|meant| error.starts_with(meant))) {
            assert_eq!(ours.is_ok(), theirs.is_ok(), "{text:?}\n{ours:?}\n{theirs:?}");
        }
    }
    assert!((500..3500).contains(&accepted), "{accepted}");
}

#[test]
fn the_same_verdicts_on_schemas() {
    /// What apollo-compiler refuses, and we tolerate because published schemas do it.
    const TOLERATED: &[&str] = &["cannot find directive", "missing query root operation type"];
    /// What the specification forbids, and apollo-compiler does not check.
    const STRICTER: &[&str] = &["the default of", "`@oneOf` input", "is extended as"];

    let random = &mut Rng::with_seed(3);
    let mut compared = [0; 2];
    for _ in 0..4000 {
        let text = mutated(random, SCHEMA);
        let Ok(document) = constraints_syntax::parse_strictly(&text, 50) else { continue };
        // For us a built-in directive keeps its meaning, however it is redeclared.
        let redefines =
            |directive: &constraints_syntax::ast::DirectiveDefinition<'_>| match directive.name.text {
                "oneOf" => {
                    directive.locations != [constraints_syntax::ast::Location::InputObject]
                        || !directive.arguments.is_empty()
                }
                name => ["deprecated", "specifiedBy"].contains(&name),
            };
        // We also take operations beside types.
        if document.directives.iter().any(redefines) || !document.operations.is_empty() {
            continue;
        }
        let generated = Builder::new().sdl(&text).__generate();
        // A mistyped argument of a directive with no rules is only a warning for us.
        if generated
            .iter()
            .flat_map(|done| &done.warnings)
            .any(|warning| warning.text.contains("is not of its type"))
        {
            continue;
        }
        let ours = generated.map(drop).map_err(|error| error.to_string());
        let theirs = Schema::parse_and_validate(&text, "schema.graphql")
            .map(drop)
            .map_err(|invalid| invalid.errors.to_string());
        match (&ours, &theirs) {
            // It goes on to miss the type wherever that is used.
            (Ok(()), Err(error)) if error.contains("type extension for undefined type") => {}
            (Ok(()), Err(error)) => {
                let mut faults = error.lines().filter(|line| line.starts_with("Error: "));
                assert!(faults.all(|fault| TOLERATED.iter().any(|meant| fault.contains(meant))), "{error}");
            }
            (Err(error), Ok(())) => assert!(STRICTER.iter().any(|meant| error.contains(meant)), "{error}"),
            _ => compared[usize::from(ours.is_ok())] += 1,
        }
    }
    assert!(compared.iter().all(|&count| count > 200), "{compared:?}");
}

/// These are why `constraints-syntax` has a parser of its own.
#[test]
fn where_graphql_parser_differs_from_the_specification() {
    let theirs = |text: &str| {
        graphql_parser::parse_schema::<&str>(text).is_ok()
            || graphql_parser::parse_query::<&str>(text).is_ok()
    };
    let valid = [
        r#""\u{1F4A9}" scalar S"#,
        r#""\uD83D\uDCA9" scalar S"#,
        "scalar S @d(x: 1e9)",
        "scalar S @d(x: 9223372036854775808)",
        "\"d\" schema { query: Q }",
        "extend schema @d",
        "scalar S { a }",
        "\"d\" query(\"d\" $a: Int @d) { a }",
        "extend interface A implements B",
        "scalar S @d(x: [1\"a\"])",
        "scalar S @d(x: 1\u{feff})",
    ];
    let invalid = [
        "scalar S @d(x: $v)",
        "schema {}",
        "enum E { true }",
        "fragment on on T { a }",
        r#""\u+041" scalar S"#,
    ];
    for (texts, is_valid) in [(&valid[..], true), (&invalid, false)] {
        for text in texts {
            assert_eq!(
                (constraints_syntax::parse_strictly(text, 50).is_ok(), theirs(text)),
                (is_valid, !is_valid),
                "{text}"
            );
        }
    }
    assert_eq!(our_value(r#""\b\u{1F4A9}\uD83D\uDCA9""#).unwrap(), "\u{8}💩💩");
    assert_eq!(our_value("\"\"\"\r  a\r \u{a0}b\r\"\"\"").unwrap(), " a\n\u{a0}b");
}
