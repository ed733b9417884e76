use constraints_macros::Validate;
use constraints_runtime::{Maybe, Validate as _, Violation};

use crate::{broken, verdict};

#[constraints_macros::graphql_schema("derive.graphql")]
mod api {}

#[derive(Validate)]
#[constraints(schema = "derive.graphql")]
struct Line<'a> {
    unit_price: Option<f32>,
    sku: &'a str,
}

#[derive(Validate, Default)]
#[constraints(schema = "derive.graphql", type = "Order", secret(Order.userName), custom = is_last)]
struct Borrowed<'a> {
    lines: &'a [Line<'a>],
    count: Option<u64>,
    tone: Maybe<&'a str>,
    #[constraints(rename = "userName")]
    who: Option<Box<str>>,
    grid: Vec<Option<[i8; 2]>>,
    next: Option<Box<Self>>,
    #[constraints(skip)]
    is_last: bool,
}

fn is_last(order: &Borrowed<'_>) -> Result<(), Violation> {
    if order.is_last && order.next.is_some() { Err(Violation::new("next", "must be absent")) } else { Ok(()) }
}

#[derive(Validate, serde::Deserialize)]
#[constraints(schema = "derive.graphql", type = "Order")]
#[serde(rename_all = "camelCase")]
struct Mixed {
    lines: Vec<api::Line>,
    #[serde(default, rename(deserialize = "count"))]
    amount: i32,
    tone: Option<api::Tone>,
    user_name: Option<String>,
}

#[derive(Validate)]
#[constraints(schema = "derive.graphql")]
struct By {
    id: Option<u32>,
    name: Option<String>,
}

#[derive(Validate)]
#[constraints(schema = "derive.graphql", type = "Query.find")]
struct Find {
    first: Option<usize>,
    by: By,
}

#[derive(Validate)]
#[constraints(schema = "derive.graphql", type = "Query")]
struct Totals {
    total: i64,
}

fn order<'a>() -> Borrowed<'a> {
    Borrowed { count: Some(1), ..Borrowed::default() }
}

#[test]
fn violations_come_in_the_schemas_order_and_spelling() {
    let lines = [Line { unit_price: Some(0.1), sku: "abc" }, Line { unit_price: Some(0.2), sku: "abcd" }];
    assert_eq!(broken(&Borrowed { lines: &lines[..1], ..order() }), "");
    assert_eq!(
        broken(&Borrowed { lines: &lines, count: Some(0), ..order() }),
        "lines[1].sku:maxLength lines[1].unitPrice:max count:min"
    );
    let twice = [Line { unit_price: None, sku: "a" }, Line { unit_price: None, sku: "a" }];
    let outer =
        Borrowed { next: Some(Box::new(Borrowed { lines: &twice, ..order() })), is_last: true, ..order() };
    assert_eq!(broken(&outer), "next.lines:uniqueItems next:custom");
    assert_eq!(
        Borrowed { who: Some("x".into()), ..order() }.validate().unwrap_err().to_string(),
        "userName: [hidden] is short"
    );
}

#[test]
fn what_the_rust_type_allows_and_the_schema_does_not_is_a_violation() {
    assert_eq!(broken(&Borrowed { count: None, ..order() }), "count:type");
    assert_eq!(broken(&Borrowed { count: Some(1 << 32 | 1), ..order() }), "count:type");
    assert_eq!(broken(&Borrowed { tone: Maybe::Value("MID"), ..order() }), "tone:type");
    assert_eq!(
        broken(&Borrowed { grid: vec![None, Some([1, 2])], ..order() }),
        "grid[0]:type grid[1]:maxItems"
    );
    assert_eq!(broken(&By { id: None, name: None }), ":type");
}

#[test]
fn absent_and_null_are_seen_behind_pointers_and_in_double_options() {
    #[derive(Validate)]
    #[constraints(schema = "derive.graphql", type = "Line")]
    struct Pointed<'a> {
        sku: &'a std::rc::Rc<Option<String>>,
    }

    #[derive(Validate)]
    #[constraints(schema = "derive.graphql", type = "By")]
    #[allow(clippy::option_option, reason = "users hold null so")]
    struct Doubled {
        id: Box<Maybe<u32>>,
        name: Option<Option<String>>,
    }

    assert_eq!(broken(&Pointed { sku: &None.into() }), "sku:type");
    assert_eq!(broken(&Pointed { sku: &Some("a".into()).into() }), "");
    let by = |id, name| broken(&Doubled { id: Box::new(id), name });
    assert_eq!(by(Maybe::Absent, Some(Some("a".into()))), "");
    assert_eq!(by(Maybe::Value(1), None), "");
    assert_eq!(by(Maybe::Null, None), ":type");
    assert_eq!(by(Maybe::Absent, Some(None)), ":type");
}

#[test]
fn unique_items_tells_null_from_absent_in_a_double_option() {
    #[derive(Validate, Default)]
    #[constraints(schema = "derive.graphql")]
    #[allow(clippy::option_option, reason = "users hold null so")]
    struct Patch {
        size: Option<Option<i32>>,
        sizes: Option<Option<Vec<i32>>>,
    }

    #[derive(Validate)]
    #[constraints(schema = "derive.graphql")]
    struct Patches {
        all: [Patch; 2],
    }

    let beside_empty = |patch| broken(&Patches { all: [Patch::default(), patch] });
    assert_eq!(beside_empty(Patch::default()), "all:uniqueItems");
    assert_eq!(beside_empty(Patch { size: Some(None), sizes: None }), "");
    assert_eq!(beside_empty(Patch { size: None, sizes: Some(None) }), "");
}

#[test]
fn generated_types_nest_and_serdes_names_count() {
    assert_eq!(
        verdict::<Mixed>(r#"{"lines": [{"sku": "abcd"}], "tone": "LOW", "userName": "x"}"#),
        "lines[0].sku:maxLength count:min userName:minLength"
    );
    assert_eq!(verdict::<Mixed>(r#"{"lines": [], "count": "x"}"#), "count:type");
}

#[test]
fn arguments_and_outputs() {
    assert_eq!(broken(&Find { first: None, by: By { id: Some(99), name: None } }), "");
    assert_eq!(
        broken(&Find { first: Some(6), by: By { id: Some(100), name: None } }),
        "first:max by.id:maxLength"
    );
    assert_eq!(broken(&Totals { total: -1 }), "total:min");
}
