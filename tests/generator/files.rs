//! Files as people save them.

use std::fs;
use std::path::Path;

use constraints_codegen::Builder;

use crate::{outcome, says};

const CLEAN: &str = "# é\n\"\"\"\n  Zoë\n    語\n\"\"\"\ninput A {\n\ta: String = \"\"\"x\n  y\"\"\"\n}\n";

fn generate(path: impl AsRef<Path>) -> Result<String, String> {
    outcome(&Builder::new().schema(path))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn any_encoding_gives_the_same_code_or_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |bytes: &[u8]| {
        let path = folder.path().join("my schema [1] é.graphql");
        fs::write(&path, bytes).unwrap();
        generate(path)
    };
    let clean = outcome(&Builder::new().sdl(CLEAN)).unwrap();
    for ending in ["\n", "\r\n", "\r"] {
        let text = CLEAN.replace('\n', ending);
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into_bytes(),
        ] {
            assert_eq!(saved(&bytes).unwrap(), clean);
        }
    }
    let utf32: Vec<u8> =
        "\u{feff}scalar A".chars().flat_map(|character| u32::from(character).to_le_bytes()).collect();
    for (bytes, words) in [
        (&b"scalar A\n\"caf\xe9\" scalar B"[..], "not UTF-8 ~ .graphql:2:5"),
        (&utf16(CLEAN, u16::to_le_bytes), "UTF-16 without a byte-order mark"),
        (&utf16("\u{feff}scalar A", u16::to_le_bytes)[..9], "not valid UTF-16"),
        (&utf32, "UTF-32"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"{\n  \"__schema\": {}}", "introspection"),
    ] {
        says(&saved(bytes).unwrap_err(), words);
    }
}

#[test]
fn folders_and_globs_merge() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("more")).unwrap();
    let files = [
        ("a.gql", "extend input A { b: B }"),
        ("b.graphql", "input A { a: Int }"),
        ("more/c.graphqls", "enum B { X }"),
    ];
    for (name, text) in files.into_iter().chain([("notes.txt", "?"), (".#a.graphql", "?")]) {
        fs::write(at(name), text).unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), at("more/loop")).unwrap();

    let merged = generate(folder.path()).unwrap();
    assert_eq!(
        merged,
        outcome(&files.iter().fold(Builder::new(), |builder, (_, text)| builder.sdl(*text))).unwrap()
    );
    assert_eq!(
        outcome(&Builder::new().schema(at("*")).schema(at("**/*.graphqls")).schema(at("a.gql"))).unwrap(),
        merged
    );

    says(&generate(at("*")).unwrap_err(), "unknown type `B` ~ a.gql:1:21");
    says(&generate(at("b.grapql")).unwrap_err(), "no such file ~ did you mean `b.graphql`");
    says(&generate(at("z*.graphql")).unwrap_err(), "holds no GraphQL file");
    fs::write(at("more/d.gql"), "\nscalar A").unwrap();
    says(&generate(folder.path()).unwrap_err(), "defined twice ~ d.gql:2:8 ~ b.graphql:1:7");
}
