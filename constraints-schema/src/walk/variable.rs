//! The walk at a variable in a literal.

use std::cell::OnceCell;
use std::fmt;

use constraints_runtime::__private::sibling::{Stop, of_key};
use constraints_runtime::__private::v2::{Flow, Report};

use super::{Extent, Found, Slot, Walk};
use crate::context::address;
use crate::members::candidates;
use crate::value::Copied;
use crate::{
    Binding, Context, Entity, Entries, Fault, Source, TypeRef, Usage, Value, Variable, Variables,
    did_you_mean,
};

/// A variable, and where it stands. Two uses that are equal have one verdict.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct VariableUse {
    variable_address: usize,
    entity_address: usize,
    /// How many of the entity's lists are around it.
    level: usize,
    is_secret: bool,
}

/// A variable's value, as it came with the request. It is of the variable's type.
pub struct Sent<'a> {
    source: Box<dyn AnySource + 'a>,
    copy: OnceCell<Option<Value>>,
}

/// A [`Source`] without its type, which would otherwise be a parameter of every check of an operation.
trait AnySource {
    fn walk<'s>(&self, walk: &mut Walk<'_, '_, 's, '_>, slot: Slot<'s>, report: &mut Report) -> Flow;
    fn copy(&self, context: &Context<'_, '_, '_>, ty: TypeRef) -> Option<Value>;
}

struct Erased<'a, S>(S, std::marker::PhantomData<&'a ()>);

impl<'a, S: Source<'a>> AnySource for Erased<'a, S> {
    fn walk<'s>(&self, walk: &mut Walk<'_, '_, 's, '_>, slot: Slot<'s>, report: &mut Report) -> Flow {
        walk.value(slot, self.0, report)
    }

    fn copy(&self, context: &Context<'_, '_, '_>, ty: TypeRef) -> Option<Value> {
        context.copy(self.0, ty)
    }
}

impl<'a> Sent<'a> {
    pub(crate) fn new(source: impl Source<'a> + 'a) -> Self {
        Self { source: Box::new(Erased(source, std::marker::PhantomData)), copy: OnceCell::new() }
    }
}

impl fmt::Debug for Sent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sent").finish_non_exhaustive()
    }
}

impl Context<'_, '_, '_> {
    /// The coerced value of a variable, if it has one. This copies what was sent, once.
    pub(crate) fn value_of(&self, name: &str) -> Option<&Value> {
        let variable = self.variables.named(name)?;
        match &variable.binding {
            Binding::Unknown | Binding::Absent => None,
            Binding::Value(value) => Some(value),
            Binding::Sent(sent) => {
                sent.copy.get_or_init(|| sent.source.copy(self, variable.entity.ty)).as_ref()
            }
        }
    }

    /// The value that `given` has for `field`, unless that is a variable that was not sent.
    pub(crate) fn given_value<'v, E: Entries<'v>>(&self, field: &Entity, given: E) -> Option<E::Value> {
        given.values_of(&field.name).next().filter(|&value| !self.is_absent(value))
    }

    /// Whether `source` is a variable that was not sent, and so leaves its field absent.
    pub(crate) fn is_absent<'v>(&self, source: impl Source<'v>) -> bool {
        let variable = source.variable().and_then(|name| self.variables.named(name));
        variable.is_some_and(|variable| matches!(variable.binding, Binding::Absent))
    }
}

impl<'c, 's, 'a> Walk<'_, 'c, 's, 'a> {
    /// `None` in a fragment that is checked by itself.
    fn defined(&self, name: &str) -> Result<Option<&'c Variable<'s, 'a>>, Fault> {
        let variables = self.context.variables;
        if matches!(variables, Variables::Any) {
            return Ok(None);
        }
        variables.named(name).map(Some).ok_or_else(|| {
            Fault::mistyped(format!("uses `${}`, which the operation does not define", of_key(name)))
                .with_hint(did_you_mean(name, candidates(variables.all())))
        })
    }

    /// Inside a scalar, a variable of any type may stand.
    pub(super) fn variable_in_json(&mut self, name: &str, report: &Report) -> Flow {
        match self.defined(name) {
            Ok(Some(variable)) if report.is_in_secret() => variable.in_secret.set(true),
            Ok(_) => {}
            Err(fault) => return self.refuse(fault).and(Err(Stop)),
        }
        Ok(())
    }

    pub(super) fn variable(&mut self, slot: Slot<'s>, name: &str, report: &mut Report) -> Flow {
        match self.defined(name) {
            Ok(Some(variable)) => match self.type_of_variable(slot, variable) {
                Err(fault) => self.refuse(fault),
                Ok(()) if self.extent == Extent::Types => Ok(()),
                Ok(()) => self.rules_of_variable(slot, variable, report),
            },
            Ok(None) => Ok(()),
            Err(fault) => self.refuse(fault),
        }
    }

    fn type_of_variable(
        &self,
        Slot { entity, wrapping, has_default, .. }: Slot<'s>,
        variable: &Variable<'s, 'a>,
    ) -> Result<(), Fault> {
        let (wanted, Entity { name, ty: own, default, .. }) =
            (TypeRef { wrapping, ..entity.ty }, &variable.entity);
        let is_filled = has_default || !matches!(default, None | Some(Value::Null));
        let held = if is_filled { own.wrapping.non_null() } else { own.wrapping };
        if own.named != wanted.named || !held.is_within(wrapping) {
            let [wanted, own] = [wanted, *own].map(|ty| self.context.schema.spell(ty));
            let message = format!("must be of type `{wanted}`, and `${}` is of type `{own}`", of_key(name));
            return Err(Fault::mistyped(message));
        }
        if wrapping.is_non_null() {
            variable.refuses_null.set(true);
            if matches!(variable.binding, Binding::Value(Value::Null)) {
                return Err(Fault::null());
            }
        }
        Ok(())
    }

    fn rules_of_variable(
        &mut self,
        slot: Slot<'s>,
        variable: &Variable<'s, 'a>,
        report: &mut Report,
    ) -> Flow {
        let (context, Slot { entity, level, .. }, secret) = (self.context, slot, report.is_in_secret());
        let used = VariableUse {
            variable_address: address(variable),
            entity_address: address(entity),
            level,
            is_secret: secret,
        };
        if let Some(Found { faults, broken, .. }) = context.checked.borrow().get(&used) {
            faults.iter().try_for_each(|fault| self.refuse(fault.clone()))?;
            return self
                .after_rules(&broken.iter().try_for_each(|violation| report.add(|| violation.clone())));
        }
        let (faults, broken) = (self.found.faults.len(), report.found().len());
        match &variable.binding {
            Binding::Unknown => variable.usages.borrow_mut().push(Usage { entity, level, secret }),
            Binding::Absent => return Ok(()),
            Binding::Value(value) => self.value(slot, Copied(value, context.schema), report)?,
            Binding::Sent(sent) => sent.source.walk(self, slot, report)?,
        }
        let (faults, broken) = (self.found.faults[faults..].to_vec(), report.found()[broken..].to_vec());
        context.checked.borrow_mut().insert(used, Found { faults, broken, ..Found::default() });
        Ok(())
    }
}
