use std::cell::{Cell, RefCell};

use crate::walk::Sent;
use crate::{Entity, Member, Members, Value};

/// The variables that values may use.
#[derive(Debug)]
pub enum Variables<'s, 'a> {
    /// No variables, as in a constant.
    None,
    /// Those of an operation.
    Defined(Members<Variable<'s, 'a>>),
    /// Any at all, in a fragment that no operation uses.
    Any,
}

impl<'s, 'a> Variables<'s, 'a> {
    pub(crate) fn named(&self, name: &str) -> Option<&Variable<'s, 'a>> {
        if let Self::Defined(variables) = self { variables.named(name) } else { None }
    }

    /// The defined ones.
    pub fn all(&self) -> &[Variable<'s, 'a>] {
        match self {
            Self::Defined(variables) => variables,
            Self::None | Self::Any => &[],
        }
    }
}

/// A variable of an operation.
#[derive(Debug)]
pub struct Variable<'s, 'a> {
    /// Its definition.
    pub entity: Entity,
    /// Its value.
    pub binding: Binding<'a>,
    /// The places that an unknown variable stands in.
    pub usages: RefCell<Vec<Usage<'s>>>,
    /// Whether an unknown variable stands in a place that refuses null.
    pub refuses_null: Cell<bool>,
    /// Whether an unknown variable is a part of a literal list with `uniqueItems`.
    pub in_unique_list: Cell<bool>,
    /// Whether an unknown variable is a part of a secret scalar's literal.
    pub in_secret: Cell<bool>,
}

impl<'a> Variable<'_, 'a> {
    pub(crate) fn new(entity: Entity, binding: Binding<'a>) -> Self {
        Self {
            entity,
            binding,
            usages: RefCell::default(),
            refuses_null: Cell::new(false),
            in_unique_list: Cell::new(false),
            in_secret: Cell::new(false),
        }
    }
}

impl Member for Variable<'_, '_> {
    fn name(&self) -> &str {
        &self.entity.name
    }
}

/// What is known of a variable's value.
#[derive(Debug)]
pub enum Binding<'a> {
    /// Nothing, as at compile time.
    Unknown,
    /// It was not sent, and has no default.
    Absent,
    /// It has its default, or was sent as null.
    Value(Value),
    /// It has the one that came with the request, which is of its type.
    Sent(Sent<'a>),
}

/// A place where a variable stands.
#[derive(Debug, Clone, Copy)]
pub struct Usage<'s> {
    /// The argument or input field.
    pub entity: &'s Entity,
    /// How many of its lists are around the variable.
    pub level: usize,
    /// Whether it, or an entity around it, is secret.
    pub secret: bool,
}
