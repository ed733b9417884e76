use constraints_runtime::{Maybe, Validate};

use crate::{broken, coerced};

#[constraints_macros::graphql_schema("service.graphql", operations = "queries.graphql", guard = true, secret(Query.login.pin))]
mod api {}

#[test]
fn the_query_has_its_fragments_and_no_prose() {
    let expected = "query Feed( $n: Int, $words: Int = 3, $ttl: Int!) @cache(seconds: $ttl) {\n  feed { posts(first: $n) { ...Excerpt } }\n}\n\n\
                    fragment Excerpt on Post { excerpt(words: $words) }";
    assert_eq!((api::FeedVariables::QUERY, api::PlaceOneVariables::OPERATION_NAME), (expected, "place_one"));
    assert_eq!(
        constraints_server::check_request(
            &api::RULES,
            expected,
            Some("Feed"),
            &serde_json::json!(api::FeedVariables::new(1))
        ),
        Ok(())
    );
    assert_eq!(coerced::<api::NothingVariables>("{}"), "{}");
}

#[test]
fn a_variable_has_the_rules_of_every_place() {
    let feed = |n: i32, words, ttl| broken(&api::FeedVariables { n: n.into(), words, ttl });
    assert_eq!(feed(1, Some(2), 1), "");
    assert_eq!(feed(11, Some(1), 0), "n:max words:min ttl:min");
    assert_eq!(feed(0, None, 1), "n:min words:type");

    let place = api::PlaceOneVariables::new("a", vec![Some(1)], "1234");
    assert_eq!(broken(&place), "");
    assert_eq!(
        broken(&api::PlaceOneVariables { qty: Maybe::Null, row: vec![], ..place.clone() }),
        "qty:type row:minItems"
    );
    assert_eq!(
        broken(&api::PlaceOneVariables { sku: "A".into(), qty: 10.into(), row: vec![Some(0)], ..place }),
        "sku:regex qty:max row[0]:exclusiveMin"
    );
}

#[test]
fn a_variable_in_a_secret_place_is_secret() {
    let place = api::PlaceOneVariables::new("a", vec![None], "123");
    assert_eq!(place.validate().unwrap_err().to_string(), "pin: [hidden] is short");
    assert!(!format!("{place:?}").contains("123"));
}
