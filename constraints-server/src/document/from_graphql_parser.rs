use constraints_syntax::ast::{self, OperationKind, Parsed, SelectionKind, ValueKind};
use graphql_parser::Pos;
use graphql_parser::query::{
    Definition, Directive, Document, FragmentDefinition, OperationDefinition, Selection, SelectionSet, Text,
    Type, TypeCondition, Value, VariableDefinition,
};

use super::translation::{Position, Translated, variable};
use super::{Translate, Translation};
use crate::request::Outcome;

impl<'t, T: Text<'t>> super::Document for Document<'t, T> {}

impl<'t, T: Text<'t>> Translate for Document<'t, T> {
    fn translate<'a>(&'a self, into: &mut Translation<'a>) -> Outcome {
        self.definitions.iter().try_for_each(|definition| match definition {
            Definition::Operation(definition) => operation(into, definition),
            Definition::Fragment(definition) => fragment(into, definition),
        })
    }
}

fn at(Pos { line, column }: Pos) -> Position {
    (line, column)
}

fn operation<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    operation: &'a OperationDefinition<'t, T>,
) -> Outcome {
    macro_rules! parts {
        ($kind:ident, $it:ident) => {
            (
                OperationKind::$kind,
                $it.position,
                $it.name.as_ref(),
                &$it.variable_definitions[..],
                &$it.directives[..],
                &$it.selection_set,
            )
        };
    }
    let (kind, position, name, variables, applied, set) = match operation {
        OperationDefinition::SelectionSet(set) => {
            (OperationKind::Query, set.span.0, None, &[][..], &[][..], set)
        }
        OperationDefinition::Query(query) => parts!(Query, query),
        OperationDefinition::Mutation(mutation) => parts!(Mutation, mutation),
        OperationDefinition::Subscription(subscription) => parts!(Subscription, subscription),
    };
    let position = at(position);
    let operation = ast::Operation {
        span: into.span(position),
        description: None,
        kind,
        name: name.map(|name| into.name(name.as_ref(), position)).transpose()?,
        variables: into.each(position, variables, definition)?,
        directives: directives(into, applied)?,
        selections: selections(into, set)?,
    };
    into.document.operations.push(operation);
    Ok(())
}

fn fragment<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    fragment: &'a FragmentDefinition<'t, T>,
) -> Outcome {
    let (position, TypeCondition::On(condition)) = (at(fragment.position), &fragment.type_condition);
    let fragment = ast::Fragment {
        span: into.span(position),
        name: into.name(fragment.name.as_ref(), position)?,
        condition: into.name(condition.as_ref(), position)?,
        directives: directives(into, &fragment.directives)?,
        selections: selections(into, &fragment.selection_set)?,
    };
    into.document.fragments.push(fragment);
    Ok(())
}

fn definition<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    definition: &'a VariableDefinition<'t, T>,
) -> Translated<ast::FieldDefinition<'a>> {
    let position = at(definition.position);
    let name = into.name(definition.name.as_ref(), position)?;
    let default =
        definition.default_value.as_ref().map(|default| value(into, default, position)).transpose()?;
    Ok(variable(name, ty(into, &definition.var_type, position)?, default, Vec::new()))
}

fn ty<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    mut written: &'a Type<'t, T>,
    position: Position,
) -> Translated<ast::Type<'a>> {
    let is_non_null = matches!(written, Type::NonNullType(_));
    let nullable = loop {
        match written {
            Type::NonNullType(inner) => written = inner,
            Type::NamedType(name) => break into.named_type(name.as_ref(), position)?,
            Type::ListType(item) => break into.list_type(position, |into| ty(into, item, position))?,
        }
    };
    Ok(if is_non_null { ast::Type { wrapping: nullable.wrapping.non_null(), ..nullable } } else { nullable })
}

fn selections<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    set: &'a SelectionSet<'t, T>,
) -> Translated<ast::SelectionRange> {
    let start = into.document.next_selection();
    into.each(at(set.span.0), &set.items, selection)?;
    Ok(into.document.selections_since(start))
}

fn selection<'a, 't, T: Text<'t>>(into: &mut Translation<'a>, selection: &'a Selection<'t, T>) -> Outcome {
    let (kind, applied, set) = match selection {
        Selection::Field(field) => {
            let position = at(field.position);
            into.count(field.alias.as_ref().map_or(0, |alias| alias.as_ref().len()))?;
            let name = into.name(field.name.as_ref(), position)?;
            let arguments = arguments(into, &field.arguments, position)?.into();
            (SelectionKind::Field { name, arguments }, &field.directives, Some(&field.selection_set))
        }
        Selection::FragmentSpread(spread) => {
            let name = into.name(spread.fragment_name.as_ref(), at(spread.position))?;
            (SelectionKind::Spread(name), &spread.directives, None)
        }
        Selection::InlineFragment(inline) => {
            let condition = inline.type_condition.as_ref();
            let condition =
                condition.map(|TypeCondition::On(name)| into.name(name.as_ref(), at(inline.position)));
            (SelectionKind::Inline(condition.transpose()?), &inline.directives, Some(&inline.selection_set))
        }
    };
    let applied = directives(into, applied)?;
    into.selection(kind, applied, |into| set.map_or(Ok(()), |set| selections(into, set).map(drop)))
}

fn directives<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    directives: &'a [Directive<'t, T>],
) -> Translated<Vec<ast::Directive<'a>>> {
    let directive = |directive: &'a Directive<'t, T>| {
        let position = at(directive.position);
        let name = into.name(directive.name.as_ref(), position)?;
        Ok(ast::Directive { name, arguments: arguments(into, &directive.arguments, position)? })
    };
    directives.iter().map(directive).collect()
}

/// graphql-parser keeps no position for an argument, so it gets its owner's.
fn arguments<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    arguments: &'a [(T::Value, Value<'t, T>)],
    position: Position,
) -> Translated<Vec<ast::Argument<'a>>> {
    into.each(position, arguments, |into, (name, given)| {
        Ok(ast::Argument { name: into.name(name.as_ref(), position)?, value: value(into, given, position)? })
    })
}

fn value<'a, 't, T: Text<'t>>(
    into: &mut Translation<'a>,
    given: &'a Value<'t, T>,
    position: Position,
) -> Translated<ast::Value<'a>> {
    let kind = match given {
        Value::List(items) => return into.list(items, position, value),
        Value::Object(entries) => {
            return into.object(entries.iter().map(|(key, value)| (key.as_ref(), value)), position, value);
        }
        Value::Variable(name) => ValueKind::Variable(name.as_ref()),
        // An integer that it could not give is no finite number, and is refused.
        Value::Int(number) => ValueKind::Parsed(
            number.as_i64().map_or(Parsed::Float(f64::NAN), |integer| Parsed::Integer(integer.into())),
        ),
        Value::Float(float) => ValueKind::Parsed(Parsed::Float(*float)),
        Value::String(text) => ValueKind::Parsed(Parsed::String(text.into())),
        Value::Boolean(boolean) => ValueKind::Boolean(*boolean),
        Value::Null => ValueKind::Null,
        Value::Enum(name) => ValueKind::Enum(name.as_ref()),
    };
    into.leaf(kind, position)
}
