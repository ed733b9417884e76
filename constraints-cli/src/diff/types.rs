//! Walks the types and the directives of two schemas side by side.

use std::collections::{HashMap, HashSet};

use constraints_check::Checked;
use constraints_codegen::__private::Version;
use constraints_schema::{Directive, EnumValue, Input, Kind, Members, Schema, Type, TypeId};
use constraints_syntax::ast::{Location, OperationKind};

use super::change::Change;
use super::change::Verdict::{Looser, Stricter};
use super::members::{Comparer, Owner, Record};
use super::watched::{Watched, entities, reached_from};
use super::wording::places;

pub struct Differ<'a> {
    pub old: &'a Checked,
    pub new: &'a Checked,
    pub comparer: Comparer<'a>,
    /// The old types whose fields a router may send to a subgraph, as the representations of entities.
    pub represented: HashSet<TypeId>,
    /// For each new object type, its interfaces and unions.
    pub supertypes: HashMap<TypeId, Vec<TypeId>>,
    /// For each old type, how many input fields and arguments are of it.
    uses: HashMap<TypeId, usize>,
    pub changes: Vec<Change>,
}

/// The worst come first, and otherwise they are in the old schema's order.
pub fn changes(old: &Version, new: &Version) -> Vec<Change> {
    let (was, is) = (&old.checked.schema, &new.checked.schema);
    let mut differ = Differ {
        old: &old.checked,
        new: &new.checked,
        comparer: Comparer::new(Watched::of(new)),
        represented: reached_from(was, was.entities.clone().unwrap_or_default()),
        supertypes: HashMap::new(),
        uses: HashMap::new(),
        changes: Vec::new(),
    };
    entities(was).for_each(|(_, entity)| *differ.uses.entry(entity.ty.named).or_default() += 1);
    for id in is.type_ids() {
        let members = is[id].composite().into_iter().flat_map(|composite| &composite.possible);
        members
            .filter(|&&member| member != id)
            .for_each(|&member| differ.supertypes.entry(member).or_default().push(id));
    }
    differ.roots();
    names(&was.types, &is.types).for_each(|name| differ.ty(name));
    names(&was.directives, &is.directives).for_each(|name| differ.directive(name));
    let (mut changes, mut seen) = (differ.changes, HashSet::new());
    changes.retain(|change| seen.insert((change.place.clone(), change.message.clone())));
    changes.sort_by_key(|change| change.verdict);
    changes
}

/// Those of `old`, and then those that only `new` has.
pub fn names<'m, T: constraints_schema::Member>(
    old: &'m Members<T>,
    new: &'m Members<T>,
) -> impl Iterator<Item = &'m str> {
    old.names().chain(new.names().filter(|name| old.position(name).is_none()))
}

/// The type called `name`, if clients can see it.
pub fn visible(schema: &Schema, name: &str) -> Option<TypeId> {
    schema.type_id(name).filter(|&id| schema.shows(&schema[id].exposure) && !name.starts_with("__"))
}

fn kind_of(ty: &Type) -> &'static str {
    match ty.kind {
        Kind::Scalar(..) => "a scalar",
        Kind::Enum(_) => "an enum",
        Kind::Input(_) => "an input",
        Kind::Composite(_) | Kind::Unknown => "an output type",
    }
}

impl<'a> Differ<'a> {
    fn roots(&mut self) {
        let [was, is] = [self.old, self.new]
            .map(|side| side.schema.roots.map(|root| root.map(|id| &side.schema[id].name)));
        for ((kind, was), is) in OperationKind::ALL.into_iter().zip(was).zip(is) {
            let kind = kind.keyword();
            self.changes.extend(match (was, is) {
                (Some(was), _) if is != Some(was) => {
                    Some(Stricter.at(was, format!("it is no longer the root of a {kind}")))
                }
                (None, Some(is)) if self.old.schema.type_id(is).is_some() => {
                    Some(Looser.at(is, format!("it is now the root of a {kind}")))
                }
                _ => None,
            });
        }
    }

    fn ty(&mut self, name: &str) {
        let (old, new) = (self.old, self.new);
        let (was, is) = match (visible(&old.schema, name), visible(&new.schema, name)) {
            (Some(was), Some(is)) => (was, is),
            (Some(_), None) => return self.changes.push(Stricter.at(name, "the type is gone")),
            (None, Some(_)) => return self.changes.push(Looser.at(name, "the type is new")),
            (None, None) => return,
        };
        match (&old.schema[was].kind, &new.schema[is].kind) {
            // A scalar's rules are compared where it is used, since a place may have stricter ones.
            (Kind::Scalar(..), Kind::Scalar(..)) => {}
            (Kind::Enum(old), Kind::Enum(new)) => self.enumeration(was, old, new),
            (Kind::Input(was), Kind::Input(is)) => {
                let record = |side, input: &'a Input| Record {
                    side,
                    members: &input.fields,
                    cross_field_rules: &input.cross_field_rules,
                    is_one_of: input.one_of,
                };
                self.changes.extend(self.comparer.records(
                    Owner::Input(name),
                    record(old, was),
                    record(new, is),
                ));
            }
            (Kind::Composite(_), Kind::Composite(_)) => self.composite(was, is),
            _ => {
                let [was, is] = [&old.schema[was], &new.schema[is]].map(kind_of);
                self.changes.push(Stricter.at(name, format!("{was} is now {is}")));
            }
        }
    }

    fn enumeration(&mut self, id: TypeId, old: &Members<EnumValue>, new: &Members<EnumValue>) {
        let uses = places(self.uses.get(&id).copied().unwrap_or(0));
        let has = |side: &Checked, values: &Members<EnumValue>, name| {
            values.named(name).is_some_and(|value| side.schema.shows(&value.exposure))
        };
        for name in names(old, new) {
            let (verdict, what) = match (has(self.old, old, name), has(self.new, new, name)) {
                (true, false) => (Stricter, "gone"),
                (false, true) => (Looser, "new"),
                _ => continue,
            };
            self.changes.push(verdict.at(
                &format!("{}.{name}", self.old.schema[id].name),
                format!("the value is {what} ({uses})"),
            ));
        }
    }

    /// Only a directive that a request may use counts.
    fn directive(&mut self, name: &str) {
        let locations = |directive: &'a Directive| {
            directive.locations.iter().copied().filter(|location| location.is_executable())
        };
        let find = |side: &'a Checked| {
            side.schema.directives.named(name).filter(|directive| locations(directive).next().is_some())
        };
        let (owner, place) = (Owner::Directive(name), Owner::Directive(name).coordinate());
        let (was, is) = match (find(self.old), find(self.new)) {
            (Some(was), Some(is)) => (was, is),
            (Some(_), None) => return self.changes.push(Stricter.at(&place, "the directive is gone")),
            (None, Some(_)) => return self.changes.push(Looser.at(&place, "the directive is new")),
            (None, None) => return,
        };
        for (verdict, one, other, may) in [(Stricter, was, is, "may no longer"), (Looser, is, was, "may now")]
        {
            let only =
                locations(one).filter(|location| !other.locations.contains(location)).map(Location::name);
            self.changes
                .extend(only.map(|location| verdict.at(&place, format!("it {may} stand on {location}"))));
            self.changes.extend(
                (one.repeatable && !other.repeatable)
                    .then(|| verdict.at(&place, format!("it {may} be repeated"))),
            );
        }
        let record = |side, directive: &'a Directive| Record {
            side,
            members: &directive.arguments,
            cross_field_rules: &[],
            is_one_of: false,
        };
        self.changes.extend(self.comparer.records(owner, record(self.old, was), record(self.new, is)));
    }
}
