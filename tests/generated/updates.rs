//! `notNull`, `nullIsGiven` and `other`, on every way in.

use constraints_macros::Validate;
use constraints_runtime::{Maybe, Validate as _, Violations, json};
use constraints_server::{check_request, check_value};
use serde_json::json;

use crate::broken;

#[constraints_macros::graphql_schema("updates.graphql", guard = true)]
mod api {}

#[test]
fn a_null_is_a_change_and_some_fields_cannot_be_cleared() {
    for (patch, expected) in [
        (json!({ "note": null }), ""),
        (json!({ "data": null }), ""),
        (json!({}), "title: is required unless note or data is given"),
        (json!({ "title": null }), "title: must not be null"),
        (json!({ "note": "a", "rank": null }), "rank: must not be null"),
        (json!({ "note": "a", "extra": null }), "extra: must not be null"),
        (json!({ "note": "a", "live": true }), "cover: must not be null when live is true"),
        (json!({ "note": "a", "live": true, "cover": "b" }), ""),
        (json!({ "note": "a", "tags": null }), "why: is required when tags is given"),
        (json!({ "note": "a", "tags": null, "why": null }), ""),
    ] {
        let generated = json::from_value::<api::Patch>(&patch).map(drop);
        assert_eq!(check_value(&api::RULES, "Patch", &patch), generated, "{patch}");
        assert_eq!(generated.err().unwrap_or_default().to_string(), expected, "{patch}");
    }
}

#[test]
fn a_variable_that_is_not_sent_is_no_null() {
    let said = |query: &str, variables| {
        check_request(&api::RULES, query, None, &variables).err().map(|errors| errors.to_string())
    };
    let query = "query($t: String, $n: String) { patch(input: {title: $t, note: $n}) }";
    assert_eq!(said(query, json!({ "n": null })), None);
    assert!(said(query, json!({})).unwrap().contains("is required unless"));
    assert_eq!(said(query, json!({ "t": null })).unwrap(), "Query.patch(input.title): must not be null");
    assert_eq!(said("query($n: String = null) { patch(input: {note: $n}) }", json!({})), None);
}

#[test]
fn generated_code_and_the_guard_agree() {
    #[constraints_macros::graphql_schema("updates.graphql", defaults = "omit")]
    mod omitted {}
    let choices = json!({
        "title": ["a"], "note": ["a"], "data": [1, [1]], "rank": [2], "extra": ["x"], "cover": ["a"],
        "live": [true, false], "tags": [[], "a"], "why": ["a"],
    });
    crate::cross_field::agree::<api::Patch, omitted::Patch, api::QueryPatchArgs>(
        &api::RULES,
        ["Patch", "patch", "input"],
        (include_str!("updates.graphql"), choices),
    );
}

#[derive(Default)]
struct Texts {
    note: Option<Box<Option<String>>>,
}

#[derive(Default, Validate)]
#[allow(clippy::option_option, reason = "users hold a patch so")]
#[constraints(schema = "updates.graphql", type = "Patch")]
struct Own {
    title: Option<Option<String>>,
    #[constraints(flatten(note))]
    texts: Texts,
    data: Maybe<serde_json::Value>,
    rank: Option<i32>,
    live: Option<bool>,
}

#[test]
fn a_derived_struct_has_them() {
    let cleared = || Own { texts: Texts { note: Some(Box::new(None)) }, ..Own::default() };
    assert_eq!(broken(&Own::default()), "title:atLeastOne");
    assert_eq!(broken(&cleared()), "");
    assert_eq!(broken(&Own { data: Maybe::Value(json!(null)), ..Own::default() }), "");
    assert_eq!(broken(&Own { title: Some(None), ..Own::default() }), "title:notNull");
    assert_eq!(broken(&Own { live: Some(true), ..cleared() }), "cover:notNull");
}

#[test]
fn a_valid_patch_allocates_nothing() {
    let value = json!({ "note": null, "tags": [], "why": "a" });
    let patch = json::from_value::<api::Patch>(&value).unwrap().into_inner();
    check_value(&api::RULES, "Patch", &value).unwrap();
    let counted = allocation_counter::measure(|| {
        patch.validate().unwrap();
        check_value(&api::RULES, "Patch", &value).unwrap();
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn a_violation_names_the_field_that_it_clashes_with() {
    for (range, other) in
        [(json!({ "a": 2, "c": 1 }), Some("a")), (json!({ "b": 2, "c": 1 }), Some("b")), (json!({}), None)]
    {
        let refused = json::from_value::<api::Range>(&range).unwrap_err();
        let (sent, violation) = (json!(refused), refused.iter().next().unwrap());
        assert_eq!(sent[0]["extensions"].get("other"), other.map(|other| json!(other)).as_ref());
        let read: Violations = serde_json::from_value(sent).unwrap();
        assert_eq!(read.iter().next().unwrap().other(), other);
        assert_eq!(violation.clone().with_code("OWN").other(), other);
    }
}
