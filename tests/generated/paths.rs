//! A path in an option means what it does beside the module.

use constraints_runtime::{Path, Violation};

use crate::verdict;

/// Each of these refuses whatever it is given, with its own constraint.
macro_rules! refuses {
    ($name:ident, $constraint:literal) => {
        pub fn $name<T>(_: &T) -> Result<(), Violation> {
            Err(Violation::new(Path::root(), "no")
                .with_constraint(constraints_runtime::Constraint::Custom($constraint)))
        }
    };
}

refuses!(check, "outer");

mod beside {
    use rust_decimal::Decimal;

    use super::{Path, Violation};

    refuses!(check, "beside");
    refuses!(value, "named as a local");

    pub struct Pay;

    impl Pay {
        refuses!(check, "of the type beside");
    }

    #[constraints_macros::graphql_schema(
        sdl = "scalar Decimal scalar Vec input Pay { amount: Money, tags: Tags, a: Int, b: Int, c: Int, d: Int, e: Int }",
        types(Money = Decimal, Tags = Vec<u8>),
        each(Pay.a = super::check, Pay.b = self::check, Pay.c = check, Pay.d = Pay::check, Pay.e = value)
    )]
    pub mod api {}
}

#[test]
fn a_generated_type_does_not_take_a_mapped_ones_place() {
    let pay: beside::api::Pay = serde_json::from_str(r#"{"amount": "1.50", "tags": [1]}"#).unwrap();
    assert_eq!((pay.amount, pay.tags), (rust_decimal::Decimal::new(150, 2).into(), vec![1_u8].into()));
}

#[test]
fn functions_are_found_from_beside_the_module() {
    assert_eq!(
        verdict::<beside::api::Pay>(r#"{"a": 1, "b": 1, "c": 1, "d": 1, "e": 1}"#),
        "a:outer b:beside c:beside d:of the type beside e:named as a local"
    );
}
