//! `validate --lines`, as a user runs it.

#![forbid(unsafe_code)]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const SDL: &str = r"input Tag { name: String! @stringValue(maxLength: 2) }
input Row { size: Int! @numberValue(max: 50), tags: [Tag!] } type Query { list(size: Int @numberValue(max: 50)): ID }";

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    command.args(["validate", "--sdl", SDL, "--lines", "-"]).args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit code, standard output and standard error.
fn lines(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let (mut child, input) = (start(arguments), input.as_ref().to_vec());
    let mut stdin = child.stdin.take().unwrap();
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

#[test]
fn each_bad_line_is_reported_and_each_rule_is_counted() {
    let text = "\u{feff}{\"size\": 1}\r\n\r\n{\"size\": 51, \"tags\": [{\"name\": \"abc\"}, {\"name\": \"été\"}]}\n  \n{\"size\":\n{\"size\": 99}";
    let said = "line 3: size: must be at most 50\n\
        line 3: tags[0].name: must be at most 2 characters long\n\
        line 3: tags[1].name: must be at most 2 characters long\n\
        line 5: must be JSON: expected a value at column 9\n\
        line 6: size: must be at most 50\n";
    let counts = "3 of 4 lines refused\n  2  size: max 50\n  1  syntax\n  1  tags[].name: maxLength 2\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(lines("--type Row", bytes), (1, said.into(), counts.into()));
    }
    assert_eq!(lines("--type Row", ""), (0, String::new(), "0 of 0 lines refused\n".into()));
    assert_eq!(lines("--type Row", b"\xe9\n{\"size\": 1}").1, "line 1: is not valid Unicode text\n");
}

#[test]
fn with_no_type_each_line_is_a_request() {
    let [good, bad] = [1, 51].map(|size| json!({ "query": format!("{{ list(size: {size}) }}"), "at": 7 }));
    let (code, said, counts) = lines("--format json", format!("{good}\n{bad}\n"));
    let said: Value = said.parse().unwrap();
    assert_eq!(
        (code, &said["line"], &said["errors"][0]["message"]),
        (1, &json!(2), &json!("must be at most 50"))
    );
    assert!(counts.ends_with("1  Query.list(size): max 50\n"), "{counts}");
}

#[test]
fn further_keys_can_be_ignored_at_any_depth() {
    let row = r#"{"id": 7, "size": 1, "tags": [{"id": 8, "name": "abc"}]}"#;
    assert!(lines("--type Row", row).1.contains("line 1: id: is not a field"));
    assert_eq!(
        lines("--type Row --ignore-unknown", row).1,
        "line 1: tags[0].name: must be at most 2 characters long\n"
    );
}

#[test]
fn one_array_is_called_that() {
    for text in ["[{\"size\": 1}, {\"size\": 2}]\n\n", "\n[\n  {\"size\": 1}\n]\n"] {
        let (code, said, error) = lines("--type Row", text);
        assert!(code == 2 && said.is_empty() && error.contains("is one JSON array"), "{error}");
    }
    assert_eq!(lines("--type Row", "[1]\n{\"size\": 1}").1, "line 1: must be an object of type Row\n");
}

#[test]
fn the_counts_stay_small_whatever_keys_the_rows_have() {
    let rows: Vec<String> = (0..3000).map(|key| format!("{{\"size\": 1, \"k{key}\": 1}}")).collect();
    let counts = lines("--type Row", rows.join("\n")).2;
    assert!(counts.starts_with("3000 of 3000 lines refused\n  2000  any other rule\n"), "{counts}");
}

#[test]
fn it_answers_as_lines_come_and_ends_quietly_when_nobody_reads() {
    let mut child = start("--type Row");
    let (mut stdin, mut said) = (child.stdin.take().unwrap(), String::new());
    stdin.write_all(b"{\"size\": 51}\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut said).unwrap();
    assert_eq!(said, "line 1: size: must be at most 50\n");
    while stdin.write_all(b"{\"size\": 51}\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]));
}
