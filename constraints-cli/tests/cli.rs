//! The command, as a user runs it.

#![forbid(unsafe_code)]

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("good.graphql"), "input Page @key { size: Int @numberValue(min: 1) }")
        .unwrap();
    fs::write(folder.path().join("bad.graphql"), "input Page {\n  size: Itn\n}").unwrap();
    folder
}

fn run(folder: &TempDir, arguments: &str, environment: &[(&str, &str)]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").envs(environment.iter().copied());
    let output = command.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { code: output.status.code().unwrap(), stdout, stderr }
}

#[test]
fn exit_codes() {
    let folder = project();
    fs::File::create(folder.path().join("huge.graphql")).unwrap().set_len(33 << 20).unwrap();
    for (arguments, code) in [
        ("check good.graphql", 0),
        ("check bad.graphql", 1),
        ("check huge.graphql", 1),
        ("check", 2),
        ("check missing.graphql", 2),
        ("check good.graphql --only Pgae", 2),
        ("check good.graphql --nullable sometimes", 2),
        ("generate good.graphql --check", 2),
        ("generate good.graphql --output missing/api.rs", 2),
    ] {
        assert_eq!(run(&folder, arguments, &[]).code, code, "{arguments}");
    }
}

#[test]
fn text_is_the_builders_and_has_colour_only_when_that_is_wanted() {
    let folder = project();
    let expected = "error: unknown type `Itn`\n --> bad.graphql:2:9\n  |\n2 |   size: Itn\n  |         ^^^\n  = help: did you mean `Int`?\n\n";
    assert_eq!(run(&folder, "check bad.graphql", &[]).stderr, expected);
    assert!(run(&folder, "check bad.graphql", &[("CLICOLOR_FORCE", "1")]).stderr.contains("\u{1b}[31merror"));
    assert!(
        run(&folder, "check good.graphql", &[])
            .stderr
            .starts_with("warning: the directive `@key` is not declared")
    );
}

#[test]
fn json() {
    let folder = project();
    let report = |file: &str| {
        serde_json::from_str::<Value>(&run(&folder, &format!("check {file} --format json"), &[]).stdout)
            .unwrap()
    };
    let (good, bad) = (report("good.graphql"), report("bad.graphql"));
    assert_eq!(
        [&good["ok"], &good["diagnostics"][0]["severity"], &bad["ok"]],
        [&json!(true), &json!("warning"), &json!(false)]
    );
    let parts = ["message", "hint", "file", "line", "column"].map(|key| &bad["diagnostics"][0][key]);
    assert_eq!(json!(parts), json!(["unknown type `Itn`", "did you mean `Int`?", "bad.graphql", 2, 9]));
}

#[test]
fn generate_writes_checks_and_keeps_the_old_file_on_failure() {
    let folder = project();
    let written = || fs::read_to_string(folder.path().join("api.rs")).ok();
    let code = |arguments: &str| run(&folder, &format!("generate {arguments} --output api.rs"), &[]).code;
    assert_eq!((code("good.graphql --check"), written()), (1, None));
    assert_eq!(code("good.graphql --types Int=i64 --nullable option"), 0);
    let first = written();
    assert!(first.as_ref().unwrap().contains("\n    pub size: ::core::option::Option<i64>,\n"));
    assert_eq!(code("good.graphql --types Int=i64 --nullable option --check"), 0);
    assert_eq!([code("good.graphql --check"), code("bad.graphql")], [1, 1]);
    assert_eq!(written(), first);
    assert_eq!(code("good.graphql"), 0);
    assert_eq!(written().unwrap(), run(&folder, "generate good.graphql", &[]).stdout);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_schema_with_the_declarations_still_compiles() {
    let folder = project();
    fs::write(folder.path().join("directives.graphql"), run(&folder, "directives", &[]).stdout).unwrap();
    let outcome = run(&folder, "generate directives.graphql good.graphql", &[]);
    assert!(outcome.code == 0 && outcome.stdout.contains("It must be at least 1."), "{}", outcome.stderr);
}

#[test]
fn an_unknown_directive_in_an_operation_is_to_be_declared() {
    let folder = project();
    fs::write(folder.path().join("root.graphql"), "type Query { id: ID }").unwrap();
    for (directive, hint) in
        [("connection", "`directive @connection on FIELD`"), ("skpi", "did you mean `skip`?")]
    {
        fs::write(folder.path().join("query.graphql"), format!("query Q {{ id @{directive} }}")).unwrap();
        let error = run(&folder, "check root.graphql --operations query.graphql", &[]).stderr;
        assert!(error.contains(hint), "{error}");
    }
}
