//! The fields of an input, or the arguments of a field or a directive.

use std::collections::HashMap;

use constraints_check::Checked;
use constraints_runtime::Json;
use constraints_schema::{CrossFieldRule, Entity, Kind, Member, Members, RuleId, Rules};

use super::change::{Change, Verdict};
use super::gap::{Doubt, Gap, MAX_EXAMPLE, Work};
use super::place::Place;
use super::scalar::Domain;
use super::types::names;
use super::watched::Watched;
use super::wording::{kind_edit, rule_edits};
use super::{cross_field, list};

/// The members of one owner on one side.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub side: &'a Checked,
    pub members: &'a Members<Entity>,
    pub cross_field_rules: &'a [CrossFieldRule],
    pub is_one_of: bool,
}

impl<'a> Record<'a> {
    /// `None` too for a member that clients cannot see.
    pub fn place(self, name: &str) -> Option<Place<'a>> {
        let entity = self.members.named(name).filter(|entity| self.side.schema.shows(&entity.exposure))?;
        Some(Place { side: self.side, entity })
    }
}

#[derive(Clone, Copy)]
pub enum Owner<'a> {
    Input(&'a str),
    Field(&'a str, &'a str),
    Directive(&'a str),
}

impl<'a> Owner<'a> {
    pub fn coordinate(self) -> String {
        match self {
            Self::Input(name) => name.into(),
            Self::Field(ty, field) => format!("{ty}.{field}"),
            Self::Directive(name) => format!("@{name}"),
        }
    }

    fn coordinate_of(self, member: &str) -> String {
        match self {
            Self::Input(name) => format!("{name}.{member}"),
            Self::Field(..) | Self::Directive(_) => format!("{}({member}:)", self.coordinate()),
        }
    }

    /// That of its type or its directive.
    fn name(self) -> &'a str {
        let (Self::Input(name) | Self::Field(name, _) | Self::Directive(name)) = self;
        name
    }

    fn noun(self) -> &'static str {
        if matches!(self, Self::Input(_)) { "field" } else { "argument" }
    }
}

/// All that the verdict on a place's rules depends on, for one side.
type Signature = (String, Vec<Vec<RuleId>>, Vec<RuleId>, Domain);

pub struct Comparer<'a> {
    work: Work,
    watched: Watched<'a>,
    /// A scalar's rules are compared once, however many places it has.
    known: HashMap<[Signature; 2], Option<Change>>,
}

impl<'a> Comparer<'a> {
    pub fn new(watched: Watched<'a>) -> Self {
        Self { work: Work::new(), watched, known: HashMap::new() }
    }

    pub fn records(&mut self, owner: Owner<'_>, old: Record<'_>, new: Record<'_>) -> Vec<Change> {
        let (mut changes, noun) = (Vec::new(), owner.noun());
        for name in names(old.members, new.members) {
            let change = match (old.place(name), new.place(name)) {
                (Some(old), Some(new)) => self.member(owner, old, new),
                (Some(_), None) => Some(Verdict::Stricter.at("", format!("the {noun} is gone"))),
                (None, Some(new)) if new.entity.is_required() => {
                    Some(Verdict::Stricter.at("", format!("a required {noun} is new")))
                }
                (None, Some(_)) => Some(Verdict::Looser.at("", format!("an optional {noun} is new"))),
                (None, None) => None,
            };
            changes.extend(change.map(|change| Change { place: owner.coordinate_of(name), ..change }));
        }
        if !(old.cross_field_rules.is_empty() && new.cross_field_rules.is_empty()) {
            changes.extend(cross_field::change(old, new, &owner.coordinate(), &self.work));
        }
        match (old.is_one_of, new.is_one_of) {
            (false, true) => changes.push(Verdict::Stricter.at(&owner.coordinate(), "@oneOf is new")),
            (true, false) => changes.push(Verdict::Looser.at(&owner.coordinate(), "@oneOf is gone")),
            _ => {}
        }
        changes
    }

    /// The worst change of a member, with no place yet.
    fn member(&mut self, owner: Owner<'_>, old: Place<'_>, new: Place<'_>) -> Option<Change> {
        let [was, is] = [old, new].map(|place| place.entity.ty.wrapping);
        let retyped = || format!("{} is now {}", was.around(&old.ty().name), is.around(&new.ty().name));
        // A variable declares its type, so even a wider one breaks a request.
        if old.ty().name != new.ty().name || was.lists() != is.lists() || !was.is_within(is) {
            return Some(Verdict::Stricter.at("", retyped()));
        }
        let presence = match (old.entity.is_required(), new.entity.is_required()) {
            (false, true) => Some(Verdict::Stricter.at("", "its default is gone, so it is required")),
            _ if was != is => Some(Verdict::Looser.at("", retyped())),
            (true, false) => Some(Verdict::Looser.at("", "it has a default, and may be left out")),
            _ => None,
        };
        let changes = [self.rules(old, new), self.default(owner, old, new), presence];
        changes.into_iter().flatten().min_by_key(|change| change.verdict)
    }

    fn default(&self, owner: Owner<'_>, old: Place<'_>, new: Place<'_>) -> Option<Change> {
        let default = new.default_json();
        if default == old.default_json() {
            None
        } else if self.watched.is_in_unique_list(&new.side.schema, owner.name())
            && default.is_some_and(|default| old.takes(&default))
        {
            Some(
                Verdict::Stricter
                    .at("", "its default is new, so items that differed may be equal for uniqueItems"),
            )
        } else {
            let message = "its default changes, and a rule in Rust may see that";
            self.watched.is_seen_by_rust(new, owner.name()).then(|| Verdict::Unknown.at("", message))
        }
    }

    /// The change of the rules of two places whose types fit, with no place yet.
    pub fn rules(&mut self, old: Place<'_>, new: Place<'_>) -> Option<Change> {
        if old.entity.rules.is_empty() && new.entity.rules.is_empty() {
            return None;
        }
        let signatures = [old, new].map(|place| {
            let Rules { lists, values, .. } = place.entity.rules.clone();
            (place.side.schema.spell(place.entity.ty), lists, values, Domain::of(place))
        });
        let change =
            self.known.entry(signatures).or_insert_with(|| change_of_rules(old, new, &self.work)).clone()?;
        let is_secret = old.entity.secret || new.entity.secret;
        Some(Change { example: change.example.filter(|_| !is_secret), ..change })
    }
}

fn change_of_rules(old: Place<'_>, new: Place<'_>, work: &Work) -> Option<Change> {
    let edits = rule_edits([old, new].map(|place| (&place.entity.rules, &place.side.rules)));
    let message = match (edits.is_empty(), Domain::of(old) == Domain::of(new)) {
        (true, true) => return None,
        (true, false) => kind_edit(new.entity.rules.instance).into(),
        (false, _) => edits,
    };
    let gap = |from, to| {
        work.start_place();
        list::gap(from, to, 0, work)
    };
    let unknown = |doubt: Doubt| Verdict::Unknown.at("", format!("{message}; {}", doubt.reason()));
    let change = match gap(old, new) {
        Ok(Gap::None) if matches!(gap(new, old), Ok(Gap::None)) => return None,
        Ok(Gap::None) => Verdict::Looser.at("", &message),
        Ok(Gap::Found(Some(example))) if !is_confirmed(&example, old, new) => unknown(Doubt::Unconfirmed),
        Ok(Gap::Found(example)) => {
            let example = example.filter(|example| is_short(example) && !old.has_custom_format());
            Change { example, ..Verdict::Stricter.at("", &message) }
        }
        Err(doubt) => unknown(doubt),
    };
    Some(Change { scalar: is_of_scalar(old, new, &message).then(|| new.ty().name.clone()), ..change })
}

fn is_confirmed(example: &Json, old: Place<'_>, new: Place<'_>) -> bool {
    let json = example.to_string();
    old.takes(&json) && !new.takes(&json)
}

fn is_short(example: &Json) -> bool {
    match example {
        Json::List(items) => items.len() <= MAX_EXAMPLE && items.iter().all(is_short),
        other => other.as_str().is_none_or(|text| text.chars().count() <= MAX_EXAMPLE),
    }
}

/// Whether `message` tells of just what has changed in the scalar's own definition.
fn is_of_scalar(old: Place<'_>, new: Place<'_>, message: &str) -> bool {
    let (Kind::Scalar(_, was), Kind::Scalar(_, is)) = (&old.ty().kind, &new.ty().kind) else { return false };
    let edits = rule_edits([(was, &old.side.rules), (is, &new.side.rules)]);
    edits == message || (was.instance != is.instance && message == kind_edit(is.instance))
}
