//! The export for forms. It keeps to what rjsf, JSON Forms, Ajv in strict mode and zod all understand: there is no
//! `$schema`, no null, no `if`, `anyOf` or `allOf`, no `not` outside `dependencies`, and no rule beside a `$ref`.

use constraints_check::{Graph, words};
use constraints_codegen::__private::Outline;
use constraints_runtime::__private::sibling::wording;
use constraints_runtime::Json;
use constraints_schema::{Entity, Kind, Member, Schema, TypeId, is_in_cross_field_rule};

use super::definitions::Definitions;
use super::form_rules::Statement;
use super::keywords::{Keywords, count};
use super::{Exported, Losses, Record, Root, default_of, find_root, form_cross_field, object, reference};

/// A type that is used more than once is written in place up to this many fields and enum values. Without a limit,
/// types that each hold the next one twice would double the output at every level.
const MAX_REPEATED_SIZE: usize = 100;
/// How many inputs may be written inside one another.
const MAX_HEIGHT: usize = 12;

/// Whether the export states the defaults of an input's fields. rjsf fills in each default before the user types.
/// That creates the input that holds the field, even if the input is optional.
#[derive(Clone, Copy, PartialEq)]
enum Defaults {
    Shown,
    LeftToServer,
}

struct Exporter<'a> {
    outline: &'a Outline,
    /// For each type, whether it is written once, under `$defs`.
    is_defined: Vec<bool>,
    definitions: Definitions,
    losses: Losses<'a>,
}

pub fn export(outline: &Outline, root: &str) -> Exported {
    let (schema, root) = (outline.schema(), find_root(outline, root)?);
    let starts = match root {
        Root::Type(id) => vec![id.0],
        Root::Struct(arguments) => arguments.entities.iter().map(|(entity, _)| entity.ty.named.0).collect(),
    };
    let (is_defined, losses) = (defined_types(schema, &starts), Losses { outline, warnings: Vec::new() });
    let mut exporter = Exporter { outline, is_defined, definitions: Definitions::default(), losses };
    let mut document = match root {
        Root::Type(id) => {
            let mut document = labels(&schema[id].name, schema[id].description.as_deref());
            document.join(exporter.in_place(id, Defaults::Shown));
            document
        }
        Root::Struct(arguments) => {
            exporter.losses.add_rust_rules(arguments.span, &arguments.key);
            let name = arguments.key.rsplit('.').next().unwrap_or_default().trim_start_matches('@');
            let mut document = labels(name, arguments.description.as_deref());
            document.join(exporter.record(&Record::of_arguments(arguments), Defaults::Shown));
            document
        }
    };
    while let Some(id) = exporter.definitions.take_pending() {
        // Every use of the type shares this definition, and one of them may be optional.
        let definition = exporter.in_place(id, Defaults::LeftToServer);
        exporter.definitions.add(id, definition);
    }
    let definitions = exporter.definitions.into_entries(schema);
    if definitions.len() > 0 {
        document.add("$defs", Json::Object(definitions.collect()));
    }
    Ok((document.into(), exporter.losses.warnings))
}

/// The types that cannot be written in place: recursive ones, and those that would make the output too large.
fn defined_types(schema: &Schema, starts: &[usize]) -> Vec<bool> {
    let holds = |id| {
        schema[id]
            .input()
            .iter()
            .flat_map(|input| input.fields.iter())
            .map(|field| field.ty.named.0)
            .collect()
    };
    let graph = Graph(schema.type_ids().map(holds).collect());
    let mut uses = vec![0_usize; graph.0.len()];
    let is_reached = graph.reached_from(starts.to_vec());
    let mut inner_first: Vec<usize> = (0..graph.0.len()).filter(|&id| is_reached[id]).collect();
    for &id in inner_first.iter().flat_map(|&id| &graph.0[id]).chain(starts) {
        uses[id] += 1;
    }
    let components = graph.components();
    inner_first.sort_by_key(|&id| std::cmp::Reverse(components[id]));

    // A type that is not in place keeps a size and a height of zero.
    let (mut is_defined, mut sizes, mut heights) =
        (vec![false; uses.len()], vec![0; uses.len()], vec![0; uses.len()]);
    for id in inner_first {
        let held = &graph.0[id];
        let values = if let Kind::Enum(values) = &schema[TypeId(id)].kind { values.len() } else { 0 };
        let size = values + held.iter().map(|&inner| 1 + sizes[inner]).sum::<usize>();
        let height = held.iter().map(|&inner| 1 + heights[inner]).max().unwrap_or(0);
        let is_recursive = held.iter().any(|&inner| components[inner] == components[id]);
        is_defined[id] = is_recursive || height > MAX_HEIGHT || (uses[id] > 1 && size > MAX_REPEATED_SIZE);
        if !is_defined[id] {
            (sizes[id], heights[id]) = (size, height);
        }
    }
    is_defined
}

/// `guestName` is "Guest name". An abbreviation such as `ID` keeps its capitals.
fn title(name: &str) -> String {
    let is_abbreviation = |word: &str| word.bytes().filter(u8::is_ascii_uppercase).count() > 1;
    let has_case = name.contains(|character: char| character.is_ascii_lowercase()) || !name.contains('_');
    let spell =
        |word: &str| if has_case && is_abbreviation(word) { word.into() } else { word.to_ascii_lowercase() };
    let mut title = words(name).into_iter().map(spell).collect::<Vec<String>>().join(" ");
    let Some(first) = title.get_mut(..1) else { return name.into() };
    first.make_ascii_uppercase();
    title
}

fn labels(name: &str, description: Option<&str>) -> Keywords {
    let mut keywords = Keywords::of("title", title(name));
    keywords.join(Keywords::described(description));
    keywords
}

fn holds_null(json: &Json) -> bool {
    match json {
        Json::List(items) => items.iter().any(holds_null),
        Json::Object(object) => object.entries().any(|(_, value)| holds_null(value)),
        other => *other == Json::Null,
    }
}

impl Exporter<'_> {
    fn in_place(&mut self, id: TypeId, defaults: Defaults) -> Keywords {
        let ty = &self.outline.schema()[id];
        self.losses.add_rust_rules(ty.span, &ty.name);
        match &ty.kind {
            Kind::Scalar(kind, rules) => {
                Statement::new(&mut self.losses, (ty.span, &ty.name), false).scalar(ty, kind, rules)
            }
            Kind::Enum(values) => Keywords::of_enum(self.outline.schema(), values),
            Kind::Input(input) => {
                let defaults = if input.one_of { Defaults::LeftToServer } else { defaults };
                let mut keywords = self.record(&Record::of_input(ty, input), defaults);
                if input.one_of {
                    let limits = ["minProperties", "maxProperties"];
                    for limit in limits {
                        keywords.add(limit, count(1));
                    }
                    let messages = limits.map(|limit| (limit, Json::from(wording::ONE_FIELD)));
                    keywords.add("errorMessage", Json::Object(messages.into_iter().collect()));
                }
                keywords
            }
            Kind::Composite(_) | Kind::Unknown => Keywords::default(),
        }
    }

    fn record(&mut self, record: &Record<'_>, defaults: Defaults) -> Keywords {
        let schema = self.outline.schema();
        let mut keywords =
            object(&record.shown_fields(schema), |(field, _)| self.field(record, field, defaults));
        form_cross_field::add_rules(&mut keywords, record, &mut self.losses);
        keywords
    }

    fn field(&mut self, record: &Record<'_>, entity: &Entity, defaults: Defaults) -> Keywords {
        self.losses.add_rust_rules(entity.span, &entity.name);
        // A form refuses null, so a default that holds one is always left to the server.
        let default = default_of(self.outline, entity)
            .filter(|default| defaults == Defaults::Shown && !holds_null(default));
        // A default inside an optional input creates that input, which then has to meet its own rules and its holder's.
        let may_be_left_out = !entity.is_required() && default.is_none();
        let input = self.outline.schema()[entity.ty.named].input();
        let has_demands =
            input.is_some_and(|input| input.fields.required() > 0 || !input.cross_field_rules.is_empty());
        let position = record.fields.iter().position(|(field, _)| field.name == entity.name);
        let is_named = is_in_cross_field_rule(record.cross_field_rules, position);
        let inside =
            if may_be_left_out && (has_demands || is_named) { Defaults::LeftToServer } else { defaults };

        let mut keywords = labels(&entity.name, entity.description.as_deref());
        keywords.join(self.value(entity, 0, inside));
        if let Some(default) = default {
            keywords.add("default", default);
        }
        if entity.deprecation.is_some() {
            keywords.add("deprecated", true);
        }
        keywords
    }

    /// A value inside `level` of the entity's lists.
    fn value(&mut self, entity: &Entity, level: usize, defaults: Defaults) -> Keywords {
        let (id, place) = (entity.ty.named, (entity.span, entity.name.as_str()));
        let ty = &self.outline.schema()[id];
        if level < entity.ty.wrapping.lists() {
            // The defaults of an item's fields do not create the item, so they can be shown.
            let items = self.value(entity, level + 1, Defaults::Shown);
            return Statement::new(&mut self.losses, place, entity.secret)
                .list(items, entity.rules.list(level));
        }
        if let Kind::Scalar(kind, _) = &ty.kind {
            self.losses.add_rust_rules(ty.span, &ty.name);
            return Statement::new(&mut self.losses, place, entity.secret).scalar(ty, kind, &entity.rules);
        }
        if !self.is_defined[id.0] {
            return self.in_place(id, defaults);
        }
        self.definitions.reach(id);
        reference(&ty.name)
    }
}
