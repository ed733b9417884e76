//! Every kind of field in every kind of holder: a bad value is a violation, or the pair does not compile.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Output};
use std::{fs, iter};

/// A Rust type, and a value of it that is bad wherever any is.
const HOLDERS: [(&str, &str); 14] = [
    ("String", "String::new()"),
    ("i64", "0"),
    ("f64", "f64::NAN"),
    ("bool", "false"),
    ("serde_json::Value", "serde_json::Value::Null"),
    ("Word", "Word(String::new())"),
    ("Opaque", "Opaque"),
    ("Variants", "Variants::One"),
    ("Line", "Line { n: 0 }"),
    ("OtherLine", "OtherLine { n: 0 }"),
    ("Address", "Address { n: 0 }"),
    ("std::collections::BTreeSet<i32>", "[0].into()"),
    ("T", "None::<i32>"),
    ("Option<Option<Box<Natural>>>", "Some(None)"),
];

/// The field, the type that holds it naturally, and for each holder: `V` for a violation, `E` for a
/// compile error, and `.` where the holder has no value that is bad.
const KINDS: [(&str, &str, &str); 11] = [
    ("String! @stringValue(minLength: 2)", "String", "VEEEEEEEEEEEEV"),
    ("Int! @numberValue(min: 1)", "i32", /*      */ "EVEEEEEEEEEEEV"),
    ("Float! @numberValue(min: 1)", "f64", /*    */ "EEVEEEEEEEEEEV"),
    ("Boolean!", "bool", /*                      */ "EEE.EEEEEEEEEV"),
    ("ID! @stringValue(minLength: 2)", "String", /**/ "VVEEVVEEEEEEEV"),
    ("JSON!", "String", /*                       */ "..V.V.......EV"),
    ("Tone!", "String", /*                       */ "VEEEVVE.EEEEEV"),
    ("Mapped!", "Word", /*                       */ "EEEEEVEEEEEEEV"),
    ("[Int!]! @numberValue(min: 1)", "[i32]", /* */ "EEEEEEEEEEEVEV"),
    ("Line!", "Line", /*                         */ "EEEEEEEEVEEEEV"),
    ("Address!", "Address", /*                   */ "EEEEEEEEEEVEEV"),
];

const PRELUDE: &str = r#"#![allow(dead_code)]
use constraints_macros::Validate;
#[derive(serde::Serialize)] struct Word(String);
struct Opaque;
enum Variants { One }
#[derive(Validate)] #[constraints(sdl = "input Line { n: Int! @numberValue(min: 1) }")] struct Line { n: i32 }
#[derive(Validate)] #[constraints(sdl = "input Line { n: Int! }", type = "Line")] struct OtherLine { n: i32 }
#[derive(Validate)] #[constraints(sdl = "type Address { n: Int! @numberValue(min: 1) }")] struct Address { n: i32 }
"#;

const TYPES: &str = "scalar JSON scalar Mapped @stringValue(minLength: 2) enum Tone { LOW } \
    input Line { n: Int! @numberValue(min: 1) } type Address { n: Int! @numberValue(min: 1) }";

struct Pair {
    name: String,
    /// One line: the derive, and a function that gives the paths of the bad value's violations.
    code: String,
    expected: char,
}

fn pairs() -> Vec<Pair> {
    let mut pairs = Vec::new();
    for (field, natural, row) in KINDS {
        assert_eq!(row.len(), HOLDERS.len());
        let keyword = if field == "Address!" { "type" } else { "input" };
        for ((holder, bad), expected) in HOLDERS.into_iter().zip(row.chars()) {
            let (number, generics) = (pairs.len(), if holder == "T" { "<T>" } else { "" });
            let holder = holder.replace("Natural", natural);
            let code = format!(
                "#[derive(Validate)] #[constraints(sdl = \"{TYPES} {keyword} Owner {{ held: {field} }}\", type = \"Owner\", \
                 types(Mapped = Word))] struct Pair{number}{generics} {{ held: {holder} }} \
                 fn pair{number}() -> String {{ constraints_runtime::Validate::validate(&Pair{number} {{ held: {bad} }})\
                 .err().iter().flatten().map(|found| found.path().to_string()).collect() }}\n"
            );
            pairs.push(Pair { name: format!("`{field}` in `{holder}`"), code, expected });
        }
    }
    pairs
}

/// Runs cargo on a user's crate with this source.
fn cargo(arguments: &[&str], source: &str) -> Output {
    let (project, folder) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("holders"),
    );
    let ours = ["constraints-macros", "constraints-runtime"]
        .map(|name| format!("{name} = {{ path = '{}' }}\n", project.join(name).display()));
    let manifest = "[package]\nname = 'holders'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n[dependencies]\n\
        serde = { version = '1', features = ['derive'] }\nserde_json = '1'\n";
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), format!("{manifest}{}", ours.concat())).unwrap();
    fs::copy(project.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    Command::new(env!("CARGO"))
        .args(arguments)
        .args(["--quiet", "--offline", "--target-dir", "target"])
        .current_dir(folder)
        .output()
        .unwrap()
}

/// The errors of each pair that has any, by its position.
fn errors(pairs: &[&Pair]) -> BTreeMap<usize, String> {
    let source: String =
        iter::once(PRELUDE).chain(pairs.iter().map(|pair| &*pair.code)).chain(["fn main() {}"]).collect();
    let mut errors = BTreeMap::<usize, String>::new();
    for line in
        String::from_utf8(cargo(&["build", "--message-format", "json"], &source).stdout).unwrap().lines()
    {
        let message = &serde_json::from_str::<serde_json::Value>(line).unwrap()["message"];
        let mut span = &message["spans"][0];
        while span["file_name"].as_str().is_some_and(|file| file != "src/main.rs") {
            span = &span["expansion"]["span"];
        }
        if let (true, Some(line)) = (message["level"] == "error", span["line_start"].as_u64()) {
            let prose = iter::once(message)
                .chain(message["children"].as_array().unwrap())
                .map(|part| part["message"].as_str().unwrap());
            let position = usize::try_from(line).unwrap() - PRELUDE.lines().count() - 1;
            writeln!(errors.entry(position).or_default(), "{}", prose.collect::<Vec<_>>().join(" / "))
                .unwrap();
        }
    }
    errors
}

#[test]
fn no_pair_passes_unchecked() {
    let pairs = pairs();
    let mut pending: Vec<&Pair> = pairs.iter().filter(|pair| pair.expected == 'E').collect();
    // A lint runs only once the types are right, so those that it refuses show in a later round.
    while !pending.is_empty() {
        let errors = errors(&pending);
        assert!(
            !errors.is_empty(),
            "these compile: {:?}",
            pending.iter().map(|pair| &pair.name).collect::<Vec<_>>()
        );
        for (position, text) in errors.into_iter().rev() {
            let name = &pending.remove(position).name;
            assert!(text.lines().all(|error| error.contains("`Owner.held`")), "{name}: {text}");
        }
    }

    let running = || pairs.iter().enumerate().filter(|(_, pair)| pair.expected != 'E');
    let calls: Vec<String> =
        running().map(|(number, _)| format!("println!(\"{{}}\", pair{number}());")).collect();
    let source: String = iter::once(PRELUDE).chain(running().map(|(_, pair)| &*pair.code)).collect();
    let output = cargo(&["run"], &format!("{source}fn main() {{ {} }}", calls.concat()));
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().count(), calls.len(), "{}", String::from_utf8_lossy(&output.stderr));
    for ((_, pair), path) in running().zip(printed.lines()) {
        assert_eq!(path.starts_with("held"), pair.expected == 'V', "{}: {path:?}", pair.name);
    }
}
