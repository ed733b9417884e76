//! A server that reads its schema and its rules from a file as it starts, with no generated code. Every field
//! answers with its arguments. Edit a rule and start it again: nothing is compiled.
//!
//! ```sh
//! cargo run -p dynamic examples/dynamic/schema.graphql
//! curl 127.0.0.1:8000 --json '{"query": "{ echo(text: \"too long\") }"}'
//! ```

#![forbid(unsafe_code)]

mod schema;

use std::net::Ipv4Addr;
use std::sync::Arc;

use async_graphql::{Executor, Request};
use axum::routing::post;
use axum::{Json, Router};
use constraints_server::{Rules, SharedGuard, check_schema};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a schema, and then perhaps a port")?;
    let sdl = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;

    let rules = Arc::new(Rules::loader().named_sdl(&path, &sdl).load()?);
    rules.warnings().for_each(|warning| eprintln!("{warning}"));
    let schema = schema::build(&sdl)?.finish()?;
    check_schema(&rules, &schema.sdl())?;
    let schema = SharedGuard::new(rules).wrap(schema);

    let answer = move |Json(request): Json<Request>| async move { Json(schema.execute(request).await) };
    let port = std::env::args().nth(2).map_or(Ok(8000), |port| port.parse::<u16>())?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on {}", listener.local_addr()?);
    Ok(axum::serve(listener, Router::new().route("/", post(answer))).await?)
}
