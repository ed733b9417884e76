//! `on_refusal` and `observe`, as a wrapper and as an extension.

use std::sync::{Arc, Mutex};

use async_graphql::futures_util::StreamExt;
use async_graphql::{BatchRequest, Data, Executor, Request};
use constraints_server::{Limits, Refused, ReportingGuard, Rules, SharedGuard};
use pollster::block_on;
use serde_json::{Value, json};

use crate::wrapped::{builder, request};

const NEXT: &str = r#"type Query {
        half(of: Int! @numberValue(max: 10)): Int!, taken: Int!
        isSent(note: String @stringValue(maxLength: 1, errors: {maxLength: {message: "not ${value}"}})): Boolean!
    }
    type Subscription { count(to: Int! @numberValue(max: 1)): Int! }"#;

fn guard() -> SharedGuard {
    let rules = Rules::loader().sdl(NEXT).secret("Query.isSent.note").load().unwrap();
    SharedGuard::new(Arc::new(rules)).limits(Limits::new().nesting(4))
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    fn reporter(&self) -> impl Fn(&Refused<'_>) + Send + Sync + use<> {
        let log = self.clone();
        move |refused| {
            let (sender, name) = (refused.data::<&str>().unwrap(), refused.operation_name().unwrap_or("-"));
            log.0.lock().unwrap().push(format!("{sender} {name} {}", refused.errors()));
        }
    }
}

/// The answers to single requests, to one batch of them, and to a subscription.
fn answers(executor: &impl Executor) -> Vec<Value> {
    let requests = || {
        [
            json!({ "query": "{ half(of: 4) }" }),
            json!({ "query": "query Big { half(of: 50) }" }),
            json!({ "query": "query A { half(of: 2) } query B { half(of: 12) }", "operationName": "B" }),
            json!({ "query": "query($n: String) { isSent(note: $n) taken }" }),
            json!({ "query": "{ isSent(note: \"hunter2\") }" }),
            json!({ "query": "{ half(of: " }),
            json!({ "query": "{ half(of: [[[[1]]]]) }" }),
        ]
        .map(|body| request(&body).data("app"))
    };
    let mut answers: Vec<Value> = requests().map(|request| json!(block_on(executor.execute(request)))).into();
    answers.push(json!(block_on(executor.execute_batch(BatchRequest::Batch(requests().into())))));
    let mut session = Data::default();
    session.insert("socket");
    let stream =
        executor.execute_stream(Request::new("subscription S { count(to: 2) }"), Some(Arc::new(session)));
    answers.push(json!(block_on(stream.collect::<Vec<_>>())));
    answers
}

/// Checks that both forms of a guard give the `expected` answers, and report each bad request once.
fn check(make: impl Fn(&Log) -> ReportingGuard, expected: &[Value]) {
    let (of_wrapper, of_extension) = (Log::default(), Log::default());
    assert_eq!(answers(&make(&of_wrapper).wrap(builder().finish())), expected);
    assert_eq!(answers(&builder().extension(make(&of_extension)).finish()), expected);
    let starts = [
        "app Big Query.half(of): must be at most 10",
        "app B Query.half(of): must be at most 10",
        "app - Query.isSent(note): not [hidden]",
        "app - expected a value",
        "app - ",
    ];
    let starts = [&starts[..], &starts, &["socket S Subscription.count(to): must be at most 1"]].concat();
    for log in [of_wrapper, of_extension] {
        let lines = log.0.lock().unwrap();
        let fits = lines.len() == starts.len()
            && lines.iter().zip(&starts).all(|(line, start)| line.starts_with(start));
        assert!(fits, "{lines:#?}");
    }
}

#[test]
fn an_observer_reports_and_changes_no_answer() {
    check(|log| guard().observe(log.reporter()), &answers(&builder().finish()));
}

#[test]
fn a_guard_that_reports_refuses_as_before() {
    check(|log| guard().on_refusal(log.reporter()), &answers(&guard().wrap(builder().finish())));
}

#[test]
fn a_wrapper_around_another_parses_once() {
    let query = format!("{{ {} }}", "__typename ".repeat(1000));
    let allocations = |run: &dyn Fn()| allocation_counter::measure(run).count_total;
    let parse = allocations(&|| drop(async_graphql::parser::parse_query(&query)));
    let one = guard().wrap(builder().finish());
    let two = guard().observe(|_| {}).wrap(one.clone());
    let alone = allocations(&|| drop(block_on(one.execute(Request::new(&query)))));
    let nested = allocations(&|| drop(block_on(two.execute(Request::new(&query)))));
    assert!(nested < alone + parse / 2, "{nested} {alone} {parse}");
}
