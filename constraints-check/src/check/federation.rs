//! The directives of Apollo Federation that bear on the guard and on generated types.

use std::collections::HashMap;

use constraints_schema::TypeId;
use constraints_schema::federation::Exposure;
use constraints_syntax::ast::{Argument, Directive, Document, TypeKind, ValueKind};

use super::Checker;

/// How a schema's `@link` spells Federation's directives.
#[derive(Default)]
pub(super) struct Link {
    /// `None` if the schema does not link to Federation.
    namespace: Option<String>,
    /// Federation's name for each one that is imported under another.
    renamed: HashMap<String, String>,
}

pub(super) fn string_argument(arguments: &[Argument<'_>], name: &str) -> Option<String> {
    match arguments.iter().find(|argument| argument.name.text == name)?.value.kind {
        ValueKind::String(text) => Some(text.value().into_owned()),
        _ => None,
    }
}

impl Link {
    pub fn of(document: &Document<'_>) -> Self {
        let is_federation = |link: &&Directive<'_>| {
            link.name.text == "link"
                && string_argument(&link.arguments, "url").is_some_and(|url| url.contains("/federation/"))
        };
        let Some(link) =
            document.schemas.iter().find_map(|schema| schema.directives.iter().find(is_federation))
        else {
            return Self::default();
        };
        let mut renamed = HashMap::new();
        for imports in link.arguments.iter().filter(|argument| argument.name.text == "import") {
            for import in imports.value.items() {
                let ValueKind::Object(fields) = &import.kind else { continue };
                let name = |key| Some(string_argument(fields, key)?.strip_prefix('@')?.to_owned());
                if let (Some(written), Some(meant)) = (name("as"), name("name")) {
                    renamed.insert(written, meant);
                }
            }
        }
        let namespace = string_argument(&link.arguments, "as").unwrap_or_else(|| "federation".into());
        Self { namespace: Some(namespace), renamed }
    }

    fn is(&self, directive: &Directive<'_>, name: &str) -> bool {
        let written = directive.name.text;
        let in_namespace = || written.strip_prefix(self.namespace.as_deref()?)?.strip_prefix("__");
        self.renamed.get(written).map(String::as_str).or_else(in_namespace).unwrap_or(written) == name
    }

    pub fn exposure<'d>(&self, directives: impl IntoIterator<Item = &'d Directive<'d>>) -> Exposure {
        let mut exposure = Exposure::default();
        for directive in directives {
            exposure.is_inaccessible |= self.is(directive, "inaccessible");
            if self.is(directive, "tag") {
                exposure.tags.extend(string_argument(&directive.arguments, "name"));
            }
        }
        exposure
    }
}

impl Checker<'_> {
    /// Federation 1 has no `@link`, so an entity is a sign of a subgraph too.
    pub(super) fn find_entities(&mut self) {
        let is_entity = |id: &TypeId| {
            let mut directives = super::declare::directives_of(&self.parts[id.0]);
            self.kind_of(*id) == Some(TypeKind::Object)
                && directives.any(|directive| {
                    self.link.is(directive, "key")
                        && string_argument(&directive.arguments, "fields").is_some()
                })
        };
        let entities: Vec<TypeId> = self.schema.type_ids().filter(is_entity).collect();
        self.schema.entities = (self.link.namespace.is_some() || !entities.is_empty()).then_some(entities);
    }
}
