//! What `@link` and Apollo Federation mean for the guard and for generated types.

use constraints_schema::federation::Exposure;
use constraints_schema::{Directive as Declared, Entity, TypeId, TypeRef, Value};
use constraints_syntax::Span;
use constraints_syntax::ast::{Argument, Directive, Document, Location, Name, TypeKind, ValueKind, Wrapping};

use super::Checker;

/// The specifications that a schema links to.
pub(super) struct Links(Vec<Link>);

struct Link {
    /// The last part of its URL, before the version.
    name: String,
    namespace: String,
    /// The specification's name of a directive, and the name that it is imported under.
    renamed: Vec<(String, String)>,
}

pub(super) fn string_argument(arguments: &[Argument<'_>], name: &str) -> Option<String> {
    match arguments.iter().find(|argument| argument.name.text == name)?.value.kind {
        ValueKind::String(text) => Some(text.value().into_owned()),
        _ => None,
    }
}

impl Link {
    /// Federation 1 wrote `@core(feature: …)` in a supergraph.
    fn of(directive: &Directive<'_>) -> Option<Self> {
        let url = match directive.name.text {
            "link" => string_argument(&directive.arguments, "url")?,
            "core" => string_argument(&directive.arguments, "feature")?,
            _ => return None,
        };
        let is_version =
            |part: &&str| part.strip_prefix('v').is_some_and(|number| number.starts_with(char::is_numeric));
        let mut parts = url.split(['?', '#']).next()?.trim_end_matches('/').rsplit('/').peekable();
        parts.next_if(is_version);
        let name = parts.next()?.to_owned();
        let imports = directive.arguments.iter().filter(|argument| argument.name.text == "import");
        let renamed = imports.flat_map(|imports| imports.value.items()).filter_map(|import| {
            let ValueKind::Object(fields) = &import.kind else { return None };
            let name = |key| Some(string_argument(fields, key)?.strip_prefix('@')?.to_owned());
            name("name").zip(name("as"))
        });
        let namespace = string_argument(&directive.arguments, "as").unwrap_or_else(|| name.clone());
        Some(Self { name, namespace, renamed: renamed.collect() })
    }

    /// The names that the schema may write for the specification's `directive`, apart from that name itself.
    fn spellings(&self, directive: &str) -> Vec<String> {
        let imported = self.renamed.iter().filter(|(own, _)| own == directive).map(|(_, new)| new.clone());
        let root = (self.name == directive).then(|| self.namespace.clone());
        let all = imported.chain(root).chain([format!("{}__{directive}", self.namespace)]);
        all.filter(|spelling| spelling != directive).collect()
    }
}

impl Links {
    pub fn of(document: &Document<'_>) -> Self {
        Self(document.schemas.iter().flat_map(|schema| &schema.directives).filter_map(Link::of).collect())
    }

    fn has(&self, name: &str) -> bool {
        self.0.iter().any(|link| link.name == name)
    }

    pub fn is_supergraph(&self) -> bool {
        self.has("join")
    }

    /// The other names that any link gives to a directive called `directive`.
    pub fn spellings(&self, directive: &str) -> Vec<String> {
        self.0.iter().flat_map(|link| link.spellings(directive)).collect()
    }

    /// Whether `directive` is Federation's `name`. A supergraph links to each of them by itself.
    fn is(&self, directive: &Directive<'_>, name: &str) -> bool {
        let written = directive.name.text;
        let mut links = self.0.iter().filter(|link| link.name == "federation" || link.name == name);
        let is_another = |link: &Link| link.renamed.iter().any(|(own, new)| new == written && own != name);
        if written == name {
            return !links.any(is_another);
        }
        links.any(|link| link.spellings(name).iter().any(|spelling| spelling == written))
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
                    self.links.is(directive, "key")
                        && string_argument(&directive.arguments, "fields").is_some()
                })
        };
        let entities: Vec<TypeId> = self.schema.type_ids().filter(is_entity).collect();
        self.schema.entities = (self.links.has("federation") || !entities.is_empty()).then_some(entities);
    }

    /// A router takes `@defer` whether or not its supergraph declares it. A composer may also write a directive once
    /// for each subgraph that has it.
    pub(super) fn adapt_to_supergraph(&mut self) {
        if !self.schema.is_supergraph {
            return;
        }
        for position in 0..self.schema.directives.len() {
            let directive = &mut self.schema.directives[position];
            directive.repeatable |= !directive.locations.iter().any(|location| location.is_executable());
        }
        let argument = |text, ty, wrapping| {
            let ty = TypeRef { named: self.schema.type_id(ty)?, wrapping };
            Some(Entity::new(Name { text, span: Span::default() }, ty))
        };
        let condition = argument("if", "Boolean", Wrapping::default().non_null())
            .map(|entity| Entity { default: Some(Value::Boolean(true)), ..entity });
        let defer = Declared {
            name: "defer".into(),
            span: Span::default(),
            arguments: argument("label", "String", Wrapping::default())
                .into_iter()
                .chain(condition)
                .collect(),
            repeatable: false,
            locations: vec![Location::FragmentSpread, Location::InlineFragment],
            hook: None,
        };
        if self.schema.directives.position(&defer.name).is_none() {
            self.schema.directives.push(defer);
        }
    }
}
