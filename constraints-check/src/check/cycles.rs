//! Definitions that need themselves.

use std::collections::BTreeMap;

use constraints_schema::{Entity, TypeId, Value};
use constraints_syntax::ast::{self, Document, TypeKind};

use super::{Checker, EntityId};
use crate::graph::Graph;

/// How many steps of a cycle a message lists.
const MAX_STEPS: usize = 8;

fn route(steps: impl ExactSizeIterator<Item = String>) -> String {
    let more = if steps.len() > MAX_STEPS {
        format!(" and {} more", steps.len() - MAX_STEPS)
    } else {
        String::new()
    };
    format!("`{}`{more}", steps.take(MAX_STEPS).collect::<Vec<_>>().join("`, `"))
}

impl Checker<'_> {
    fn input_fields(&self, id: TypeId) -> &[Entity] {
        self.schema[id].input().map_or(&[], |input| &input.fields)
    }

    pub(super) fn input_cycles(&mut self) {
        let is_needed = |field: &&Entity| field.ty.wrapping.is_non_null() && field.ty.wrapping.lists() == 0;
        let needs = self
            .schema
            .type_ids()
            .map(|id| self.input_fields(id).iter().filter(is_needed).map(|field| field.ty.named.0).collect());
        for cycle in Graph(needs.collect()).cycles() {
            let fields: Vec<(TypeId, &Entity)> = (0..cycle.len())
                .filter_map(|step| {
                    let (id, next) = (TypeId(cycle[step]), TypeId(cycle[(step + 1) % cycle.len()]));
                    Some((
                        id,
                        self.input_fields(id)
                            .iter()
                            .filter(is_needed)
                            .find(|field| field.ty.named == next)?,
                    ))
                })
                .collect();
            let steps =
                route(fields.iter().map(|(id, field)| format!("{}.{}", self.schema[*id].name, field.name)));
            let (first, span) = (&self.schema[fields[0].0].name, fields[0].1.span);
            let message = format!(
                "the input `{first}` requires itself through {steps}, so no value of it can be written"
            );
            self.error(span, message, "make one of these fields nullable, or a list");
        }
    }

    /// A default needs the defaults of the fields that it leaves out.
    pub(super) fn default_cycles(&mut self) {
        let (mut places, mut spans) = (Vec::new(), Vec::new());
        for (&place, default) in
            self.defaults.iter().filter(|(place, _)| matches!(place, EntityId::InputField(..)))
        {
            places.push(place);
            spans.push(default.span);
        }
        let needs = places.iter().map(|&place| {
            let mut omitted = Vec::new();
            let mut stack: Vec<&Value> =
                self.entity(place).and_then(|entity| entity.default.as_ref()).into_iter().collect();
            while let Some(value) = stack.pop() {
                match value {
                    Value::List(items) => stack.extend(items),
                    Value::Input(id, given) => {
                        stack.extend(given.iter().map(|(_, value)| value));
                        let first = places.partition_point(|place| *place < EntityId::InputField(*id, 0));
                        for (node, place) in places.iter().enumerate().skip(first) {
                            let EntityId::InputField(owner, field) = place else { break };
                            if owner != id {
                                break;
                            }
                            if given.binary_search_by_key(field, |(at, _)| *at).is_err() {
                                omitted.push(node);
                            }
                        }
                    }
                    _ => {}
                }
            }
            omitted.sort_unstable();
            omitted.dedup();
            omitted
        });
        for cycle in Graph(needs.collect()).cycles() {
            let steps = route(cycle.iter().map(|&node| self.label(places[node])));
            let hint = "give the field a value such as `null` inside one of these defaults, or remove one";
            self.error(
                spans[cycle[0]],
                format!("this default never ends: it needs itself through {steps}"),
                hint,
            );
        }
    }

    /// A directive must not be used in its own definition, or in the types that this reaches.
    pub(super) fn directive_cycles(&mut self, document: &Document<'_>) {
        let first_directive = self.schema.types.len();
        let schema = &self.schema;
        let add_uses = |edges: &mut Vec<usize>, directives: &[ast::Directive<'_>]| {
            for used in directives {
                edges.extend(schema.directives.position(used.name.text).map(|at| first_directive + at));
            }
        };
        let add_fields = |edges: &mut Vec<usize>, fields: &[ast::FieldDefinition<'_>]| {
            for field in fields {
                add_uses(edges, &field.directives);
                edges.extend(schema.types.position(field.ty.name.text));
            }
        };
        let mut edges = vec![Vec::new(); first_directive + schema.directives.len()];
        for (id, parts) in self.parts.iter().enumerate() {
            for part in parts {
                if matches!(part.kind, TypeKind::Scalar | TypeKind::Enum | TypeKind::Input) {
                    add_uses(&mut edges[id], &part.directives);
                    add_fields(&mut edges[id], &part.fields);
                    part.values.iter().for_each(|value| add_uses(&mut edges[id], &value.directives));
                }
            }
        }
        let mut declared = BTreeMap::new();
        for directive in &document.directives {
            if let Some(position) = schema.directives.position(directive.name.text) {
                add_fields(&mut edges[first_directive + position], &directive.arguments);
                declared.insert(first_directive + position, directive.name);
            }
        }
        let graph = Graph(edges);
        let components = graph.components();
        for (node, name) in declared {
            if !self.sources.is_built_in(name.span)
                && graph.0[node].iter().any(|&next| components[next] == components[node])
            {
                let hint = "do not use it on its own arguments, or in the types of those";
                self.error(name.span, format!("the directive `@{}` refers to itself", name.text), hint);
            }
        }
    }
}
