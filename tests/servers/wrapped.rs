//! A wrapped schema answers as one with the extension does, by itself and behind axum.

#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;

use async_graphql::futures_util::stream::{self, Stream, StreamExt};
use async_graphql::{
    BatchRequest, BatchResponse, Context, Data, Executor, MaybeUndefined, Object, Request, Response, Schema,
    SchemaBuilder, ServerError, Subscription, Upload, UploadValue,
};
use async_graphql_axum::{GraphQL, GraphQLSubscription};
use constraints_runtime::Violation;
use constraints_server::{Guard, Limits, Rules, SharedGuard};
use pollster::block_on;
use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;

#[constraints_macros::graphql_schema("wrapped.graphql", guard = true)]
pub mod api {}

pub struct Query;

#[Object]
impl Query {
    async fn half(&self, of: i32) -> i32 {
        of / 2
    }

    async fn is_sent(&self, note: MaybeUndefined<String>) -> bool {
        !note.is_undefined()
    }

    async fn taken(&self) -> async_graphql::Result<i32> {
        Err(Violation::new("name", "is taken").with_code("TAKEN"))?
    }
}

pub struct Mutation;

#[Object]
impl Mutation {
    async fn attach(
        &self,
        context: &Context<'_>,
        file: Upload,
        title: String,
    ) -> async_graphql::Result<String> {
        Ok(format!("{title}: {}", file.value(context)?.filename))
    }
}

pub struct Counter;

#[Subscription]
impl Counter {
    /// It starts at the number in the session's data.
    async fn count(
        &self,
        context: &Context<'_>,
        to: i32,
    ) -> impl Stream<Item = async_graphql::Result<i32>> + use<> {
        let numbers = context.data_opt::<i32>().copied().unwrap_or(0)..to;
        stream::iter(numbers.map(Ok).chain([Err(Violation::new("to", "is reached").into())]))
    }
}

pub fn builder() -> SchemaBuilder<Query, Mutation, Counter> {
    Schema::build(Query, Mutation, Counter)
}

pub fn request(body: &Value) -> Request {
    serde_json::from_str(&body.to_string()).unwrap()
}

/// The answer of the wrapped schema, which must be that of the extension.
#[track_caller]
fn answer(make: impl Fn() -> Request) -> Value {
    let guard = Guard::new(&api::RULES).limits(Limits::new().query_bytes(500));
    let wrapped = json!(block_on(guard.wrap(builder().finish()).execute(make())));
    assert_eq!(wrapped, json!(block_on(builder().extension(guard).finish().execute(make()))));
    wrapped
}

fn constraints(response: &Value) -> String {
    let errors = response["errors"].as_array().into_iter().flatten();
    errors
        .map(|error| error["extensions"]["constraint"].as_str().unwrap_or("none"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn every_request_gets_the_extensions_answer() {
    let two = "query A { half(of: 3) } query B($n: String) { isSent(note: $n) }";
    for (body, expected) in [
        (json!({ "query": "{ half(of: 4) }" }), ""),
        (json!({ "query": "{ a: half(of: 11) b: half(of: 3) }" }), "multipleOf max multipleOf"),
        (json!({ "query": "query($n: Int!) { half(of: $n) }", "variables": { "n": "x" } }), "type"),
        (json!({ "query": two, "operationName": "A" }), "multipleOf"),
        (json!({ "query": two, "operationName": "B" }), ""),
        (json!({ "query": "{ taken }" }), "custom"),
        (json!({ "query": "{ half(" }), "syntax"),
        (json!({ "query": "query($unused: Int = 1) { half(of: 2) }" }), "none"),
        (json!({ "query": format!("{{ half(of: {}", "[".repeat(99)) }), "syntax"),
        (json!({ "query": format!("{{ half(of: 2) }} {}", " ".repeat(500)) }), "limit"),
    ] {
        assert_eq!(constraints(&answer(|| request(&body))), expected, "{body}");
    }
    assert_eq!(answer(|| request(&json!({ "query": two, "operationName": "B" })))["data"]["isSent"], false);
}

#[test]
fn the_document_that_was_set_is_the_one_that_is_checked() {
    for text in ["", "{ half(of: 2) }"] {
        let with_document = || {
            let mut request = Request::new(text);
            request.set_parsed_query(async_graphql::parser::parse_query("{ half(of: 3) }").unwrap());
            request
        };
        assert_eq!(constraints(&answer(with_document)), "multipleOf");
    }
}

#[test]
fn an_upload_reaches_its_resolver() {
    let attach = |title: &str| {
        let query = "mutation($file: Upload!, $title: String!) { attach(file: $file, title: $title) }";
        let mut request = request(&json!({ "query": query, "variables": { "file": null, "title": title } }));
        let content = tempfile::tempfile().unwrap();
        request.set_upload(
            "variables.file",
            UploadValue { filename: "a.txt".into(), content_type: None, content },
        );
        request
    };
    assert_eq!(answer(|| attach("Notes"))["data"]["attach"], "Notes: a.txt");
    assert_eq!(constraints(&answer(|| attach(""))), "minLength");
}

#[test]
#[deny(unfulfilled_lint_expectations)]
#[expect(unused_must_use, reason = "the test is that this warns")]
fn a_wrapper_that_is_dropped_warns_and_checks_nothing() {
    let schema = builder().finish();
    Guard::new(&api::RULES).wrap(schema.clone());
    assert!(block_on(schema.execute("{ half(of: 3) }")).is_ok());
}

#[test]
fn a_request_with_no_query_is_told_only_that() {
    let body = json!({ "extensions": { "persistedQuery": { "version": 1, "sha256Hash": "ab" } } });
    let response = block_on(Guard::new(&api::RULES).wrap(builder().finish()).execute(request(&body)));
    assert_eq!(response.errors[0].message, "the request has no query");
}

#[test]
fn a_syntax_error_of_async_graphqls_quotes_nothing() {
    use async_graphql::extensions::apollo_persisted_queries::{ApolloPersistedQueries, LruCacheStorage};

    let query = r#"{ a: isSent(note: "\u{1F600}") b: isSent(note: "x = sesame") }"#;
    let response = answer(|| Request::new(query));
    assert_eq!(
        (&*constraints(&response), &response["errors"][0]["locations"][0]["line"]),
        ("syntax", &json!(1))
    );
    assert!(!response.to_string().contains("sesame"), "{response}");

    // This extension parses the text itself, once the hash is right.
    let hash = "55aeeefe9b35cb9533884682f460298031b59f69d390c79c168aef87a7206b52";
    let body =
        json!({ "query": query, "extensions": { "persistedQuery": { "version": 1, "sha256Hash": hash } } });
    let schema = builder()
        .extension(ApolloPersistedQueries::new(LruCacheStorage::new(1)))
        .extension(Guard::new(&api::RULES));
    assert_eq!(json!(block_on(schema.finish().execute(request(&body)))), response);
}

/// Refuses a batch of more than two requests.
#[derive(Clone)]
struct SmallBatches<E>(E);

#[cfg_attr(feature = "boxed-trait", async_graphql::async_trait::async_trait)]
impl<E: Executor> Executor for SmallBatches<E> {
    async fn execute(&self, request: Request) -> Response {
        self.0.execute(request).await
    }

    async fn execute_batch(&self, batch: BatchRequest) -> BatchResponse {
        if batch.iter().count() > 2 {
            return Response::from_errors(vec![ServerError::new("too many", None)]).into();
        }
        self.0.execute_batch(batch).await
    }

    fn execute_stream(
        &self,
        request: Request,
        session: Option<Arc<Data>>,
    ) -> stream::BoxStream<'static, Response> {
        self.0.execute_stream(request, session)
    }
}

#[test]
fn a_batch_reaches_the_executor_as_a_batch() {
    let wrapped = Guard::new(&api::RULES).wrap(SmallBatches(builder().finish()));
    let ask = |fields: &[&str]| {
        let requests = fields.iter().map(|field| Request::new(format!("{{ {field} }}")));
        json!(block_on(wrapped.execute_batch(BatchRequest::Batch(requests.collect()))))
    };
    assert_eq!(ask(&["half(of: 2)"; 3])["errors"][0]["message"], "too many");
    let answers = ask(&["half(of: 3)", "taken", "half(of: 10)", "half(of: 4)"]);
    assert_eq!(
        answers.as_array().unwrap().iter().map(constraints).collect::<Vec<_>>(),
        ["multipleOf", "custom", "max", ""]
    );
    assert_eq!(constraints(&ask(&["half(of: 3)"])[0]), "multipleOf");
}

#[test]
fn batches_and_subscriptions_with_loaded_rules() {
    let guard = SharedGuard::new(Arc::new(Rules::from_sdl(include_str!("wrapped.graphql")).unwrap()));
    let (wrapped, extended) = (guard.clone().wrap(builder().finish()), builder().extension(guard).finish());
    let batch = BatchRequest::Batch(vec![Request::new("{ half(of: 3) }"), Request::new("{ half(of: 2) }")]);
    let answers = json!(block_on(wrapped.execute_batch(batch)));
    assert_eq!((&*constraints(&answers[0]), &answers[1]["data"]["half"]), ("multipleOf", &json!(1)));

    for (to, expected) in [(2, &["", "custom"][..]), (3, &["max"])] {
        let events = |executor: &dyn Fn(Request, Option<Arc<Data>>) -> stream::BoxStream<'static, _>| {
            let mut session = Data::default();
            session.insert(1);
            let request = Request::new(format!("subscription {{ count(to: {to}) }}"));
            block_on(
                executor(request, Some(session.into()))
                    .map(|event: Response| json!(event))
                    .collect::<Vec<_>>(),
            )
        };
        let ours = events(&|request, session| wrapped.execute_stream(request, session));
        assert_eq!(ours, events(&|request, session| Executor::execute_stream(&extended, request, session)));
        assert_eq!(ours.iter().map(constraints).collect::<Vec<_>>(), expected);
    }
}

/// Serves the wrapped schema on the loopback address until the tests end.
fn serve() -> SocketAddr {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = listener.local_addr().unwrap();
    listener.set_nonblocking(true).unwrap();
    let schema = Guard::new(&api::RULES).wrap(builder().finish());
    let router = axum::Router::new()
        .route_service("/", GraphQL::new(schema.clone()))
        .route_service("/ws", GraphQLSubscription::new(schema));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    std::thread::spawn(move || {
        runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener).unwrap(), router).await
        })
    });
    address
}

#[test]
fn over_http() {
    let body = json!([{ "query": "{ half(of: 3) }" }, { "query": "{ half(of: 4) }" }]).to_string();
    let (mut socket, mut reply) = (TcpStream::connect(serve()).unwrap(), String::new());
    let head = format!("POST / HTTP/1.0\r\ncontent-type: application/json\r\ncontent-length: {}", body.len());
    write!(socket, "{head}\r\n\r\n{body}").unwrap();
    socket.read_to_string(&mut reply).unwrap();
    let answers: Value = serde_json::from_str(reply.split_once("\r\n\r\n").unwrap().1).unwrap();
    assert_eq!((&*constraints(&answers[0]), &answers[1]["data"]["half"]), ("multipleOf", &json!(2)));
}

#[test]
fn over_a_web_socket() {
    let mut upgrade = format!("ws://{}/ws", serve()).into_client_request().unwrap();
    upgrade.headers_mut().insert("sec-websocket-protocol", "graphql-transport-ws".parse().unwrap());
    let (mut socket, _) = tungstenite::connect(upgrade).unwrap();
    let mut exchange = |message: Value, replies: usize| -> Vec<Value> {
        socket.send(message.to_string().into()).unwrap();
        (0..replies)
            .map(|_| serde_json::from_str(socket.read().unwrap().to_text().unwrap()).unwrap())
            .collect()
    };
    let subscribe = |to: i32| json!({ "type": "subscribe", "id": to.to_string(), "payload": { "query": format!("subscription {{ count(to: {to}) }}") } });
    assert_eq!(exchange(json!({ "type": "connection_init" }), 1)[0]["type"], "connection_ack");
    let refused = exchange(subscribe(3), 2);
    assert_eq!((&*constraints(&refused[0]["payload"]), &refused[1]["type"]), ("max", &json!("complete")));
    assert_eq!(exchange(subscribe(2), 2)[1]["payload"]["data"]["count"], 1);
}
