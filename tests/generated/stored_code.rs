//! Code that the CLI wrote, as a user would check it in. It must go on compiling and meaning the
//! same, so `stored/v1.rs` is never generated again.

use constraints_runtime::json;

use crate::{coerced, verdict};

mod v1 {
    include!("stored/v1.rs");
}

#[test]
fn it_still_validates() {
    let order = r#"{"lines": [{"sku": "ab", "code": "aa"}, {"sku": "ab", "code": "aa"}], "by": {"email": "x"}, "note": "1"}"#;
    let expected = "lines:uniqueItems lines[0].sku:regex lines[1].sku:regex by.email:email note:regex";
    assert_eq!(verdict::<v1::Order>(order), expected);
    assert_eq!(
        coerced::<v1::Order>(r#"{"lines": {"sku": "A-1"}}"#),
        r#"{"lines":[{"sku":"A-1","price":0.5}],"tone":"LOW","extra":{"a":[1]}}"#
    );
    assert_eq!(
        json::from_str::<v1::Line>(r#"{"sku": "A-1", "price": 0.3}"#).unwrap_err().to_string(),
        "price: 0.3 is odd"
    );
}

const TWO_LINES: &str = r#"{"lines": [{"sku": "ab"}, {"sku": "ab"}]}"#;

#[test]
fn format_1_stands_inside_new_code_and_derives() {
    #[constraints_macros::graphql_schema("stored/v1.graphql", only(Order), types(Line = crate::stored_code::v1::Line))]
    mod new {}

    #[derive(serde::Deserialize, constraints_macros::Validate)]
    #[constraints(schema = "stored/v1.graphql")]
    struct Order {
        lines: Vec<v1::Line>,
    }

    let expected = "lines:uniqueItems lines[0].sku:regex lines[1].sku:regex";
    assert_eq!([verdict::<new::Order>(TWO_LINES), verdict::<Order>(TWO_LINES)], [expected; 2]);
}

#[test]
fn its_guard_still_reads() {
    let errors =
        constraints_server::check_request(&v1::RULES, "{ place(order: {lines: []}) }", None, &().into())
            .unwrap_err();
    assert_eq!(errors.to_string(), "Query.place(order.lines): must have at least 1 item");
}
