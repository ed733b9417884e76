//! Objects, interfaces and unions, as far as a request depends on them.

use constraints_check::Checked;
use constraints_schema::{Composite, Field, Schema, TypeId};

use super::change::Change;
use super::change::Verdict::{Looser, Stricter, Unknown};
use super::members::{Owner, Record};
use super::place::Place;
use super::types::{Differ, names, visible};

/// How many of an interface's old object types are asked whether they had a new one's rule already.
const MAX_PEERS: usize = 20;

fn arguments<'a>(side: &'a Checked, field: &'a Field) -> Record<'a> {
    Record { side, members: &field.arguments, cross_field_rules: &field.cross_field_rules, is_one_of: false }
}

fn field<'a>(schema: &'a Schema, id: TypeId, name: &str) -> Option<&'a Field> {
    schema[id].composite()?.fields.named(name).filter(|field| schema.shows(&field.entity.exposure))
}

fn possible(schema: &Schema, id: TypeId) -> &[TypeId] {
    schema[id].composite().map_or(&[], |composite| &composite.possible)
}

/// Whether a value of the type `id` may be of the object type called `name`.
fn can_be(schema: &Schema, id: TypeId, name: &str) -> bool {
    schema.type_id(name).is_some_and(|member| possible(schema, id).binary_search(&member).is_ok())
}

impl Differ<'_> {
    pub(super) fn composite(&mut self, was: TypeId, is: TypeId) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let (Some(before), Some(after), name) = (old[was].composite(), new[is].composite(), &old[was].name)
        else {
            return;
        };
        for field_name in names(&before.fields, &after.fields) {
            let owner = Owner::Field(name, field_name);
            match (field(old, was, field_name), field(new, is, field_name)) {
                (Some(before), Some(after)) => self.field(owner, (was, before), (is, after)),
                (Some(_), None) => self.changes.push(Stricter.at(&owner.coordinate(), "the field is gone")),
                (None, Some(_)) => self.changes.push(Looser.at(&owner.coordinate(), "the field is new")),
                (None, None) => {}
            }
        }
        self.members(was, is, after);
        let is_entity = |schema: &Schema, id| {
            schema.entities.as_ref().is_some_and(|entities| entities.binary_search(&id).is_ok())
        };
        match (is_entity(old, was), is_entity(new, is)) {
            (true, false) => self.changes.push(Stricter.at(name, "it is no longer an entity")),
            (false, true) => self.changes.push(Looser.at(name, "it is now an entity")),
            _ => {}
        }
    }

    fn field(&mut self, owner: Owner<'_>, (was, before): (TypeId, &Field), (is, after): (TypeId, &Field)) {
        let (old, new) = (
            Place { side: self.old, entity: &before.entity },
            Place { side: self.new, entity: &after.entity },
        );
        let is_alike = old.ty().name == new.ty().name
            && old.entity.ty.wrapping.lists() == new.entity.ty.wrapping.lists();
        let own = if is_alike && self.represented.contains(&was) {
            self.comparer.rules(old, new)
        } else {
            selections(old, new)
        };
        self.changes.extend(own.map(|change| Change { place: owner.coordinate(), ..change }));
        let (before, after) = (arguments(self.old, before), arguments(self.new, after));
        self.changes.extend(self.comparer.records(owner, before, after));

        // A request on an interface gives the interface's defaults to the fields of its object types.
        let default_changes = |name| {
            before.place(name).and_then(Place::default_json)
                != after.place(name).and_then(Place::default_json)
        };
        let has_rules = |&id: &TypeId| {
            id != is
                && field(&self.new.schema, id, &new.entity.name)
                    .is_some_and(|own| !own.cross_field_rules.is_empty())
        };
        if after.members.names().any(default_changes) && possible(&self.new.schema, is).iter().any(has_rules)
        {
            let message = "a default changes, and an object type has rules across these arguments";
            self.changes.push(Unknown.at(&owner.coordinate(), message));
        }
    }

    fn members(&mut self, was: TypeId, is: TypeId, after: &Composite) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let (name, is_union) = (&new[is].name, after.fields.is_empty());
        let change =
            |verdict: super::change::Verdict, member: &str, when: &str| match (member == name, is_union) {
                (true, _) => verdict.at(name, format!("it is {when} an object type")),
                (false, true) => verdict.at(name, format!("{member} is {when} a member")),
                (false, false) => verdict.at(member, format!("it {when} implements {name}")),
            };
        for member in possible(old, was).iter().map(|&id| &old[id].name) {
            if !can_be(new, is, member) && visible(new, member).is_some() {
                self.changes.push(change(Stricter, member, "no longer"));
            }
        }
        for &id in after.possible.iter().filter(|&&id| !can_be(old, was, &new[id].name)) {
            self.changes.extend(visible(old, &new[id].name).map(|_| change(Looser, &new[id].name, "now")));
            self.rules_of_new_member(was, id);
        }
    }

    /// An argument of an interface's field must meet the rules of every object type that may stand there. So a type
    /// that joins `parent` brings its rules to requests that never name it.
    fn rules_of_new_member(&mut self, parent: TypeId, member: TypeId) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let interfaces =
            self.supertypes.get(&member).into_iter().flatten().filter_map(|&id| old.type_id(&new[id].name));
        for interface in interfaces.collect::<Vec<_>>() {
            let is_peer = |id: &TypeId| possible(old, interface).binary_search(id).is_ok();
            let peers: Vec<TypeId> =
                possible(old, parent).iter().copied().filter(is_peer).take(MAX_PEERS).collect();
            // No old request on this interface could reach `parent`.
            if interface != parent && peers.is_empty() {
                continue;
            }
            for name in old[interface].composite().into_iter().flat_map(|own| own.fields.names()) {
                let Some(after) = field(new, member, name) else { continue };
                let mut losses =
                    [interface].into_iter().chain(peers.clone()).filter_map(|id| field(old, id, name)).map(
                        |before| {
                            let owner = Owner::Field(&new[member].name, name);
                            let mut changes = self.comparer.records(
                                owner,
                                arguments(self.old, before),
                                arguments(self.new, after),
                            );
                            changes.retain(|change| change.verdict != Looser);
                            changes
                        },
                    );
                let Some(lost) =
                    losses.next().filter(|lost| !lost.is_empty() && losses.all(|lost| !lost.is_empty()))
                else {
                    continue;
                };
                let through = |change: Change| Change {
                    message: format!("through {}, {}", old[interface].name, change.message),
                    scalar: None,
                    ..change
                };
                self.changes.extend(lost.into_iter().map(through));
            }
        }
    }
}

/// Whether what a request selects inside a field is still valid once the field has another type.
fn selections(old: Place<'_>, new: Place<'_>) -> Option<Change> {
    let (was, is) = (old.ty(), new.ty());
    let retyped = || format!("its type {} is now {}", was.name, is.name);
    match (was.composite(), is.composite()) {
        _ if was.name == is.name => None,
        (None, None) => None,
        (Some(was), Some(is)) if was.fields.names().all(|name| is.fields.position(name).is_some()) => {
            Some(Unknown.at("", format!("{}; the selections inside it may no longer be valid", retyped())))
        }
        _ => Some(Stricter.at("", retyped())),
    }
}
