//! Starts the server on loopback, and talks HTTP to it.

#![forbid(unsafe_code)]

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start() -> Self {
        let process =
            Command::new(env!("CARGO_BIN_EXE_server")).arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Self { process, address: String::new() };
        let line = BufReader::new(server.process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        server.address = line.strip_prefix("listening on ").unwrap().into();
        server
    }

    fn post(&self, query: &str, variables: &Value) -> Value {
        serde_json::from_str(
            &self.send("POST", &json!({ "query": query, "variables": variables }).to_string()),
        )
        .unwrap()
    }

    fn send(&self, method: &str, body: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_mins(1))).unwrap();
        let headers = "Host: localhost\r\nConnection: close\r\nContent-Type: application/json";
        write!(stream, "{method} / HTTP/1.1\r\n{headers}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response.split_once("\r\n\r\n").unwrap().1.into()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn a_name_is_taken_once_and_graphiql_is_served() {
    let server = Server::start();
    let sign_up =
        || server.post("mutation { signUp(input: {username: \"ada\", email: \"a@b\"}) }", &json!({}));
    assert_eq!(sign_up()["data"]["signUp"], "Welcome, ada");
    let extensions = &sign_up()["errors"][0]["extensions"];
    assert_eq!([&extensions["code"], &extensions["inputPath"]], [&json!("TAKEN"), &json!(["username"])]);
    assert!(server.send("GET", "").contains("GraphiQL"));
}

#[test]
fn a_bad_request_never_reaches_the_resolver() {
    let server = Server::start();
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
