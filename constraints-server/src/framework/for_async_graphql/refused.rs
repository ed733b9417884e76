//! What a guard tells the function that it reports to.

use std::any::{Any, TypeId};
use std::fmt;
use std::sync::Arc;

use async_graphql::extensions::ExtensionContext;
use async_graphql::parser::types::{DocumentOperations, ExecutableDocument};
use async_graphql::{Data, Request};

use crate::RequestErrors;

/// A request that a guard refuses, or would refuse if it did not only observe.
pub struct Refused<'a> {
    pub(super) errors: &'a RequestErrors,
    pub(super) origin: Origin<'a>,
}

/// What is known of a request besides its errors.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin<'a> {
    pub operation_name: Option<&'a str>,
    pub request_data: Option<&'a Data>,
    pub session_data: Option<&'a Data>,
    /// async-graphql moves the request's data here once its extensions have prepared it.
    pub context: Option<&'a ExtensionContext<'a>>,
}

impl<'a> Origin<'a> {
    pub fn of(request: &'a Request) -> Self {
        Self {
            operation_name: request.operation_name.as_deref(),
            request_data: Some(&request.data),
            ..Self::default()
        }
    }

    pub fn in_context(context: &'a ExtensionContext<'a>, operation_name: Option<&'a str>) -> Self {
        Self { operation_name, context: Some(context), ..Self::default() }
    }

    /// A request need not name its only operation.
    pub fn or_named(self, only_operation: Option<&'a str>) -> Self {
        Self {
            operation_name: self.operation_name.filter(|name| !name.is_empty()).or(only_operation),
            ..self
        }
    }
}

/// The name of the one operation of `document`, if it has just one.
pub(super) fn only_operation(document: &ExecutableDocument) -> Option<&str> {
    let DocumentOperations::Multiple(named) = &document.operations else { return None };
    named.keys().next().filter(|_| named.len() == 1).map(async_graphql::Name::as_str)
}

impl Refused<'_> {
    /// The errors that a client gets from a guard that refuses. They show no secret.
    pub fn errors(&self) -> &RequestErrors {
        self.errors
    }

    /// The name that the request gives, or else that of its only operation. The client chose it, so escape it in a log.
    pub fn operation_name(&self) -> Option<&str> {
        self.origin.operation_name
    }

    /// The value of this type that the server put in the request's data, or in that of a subscription's session.
    pub fn data<T: Any + Send + Sync>(&self) -> Option<&T> {
        let Origin { request_data, session_data, context, .. } = self.origin;
        let mut own = request_data.into_iter().chain(session_data);
        own.find_map(|data| data.get(&TypeId::of::<T>())?.downcast_ref()).or_else(|| context?.data_opt())
    }
}

impl fmt::Debug for Refused<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refused")
            .field("errors", self.errors)
            .field("operation_name", &self.operation_name())
            .finish_non_exhaustive()
    }
}

/// The user's function.
#[derive(Clone)]
pub(super) struct Reporter(pub Arc<dyn Fn(&Refused<'_>) + Send + Sync>);

impl fmt::Debug for Reporter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reporter").finish_non_exhaustive()
    }
}
