#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use async_graphql::futures_util::stream::{self, Stream, StreamExt};
use async_graphql::{EmptyMutation, Object, Request, Schema, Subscription, Variables};
use constraints_server::Guard;
use serde_json::json;

#[constraints_macros::graphql_schema("schema.graphql", framework = "async-graphql", guard = true)]
mod api {}

struct Query;

#[Object]
impl Query {
    async fn sign_up(&self, input: api::Signup) -> String {
        json!(input).to_string()
    }

    async fn tone(&self, of: api::Tone) -> api::Tone {
        of
    }

    async fn slug(&self, of: api::Slug) -> api::Slug {
        of
    }

    async fn mail(&self, to: api::EmailAddress) -> String {
        to.to_string()
    }
}

struct Events;

#[Subscription(name = "Subscription")]
impl Events {
    async fn count(&self, to: i32) -> impl Stream<Item = i32> {
        stream::iter(1..=to)
    }
}

#[test]
fn the_types_validate_with_no_guard() {
    let schema = Schema::new(Query, EmptyMutation, Events);
    crate::serves_the_schema(|query, variables| {
        json!(pollster::block_on(
            schema.execute(Request::new(query).variables(Variables::from_json(variables)))
        ))
    });
}

#[test]
fn the_guard_covers_subscriptions() {
    let schema = Schema::build(Query, EmptyMutation, Events).extension(Guard::new(&api::RULES)).finish();
    let responses = |query| json!(pollster::block_on(schema.execute_stream(query).collect::<Vec<_>>()));
    assert_eq!(
        responses("subscription { count(to: 2) }"),
        json!([{ "data": { "count": 1 } }, { "data": { "count": 2 } }])
    );
    let refused = responses("subscription { count(to: 3) }");
    let messages = [0, 1].map(|index| refused[0]["errors"][index]["message"].as_str());
    assert_eq!(
        (messages, refused.get(1)),
        ([Some("must be at most 2"), Some("must be a multiple of 2")], None)
    );
}
