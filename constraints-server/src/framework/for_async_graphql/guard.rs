//! The two guards, which differ only in how they hold their rules.

use std::sync::Arc;

use async_graphql::Executor;
use async_graphql::extensions::{Extension, ExtensionFactory};

use super::extension::Guarding;
use super::gate::{Gate, HeldRules};
use super::wrapper::Guarded;
use crate::{Limits, Rules};

/// Checks the document and the variables that async-graphql is about to run, so that the rules on plain scalar
/// arguments hold too. [Wrap](Self::wrap) a schema that has no extension, and otherwise add this as an extension.
///
/// Behind it, a variable that is not sent leaves its argument or field absent, and `Violations` that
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
/// let guard = constraints_server::Guard::new(&api::RULES);
/// let wrapped = guard.wrap(Schema::new(Query, EmptyMutation, EmptySubscription));
/// let extended = Schema::build(Query, EmptyMutation, EmptySubscription).extension(guard).finish();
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

    /// Puts the guard in front of `executor`, which then needs no extension and keeps its fast path for fields.
    pub fn wrap<E: Executor>(self, executor: E) -> Guarded<E> {
        Guarded::new(self.gate(), executor)
    }

    fn gate(&self) -> Gate {
        Gate { rules: HeldRules::Static(self.rules), limits: self.limits }
    }
}

impl ExtensionFactory for Guard {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Guarding::new(self.gate()))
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

    /// Puts the guard in front of `executor`, which then needs no extension and keeps its fast path for fields.
    pub fn wrap<E: Executor>(self, executor: E) -> Guarded<E> {
        Guarded::new(self.gate(), executor)
    }

    fn gate(&self) -> Gate {
        Gate { rules: HeldRules::Shared(Arc::clone(&self.rules)), limits: self.limits }
    }
}

impl ExtensionFactory for SharedGuard {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Guarding::new(self.gate()))
    }
}
