//! A Rust type may stand for any input whose rules it has, and `skip` hides no rule.

use constraints_macros::Validate;
use serde::{Deserialize, Serialize};

use crate::{broken, verdict};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Validate)]
#[constraints(sdl = "input Address { zip: String @stringValue(minLength: 5), next: Address }")]
pub struct Address {
    zip: Option<String>,
    next: Option<Box<Address>>,
}

#[constraints_macros::graphql_schema(
    sdl = "input Postal { zip: String @stringValue(minLength: 5), next: Postal }"
)]
mod common {}

#[constraints_macros::graphql_schema(
    "same_rules.graphql",
    types(Billing = Address, Shipping = common::Postal, Note = Address)
)]
mod api {}

#[derive(Deserialize, Validate)]
#[constraints(schema = "same_rules.graphql")]
struct Order {
    bill: Option<Address>,
    ship: Option<Address>,
    note: Option<Address>,
}

#[test]
fn one_type_stands_for_inputs_with_its_rules_and_for_one_with_none() {
    let order = r#"{"bill": {"zip": "1"}, "ship": {"next": {"zip": "2"}}, "note": {"zip": "12345"}}"#;
    assert_eq!(verdict::<api::Order>(order), "bill.zip:minLength ship.next.zip:minLength");
    assert_eq!(verdict::<Order>(order), "bill.zip:minLength ship.next.zip:minLength");
}

#[derive(Deserialize, Validate)]
#[constraints(sdl = "enum Tone { LOW }
    input Bell { tone: Tone, size: Int @numberValue(min: 1), owner: Int @numberValue(min: 1), id: Int @numberValue(min: 1) }")]
#[allow(dead_code)]
struct Bell {
    #[constraints(skip)]
    tone: Option<String>,
    #[constraints(skip)]
    size: Option<u8>,
    #[serde(skip_deserializing)]
    #[constraints(skip)]
    owner: Option<i32>,
    /// The server fills it in later.
    #[serde(skip_deserializing)]
    #[constraints(skip)]
    id: i32,
}

#[test]
fn a_skipped_field_that_has_rules_is_checked() {
    assert_eq!(verdict::<Bell>(r#"{"tone": "LOW", "size": 1, "owner": 0, "id": 0}"#), "");
    assert_eq!(verdict::<Bell>(r#"{"tone": "LOUD", "size": 0}"#), "tone:type size:min");
    assert_eq!(broken(&Bell { tone: None, size: None, owner: Some(0), id: 0 }), "owner:min");
}
