//! A server on axum and async-graphql. Start it with `cargo run -p server`, or give it a port:
//! `cargo run -p server 9000`. Open its address in a browser for `GraphiQL`, or:
//!
//! ```sh
//! curl 127.0.0.1:8000 --json '{"query": "mutation { signUp(input: {username: \"ada\", email: \"ada@example.com\"}) }"}'
//! curl 127.0.0.1:8000 --json '{"query": "{ usernames(first: 500) }"}'
//! ```

#![forbid(unsafe_code)]

use std::net::Ipv4Addr;

use async_graphql::futures_util::lock::Mutex;
use async_graphql::http::GraphiQLSource;
use async_graphql::{Context, EmptySubscription, Executor, Object, Request, Schema};
use axum::response::Html;
use axum::routing::get;
use axum::{Json, Router};
use constraints_runtime::Violation;
use constraints_server::{Guard, check_schema};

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
    async fn sign_up(&self, context: &Context<'_>, input: api::Signup) -> async_graphql::Result<String> {
        let mut usernames = context.data_unchecked::<Usernames>().lock().await;
        // A rule that needs the database reaches the client just as the schema's rules do.
        if usernames.contains(&input.username) {
            Err(Violation::new("username", "is already taken").with_code("TAKEN"))?;
        }
        usernames.push(input.username.clone());
        Ok(format!("Welcome, {}", input.username))
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let schema = Schema::build(Query, Mutation, EmptySubscription).data(Usernames::default()).finish();
    check_schema(&api::RULES, &schema.sdl())?;
    let schema = Guard::new(&api::RULES).wrap(schema);
    let graphiql = Html(GraphiQLSource::build().endpoint("/").finish());
    let answer = move |Json(request): Json<Request>| async move { Json(schema.execute(request).await) };
    let port = std::env::args().nth(1).map_or(Ok(8000), |port| port.parse::<u16>())?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on {}", listener.local_addr()?);
    Ok(axum::serve(listener, Router::new().route("/", get(graphiql).post(answer))).await?)
}
