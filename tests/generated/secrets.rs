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

/// Its own error quotes the value, in words that serde does not use.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String")]
struct Code(String);

impl TryFrom<String> for Code {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Err(format!("{text} is no code"))
    }
}

macro_rules! of_vaults {
    ($($(#[$more:meta])* struct $name:ident { $($fields:tt)* })*) => {$(
        #[derive(Deserialize, constraints_macros::Validate)]
        #[constraints(sdl = "scalar Code input Lock { pin: Int, code: Code }
            input Vault { locks: [Lock!], next: Vault } input Door { pin: Int, code: Code }")]
        $(#[$more])*
        struct $name { $($fields)* }
    )*};
}

of_vaults! {
    #[constraints(secret(Lock.pin, Lock.code))]
    struct Lock { pin: Option<i32>, code: Option<Code> }
    struct Vault { next: Option<Box<Vault>>, locks: Option<Vec<std::rc::Rc<Lock>>> }
    struct Door { #[serde(flatten)] #[constraints(flatten(pin, code))] lock: Lock }
}

fn said_by_serde_json<T: DeserializeOwned + Validate>(text: &str) -> String {
    serde_json::from_str::<Valid<T>>(text).map(drop).unwrap_err().to_string()
}

#[test]
fn wherever_a_derived_type_stands_in_a_valid_value() {
    for lock in [r#"{"pin": "sesame"}"#, r#"{"pin": "`\", expected sesame"}"#, r#"{"code": "sesame"}"#] {
        assert_hidden(&said_by_serde_json::<Lock>(lock));
        assert_hidden(&said_by_serde_json::<Door>(lock));
        assert_hidden(&said_by_serde_json::<Vec<Option<Lock>>>(&format!("[{lock}]")));
        assert_hidden(&said_by_serde_json::<Vault>(&format!(r#"{{"next": {{"locks": [{lock}]}}}}"#)));
    }
}

#[test]
fn serde_quotes_no_value_even_inside_a_hand_written_validate_or_a_pointer() {
    #[derive(Deserialize)]
    struct Outer {
        lock: Lock,
    }

    impl Validate for Outer {
        fn validate(&self) -> Result<(), constraints_runtime::Violations> {
            self.lock.validate()
        }
    }

    assert_eq!(
        said_by_serde_json::<Outer>(r#"{"lock": {"pin": "sesame"}}"#),
        "invalid type: string [hidden], expected i32 at line 1 column 25"
    );
    assert_hidden(&said_by_serde_json::<Box<Lock>>(r#"{"pin": "`\", expected sesame"}"#));
    assert_eq!(said_by_serde_json::<Outer>("{}"), "missing field `lock` at line 1 column 2");
    assert!(serde_json::from_str::<Valid<Outer>>("{").map(drop).unwrap_err().is_eof());
}

#[test]
fn a_recursive_type_with_no_secret_keeps_its_errors() {
    #[derive(Deserialize, constraints_macros::Validate)]
    #[constraints(sdl = "scalar Code input Chain { code: Code, next: Chain }")]
    struct Chain {
        code: Option<Code>,
        next: Option<Box<Chain>>,
    }

    assert!(said_by_serde_json::<Chain>(r#"{"next": {"code": "x"}}"#).starts_with("x is no code"));
}
