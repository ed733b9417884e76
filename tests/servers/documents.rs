//! `check_document` gives the verdicts of `check_request`, within the same limits.

use constraints_server::{
    Limits, RequestErrors, check_document, check_document_within, check_request_within,
};
use graphql_parser::query::{Definition, OperationDefinition, Selection, Value};
use serde_json::json;

#[constraints_macros::graphql_schema("odd.graphql", guard = true)]
mod api {}

#[test]
fn every_way_in_gives_the_same_verdict() {
    let variables = json!({ "t": "too long", "n": 10 });
    let (all, text) =
        (Limits::new(), |outcome: Result<(), RequestErrors>| outcome.map_err(|errors| errors.to_string()));
    for (limits, query, expected) in [
        (all, "{ id(v: 10) float(v: 1.0) texts(v: \"a\") long(v: 9007199254740993) }", ""),
        (
            all,
            "query($t: String) { ...F } fragment F on Query { ... { text @mark(v: $t) } }",
            "@mark(v): must be at most 4",
        ),
        (all, "query Q($n: Int!) { x: note(v: {count: $n}) }", "Query.note(v.count): must be at most 9"),
        (
            all,
            "query($d: [String!]! = [\"a\", \"a\"]) { texts(v: $d) }",
            "Query.texts(v): must not have duplicate",
        ),
        (all, "{ note(v: {count: 1.0}) }", "Query.note(v.count): must be a 32-bit integer"),
        (all, "{ text(v: A) }", "Query.text(v): must be a string"),
        (all, "{ text(v: \"a\", v: \"b\") }", "Query.text(v): must not be given twice"),
        (all, "{ ...F } fragment F on Query { ...F }", "the fragment `F` spreads itself"),
        (all, "query A { text } query B { text }", "the request has several operations"),
        (all, "mutation { text }", "the schema has no mutation type"),
        (all.nesting(3), "{ texts(v: []) }", ""),
        (all.nesting(2), "{ texts(v: []) }", "brackets are nested more than 2 deep"),
        (all.nesting(2), "query($v: [[Int]]) { text }", "brackets are nested more than 2 deep"),
        (all.query_bytes(20), "{ id(v: \"aaaaaaaaaaaaaaaaaaaaa\") }", "the query is longer than 20 bytes"),
        (all.query_bytes(6), "{text}", ""),
        (all.work(1), "{ text id }", "the request takes more than 1 steps"),
    ] {
        let from_text = text(check_request_within(limits, &api::RULES, query, None, &variables));
        assert!(
            from_text.as_ref().map_or_else(
                |error| !expected.is_empty() && error.starts_with(expected),
                |()| expected.is_empty()
            ),
            "{query}: {from_text:?}"
        );
        let theirs = async_graphql::parser::parse_query(query).unwrap();
        let (owned, borrowed) =
            (graphql_parser::parse_query::<String>(query), graphql_parser::parse_query::<&str>(query));
        for parsed in [
            check_document_within(limits, &api::RULES, &theirs, None, &variables),
            check_document_within(
                limits,
                &api::RULES,
                &theirs,
                None,
                &async_graphql::Variables::from_json(variables.clone()),
            ),
            check_document_within(limits, &api::RULES, &owned.unwrap(), None, &variables),
            check_document_within(limits, &api::RULES, &borrowed.unwrap(), None, &variables),
        ] {
            assert_eq!(text(parsed), from_text, "{query}");
        }
    }
}

#[test]
fn errors_have_the_documents_positions() {
    let query = "{\n  float(v: 0) }";
    let location = |errors: RequestErrors| errors.iter().next().unwrap().location();
    let theirs = async_graphql::parser::parse_query(query).unwrap();
    assert_eq!(check_document(&api::RULES, &theirs, None, &json!({})).map_err(location), Err(Some((2, 12))));
    let theirs = graphql_parser::parse_query::<&str>(query).unwrap();
    assert_eq!(check_document(&api::RULES, &theirs, None, &json!({})).map_err(location), Err(Some((2, 3))));
}

#[test]
fn a_tree_that_no_text_could_give_is_refused() {
    let refusal = |value| {
        let mut document = graphql_parser::parse_query::<String>("{ float(v: 1) }").unwrap();
        let Definition::Operation(OperationDefinition::SelectionSet(set)) = &mut document.definitions[0]
        else {
            panic!()
        };
        let Selection::Field(field) = &mut set.items[0] else { panic!() };
        field.arguments[0].1 = value;
        check_document(&api::RULES, &document, None, &json!({})).unwrap_err().to_string()
    };
    assert_eq!(refusal(Value::Float(f64::NAN)), "Query.float(v): must be a finite number");
    assert!(
        refusal((0..2000).fold(Value::Null, |inner, _| Value::List(vec![inner])))
            .starts_with("brackets are nested")
    );
}
