//! Starts the server on loopback, and talks HTTP to it.

#![forbid(unsafe_code)]

mod running;

use running::Server;
use serde_json::{Value, json};

#[test]
fn a_name_is_taken_once_and_graphiql_is_served() {
    let server = Server::start(env!("CARGO_BIN_EXE_server"), &[]);
    let sign_up =
        || server.post("mutation { signUp(input: {username: \"ada\", email: \"a@b\"}) }", &json!({}));
    assert_eq!(sign_up()["data"]["signUp"], "Welcome, ada");
    let extensions = &sign_up()["errors"][0]["extensions"];
    assert_eq!([&extensions["code"], &extensions["inputPath"]], [&json!("TAKEN"), &json!(["username"])]);
    assert!(server.send("GET", "").contains("GraphiQL"));
}

#[test]
fn a_bad_request_never_reaches_the_resolver() {
    let server = Server::start(env!("CARGO_BIN_EXE_server"), &[]);
    let sign_up = "mutation($input: Signup!) { signUp(input: $input) }";
    let refused = server.post(sign_up, &json!({ "input": { "username": "eve", "email": "eve@", "age": 9 } }));
    assert_eq!(refused["errors"][0]["extensions"]["inputPath"], json!(["input", "email"]));
    assert_eq!(
        refused["errors"][1],
        json!({
            "message": "must be at least 13",
            "locations": [{ "line": 1, "column": 43 }],
            "extensions": {
                "code": "BAD_USER_INPUT", "constraint": "min", "field": "Mutation.signUp", "inputPath": ["input", "age"], "limit": 13,
            },
        })
    );
    let accepted =
        server.post(sign_up, &json!({ "input": { "username": "ada", "email": "ada@example.com" } }));
    assert_eq!(accepted, json!({ "data": { "signUp": "Welcome, ada" } }));
    assert_eq!(server.post("{ usernames }", &json!({})), json!({ "data": { "usernames": ["ada"] } }));

    let too_many = server.post("{ usernames(first: 500) }", &json!({}));
    assert_eq!(
        (&too_many["data"], &too_many["errors"][0]["message"]),
        (&Value::Null, &json!("must be at most 50"))
    );
}
