//! The command: `diff` against `check`, and `validate --lines` against parsing each line with `serde_json`.

#![forbid(unsafe_code)]

use std::collections::HashSet;
use std::fmt::Write;
use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use benches::{duration, github_schema, race, table};
use regex::{Captures, Regex};
use serde_json::{Value, json};

const LINES: usize = 100_000;
const ROWS: &str = r#"input Signup {
  username: String! @stringValue(minLength: 3, maxLength: 32, regex: "^[a-z][a-z0-9_]*$")
  email: EmailAddress!
  age: Int @numberValue(min: 13, max: 150)
  tags: [String!] @list(maxItems: 10, uniqueItems: true) @stringValue(minLength: 1)
}
type Query { signUp(input: Signup!): ID }"#;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn write(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path.display().to_string()
}

fn run(arguments: &[&str], exit: i32) {
    let mut command = Command::new(root().join("target/release/graphql-constraints"));
    let status = command.args(arguments).stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap();
    assert_eq!(status.code(), Some(exit), "{arguments:?}");
}

/// `schema` with a limit on every page size, and a pattern and a length on every `name` of an input or an argument.
fn with_rules(schema: &str, (most, class): (u32, &str)) -> String {
    let name = format!(r#"$0 @stringValue(maxLength: {most}, regex: "^{class}+( {class}+)*$$")"#);
    let schema = Regex::new(r"(?m)^    (first|last): Int$")
        .unwrap()
        .replace_all(schema, format!("$0 @numberValue(max: {most})"));
    Regex::new(r"(?m)^ +name: String!?$").unwrap().replace_all(&schema, name).into()
}

/// `schema` and nine copies of its types under other names.
fn tenfold(schema: &str) -> String {
    let defined = Regex::new(r"(?m)^(?:type|input|enum|interface|union|scalar) (\w+)").unwrap();
    let types: HashSet<&str> =
        defined.captures_iter(schema).map(|found| found.get(1).unwrap().as_str()).collect();
    let (word, directive) = (Regex::new(r"\b[A-Z]\w*").unwrap(), Regex::new(r"(?m)^directive @\w+").unwrap());
    (1..10).fold(schema.into(), |all: String, copy| {
        let renamed = word.replace_all(schema, |found: &Captures<'_>| {
            if types.contains(&found[0]) { format!("{}Copy{copy}", &found[0]) } else { found[0].into() }
        });
        all + &directive.replace_all(&renamed, format!("${{0}}Copy{copy}"))
    })
}

fn diff(path: &Path) {
    let schema = std::fs::read_to_string(path).unwrap();
    let pair = |name: &str, schema: &str| {
        [("old", (100, "[a-z]")), ("new", (50, "[a-z0-9]"))]
            .map(|(side, rules)| write(&format!("{name}-{side}.graphql"), &with_rules(schema, rules)))
    };
    let (once, large) = (pair("github", &schema), pair("large", &tenfold(&schema)));
    let compare = |[old, new]: &[String; 2]| run(&["diff", old, new], 1);
    let [check, diff, large] =
        race([&mut || run(&["check", &once[1]], 0), &mut || compare(&once), &mut || compare(&large)]);
    table(&["`diff` of GitHub's schema", "time", "against", "ratio"]);
    println!(
        "| and an edited copy | {} | one `check`: {} | {:.2}x |",
        duration(diff),
        duration(check),
        diff / check
    );
    println!(
        "| at ten times the size | {} | once: {} | {:.1}x |",
        duration(large),
        duration(diff),
        large / diff
    );
}

fn lines(name: &str, options: &[&str], line: impl Fn(Value) -> Value) {
    let mut text = String::new();
    for row in 0..LINES {
        let age = if row % 100 == 0 { 9 } else { 20 + row % 50 };
        let signup = json!({ "username": format!("user_{row}"), "email": format!("user{row}@example.com"), "age": age, "tags": ["rust", "graphql"] });
        writeln!(text, "{}", line(signup)).unwrap();
    }
    let file = write("lines.jsonl", &text);
    let arguments = [&["validate", "--sdl", ROWS, "--lines", &file], options].concat();
    let mut parse = || {
        let (mut reader, mut line) = (BufReader::new(std::fs::File::open(&file).unwrap()), String::new());
        while reader.read_line(&mut line).unwrap() > 0 {
            black_box(serde_json::from_str::<Value>(&line).unwrap());
            line.clear();
        }
    };
    let [ours, parsed] = race([&mut || run(&arguments, 1), &mut parse]);
    println!("| {name} | {} | {} | {:.2}x |", duration(ours), duration(parsed), ours / parsed);
}

fn main() {
    let mut build = Command::new(env!("CARGO"));
    build.current_dir(root()).args([
        "build",
        "--release",
        "--package",
        "constraints-cli",
        "--target-dir",
        "target",
    ]);
    assert!(build.status().unwrap().success());
    table(&["100,000 lines, of which 1% are bad", "`validate --lines`", "`serde_json::Value`", "ratio"]);
    lines("rows", &["--type", "Signup"], |signup| signup);
    let query = "query SignUp($input: Signup!) { signUp(input: $input) }";
    lines(
        "requests",
        &[],
        |signup| json!({ "query": query, "operationName": "SignUp", "variables": { "input": signup } }),
    );
    if let Some(path) = github_schema("`diff`") {
        diff(&path);
    }
}
