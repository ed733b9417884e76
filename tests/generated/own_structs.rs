//! The shapes that users' own structs have.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet, VecDeque};

use constraints_macros::Validate;
use constraints_runtime::{Path, Valid, Violation, json};
use serde::{Deserialize, Serialize};

use crate::{broken, summary, verdict};

#[constraints_macros::graphql_schema("own_structs.graphql")]
mod api {}

#[derive(Deserialize)]
struct Paging {
    page: u32,
    size: Option<u32>,
}

#[derive(Deserialize, Validate)]
#[constraints(schema = "own_structs.graphql")]
struct Search {
    #[serde(alias = "term")]
    word: Option<String>,
    #[serde(flatten)]
    #[constraints(flatten(page, size = "pageSize"))]
    paging: Option<Paging>,
}

#[test]
fn flattened_fields_count_as_the_structs_own() {
    assert_eq!(verdict::<Search>(r#"{"page": 1, "size": 50}"#), "");
    assert_eq!(
        verdict::<Search>(r#"{"term": "", "page": 0, "size": 51}"#),
        "word:minLength page:min pageSize:max"
    );
    assert_eq!(verdict::<Search>("{}"), "page:type");
}

#[derive(Validate, Default)]
#[constraints(schema = "own_structs.graphql")]
struct Post {
    tags: HashSet<String>,
    marks: Option<BTreeSet<i32>>,
    lines: VecDeque<Valid<api::Line>>,
    by: Vec<By>,
}

#[derive(Validate, Deserialize)]
#[constraints(schema = "own_structs.graphql")]
#[serde(rename_all = "camelCase")]
enum By {
    Email(Option<String>),
    MemberNumber(u64),
}

#[test]
fn sets_deques_and_valid_values_hold_lists() {
    let line = || Valid::new(api::Line::new(1)).unwrap();
    let post = Post {
        tags: ["a".into(), "b".into()].into(),
        marks: Some([0, 4].into()),
        lines: [line(), line()].into(),
        by: vec![],
    };
    assert_eq!(broken(&post), "tags:maxItems marks[0]:min lines:uniqueItems");
}

#[test]
fn a_valid_field_passes_its_violations_on_whole() {
    #[constraints_macros::graphql_schema(sdl = r#"input Inner {
          a: [String!] @stringValue(oneOf: ["x:1", "é"], startsWith: "x", errors: {oneOf: {code: "NO"}}) @list(maxItems: 1)
          b: Float @numberValue(oneOf: [1, 2.5], min: 0.5)
        }"#)]
    mod inner {}

    let text = format!(r#"{{"b": 0, "a": [{}"y"]}}"#, r#""y","#.repeat(60));
    for text in [r#"{"a": ["y", "é"], "b": 0}"#, &text] {
        assert_eq!(
            json::from_str::<Valid<inner::Inner>>(text).unwrap_err(),
            json::from_str::<inner::Inner>(text).unwrap_err()
        );
    }
}

#[test]
fn an_enum_holds_a_one_of_input() {
    assert_eq!(verdict::<By>(r#"{"memberNumber": 1}"#), "");
    assert_eq!(verdict::<By>(r#"{"memberNumber": 4294967296}"#), "memberNumber:type");
    assert_eq!(verdict::<By>(r#"{"email": "a@"}"#), "email:email");
    assert_eq!(verdict::<By>(r#"{"email": null}"#), "email:type");
    let unique = |by| broken(&Post { by, ..Post::default() });
    assert_eq!(unique(vec![By::MemberNumber(1), By::MemberNumber(2), By::Email(Some("a@b".into()))]), "");
    assert_eq!(unique(vec![By::MemberNumber(1), By::MemberNumber(1)]), "by:uniqueItems");
}

#[test]
fn a_struct_may_borrow_from_its_json() {
    #[derive(Deserialize, Validate)]
    #[constraints(schema = "own_structs.graphql", type = "Search")]
    struct Borrowing<'a> {
        #[serde(borrow)]
        word: Cow<'a, str>,
        page: i32,
    }

    let search = json::borrow_from_str::<Borrowing<'_>>(r#"{"word": "a", "page": 1}"#).unwrap();
    assert!(matches!(search.word, Cow::Borrowed("a")));
    assert_eq!(
        summary(json::borrow_from_str::<Borrowing<'_>>(r#"{"word": "", "page": 1}"#).map(drop)),
        "word:minLength"
    );
}

#[test]
fn a_response_checks_the_structs_in_it() {
    #[derive(Validate)]
    #[constraints(schema = "own_structs.graphql")]
    struct User {
        home: api::AddressOutput,
        places: Vec<Option<Address>>,
    }

    #[derive(Validate)]
    #[constraints(schema = "own_structs.graphql")]
    struct Address {
        zip: &'static str,
    }

    let home = api::AddressOutput { zip: String::from("1").into() };
    assert_eq!(
        broken(&User { home, places: vec![Some(Address { zip: "2" }), None] }),
        "home.zip:minLength places[0].zip:minLength places[1]:type"
    );
}

#[test]
fn null_is_seen_through_a_type_parameter() {
    #[derive(Validate)]
    #[constraints(schema = "own_structs.graphql")]
    struct Event<T: Serialize> {
        payload: T,
    }

    assert_eq!(broken(&Event { payload: Some(1) }), "");
    assert_eq!(broken(&Event { payload: None::<i32> }), "payload:type");
    assert_eq!(broken(&Event { payload: serde_json::Value::Null }), "payload:type");
}

#[test]
fn a_mapped_integer_keeps_its_range() {
    #[derive(Validate)]
    #[constraints(sdl = "input Small { n: Byte! }", types(Byte = u8))]
    struct Small {
        n: i64,
    }

    assert_eq!([255, 256, -1].map(|n| broken(&Small { n })), ["", "n:type", "n:type"]);
}

#[test]
fn the_same_rules_may_come_from_another_schema() {
    #[constraints_macros::graphql_schema(
        sdl = r#"input Line { "Counted." n: Int! @constraint(min: 1, errorMessage: "too few"), note: String }"#
    )]
    mod other {}

    #[derive(Validate)]
    #[constraints(sdl = "input Cart { line: Line! } input Line { n: Int! @numberValue(min: 1) }")]
    struct Cart {
        line: other::Line,
    }

    assert_eq!(broken(&Cart { line: other::Line::new(0) }), "line.n:min");
}

fn is_calm(text: &str) -> Result<(), Violation> {
    if text.contains('!') { Err(Violation::new(Path::root(), "must be calm")) } else { Ok(()) }
}

#[test]
fn each_runs_on_a_derived_field_or_scalar() {
    #[derive(Validate)]
    #[constraints(sdl = "scalar Slug input Page { title: String, slugs: [Slug] }", each(Slug = is_calm))]
    struct Page {
        #[constraints(each = is_calm)]
        title: Option<&'static str>,
        slugs: Vec<Option<String>>,
    }

    assert_eq!(broken(&Page { title: None, slugs: vec![None] }), "");
    assert_eq!(
        broken(&Page { title: Some("!"), slugs: vec![None, Some("!".into())] }),
        "title:custom slugs[1]:custom"
    );
}

#[test]
fn an_enum_of_ones_own_may_write_itself_in_any_way() {
    macro_rules! holds {
        ($type:ty, $value:expr) => {{
            #[derive(Validate)]
            #[constraints(sdl = "enum Tone { LOW } input Bell { tone: Tone! }")]
            struct Bell {
                tone: $type,
            }
            broken(&Bell { tone: $value })
        }};
    }

    #[derive(Clone, Serialize)]
    #[serde(into = "u8")]
    #[repr(u8)]
    enum Numbered {
        Low = 3,
    }

    impl From<Numbered> for u8 {
        fn from(tone: Numbered) -> Self {
            tone as Self
        }
    }

    #[derive(Clone, Serialize)]
    #[serde(into = "String")]
    enum Spelled {
        Low,
    }

    impl From<Spelled> for String {
        fn from(_: Spelled) -> Self {
            "low".into()
        }
    }

    #[derive(Serialize)]
    #[serde(tag = "kind", content = "text")]
    enum Tagged {
        Low,
        Other(String),
    }

    #[repr(u8)]
    enum Unwritten {
        Other(#[allow(dead_code)] String),
    }

    #[derive(Serialize)]
    #[serde(transparent)]
    struct Code(u8);

    #[derive(Serialize)]
    struct Record {
        kind: &'static str,
    }

    let trusted = [
        holds!(Numbered, Numbered::Low),
        holds!(Spelled, Spelled::Low),
        holds!(Tagged, Tagged::Low),
        holds!(Tagged, Tagged::Other(String::new())),
        holds!(Unwritten, Unwritten::Other(String::new())),
        holds!(serde_json::Value, "LOW".into()),
    ];
    assert_eq!(trusted, [""; 6]);
    let refused = [
        holds!(Code, Code(0)),
        holds!(Record, Record { kind: "LOW" }),
        holds!(serde_json::Value, 0.into()),
        holds!(serde_json::Value, "low".into()),
        holds!(serde_json::Value, serde_json::json!({ "kind": "LOW" })),
    ];
    assert_eq!(refused, ["tone:type"; 5]);
}

#[test]
fn a_mapped_built_in_scalar_may_still_be_held_in_its_usual_types() {
    #[derive(Validate)]
    #[constraints(
        sdl = "input Parcel {
          price: Float! @numberValue(min: 1), weight: Float @numberValue(min: 1)
          id: ID!, batch: [ID!]! @stringValue(minLength: 2), note: String @stringValue(minLength: 1)
        }",
        types(Float = rust_decimal::Decimal, ID = uuid::Uuid, String = Box<str>)
    )]
    struct Parcel {
        price: rust_decimal::Decimal,
        weight: Option<f64>,
        id: uuid::Uuid,
        batch: Vec<u32>,
        note: constraints_runtime::Id,
    }

    let parcel =
        Parcel { price: 0.into(), weight: Some(0.5), id: uuid::Uuid::nil(), batch: vec![1], note: "".into() };
    assert_eq!(broken(&parcel), "price:min weight:min batch[0]:minLength note:minLength");
}

#[test]
fn nan_is_refused_in_a_scalar_with_no_rule() {
    #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
    struct Point {
        at: (f32, Vec<Option<f64>>),
    }

    #[derive(Validate)]
    #[constraints(sdl = "scalar Any input Shape { size: Any, sizes: [Any!]!, point: Any, json: Any }")]
    struct Shape {
        size: Option<f64>,
        sizes: Vec<f32>,
        point: Point,
        json: constraints_runtime::Json,
    }

    #[constraints_macros::graphql_schema(sdl = "scalar Ratio input Mix { ratio: Ratio }", types(Ratio = f64))]
    mod mapped {}

    let shape = |x: f32| Shape {
        size: Some(x.into()),
        sizes: vec![1.0, x],
        point: Point { at: (1.0, vec![None, Some(x.into())]) },
        json: vec![f64::from(x).into()].into(),
    };
    assert_eq!(broken(&shape(0.5)), "");
    for x in [f32::NAN, f32::INFINITY] {
        assert_eq!(broken(&shape(x)), "size:type sizes[1]:type point:type json[0]:type");
        assert_eq!(broken(&mapped::Mix { ratio: f64::from(x).into() }), "ratio:type");
    }
}
