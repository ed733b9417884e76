//! Every fault of coercion comes in one answer, alike from the types, the guard and `check_value`.

use constraints_runtime::{Reason, Violation, Violations, json};
use constraints_server::{check_request, check_value};
use serde_json::{Value, json};

#[constraints_macros::graphql_schema(
    sdl = r"
    enum Status { NEW SOLD }
    input Line { qty: Int! @numberValue(min: 1), parts: [Line!] }
    input Card { number: String! }
    input Item {
      name: String! @stringValue(minLength: 2), count: Int!, status: Status!, lines: [Line!], card: Card
      tags: [Int!] @list(maxItems: 2), id: UUID
    }
    scalar UUID
    type Query { add(item: Item!, times: Int!): Int, pay(card: Card, cards: [Card], spare: Card): Int }",
    secret(Item.card, Query.pay.card, Query.pay.cards),
    types(UUID = uuid::Uuid),
    guard = true
)]
mod api {}

fn spell<'a>(violations: impl Iterator<Item = &'a Violation>) -> Vec<String> {
    violations.map(|found| format!("{} {}", found.path(), found.reason().map_or("-", Reason::name))).collect()
}

/// The answer of the types, once the other ways in are seen to give the same.
fn faults(item: &Value) -> Violations {
    let faults = json::from_value::<api::Item>(item).unwrap_err();
    assert_eq!(json!(json::from_str::<api::Item>(&item.to_string()).unwrap_err()), json!(faults));
    assert_eq!(json!(check_value(&api::RULES, "Item", item).unwrap_err()), json!(faults));
    faults
}

#[test]
fn all_come_in_the_schemas_order_and_before_any_rule() {
    let item =
        json!({ "colour": 1, "count": "x", "status": null, "lines": [{ "qty": 0 }, {}, { "qty": [{}] }] });
    let expected = [
        "name missing",
        "count mistyped",
        "status null",
        "lines[1].qty missing",
        "lines[2].qty mistyped",
        "colour unknown",
    ];
    assert_eq!(spell(faults(&item).iter()), expected);

    let query = "query($item: Item!, $times: Int!) { add(item: $item, times: $times) }";
    let errors = check_request(&api::RULES, query, None, &json!({ "item": item })).unwrap_err();
    let expected: Vec<String> =
        expected.iter().map(|fault| format!("$item.{fault}")).chain(["$times missing".into()]).collect();
    assert_eq!(spell(errors.iter().map(constraints_server::RequestError::violation)), expected);
}

#[test]
fn a_reason_survives_the_wire_and_an_error_without_one_still_reads() {
    let mut errors = json!(faults(&json!({ "name": "ab", "count": 1 })));
    assert_eq!(errors[0]["extensions"]["reason"], "missing");
    let reason = |errors: &Value| serde_json::from_value::<Violation>(errors[0].clone()).unwrap().reason();
    assert_eq!(reason(&errors), Some(Reason::Missing));
    errors[0]["extensions"].as_object_mut().unwrap().remove("reason");
    assert_eq!(reason(&errors), None);
}

#[test]
fn a_hundred_are_kept() {
    for (count, is_truncated) in [(100, false), (101, true), (100_000, true)] {
        let found =
            faults(&json!({ "name": "ab", "count": 1, "status": "NEW", "lines": vec![json!({}); count] }));
        assert_eq!((found.len(), found.is_truncated()), (100, is_truncated));
    }
}

#[test]
fn missing_fields_count_towards_the_hundred() {
    for (count, is_truncated) in [(97, false), (98, true)] {
        let found = faults(&json!({ "lines": vec![json!({}); count] }));
        assert_eq!((found.len(), found.is_truncated()), (100, is_truncated));
        assert_eq!(
            spell(found.iter().take(4)),
            ["name missing", "count missing", "status missing", "lines[0].qty missing"]
        );
    }
}

#[test]
fn a_fault_of_type_is_found_behind_a_hundred_broken_rules() {
    let item = json!({ "name": "ab", "count": 1, "status": "NEW", "lines": vec![json!({ "qty": 0 }); 200], "tags": ["x"] });
    assert_eq!(spell(faults(&item).iter()), ["tags[0] mistyped"]);
}

#[test]
fn a_mapped_type_is_asked_after_another_fault_too() {
    let item = json!({ "name": 1, "count": 1, "status": "NEW", "id": "no" });
    assert_eq!(spell(faults(&item).iter()), ["name mistyped", "id mistyped"]);
}

#[test]
fn a_key_inside_a_secret_stays_hidden() {
    let item = json!({ "name": "ab", "count": 1, "status": "NEW", "card": { "4111": "x" } });
    assert_eq!(
        faults(&item).to_string(),
        "card.number: is required\ncard: must be an object with no unknown field"
    );
}

#[test]
fn a_key_of_a_variable_stays_hidden_wherever_it_stands_in_a_secret() {
    let variables = json!({ "c": { "number": "1", "4111": "x" } });
    let refusal = |selections: &str| {
        let query = format!("query($c: Card) {selections}");
        check_request(&api::RULES, &query, None, &variables).unwrap_err().to_string()
    };
    assert_eq!(refusal("{ pay(spare: $c) }"), "$c.4111: is not a field of this input");
    for selections in [
        "{ pay(card: $c) }",
        "{ pay(cards: [$c]) }",
        "{ a: pay(spare: $c), ...F } fragment F on Query { b: pay(card: $c) }",
        r#"{ add(times: 1, item: { name: "", count: 1, status: NEW, card: $c }) }"#,
        // The mistyped literal keeps this field's other arguments from being looked at.
        "{ pay(spare: 1, card: $c) }",
    ] {
        assert_eq!(refusal(selections), "$c: must be an object with no unknown field", "{selections}");
    }
}

#[test]
fn malformed_text_depth_and_a_list_far_past_its_limit_stand_alone() {
    let only = |found: Violations| found.iter().map(|found| found.constraint().name()).collect::<Vec<_>>();
    assert_eq!(only(json::from_str::<api::Item>(r#"{"count": "x", "name": }"#).unwrap_err()), ["syntax"]);
    assert_eq!(
        only(faults(&json!({ "name": "a", "count": 1, "status": "NEW", "tags": vec![1; 500] }))),
        ["maxItems"]
    );
    assert_eq!(only(faults(&json!({ "count": "x", "tags": vec![1; 500] }))), ["maxItems"]);
    let deep = (0..100).fold(json!({}), |inner, _| json!({ "parts": [inner] }));
    let item = json!({ "lines": [deep] });
    assert_eq!(only(json::from_value::<api::Item>(&item).unwrap_err()), ["depth"]);
    assert_eq!(only(check_value(&api::RULES, "Item", &item).unwrap_err()), ["depth"]);
}
