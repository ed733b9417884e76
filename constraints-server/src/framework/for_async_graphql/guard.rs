//! The guards, which differ in how they hold their rules, and in whether they report.

use std::sync::Arc;

use async_graphql::Executor;
use async_graphql::extensions::{Extension, ExtensionFactory};

use super::extension::Guarding;
use super::gate::{Gate, HeldRules, Policy};
use super::observer::Observing;
use super::refused::{Refused, Reporter};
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

    /// Still refuses bad requests, and also calls `report` for each.
    pub fn on_refusal(self, report: impl Fn(&Refused<'_>) + Send + Sync + 'static) -> ReportingGuard {
        ReportingGuard(Gate { policy: Policy::RefuseAndReport(Reporter(Arc::new(report))), ..self.gate() })
    }

    /// Refuses nothing. It calls `report` for each request that it would refuse, and lets that run as it came.
    pub fn observe(self, report: impl Fn(&Refused<'_>) + Send + Sync + 'static) -> ReportingGuard {
        ReportingGuard(Gate { policy: Policy::Observe(Reporter(Arc::new(report))), ..self.gate() })
    }

    fn gate(&self) -> Gate {
        Gate { rules: HeldRules::Static(self.rules), limits: self.limits, policy: Policy::Refuse }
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

    /// Still refuses bad requests, and also calls `report` for each.
    pub fn on_refusal(self, report: impl Fn(&Refused<'_>) + Send + Sync + 'static) -> ReportingGuard {
        ReportingGuard(Gate { policy: Policy::RefuseAndReport(Reporter(Arc::new(report))), ..self.gate() })
    }

    /// Refuses nothing. It calls `report` for each request that it would refuse, and lets that run as it came.
    pub fn observe(self, report: impl Fn(&Refused<'_>) + Send + Sync + 'static) -> ReportingGuard {
        ReportingGuard(Gate { policy: Policy::Observe(Reporter(Arc::new(report))), ..self.gate() })
    }

    fn gate(&self) -> Gate {
        Gate {
            rules: HeldRules::Shared(Arc::clone(&self.rules)),
            limits: self.limits,
            policy: Policy::Refuse,
        }
    }
}

impl ExtensionFactory for SharedGuard {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Guarding::new(self.gate()))
    }
}

/// A guard that calls a function for each request that breaks its rules. [`Guard::on_refusal`] and
/// [`Guard::observe`] make one. The function runs before the request does, so it should not block.
///
/// ```
/// # use async_graphql::{EmptyMutation, EmptySubscription, Object, Schema};
/// # #[constraints_macros::graphql_schema(sdl = "type Query { half(of: Int!): Int! }", guard = true)]
/// # mod api {}
/// # struct Query;
/// # #[Object]
/// # impl Query { async fn half(&self, of: i32) -> i32 { of / 2 } }
/// let observer = constraints_server::Guard::new(&api::RULES)
///     .observe(|refused| eprintln!("would refuse {:?}: {}", refused.operation_name(), refused.errors()));
/// let schema = observer.wrap(Schema::new(Query, EmptyMutation, EmptySubscription));
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct ReportingGuard(Gate);

impl ReportingGuard {
    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self(Gate { limits, ..self.0 })
    }

    /// Puts the guard in front of `executor`, which may be another guard. The request is still parsed only once.
    pub fn wrap<E: Executor>(self, executor: E) -> Guarded<E> {
        Guarded::new(self.0, executor)
    }
}

impl ExtensionFactory for ReportingGuard {
    fn create(&self) -> Arc<dyn Extension> {
        let gate = self.0.clone();
        if gate.only_observes() { Arc::new(Observing::new(gate)) } else { Arc::new(Guarding::new(gate)) }
    }
}
