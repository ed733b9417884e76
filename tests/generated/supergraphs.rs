//! Rules as composers write them into a supergraph. `tests/federation` runs the composers themselves.

use constraints_server::{Rules, check_request};
use serde_json::Value;

const ANYWHERE: &str = "on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | FIELD_DEFINITION";

/// `link` is the rest of the arguments of the `@link` to our directives.
fn supergraph(link: &str, types: &str) -> Rules {
    let text = format!(
        r#"schema @link(url: "https://specs.apollo.dev/join/v0.3") @link(url: "https://example.com/rules/v1.0" {link})
        {{ query: Query }}
        directive @link(url: String, as: String, import: [link__Import]) repeatable on SCHEMA
        scalar link__Import
        {types}"#
    );
    Rules::from_sdl(&text).unwrap()
}

fn check(rules: &Rules, query: &str) -> String {
    check_request(rules, query, None, &Value::Null).err().map(|errors| errors.to_string()).unwrap_or_default()
}

#[test]
fn a_linked_rule_is_read_under_any_name() {
    for (link, name) in [
        (r#"import: [{name: "@numberValue", as: "@num"}]"#, "num"),
        (r#"as: "spec""#, "spec__numberValue"),
        ("", "rules__numberValue"),
        ("", "rules__constraint"),
    ] {
        let types = format!(
            "directive @{name}(max: Float) {ANYWHERE} type Query {{ a(n: Int @{name}(max: 5)): Int }}"
        );
        let rules = supergraph(link, &types);
        assert_eq!(rules.warnings().len(), 0, "{name}");
        assert_eq!(check(&rules, "{ a(n: 6) }"), "Query.a(n): must be at most 5", "{name}");
    }
}

#[test]
fn a_declaration_that_does_not_fit_is_anothers() {
    let link = r#"import: [{name: "@list", as: "@items"}]"#;
    let theirs =
        format!("directive @items(cursor: Boolean) {ANYWHERE} type Query {{ a: Int @items(cursor: true) }}");
    assert_eq!(check(&supergraph(link, &theirs), "{ a }"), "");

    let both = format!(
        "directive @items(maxItems: Int) {ANYWHERE} directive @list(cursor: Boolean) {ANYWHERE}
        type Query {{ a(ids: [ID] @items(maxItems: 1)): Int @list(cursor: true) }}"
    );
    assert_eq!(
        check(&supergraph(link, &both), "{ a(ids: [1, 2]) }"),
        "Query.a(ids): must have at most 1 item"
    );
}

#[test]
fn the_rules_of_every_subgraph_apply_once() {
    let types = format!(
        r#"directive @audit {ANYWHERE}
        type Query {{ a(n: Int @numberValue(min: 1, max: 9) @audit @audit
            @numberValue(min: 1, max: 5, errors: {{min: {{message: "too few"}}}})): Int }}"#
    );
    let rules = supergraph("", &types);
    assert_eq!(check(&rules, "{ a(n: 0) }"), "Query.a(n): must be at least 1");
    assert_eq!(check(&rules, "{ a(n: 6) }"), "Query.a(n): must be at most 5");
}

#[test]
fn defer_needs_no_declaration() {
    let query = r#"{ ... @defer { a } ... on Query @defer(label: "b", if: false) { b: a } }"#;
    assert_eq!(check(&supergraph("", "type Query { a: Int }"), query), "");
    let declared =
        "directive @defer(label: String, if: Boolean! = true) on INLINE_FRAGMENT type Query { a: Int }";
    assert_eq!(check(&supergraph("", declared), query), "");
    assert_eq!(
        check(&Rules::from_sdl("type Query { a: Int }").unwrap(), query),
        "the schema has no directive `@defer`"
    );
}

#[test]
fn a_rule_across_fields_holds_of_what_composition_leaves() {
    for (rule, arguments, expected) in [
        (
            r#"required: "a", when: {way: ["POST", "DRONE"]}"#,
            "way: POST",
            "(a): is required when way is POST",
        ),
        (r#"required: "a", when: {way: DRONE}"#, "way: POST", ""),
        (r#"required: "a", when: {gone: 1}"#, "", ""),
        (r#"required: "a", whenGiven: "gone""#, "", ""),
        (r#"required: "a", whenGiven: "sure""#, "", "(a): is required when sure is given"),
        (r#"required: "gone", whenGiven: "a""#, "a: 1", "(gone): is required when a is given"),
        (r#"required: "gone", whenGiven: "a""#, "", ""),
        (r#"forbidden: "gone", same: ["a", "gone"]"#, "a: 1", ""),
        (r#"atMostOne: ["sure", "gone", "a"]"#, "a: 1", "(a): cannot be given with sure"),
        (r#"exactlyOne: ["gone", "a"]"#, "", "(a): is required"),
        (r#"exactlyOne: ["gone", "a"]"#, "a: 1", ""),
        (r#"atLeastOne: ["gone", "lost"]"#, "", "(gone): is required"),
        (r#"allOrNone: ["gone", "a"]"#, "a: 1", "(gone): is required with a"),
        (r#"allOrNone: ["gone", "a"]"#, "", ""),
        (r#"ascending: ["a", "gone", "sure"]"#, "a: 2", "(sure): must not be less than a"),
    ] {
        let types = format!(
            "enum Way {{ POST }} type Query {{ f(sure: Int!, a: Int, way: Way): ID @crossField({rule}) }}"
        );
        let refusal = check(&supergraph("", &types), &format!("{{ f(sure: 1 {arguments}) }}"));
        assert_eq!(refusal.trim_start_matches("Query.f"), expected, "{rule}");
        assert!(Rules::from_sdl(&types).is_err(), "{rule}");
    }
    let no_argument_left =
        supergraph("", r#"type Query { f: ID @crossField(atMostOne: ["first", "last"]) }"#);
    assert_eq!((&*check(&no_argument_left, "{ f }"), no_argument_left.warnings().len()), ("", 2));
    let never_met = supergraph("", r#"type Query { f: ID @crossField(required: "gone") }"#);
    assert_eq!(check(&never_met, "{ f }"), "Query.f(gone): is required");
}

#[test]
fn generated_code_knows_what_is_gone_too() {
    #[constraints_macros::graphql_schema(
        sdl = r#"schema @link(url: "https://specs.apollo.dev/join/v0.3") { query: Query } type Query { f(of: In): ID }
        input In @crossField(allOrNone: ["gone", "a"], atMostOne: ["sure", "b"]) { sure: Int!, a: Int, b: Int }"#,
        guard = true
    )]
    mod api {}

    let value = serde_json::json!({ "sure": 1, "a": 1, "b": 1 });
    assert_eq!(crate::verdict::<api::In>(&value.to_string()), "gone:allOrNone b:atMostOne");
    assert_eq!(
        crate::summary(constraints_server::check_value(&api::RULES, "In", &value)),
        "gone:allOrNone b:atMostOne"
    );
}
