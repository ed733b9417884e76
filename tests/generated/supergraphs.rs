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
