//! `uniqueItems` over literals. Each distinct value gets a number, so that a large variable or
//! default is read once, however many lists it stands in.

use std::collections::HashMap;

use constraints_runtime::__private::sibling::rule::unique_scalars;
use constraints_runtime::__private::v2::{Key, Reading};
use constraints_runtime::{Instance, MAX_DEPTH};

use crate::{Context, Entity, Reader, Value};

#[derive(PartialEq, Eq, Hash)]
enum Shape {
    /// As the runtime's [`Key`] has it.
    Scalar(Vec<u64>),
    Enum(usize),
    List(Vec<usize>),
    /// Keys and values, in the order of the keys' numbers.
    Object(Vec<(usize, usize)>),
    Unknown(usize),
}

#[derive(Default)]
pub(crate) struct Identities {
    of_shapes: HashMap<Shape, usize>,
    /// By address, for the variables and defaults, which outlive the check. A mapped scalar's reading
    /// depends on its place too.
    of_shared: HashMap<(usize, Option<*const Entity>), usize>,
}

/// An entity, and how many of its lists are around a value. `None` inside a scalar.
type Within<'e> = Option<(&'e Entity, usize)>;

impl Context<'_, '_, '_> {
    /// The items are inside `level` of the lists of `entity`.
    pub(crate) fn are_unique(&self, entity: &Entity, level: usize, items: &[Value<'_>]) -> bool {
        let identity = |item| self.identity(Some((entity, level)), item, MAX_DEPTH);
        unique_scalars(&items.iter().map(identity).collect::<Vec<usize>>())
    }

    fn identity(&self, within: Within<'_>, value: &Value<'_>, room: usize) -> usize {
        let Some(room) = room.checked_sub(1).filter(|_| self.budget.spend(1)) else { return usize::MAX };
        let list = within.filter(|(entity, level)| *level < entity.ty.wrapping.lists());
        let mapped = within.filter(|(entity, _)| list.is_none() && self.is_mapped(entity));
        let reading = match (value, mapped) {
            (Value::Null | Value::Variable(_), _) | (_, None) => None,
            (_, Some((entity, _))) => {
                self.reading(entity, value).filter(|read| !matches!(read, Reading::Present))
            }
        };
        if let Some(reading) = reading {
            return self.number_of(self.scalar_shape(reading.instance()));
        }
        self.number_of(match value {
            Value::Null => self.scalar_shape(Instance::Null),
            Value::Boolean(boolean) => self.scalar_shape(Instance::Boolean(*boolean)),
            Value::Number(number) => self.scalar_shape(Instance::Number(*number)),
            Value::Numeral(text) => {
                self.scalar_shape(Reading::Held(Instance::String(text)).decimal().instance())
            }
            Value::String(text) => self.scalar_shape(Instance::String(text)),
            Value::Enum(_, position) => Shape::Enum(*position),
            Value::List(items) => {
                let inside = list.map(|(entity, level)| (entity, level + 1));
                Shape::List(items.iter().map(|item| self.identity(inside, item, room)).collect())
            }
            Value::Object(entries) => {
                let numbered = entries.iter().map(|(key, value)| {
                    (
                        self.number_of(self.scalar_shape(Instance::String(key))),
                        self.identity(None, value, room),
                    )
                });
                let mut numbered: Vec<(usize, usize)> = numbered.collect();
                numbered.sort_by_key(|&(key, _)| key);
                Shape::Object(numbered)
            }
            Value::Input(id, given) => {
                let fields = self.schema[*id].input().map_or(&[][..], |input| &input.fields);
                let numbered = fields.iter().enumerate().filter_map(|(position, field)| {
                    let within = Some((field, 0));
                    match given.binary_search_by_key(&position, |(position, _)| *position) {
                        Ok(index) => Some((position, self.identity(within, &given[index].1, room))),
                        Err(_) => {
                            Some((position, self.shared_identity(within, field.default.as_ref()?, room)))
                        }
                    }
                });
                Shape::Object(numbered.collect())
            }
            Value::Variable(position) => {
                let variable = &self.variables.all()[*position];
                if let Some(value) = self.value_of(*position) {
                    return self.shared_identity(within, value, room + 1);
                }
                variable.in_unique_list.set(true);
                Shape::Unknown(*position)
            }
        })
    }

    pub(crate) fn is_mapped(&self, entity: &Entity) -> bool {
        matches!(self.schema[entity.ty.named].reader, Reader::Mapped(_))
    }

    fn scalar_shape(&self, instance: Instance<'_>) -> Shape {
        let words = Key::words_of(|key| key.instance(instance));
        self.budget.spend(words.len() / 4);
        Shape::Scalar(words)
    }

    fn shared_identity(&self, within: Within<'_>, value: &Value<'_>, room: usize) -> usize {
        let place = within.map(|(entity, _)| entity).filter(|entity| self.is_mapped(entity));
        let key = (std::ptr::from_ref(value).addr(), place.map(std::ptr::from_ref));
        if let Some(&identity) = self.identities.borrow().of_shared.get(&key) {
            return identity;
        }
        let identity = self.identity(within, value, room);
        self.identities.borrow_mut().of_shared.insert(key, identity);
        identity
    }

    fn number_of(&self, shape: Shape) -> usize {
        let known = &mut self.identities.borrow_mut().of_shapes;
        let next = known.len();
        *known.entry(shape).or_insert(next)
    }
}
