//! Rules across fields read every value of a mapped type alike, wherever it comes from.

use constraints_macros::Validate;
use constraints_runtime::Validate;
use constraints_server::{check_request, check_value};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::{broken, summary, verdict};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Money(rust_decimal::Decimal);

/// It is kept in lower case.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(from = "String")]
pub struct Code(String);

impl From<String> for Code {
    fn from(text: String) -> Self {
        Self(text.to_lowercase())
    }
}

#[constraints_macros::graphql_schema("cross_field_mapped.graphql", types(Money = Money, ID = Uuid, Code = Code), guard = true)]
mod api {}

const UPPER: &str = "67E55044-10B1-426F-9247-BB680E5FE0C8";

#[track_caller]
fn agree<T: DeserializeOwned + Validate>(name: &str, value: &Value, expected: &str) {
    assert_eq!(verdict::<T>(&value.to_string()), expected, "{value}");
    assert_eq!(summary(check_value(&api::RULES, name, value)), expected, "{value}");
}

#[test]
fn one_number_rule_makes_both_amounts_numbers() {
    agree::<api::Pay>("Pay", &json!({ "amount": "5", "again": "5.0" }), "");
    agree::<api::Pay>("Pay", &json!({ "amount": "5", "again": "6" }), "again:same");
}

#[test]
fn a_value_in_when_is_read_by_the_type() {
    for tenant in [UPPER.into(), UPPER.to_lowercase(), UPPER.replace('-', "")] {
        agree::<api::Leave>("Leave", &json!({ "tenant": tenant }), "why:required");
    }
    agree::<api::Leave>("Leave", &json!({ "tenant": Uuid::nil() }), "");
    agree::<api::Leave>("Leave", &json!({}), "");
    let leave = api::Leave { tenant: Uuid::nil().into(), ..Default::default() };
    assert_eq!(allocation_counter::measure(|| leave.validate().unwrap()).count_total, 0);
}

#[test]
fn a_derive_reads_defaults_and_conditions_by_the_type() {
    #[derive(Deserialize, Validate)]
    #[constraints(schema = "cross_field_mapped.graphql", types(Money = Money, ID = Uuid, Code = Code))]
    struct Swap {
        old: Option<Code>,
        new: Option<Code>,
    }

    #[derive(Deserialize, Validate)]
    #[constraints(schema = "cross_field_mapped.graphql", type = "Swap", types(Money = Money, ID = Uuid, Code = Code))]
    struct OnlyNew {
        new: Code,
    }

    #[derive(Deserialize, Validate)]
    #[constraints(schema = "cross_field_mapped.graphql", types(Money = Money, ID = Uuid, Code = Code))]
    struct Leave {
        tenant: Option<Uuid>,
    }

    assert_eq!(
        [verdict::<Swap>(r#"{"new": "Ab"}"#), verdict::<OnlyNew>(r#"{"new": "Ab"}"#)],
        ["new:different"; 2]
    );
    assert_eq!([verdict::<Swap>(r#"{"new": "b"}"#), verdict::<OnlyNew>(r#"{"new": "b"}"#)], [""; 2]);
    assert_eq!(broken(&Leave { tenant: UPPER.parse().ok() }), "why:required");
}

#[test]
fn a_mapped_type_needs_no_deserialize_in_a_derive() {
    #[derive(Serialize)]
    struct Label(&'static str);

    #[derive(Validate)]
    #[constraints(schema = "cross_field_mapped.graphql", types(Code = Label))]
    struct Swap {
        new: Label,
    }

    assert_eq!(
        [broken(&Swap { new: Label("AB") }), broken(&Swap { new: Label("ab") })],
        ["new:different", ""]
    );
}

#[test]
fn a_default_is_required_if_the_defaults_that_fill_it_break_a_rule() {
    for (query, expected) in [
        ("{ clash }", "Query.clash(of): is required"),
        ("{ outer }", "Query.outer(of): is required"),
        ("{ loud }", "Query.loud(of): is required"),
        (r#"{ clash(of: {a: "c"}) loud(of: {code: "ab"}) outer(of: {clash: null}) }"#, ""),
    ] {
        let refusal = check_request(&api::RULES, query, None, &Value::Null).err();
        assert_eq!(refusal.map(|errors| errors.to_string()).unwrap_or_default(), expected);
    }
}
