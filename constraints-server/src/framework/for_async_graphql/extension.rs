//! The guard as an async-graphql extension.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use async_graphql::async_trait::async_trait;
use async_graphql::extensions::{
    Extension, ExtensionContext, NextParseQuery, NextPrepareRequest, NextRequest, NextSubscribe,
    NextValidation,
};
use async_graphql::futures_util::stream::{BoxStream, StreamExt};
use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{Request, Response, ServerError, ServerResult, ValidationResult, Variables};
use constraints_runtime::Constraint;

use super::gate::{Gate, Obstacle, of_request, with_violations, without_quote};
use super::narrow::narrow;
use super::refused::{Origin, only_operation};

const BYPASSED: &str =
    "another extension supplied this document past the guard; add `Guard` to the schema before it";

/// The obstacle of a request whose document the guard was never shown.
pub(super) fn bypassed() -> Obstacle {
    Obstacle::Refused(of_request(Constraint::Type, BYPASSED))
}

/// The guard of one request.
pub(super) struct Guarding {
    gate: Gate,
    state: Shared,
}

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The hook that has the document is not told this.
    operation_name: Option<String>,
    has_passed: bool,
    /// The hooks that can stop a request give one error. The others wait here for the response.
    further: Vec<ServerError>,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stop(&self, mut errors: Vec<ServerError>) -> ServerError {
        self.lock().further = errors.split_off(1);
        errors.remove(0)
    }

    fn complete(&self, response: Response) -> Response {
        let mut response = with_violations(response);
        // Another extension may have parsed the text before the guard saw it.
        response.errors = response.errors.into_iter().map(without_quote).collect();
        response.errors.append(&mut self.lock().further);
        response
    }
}

impl Guarding {
    pub fn new(gate: Gate) -> Self {
        Self { gate, state: Shared::default() }
    }

    fn stop(&self, obstacle: Obstacle, origin: Origin<'_>) -> ServerError {
        self.state.stop(self.gate.refuse(obstacle, origin))
    }
}

#[async_trait]
impl Extension for Guarding {
    async fn request(&self, context: &ExtensionContext<'_>, next: NextRequest<'_>) -> Response {
        self.state.complete(next.run(context).await)
    }

    fn subscribe<'s>(
        &self,
        context: &ExtensionContext<'_>,
        stream: BoxStream<'s, Response>,
        next: NextSubscribe<'_>,
    ) -> BoxStream<'s, Response> {
        let state = self.state.clone();
        next.run(context, stream).map(move |response| state.complete(response)).boxed()
    }

    async fn prepare_request(
        &self,
        context: &ExtensionContext<'_>,
        request: Request,
        next: NextPrepareRequest<'_>,
    ) -> ServerResult<Request> {
        // A later extension may parse the text in this hook, as that of persisted queries does.
        let origin = Origin { context: Some(context), ..Origin::of(&request) };
        self.gate.admit_text(&request.query).map_err(|obstacle| self.stop(obstacle, origin))?;
        let request = next.run(context, request).await?;
        self.state.lock().operation_name.clone_from(&request.operation_name);
        Ok(request)
    }

    async fn parse_query(
        &self,
        context: &ExtensionContext<'_>,
        query: &str,
        variables: &Variables,
        next: NextParseQuery<'_>,
    ) -> ServerResult<ExecutableDocument> {
        let name = self.state.lock().operation_name.clone();
        let origin = Origin::in_context(context, name.as_deref());
        self.gate.admit_text(query).map_err(|obstacle| self.stop(obstacle, origin))?;
        let parsed = next.run(context, query, variables).await;
        let mut document = parsed.map_err(|error| self.stop(self.gate.reword(query, error), origin))?;
        self.gate
            .check(&document, name.as_deref(), variables)
            .map_err(|obstacle| self.stop(obstacle, origin.or_named(only_operation(&document))))?;
        narrow(&mut document, name.as_deref(), variables);
        self.state.lock().has_passed = true;
        Ok(document)
    }

    async fn validation(
        &self,
        context: &ExtensionContext<'_>,
        next: NextValidation<'_>,
    ) -> Result<ValidationResult, Vec<ServerError>> {
        if !self.state.lock().has_passed {
            let name = self.state.lock().operation_name.clone();
            let origin = Origin::in_context(context, name.as_deref());
            self.gate.report(&bypassed(), origin);
            return Err(vec![ServerError::new(BYPASSED, None)]);
        }
        next.run(context).await
    }
}
