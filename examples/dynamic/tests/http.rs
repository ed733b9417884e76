//! Starts the server on loopback, and talks HTTP to it.

#![forbid(unsafe_code)]

#[path = "../../server/tests/running/mod.rs"]
mod running;

use serde_json::json;

#[test]
fn the_rules_of_the_file_hold() {
    let schema = concat!(env!("CARGO_MANIFEST_DIR"), "/schema.graphql");
    let server = running::Server::start(env!("CARGO_BIN_EXE_dynamic"), &[schema]);
    assert_eq!(server.post(r#"{ echo(text: "hi") }"#, &json!({}))["data"]["echo"], r#"{text: "hi"}"#);

    let refused = server
        .post("mutation($n: Note!) { post(note: $n) }", &json!({ "n": { "author": "ada@", "text": "" } }));
    let paths: Vec<_> =
        refused["errors"].as_array().unwrap().iter().map(|error| &error["extensions"]["inputPath"]).collect();
    assert_eq!(json!([refused["data"], paths]), json!([null, [["note", "author"], ["note", "text"]]]));
}
