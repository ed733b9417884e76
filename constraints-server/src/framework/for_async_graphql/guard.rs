//! The guard as an async-graphql extension.

use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use async_graphql::async_trait::async_trait;
use async_graphql::extensions::{
    Extension, ExtensionContext, ExtensionFactory, NextParseQuery, NextPrepareRequest, NextRequest,
    NextSubscribe, NextValidation,
};
use async_graphql::futures_util::stream::{BoxStream, StreamExt};
use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{
    ErrorExtensions, Pos, Request, Response, ServerError, ServerResult, ValidationResult, Variables,
};
use constraints_runtime::{Constraint, Violation, Violations};

use super::narrow::narrow;
use crate::request::{Outcome, Refusal};
use crate::{Limits, RequestErrors, Rules, check_document_within};

/// An async-graphql extension that checks the document and the variables that are about to run, so
/// that the rules on plain scalar arguments hold too.
///
/// Behind it, a variable that is not sent leaves its argument or field absent, and [`Violations`] that
/// a resolver returns with `?` reach the client with their codes and paths.
///
/// ```
/// # use async_graphql::{EmptyMutation, EmptySubscription, Object, Schema};
/// #[constraints_macros::graphql_schema(
///     sdl = "type Query { half(of: Int! @numberValue(multipleOf: 2)): Int! }",
///     guard = true
/// )]
/// mod api {}
/// # struct Query;
/// # #[Object]
/// # impl Query { async fn half(&self, of: i32) -> i32 { of / 2 } }
///
/// let schema = Schema::build(Query, EmptyMutation, EmptySubscription)
///     .extension(constraints_server::Guard::new(&api::RULES))
///     .finish();
/// ```
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Guard {
    rules: &'static Rules,
    limits: Limits,
}

impl Guard {
    /// A guard with the default limits.
    pub const fn new(rules: &'static Rules) -> Self {
        Self { rules, limits: Limits::new() }
    }

    /// Sets the limits.
    pub const fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

impl ExtensionFactory for Guard {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Guarding { rules: self.rules, limits: self.limits, state: Shared::default() })
    }
}

/// A [`Guard`] for rules that are not static, such as those of `Rules::from_sdl`. They are freed with the last
/// schema that has the guard, and the last request to it.
#[derive(Debug, Clone)]
#[must_use]
pub struct SharedGuard {
    rules: Arc<Rules>,
    limits: Limits,
}

impl SharedGuard {
    /// A guard with the default limits.
    pub const fn new(rules: Arc<Rules>) -> Self {
        Self { rules, limits: Limits::new() }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

impl ExtensionFactory for SharedGuard {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Guarding { rules: Arc::clone(&self.rules), limits: self.limits, state: Shared::default() })
    }
}

/// The guard of one request.
struct Guarding<R> {
    rules: R,
    limits: Limits,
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

    fn stop(&self, errors: &RequestErrors) -> ServerError {
        let mut errors = server_errors(errors);
        self.lock().further = errors.split_off(1);
        errors.remove(0)
    }

    fn complete(&self, mut response: Response) -> Response {
        response.errors.iter_mut().for_each(add_violations);
        response.errors.append(&mut self.lock().further);
        response
    }
}

impl<R: Deref<Target = Rules>> Guarding<R> {
    fn judge_text(&self, query: &str, outcome: Outcome) -> ServerResult<()> {
        outcome.map_err(|refusals| self.state.stop(&Refusal::in_text(refusals, query)))
    }

    /// async-graphql's parser recurses for each bracket, so it must not see text past the limits.
    fn admit_text(&self, query: &str) -> ServerResult<()> {
        let limits = self.limits;
        self.judge_text(query, Refusal::unless_small(query.len(), limits))?;
        let nesting = constraints_syntax::check_nesting(query, limits.nesting);
        self.judge_text(query, nesting.map_err(|error| Refusal::at(Constraint::Syntax, *error).into()))
    }

    /// async-graphql's syntax errors have no extensions, and quote whole lines of the request.
    fn reword(&self, query: &str, error: ServerError) -> ServerError {
        if error.extensions.is_some()
            || error.locations.is_empty()
            || async_graphql::parser::parse_query(query).is_ok()
        {
            return error;
        }
        let (rules, limits) = (&*self.rules, self.limits);
        let ours = crate::request::Request { limits, rules, operation_name: None }.parse(query).map(drop);
        self.judge_text(query, ours).err().unwrap_or(error)
    }
}

#[async_trait]
impl<R: Deref<Target = Rules> + Send + Sync + 'static> Extension for Guarding<R> {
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
        self.admit_text(&request.query)?;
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
        self.admit_text(query)?;
        let parsed = next.run(context, query, variables).await;
        let mut document =
            parsed.map_err(|error| if query.is_empty() { error } else { self.reword(query, error) })?;
        let name = self.state.lock().operation_name.clone();
        check_document_within(self.limits, &self.rules, &document, name.as_deref(), variables)
            .map_err(|errors| self.state.stop(&errors))?;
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
            let message = "another extension supplied this document past the guard; add `Guard` to the schema before it";
            return Err(vec![ServerError::new(message, None)]);
        }
        next.run(context).await
    }
}

/// `?` keeps only the text of violations in the message, and the value itself as the source.
fn add_violations(error: &mut ServerError) {
    let extended = error.source::<Violations>().map(ErrorExtensions::extend);
    let Some(extended) = extended.or_else(|| error.source::<Violation>().map(ErrorExtensions::extend)) else {
        return;
    };
    if error.extensions.is_none() {
        error.extensions = extended.extensions;
    }
}

fn server_errors(errors: &RequestErrors) -> Vec<ServerError> {
    let converted = errors.extensions().map(|extensions| {
        let position = extensions.error.location.map(|(line, column)| Pos { line, column });
        let error = ServerError::new(extensions.error.violation.message(), position);
        ServerError {
            extensions: serde_json::to_value(extensions).and_then(serde_json::from_value).ok(),
            ..error
        }
    });
    converted.collect()
}
