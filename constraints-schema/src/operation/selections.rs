//! The check of selections. Along with the declared type, it carries the object types that a value
//! could have there, since each may have rules of its own.

use std::borrow::Cow;

use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{self, Location, SelectionKind, SelectionSet};

use super::arguments::Arguments;
use super::{Findings, Fragments, Possible, find_type};
use crate::walk::{Extent, Record};
use crate::{Context, Field, Schema, TypeId, did_you_mean};

pub(super) struct SelectionCheck<'c, 's, 'a> {
    pub context: Context<'c, 's, 'a>,
    pub findings: Findings,
    /// Whether a server is about to run the operation. Otherwise it is a client's, at compile time.
    pub is_request: bool,
    fragments: &'c Fragments<'a>,
    /// For each fragment, the types of all its spreads together, so that it is walked only once.
    spread_on: Vec<Option<Possible<'s>>>,
}

struct SelectedField<'a> {
    name: ast::Name<'a>,
    arguments: &'a [ast::Argument<'a>],
    directives: &'a [ast::Directive<'a>],
    selections: SelectionSet<'a>,
}

impl<'c, 's, 'a> SelectionCheck<'c, 's, 'a> {
    pub fn new(context: Context<'c, 's, 'a>, fragments: &'c Fragments<'a>) -> Self {
        Self { context, findings: Findings::default(), is_request: false, fragments, spread_on: Vec::new() }
    }

    pub fn may_go_on(&self, steps: usize) -> bool {
        !self.findings.is_full() && self.context.budget.spend(steps)
    }

    pub fn invalid(&mut self, error: Diagnostic, hint: Option<String>) {
        self.findings.add(Findings::invalid(Diagnostic { hint, ..error }));
    }

    /// Walks the fragments that `selections` reach, after those selections themselves.
    pub fn reached_fragments(&mut self, selections: &SelectionSet<'a>) -> Vec<&'a ast::Fragment<'a>> {
        let reached = self.fragments.reached_from(selections).unwrap_or_else(|cycle| {
            self.invalid(*cycle, None);
            Vec::new()
        });
        for &position in &reached {
            let possible = self.spread_on.get_mut(position).and_then(Option::take);
            let (document, fragment) = self.fragments.all[position];
            self.fragment(document, fragment, possible);
        }
        reached.into_iter().map(|position| self.fragments.all[position].1).collect()
    }

    pub fn fragment(
        &mut self,
        document: &'a ast::Document<'a>,
        fragment: &'a ast::Fragment<'a>,
        possible: Option<Possible<'s>>,
    ) {
        if !self.may_go_on(1) {
            return;
        }
        self.directives(&fragment.directives, Location::FragmentDefinition);
        if let Some(condition) = self.condition(fragment.condition) {
            self.selections(
                document.selection_set(&fragment.selections),
                condition,
                &possible.unwrap_or(self.possible(condition).into()),
            );
        }
    }

    pub fn selections(&mut self, set: SelectionSet<'a>, parent: TypeId, possible: &[TypeId]) {
        for (selection, selections) in set {
            if !self.may_go_on(1 + possible.len() / 16) {
                return;
            }
            let directives = &*selection.directives;
            match &selection.kind {
                SelectionKind::Field { name, arguments } => {
                    self.field(
                        SelectedField { name: *name, arguments, directives, selections },
                        parent,
                        possible,
                    );
                }
                SelectionKind::Spread(name) => {
                    self.directives(directives, Location::FragmentSpread);
                    self.spread(*name, parent, possible);
                }
                SelectionKind::Inline(condition) => {
                    self.directives(directives, Location::InlineFragment);
                    let Some(name) = condition else {
                        self.selections(selections, parent, possible);
                        continue;
                    };
                    if let Some(condition) = self.condition(*name) {
                        let possible = self.narrow(*name, parent, possible, condition);
                        self.selections(selections, condition, &possible);
                    }
                }
            }
        }
    }

    fn spread(&mut self, name: ast::Name<'a>, parent: TypeId, possible: &[TypeId]) {
        let Some(position) = self.fragments.position(name.text) else {
            let error = Diagnostic::error(name.span, format!("there is no fragment `{}`", name.text));
            let hint = self.findings.is_empty().then(|| {
                did_you_mean(name.text, self.fragments.all.iter().map(|(_, fragment)| fragment.name.text))
            });
            return self.invalid(error, hint.flatten());
        };
        let schema = self.context.schema;
        // A bad condition is reported where the fragment is walked.
        let condition = schema
            .type_id(self.fragments.all[position].1.condition.text)
            .filter(|&id| schema[id].composite().is_some());
        if let Some(condition) = condition {
            let narrowed = self.narrow(name, parent, possible, condition);
            self.spread_on.resize(self.spread_on.len().max(position + 1), None);
            unite(self.spread_on[position].get_or_insert_default(), narrowed);
        }
    }

    fn condition(&mut self, name: ast::Name<'a>) -> Option<TypeId> {
        let error = match find_type(self.context.schema, name) {
            Ok(id) if self.context.schema[id].composite().is_some() => return Some(id),
            Ok(_) => Diagnostic::error(
                name.span,
                format!("`{}` is not an object, an interface or a union", name.text),
            ),
            Err(error) => *error,
        };
        self.findings.add(Findings::invalid(error));
        None
    }

    fn possible(&self, id: TypeId) -> &'s [TypeId] {
        self.context.schema[id].composite().map_or(&[], |composite| &composite.possible)
    }

    fn narrow(
        &mut self,
        at: ast::Name<'a>,
        parent: TypeId,
        possible: &[TypeId],
        condition: TypeId,
    ) -> Possible<'s> {
        let matching = self.possible(condition);
        if possible == matching {
            return matching.into();
        }
        let narrowed: Vec<TypeId> = shared(possible, matching).collect();
        if narrowed.is_empty()
            && parent != condition
            && shared(self.possible(parent), matching).next().is_none()
        {
            let [parent, condition] = [parent, condition].map(|id| &self.context.schema[id].name);
            let message = format!("a fragment on `{condition}` can never apply to a `{parent}`");
            self.invalid(Diagnostic::error(at.span, message), None);
        }
        narrowed.into()
    }

    fn definition(&self, parent: TypeId, name: &str) -> Option<&'s Field> {
        let schema = self.context.schema;
        let is_meta = name == "__typename" || (name.starts_with("__") && schema.roots[0] == Some(parent));
        let owner = if is_meta { schema.type_id(Schema::META)? } else { parent };
        schema[owner].composite()?.fields.named(name)
    }

    fn field(&mut self, field: SelectedField<'a>, parent: TypeId, possible: &[TypeId]) {
        let (schema, name) = (self.context.schema, field.name);
        let Some(declared) = self.definition(parent, name.text) else {
            let error = Diagnostic::error(
                name.span,
                format!("`{}` has no field `{}`", schema[parent].name, name.text),
            );
            let hint =
                schema[parent].composite().and_then(|parent| did_you_mean(name.text, parent.fields.names()));
            return self.invalid(error, hint);
        };
        let arguments =
            Arguments { written: field.arguments, owner: name.span, declared: Record::of_field(declared) };
        // In a supergraph, a field may have rules across arguments that are all gone.
        let takes_arguments = !(declared.arguments.is_empty() && declared.cross_field_rules.is_empty());
        let mut needs_rules = takes_arguments || !field.arguments.is_empty();
        if needs_rules {
            // The arguments of an object type's field have no other rules, so one walk does it all.
            let extent = if possible == [parent] { Extent::Rules } else { Extent::Types };
            let found = self.context.check_arguments(extent, arguments, || label(schema, parent, name));
            needs_rules = extent == Extent::Types && found.is_empty();
            self.findings.add(found);
        }
        let ty = declared.entity.ty.named;
        let mut inner = Possible::default();
        if takes_arguments || !field.selections.is_empty() {
            // Where no object type can stand, the declared type's own rules still apply.
            for &object in if possible.is_empty() { std::slice::from_ref(&parent) } else { possible } {
                let own = if object == parent { Some(declared) } else { self.definition(object, name.text) };
                let Some(own) = own.filter(|_| self.may_go_on(1)) else { continue };
                if needs_rules {
                    self.argument_rules(arguments, own, || label(schema, object, name));
                }
                unite(&mut inner, self.possible(own.entity.ty.named).into());
            }
        }
        self.directives(field.directives, Location::Field);
        let (problem, hint) = match (schema[ty].composite().is_some(), field.selections.is_empty()) {
            (true, false) => return self.selections(field.selections, ty, &inner),
            (false, true) => return,
            (true, true) => ("needs a selection of its fields", format!("write `{} {{ … }}`", name.text)),
            (false, false) => ("has no fields to select", "remove the braces after it".into()),
        };
        let message = format!("`{}` is of type `{}`, which {problem}", name.text, schema[ty].name);
        self.invalid(Diagnostic::error(name.span, message), Some(hint));
    }
}

fn label(schema: &Schema, owner: TypeId, field: ast::Name<'_>) -> String {
    format!("{}.{}", schema[owner].name, field.text)
}

fn shared<'t>(a: &'t [TypeId], b: &'t [TypeId]) -> impl Iterator<Item = TypeId> + 't {
    let (few, many) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    few.iter().copied().filter(|id| many.binary_search(id).is_ok())
}

fn unite<'s>(all: &mut Possible<'s>, more: Possible<'s>) {
    if all.is_empty() {
        *all = more;
    } else if *all != more && more.iter().any(|id| all.binary_search(id).is_err()) {
        let mut united = [&**all, &*more].concat();
        united.sort_unstable();
        united.dedup();
        *all = Cow::Owned(united);
    }
}
