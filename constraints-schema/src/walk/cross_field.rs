//! The rules across the fields of an object, which run after those of its fields.

use std::cmp::Ordering;

use constraints_runtime::__private::sibling::cross_field;
use constraints_runtime::__private::sibling::rule::{Compared, Identity};
use constraints_runtime::__private::v2::{Flow, Reading, Relation, Report, compared, instant};
use constraints_runtime::{Instance, MAX_DEPTH, Scalar};

use super::object::cost_of_lookups;
use super::{Record, Walk};
use crate::value::Copied;
use crate::{
    Binding, Context, CrossFieldRule, Entity, Entries, Raw, Reader, Source, Value, Variable, View, leaf,
};

/// The coerced value of a field, as far as a rule looks at it.
enum Seen<'v> {
    Present,
    Scalar(Reading<'v>, View),
    /// The [`Identity`] of a list or an object in a scalar.
    Json(Vec<u64>),
    /// A variable, at compile time.
    Unknown,
}

impl Seen<'_> {
    fn compared(&self) -> Option<Compared<'_>> {
        match self {
            Self::Scalar(reading, _) => compared(reading.instance()),
            Self::Json(_) | Self::Present | Self::Unknown => None,
        }
    }
}

impl PartialEq for Seen<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Json(own), Self::Json(other)) => own == other,
            _ => self.compared() == other.compared(),
        }
    }
}

impl PartialOrd for Seen<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Scalar(a, View::Instant), Self::Scalar(b, _)) => {
                instant(a.instance()).partial_cmp(&instant(b.instance()))
            }
            _ => self.compared().partial_cmp(&other.compared()),
        }
    }
}

impl Context<'_, '_, '_> {
    /// `None` if the field is not given. An absent one has its default.
    fn seen<'v: 'r, 'r>(
        &'r self,
        record: Record<'r>,
        position: usize,
        given: impl Entries<'v>,
        view: View,
    ) -> Option<Seen<'r>> {
        let entity = &record.fields[position];
        match view {
            View::Sent => return self.given_value(entity, given).map(|source| self.seen_as_sent(source)),
            View::Null => {
                let has_value =
                    self.given_value(entity, given).is_some() || record.default_at(position).is_some();
                let is_null = has_value && self.seen(record, position, given, View::Presence).is_none();
                return is_null.then_some(Seen::Present);
            }
            View::Presence | View::Value | View::Instant => {}
        }
        let copied = |value: &'r Value| self.seen_in(entity, Copied(value, self.schema), view);
        let Some(source) = self.given_value(entity, given) else {
            return copied(record.default_at(position)?);
        };
        let Some(name) = source.variable() else { return self.seen_in(entity, source, view) };
        match self.variables.named(name).map(|variable| (&variable.binding, variable.entity.ty.wrapping)) {
            // It is not copied only to see that it is there.
            Some((Binding::Sent(_), _)) if view == View::Presence && !self.may_read_as_null(entity) => {
                Some(Seen::Present)
            }
            Some((Binding::Unknown, wrapping)) if view == View::Presence && wrapping.is_non_null() => {
                Some(Seen::Present)
            }
            None | Some((Binding::Unknown, _)) => Some(Seen::Unknown),
            Some(_) => copied(self.value_of(name)?),
        }
    }

    fn seen_as_sent<'v>(&self, source: impl Source<'v>) -> Seen<'static> {
        let may_be_left_out = |name| {
            self.variables.named(name).is_none_or(|Variable { binding, entity, .. }| {
                matches!(binding, Binding::Unknown)
                    && entity.default.is_none()
                    && !entity.ty.wrapping.is_non_null()
            })
        };
        if source.variable().is_some_and(may_be_left_out) { Seen::Unknown } else { Seen::Present }
    }

    /// Passes `notNull` on to a client's variables, so that their own type refuses a null.
    fn refuse_null_variables<'v>(&self, rule: &CrossFieldRule, fields: &[Entity], given: impl Entries<'v>) {
        let names =
            rule.fields.iter().filter_map(|&field| self.given_value(&fields[field], given)?.variable());
        for variable in names.filter_map(|name| self.variables.named(name)) {
            variable.refuses_null.set(true);
        }
    }

    fn seen_in<'v, S: Source<'v>>(&self, entity: &Entity, source: S, view: View) -> Option<Seen<'v>> {
        let raw = self.read(source).filter(|raw| !matches!(raw, Raw::Null))?;
        if view == View::Presence && !self.may_read_as_null(entity) {
            return Some(Seen::Present);
        }
        let coerced = leaf::coerce::<S>(&self.schema[entity.ty.named], raw).ok()?;
        match self.reading(entity, source, coerced)? {
            Reading::Present if view == View::Presence => Some(Seen::Present),
            Reading::Present if view == View::Value => {
                Some(Seen::Json(Identity::words_of(|key| self.identify(key, None, source, MAX_DEPTH))))
            }
            reading if view == View::Instant && instant(reading.instance()).is_none() => None,
            reading => (!matches!(reading.instance(), Instance::Null)).then_some(Seen::Scalar(reading, view)),
        }
    }

    /// Whether a type of `types(…)` decides if a value of `entity` is null.
    fn may_read_as_null(&self, entity: &Entity) -> bool {
        entity.ty.wrapping.lists() == 0 && matches!(self.schema[entity.ty.named].reader, Reader::Mapped(_))
    }

    /// A condition on a variable that is not known does not hold.
    fn applies<'v>(&self, rule: &CrossFieldRule, record: Record<'_>, given: impl Entries<'v>) -> bool {
        let is_given = |&field: &usize| {
            self.seen(record, field, given, rule.given_view)
                .is_some_and(|seen| !matches!(seen, Seen::Unknown))
        };
        rule.when_given.iter().all(is_given)
            && rule.when.iter().all(|(field, values)| {
                let seen = self.seen(record, *field, given, View::Value);
                seen.is_some_and(|seen| {
                    values.iter().any(|value| compared(value.instance()) == seen.compared())
                })
            })
    }
}

impl Walk<'_, '_, '_, '_> {
    #[inline(never)]
    pub(super) fn cross_field_rule<'v, E: Entries<'v>>(
        &mut self,
        rule: &CrossFieldRule,
        record: Record<'_>,
        (given, count): (E, usize),
        report: &mut Report,
    ) -> Flow {
        let (context, fields) = (self.context, record.fields);
        if !self.checks_rules() {
            return Ok(());
        }
        let names = rule.fields.len() + rule.when_given.len() + rule.when.len();
        let choices: usize = rule.when.iter().map(|(_, values)| values.len()).sum();
        if !context.budget.spend(1 + cost_of_lookups::<E>(names + choices, count)) {
            return self.give_up();
        }
        if !context.applies(rule, record, given) {
            return Ok(());
        }
        if rule.view == View::Null && rule.is_unconditional() {
            context.refuse_null_variables(rule, fields, given);
        }
        let is_decimal = |field: usize| {
            context.schema[fields[field].ty.named].reader != Reader::Coercion
                && fields[field].is_decimal(context.schema)
        };
        let as_decimals = rule.compares_decimals(is_decimal);
        let seen = |at: usize| match context.seen(record, *rule.fields.get(at)?, given, rule.view)? {
            Seen::Scalar(reading, view) if as_decimals => Some(Seen::Scalar(reading.decimal(), view)),
            seen => Some(seen),
        };
        // At compile time, only what is wrong whatever a variable holds is reported.
        let is_unknown = |seen: &Seen<'_>| matches!(seen, Seen::Unknown);
        let is_any_known_to_be_given = rule.relation == Relation::AllOrNone
            && (0..rule.fields.len()).filter_map(seen).any(|seen| !is_unknown(&seen));
        let value = |at| match rule.relation {
            Relation::Required | Relation::AtLeastOne => seen(at),
            Relation::AllOrNone => seen(at).filter(|_| is_any_known_to_be_given),
            Relation::Forbidden
            | Relation::AtMostOne
            | Relation::Same
            | Relation::Different
            | Relation::Ascending
            | Relation::StrictlyAscending => seen(at).filter(|seen| !is_unknown(seen)),
        };
        let check = |walk: &mut Self, report: &mut Report| {
            let id = rule.rule_in_secret.filter(|_| report.is_in_secret()).unwrap_or(rule.rule);
            let refuse = |at, other| report.add(|| cross_field(&context.rulebook.rules()[id.0], at, other));
            walk.after_rules(&rule.relation.check(rule.fields.len() + rule.gone.len(), value, refuse))
        };
        let may_change = |field: usize| context.schema[fields[field].ty.named].reader == Reader::Unknown;
        if rule.read_fields().any(may_change) { self.as_written(check) } else { check(self, report) }
    }
}
