//! The reader that knows the type gives the values that the way through serde gives, and at least its errors.

use constraints_runtime::__private::v2 as _rt;
use constraints_runtime::{Valid, Validate, Violation, Violations, json};
use fastrand::Rng;
use serde::Deserialize;

use crate::agreement::value;
use crate::guard::api;

/// It is not a generated type, so it is read through `Deserialize`.
#[derive(Deserialize)]
#[serde(transparent)]
struct ThroughSerde(api::Order);

impl Validate for ThroughSerde {
    fn validate(&self) -> Result<(), Violations> {
        self.0.validate()
    }
}

/// An input as the generator writes it, but for a `Deserialize` that refuses everything.
#[derive(Debug, serde::Serialize)]
struct OnlyDirect {
    order: api::Order,
}

impl _rt::Object for OnlyDirect {
    const NAMES: &'static str = "OnlyDirect order";
    type Fingerprint = _rt::NoFingerprint;
    type Fields = (api::Order,);

    fn of((order,): Self::Fields) -> Self {
        Self { order }
    }
}

impl Validate for OnlyDirect {
    fn validate(&self) -> Result<(), Violations> {
        Ok(())
    }

    _rt::input!(@read);
}

impl<'de> Deserialize<'de> for OnlyDirect {
    fn deserialize<D: serde::Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(serde::de::Error::custom("the direct reader was not taken"))
    }
}

#[test]
fn usual_json_never_goes_through_serde() {
    let order = serde_json::json!({
        "lines": [{ "sku": "a\n", "qty": 2, "price": 0.5 }, { "sku": "é" }], "email": "a@b", "grid": [[1, null], []],
        "tones": ["LOW"], "json": [{ "a": [1] }], "long": 1e30, "by": [{ "id": 7 }], "gift": true, "next": { "next": null },
    });
    let expected: api::Order = serde_json::from_value(order.clone()).unwrap();
    let whole = serde_json::json!({ "order": order });
    for text in [whole.to_string(), format!("{whole:#}")] {
        assert_eq!(json::from_str::<OnlyDirect>(&text).unwrap().order, expected);
        assert_eq!(json::from_slice::<OnlyDirect>(text.as_bytes()).unwrap().order, expected);
    }
    assert_eq!(json::from_value::<OnlyDirect>(&whole).unwrap().order, expected);
}

const PIECES: [&str; 22] = [
    "\"",
    "\\",
    ",",
    ":",
    "[",
    "]",
    "{",
    "}",
    "0",
    "-",
    ".",
    "e",
    "E+",
    " ",
    "\n",
    "\u{1}",
    "é",
    "\\u0061",
    "null",
    ".0",
    "99999999999999999",
    "\"gift\":true,",
];

type Outcome = Result<api::Order, Violations>;

/// serde stops at the first fault of type, which must be one of those that the direct reader finds.
fn assert_agree(direct: &Outcome, through_serde: &Outcome, text: &str) {
    match (direct, through_serde) {
        (Err(all), Err(first)) if first.iter().all(|fault| fault.reason().is_some()) => {
            // A `@oneOf` input with two keys is one fault for the direct reader, whatever is inside it.
            let is_around = |outer: &Violation, inner: &Violation| {
                outer.message().ends_with("exactly one field")
                    && inner.path().to_string().starts_with(&outer.path().to_string())
            };
            // A number out of range in the place of an object is mistyped for either cause.
            let is_alike = |a: &Violation, b: &Violation| (a.path(), a.reason()) == (b.path(), b.reason());
            let is_found = |fault| all.iter().any(|found| is_alike(found, fault) || is_around(found, fault));
            assert!(first.iter().all(is_found), "{text}\n{all}\n{first}");
        }
        // As text, so that `-0.0` is not `0.0`.
        _ => assert_eq!(format!("{direct:?}"), format!("{through_serde:?}"), "{text}"),
    }
}

#[test]
fn both_ways_agree_on_text() {
    let (random, mut outcomes) = (&mut Rng::with_seed(12), [0; 2]);
    for _ in 0..20_000 {
        let order = value(random, "next");
        let mut text = if random.bool() { order.to_string() } else { format!("{order:#}") };
        for _ in 0..random.usize(..3) {
            let (at, end) = (random.usize(..=text.len()), random.usize(..2));
            if text.get(at..at + end).is_some() {
                text.replace_range(
                    at..at + end,
                    random.choice(PIECES).filter(|_| random.u8(..4) > 0).unwrap_or_default(),
                );
            }
        }
        let direct = json::from_str::<api::Order>(&text).map(Valid::into_inner);
        let through_serde = json::from_str::<ThroughSerde>(&text).map(|valid| valid.into_inner().0);
        assert_agree(&direct, &through_serde, &text);
        outcomes[usize::from(direct.is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}

#[test]
fn both_ways_agree_on_a_value_and_with_its_text() {
    let (random, mut outcomes) = (&mut Rng::with_seed(14), [0; 2]);
    for _ in 0..20_000 {
        let order = value(random, "next");
        let direct = json::from_value::<api::Order>(&order).map(Valid::into_inner);
        let through_serde = json::from_value::<ThroughSerde>(&order).map(|valid| valid.into_inner().0);
        let from_text = json::from_str::<api::Order>(&order.to_string()).map(Valid::into_inner);
        assert_agree(&direct, &through_serde, &order.to_string());
        assert_eq!(format!("{direct:?}"), format!("{from_text:?}"), "{order}");
        outcomes[usize::from(direct.is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}

#[test]
fn a_value_is_read_with_one_allocation_for_each_string_and_list() {
    let lines = serde_json::json!({ "lines": [{ "sku": "a" }, { "sku": "b", "qty": 2 }], "tones": ["HIGH"] });
    let mut order = None;
    let counted = allocation_counter::measure(|| order = json::from_value::<api::Order>(&lines).ok());
    let lines = order.unwrap().into_inner().lines.into_option().unwrap();
    assert_eq!((lines.len(), lines.capacity(), counted.count_total), (2, 2, 4));
}

#[test]
fn numbers_are_read_as_the_standard_library_reads_them() {
    #[constraints_macros::graphql_schema(sdl = "input Holder { x: Float! }")]
    mod floats {}

    let random = &mut Rng::with_seed(13);
    for _ in 0..50_000 {
        let (whole, places) = (random.u64(..) >> random.u32(..64), random.usize(..20));
        let fraction: String = (0..places).map(|_| random.digit(10)).collect();
        let number =
            format!("{}{whole}{}{fraction}", ["", "-"][random.usize(..2)], if places > 0 { "." } else { "" });
        let read = json::from_str::<floats::Holder>(&format!(r#"{{"x":{number}}}"#)).unwrap().x;
        assert_eq!((read + 0.0).to_bits(), (number.parse::<f64>().unwrap() + 0.0).to_bits(), "{number}");
    }
}
