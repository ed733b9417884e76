//! The guard beside async-graphql's own parse and validation, and at ten times the request's size.

#![forbid(unsafe_code)]
#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use std::fmt::Write;
use std::sync::Arc;

use async_graphql::extensions::{Extension, ExtensionContext, ExtensionFactory, NextExecute};
use async_graphql::{
    EmptyMutation, EmptySubscription, Executor, Object, Request, Response, Schema, Variables,
};
use benches::{duration, race, table};
use serde_json::{Value, json};

#[constraints_macros::graphql_schema(
    "benchmark.graphql",
    sdl = "type Query { signUp(input: Signup!): Int!, place(order: Order!): Int!, page(first: Int! @numberValue(max: 50)): Int! }",
    sdl = "extend type Query { rows(first: Int! @numberValue(max: 2000)): [Row!]! } type Row { id: Int!, name: String! }",
    guard = true,
    framework = "async-graphql"
)]
mod api {}

const SIGNUP: &str =
    r#"{ signUp(input: {username: "ada", email: "ada@example.com", age: 36, tags: ["math", "poetry"]}) }"#;

struct Query;

#[Object]
impl Query {
    async fn sign_up(&self, input: api::Signup) -> usize {
        input.tags.len()
    }

    async fn place(&self, order: api::Order) -> usize {
        order.lines.len()
    }

    async fn page(&self, first: i32) -> i32 {
        first
    }

    async fn rows(&self, first: i32) -> Vec<Row> {
        (0..first).map(|id| Row { id, name: format!("row {id}") }).collect()
    }
}

#[derive(async_graphql::SimpleObject)]
struct Row {
    id: i32,
    name: String,
}

/// Shows what async-graphql charges for having any extension at all.
struct Idle;

impl ExtensionFactory for Idle {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Self)
    }
}

impl Extension for Idle {}

fn answer(server: &impl Executor, query: &str) {
    pollster::block_on(server.execute(query.into())).into_result().unwrap();
}

fn whole_requests() {
    let server = || Schema::build(Query, EmptyMutation, EmptySubscription);
    let guard = constraints_server::Guard::new(&api::RULES);
    let [bare, idle, extended] = [server(), server().extension(Idle), server().extension(guard)]
        .map(async_graphql::SchemaBuilder::finish);
    let wrapped = guard.wrap(bare.clone());
    table(&[
        "a whole async-graphql request",
        "no guard",
        "wrapped",
        "as an extension",
        "an extension that does nothing",
    ]);
    for (name, query) in [
        ("a `Signup`, and one number back", SIGNUP),
        ("50 rows back", "{ rows(first: 50) { id name } }"),
        ("2,000 rows back", "{ rows(first: 2000) { id name } }"),
    ] {
        let [alone, others @ ..] = race([
            &mut || answer(&bare, query),
            &mut || answer(&wrapped, query),
            &mut || answer(&extended, query),
            &mut || answer(&idle, query),
        ]);
        println!(
            "| {name} | {} | {} |",
            duration(alone),
            others.map(|time| format!("{:.2}x", time / alone)).join(" | ")
        );
    }
}

/// Leaves async-graphql only its parse and its validation.
struct NoExecution;

impl ExtensionFactory for NoExecution {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Self)
    }
}

#[async_trait::async_trait]
impl Extension for NoExecution {
    async fn execute(&self, _: &ExtensionContext<'_>, _: Option<&str>, _: NextExecute<'_>) -> Response {
        Response::default()
    }
}

type Sample = (String, Value);

fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).fold(String::new(), |mut all, index| {
        write!(all, "{} ", part(index)).unwrap();
        all
    })
}

fn order(lines: usize) -> Value {
    let lines: Vec<Value> = (0..lines)
        .map(|index| json!({ "sku": format!("ABC-{index:04}"), "qty": 2, "price": 19.99 }))
        .collect();
    json!({ "order": { "lines": lines, "address": { "street": "1 Main St", "city": "Salem", "zip": "97301", "country": "US" } } })
}

fn aliases(count: usize) -> Sample {
    (
        format!("{{ {} }}", repeated(count, |index| format!("a{index}: page(first: {})", index % 50))),
        json!({}),
    )
}

fn check((query, variables): &Sample) {
    constraints_server::check_request(&api::RULES, query, None, variables).unwrap();
}

fn main() {
    whole_requests();
    let schema = Schema::build(Query, EmptyMutation, EmptySubscription).extension(NoExecution).finish();
    table(&["request", "guard", "async-graphql's parse and validation", "ratio"]);
    for (name, sample) in [
        ("a `Signup` literal", (SIGNUP.into(), json!({}))),
        (
            "an `Order` variable of 50 lines",
            ("query($order: Order!) { place(order: $order) }".into(), order(50)),
        ),
        ("100 aliases", aliases(100)),
    ] {
        let variables = Variables::from_json(sample.1.clone());
        let request = || Request::new(&sample.0).variables(variables.clone());
        let theirs = || pollster::block_on(schema.execute(request())).into_result().map(drop).unwrap();
        // A request is consumed, so each run builds one. That cost is taken off.
        let [ours, with_copy, copy] =
            race([&mut || check(&sample), &mut || theirs(), &mut || drop(std::hint::black_box(request()))]);
        println!(
            "| {name} | {} | {} | {:.2}x |",
            duration(ours),
            duration(with_copy - copy),
            ours / (with_copy - copy)
        );
    }

    table(&["request", "size", "guard", "at 10x", "ratio"]);
    let row = |name: &str, sample: fn(usize) -> Sample| {
        for size in [100, 1000] {
            let [small, large] = [sample(size), sample(size * 10)];
            let [small, large] = race([&mut || check(&small), &mut || check(&large)]);
            println!(
                "| {name} | {size} | {} | {} | {:.1}x |",
                duration(small),
                duration(large),
                large / small
            );
        }
    };
    row("aliases", aliases);
    row("a chain of fragments, each spread twice", |count| {
        let chain =
            repeated(count, |index| format!("fragment F{index} on Query {{ ...F{0} ...F{0} }}", index + 1));
        (format!("{{ ...F0 }} {chain} fragment F{count} on Query {{ page(first: 1) }}"), json!({}))
    });
    row("spreads of one fragment, which grows too", |count| {
        let spreads = repeated(count, |_| "...F".into());
        (format!("{{ {spreads} }} fragment F on Query {}", aliases(count).0), json!({}))
    });
    row("input literals", |count| {
        let input =
            |index| format!(r#"{{username: "ada{index}", email: "ada@example.com", tags: ["math"]}}"#);
        (
            format!(
                "{{ {} }}",
                repeated(count, |index| format!("a{index}: signUp(input: {})", input(index)))
            ),
            json!({}),
        )
    });
    row("variables", |count| {
        let definitions = repeated(count, |index| format!("$v{index}: Int!"));
        let uses = repeated(count, |index| format!("a{index}: page(first: $v{index})"));
        (
            format!("query({definitions}) {{ {uses} }}"),
            (0..count).map(|index| (format!("v{index}"), 1)).collect(),
        )
    });
    row("uses of one variable, which grows too", |count| {
        let uses = repeated(count, |index| format!("a{index}: place(order: $order)"));
        (format!("query($order: Order!) {{ {uses} }}"), order(count / 100))
    });
}
