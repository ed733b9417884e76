//! Overlays: an `extend` restates a field in order to give it rules.

use std::cmp::Reverse;
use std::collections::HashMap;

use constraints_runtime::{Segment, Violation};
use constraints_schema::{Entity, Field, Kind, Members, TypeId, Value, closest, did_you_mean};
use constraints_syntax::ast::{self, FieldDefinition, Form, Location};
use constraints_syntax::{Diagnostic, Span, Topic};

use super::declare::Parts;
use super::{Checker, EntityId};

const ORIGINAL: &str = "the original is here";

/// The fields of a type's definition and of its extensions.
pub(super) struct Fields<'a> {
    /// Those that define a field, or repeat one.
    pub defining: Vec<&'a FieldDefinition<'a>>,
    pub overlays: Vec<&'a FieldDefinition<'a>>,
}

/// An input field or an argument, as an overlay restates it.
pub(super) struct Overlay<'a> {
    place: EntityId,
    entity: Entity,
    default: Option<&'a ast::Value<'a>>,
}

/// A field, and the part of its type that it is written in.
#[derive(Clone, Copy)]
struct Written<'a> {
    part: usize,
    field: &'a FieldDefinition<'a>,
    may_be_overlay: bool,
}

/// Which of the fields of one name is the original does not depend on the order of the files. If each has rules and
/// is in an extension, it is the one that says most.
fn rank(written: &Written<'_>) -> impl Ord + use<> {
    let entities = written.field.arguments.iter().chain([written.field]);
    let said: usize = entities.map(|entity| 1 + usize::from(entity.default.is_some())).sum();
    written.may_be_overlay.then_some(Reverse(said))
}

/// Whether two near names look like a pair, as `line1` and `line2` or `minAge` and `maxAge` do, and not like a slip.
fn are_a_pair(one: &str, other: &str) -> bool {
    let stem = |name: &str| {
        let letters: String = name.chars().filter(|c| !c.is_ascii_digit()).collect();
        letters.replace("max", "min").replace("Max", "Min")
    };
    stem(one) == stem(other)
}

impl<'a> Checker<'a> {
    pub(super) fn fields_of(&mut self, parts: &Parts<'a>) -> Fields<'a> {
        if let [only] = parts {
            return Fields { defining: only.fields.iter().collect(), overlays: Vec::new() };
        }
        let mut all = Vec::new();
        for (part, definition) in parts.iter().enumerate() {
            all.extend(definition.fields.iter().map(|field| {
                let may_be_overlay = definition.form == Form::Extension && self.states_rule(field);
                Written { part, field, may_be_overlay }
            }));
        }
        let mut originals = HashMap::<&str, Written<'a>>::new();
        for written in &all {
            let original = originals.entry(written.field.name.text).or_insert(*written);
            if rank(written) < rank(original) {
                *original = *written;
            }
        }
        let (overlays, defining): (Vec<_>, Vec<_>) = all.into_iter().partition(|written| {
            written.may_be_overlay && originals[written.field.name.text].part != written.part
        });
        for added in defining.iter().filter(|written| written.may_be_overlay) {
            self.warn_if_misspelt(added, &defining);
        }
        let fields = |all: Vec<Written<'a>>| all.into_iter().map(|written| written.field).collect();
        Fields { defining: fields(defining), overlays: fields(overlays) }
    }

    fn states_rule(&self, field: &FieldDefinition<'_>) -> bool {
        let mut directives = field.arguments.iter().chain([field]).flat_map(|entity| &entity.directives);
        directives.any(|directive| self.dialect.has_rules(directive.name.text))
    }

    /// A slip in an overlay adds a field, and leaves the original without the rule.
    fn warn_if_misspelt(&mut self, added: &Written<'a>, defining: &[Written<'a>]) {
        let Some(left) = self.slip_searches_left.checked_sub(defining.len()) else { return };
        self.slip_searches_left = left;
        let FieldDefinition { name, ty, arguments, .. } = added.field;
        let could_be_meant = |other: &&Written<'a>| {
            let has = |wanted: &str| other.field.arguments.iter().any(|own| own.name.text == wanted);
            other.part != added.part
                && other.field.ty.name.text == ty.name.text
                && arguments.iter().all(|argument| has(argument.name.text))
        };
        let others = defining.iter().filter(could_be_meant).map(|other| other.field.name);
        let meant = closest(name.text, others.clone().map(|other| other.text))
            .filter(|meant| !are_a_pair(meant, name.text))
            .and_then(|meant| others.clone().find(|other| other.text == meant));
        self.diagnostics.extend(meant.map(|meant| {
            let message = format!("this adds the field `{}`, and gives `{}` no rule", name.text, meant.text);
            let warning = Diagnostic { topic: Topic::Overlay, ..Diagnostic::warning(name.span, message) };
            warning
                .related(meant.span, "a field with a similar name")
                .hint(format!("did you mean `{}`?", meant.text))
        }));
    }

    pub(super) fn overlay_input_field(
        &mut self,
        id: TypeId,
        fields: &mut Members<Entity>,
        overlay: &'a FieldDefinition<'a>,
    ) {
        let Some(position) = fields.position(overlay.name.text) else { return };
        let (owner, place) = (self.schema[id].name.clone(), EntityId::InputField(id, position));
        self.restate(&mut fields[position], overlay, (&owner, place), Location::InputFieldDefinition);
    }

    pub(super) fn overlay_field(
        &mut self,
        id: TypeId,
        fields: &mut Members<Field>,
        overlay: &'a FieldDefinition<'a>,
    ) {
        let Some(position) = fields.position(overlay.name.text) else { return };
        let (owner, field) = (self.schema[id].name.clone(), &mut fields[position]);
        self.restate(
            &mut field.entity,
            overlay,
            (&owner, EntityId::Field(id, position)),
            Location::FieldDefinition,
        );
        self.note_lists_of_members(&overlay.directives, &field.arguments);
        let (label, mut seen) = (format!("{owner}.{}", overlay.name.text), HashMap::new());
        for argument @ FieldDefinition { name, .. } in &overlay.arguments {
            if let Some(first) = seen.insert(name.text, name.span) {
                self.clash(&format!("the argument `{label}.{}`", name.text), name.span, first);
            } else if let Some(at) = field.arguments.position(name.text) {
                let place = EntityId::Argument(id, position, at);
                self.restate(
                    &mut field.arguments[at],
                    argument,
                    (&label, place),
                    Location::ArgumentDefinition,
                );
            } else {
                let hint = did_you_mean(name.text, field.arguments.names())
                    .unwrap_or_else(|| "an overlay adds rules, and cannot add an argument".into());
                let error =
                    Diagnostic::error(name.span, format!("`{label}` has no argument `{}`", name.text));
                self.report(error.related(field.entity.span, ORIGINAL).hint(hint));
            }
        }
    }

    /// Gives `original` the rules of `overlay`, and nothing else of it.
    fn restate(
        &mut self,
        original: &mut Entity,
        overlay: &'a FieldDefinition<'a>,
        (owner, place): (&str, EntityId),
        location: Location,
    ) {
        let entity = self.entity_of(overlay, owner, location);
        if [original.ty, entity.ty].iter().any(|ty| matches!(self.schema[ty.named].kind, Kind::Unknown)) {
            return;
        }
        if entity.ty != original.ty {
            let [wanted, written] = [original.ty, entity.ty].map(|ty| self.schema.spell(ty));
            let message =
                format!("`{owner}.{}` is of type `{wanted}`, and this overlay has `{written}`", entity.name);
            let error = Diagnostic::error(overlay.ty.span, message).related(original.span, ORIGINAL);
            return self.report(error.hint(format!("write `{wanted}`: an overlay only adds rules")));
        }
        if let Some(conflict) = self.join_rules(original, &entity) {
            let error = Diagnostic::error(entity.span, conflict).related(original.span, ORIGINAL);
            self.report(error.hint("the rules of both apply; change or remove one"));
        }
        self.overlays.entry(original.span).or_default().push(Overlay {
            place,
            entity,
            default: overlay.default.as_ref(),
        });
    }

    /// An overlay's default must be the original's, however it is written. This runs once those are coerced.
    pub(super) fn check_restated_defaults(&mut self) {
        let mut errors = Vec::new();
        for Overlay { place, default, .. } in self.overlays.values().flatten() {
            let (Some(original), Some(literal)) = (self.entity(*place), default) else { continue };
            let restated: Option<Value> =
                self.with_constants(|context| context.coerce(*literal, original.ty)).ok();
            if restated.is_some() && restated == original.default {
                continue;
            }
            let has = match self.defaults.get(place) {
                Some(own) => format!("the default `{}`", self.sources.text(own.span)),
                None => "no default".into(),
            };
            let message = format!("`{}` has {has}, and an overlay cannot change that", self.label(*place));
            errors.push(
                Diagnostic::error(literal.span, message)
                    .related(original.span, ORIGINAL)
                    .hint("leave the default out"),
            );
        }
        self.diagnostics.extend(errors);
    }

    /// Where an overlay states the rule that a value of `entity` breaks, if one does.
    pub(super) fn overlay_behind(&self, entity: &Entity, violation: &Violation) -> Option<Span> {
        let mut entity = entity;
        for segment in violation.path().segments() {
            if let Segment::Field(name) = segment {
                entity = self.schema[entity.ty.named].input()?.fields.named(name)?;
            }
        }
        let states_it = |overlay: &&Overlay<'_>| {
            let rules = &overlay.entity.rules;
            let mut tests = rules.lists.iter().flatten().chain(&rules.values).map(|&id| &self.rules[id].test);
            tests.any(|test| (test.constraint(), test.limit()) == (violation.constraint(), violation.limit()))
        };
        self.overlays.get(&entity.span)?.iter().find(states_it).map(|overlay| overlay.entity.span)
    }
}
