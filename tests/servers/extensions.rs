//! `Guard` among other extensions.

#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use std::sync::Arc;

use async_graphql::async_trait::async_trait;
use async_graphql::extensions::apollo_persisted_queries::{ApolloPersistedQueries, LruCacheStorage};
use async_graphql::extensions::{
    Extension, ExtensionContext, ExtensionFactory, NextParseQuery, NextPrepareRequest,
};
use async_graphql::futures_util::stream::{self, Stream, StreamExt};
use async_graphql::parser::{parse_query, types::ExecutableDocument};
use async_graphql::{EmptyMutation, Object, Request, Schema, ServerResult, Subscription, Variables};
use constraints_runtime::{Maybe, Violation, Violations};
use constraints_server::Guard;
use serde_json::{Value, json};

use crate::{constraint, request, respond};

#[constraints_macros::graphql_schema(
    guard = true,
    framework = "async-graphql",
    sdl = "
    input Patch { name: String, rank: Int! = 3 }
    type Query {
      page(size: Int! = 10 @numberValue(max: 50)): Int!
      apply(patch: Patch, note: String, marks: [Int]): String!
      claim: Int
    }
    type Subscription { page(size: Int! = 10 @numberValue(max: 50)): Int!, claim: Int! }"
)]
mod api {}

fn taken() -> Result<(), Violations> {
    Violations::from_iter([
        Violation::new("name", "is taken").with_code("TAKEN"),
        Violation::new("city", "is full"),
    ])
    .into_result()
}

struct Query;

#[Object]
impl Query {
    async fn page(&self, #[graphql(default = 10)] size: i32) -> i32 {
        assert!(size <= 50);
        size
    }

    async fn apply(
        &self,
        patch: Maybe<api::Patch>,
        note: Maybe<String>,
        marks: Option<Vec<Option<i32>>>,
    ) -> String {
        format!("{} {note:?} {}", json!(patch), json!(marks))
    }

    async fn claim(&self) -> async_graphql::Result<Option<i32>> {
        taken()?;
        Ok(None)
    }
}

struct Events;

#[Subscription(name = "Subscription")]
impl Events {
    async fn page(&self, #[graphql(default = 10)] size: i32) -> impl Stream<Item = i32> {
        assert!(size <= 50);
        stream::iter([size])
    }

    async fn claim(&self) -> async_graphql::Result<impl Stream<Item = i32>> {
        taken()?;
        Ok(stream::iter([1]))
    }
}

type Server = Schema<Query, EmptyMutation, Events>;

/// With the guard first, and with it last.
fn both_orders<E: ExtensionFactory>(other: impl Fn() -> E) -> [Server; 2] {
    let (base, guard) = (|| Schema::build(Query, EmptyMutation, Events), Guard::new(&api::RULES));
    [base().extension(guard).extension(other()).finish(), base().extension(other()).extension(guard).finish()]
}

fn guarded() -> Server {
    Schema::build(Query, EmptyMutation, Events).extension(Guard::new(&api::RULES)).finish()
}

fn first_of_stream(schema: &Server, request: Request) -> Value {
    json!(pollster::block_on(schema.execute_stream(request).next()))
}

/// Changes a request once all later extensions have seen it.
#[derive(Clone, Copy)]
struct Late(fn(Request) -> Request);

/// Supplies a document without asking later extensions, as a cache does.
#[derive(Clone, Copy)]
struct Cached(&'static str);

impl ExtensionFactory for Late {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(*self)
    }
}

impl ExtensionFactory for Cached {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(*self)
    }
}

#[async_trait]
impl Extension for Late {
    async fn prepare_request(
        &self,
        context: &ExtensionContext<'_>,
        request: Request,
        next: NextPrepareRequest<'_>,
    ) -> ServerResult<Request> {
        next.run(context, request).await.map(self.0)
    }
}

#[async_trait]
impl Extension for Cached {
    async fn parse_query(
        &self,
        _: &ExtensionContext<'_>,
        _: &str,
        _: &Variables,
        _: NextParseQuery<'_>,
    ) -> ServerResult<ExecutableDocument> {
        Ok(parse_query(self.0)?)
    }
}

#[test]
fn persisted_queries_keep_their_rules() {
    let hash = "029b91b3d0c79d587a5d92946b72245ac93c798acb63c08e0a39d34c8b93cb53";
    for schema in both_orders(|| ApolloPersistedQueries::new(LruCacheStorage::new(2))) {
        let ask = |query: &str, n: i32| {
            let extensions = json!({ "persistedQuery": { "version": 1, "sha256Hash": hash } });
            let body = json!({ "query": query, "variables": { "n": n }, "extensions": extensions });
            respond(&schema, serde_json::from_value::<Request>(body).unwrap())
        };
        assert_eq!(ask("query($n: Int!) { page(size: $n) }", 1)["data"]["page"], 1);
        assert_eq!((&ask("", 2)["data"]["page"], constraint(&ask("", 51))), (&json!(2), "max"));
    }
}

#[test]
fn what_another_extension_changes_is_checked() {
    let changes: [fn(Request) -> Request; 3] = [
        |request| request.variables(Variables::from_json(json!({ "n": 51 }))),
        |_| Request::new("{ page(size: 51) }"),
        |mut request| {
            request.set_parsed_query(parse_query("{ page(size: 51) }").unwrap());
            request
        },
    ];
    for schema in changes.into_iter().flat_map(|change| both_orders(|| Late(change))) {
        assert_eq!(
            constraint(&respond(&schema, request("query($n: Int!) { page(size: $n) }", json!({ "n": 1 })))),
            "max"
        );
    }
}

#[test]
fn only_the_operation_that_was_checked_can_run() {
    let [guard_first, guard_last] = both_orders(|| Late(|request| request.operation_name("Bad")));
    for (keyword, root) in [("query", "Query"), ("subscription", "Subscription")] {
        let text = format!(
            "{keyword} Good {{ page }} {keyword} Bad {{ page(size: 51) ...F }} fragment F on {root} {{ page(size: 51) }}"
        );
        let ask = |schema| first_of_stream(schema, Request::new(&text).operation_name("Good"));
        assert_eq!(constraint(&ask(&guard_first)), "max");
        assert_eq!(ask(&guard_last)["errors"][0]["message"], "Unknown operation named \"Bad\"");
        assert_eq!(
            first_of_stream(&guarded(), Request::new(&text).operation_name("Good")),
            json!({ "data": { "page": 10 } })
        );
    }
}

#[test]
fn a_document_that_bypasses_the_guard_is_refused() {
    let [guard_first, guard_last] = both_orders(|| Cached("{ page(size: 51) }"));
    assert_eq!(constraint(&respond(&guard_first, "{ page }")), "max");
    assert!(
        respond(&guard_last, "{ page }")["errors"][0]["message"].as_str().unwrap().contains("past the guard")
    );
}

#[test]
fn text_past_the_limits_never_reaches_the_parser() {
    let deep = format!("{{ apply(marks: {}) }}", "[".repeat(100_000));
    // async-graphql reads an unclosed block string as two ordinary ones.
    let hidden = format!("{{ apply(marks: [\"\"\"a\" {}) }}", "[".repeat(100_000));
    for (query, expected) in [
        (deep, "syntax"),
        (hidden, "syntax"),
        (" ".repeat(2 << 20), "limit"),
        ("{ page(size: ) }".into(), "syntax"),
    ] {
        assert_eq!(constraint(&respond(&guarded(), query)), expected);
    }
}

#[test]
fn a_variable_that_is_not_sent_is_absent() {
    let apply =
        |query: &str, variables| respond(&guarded(), request(query, variables))["data"]["apply"].clone();
    let query = "query($a: String, $r: Int, $n: String) { ...F }
                 fragment F on Query { ... { apply(patch: {name: $a, rank: $r}, note: $n, marks: [$r]) } }";
    assert_eq!(apply(query, json!({})), r#"{"rank":3} Absent [null]"#);
    assert_eq!(apply(query, json!({ "a": null, "r": 1, "n": null })), r#"{"name":null,"rank":1} Null [1]"#);
    assert_eq!(apply("query($n: String = \"x\") { apply(note: $n) }", json!({})), r#"null Value("x") null"#);
    let subscription = request("subscription($n: Int) { page(size: $n) }", json!({}));
    assert_eq!(first_of_stream(&guarded(), subscription), json!({ "data": { "page": 10 } }));
    assert_eq!(
        respond(&guarded(), "query($n: Int) { page }")["errors"][0]["message"],
        "Variable \"$n\" is not used"
    );
}

#[test]
fn a_resolvers_violations_keep_their_codes_and_paths() {
    for query in ["{ claim }", "subscription { claim }"] {
        let error = &first_of_stream(&guarded(), query.into())["errors"][0];
        assert_eq!(
            [&error["path"], &error["extensions"]["code"]],
            [&json!(["claim"]), &json!("TAKEN")],
            "{error}"
        );
        assert_eq!(error["extensions"]["violations"][1]["extensions"]["inputPath"], json!(["city"]));
    }
}
