//! The fields that an argument of `@crossField` names, and whether it can apply to them.

use constraints_runtime::__private::v2::{Relation, Test};
use constraints_runtime::{Constraint, Json, Limit};
use constraints_schema::{Entity, InstanceKind, Kind, ScalarKind, TypeRef, Value, View, did_you_mean};
use constraints_syntax::ast::{Argument, ValueKind};
use constraints_syntax::{Diagnostic, Span};

use super::{Checker, Demand, Owner};
use crate::check::defaults::refusal;

/// How the values of a field are ordered.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Numbers,
    Text,
    Instants,
}

impl Order {
    fn noun(self) -> &'static str {
        match self {
            Self::Numbers => "a number",
            Self::Text => "plain text",
            Self::Instants => "a date-time",
        }
    }
}

impl Checker<'_> {
    pub(super) fn demand(
        &mut self,
        owner: &Owner,
        argument: &Argument<'_>,
        relations: &'static [Relation],
    ) -> Demand {
        let (view, fields) = match relations[0] {
            Relation::Required | Relation::Forbidden => {
                (View::Presence, self.optional_fields(owner, argument, 1))
            }
            Relation::AtLeastOne | Relation::AtMostOne | Relation::AllOrNone => {
                (View::Presence, self.optional_fields(owner, argument, 2))
            }
            Relation::Same | Relation::Different => {
                (View::Value, positions(&self.alike_fields(owner, argument)))
            }
            Relation::Ascending | Relation::StrictlyAscending => {
                let fields = self.alike_fields(owner, argument);
                (self.view_for_order(owner, argument, &fields), positions(&fields))
            }
        };
        Demand { relations, view, fields }
    }

    fn position(&mut self, owner: &Owner, name: &str, span: Span) -> Option<usize> {
        let position = owner.fields.position(name);
        if position.is_none() {
            let error = Diagnostic::error(span, format!("`{}` has no {} `{name}`", owner.label, owner.noun));
            let hint = did_you_mean(name, owner.fields.names())
                .unwrap_or_else(|| format!("name one of its own {}s", owner.noun));
            self.report(error.hint(hint));
        }
        position
    }

    /// Each field that `argument` names, with where it does. There must be `least` or more.
    fn named_fields(
        &mut self,
        owner: &Owner,
        Argument { name, value }: &Argument<'_>,
        least: usize,
    ) -> Vec<(usize, Span)> {
        if value.items().len() < least {
            let (count, hint) = match least {
                1 => ("a name", "name a field, or remove the argument"),
                _ => (
                    "two names or more",
                    "for one field, use `required` or `forbidden`, or a rule on the field itself",
                ),
            };
            self.error(value.span, format!("`{}` needs {count}", name.text), hint);
        }
        let mut named: Vec<(usize, Span)> = Vec::new();
        for item in value.items() {
            let text = match item.kind {
                ValueKind::String(text) => text.value(),
                ValueKind::Enum(text) => text.into(),
                _ => {
                    self.mistyped(name.text, item, "a list of names, such as `[\"from\", \"to\"]`");
                    continue;
                }
            };
            let Some(position) = self.position(owner, &text, item.span) else { continue };
            if let Some(&(_, first)) = named.iter().find(|(known, _)| *known == position) {
                let error = Diagnostic::error(item.span, format!("`{}` names `{text}` twice", name.text));
                self.report(error.related(first, "first named here").hint("remove one of them"));
            } else {
                named.push((position, item.span));
            }
        }
        named
    }

    /// The fields of a rule of presence, which a value must be free to leave out.
    pub(super) fn optional_fields(
        &mut self,
        owner: &Owner,
        argument: &Argument<'_>,
        least: usize,
    ) -> Vec<usize> {
        let named = self.named_fields(owner, argument, least);
        for &(position, span) in &named {
            let (field, what) = (&owner.fields[position], argument.name.text);
            let (problem, remedy) = match (&field.default, field.ty.wrapping.is_non_null()) {
                (Some(_), _) => {
                    ("has a default, and so is given even where it is left out", "remove its default")
                }
                (None, true) => ("is non-null, and so is always given", "remove its last `!`"),
                (None, false) => continue,
            };
            let error = Diagnostic::error(
                span,
                format!("`{what}` cannot apply to `{}`, which {problem}", field.name),
            );
            self.report(
                error
                    .related(field.span, "defined here")
                    .hint(format!("{remedy}, or take it out of `{what}`")),
            );
        }
        positions(&named)
    }

    /// The fields of a comparison: scalars or enums of one type.
    fn alike_fields(&mut self, owner: &Owner, argument: &Argument<'_>) -> Vec<(usize, Span)> {
        let (mut named, what) = (self.named_fields(owner, argument, 2), argument.name.text);
        let mut first: Option<&Entity> = None;
        named.retain(|&(position, span)| {
            let field = &owner.fields[position];
            let (name, ty) = (&field.name, self.schema.spell(field.ty));
            let (message, hint) = match &self.schema[field.ty.named].kind {
                Kind::Unknown => return false,
                kind if field.ty.wrapping.lists() > 0 || matches!(kind, Kind::Input(_)) => (
                    format!("`{what}` cannot compare `{name}`, which is of type `{ty}`"),
                    "it compares scalars and enums; check a list or an input with `custom`",
                ),
                _ if first.get_or_insert(field).ty.named == field.ty.named => return true,
                _ => {
                    let first = first.unwrap_or(field);
                    let other = self.schema.spell(first.ty);
                    (
                        format!("`{what}` cannot compare `{name}: {ty}` with `{}: {other}`", first.name),
                        "give them one type",
                    )
                }
            };
            self.report(Diagnostic::error(span, message).related(field.span, "defined here").hint(hint));
            false
        });
        named
    }

    fn order_of(&self, field: &Entity) -> Option<Order> {
        let Kind::Scalar(kind, _) = &self.schema[field.ty.named].kind else { return None };
        let is_date_time = |test: &Test| {
            test.constraint() == Constraint::Format && test.limit() == Some(Limit::String("date-time".into()))
        };
        match kind.instance().or(field.rules.instance).filter(|_| *kind != ScalarKind::Id)? {
            InstanceKind::Number => Some(Order::Numbers),
            InstanceKind::String
                if field.rules.values.iter().any(|&id| is_date_time(&self.rules[id].test)) =>
            {
                Some(Order::Instants)
            }
            InstanceKind::String => Some(Order::Text),
        }
    }

    fn view_for_order(&mut self, owner: &Owner, argument: &Argument<'_>, named: &[(usize, Span)]) -> View {
        let (what, mut first) = (argument.name.text, None);
        for &(position, span) in named {
            let field = &owner.fields[position];
            let Some(order) = self.order_of(field) else {
                let ty = &self.schema[field.ty.named].name;
                let hint = "only numbers and text have an order; say which a custom scalar is with `@numberValue`, \
                    `@stringValue` or `@constraint(format: \"date-time\")`";
                self.error(
                    span,
                    format!("`{what}` cannot order `{}`, which is of type `{ty}`", field.name),
                    hint,
                );
                break;
            };
            let (other, usual) = *first.get_or_insert((&field.name, order));
            if usual != order {
                let message = format!(
                    "`{what}` cannot order `{}`, {}, beside `{other}`, {}",
                    field.name,
                    order.noun(),
                    usual.noun()
                );
                self.error(
                    span,
                    message,
                    "give both the same kind of rule, such as `@constraint(format: \"date-time\")`",
                );
            }
        }
        if matches!(first, Some((_, Order::Instants))) { View::Instant } else { View::Value }
    }

    /// The fields of `when`, each with its values.
    pub(super) fn conditions(
        &mut self,
        owner: &Owner,
        Argument { name, value }: &Argument<'_>,
    ) -> Vec<(usize, Vec<Json>)> {
        let entries = if let ValueKind::Object(entries) = &value.kind { &entries[..] } else { &[] };
        if entries.is_empty() {
            let hint = "write the fields with their values, as in `{delivery: [POST, COURIER]}`";
            self.error(value.span, format!("`{}` takes an object with a field or more", name.text), hint);
        }
        let mut conditions: Vec<(usize, Vec<Json>)> = Vec::new();
        for entry @ Argument { name, .. } in entries {
            let Some(position) = self.position(owner, name.text, name.span) else { continue };
            if conditions.iter().any(|(known, _)| *known == position) {
                self.error(
                    name.span,
                    format!("`when` names `{}` twice", name.text),
                    "put its values in one list",
                );
            }
            conditions.push((position, self.condition(&owner.fields[position], entry)));
        }
        conditions
    }

    fn condition(&mut self, field: &Entity, Argument { name, value }: &Argument<'_>) -> Vec<Json> {
        let is_exact = match &self.schema[field.ty.named].kind {
            Kind::Scalar(kind, _) => {
                !matches!(kind, ScalarKind::Float | ScalarKind::Number | ScalarKind::Any)
            }
            Kind::Enum(_) => true,
            Kind::Input(_) | Kind::Composite(_) => false,
            Kind::Unknown => return Vec::new(),
        };
        if !is_exact || field.ty.wrapping.lists() > 0 {
            let message = format!(
                "`when` cannot test `{}`, which is of type `{}`",
                name.text,
                self.schema.spell(field.ty)
            );
            self.error(
                name.span,
                message,
                "it takes an enum, a `Boolean`, an `Int`, a `String` or an `ID`; `whenGiven` takes any type",
            );
            return Vec::new();
        }
        if value.items().is_empty() {
            self.error(
                value.span,
                format!("`when` has no value for `{}`", name.text),
                "give it one, or the rule never applies",
            );
        }
        let (ty, mut values) = (TypeRef { wrapping: field.ty.wrapping.non_null(), ..field.ty }, Vec::new());
        for item in value.items() {
            match self.with_constants(|context| context.coerce(item, ty)) {
                Ok(coerced) => values.push(self.as_json(coerced)),
                Err(faults) => {
                    for fault in faults {
                        let hint = fault
                            .hint
                            .unwrap_or_else(|| format!("write a value of `{}`", self.schema[ty.named].name));
                        self.report(refusal(
                            item.span,
                            &format!("the value of `{}` in `when`", name.text),
                            &fault.violation,
                            Some(hint),
                        ));
                    }
                }
            }
        }
        values
    }

    fn as_json(&self, value: Value) -> Json {
        match value {
            Value::Boolean(boolean) => boolean.into(),
            Value::Number(number) => number.into(),
            Value::Numeral(digits) => {
                digits.parse::<i128>().map_or_else(|_| digits.into(), |integer| Json::Number(integer.into()))
            }
            Value::String(text) => text.into(),
            other => other.to_literal(&self.schema).into(),
        }
    }
}

fn positions(named: &[(usize, Span)]) -> Vec<usize> {
    named.iter().map(|&(position, _)| position).collect()
}
