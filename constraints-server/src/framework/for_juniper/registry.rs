//! A schema's types in juniper's registry.

use constraints_schema::{Entity, Kind};
use constraints_syntax::ast::Wrapping;
use juniper::meta::{Argument, EnumValue, MetaType};
use juniper::{
    ArcStr, FieldError, FromInputValue, GraphQLType, GraphQLValue, InputValue, ParseScalarResult,
    ParseScalarValue, Registry, ScalarToken, ScalarValue, Type,
};

use crate::Rules;
use crate::framework::argument::{Literal, Served};
use crate::framework::signature::{Signature, clash};

pub fn meta<S: ScalarValue>(rules: &'static Rules, name: &str, registry: &mut Registry<S>) -> MetaType<S> {
    Described::meta(&Served::named(rules, name), registry)
}

/// Stands for any type of the schema in juniper's registry. It takes every value: juniper would
/// report a refusal at this stage without its extensions, so the generated type refuses later.
struct Described;

impl<S: ScalarValue> GraphQLType<S> for Described {
    fn name(served: &Served) -> Option<ArcStr> {
        Some(served.schema[served.id].name.as_str().into())
    }

    fn meta(served: &Served, registry: &mut Registry<S>) -> MetaType<S> {
        let ty = &served.schema[served.id];
        let description = ty.description.as_deref().map(ArcStr::from);
        match &ty.kind {
            Kind::Input(input) => {
                let fields: Vec<Argument<S>> =
                    input.fields.iter().map(|field| argument(*served, field, registry)).collect();
                let mut meta = registry.build_input_object_type::<Self>(served, &fields);
                meta.description = description;
                if input.one_of { meta.one_of() } else { meta }.into_meta()
            }
            Kind::Enum(values) => {
                let values = values.iter().map(|value| {
                    let mut served = EnumValue::new(value.name.as_str());
                    served.description = value.description.as_deref().map(ArcStr::from);
                    value
                        .deprecation
                        .as_deref()
                        .into_iter()
                        .fold(served, |served, reason| served.deprecated(Some(reason)))
                });
                let mut meta = registry.build_enum_type::<Self>(served, &values.collect::<Vec<_>>());
                meta.description = description;
                meta.into_meta()
            }
            _ => {
                let mut meta = registry.build_scalar_type::<Self>(served);
                meta.specified_by_url = ty.specified_by.as_deref().map(ArcStr::from);
                meta.description = description;
                meta.into_meta()
            }
        }
    }
}

fn argument<S: ScalarValue>(
    Served { schema, .. }: Served,
    field: &Entity,
    registry: &mut Registry<S>,
) -> Argument<S> {
    fn wrapped(wrapping: Wrapping, name: &str) -> Type {
        let ty =
            wrapping.item().map_or_else(|| Type::nullable(name), |item| wrapped(item, name).wrap_list(None));
        if wrapping.is_non_null() { ty.wrap_non_null() } else { ty }
    }
    let name = schema[field.ty.named].name.as_str();
    if registry
        .types
        .get(name)
        .and_then(signature)
        .is_some_and(|known| known != Signature::of(schema, &schema[field.ty.named]))
    {
        clash(name);
    }
    match name {
        "Int" => registry.get_type::<i32>(&()),
        "Float" => registry.get_type::<f64>(&()),
        "String" => registry.get_type::<String>(&()),
        "Boolean" => registry.get_type::<bool>(&()),
        "ID" => registry.get_type::<juniper::ID>(&()),
        _ => registry.get_type::<Described>(&Served { schema, id: field.ty.named }),
    };
    let mut argument = Argument::new(field.name.as_str(), wrapped(field.ty.wrapping, name));
    argument.description = field.description.as_deref().map(ArcStr::from);
    argument.default_value = field.default.as_ref().map(|default| InputValue::of(default, schema));
    field
        .deprecation
        .as_deref()
        .into_iter()
        .fold(argument, |argument, reason| argument.deprecated(Some(reason)))
}

/// `None` for a type that juniper is still describing.
fn signature<S>(known: &MetaType<S>) -> Option<Signature> {
    Some(match known {
        MetaType::Placeholder(_) => return None,
        MetaType::Scalar(_) => Signature::Scalar,
        MetaType::Enum(known) => {
            Signature::Enum(known.values.iter().map(|value| value.name.to_string()).collect())
        }
        MetaType::InputObject(known) => {
            let fields = known.input_fields.iter();
            let fields = fields.map(|field| {
                (field.name.to_string(), field.arg_type.to_string(), field.default_value.is_some())
            });
            Signature::Input { fields: fields.collect(), one_of: known.is_one_of }
        }
        _ => Signature::Output,
    })
}

impl<S: ScalarValue> GraphQLValue<S> for Described {
    type Context = ();
    type TypeInfo = Served;

    fn type_name(&self, served: &Served) -> Option<ArcStr> {
        <Self as GraphQLType<S>>::name(served)
    }
}

impl<S: ScalarValue> FromInputValue<S> for Described {
    type Error = FieldError<S>;

    fn from_input_value(_: &InputValue<S>) -> Result<Self, FieldError<S>> {
        Ok(Self)
    }
}

impl<S: ScalarValue> ParseScalarValue<S> for Described {
    fn from_str(token: ScalarToken<'_>) -> ParseScalarResult<S> {
        match token {
            ScalarToken::String(_) => <String as ParseScalarValue<S>>::from_str(token),
            ScalarToken::Int(digits) if digits.parse::<i32>().is_ok() => {
                <i32 as ParseScalarValue<S>>::from_str(token)
            }
            ScalarToken::Int(_) | ScalarToken::Float(_) => <f64 as ParseScalarValue<S>>::from_str(token),
        }
    }
}
