//! What users' builds pay: the CPU time of `cargo check` on their own crate and of a first build, the size
//! of their program, and the crates they get.

#![forbid(unsafe_code)]

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use benches::{best, github_schema, table};
use constraints_syntax::ast::{TypeKind, Wrapping};

const SERDE: &str = r#"serde = { version = "1", features = ["derive"] }"#;
const GARDE: &str = r#"serde_json = "1"
garde = { version = "0.23", features = ["derive", "email", "regex"] }"#;

/// A crate outside the workspace, as a user's is.
struct User(PathBuf);

impl User {
    fn new(name: &str, dependencies: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(root.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}"
        );
        fs::write(root.join("Cargo.toml"), manifest).unwrap();
        Self(root)
    }

    fn cargo(&self, arguments: &str) -> String {
        let mut command = Command::new(env!("CARGO"));
        let output = command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("CARGO_INCREMENTAL", "0")
            .env_remove("CARGO_TARGET_DIR")
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn program(name: &str, dependencies: &str, source: &str) -> Self {
        let user = Self::new(name, &format!("{dependencies}\n[profile.release]\nstrip = true"));
        fs::write(user.0.join("src/main.rs"), source).unwrap();
        user.cargo("fetch --quiet");
        user
    }

    fn first_build(&self) -> f64 {
        self.cargo("clean --quiet");
        let before = seconds_of_children();
        self.cargo("build --quiet");
        seconds_of_children() - before
    }

    /// In KiB, stripped.
    fn release_size(&self) -> f64 {
        self.cargo("build --release --quiet");
        fs::metadata(self.0.join("target/release").join(self.0.file_name().unwrap())).unwrap().len() as f64
            / 1024.0
    }

    /// How many other crates it reaches by these kinds of edge.
    fn crates(&self, edges: &str) -> usize {
        let tree = self.cargo(&format!("tree --edges {edges} --prefix none"));
        let names = tree.lines().skip(1).map(|line| line.split(' ').take(2).collect());
        names.collect::<BTreeSet<Vec<&str>>>().len()
    }

    /// Only the first check builds the dependencies.
    fn check(&self, source: &str) -> f64 {
        fs::write(self.0.join("src/lib.rs"), source).unwrap();
        let before = seconds_of_children();
        self.cargo("check --quiet");
        seconds_of_children() - before
    }
}

/// Prints the best time of each. They take turns, so that a busy spell slows both.
fn compare(name: &str, rounds: usize, ours: impl Fn() -> f64, baseline: impl Fn() -> f64) {
    let (ours, baseline): (Vec<f64>, Vec<f64>) = (0..rounds).map(|_| (ours(), baseline())).unzip();
    let (ours, baseline) = (best(ours), best(baseline));
    println!("| {name} | {ours:.2} s | {baseline:.2} s | {:.2}x |", ours / baseline);
}

/// User and system time, from Linux's `/proc`, which counts in hundredths.
fn seconds_of_children() -> f64 {
    let stat = fs::read_to_string("/proc/self/stat").unwrap();
    let fields = stat.rsplit_once(") ").unwrap().1.split(' ');
    fields.skip(13).take(2).map(|ticks| ticks.parse::<f64>().unwrap() / 100.0).sum()
}

/// The schema's inputs and enums with serde's derives. They have no docs, defaults or validation.
fn with_serde_derives(schema: &str) -> String {
    fn rust_type(wrapping: Wrapping, named: &str) -> String {
        let inner =
            wrapping.item().map_or_else(|| named.into(), |item| format!("Vec<{}>", rust_type(item, named)));
        if wrapping.is_non_null() { inner } else { format!("Option<{inner}>") }
    }
    let mut code = String::from(
        "#![allow(nonstandard_style)]\ntype Int = i32; type Float = f64; type Boolean = bool; type ID = String;\n",
    );
    let derives = "#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]";
    for ty in constraints_syntax::parse(schema, 0).0.types {
        let name = ty.name.text;
        let fields = ty.fields.iter().map(|field| {
            format!("pub r#{}: {}", field.name.text, rust_type(field.ty.wrapping, field.ty.name.text))
        });
        let values = ty.values.iter().map(|value| value.name.text);
        match ty.kind {
            TypeKind::Scalar => writeln!(code, "type {name} = String;"),
            TypeKind::Input => {
                writeln!(code, "{derives} pub struct {name} {{ {} }}", fields.collect::<Vec<_>>().join(", "))
            }
            TypeKind::Enum => {
                writeln!(code, "{derives} pub enum {name} {{ {} }}", values.collect::<Vec<_>>().join(", "))
            }
            _ => Ok(()),
        }
        .unwrap();
    }
    code
}

/// A hundred inputs, each with a different pattern if `has_patterns`.
fn hundred_inputs(has_patterns: bool) -> String {
    const PATTERNS: [&str; 10] = [
        r"^[a-z][a-z0-9_]{2,N}$",
        r"^[a-z0-9]{1,N}(?:-[a-z0-9]+)*$",
        r"^\+?[1-9]\d{6,N}$",
        r"^[\w.+-]{1,N}@[\w-]+\.[\w.-]+$",
        r"^https?://[^\s/]{1,N}(/\S*)?$",
        r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{N,}$",
        r"^\p{L}[\p{L} '-]{0,N}$",
        r"^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/N$",
        r"^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(-[\da-z.]{1,N})?$",
        r"^N:[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$",
    ];
    let mut sdl = String::new();
    for index in 0..100 {
        let pattern = PATTERNS[index % 10].replace('N', &(8 + index / 10).to_string());
        let rule = if has_patterns {
            format!("@stringValue(regex: {})", constraints_syntax::quote(&pattern))
        } else {
            String::new()
        };
        writeln!(sdl, "input Input{index} {{ text: String! {rule} }}").unwrap();
    }
    format!("#[constraints_macros::graphql_schema(sdl = {sdl:?})] pub mod api {{}}")
}

fn main() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().display();
    let dependencies = ["constraints-macros", "constraints-runtime"]
        .map(|name| format!("{name} = {{ path = '{project}/{name}' }}\n"))
        .concat();
    let (ours, serde) = (User::new("ours", &dependencies), User::new("theirs", SERDE));
    let github = github_schema("The check of GitHub's schema");

    table(&["CPU time", "ours", "baseline", "ratio"]);
    if let Some(github) = github {
        let with_macro =
            format!("#[constraints_macros::graphql_schema({:?})] pub mod api {{}}", github.to_str().unwrap());
        let with_derives = with_serde_derives(&fs::read_to_string(github).unwrap());
        compare(
            "`cargo check` of GitHub's schema, against serde's derives",
            8,
            || ours.check(&with_macro),
            || serde.check(&with_derives),
        );
    }
    let bare = User::program("first-bare", "", include_str!("programs/bare.rs"));
    let with_ours = User::program("first-ours", &dependencies, include_str!("programs/ours.rs"));
    let with_garde =
        User::program("first-garde", &format!("{SERDE}\n{GARDE}"), include_str!("programs/garde.rs"));
    compare(
        "a first `cargo build`, against garde with serde and `serde_json`",
        4,
        || with_ours.first_build(),
        || with_garde.first_build(),
    );
    compare(
        "`cargo check` of 100 patterns, against the same inputs with none",
        8,
        || ours.check(&hundred_inputs(true)),
        || ours.check(&hundred_inputs(false)),
    );

    let lean = dependencies.replace("runtime' }", "runtime', default-features = false }");
    let with_core = User::program("first-core", &lean, include_str!("programs/core.rs"));
    let bare = bare.release_size();
    table(&["program", "adds to a stripped binary", "crates linked", "crates built"]);
    for (name, program) in
        [("ours", with_ours), ("ours, with no default features", with_core), ("garde", with_garde)]
    {
        let (linked, built) = (program.crates("normal,no-proc-macro"), program.crates("normal,build"));
        println!("| {name} | {:.0} KiB | {linked} | {built} |", program.release_size() - bare);
    }
}
