use constraints_runtime::Violation;
use constraints_server::{Limits, RequestErrors, check_request, check_request_within};
use serde_json::{Value, json};

#[constraints_macros::graphql_schema("service.graphql", guard = true, secret(Query.login.pin))]
pub mod api {}

fn summary(outcome: Result<(), RequestErrors>) -> String {
    let errors = outcome.err().into_iter().flatten();
    let each = errors.map(|error| {
        format!(
            "{}({}):{}",
            error.field().unwrap_or(""),
            error.violation().path(),
            error.violation().constraint()
        )
    });
    each.collect::<Vec<_>>().join(" ")
}

fn with(query: &str, variables: &Value) -> String {
    summary(check_request(&api::RULES, query, None, variables))
}

fn verdict(query: &str) -> String {
    with(query, &Value::Null)
}

#[test]
fn errors_are_graphql_errors() {
    let errors =
        check_request(&api::RULES, "{\r\n  a: login(pin: \"123\") }", None, &Value::Null).unwrap_err();
    let extensions = json!({ "code": "BAD_USER_INPUT", "constraint": "minLength", "field": "Query.login", "inputPath": ["pin"], "limit": 4 });
    assert_eq!(
        json!(errors),
        json!([{ "message": "[hidden] is short", "locations": [{ "line": 2, "column": 17 }], "extensions": extensions }])
    );
}

#[test]
fn an_interface_has_the_rules_of_each_type_that_it_could_be() {
    let part = "fragment F on Feed { posts(first: 11) { __typename } }";
    assert_eq!(verdict(&format!("{{ feed {{ ...F }} }} {part}")), "Blog.posts(first):max");
    assert_eq!(verdict("{ feed { posts(first: 0) { __typename } } }"), "Wall.posts(first):min");
    assert_eq!(verdict(&format!("{{ wall {{ ...F ... on Feed {{ main {{ ...F }} }} }} }} {part}")), "");
    assert_eq!(
        verdict(&format!("{{ wall {{ ...F }} feed {{ ...G }} }} {part} fragment G on Feed {{ ...F }}")),
        "Blog.posts(first):max"
    );
}

#[test]
fn literals_and_variables_mix() {
    let query = "query($q: Int, $s: Slug = \"a\") { place(order: {lines: [{sku: \"a\"}, {sku: $s, qty: $q}]}) @skip(if: true) }";
    assert_eq!(with(query, &json!({ "q": 2 })), "");
    assert_eq!(with(query, &json!({})), "Query.place(order.lines):uniqueItems");
    assert_eq!(
        with(query, &json!({ "q": 10, "s": "A" })),
        "Query.place(order.lines[1].sku):regex Query.place(order.lines[1].qty):max"
    );
    assert_eq!(with(query, &json!({ "q": null })), "Query.place(order.lines[1].qty):type");
    assert_eq!(with(query, &json!({ "q": "1" })), "($q):type");
    assert_eq!(
        with("query($a: Int) { place(order: {json: [{a: [$a]}, {a: [1.0]}]}) }", &json!({ "a": 1 })),
        "Query.place(order.json):uniqueItems"
    );
    let twice = "query($t: String!) { tagged(tags: [$t]) b: tagged(tags: [\"ok\", $t]) }";
    assert_eq!(
        with(twice, &json!({ "t": "" })),
        "Query.tagged(tags[0]):minLength Query.tagged(tags[1]):minLength"
    );
    assert_eq!(verdict("query($n: Int! = 0) @cache(seconds: $n) { __typename }"), "@cache(seconds):min");
}

#[test]
fn it_fails_closed() {
    for query in [
        "",
        "{",
        "fragment F on Query { __typename }",
        "{ __typename } scalar S",
        "mutation { a }",
        "{ __typename } query A { __typename }",
        "query A { __typename } query B { __typename }",
        "{ nope }",
        "{ feed }",
        "{ __typename { a } }",
        "{ wall { __schema { description } } }",
        "{ login }",
        "{ tagged(nope: 1) }",
        "{ tagged(tags: [], tags: []) }",
        "{ tagged(tags: $t) }",
        "query($t: [Int!]) { tagged(tags: $t) }",
        "query($t: [String]) { tagged(tags: $t) }",
        "query($t: Int, $t: Int) { __typename }",
        "query($t: Post) { __typename }",
        "query($t: Int!) { __typename }",
        "{ __typename @nope }",
        "{ __typename @deprecated }",
        "{ __typename @cache(seconds: 1) @cache(seconds: 1) }",
        "{ ...F }",
        "{ ... on Nope { a } }",
        "{ ... on Post { excerpt } }",
        "{ ...F } fragment F on Query { ...G } fragment G on Query { ...F }",
        "{ ...F } fragment F on Tone { a }",
        "{ __typename } fragment F on Query { a } fragment F on Query { a }",
        "{ place(order: {tones: \"LOW\"}) }",
        "{ place(order: {grid: 1.0}) }",
        "{ place(order: {gift: true, gift: true}) }",
        "query($s: Slug) { place(order: {by: {slug: $s}}) }",
    ] {
        assert_eq!(
            check_request(&api::RULES, query, None, &Value::Null).map_err(|errors| errors.len()),
            Err(1),
            "{query}"
        );
    }
    assert_eq!(with("{ __typename }", &json!([])), "():type");
    assert_eq!(
        summary(check_request(&api::RULES, "query A { __typename }", Some("B"), &Value::Null)),
        "():type"
    );
}

#[test]
fn it_takes_what_real_clients_send() {
    assert_eq!(
        verdict(
            "query($unused: Int) { a: tagged a: __typename } fragment Unused on Query { tagged(tags: \"\") }"
        ),
        ""
    );
    assert_eq!(
        verdict(
            "{ __schema { types { fields(includeDeprecated: true) { type { ofType { kind } } } } } __type(name: \"A\") { isOneOf } }"
        ),
        ""
    );
}

#[test]
fn limits_are_named_and_adjustable() {
    let refusal = |limits, query: &str| {
        check_request_within(limits, &api::RULES, query, None, &Value::Null).unwrap_err().to_string()
    };
    assert_eq!(
        refusal(Limits::new().query_bytes(8), "{ tagged }"),
        "the query is longer than 8 bytes, which is the limit"
    );
    assert_eq!(
        refusal(Limits::new().nesting(2), "{ tagged(tags: []) }"),
        "brackets are nested more than 2 deep, which is the limit"
    );
    assert_eq!(
        refusal(Limits::new().work(2), "{ tagged(tags: \"ok\") }"),
        "the request takes more than 2 steps to check, which is the limit"
    );
    assert!(
        refusal(Limits::new().nesting(usize::MAX), &"{ a ".repeat(100_000)).contains("more than 128 deep")
    );
    let deepest = format!("{{ feed {}{{ __typename {}", "{ main ".repeat(126), "}".repeat(128));
    assert_eq!(
        check_request_within(Limits::new().nesting(128), &api::RULES, &deepest, None, &Value::Null),
        Ok(())
    );

    let nested = |depth| json!({ "o": (1..depth).fold(json!({}), |inner, _| json!({ "next": inner })) });
    assert_eq!(with("query($o: Order!) { place(order: $o) }", &nested(128)), "");
    assert_eq!(with("query($o: Order!) { place(order: $o) }", &nested(129)), "():depth");

    let errors = check_request(
        &api::RULES,
        &format!("{{ {} }}", "login(pin: \"\") ".repeat(5000)),
        None,
        &Value::Null,
    )
    .unwrap_err();
    assert_eq!((errors.len(), errors.is_truncated()), (100, true));
}

/// The budget counts steps, so a request that passes within a linear budget took linear work.
#[test]
fn work_is_linear() {
    const SIZE: usize = 5000;
    let each = |part: &dyn Fn(usize) -> String| (0..SIZE).map(part).collect::<String>();
    let chain = each(&|at| format!("fragment F{at} on Query {{ ...F{0} ... {{ ...F{0} }} }}", at + 1));
    let uses = each(&|at| format!("a{at}: place(order: {{json: [$big, {at}], next: $order}}) "));
    let big: Vec<usize> = (0..SIZE).collect();
    for query in [
        format!("{{ ...F0 }} {chain} fragment F{SIZE} on Query {{ tagged }}"),
        format!("query($big: JSON, $order: Order) {{ {uses} }}"),
    ] {
        let variables = json!({ "big": big, "order": { "json": big } });
        assert_eq!(
            check_request_within(Limits::new().work(30 * SIZE), &api::RULES, &query, None, &variables),
            Ok(())
        );
    }
}

#[constraints_macros::graphql_schema(
    sdl = "input Span { from: Int!, to: Int! = 5 } type Query { a(spans: [Span!], id: Uuid, n: Int): Int } directive @d(n: Int) on FIELD",
    guard = true,
    types(Uuid = uuid::Uuid, Int = i64),
    custom(Span = is_ordered, Query.a.n = is_odd, @d.n = is_odd)
)]
mod custom {}

fn is_ordered(span: &custom::Span) -> Result<(), Violation> {
    if span.from <= span.to { Ok(()) } else { Err(Violation::new("to", "is too early")) }
}

fn is_odd(n: &constraints_runtime::Maybe<i64>) -> Result<(), Violation> {
    if n.value().is_none_or(|n| n % 2 == 1) {
        Ok(())
    } else {
        Err(Violation::new(constraints_runtime::Path::root(), "is even"))
    }
}

#[test]
fn rules_written_in_rust_hold_too() {
    let verdict = |query| summary(check_request(&custom::RULES, query, None, &json!({ "x": 6 })));
    assert_eq!(
        verdict("{ a(spans: {from: 5}, n: 5000000001, id: \"00000000-0000-0000-0000-000000000000\") }"),
        ""
    );
    assert_eq!(
        verdict("query($x: Int!) { a(spans: [{from: $x}], n: 2) @d(n: $x) }"),
        "Query.a(spans[0].to):custom Query.a(n):custom @d(n):custom"
    );
    assert_eq!(verdict("{ a(id: \"x\") }"), "Query.a(id):type");
}
