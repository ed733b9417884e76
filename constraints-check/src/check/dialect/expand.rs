//! An alias or a package's scalar as our directives. Every part gets a place in the schema, for its errors.

use constraints_syntax::ast::{Argument, Directive, Name, Value, ValueKind};
use constraints_syntax::{Diagnostic, Span};

use super::{Alias, Checker, Family};

/// One of our directives, which the schema does not spell out.
type Expanded<'a> = (Family, Directive<'a>);

/// The arguments that only word a rule.
const WORDING: [&str; 3] = ["errors", "errorMessage", "uniqueTypeName"];
/// What other dialects call such arguments, in lower case.
const FOREIGN_WORDING: [&str; 8] =
    ["message", "msg", "error", "code", "description", "reason", "groups", "typename"];

/// Whether another dialect's argument only words its rule.
pub(super) fn is_wording(argument: &str) -> bool {
    FOREIGN_WORDING.iter().any(|word| argument.to_ascii_lowercase().contains(word))
}

/// A variable's value, and where it was given.
type Given<'l, 'a> = &'l dyn Fn(&str) -> Option<Value<'a>>;

/// `None` if nothing of it is given.
fn value<'a>(template: &Value<'a>, span: Span, lookup: Given<'_, 'a>) -> Option<Value<'a>> {
    let kind = match &template.kind {
        ValueKind::Variable(name) => return lookup(name),
        ValueKind::List(items) if !items.is_empty() => ValueKind::List(
            Some(items.iter().filter_map(|item| value(item, span, lookup)).collect::<Vec<_>>())
                .filter(|given| !given.is_empty())?,
        ),
        ValueKind::Object(fields) if !fields.is_empty() => {
            ValueKind::Object(Some(arguments(fields, span, lookup)).filter(|given| !given.is_empty())?)
        }
        constant => constant.clone(),
    };
    Some(Value { kind, span })
}

fn arguments<'a>(templates: &[Argument<'a>], span: Span, lookup: Given<'_, 'a>) -> Vec<Argument<'a>> {
    let given = templates.iter().filter_map(|template| {
        let value = value(&template.value, span, lookup)?;
        Some(Argument { name: Name { span: value.span, ..template.name }, value })
    });
    let mut given: Vec<Argument<'a>> = given.collect();
    // A rule that is left out takes its entry in `errors` with it.
    let names = templates.iter().map(|template| template.name.text);
    let dropped: Vec<&str> = names.filter(|name| given.iter().all(|kept| kept.name.text != *name)).collect();
    for argument in given.iter_mut().filter(|argument| argument.name.text == "errors") {
        if let ValueKind::Object(entries) = &mut argument.value.kind {
            entries.retain(|entry| !dropped.contains(&entry.name.text));
        }
    }
    given
}

/// A directive that ends up with no rule is left out, so that one alias can serve strings, numbers and lists.
fn directives<'a>(templates: &[Directive<'a>], span: Span, lookup: Given<'_, 'a>) -> Vec<Expanded<'a>> {
    let expanded = templates.iter().filter_map(|template| {
        let arguments = arguments(&template.arguments, span, lookup);
        let has_rule = arguments.iter().any(|argument| !WORDING.contains(&argument.name.text));
        let family =
            Family::named(template.name.text).filter(|_| has_rule || template.arguments.is_empty())?;
        Some((family, Directive { name: Name { span, ..template.name }, arguments }))
    });
    expanded.collect()
}

fn add_variables<'a>(value: &Value<'a>, variables: &mut Vec<(&'a str, Span)>) {
    match &value.kind {
        ValueKind::Variable(name) => variables.push((name, value.span)),
        ValueKind::List(items) => items.iter().for_each(|item| add_variables(item, variables)),
        ValueKind::Object(fields) => fields.iter().for_each(|field| add_variables(&field.value, variables)),
        _ => {}
    }
}

impl<'a> Alias<'a> {
    pub(super) fn variables(&self) -> Vec<(&'a str, Span)> {
        let mut variables = Vec::new();
        for argument in self.directives.iter().flat_map(|directive| &directive.arguments) {
            add_variables(&argument.value, &mut variables);
        }
        variables
    }
}

impl<'a> Checker<'a> {
    /// The rules of the package's scalar `name`, which stands at `span`.
    pub(in crate::check) fn package_rules(&self, name: &str, span: Span) -> Vec<Expanded<'a>> {
        self.dialect
            .package
            .get(name)
            .map(|templates| directives(templates, span, &|_| None))
            .unwrap_or_default()
    }

    /// What a directive stands for. `None` if it has no alias.
    pub(in crate::check) fn expand(&mut self, used: &Directive<'a>) -> Option<Vec<Expanded<'a>>> {
        let (name, span) = (used.name.text, used.name.span);
        let (alias, declaration) = (self.dialect.aliases.get(name)?, self.dialect.declarations.get(name));
        let lookup = |variable: &str| {
            let given = used
                .arguments
                .iter()
                .find(|argument| argument.name.text == variable)
                .map(|argument| argument.value.clone());
            let default = || {
                let declared =
                    declaration?.arguments.iter().find(|declared| declared.name.text == variable)?;
                value(declared.default.as_ref()?, span, &|_| None)
            };
            given.or_else(default).filter(|value| !matches!(value.kind, ValueKind::Null))
        };
        let (expanded, variables) = (directives(&alias.directives, span, &lookup), alias.variables());
        let is_rule = !alias.directives.is_empty();
        for argument in used.arguments.iter().map(|argument| argument.name).filter(|_| is_rule) {
            if !is_wording(argument.text)
                && variables.iter().all(|(variable, _)| *variable != argument.text)
                && self.is_first(name, argument.text)
            {
                let message = format!("the alias of `@{name}` leaves out the argument `{}`", argument.text);
                let hint = format!(
                    "the rest of `@{name}` is enforced; if `{0}` bears on the rule, add `${0}` to the alias",
                    argument.text
                );
                self.report(Diagnostic::lost_rule(argument.span, message).hint(hint));
            }
        }
        Some(expanded)
    }
}
