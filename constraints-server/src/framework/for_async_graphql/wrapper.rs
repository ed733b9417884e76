//! The guard in front of an executor.

use std::sync::Arc;

use async_graphql::futures_util::stream::{self, BoxStream, StreamExt};
use async_graphql::{BatchRequest, BatchResponse, Data, Executor, Request, Response, ServerError, Variables};

use super::gate::{Gate, Obstacle, Verdict, with_violations};
use super::narrow::{may_change, narrow};
use super::refused::{Origin, only_operation};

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
    fn admit(&self, request: &mut Request, session: Option<&Data>) -> Result<(), Vec<ServerError>> {
        // `parsed_query` borrows the whole request, so these are taken out and put back afterwards.
        let (name, variables) = (request.operation_name.take(), std::mem::take(&mut request.variables));
        let mut only_name = None;
        let verdict = self.check(request, (name.as_deref(), &variables), &mut only_name);
        (request.operation_name, request.variables) = (name, variables);
        let Err(obstacle) = verdict else { return Ok(()) };
        let origin = Origin { session_data: session, ..Origin::of(request) }.or_named(only_name.as_deref());
        if self.gate.only_observes() {
            self.gate.report(&obstacle, origin);
            return Ok(());
        }
        Err(self.gate.refuse(obstacle, origin))
    }

    /// If the document is refused, `only_name` gets the name of its only operation.
    fn check(
        &self,
        request: &mut Request,
        (name, variables): (Option<&str>, &Variables),
        only_name: &mut Option<String>,
    ) -> Verdict {
        self.gate.admit_text(&request.query)?;
        let has_text = !request.query.is_empty();
        let document = match request.parsed_query() {
            Ok(document) => document,
            Err(_) if !has_text => return Err(Obstacle::NoQuery),
            Err(error) => return Err(self.gate.reword(&request.query, error)),
        };
        self.gate
            .check(document, name, variables)
            .inspect_err(|_| *only_name = only_operation(document).map(String::from))?;
        // A request does not give its document away, so that is copied, but only if it has to change.
        if !self.gate.only_observes() && may_change(document, variables) {
            let mut narrowed = document.clone();
            narrow(&mut narrowed, name, variables);
            request.set_parsed_query(narrowed);
        }
        Ok(())
    }

    /// What is done to each answer of the executor.
    fn finisher(&self) -> fn(Response) -> Response {
        if self.gate.only_observes() { std::convert::identity } else { with_violations }
    }

    async fn pass_on(&self, batch: BatchRequest) -> BatchResponse {
        match self.executor.execute_batch(batch).await {
            BatchResponse::Single(response) => self.finisher()(response).into(),
            BatchResponse::Batch(responses) => {
                BatchResponse::Batch(responses.into_iter().map(self.finisher()).collect())
            }
        }
    }
}

#[cfg_attr(feature = "boxed-trait", async_graphql::async_trait::async_trait)]
impl<E: Executor> Executor for Guarded<E> {
    async fn execute(&self, mut request: Request) -> Response {
        match self.admit(&mut request, None) {
            Ok(()) => self.finisher()(self.executor.execute(request).await),
            Err(errors) => Response::from_errors(errors),
        }
    }

    /// The requests that pass stay one batch, since the executor may limit or order batches.
    async fn execute_batch(&self, batch: BatchRequest) -> BatchResponse {
        let mut requests = match batch {
            BatchRequest::Batch(requests) => requests,
            BatchRequest::Single(mut request) => {
                return match self.admit(&mut request, None) {
                    Ok(()) => self.pass_on(request.into()).await,
                    Err(errors) => Response::from_errors(errors).into(),
                };
            }
        };
        let mut refusals = Vec::new();
        requests.retain_mut(|request| {
            refusals.push(self.admit(request, None).err().map(Response::from_errors));
            refusals.last().is_some_and(Option::is_none)
        });
        let admitted = requests.len();
        if admitted == 0 && !refusals.is_empty() {
            return BatchResponse::Batch(refusals.into_iter().flatten().collect());
        }
        match self.pass_on(BatchRequest::Batch(requests)).await {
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
        match self.admit(&mut request, session.as_deref()) {
            Ok(()) => self.executor.execute_stream(request, session).map(self.finisher()).boxed(),
            Err(errors) => stream::iter([Response::from_errors(errors)]).boxed(),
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
