//! The literals of a request, for one who reads them as a certain server does.

use crate::ast::{Argument, Directive, Document, SelectionKind, Value, ValueKind};

impl<'a> Document<'a> {
    /// Visits each value in the operations and fragments that is not a list or an object.
    pub fn for_each_leaf(&mut self, visit: &mut dyn FnMut(&mut Value<'a>)) {
        for operation in &mut self.operations {
            for variable in &mut operation.variables {
                variable.default.iter_mut().for_each(|default| in_value(default, visit));
                in_directives(&mut variable.directives, visit);
            }
            in_directives(&mut operation.directives, visit);
        }
        for fragment in &mut self.fragments {
            in_directives(&mut fragment.directives, visit);
        }
        for selection in &mut self.selections {
            if let SelectionKind::Field { arguments, .. } = &mut selection.kind {
                in_arguments(arguments, visit);
            }
            in_directives(&mut selection.directives, visit);
        }
    }
}

impl Value<'_> {
    /// Its items. A lone value stands for a list of one, as everywhere in GraphQL.
    pub fn items(&self) -> &[Self] {
        if let ValueKind::List(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }
}

fn in_directives<'a>(directives: &mut [Directive<'a>], visit: &mut dyn FnMut(&mut Value<'a>)) {
    for directive in directives {
        in_arguments(&mut directive.arguments, visit);
    }
}

fn in_arguments<'a>(arguments: &mut [Argument<'a>], visit: &mut dyn FnMut(&mut Value<'a>)) {
    for argument in arguments {
        in_value(&mut argument.value, visit);
    }
}

fn in_value<'a>(value: &mut Value<'a>, visit: &mut dyn FnMut(&mut Value<'a>)) {
    match &mut value.kind {
        ValueKind::List(items) => items.iter_mut().for_each(|item| in_value(item, visit)),
        ValueKind::Object(fields) => in_arguments(fields, visit),
        _ => visit(value),
    }
}
