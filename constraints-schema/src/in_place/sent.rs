//! The value of a variable, as it came with the request.

use std::cell::OnceCell;
use std::fmt;

use constraints_runtime::__private::v2::{Flow, Report};

use super::{Pass, Slot, Walk};
use crate::{Context, Entity, Source, TypeRef, Value};

/// A value that is of its variable's type.
pub struct Sent<'a> {
    source: Box<dyn AnySource<'a> + 'a>,
    coerced: OnceCell<Value<'a>>,
}

/// A [`Source`] without its type, which would otherwise be a parameter of every check of an operation.
trait AnySource<'a> {
    fn walk<'s>(&self, walk: &mut Walk<'_, '_, 's, '_>, slot: Slot<'s>, report: &mut Report) -> Flow;
    fn coerce(&self, context: &Context<'_, '_, '_>, ty: TypeRef) -> Option<Value<'a>>;
}

impl<'a, S: Source<'a>> AnySource<'a> for S {
    fn walk<'s>(&self, walk: &mut Walk<'_, '_, 's, '_>, slot: Slot<'s>, report: &mut Report) -> Flow {
        walk.value(slot, *self, report)
    }

    fn coerce(&self, context: &Context<'_, '_, '_>, ty: TypeRef) -> Option<Value<'a>> {
        context.coerce(*self, ty).ok()
    }
}

impl<'a> Sent<'a> {
    pub(crate) fn new(source: impl Source<'a> + 'a) -> Self {
        Self { source: Box::new(source), coerced: OnceCell::new() }
    }

    /// Checks the rules of a place inside `level` of the lists of `entity`.
    pub(crate) fn enforce<'s>(
        &self,
        context: &Context<'_, 's, '_>,
        (entity, level): (&'s Entity, usize),
        report: &mut Report,
    ) -> Flow {
        let wrapping = entity.wrapping_at(level).unwrap_or_default();
        let mut walk = Walk::new(context, Pass::Rules);
        let flow = self.source.walk(&mut walk, Slot { entity, level, wrapping }, report);
        // Only a budget that is spent causes a fault here, but none may pass unseen.
        walk.faults.iter().try_for_each(|fault| report.add(|| fault.violation())).and(flow)
    }

    /// A copy, which is made once. It is null if that takes more work than is left.
    pub(crate) fn coerced(&self, context: &Context<'_, '_, '_>, ty: TypeRef) -> &Value<'a> {
        self.coerced.get_or_init(|| self.source.coerce(context, ty).unwrap_or(Value::Null))
    }
}

impl fmt::Debug for Sent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sent").finish_non_exhaustive()
    }
}
