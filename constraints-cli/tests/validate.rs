//! `validate`, as a user runs it.

#![forbid(unsafe_code)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const SDL: &str = r#"input Page { size: Int! @numberValue(max: 50), tag: String @stringValue(oneOf: ["é"]) }
type Query { list(page: Page!): ID }"#;

/// The exit code, standard output and standard error.
fn validate(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    command.args(["validate", "--sdl", SDL]).args(arguments.split(' '));
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A bad call may end before it reads.
    drop(child.stdin.take().unwrap().write_all(input.as_ref()));
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

#[test]
fn a_value_gets_each_violation_with_its_path() {
    for (value, code, lines) in [
        (r#"{"size": 50}"#, 0, ""),
        (r#"{"size": 51, "tag": "a"}"#, 1, "size: must be at most 50\ntag: must be one of \"é\"\n"),
        (r#"{"tag": 1}"#, 1, "size: is required\ntag: must be a string\n"),
        (r#"{"size": 99, "size": 1}"#, 1, "size: must not be given twice\n"),
        ("{\r\r]", 1, "must be JSON: expected a key in double quotes at line 3, column 1\n"),
        ("", 1, "must be JSON: expected a value at line 1, column 1\n"),
    ] {
        assert_eq!(validate("--type Page --value -", value), (code, lines.into(), String::new()), "{value}");
    }
    let (code, lines, _) = validate("--type Page --value -", "[".repeat(100_000));
    assert!(code == 1 && lines.ends_with("must not be nested more than 128 deep\n"), "{lines}");
}

#[test]
fn a_request_gets_graphql_errors() {
    let body =
        json!({ "query": "query($p: Page!) { list(page: $p) }", "variables": { "p": { "size": 51 } } });
    assert_eq!(validate("--request -", body.to_string()).1, "Query.list(page.size): must be at most 50\n");
    let report = |body: &Value| {
        let (code, report, _) = validate("--request - --format json", body.to_string());
        (code, serde_json::from_str::<Value>(&report).unwrap())
    };
    let (code, refused) = report(&body);
    assert_eq!((code, &refused["errors"][0]["extensions"]["inputPath"]), (1, &json!(["page", "size"])));
    assert_eq!(report(&json!({ "query": "{ __typename }" })), (0, json!({ "ok": true, "errors": [] })));
    assert_eq!(
        report(&json!({})).1["errors"][0]["message"],
        "a request must be an object whose `query` is a string"
    );
}

#[test]
fn files_are_taken_as_people_save_them() {
    let text = "\u{feff}{\r\n\"size\": 1,\r\"tag\": \"é\"}\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(validate("--type Page --value -", bytes).0, 0);
    }
    let (code, _, error) = validate("--type Page --value -", b"{\"tag\": \"\xe9\"}");
    assert!(code == 2 && error.contains("Windows-1252"), "{error}");
}

#[test]
fn a_bad_call_names_its_cause() {
    for (arguments, cause) in [
        ("--type Pgae --value -", "did you mean `Page`?"),
        ("--type Query --value -", "not an input, an enum or a scalar"),
        ("--type Page --value missing.json", "cannot read `missing.json`"),
        ("--type Page --value - --custom Pgae=f", "did you mean `Page`?"),
        ("--type Page", "--value"),
    ] {
        let (code, _, error) = validate(arguments, "{}");
        assert!(code == 2 && error.contains(cause), "{arguments}: {error}");
    }
}

#[test]
fn a_value_gets_the_answer_of_from_str() {
    #[constraints_macros::graphql_schema(
        sdl = "scalar JSON input Text { a: Int, id: ID, any: JSON, more: [Text!] }"
    )]
    mod api {}

    let arguments = "--type Text --value - --sdl scalar\tJSON,input\tText{a:Int,id:ID,any:JSON,more:[Text!]}";
    for text in [
        r#"{"a": 1, "a": 2}"#,
        r#"{"id": [], "a": null, "b": 1, "a": 2, "a": 3}"#,
        r#"{"a": "x", "a": 1, "a": 2}"#,
        r#"{"more": [{"a": 1}, {"id": 1, "\u0069d": 2}], "a": 1e999}"#,
        r#"{"id": 123456789012345678901234567890123456789012, "a": -0}"#,
        r#"{"any": [{"k": 1, "k": 2}]}"#,
        r#"{"any": {"k": [1e999]}, "id": 2.0}"#,
        r#"{"a": 1,}"#,
    ] {
        let expected = constraints_runtime::json::from_str::<api::Text>(text).err();
        let (_, said, _) = validate(&format!("{arguments} --format json"), text);
        assert_eq!(
            serde_json::from_str::<Value>(&said).unwrap()["errors"],
            json!(expected.unwrap_or_default()),
            "{text}"
        );
    }
}

#[test]
fn a_request_that_cannot_be_taken_is_named() {
    for (body, cause) in [
        (json!([{ "query": "{ __typename }" }]), "a batch"),
        (
            json!({ "extensions": { "persistedQuery": { "version": 1, "sha256Hash": "ab" } } }),
            "a persisted query",
        ),
        (json!({ "documentId": "sha256:ab" }), "a persisted query"),
    ] {
        let (code, said, _) = validate("--request -", body.to_string());
        assert!(code == 1 && said.contains(cause), "{said}");
    }
}

#[test]
fn only_warnings_of_lost_rules_are_printed() {
    let more = "--type Page --value - --sdl input\tMore@key{a:Int@range(min:1)}";
    let (code, _, warnings) = validate(more, r#"{"size": 1}"#);
    assert_eq!((code, warnings.matches("warning").count()), (0, 1), "{warnings}");
    assert!(warnings.contains("`@range` looks like a rule"), "{warnings}");
}

#[test]
fn numbers_are_read_as_the_generated_code_reads_them() {
    #[constraints_macros::graphql_schema(
        sdl = r#"scalar Money @numberValue(multipleOf: 0.01) scalar Big scalar Small
        input Sum @crossField(ascending: ["low", "high"]) { low: Money, high: Money, big: Big, small: Small, id: ID }"#,
        types(Money = rust_decimal::Decimal, Big = u128, Small = u8, ID = u64)
    )]
    mod api {}
    let sdl = r#"scalar Money @numberValue(multipleOf: 0.01) scalar Big scalar Small
        input Sum @crossField(ascending: ["low", "high"]) { low: Money, high: Money, big: Big, small: Small, id: ID }"#;
    let options = "--types Money=rust_decimal::Decimal,Big=u128,Small=u8,ID=u64";
    let arguments = format!("--type Sum --value - {options} --sdl {}", sdl.replace(' ', "\t"));
    for (text, is_valid) in [
        (r#"{"low": "9.50", "high": 10, "big": 340282366920938463463374607431768211455, "id": "7"}"#, true),
        (r#"{"low": "100", "high": "20"}"#, false),
        (r#"{"low": "0.001"}"#, false),
        (r#"{"low": "free"}"#, false),
        (r#"{"big": -1}"#, false),
        (r#"{"small": 256}"#, false),
        (r#"{"id": "x"}"#, false),
    ] {
        assert_eq!(constraints_runtime::json::from_str::<api::Sum>(text).is_ok(), is_valid, "{text}");
        let (code, _, notes) = validate(&arguments, text);
        assert_eq!((code, &*notes), (i32::from(!is_valid), ""), "{text}");
    }
}

#[test]
fn what_cannot_be_run_is_named_and_the_rest_is_checked() {
    let sdl = r#"scalar Key input Pay { to: String @constraint(format: "iban", minLength: 2), key: Key }"#;
    let options = "--formats iban=f --custom Pay=g --types Key=uuid::Uuid --format json";
    let arguments = format!("--type Pay --value - {options} --sdl {}", sdl.replace(' ', "\t"));
    let (code, said, notes) = validate(&arguments, r#"{"to": "ab", "key": 1}"#);
    let unchecked = ["--types Key", "--custom Pay", "--formats iban"];
    assert_eq!(
        (code, said.parse::<Value>().unwrap()),
        (0, json!({ "ok": true, "errors": [], "unchecked": unchecked }))
    );
    assert_eq!(notes.matches(&unchecked.join(", ")).count(), 1, "{notes}");
    assert_eq!(validate(&arguments, r#"{"to": "a"}"#).0, 1);
}
