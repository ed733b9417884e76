//! How `ascending` orders the values of its fields.

use constraints_runtime::__private::v2::{Format, Test};
use constraints_schema::{Entity, InstanceKind, Kind, ScalarKind, View};
use constraints_syntax::ast::Argument;
use constraints_syntax::{Diagnostic, Span};

use super::{Checker, Owner};
use crate::Mapping;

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

const DATE_TIME: &str = "`@constraint(format: \"date-time\")`";

impl Checker<'_> {
    pub(super) fn view_for_order(
        &mut self,
        owner: &Owner,
        argument: &Argument<'_>,
        named: &[(usize, Span)],
    ) -> View {
        let (what, mut first) = (argument.name.text, None);
        for &(position, span) in named {
            let field = &owner.fields[position];
            let (name, ty) = (&field.name, &self.schema[field.ty.named].name);
            let Some(order) = self.order_of(field) else {
                let hint = format!(
                    "only numbers and text have an order; give a custom scalar `@numberValue` or {DATE_TIME}, or \
                     `@stringValue` to order it as text, where \"100\" is before \"20\""
                );
                self.error(span, format!("`{what}` cannot order `{name}`, which is of type `{ty}`"), hint);
                break;
            };
            match first {
                None => {
                    first = Some((name, order));
                    self.diagnostics.extend(self.wrong_order(what, field, order, span));
                }
                Some((other, usual)) if usual != order => {
                    let message = format!(
                        "`{what}` cannot order `{name}`, {}, beside `{other}`, {}",
                        order.noun(),
                        usual.noun()
                    );
                    self.error(
                        span,
                        message,
                        format!("give both the same kind of rule, such as {DATE_TIME}"),
                    );
                }
                Some(_) => {}
            }
        }
        if matches!(first, Some((_, Order::Instants))) { View::Instant } else { View::Value }
    }

    fn order_of(&self, field: &Entity) -> Option<Order> {
        let Kind::Scalar(kind, _) = &self.schema[field.ty.named].kind else { return None };
        let is_date_time =
            self.has_test(field, &Test::Format(Format::DateTime)) || self.has_own_date_time(field);
        match kind.instance().or(field.rules.instance).filter(|_| *kind != ScalarKind::Id)? {
            InstanceKind::Number => Some(Order::Numbers),
            InstanceKind::String if is_date_time => Some(Order::Instants),
            InstanceKind::String => Some(Order::Text),
        }
    }

    fn has_test(&self, field: &Entity, test: &Test) -> bool {
        field.rules.values.iter().any(|&id| self.rules[id].test == *test)
    }

    fn has_own_date_time(&self, field: &Entity) -> bool {
        self.has_test(field, &Test::CustomFormat(Format::DateTime.name().into()))
    }

    /// The warning for an order that is not that of the field's values.
    fn wrong_order(&self, what: &str, field: &Entity, order: Order, span: Span) -> Option<Diagnostic> {
        let (name, ty) = (&field.name, &self.schema[field.ty.named].name);
        let as_text =
            |held: &str| format!("`{what}` orders `{name}` as text, though its Rust type is {held}");
        let (message, hint) = match (order, self.settings.types.get(ty)) {
            (Order::Text, Some(Mapping::Number)) => (
                as_text("a number"),
                format!(
                    "as text, \"100\" is before \"20\"; give `{ty}` `@numberValue` in place of its string rules"
                ),
            ),
            (Order::Text, Some(Mapping::Instant)) => {
                (as_text("a date-time"), format!("give `{ty}` {DATE_TIME}"))
            }
            (Order::Instants, _) if self.has_own_date_time(field) => (
                format!(
                    "`{what}` passes over any `{name}` that your own format `date-time` takes and RFC 3339 does not"
                ),
                format!(
                    "give your format another name, and keep {DATE_TIME} beside it; or check the order with `custom`"
                ),
            ),
            _ => return None,
        };
        Some(Diagnostic::lost_rule(span, message).hint(hint))
    }
}
