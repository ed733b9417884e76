//! `uniqueItems` over coerced values. Each distinct value gets a number, so that a large variable or
//! default is read once, however many lists it stands in.

use std::collections::{BTreeMap, HashMap};

use constraints_runtime::__private::v1::{compare, rules};
use constraints_runtime::MAX_DEPTH;

use crate::{Binding, Context, Value};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Null,
    Boolean(bool),
    Number(String),
    String(String),
    List(Vec<usize>),
    /// Keys and values, in the order of the keys' numbers.
    Object(Vec<(usize, usize)>),
    Unknown(usize),
}

#[derive(Default)]
pub(crate) struct Identities {
    of_shapes: BTreeMap<Shape, usize>,
    /// By address, for the variables and defaults, which outlive the check.
    of_shared: HashMap<usize, usize>,
}

impl Context<'_, '_, '_> {
    pub(crate) fn are_unique(&self, items: &[Value<'_>]) -> bool {
        let identities: Vec<usize> = items.iter().map(|item| self.identity(item, MAX_DEPTH)).collect();
        rules::unique_items(&identities, compare::scalars)
    }

    fn identity(&self, value: &Value<'_>, room: usize) -> usize {
        let Some(room) = room.checked_sub(1).filter(|_| self.budget.spend(1)) else { return usize::MAX };
        self.number_of(match value {
            Value::Null => Shape::Null,
            Value::Boolean(boolean) => Shape::Boolean(*boolean),
            Value::Number(number) => Shape::Number(number.as_i64().map_or(*number, Into::into).to_string()),
            Value::String(text) => self.text_shape(text),
            Value::Enum(_, position) => Shape::Number(position.to_string()),
            Value::List(items) => Shape::List(items.iter().map(|item| self.identity(item, room)).collect()),
            Value::Object(entries) => {
                let numbered = entries
                    .iter()
                    .map(|(key, value)| (self.number_of(self.text_shape(key)), self.identity(value, room)));
                Shape::Object(numbered.collect::<BTreeMap<_, _>>().into_iter().collect())
            }
            Value::Input(id, given) => {
                let fields = self.schema[*id].input().map_or(&[][..], |input| &input.fields);
                let numbered = fields.iter().enumerate().filter_map(|(position, field)| {
                    match given.binary_search_by_key(&position, |(position, _)| *position) {
                        Ok(index) => Some((position, self.identity(&given[index].1, room))),
                        Err(_) => Some((position, self.shared_identity(field.default.as_ref()?, room))),
                    }
                });
                Shape::Object(numbered.collect())
            }
            Value::Variable(position) => {
                let variable = &self.variables.all()[*position];
                if let Binding::Value(value) = &variable.binding {
                    return self.shared_identity(value, room + 1);
                }
                variable.in_unique_list.set(true);
                Shape::Unknown(*position)
            }
        })
    }

    fn text_shape(&self, text: &str) -> Shape {
        self.budget.spend_on(text);
        Shape::String(text.into())
    }

    fn shared_identity(&self, value: &Value<'_>, room: usize) -> usize {
        let address = std::ptr::from_ref(value).addr();
        if let Some(&identity) = self.identities.borrow().of_shared.get(&address) {
            return identity;
        }
        let identity = self.identity(value, room);
        self.identities.borrow_mut().of_shared.insert(address, identity);
        identity
    }

    fn number_of(&self, shape: Shape) -> usize {
        let known = &mut self.identities.borrow_mut().of_shapes;
        let next = known.len();
        *known.entry(shape).or_insert(next)
    }
}
