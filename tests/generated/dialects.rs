//! Rules that a schema spells otherwise are ordinary ones.

use crate::field;

#[constraints_macros::graphql_schema(
    sdl = r#"
    directive @length(min: Int, max: Int = 3, message: String) on INPUT_FIELD_DEFINITION | ARGUMENT_DEFINITION | SCALAR
    scalar Code @length(min: 2, max: null)
    input In { a: String @length(min: 2, message: "is short") @NotBlank, code: Code, n: Float @step(by: 0.1) @numberValue(max: 1) }
    type Query { find(text: String @length): Int }"#,
    guard = true,
    aliases(
        length = "@stringValue(minLength: $min, maxLength: $max, errors: {minLength: {message: $message}})",
        NotBlank = r#"@stringValue(regex: "\\S")"#,
        step = "@numberValue(multipleOf: $by)",
    )
)]
mod aliased {}

#[constraints_macros::graphql_schema(
    sdl = "scalar Port @numberValue(min: 1024)
    input In { n: PositiveInt, port: Port, text: NonEmptyString, at: DateTime, id: UUID, ip: IPv4, v: SemVer, u: ULID, lat: Latitude }",
    scalars = "graphql-scalars"
)]
mod packaged {}

#[constraints_macros::graphql_schema(
    sdl = "input In { n: PositiveInt, id: UUID, at: DateTime, x: PositiveFloat }",
    scalars = "graphql-scalars",
    types(PositiveInt = u32, UUID = uuid::Uuid, DateTime = chrono::DateTime<chrono::Utc>, PositiveFloat = f64)
)]
mod mapped {}

#[test]
fn an_alias_takes_arguments_and_their_defaults() {
    let check = field::<aliased::In>;
    check("a", &["\"ab\""], &["\"abcd\""], "maxLength");
    check("a", &[], &["\"  \""], "regex");
    check("code", &["\"abcdef\""], &["\"a\""], "minLength");
    check("n", &["0.3"], &["0.35"], "multipleOf");
    assert_eq!(
        constraints_runtime::json::from_str::<aliased::In>(r#"{"a": "a"}"#).unwrap_err().to_string(),
        "a: is short"
    );
}

#[test]
fn the_guard_enforces_an_alias() {
    let errors =
        constraints_server::check_request(&aliased::RULES, r#"{ find(text: "abcd") }"#, None, &().into());
    assert_eq!(errors.unwrap_err().to_string(), "Query.find(text): must be at most 3 characters long");
}

#[test]
fn a_packages_scalars_have_its_meanings() {
    let check = field::<packaged::In>;
    check("n", &["1", "9007199254740991"], &["1.5"], "multipleOf");
    check("port", &["1024"], &["1023"], "min");
    check("text", &["\" a\""], &["\"\"", "\"\\u00a0\\n\""], "regex");
    check("at", &["\"2024-02-29t23:59:59.5+01:00\""], &["\"2016-12-31T23:59:60Z\""], "notContains");
    check(
        "id",
        &["\"{9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d}\""],
        &["\"{9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d\""],
        "regex",
    );
    check("ip", &["\"010.001.0.199/32\""], &["\"1.1.1.1/33\"", "\"1.1.1.0001\""], "regex");
    check("v", &["\"1.0.0-0a.0+01\""], &["\"1.0.0-01\"", "\"1.0.0-a..b\""], "regex");
    check(
        "u",
        &["\"7zzzzzzzzzzzzzzzzzzzzzzzzz\""],
        &["\"8ZZZZZZZZZZZZZZZZZZZZZZZZZ\"", "\"0UZZZZZZZZZZZZZZZZZZZZZZZZ\""],
        "regex",
    );
    check("lat", &["90"], &["90.01"], "max");
}

#[test]
fn they_may_be_mapped() {
    let check = field::<mapped::In>;
    check("n", &["1"], &["0"], "min");
    check("x", &["0.5"], &["0"], "exclusiveMin");
    check("id", &["\"9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d\""], &["\"x\""], "type");
    check("at", &["\"2024-02-29T00:00:00Z\""], &["\"2024-02-30T00:00:00Z\""], "type");
}
