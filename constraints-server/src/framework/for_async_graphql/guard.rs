//! The guard as an async-graphql extension.

use std::sync::{Arc, Mutex, PoisonError};

use async_graphql::async_trait::async_trait;
use async_graphql::extensions::{
    Extension, ExtensionContext, ExtensionFactory, NextPrepareRequest, NextRequest, NextSubscribe,
};
use async_graphql::futures_util::stream::{BoxStream, StreamExt};
use async_graphql::{Pos, Request, Response, ServerError, ServerResult};

use crate::{Limits, RequestErrors, Rules, check_request_within};

/// An async-graphql extension that checks each request before it is parsed, so that the rules on
/// plain scalar arguments hold too.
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
        Arc::new(Guarding { guard: *self, further: Further::default() })
    }
}

/// The guard of one request.
struct Guarding {
    guard: Guard,
    further: Further,
}

/// The hook that can stop a request gives one error. The others wait here for the response.
#[derive(Clone, Default)]
struct Further(Arc<Mutex<Vec<ServerError>>>);

impl Further {
    fn replace(&self, errors: Vec<ServerError>) -> Vec<ServerError> {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), errors)
    }

    fn add_to(&self, mut response: Response) -> Response {
        response.errors.extend(self.replace(Vec::new()));
        response
    }
}

#[async_trait]
impl Extension for Guarding {
    async fn request(&self, context: &ExtensionContext<'_>, next: NextRequest<'_>) -> Response {
        self.further.add_to(next.run(context).await)
    }

    fn subscribe<'s>(
        &self,
        context: &ExtensionContext<'_>,
        stream: BoxStream<'s, Response>,
        next: NextSubscribe<'_>,
    ) -> BoxStream<'s, Response> {
        let further = self.further.clone();
        next.run(context, stream).map(move |response| further.add_to(response)).boxed()
    }

    async fn prepare_request(
        &self,
        context: &ExtensionContext<'_>,
        request: Request,
        next: NextPrepareRequest<'_>,
    ) -> ServerResult<Request> {
        let request = next.run(context, request).await?;
        let variables = serde_json::to_value(&request.variables)
            .map_err(|error| ServerError::new(error.to_string(), None))?;
        let Guard { rules, limits } = self.guard;
        let outcome = check_request_within(
            limits,
            rules,
            &request.query,
            request.operation_name.as_deref(),
            &variables,
        );
        let mut errors = outcome.err().as_ref().map(server_errors).unwrap_or_default().into_iter();
        let Some(first) = errors.next() else { return Ok(request) };
        self.further.replace(errors.collect());
        Err(first)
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
