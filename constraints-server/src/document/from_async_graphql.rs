use async_graphql::parser::types::{
    BaseType, Directive, ExecutableDocument, FragmentDefinition, OperationDefinition, OperationType,
    Selection, SelectionSet, Type, VariableDefinition,
};
use async_graphql::{Name, Number, Positioned, Value as Constant};
use async_graphql_value::Value;
use constraints_runtime::Constraint;
use constraints_syntax::ast::{self, OperationKind, Parsed, SelectionKind, ValueKind};

use super::translation::{Position, Translated, variable};
use super::{Translate, Translation};
use crate::request::{Outcome, Refusal};

impl super::Document for ExecutableDocument {}

impl Translate for ExecutableDocument {
    fn translate<'a>(&'a self, into: &mut Translation<'a>) -> Outcome {
        self.operations.iter().try_for_each(|(name, definition)| operation(into, name, definition))?;
        self.fragments.iter().try_for_each(|(name, definition)| fragment(into, name, definition))
    }
}

fn at<T>(node: &Positioned<T>) -> Position {
    (node.pos.line, node.pos.column)
}

fn name<'a>(into: &mut Translation<'a>, name: &'a Positioned<Name>) -> Translated<ast::Name<'a>> {
    into.name(&name.node, at(name))
}

fn operation<'a>(
    into: &mut Translation<'a>,
    name: Option<&'a Name>,
    operation: &'a Positioned<OperationDefinition>,
) -> Outcome {
    let (position, operation) = (at(operation), &operation.node);
    let operation = ast::Operation {
        span: into.span(position),
        description: None,
        kind: match operation.ty {
            OperationType::Query => OperationKind::Query,
            OperationType::Mutation => OperationKind::Mutation,
            OperationType::Subscription => OperationKind::Subscription,
        },
        name: name.map(|name| into.name(name, position)).transpose()?,
        variables: into.each(position, &operation.variable_definitions, definition)?,
        directives: directives(into, &operation.directives)?,
        selections: selections(into, &operation.selection_set)?,
    };
    into.document.operations.push(operation);
    Ok(())
}

fn fragment<'a>(
    into: &mut Translation<'a>,
    key: &'a Name,
    fragment: &'a Positioned<FragmentDefinition>,
) -> Outcome {
    let (position, fragment) = (at(fragment), &fragment.node);
    let fragment = ast::Fragment {
        span: into.span(position),
        name: into.name(key, position)?,
        condition: name(into, &fragment.type_condition.node.on)?,
        directives: directives(into, &fragment.directives)?,
        selections: selections(into, &fragment.selection_set)?,
    };
    into.document.fragments.push(fragment);
    Ok(())
}

fn definition<'a>(
    into: &mut Translation<'a>,
    definition: &'a Positioned<VariableDefinition>,
) -> Translated<ast::FieldDefinition<'a>> {
    let VariableDefinition { name: written, var_type, directives: applied, default_value } = &definition.node;
    let name = into.name(&written.node, at(definition))?;
    let default =
        default_value.as_ref().map(|default| constant(into, &default.node, at(default))).transpose()?;
    Ok(variable(name, ty(into, &var_type.node, at(var_type))?, default, directives(into, applied)?))
}

fn ty<'a>(into: &mut Translation<'a>, written: &'a Type, position: Position) -> Translated<ast::Type<'a>> {
    let nullable = match &written.base {
        BaseType::Named(name) => into.named_type(name, position)?,
        BaseType::List(item) => into.list_type(position, |into| ty(into, item, position))?,
    };
    Ok(if written.nullable {
        nullable
    } else {
        ast::Type { wrapping: nullable.wrapping.non_null(), ..nullable }
    })
}

fn selections<'a>(
    into: &mut Translation<'a>,
    set: &'a Positioned<SelectionSet>,
) -> Translated<ast::SelectionRange> {
    let start = into.document.next_selection();
    into.each(at(set), &set.node.items, selection)?;
    Ok(into.document.selections_since(start))
}

fn selection<'a>(into: &mut Translation<'a>, selection: &'a Positioned<Selection>) -> Outcome {
    let (kind, set) = match &selection.node {
        Selection::Field(Positioned { node: field, .. }) => {
            into.count(field.alias.as_ref().map_or(0, |alias| alias.node.len()))?;
            let name = name(into, &field.name)?;
            let arguments = arguments(into, &field.arguments, at(selection))?.into();
            (SelectionKind::Field { name, arguments }, Some(&field.selection_set))
        }
        Selection::FragmentSpread(spread) => {
            (SelectionKind::Spread(name(into, &spread.node.fragment_name)?), None)
        }
        Selection::InlineFragment(Positioned { node: inline, .. }) => {
            let condition = inline.type_condition.as_ref().map(|condition| name(into, &condition.node.on));
            (SelectionKind::Inline(condition.transpose()?), Some(&inline.selection_set))
        }
    };
    let applied = directives(into, selection.node.directives())?;
    into.selection(kind, applied, |into| set.map_or(Ok(()), |set| selections(into, set).map(drop)))
}

fn directives<'a>(
    into: &mut Translation<'a>,
    directives: &'a [Positioned<Directive>],
) -> Translated<Vec<ast::Directive<'a>>> {
    let directive = |directive: &'a Positioned<Directive>| {
        let name = into.name(&directive.node.name.node, at(directive))?;
        Ok(ast::Directive { name, arguments: arguments(into, &directive.node.arguments, at(directive))? })
    };
    directives.iter().map(directive).collect()
}

fn arguments<'a>(
    into: &mut Translation<'a>,
    arguments: &'a [(Positioned<Name>, Positioned<Value>)],
    position: Position,
) -> Translated<Vec<ast::Argument<'a>>> {
    into.each(position, arguments, |into, (key, given)| {
        Ok(ast::Argument { name: name(into, key)?, value: value(into, &given.node, at(given))? })
    })
}

/// async-graphql has two types of value, which differ only in that one may be a variable.
macro_rules! translate_value {
    ($function:ident, $type:ident $(, $variable:ident)?) => {
        fn $function<'a>(into: &mut Translation<'a>, given: &'a $type, position: Position) -> Translated<ast::Value<'a>> {
            let kind = match given {
                $type::List(items) => return into.list(items, position, $function),
                $type::Object(entries) => {
                    return into.object(entries.iter().map(|(key, value)| (key.as_str(), value)), position, $function);
                }
                $type::Binary(_) => {
                    return Err(Refusal::of_request(Constraint::Syntax, "a literal cannot be binary").into());
                }
                $($type::$variable(name) => ValueKind::Variable(name),)?
                $type::Number(given) => ValueKind::Parsed(number(given)),
                $type::String(text) => ValueKind::Parsed(Parsed::String(text.into())),
                $type::Boolean(boolean) => ValueKind::Boolean(*boolean),
                $type::Null => ValueKind::Null,
                $type::Enum(name) => ValueKind::Enum(name),
            };
            into.leaf(kind, position)
        }
    };
}

translate_value!(value, Value, Variable);
translate_value!(constant, Constant);

fn number(number: &Number) -> Parsed<'static> {
    number.as_i128().map_or_else(|| Parsed::Float(number.as_f64().unwrap_or(f64::NAN)), Parsed::Integer)
}
