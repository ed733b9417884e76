//! Whether two types of one name are the same type.

use std::collections::BTreeSet;

use constraints_schema::{Kind, Schema, Type};

/// What a client can tell of a type, in any order and without its descriptions.
#[derive(PartialEq)]
pub(super) enum Signature {
    Scalar,
    Enum(BTreeSet<String>),
    /// Each field with its type, and whether it has a default.
    Input {
        fields: BTreeSet<(String, String, bool)>,
        one_of: bool,
    },
    Output,
}

impl Signature {
    pub fn of(schema: &Schema, ty: &Type) -> Self {
        match &ty.kind {
            Kind::Scalar(..) => Self::Scalar,
            Kind::Enum(values) => Self::Enum(values.names().map(String::from).collect()),
            Kind::Input(input) => {
                let fields = input
                    .fields
                    .iter()
                    .map(|field| (field.name.clone(), schema.spell(field.ty), field.default.is_some()));
                Self::Input { fields: fields.collect(), one_of: input.one_of }
            }
            Kind::Composite(_) | Kind::Unknown => Self::Output,
        }
    }
}

/// Stops the server as it builds its schema, as the frameworks do for faults of their own.
pub(super) fn clash(name: &str) -> ! {
    panic!(
        "two different types have the GraphQL name `{name}`; use the generated one in both places, or rename one"
    )
}
