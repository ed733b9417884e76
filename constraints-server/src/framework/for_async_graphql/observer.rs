//! The extension of a guard that only observes. Each hook gives back exactly what it was given.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use async_graphql::async_trait::async_trait;
use async_graphql::extensions::{
    Extension, ExtensionContext, NextParseQuery, NextPrepareRequest, NextValidation,
};
use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{Request, ServerError, ServerResult, ValidationResult, Variables};

use super::extension::bypassed;
use super::gate::Gate;
use super::refused::{Origin, only_operation};

/// The observer of one request.
pub(super) struct Observing {
    gate: Gate,
    /// Kept from `prepare_request`, since `parse_query` is not given it.
    operation_name: OnceLock<Option<String>>,
    /// A request gets one verdict, and so is reported at most once.
    has_verdict: AtomicBool,
}

impl Observing {
    pub fn new(gate: Gate) -> Self {
        Self { gate, operation_name: OnceLock::new(), has_verdict: AtomicBool::new(false) }
    }

    /// Says whether the caller is the first to give a verdict.
    fn takes_verdict(&self) -> bool {
        !self.has_verdict.swap(true, Ordering::Relaxed)
    }

    fn origin<'a>(&'a self, context: &'a ExtensionContext<'a>) -> Origin<'a> {
        Origin::in_context(context, self.operation_name.get().and_then(Option::as_deref))
    }
}

#[async_trait]
impl Extension for Observing {
    async fn prepare_request(
        &self,
        context: &ExtensionContext<'_>,
        request: Request,
        next: NextPrepareRequest<'_>,
    ) -> ServerResult<Request> {
        if let Err(obstacle) = self.gate.admit_text(&request.query)
            && self.takes_verdict()
        {
            self.gate.report(&obstacle, Origin { context: Some(context), ..Origin::of(&request) });
        }
        let request = next.run(context, request).await?;
        self.operation_name.get_or_init(|| request.operation_name.clone());
        Ok(request)
    }

    async fn parse_query(
        &self,
        context: &ExtensionContext<'_>,
        query: &str,
        variables: &Variables,
        next: NextParseQuery<'_>,
    ) -> ServerResult<ExecutableDocument> {
        let parsed = next.run(context, query, variables).await;
        if self.takes_verdict() {
            let origin = self.origin(context);
            let verdict = self.gate.admit_text(query).and_then(|()| match &parsed {
                Ok(document) => self.gate.check(document, origin.operation_name, variables),
                Err(error) => Err(self.gate.reword(query, error.clone())),
            });
            if let Err(obstacle) = verdict {
                self.gate.report(&obstacle, origin.or_named(parsed.as_ref().ok().and_then(only_operation)));
            }
        }
        parsed
    }

    async fn validation(
        &self,
        context: &ExtensionContext<'_>,
        next: NextValidation<'_>,
    ) -> Result<ValidationResult, Vec<ServerError>> {
        if self.takes_verdict() {
            self.gate.report(&bypassed(), self.origin(context));
        }
        next.run(context).await
    }
}
