//! The guard in front of an executor.

use std::sync::Arc;

use async_graphql::futures_util::stream::{self, BoxStream, StreamExt};
use async_graphql::{BatchRequest, BatchResponse, Data, Executor, Request, Response, ServerError};

use super::gate::{Gate, Verdict, with_violations};
use super::narrow::{may_change, narrow};

/// An executor behind a guard. [`Guard::wrap`](super::Guard::wrap) makes one.
#[derive(Debug, Clone)]
#[must_use = "only requests to this value are checked, and not those to the schema that it wraps"]
pub struct Guarded<E> {
    gate: Gate,
    executor: E,
}

impl<E: Executor> Guarded<E> {
    pub(super) fn new(gate: Gate, executor: E) -> Self {
        Self { gate, executor }
    }

    /// Checks `request`, and leaves its document in it, so that the executor does not parse the text again.
    fn admit(&self, request: &mut Request) -> Verdict {
        self.gate.admit_text(&request.query)?;
        // `parsed_query` borrows the whole request, so these are taken out and put back afterwards.
        let (name, variables) = (request.operation_name.take(), std::mem::take(&mut request.variables));
        let has_text = !request.query.is_empty();
        let document = match request.parsed_query() {
            Ok(document) => document,
            Err(_) if !has_text => return Err(vec![ServerError::new("the request has no query", None)]),
            Err(error) => return Err(self.gate.reword(&request.query, error)),
        };
        self.gate.check(document, name.as_deref(), &variables)?;
        // A request does not give its document away, so that is copied, but only if it has to change.
        if may_change(document, &variables) {
            let mut narrowed = document.clone();
            narrow(&mut narrowed, name.as_deref(), &variables);
            request.set_parsed_query(narrowed);
        }
        (request.operation_name, request.variables) = (name, variables);
        Ok(())
    }
}

#[cfg_attr(feature = "boxed-trait", async_graphql::async_trait::async_trait)]
impl<E: Executor> Executor for Guarded<E> {
    async fn execute(&self, mut request: Request) -> Response {
        match self.admit(&mut request) {
            Ok(()) => with_violations(self.executor.execute(request).await),
            Err(errors) => Response::from_errors(errors),
        }
    }

    /// The requests that pass stay one batch, since the executor may limit or order batches.
    async fn execute_batch(&self, batch: BatchRequest) -> BatchResponse {
        let mut requests = match batch {
            BatchRequest::Batch(requests) => requests,
            BatchRequest::Single(mut request) => {
                return match self.admit(&mut request) {
                    Ok(()) => each_with_violations(self.executor.execute_batch(request.into()).await),
                    Err(errors) => Response::from_errors(errors).into(),
                };
            }
        };
        let mut refusals = Vec::new();
        requests.retain_mut(|request| {
            refusals.push(self.admit(request).err().map(Response::from_errors));
            refusals.last().is_some_and(Option::is_none)
        });
        let admitted = requests.len();
        if admitted == 0 && !refusals.is_empty() {
            return BatchResponse::Batch(refusals.into_iter().flatten().collect());
        }
        match each_with_violations(self.executor.execute_batch(BatchRequest::Batch(requests)).await) {
            BatchResponse::Batch(answers) if answers.len() == admitted => {
                let mut answers = answers.into_iter();
                BatchResponse::Batch(
                    refusals.into_iter().filter_map(|refusal| refusal.or_else(|| answers.next())).collect(),
                )
            }
            // The executor has answered the batch as a whole.
            whole => whole,
        }
    }

    fn execute_stream(
        &self,
        mut request: Request,
        session: Option<Arc<Data>>,
    ) -> BoxStream<'static, Response> {
        match self.admit(&mut request) {
            Ok(()) => self.executor.execute_stream(request, session).map(with_violations).boxed(),
            Err(errors) => stream::iter([Response::from_errors(errors)]).boxed(),
        }
    }
}

fn each_with_violations(batch: BatchResponse) -> BatchResponse {
    match batch {
        BatchResponse::Single(response) => with_violations(response).into(),
        BatchResponse::Batch(responses) => {
            BatchResponse::Batch(responses.into_iter().map(with_violations).collect())
        }
    }
}

// Without this, a build in which only async-graphql has `boxed-trait` would get rustc's error about lifetimes alone.
#[cfg(not(feature = "boxed-trait"))]
const _: fn(
    &async_graphql::ContextSelectionSet<'_>,
    &async_graphql::Positioned<async_graphql::parser::types::Field>,
) = |context, field| {
    #[allow(unused_imports, reason = "only one of the two applies")]
    use super::{IsBoxed, IsPlain, Resolves, expect_plain};
    expect_plain((&Resolves(async_graphql::OutputType::resolve(&true, context, field))).style());
};
