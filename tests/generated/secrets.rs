//! No part of a secret reaches an error or `Debug`.

use constraints_runtime::{Json, Valid, Validate, json};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Pet {
    Cat,
}

#[constraints_macros::graphql_schema(
    sdl = "scalar JSON enum Pet { Cat } input Inner { n: Int }
    input Login { answer: Pet, extra: JSON, inner: Inner } type Query { logIn(login: Login): Int }",
    operations = "secrets.graphql",
    guard = true,
    types(Pet = Pet),
    secret(Login.answer, Login.extra, Login.inner)
)]
mod api {}

#[derive(Deserialize, constraints_macros::Validate)]
#[constraints(sdl = "scalar JSON input Login { extra: JSON }", secret(Login.extra))]
struct Login {
    extra: Option<serde_json::Value>,
}

#[derive(Deserialize, constraints_macros::Validate)]
#[constraints(sdl = "scalar JSON input Login { extra: JSON } input Batch { all: [Login!] }")]
struct Batch {
    all: Vec<Login>,
}

#[track_caller]
fn assert_hidden(said: &str) {
    assert!(!said.contains("sesame"), "{said}");
}

fn said_by_ours<T: DeserializeOwned + Validate>(text: &str) -> String {
    let violations = json::from_str::<T>(text).map(drop).unwrap_err();
    format!("{violations} {violations:?} {}", serde_json::json!(violations))
}

#[test]
fn in_what_the_readers_say() {
    for text in [
        r#"{"answer": "sesame"}"#,
        r#"{"extra": {"sesame": 1e999}}"#,
        r#"{"extra": {"sesame": 1, "sesame": 2}}"#,
        r#"{"inner": {"sesame": 1}}"#,
    ] {
        assert_hidden(&said_by_ours::<api::Login>(text));
        assert_hidden(&serde_json::from_str::<Valid<api::Login>>(text).unwrap_err().to_string());
    }
    assert_hidden(&said_by_ours::<Login>(r#"{"extra": {"sesame": [}}"#));
    assert_hidden(&said_by_ours::<Batch>(&format!(
        r#"{{"all": [{{"extra": {{"sesame": {}{}}}}}]}}"#,
        "[".repeat(200),
        "]".repeat(200)
    )));
}

#[test]
fn in_a_violations_path() {
    let extra = Json::Object([("sesame", Json::Number(f64::NAN.into()))].into_iter().collect());
    assert_hidden(
        &api::Login { extra: api::JSON::from(extra).into(), ..api::Login::new() }
            .validate()
            .unwrap_err()
            .to_string(),
    );
}

#[test]
fn in_the_guards_errors() {
    for login in [
        "{extra: {sesame: 1, sesame: 2}}",
        "{extra: {sesame: 1e999}}",
        "{inner: {sesame: 1}}",
        "{answer: sesame}",
    ] {
        let errors = constraints_server::check_request(
            &api::RULES,
            &format!("{{ logIn(login: {login}) }}"),
            None,
            &().into(),
        );
        assert_hidden(&format!("{:?}", errors.unwrap_err()));
    }
}

#[test]
fn in_a_variable_inside_a_scalars_literal() {
    assert_eq!(format!("{:?}", api::LogInVariables::new("sesame")), "LogInVariables { token: [hidden] }");
}
