//! The constraint directives, read into rules.

mod argument;
mod cross_field;
mod divisor;
mod messages;
mod misread;
mod satisfiable;

use constraints_runtime::__private::v2::{Format, Rule, Test};
use constraints_schema::{Entity, InstanceKind, Kind, Reader, RuleId, Rules, ScalarKind, TypeId};
use constraints_syntax::ast::{self, Location, ValueKind};
use constraints_syntax::{Diagnostic, Span};

pub use cross_field::describe as describe_cross_field;

use super::catalogue::{Aspect, Family, Takes};
use super::dialect::Held;
use super::{Checker, Mapping};

/// What a directive stands on.
struct Target {
    /// Its type, as written.
    ty: String,
    location: Location,
    /// `None` if its innermost values are not scalars.
    scalar: Option<ScalarKind>,
    lists: usize,
    rules: Rules,
    /// Where each of its own rules is written.
    written: Vec<(RuleId, Span)>,
}

impl Target {
    /// What its innermost values are known to be.
    fn instance(&self) -> Option<InstanceKind> {
        self.scalar.as_ref().and_then(ScalarKind::instance).or(self.rules.instance)
    }

    fn held(&self) -> Held<'static> {
        let (instance, is_list) = (self.instance(), self.lists > 0);
        match self.scalar {
            None | Some(ScalarKind::Boolean) if is_list => Held::List,
            None | Some(ScalarKind::Boolean) => Held::Other,
            Some(_) => Held::Scalars { instance, is_list },
        }
    }
}

/// A rule, while its messages are being read.
struct Written<'a> {
    name: ast::Name<'a>,
    aspect: Aspect,
    rule: Rule,
}

impl<'a> Checker<'a> {
    pub(super) fn scalar(&mut self, id: TypeId, parts: &[&'a ast::TypeDefinition<'a>]) -> Kind {
        let (name, span) = (self.schema[id].name.clone(), self.schema[id].span);
        let mapping = self.settings.types.get(&name);
        let kind = match (name.as_str(), mapping) {
            ("Float", _) => ScalarKind::Float,
            ("Boolean", _) => ScalarKind::Boolean,
            ("ID", _) => ScalarKind::Id,
            ("EmailAddress" | "Email" | "MailAddress", _) | (_, Some(Mapping::Email)) => ScalarKind::Email,
            ("String", _) => ScalarKind::String,
            (_, Some(Mapping::Integer(range))) => ScalarKind::Int(range.clone()),
            ("Int", Some(_)) => ScalarKind::Int(i128::MIN..=i128::MAX),
            ("Int", None) => ScalarKind::INT,
            _ => ScalarKind::Any,
        };
        self.schema[id].reader = match (mapping, &kind) {
            (None, _) | (Some(Mapping::Integer(_)), ScalarKind::Int(_)) => Reader::Coercion,
            (Some(Mapping::Opaque | Mapping::Upload | Mapping::Instant), _) => Reader::Unknown,
            (Some(_), _) => Reader::Faithful,
        };
        self.schema[id].is_decimal = mapping == Some(&Mapping::Number) && kind != ScalarKind::Id;
        let mut rules = Rules::default();
        if kind == ScalarKind::Email {
            (rules.instance, rules.values) =
                (Some(InstanceKind::String), vec![self.rules.add(Rule::new(Test::Email))]);
        }
        let packaged = self.package_rules(&name, span);
        let mut target = Target {
            ty: name,
            location: Location::Scalar,
            scalar: Some(kind.clone()),
            lists: 0,
            rules,
            written: Vec::new(),
        };
        for (family, directive) in &packaged {
            self.read_directive(&mut target, *family, directive);
        }
        let rules = self.read_directives(target, super::declare::directives_of(parts), span);
        match (kind, rules.instance) {
            (ScalarKind::Any, Some(InstanceKind::Number)) => Kind::Scalar(ScalarKind::Number, rules),
            (ScalarKind::Any, Some(InstanceKind::String)) => Kind::Scalar(ScalarKind::String, rules),
            (kind, _) => Kind::Scalar(kind, rules),
        }
    }

    pub(super) fn entity_rules(
        &mut self,
        entity: &Entity,
        directives: &'a [ast::Directive<'a>],
        location: Location,
    ) -> Rules {
        let (scalar, rules) = match &self.schema[entity.ty.named].kind {
            Kind::Scalar(kind, rules) => (Some(kind.clone()), rules.clone()),
            Kind::Unknown => (Some(ScalarKind::Any), Rules::default()),
            _ => (None, Rules::default()),
        };
        if directives.is_empty() {
            return rules;
        }
        let (ty, lists) = (self.schema.spell(entity.ty), entity.ty.wrapping.lists());
        self.read_directives(
            Target { ty, location, scalar, lists, rules, written: Vec::new() },
            directives,
            entity.span,
        )
    }

    /// Gives `heir` the rules of an interface's entity, or of a place where a variable stands.
    pub(super) fn inherit(&mut self, heir: &mut Entity, from: &Entity) {
        if let Some(conflict) = self.join_rules(heir, from) {
            self.report(
                Diagnostic::error(heir.span, conflict).related(from.span, "it has the rules of this too"),
            );
        }
    }

    /// Adds the rules of `from` to those of `heir`. Says why, if no value can then meet them.
    pub(super) fn join_rules(&self, heir: &mut Entity, from: &Entity) -> Option<String> {
        heir.secret |= from.secret;
        if heir.rules.instance.zip(from.rules.instance).is_some_and(|(own, other)| own != other) {
            return Some(format!("`{}` would have to be both a number and a string", heir.name));
        }
        let kind =
            if let Kind::Scalar(kind, _) = &self.schema[heir.ty.named].kind { Some(kind) } else { None };
        let was_satisfiable =
            [&heir.rules, &from.rules].iter().all(|rules| self.conflict(rules, kind).is_none());
        heir.rules.inherit(&from.rules, 0);
        self.keep_one_email(&mut heir.rules.values);
        self.conflict(&heir.rules, kind).filter(|_| was_satisfiable).map(|conflict| conflict.message)
    }

    /// Reads one of ours. One that is out of place is refused with the other misplaced directives.
    fn read_directive(&mut self, target: &mut Target, family: Family, directive: &ast::Directive<'_>) {
        let name = directive.name;
        if !family.may_stand_at(target.location) || family == Family::CrossField {
            return;
        }
        if family
            .aspect()
            .is_none_or(|aspect| self.admit(target, aspect, 0, &format!("@{}", name.text), name.span))
        {
            self.read_arguments(target, family, &directive.arguments, 0);
        }
    }

    fn read_directives(
        &mut self,
        mut target: Target,
        directives: impl IntoIterator<Item = &'a ast::Directive<'a>>,
        at: Span,
    ) -> Rules {
        let (mut type_directive, mut list_directive) = (None, None);
        for directive in directives {
            let name = directive.name;
            if let Some(expanded) = self.expand(directive) {
                for (family, directive) in &expanded {
                    self.read_directive(&mut target, *family, directive);
                }
                continue;
            }
            let Some(family) = self.dialect.family(name.text) else {
                self.note_lookalike(directive, target.location, target.held());
                continue;
            };
            let first = match family {
                _ if self.refuse_foreign(directive, family, target.location) => continue,
                // A composer may write one for each subgraph.
                _ if self.schema.is_supergraph => name,
                Family::Number | Family::String => *type_directive.get_or_insert(name),
                Family::List => *list_directive.get_or_insert(name),
                Family::Constraint | Family::CrossField => name,
            };
            if first == name {
                self.read_directive(&mut target, family, directive);
            } else {
                let (message, hint) = if first.text == name.text {
                    (
                        format!("`@{}` may stand only once in a place", name.text),
                        "put all the constraints in one",
                    )
                } else {
                    (
                        format!("`@{}` cannot stand with `@{}`", name.text, first.text),
                        "a value is a number or a string; keep one",
                    )
                };
                self.report(
                    Diagnostic::error(name.span, message).related(first.span, "first used here").hint(hint),
                );
            }
        }
        if !target.written.is_empty()
            && let Some(conflict) = self.conflict(&target.rules, target.scalar.as_ref())
        {
            let mut places = target
                .written
                .iter()
                .rev()
                .filter(|(id, _)| conflict.rules.contains(id))
                .map(|(_, span)| *span);
            // A conflict among the scalar's rules alone is reported at the scalar.
            if let Some(span) = places.next().or(conflict.rules.is_empty().then_some(at)) {
                let related = places.next().map(|other| (other, "the other rule".into()));
                self.report(Diagnostic {
                    related,
                    ..Diagnostic::error(span, conflict.message).hint("change or remove a rule")
                });
            }
        }
        target.rules
    }

    /// Whether rules of this aspect can apply to `target`. `what` is the directive or the constraint.
    fn admit(&mut self, target: &mut Target, aspect: Aspect, level: usize, what: &str, span: Span) -> bool {
        let own = target.instance();
        let applies_to = match aspect {
            Aspect::List if level < target.lists => {
                target.rules.lists.resize(target.rules.lists.len().max(level + 1), Vec::new());
                return true;
            }
            Aspect::Value(wanted)
                if own == Some(wanted) || (own.is_none() && target.scalar == Some(ScalarKind::Any)) =>
            {
                target.rules.instance = Some(wanted);
                return true;
            }
            Aspect::Fields => "inputs",
            Aspect::List if level == 0 => "lists",
            Aspect::List => "a list inside a list",
            Aspect::Value(InstanceKind::Number) => "numbers",
            Aspect::Value(InstanceKind::String) => "strings",
        };
        let hint = match (aspect, own) {
            (Aspect::List, _) if level > 0 => "remove this `innerList`; each one goes one list deeper",
            (Aspect::Value(_), None) if target.lists > 0 => {
                "for the size of the list, use `minItems` and `maxItems` in `@list`"
            }
            (_, Some(InstanceKind::Number)) => "for numbers, use `@numberValue`, with `min` and `max`",
            (_, Some(InstanceKind::String)) => {
                "for strings, use `@stringValue`, with `minLength` and `maxLength`"
            }
            (_, None) => "remove it, or change the type",
        };
        self.error(
            span,
            format!("`{what}` applies to {applies_to}, and the type here is `{}`", target.ty),
            hint,
        );
        false
    }

    fn read_arguments(
        &mut self,
        target: &mut Target,
        family: Family,
        arguments: &[ast::Argument<'_>],
        level: usize,
    ) {
        let errors_before = self.diagnostics.len();
        let (mut written, mut wording) = (Vec::new(), None);
        for (argument @ ast::Argument { name, value }, takes, aspect) in
            self.given_arguments(family, arguments)
        {
            match (takes, &value.kind) {
                (Takes::Messages, _) => wording = Some(argument),
                (Takes::Ignored, _) => drop(self.text(argument)),
                (Takes::InnerList, ValueKind::Object(inner)) => {
                    if self.admit(target, Aspect::List, level + 1, name.text, name.span) {
                        self.read_arguments(target, family, inner, level + 1);
                    }
                }
                (Takes::InnerList, _) => {
                    self.mistyped(name.text, value, "an object, such as `{minItems: 1}`");
                }
                _ => {
                    if self.admit(target, aspect, level, name.text, name.span) {
                        let test = self.test(argument, takes, aspect, target.scalar.as_ref());
                        written.extend(test.map(|test| Written {
                            name: *name,
                            aspect,
                            rule: Rule::new(test),
                        }));
                    }
                }
            }
        }
        // Messages about a constraint that has an error would only echo it.
        if let Some(wording) = wording.filter(|_| !self.has_error_since(errors_before)) {
            // The rule `email` comes from the type, so a directive can only change its message.
            let is_for_address = match family {
                // `errorMessage` has no keys, so beside other constraints it is about those.
                Family::Constraint => {
                    written.is_empty() || written.iter().any(|written| is_email_format(&written.rule.test))
                }
                Family::String => true,
                Family::Number | Family::List | Family::CrossField => false,
            };
            let email =
                target.rules.values.iter().position(|&id| self.is_email(id)).filter(|_| is_for_address);
            written.extend(email.map(|_| Written {
                name: ast::Name { text: "email", ..wording.name },
                aspect: Aspect::Value(InstanceKind::String),
                rule: Rule::new(Test::Email),
            }));
            self.read_messages(wording, &mut written);
            if let Some((position, Written { rule, .. })) =
                email.and_then(|position| Some((position, written.pop()?)))
                && is_worded(&rule)
            {
                target.rules.values[position] = self.rules.add(rule);
            }
        }
        for Written { name, aspect, rule } in written {
            let id = self.rules.add(rule);
            let rules = if aspect == Aspect::List {
                &mut target.rules.lists[level]
            } else {
                &mut target.rules.values
            };
            // Two subgraphs may have one rule in different words.
            let is_repeat = |&known: &RuleId| {
                known == id || (self.schema.is_supergraph && self.rules[known].test == self.rules[id].test)
            };
            rules.extend((!rules.iter().any(is_repeat)).then_some(id));
            target.written.push((id, name.span));
        }
    }

    fn is_email(&self, id: RuleId) -> bool {
        self.rules[id].test == Test::Email
    }

    /// An address is checked once, with the first custom message that the schema has for it.
    fn keep_one_email(&self, values: &mut Vec<RuleId>) {
        let Some(first) = values.iter().position(|&id| self.is_email(id)) else { return };
        let worded = values.iter().copied().find(|&id| self.is_email(id) && is_worded(&self.rules[id]));
        let kept = worded.unwrap_or(values[first]);
        values.retain(|&id| !self.is_email(id));
        values.insert(first, kept);
    }
}

fn is_email_format(test: &Test) -> bool {
    *test == Test::Format(Format::Email) || *test == Test::CustomFormat("email".into())
}

fn is_worded(rule: &Rule) -> bool {
    !rule.message.is_empty() || rule.code.is_some()
}
