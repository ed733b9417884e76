//! What the generator says of `@crossField`.

use constraints_codegen::{Builder, Framework, Nullable};

use crate::outcome;

fn input(directive: &str) -> Builder {
    Builder::new().sdl(format!(
        r#"enum Tone {{ LOW }} scalar Any
        input In @crossField({directive}) {{
          a: Int, b: Int, sure: Int!, usual: Int = 1, text: String, id: ID, other: ID, tone: Tone, any: Any, more: Any
          empty: Int = null, list: [Int], rate: Float, time: String @constraint(format: "date-time")
        }}"#
    ))
}

#[test]
fn a_rule_that_cannot_work_is_an_error_with_a_hint() {
    for (directive, words) in [
        (r#"same: ["a", "txet"]"#, "did you mean `text`?"),
        (r#"same: ["a", "a"]"#, "names `a` twice"),
        (r#"atMostOne: "a""#, "needs two names or more"),
        ("required: []", "needs a name"),
        (r#"whenGiven: "a""#, "has no constraint"),
        (r#"required: "sure""#, "is non-null"),
        (r#"notNull: "sure""#, "is non-null already"),
        (r#"notNull: ["usual", "empty"]"#, "`empty`, whose default is null"),
        ("nullIsGiven: true", "has no constraint"),
        (r#"required: "a", whenGiven: "usual""#, "has a default"),
        (r#"same: ["a", "text"]"#, "cannot compare `text: String` with `a: Int`"),
        (r#"different: ["a", "list"]"#, "cannot compare `list`"),
        (r#"ascending: ["id", "other"]"#, "cannot order `id`"),
        (r#"ascending: ["any", "more"]"#, "cannot order `any`"),
        (r#"ascending: ["time", "text"]"#, "`text`, plain text, beside `time`, a date-time"),
        (r#"required: "a", when: {tone: LOUD}"#, "has no value `LOUD`"),
        (r#"required: "a", when: {b: null}"#, "must not be null"),
        (r#"required: "a", when: {b: []}"#, "has no value for `b`"),
        (r#"required: "a", when: {rate: 1}"#, "cannot test `rate`"),
        (r#"same: ["a", "b"], errors: {same: {message: "${value}"}}"#, "never holds a value"),
    ] {
        let error = outcome(&input(directive)).unwrap_err();
        assert!(error.contains(words) && error.contains("= help: "), "{directive}: {error}");
        assert_eq!(error.matches("error: ").count(), 1, "{error}");
    }
}

#[test]
fn it_stands_only_on_an_input_or_a_field_with_arguments() {
    for (sdl, words) in [
        (r#"input In @oneOf @crossField(required: "a") { a: Int }"#, "`@oneOf` input"),
        (r#"input In { a: Int @crossField(required: "a") }"#, "cannot stand on INPUT_FIELD_DEFINITION"),
        (r#"type Query { a: Int @crossField(required: "a") }"#, "has no arguments"),
        (
            r#"directive @d(a: Int @crossField(required: "a")) on FIELD"#,
            "cannot stand on ARGUMENT_DEFINITION",
        ),
    ] {
        let error = outcome(&Builder::new().sdl(sdl)).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_clients_literal_is_refused_if_no_value_of_a_variable_could_mend_it() {
    let folder = tempfile::tempdir().unwrap();
    let check = |arguments: &str| {
        let path = folder.path().join("query.graphql");
        std::fs::write(&path, format!("query Q($n: Int, $m: Int, $sure: Int!) {{ f({arguments}) }}"))
            .unwrap();
        let sdl = r#"type Query { f(a: Int, b: Int, c: Int, d: Int): ID
            @crossField(atLeastOne: ["a", "b"], ascending: ["a", "b", "c"], atMostOne: ["c", "d"]) }"#;
        outcome(&Builder::new().sdl(sdl).operations(path))
    };
    for (arguments, rule) in
        [("c: 1", "atLeastOne"), ("a: 2, b: $n, c: 1", "ascending"), ("a: 1, c: 1, d: $sure", "atMostOne")]
    {
        assert!(check(arguments).unwrap_err().contains(&format!("breaks the rule `{rule}`")), "{arguments}");
    }
    for arguments in ["a: $n", "a: $n, b: $m", "a: 1, c: 1, d: $n"] {
        assert!(check(arguments).is_ok(), "{arguments}");
    }
}

#[test]
fn rustdoc_and_introspection_state_the_rule() {
    let code = outcome(&input(r#"atLeastOne: ["a", "b"], when: {tone: LOW}"#).framework(Framework::Juniper))
        .unwrap();
    let sentence = "At least one of `a` and `b` must be given when `tone` is `LOW`.";
    assert!(
        code.contains(&format!("/// {sentence}")) && code.contains(&format!(r#"{sentence}" input In"#)),
        "{code}"
    );
}

#[test]
fn the_fingerprint_covers_the_rule_and_not_its_message() {
    let fingerprint = |directive: &str| {
        let code = outcome(&input(directive)).unwrap();
        code.split("_rt::Fingerprint<").nth(1).unwrap().split('>').next().unwrap().to_owned()
    };
    let plain = fingerprint(r#"required: "a", when: {b: [1, 2]}"#);
    assert_eq!(plain, fingerprint(r#"required: "a", when: {b: [2, 1]}, errors: {required: {message: "x"}}"#));
    for other in [
        r#"required: "a""#,
        r#"required: "a", when: {b: [1, 2]}, nullIsGiven: true"#,
        r#"required: "a", when: {b: 1}"#,
        r#"forbidden: "a", when: {b: [1, 2]}"#,
    ] {
        assert_ne!(plain, fingerprint(other), "{other}");
    }
}

#[test]
fn the_hint_for_another_projects_directive_is_right_to_paste() {
    let builder = || Builder::new().sdl(r#"input In @atLeastOne(fields: ["a", "b"]) { a: Int, b: Int }"#);
    let alias = r#"atLeastOne = "@crossField(atLeastOne: $fields)""#;
    assert!(builder().__generate().unwrap().warnings[0].to_string().contains(alias));
    assert!(outcome(&builder().aliases(alias)).unwrap().contains("Relation::AtLeastOne"));
}

#[test]
fn an_order_that_is_not_the_values_own_gets_a_warning() {
    let warnings = |rule: &str, options: fn(Builder) -> Builder| -> Vec<String> {
        let sdl = format!(r#"scalar S {rule} input In @crossField(ascending: ["a", "b"]) {{ a: S, b: S }}"#);
        options(Builder::new().sdl(sdl))
            .__generate()
            .unwrap()
            .warnings
            .iter()
            .map(ToString::to_string)
            .collect()
    };
    let (text, date_time) = ("@stringValue(minLength: 1)", r#"@constraint(format: "date-time")"#);
    for (found, words) in [
        (warnings(text, |builder| builder.types("S = rust_decimal::Decimal")), "give `S` `@numberValue`"),
        (warnings(text, |builder| builder.types("S = DateTime<Utc>")), "its Rust type is a date-time"),
        (
            warnings(date_time, |builder| builder.formats(r#""date-time" = lenient"#)),
            "your own format `date-time`",
        ),
    ] {
        assert!(matches!(&found[..], [only] if only.contains(words)), "{found:?}");
    }
    for found in [
        warnings(text, |builder| builder.types("S = NaiveDate")),
        warnings(date_time, |builder| builder.types("S = DateTime<Utc>")),
        warnings("@numberValue", |builder| builder.types("S = Decimal")),
    ] {
        assert_eq!(found, [""; 0]);
    }
}

#[test]
fn a_lone_option_cannot_show_a_null_as_given() {
    let with_options = |directive| outcome(&input(directive).nullable(Nullable::Option));
    crate::says(&with_options(r#"required: "a", nullIsGiven: true"#).unwrap_err(), "`In.a` ~ `Maybe`");
    assert!(with_options(r#"notNull: "a", ascending: ["a", "b"], nullIsGiven: true"#).is_ok());
}

#[test]
fn a_clients_null_is_checked_at_compile_time() {
    let folder = tempfile::tempdir().unwrap();
    let check = |arguments: &str| {
        let path = folder.path().join("query.graphql");
        std::fs::write(&path, format!("query Q($n: Int, $usual: Int = null) {{ f({arguments}) }}")).unwrap();
        let sdl = r#"type Query { f(a: Int, b: Int, c: Int): ID
            @crossField(notNull: "a", atMostOne: ["b", "c"], nullIsGiven: true) }"#;
        outcome(&Builder::new().sdl(sdl).operations(path))
    };
    for (arguments, rule) in
        [("a: null", "notNull"), ("b: null, c: 1", "atMostOne"), ("b: 1, c: $usual", "atMostOne")]
    {
        assert!(check(arguments).unwrap_err().contains(&format!("breaks the rule `{rule}`")), "{arguments}");
    }
    assert!(check("a: $n, b: null, c: $n").unwrap().contains(r#".at("n").not_null("#));
}
