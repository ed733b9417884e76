//! The stored samples that use the items of each format which those of `stored_code` leave out.

use constraints_runtime::{Json, Maybe, Path, Validate, Violation, Violations, json};
use serde::{Deserialize, Serialize};

use crate::{broken, coerced, summary, verdict};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Own {
    x: i32,
}

impl Validate for Own {
    fn validate(&self) -> Result<(), Violations> {
        if self.x < 0 { Err(Violation::new("x", "is negative").into()) } else { Ok(()) }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Upload(String);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Port(i64);

fn is_iban(text: &str) -> bool {
    text.starts_with("NL")
}

const BROKEN: &str = r#"{
    "numbers": {"between": 10, "listed": 2, "long": 101, "money": -1},
    "texts": {"around": "!", "listed": "c", "large": "b", "behind": "c", "iban": "x", "email": "x", "json": "a", "id": 100},
    "slug": "", "grid": [[1], [1], [null]], "picks": [{"n": 2}, {"pick": {"n": 1}}, {"pick": {"n": 1}}, null],
    "points": [], "pin": {"digits": "1"}, "next": {"points": {"x": -1}, "files": "f"}
}"#;

const VIOLATIONS: &str = "numbers.between:max numbers.between:exclusiveMax numbers.listed:oneOf \
    numbers.long:max numbers.money:min texts.around:minLength texts.around:startsWith texts.around:endsWith \
    texts.around:includes texts.around:notContains texts.listed:oneOf texts.listed:equals texts.large:regex \
    texts.behind:regex texts.iban:format texts.email:email texts.json:minLength texts.id:maxLength \
    slug:minLength grid:maxItems grid:uniqueItems picks:uniqueItems picks[0].n:equals pin.digits:minLength \
    pin:custom points:minItems next.points[0].x:min";

macro_rules! formats {
    ($($format:ident: $rest:literal, $omitted:literal;)*) => {$(
        mod $format {
            use super::*;

            pub mod rest {
                include!($rest);
            }

            pub mod omitted {
                include!($omitted);
            }

            fn differs(pin: &rest::Pin) -> Result<(), Violation> {
                if pin.digits == "1" { Err(Violation::new(Path::root(), "is too simple")) } else { Ok(()) }
            }

            #[allow(dead_code, clippy::trivially_copy_pass_by_ref, reason = "only format 2 has `each`")]
            fn is_small(size: &rest::Size) -> Result<(), Violation> {
                if *size == rest::Size::S { Ok(()) } else { Err(Violation::new(Path::root(), "is large")) }
            }

            fn guard(rest: &str) -> String {
                let variables = serde_json::from_str(&format!(r#"{{"rest": {rest}}}"#)).unwrap();
                let query = rest::TakeVariables::QUERY;
                let errors = constraints_server::check_request(&rest::RULES, query, None, &variables).err();
                let found: Violations = errors.iter().flatten().map(|error| error.violation().clone()).collect();
                summary(found.into_result()).replace("rest.", "")
            }

            #[test]
            fn every_rule_holds_in_the_types_and_the_guard() {
                assert_eq!([verdict::<rest::Rest>(BROKEN), guard(BROKEN)], [VIOLATIONS; 2]);
                assert_eq!([verdict::<rest::Rest>("{}"), guard("{}")], [""; 2]);
                assert_eq!(verdict::<rest::ReceiptOutput>(r#"{"total": -1, "other": 0}"#), "total:min");
            }

            #[test]
            fn mapped_types_are_read_and_checked() {
                assert_eq!(verdict::<rest::Rest>(r#"{"tone": "SHRILL", "own": {"x": -1}}"#), "tone:type own.x:custom");
                assert_eq!(guard(r#"{"numbers": {"money": "x"}}"#), "numbers.money:type");
                let id = "10000000-0000-0000-0000-000000000000";
                let text = format!(r#"{{"id": "{id}", "tags": ["a", null], "count": 0, "port": 1, "raw": [1]}}"#);
                assert_eq!(verdict::<omitted::Omitted>(&text), "id:startsWith tags:maxItems count:min");
            }

            #[test]
            fn null_is_refused_where_only_rust_allows_it() {
                assert_eq!(broken(&rest::Rest { json: Json::Null.into(), ..rest::Rest::new() }), "json:type");
                assert_eq!(broken(&rest::TakeVariables { rest: Maybe::Null, count: None }), "rest:type count:type");
            }

            #[test]
            fn defaults_are_filled_or_left_out() {
                assert_eq!(
                    coerced::<rest::Rest>("{}"),
                    r#"{"numbers":{"money":"1.5","flag":true},"size":"S","json":{"a":[1,null,true,"x"]},"grid":[[1]]}"#
                );
                assert_eq!(coerced::<omitted::Omitted>(r#"{"tags": "a", "id": null}"#), r#"{"tags":["a"]}"#);
                assert_eq!(coerced::<rest::Free>(r#"{"m": 1, "a": null}"#), r#"{"a":null,"m":1}"#);
            }

            #[test]
            fn secrets_are_hidden() {
                let rest = json::from_str::<rest::Rest>(r#"{"pin": {"digits": "4711"}, "picks": {"n": 1}}"#).unwrap();
                let shown = format!("{rest:?}");
                assert!(!shown.contains("4711") && shown.contains("N([hidden])"), "{shown}");
            }
        }
    )*};
}

formats! {
    v1: "stored/v1_rest.rs", "stored/v1_omitted.rs";
    v2: "stored/v2_rest.rs", "stored/v2_omitted.rs";
}

#[test]
fn what_only_format_2_has() {
    assert_eq!(verdict::<v2::rest::Rest>(r#"{"size": "M"}"#), "size:custom");
    assert_eq!(summary("M".parse::<v2::rest::Size>().map(drop)), ":custom");
    assert_eq!("7".parse::<v2::rest::Long>().unwrap().to_string(), "7");
    let omitted =
        v2::omitted::Omitted { port: Some(Port(0)), raw: Some(vec![().into()]), ..Default::default() };
    assert_eq!(broken(&omitted), "port:min raw[0]:type");
}
