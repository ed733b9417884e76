//! The ways to start a walk.

use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::Violations;

use super::{Extent, Found, Record, Slot, Walk};
use crate::value::Copied;
use crate::{Context, Entity, Entries, Fault, Source, TypeRef, Value, Variables};

impl<'s> Context<'_, 's, '_> {
    /// Checks a value of `entity` as `json::from_value` does for a generated type.
    ///
    /// # Errors
    ///
    /// A list that is far past its limit, or else every fault of type, or else every rule that it breaks.
    pub fn check<'v>(&self, entity: &'s Entity, source: impl Source<'v>) -> Result<(), Violations> {
        let mut walk = Walk { stops_at_long_list: true, ..Walk::new(self, Extent::Rules) };
        let mut report = Report::default();
        let _ = walk.value(Slot::of(entity), source, &mut report);
        if walk.found.faults.is_empty() {
            return report.finish();
        }
        let mut faults = walk.found.faults.into_iter().map(|fault| fault.violation);
        Err(if walk.found.has_final_fault {
            faults.next_back().into_iter().collect()
        } else if walk.found.is_truncated {
            // One more than is kept marks the list as cut.
            let violations: Vec<_> = faults.collect();
            violations.iter().chain(violations.last()).cloned().collect()
        } else {
            faults.collect()
        })
    }

    /// Checks the rules of a default of `entity`.
    pub fn check_default(&self, entity: &'s Entity, default: &Value) -> Found {
        self.walk(Extent::Rules, |walk, report| {
            walk.value(Slot::of(entity), Copied(default, self.schema), report)
        })
    }

    /// The coerced copy of a value that has no variable, such as a default.
    ///
    /// # Errors
    ///
    /// Every part of it that is not of its type.
    pub fn coerce<'v>(&self, source: impl Source<'v>, ty: TypeRef) -> Result<Value, Vec<Fault>> {
        let faults = self.faults(&Entity::unnamed(ty), source).faults;
        if faults.is_empty() { Ok(self.copy(source, ty).unwrap_or(Value::Null)) } else { Err(faults) }
    }

    /// The faults of type in a value that has no variable.
    pub(crate) fn faults<'v>(&self, entity: &Entity, source: impl Source<'v>) -> Found {
        let context = Context::new(self.schema, self.rulebook, &Variables::None, self.budget);
        context.walk(Extent::Types, |walk, report| walk.hidden_if_secret(Slot::of(entity), source, report))
    }

    /// Checks the arguments of a field or a directive.
    pub(crate) fn arguments<'v>(&self, extent: Extent, record: Record<'s>, given: impl Entries<'v>) -> Found {
        let count = given.entries().count();
        self.walk(extent, |walk, report| walk.fields(record, given, count, report))
    }

    /// Checks what changes if the arguments that are not `given` take the defaults of an interface.
    pub(crate) fn interface_defaults<'v>(&self, record: Record<'s>, given: impl Entries<'v>) -> Found {
        self.walk(Extent::Rules, |walk, report| walk.interface_defaults(record, given, report))
    }

    fn walk(&self, extent: Extent, start: impl Fn(&mut Walk<'_, '_, 's, '_>, &mut Report) -> Flow) -> Found {
        let (mut walk, mut report) = (Walk::new(self, extent), Report::default());
        let _ = start(&mut walk, &mut report);
        match (walk.found.faults.is_empty(), extent) {
            (true, _) => {
                let broken = report.finish().err().unwrap_or_default();
                Found {
                    is_truncated: broken.is_truncated(),
                    broken: broken.into_iter().collect(),
                    ..walk.found
                }
            }
            // Mapped types read their values with the rules. No such walk will follow, so their faults are found now.
            (false, Extent::Types) => self.walk(Extent::MappedTypes, start),
            (false, Extent::MappedTypes | Extent::Rules) => {
                Found { broken_as_written: Vec::new(), ..walk.found }
            }
        }
    }
}
