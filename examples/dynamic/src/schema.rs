//! An `async_graphql::dynamic` schema from SDL. It knows nothing of rules.

use async_graphql::dynamic::{
    Enum, Field, FieldFuture, InputObject, InputValue, Object, Scalar, Schema, SchemaBuilder, TypeRef,
};
use async_graphql::parser::types::{
    BaseType, FieldDefinition, InputValueDefinition, Type, TypeKind, TypeSystemDefinition,
};
use async_graphql::{Value, parser};

/// Its roots are `Query` and `Mutation`, and their fields must return strings.
pub fn build(sdl: &str) -> Result<SchemaBuilder, Box<dyn std::error::Error>> {
    let definitions = parser::parse_schema(sdl)?.definitions.into_iter();
    let types: Vec<_> = definitions
        .filter_map(
            |definition| if let TypeSystemDefinition::Type(ty) = definition { Some(ty.node) } else { None },
        )
        .collect();
    let mutation = types.iter().any(|ty| ty.name.node == "Mutation").then_some("Mutation");
    let mut builder = Schema::build("Query", mutation, None);
    for ty in types {
        let name = ty.name.node.as_str();
        builder = match ty.kind {
            TypeKind::Scalar => builder.register(Scalar::new(name)),
            TypeKind::Enum(ty) => builder.register(
                Enum::new(name).items(ty.values.iter().map(|value| value.node.value.node.as_str())),
            ),
            TypeKind::InputObject(ty) => builder.register(
                ty.fields
                    .iter()
                    .map(|field| input(&field.node))
                    .fold(InputObject::new(name), InputObject::field),
            ),
            TypeKind::Object(ty) => builder.register(
                ty.fields.iter().map(|field| echo(&field.node)).fold(Object::new(name), Object::field),
            ),
            TypeKind::Interface(_) | TypeKind::Union(_) => {
                return Err(format!("this example cannot serve `{name}`").into());
            }
        };
    }
    Ok(builder)
}

fn echo(definition: &FieldDefinition) -> Field {
    let field = Field::new(definition.name.node.as_str(), type_ref(&definition.ty.node), |context| {
        let arguments = Value::Object(context.args.as_index_map().clone());
        FieldFuture::from_value(Some(arguments.to_string().into()))
    });
    definition.arguments.iter().map(|argument| input(&argument.node)).fold(field, Field::argument)
}

fn input(definition: &InputValueDefinition) -> InputValue {
    let input = InputValue::new(definition.name.node.as_str(), type_ref(&definition.ty.node));
    match &definition.default_value {
        Some(default) => input.default_value(default.node.clone()),
        None => input,
    }
}

fn type_ref(ty: &Type) -> TypeRef {
    let base = match &ty.base {
        BaseType::Named(name) => TypeRef::named(name.as_str()),
        BaseType::List(item) => TypeRef::List(Box::new(type_ref(item))),
    };
    if ty.nullable { base } else { TypeRef::NonNull(Box::new(base)) }
}
