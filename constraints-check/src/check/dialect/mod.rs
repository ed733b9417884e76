//! Rules that a schema does not spell as ours: aliased and linked directives, the scalars of a package, and
//! directives that only look like rules.

mod expand;
mod lookalike;
mod suggested_alias;

use std::collections::{BTreeMap, HashSet};

use constraints_schema::{closest, did_you_mean};
use constraints_syntax::ast::{self, Document, Location};
use constraints_syntax::{Diagnostic, Span};

use super::catalogue::{DIRECTIVES, Family, unknown_argument};
use super::federation::Links;
use super::{Checker, Settings};
use crate::sources::{File, Role, Sources};
pub(super) use lookalike::looks_like_rule;
pub(super) use suggested_alias::Held;

#[derive(Default)]
pub(super) struct Dialect<'a> {
    /// Ours, by the names that this schema has for them.
    ours: BTreeMap<String, Family>,
    /// Ours, by the directive that stands for them. They may hold variables.
    aliases: BTreeMap<&'a str, Alias<'a>>,
    /// The directives of each scalar of the package.
    package: BTreeMap<&'a str, Vec<ast::Directive<'a>>>,
    declarations: BTreeMap<&'a str, &'a ast::DirectiveDefinition<'a>>,
    /// The uses of each directive that looks like a rule, by where they stand.
    lookalikes: BTreeMap<&'a str, BTreeMap<Span, lookalike::Use<'a>>>,
    /// What has had its one message: a directive, or a directive and an argument.
    reported: HashSet<(&'a str, &'a str)>,
    /// The names of the directives that the schema applies.
    pub applied: HashSet<&'a str>,
}

struct Alias<'a> {
    start: Span,
    directives: Vec<ast::Directive<'a>>,
}

impl<'a> Dialect<'a> {
    pub fn of(
        sources: &'a Sources,
        settings: &'a Settings,
        document: &'a Document<'a>,
        links: &Links,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut dialect = Self::default();
        for definition in &document.directives {
            dialect.declarations.entry(definition.name.text).or_insert(definition);
        }
        for family in Family::ALL {
            dialect.find_names(family, links);
        }
        dialect.ours.retain(|name, _| !settings.aliases.contains_key(name));
        for file in sources.files.iter().filter(|file| file.role == Role::Package) {
            for scalar in constraints_syntax::parse(&file.text, file.base).0.types {
                dialect.package.insert(scalar.name.text, scalar.directives);
            }
        }
        for name in settings.aliases.keys() {
            let Some(file) = sources
                .files
                .iter()
                .find(|file| file.role == Role::Alias && file.name == File::name_of_alias(name))
            else {
                continue;
            };
            let directives = constraints_syntax::parse_directives(&file.text, file.base)
                .map_err(|error| errors.push(*error));
            let mut alias = Alias {
                start: Span { start: file.base, end: file.base },
                directives: directives.unwrap_or_default(),
            };
            let faults = alias.faults(name, dialect.declarations.get(name.as_str()).copied());
            // Its uses would only repeat them.
            alias.directives.retain(|_| faults.is_empty());
            errors.extend(faults);
            dialect.aliases.insert(name, alias);
        }
        dialect
    }

    /// A name that `@link` gives is ours if its declaration fits ours. The schema may then use the usual name for
    /// another directive. It may always do so with `@crossField`.
    fn find_names(&mut self, family: Family, links: &Links) {
        let fits = |declaration: &&ast::DirectiveDefinition<'_>| {
            !declaration.arguments.is_empty()
                && declaration.arguments.iter().all(|argument| family.argument(argument.name.text).is_some())
        };
        let mut names = links.spellings(family.name());
        names.retain(|name| self.declarations.get(name.as_str()).is_none_or(fits));
        let is_renamed = names.iter().any(|name| self.declarations.contains_key(name.as_str()));
        let may_be_anothers = is_renamed || family == Family::CrossField;
        if !may_be_anothers || self.declarations.get(family.name()).is_none_or(fits) {
            self.ours.entry(family.name().into()).or_insert(family);
        }
        self.ours.extend(names.into_iter().map(|name| (name, family)));
    }

    /// Which of ours a directive of this name in the schema is.
    pub fn family(&self, name: &str) -> Option<Family> {
        self.ours.get(name).copied()
    }

    pub fn is_aliased(&self, name: &str) -> bool {
        self.aliases.contains_key(name)
    }

    pub fn is_ours(&self, name: &str) -> bool {
        self.ours.contains_key(name)
    }

    /// Whether a directive of this name is read for its rules.
    pub fn has_rules(&self, name: &str) -> bool {
        self.is_ours(name) || self.aliases.get(name).is_some_and(|alias| !alias.directives.is_empty())
    }

    pub fn is_package_scalar(&self, name: &str) -> bool {
        self.package.contains_key(name)
    }
}

impl Alias<'_> {
    fn faults(&self, name: &str, declaration: Option<&ast::DirectiveDefinition<'_>>) -> Vec<Diagnostic> {
        let mut faults = Vec::new();
        for directive in &self.directives {
            let own = directive.name;
            let Some(family) = Family::named(own.text) else {
                let message = format!("an alias stands for our directives, and `@{}` is not one", own.text);
                faults.push(Diagnostic {
                    hint: did_you_mean(own.text, DIRECTIVES),
                    ..Diagnostic::error(own.span, message)
                });
                continue;
            };
            for argument in directive
                .arguments
                .iter()
                .map(|argument| argument.name)
                .filter(|argument| family.argument(argument.text).is_none())
            {
                faults.push(unknown_argument(family, argument));
            }
        }
        let Some(declaration) = declaration else { return faults };
        let declared = || declaration.arguments.iter().map(|argument| argument.name.text);
        for (variable, span) in
            self.variables().into_iter().filter(|(variable, _)| declared().all(|known| known != *variable))
        {
            let error = Diagnostic::error(span, format!("`@{name}` has no argument `{variable}`"))
                .related(declaration.name.span, "declared here");
            faults.push(Diagnostic { hint: did_you_mean(variable, declared()), ..error });
        }
        faults
    }
}

impl<'a> Checker<'a> {
    /// Whether this is the first message about a directive, or about one of its arguments.
    fn is_first(&mut self, directive: &'a str, argument: &'a str) -> bool {
        self.dialect.reported.insert((directive, argument))
    }

    /// Refuses a directive that has one of our names, but follows a declaration that differs. Says whether it did.
    pub(super) fn refuse_foreign(
        &mut self,
        directive: &ast::Directive<'a>,
        family: Family,
        location: Location,
    ) -> bool {
        let name = directive.name;
        let Some(declaration) = self.dialect.declarations.get(name.text).copied() else { return false };
        let is_declared =
            |argument: &str| declaration.arguments.iter().any(|declared| declared.name.text == argument);
        let mut arguments = directive.arguments.iter().map(|argument| argument.name.text);
        let is_foreign = arguments
            .any(|argument| is_declared(argument) && family.argument(argument).is_none())
            || (declaration.locations.contains(&location) && !family.may_stand_at(location));
        if is_foreign && self.is_first(name.text, "") {
            let message = format!(
                "this schema declares a `@{}` of its own, which is not the one that this crate enforces",
                name.text
            );
            let hint = format!(
                "say what it means with `aliases({0} = \"…\")`, or that it is no rule with `aliases({0} = \"\")`",
                name.text
            );
            self.report(
                Diagnostic::error(name.span, message)
                    .related(declaration.name.span, "declared here")
                    .hint(hint),
            );
        }
        is_foreign
    }

    /// An alias of a directive that the schema lacks may be one of a list that was pasted whole, or a slip.
    pub(super) fn check_aliases_used(&mut self) {
        let Dialect { aliases, declarations, applied, .. } = &self.dialect;
        for (name, alias) in aliases {
            if declarations.contains_key(name) || applied.contains(name) {
                continue;
            }
            let known = declarations.keys().chain(applied).copied();
            let message = format!("`aliases` names `@{name}`, which the schema does not have");
            self.diagnostics.push(
                match closest(
                    name,
                    known.filter(|known| !aliases.contains_key(known) && !DIRECTIVES.contains(known)),
                ) {
                    Some(meant) => {
                        Diagnostic::error(alias.start, message).hint(format!("did you mean `{meant}`?"))
                    }
                    None => Diagnostic::warning(alias.start, message).hint("remove the alias"),
                },
            );
        }
    }
}
