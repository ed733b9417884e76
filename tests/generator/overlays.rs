//! An `extend` that restates a field to give it rules.

use constraints_codegen::Builder;

use crate::{cases, outcome, says};

const BASE: &str = r#"input Label { name: String! @stringValue(minLength: 2), color: String = "fff", line1: String, size: Float = 1 }
type Query { labels(after: String @stringValue(maxLength: 8), first: Int = 10, like: Label = {name: "ab", line1: ""}): [ID!]! }"#;

fn with(overlay: &str) -> Builder {
    Builder::new().sdl(BASE).sdl(format!("\n\n\n\n{overlay}"))
}

fn warnings(builder: &Builder) -> Vec<String> {
    builder.__generate().unwrap().warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn it_gives_the_code_of_a_schema_that_has_the_rules_itself() {
    let overlay = r#"extend input Label { "Not shown." size: Float = 1.0 @numberValue(min: 0) @deprecated, color: String @short }
        extend type Query { labels(first: Int @numberValue(max: 100)): [ID!]! @crossField(notNull: "after") }"#;
    let own = BASE
        .replace("= 1 ", "= 1 @numberValue(min: 0) ")
        .replace(r#""fff""#, r#""fff" @short"#)
        .replace("= 10", "= 10 @numberValue(max: 100)")
        .replace("[ID!]!", r#"[ID!]! @crossField(notNull: "after")"#);
    let aliased = |builder: Builder| builder.aliases(r#"short = "@stringValue(maxLength: 6)""#);
    let expected = outcome(&aliased(Builder::new().sdl(own))).unwrap();
    for builder in [with(overlay), Builder::new().sdl(overlay).sdl(BASE)].map(aliased) {
        assert_eq!(outcome(&builder).unwrap(), expected);
        assert_eq!(warnings(&builder), [""; 0]);
    }
}

#[test]
fn the_original_may_be_in_an_extension_that_is_read_later() {
    let overlay = "extend type Query { b(y: Int @numberValue(max: 9)): ID }";
    for original in [
        "extend type Query { b(x: ID, y: Int): ID }",
        "extend type Query { b(x: ID, y: Int @numberValue(min: 1)): ID }",
    ] {
        let code = outcome(&with(overlay).sdl(original)).unwrap();
        assert!(code.contains("pub x: ") && code.contains(".max(9"), "{code}");
    }
}

#[test]
fn an_error_points_into_the_overlay_and_shows_the_original() {
    for (overlay, words) in cases(
        r#"
        input Label { name: String @stringValue(maxLength: 9) } => is of type `String!` ~ write `String!`
        input Label { color: String = "000" @stringValue(maxLength: 9) } => has the default `"fff"`
        input Label { line1: String = "a" @stringValue(maxLength: 9) } => has no default
        type Query { labels(after: String @stringValue(minLength: 9)): [ID!]! } => no string can meet
        input Label { color: String @stringValue(minLength: 6) } => the default of `Label.color` breaks
        input Label { line1: String @stringValue(minLength: 1) } => the default of `Query.labels.like` breaks
        input Label { line1: String } => defined twice ~ `extend input Label { line1: String @… }`
        type Query { labels(frist: Int @numberValue(max: 9)): [ID!]! } => no argument `frist` ~ did you mean `first`?
        type Query { labels(first: Int @numberValue(max: 99)): [ID] } => is of type `[ID!]!`
        "#,
    ) {
        let error = outcome(&with(&format!("extend {overlay}"))).unwrap_err();
        says(&error, &format!("--> <sdl>:5: ~ {words}"));
        assert!(error.contains("1 | ") || error.contains("2 | "), "{error}");
    }
}

#[test]
fn a_near_name_is_warned_of() {
    let of = |field: &str| warnings(&with(&format!("extend input Label {{ {field} }}")));
    let found = of("colour: String @stringValue(maxLength: 6)");
    assert!(matches!(&found[..], [only] if only.contains("did you mean `color`?")), "{found:?}");
    for field in
        ["colour: String", "line2: String @stringValue(maxLength: 6)", "side: Int @numberValue(min: 0)"]
    {
        assert_eq!(of(field), [""; 0], "{field}");
    }
}
