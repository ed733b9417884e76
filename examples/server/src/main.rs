//! A server on axum and async-graphql. Start it with `cargo run -p server`, or give it a port:
//! `cargo run -p server 9000`.
//!
//! ```sh
//! curl 127.0.0.1:8000 --json '{"query": "mutation { signUp(input: {username: \"ada\", email: \"ada@example.com\"}) }"}'
//! curl 127.0.0.1:8000 --json '{"query": "{ usernames(first: 500) }"}'
//! ```

#![forbid(unsafe_code)]

use std::net::Ipv4Addr;

use async_graphql::futures_util::lock::Mutex;
use async_graphql::{Context, EmptySubscription, Object, Request, Schema};
use axum::routing::post;
use axum::{Json, Router};
use constraints_server::Guard;

#[constraints_macros::graphql_schema("schema.graphql", guard = true, framework = "async-graphql")]
mod api {}

type Usernames = Mutex<Vec<String>>;

struct Query;

#[Object]
impl Query {
    async fn usernames(&self, context: &Context<'_>, #[graphql(default = 10)] first: usize) -> Vec<String> {
        context.data_unchecked::<Usernames>().lock().await.iter().take(first).cloned().collect()
    }
}

struct Mutation;

#[Object]
impl Mutation {
    async fn sign_up(&self, context: &Context<'_>, input: api::Signup) -> String {
        context.data_unchecked::<Usernames>().lock().await.push(input.username.clone());
        format!("Welcome, {}", input.username)
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let schema = Schema::build(Query, Mutation, EmptySubscription)
        .extension(Guard::new(&api::RULES))
        .data(Usernames::default())
        .finish();
    let answer = move |Json(request): Json<Request>| async move { Json(schema.execute(request).await) };
    let port = std::env::args().nth(1).map_or(Ok(8000), |port| port.parse::<u16>())?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on {}", listener.local_addr()?);
    Ok(axum::serve(listener, Router::new().route("/", post(answer))).await?)
}
