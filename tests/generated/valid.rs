//! `Valid<T>` refuses only what `validate()` does, and leaves other crates' errors and data alone.

use std::fmt::Debug;
use std::io;

use constraints_macros::Validate;
use constraints_runtime::{Valid, Validate, Violations};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Mode {
    Fast,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Validate)]
#[constraints(sdl = "input Login { pin: String! }", secret(Login.pin))]
pub struct Login {
    pin: String,
}

#[constraints_macros::graphql_schema(
    sdl = "input Quick { ids: [Int!]! @list(maxItems: 2) } enum Mode { Fast } input Settings { port: Int, mode: Mode }
    input Login { pin: String! } input Session { login: Login } input Sessions { all: [Session!] }",
    types(Mode = Mode, Login = Login)
)]
mod api {}

/// It takes any number of items.
#[derive(Deserialize)]
#[serde(transparent)]
struct Draft(api::Quick);

impl Validate for Draft {
    fn validate(&self) -> Result<(), Violations> {
        Ok(())
    }
}

fn long_list() -> String {
    format!(r#"{{"ids": {:?}}}"#, vec![1; 300])
}

fn read<T: DeserializeOwned + Validate>(text: &str) -> T {
    serde_json::from_str::<Valid<T>>(text).unwrap().into_inner()
}

#[test]
fn a_list_that_is_not_validated_is_read_whole() {
    let list = long_list();
    assert_eq!(read::<Draft>(&list).0.ids.len(), 300);
    assert_eq!(read::<Box<Draft>>(&list).0.ids.len(), 300);
    assert_eq!(read::<Vec<Option<Draft>>>(&format!("[{list}]"))[0].as_ref().unwrap().0.ids.len(), 300);
}

#[test]
fn a_document_that_is_read_on_the_side_keeps_its_items() {
    struct Count(usize);

    impl<'de> Deserialize<'de> for Count {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let text = String::deserialize(deserializer)?;
            Ok(Self(serde_json::from_str::<api::Quick>(&text).unwrap().ids.len()))
        }
    }

    impl Validate for Count {
        fn validate(&self) -> Result<(), Violations> {
            Ok(())
        }
    }

    assert_eq!(read::<Box<Count>>(&serde_json::to_string(&long_list()).unwrap()).0, 300);
}

#[test]
fn behind_a_pointer_a_long_list_is_refused_too() {
    let refusal = serde_json::from_str::<Valid<Box<api::Quick>>>(&long_list()).unwrap_err();
    assert_eq!(refusal.to_string(), "ids: must have at most 2 items");
}

#[test]
fn a_type_may_hold_itself_in_a_valid() {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Tree(Vec<Option<Valid<Tree>>>);

    impl Validate for Tree {
        fn validate(&self) -> Result<(), Violations> {
            Ok(())
        }
    }

    assert_eq!(read::<Tree>("[[], null, [[]]]").0.len(), 3);
}

#[test]
fn a_lone_input_is_no_vec() {
    assert!(serde_json::from_str::<Valid<Vec<api::Quick>>>(r#"{"ids": []}"#).is_err());
}

#[test]
fn an_optional_input_may_be_flattened() {
    #[derive(Deserialize)]
    struct Outer {
        #[serde(flatten)]
        quick: Valid<Option<api::Quick>>,
    }

    assert_eq!(
        *serde_json::from_str::<Outer>(r#"{"ids": [1]}"#).unwrap().quick,
        Some(api::Quick::new(vec![1]))
    );
    assert_eq!(*serde_json::from_str::<Outer>("{}").unwrap().quick, None);
}

#[test]
fn with_no_secret_an_error_is_untouched() {
    #[derive(Debug, Deserialize, Validate)]
    #[constraints(sdl = "input Own { port: Int }")]
    #[allow(dead_code)]
    struct Own {
        port: Option<i32>,
        #[constraints(skip)]
        mode: Option<Mode>,
    }

    fn is_untouched<T: DeserializeOwned + Validate + Debug>() {
        for text in [r#"port = "x""#, r#"mode = "Slow""#, "port = "] {
            assert_eq!(toml::from_str::<Valid<T>>(text).unwrap_err(), toml::from_str::<T>(text).unwrap_err());
        }
    }

    is_untouched::<Own>();
    is_untouched::<Option<Own>>();
    is_untouched::<api::Settings>();
}

#[test]
fn behind_a_pointer_an_error_keeps_its_kind() {
    struct TimesOut;

    impl io::Read for TimesOut {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }

    type Boxed = Valid<Box<api::Settings>>;
    assert!(serde_json::from_str::<Boxed>(r#"{"port":"#).unwrap_err().is_eof());
    assert_eq!(
        serde_json::from_reader::<_, Boxed>(TimesOut).unwrap_err().io_error_kind(),
        Some(io::ErrorKind::TimedOut)
    );
}

#[test]
fn a_secret_stays_hidden_in_a_mapped_input_and_in_a_skipped_field() {
    #[derive(Debug, Deserialize, Validate)]
    #[constraints(sdl = "input Form { name: String }")]
    #[allow(dead_code)]
    struct Form {
        #[constraints(skip)]
        login: Login,
    }

    let errors = [
        serde_json::from_str::<Valid<api::Sessions>>(r#"{"all": [{"login": {"pin": 987654}}]}"#).unwrap_err(),
        serde_json::from_str::<Valid<Form>>(r#"{"login": {"pin": 987654}}"#).unwrap_err(),
    ];
    for error in errors {
        assert!(error.to_string().starts_with("invalid type: integer [hidden]"), "{error}");
    }
}
