//! The fields that an argument of `@crossField` names, and whether it can apply to them.

use constraints_runtime::__private::v2::Relation;
use constraints_runtime::Constraint;
use constraints_schema::{Entity, Kind, View, did_you_mean};
use constraints_syntax::ast::{Argument, ValueKind};
use constraints_syntax::{Diagnostic, Span};

use super::{Checker, CrossFieldConstraint, Owner};

/// What an argument's list of names stands for.
#[derive(Default)]
pub(super) struct Named {
    /// Each position, with where it is named.
    fields: Vec<(usize, Span)>,
    /// The names that a supergraph lacks.
    pub gone: Vec<String>,
}

impl Named {
    pub fn positions(&self) -> Vec<usize> {
        self.fields.iter().map(|&(position, _)| position).collect()
    }
}

impl Checker<'_> {
    pub(super) fn cross_field_constraint(
        &mut self,
        owner: &Owner,
        argument: &Argument<'_>,
        constraint: Constraint,
        relations: &'static [Relation],
    ) -> CrossFieldConstraint {
        let (view, named) = match relations[0] {
            Relation::Required | Relation::Forbidden => {
                (View::Presence, self.optional_fields(owner, argument, 1))
            }
            Relation::AtLeastOne | Relation::AtMostOne | Relation::AllOrNone => {
                (View::Presence, self.optional_fields(owner, argument, 2))
            }
            Relation::Same | Relation::Different => (View::Value, self.alike_fields(owner, argument)),
            Relation::Ascending | Relation::StrictlyAscending => {
                let named = self.alike_fields(owner, argument);
                (self.view_for_order(owner, argument, &named.fields), named)
            }
        };
        // A field that is gone matters only where a violation can be about it.
        let can_be_missed =
            matches!(relations[0], Relation::Required | Relation::AllOrNone) || named.fields.is_empty();
        CrossFieldConstraint {
            constraint,
            relations,
            view,
            fields: named.positions(),
            gone: if can_be_missed { named.gone } else { Vec::new() },
        }
    }

    /// `notNull`. A field with a default may still be given a null.
    pub(super) fn not_null(&mut self, owner: &Owner, argument: &Argument<'_>) -> CrossFieldConstraint {
        let mut named = self.named_fields(owner, argument, 1);
        named.fields.retain(|&(position, span)| {
            let field = &owner.fields[position];
            let is_non_null = field.ty.wrapping.is_non_null();
            // A composer makes a field non-null if any subgraph has it so.
            if is_non_null && !self.schema.is_supergraph {
                let message =
                    format!("`notNull` cannot apply to `{}`, which is non-null already", field.name);
                let error = Diagnostic::error(span, message).related(field.span, "defined here");
                self.report(
                    error.hint("take it out of `notNull`, or remove its last `!` to let it be left out"),
                );
            }
            !is_non_null
        });
        CrossFieldConstraint {
            constraint: Constraint::NotNull,
            relations: &[Relation::Forbidden],
            view: View::Null,
            fields: named.positions(),
            gone: Vec::new(),
        }
    }

    /// A field whose default is null could never be left out, which is not what `notNull` says.
    pub(super) fn refuse_null_defaults(&mut self, owner: &Owner, fields: &[usize], span: Span) {
        for &position in fields {
            let (field, default) = (&owner.fields[position], self.defaults.get(&(owner.place)(position)));
            if default.is_some_and(|default| matches!(default.kind, ValueKind::Null)) {
                let message = format!("`notNull` cannot apply to `{}`, whose default is null", field.name);
                let error = Diagnostic::error(span, message).related(field.span, "defined here");
                self.report(error.hint("remove its default, or take it out of `notNull`"));
            }
        }
    }

    pub(super) fn position(&mut self, owner: &Owner, name: &str, span: Span) -> Option<usize> {
        let position = owner.fields.position(name);
        let message = || format!("`{}` has no {} `{name}`", owner.label, owner.noun);
        if position.is_none() && self.schema.is_supergraph {
            let hint = "composition drops what a subgraph lacks, so it counts as never given";
            self.report(Diagnostic::warning(span, message()).hint(hint));
        } else if position.is_none() {
            let hint = did_you_mean(name, owner.fields.names())
                .unwrap_or_else(|| format!("name one of its own {}s", owner.noun));
            self.error(span, message(), hint);
        }
        position
    }

    /// Each field that `argument` names, with where it does. There must be `least` or more.
    fn named_fields(
        &mut self,
        owner: &Owner,
        Argument { name, value }: &Argument<'_>,
        least: usize,
    ) -> Named {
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
        let mut named = Named::default();
        for item in value.items() {
            let text = match item.kind {
                ValueKind::String(text) => text.value(),
                ValueKind::Enum(text) => text.into(),
                _ => {
                    self.mistyped(name.text, item, "a list of names, such as `[\"from\", \"to\"]`");
                    continue;
                }
            };
            let Some(position) = self.position(owner, &text, item.span) else {
                named.gone.push(text.into());
                continue;
            };
            if let Some(&(_, first)) = named.fields.iter().find(|(known, _)| *known == position) {
                let error = Diagnostic::error(item.span, format!("`{}` names `{text}` twice", name.text));
                self.report(error.related(first, "first named here").hint("remove one of them"));
            } else {
                named.fields.push((position, item.span));
            }
        }
        named
    }

    /// The fields of a rule of presence, which a value must be free to leave out.
    pub(super) fn optional_fields(&mut self, owner: &Owner, argument: &Argument<'_>, least: usize) -> Named {
        let named = self.named_fields(owner, argument, least);
        for &(position, span) in &named.fields {
            let (field, what) = (&owner.fields[position], argument.name.text);
            let (problem, remedy) = match (&field.default, field.ty.wrapping.is_non_null()) {
                (Some(_), _) => {
                    ("has a default, and so is given even where it is left out", "remove its default")
                }
                // A composer makes a field non-null if any subgraph has it so.
                (None, true) if !self.schema.is_supergraph => {
                    ("is non-null, and so is always given", "remove its last `!`")
                }
                (None, _) => continue,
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
        named
    }

    /// The fields of a comparison: scalars or enums of one type.
    fn alike_fields(&mut self, owner: &Owner, argument: &Argument<'_>) -> Named {
        let (mut named, what) = (self.named_fields(owner, argument, 2), argument.name.text);
        let mut first: Option<&Entity> = None;
        named.fields.retain(|&(position, span)| {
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
}
