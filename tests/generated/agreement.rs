//! The guard and the generated types agree on each value, with its paths and reasons, on every way in.

use constraints_runtime::{Violation, json};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::guard::api;

pub fn pick(random: &mut Rng, choices: &Value) -> Value {
    random.choice(choices.as_array().unwrap()).unwrap().clone()
}

pub fn list(random: &mut Rng, item: &dyn Fn(&mut Rng) -> Value) -> Value {
    if random.u8(..5) == 0 { item(random) } else { (0..random.usize(..4)).map(|_| item(random)).collect() }
}

pub fn value(random: &mut Rng, field: &str) -> Value {
    let object = |random: &mut Rng, fields: &[(&str, u8)]| -> Value {
        let chosen: Vec<&str> =
            fields.iter().filter(|(_, percent)| random.u8(..100) < *percent).map(|(name, _)| *name).collect();
        chosen.into_iter().map(|name| (name, value(random, name))).collect()
    };
    if random.u8(..50) == 0 {
        return pick(random, &json!([null, null, true, 2_147_483_648_u32, 1.5, "x", [], {}, [[[1]]]]));
    }
    match field {
        "next" => {
            let fields = ["lines", "email", "grid", "tones", "json", "text", "long", "by", "gift", "next"]
                .map(|name| (name, 25));
            object(random, &fields)
        }
        "lines" => {
            list(random, &|random| object(random, &[("sku", 98), ("qty", 40), ("price", 30), ("extra", 3)]))
        }
        "by" => list(random, &|random| {
            if random.u8(..8) == 0 {
                return object(random, &[("slug", 40), ("id", 40), ("extra", 50), ("other", 50)]);
            }
            let field = if random.bool() { "slug" } else { "id" };
            object(random, &[(field, 98)])
        }),
        "grid" => list(random, &|random| list(random, &|random| pick(random, &json!([0, 1, 1, 2, null])))),
        "tones" => list(random, &|random| pick(random, &json!(["LOW", "HIGH"]))),
        "json" => list(random, &|random| {
            pick(random, &json!([0, -0.0, "0", null, [0], { "a": 1, "b": 2 }, { "b": 2.0, "a": 1 }, 1e30]))
        }),
        "sku" | "slug" | "text" => pick(random, &json!(["a", "a", "b", "abc", "é"])),
        "id" => pick(random, &json!([1, "1", 100, -10])),
        "email" => pick(random, &json!(["a@b", "a@b", "a"])),
        "price" => pick(random, &json!([19.99, 1, 0.001, 1e21])),
        "long" => pick(random, &json!([9_007_199_254_740_992_u64, 9_007_199_254_740_993_u64, 0.5])),
        "gift" => random.bool().into(),
        _ => pick(random, &json!([0, 1, 1, 9, 10])),
    }
}

pub fn literal(value: &Value) -> String {
    match value {
        Value::String(text) if ["LOW", "HIGH"].contains(&text.as_str()) => text.clone(),
        Value::Array(items) => format!("[{}]", items.iter().map(literal).collect::<Vec<_>>().join(" ")),
        Value::Object(entries) => {
            format!(
                "{{{}}}",
                entries
                    .iter()
                    .map(|(key, value)| format!("{key}: {}", literal(value)))
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        }
        other => other.to_string(),
    }
}

pub fn comparable<'a>(violations: impl Iterator<Item = &'a Violation>) -> Vec<String> {
    // The guard's path starts at `$name` for a variable that is not of its type.
    let spell =
        |violation: &Violation| format!("{violation} {:?} {}", violation.reason(), violation.constraint());
    violations.map(|violation| spell(violation).trim_start_matches('$').into()).collect()
}

#[test]
fn the_guard_and_the_types_agree() {
    let random = &mut Rng::with_seed(6);
    let mut outcomes = [0; 3];
    for _ in 0..4000 {
        let order = value(random, "next");
        let variables = json!({ "order": order });
        let expected = comparable(json::from_value::<api::QueryPlaceArgs>(&variables).err().iter().flatten());
        let check = |query: &str| {
            let errors = constraints_server::check_request(&api::RULES, query, None, &variables).err();
            comparable(errors.iter().flatten().map(constraints_server::RequestError::violation))
        };
        assert_eq!(check("query($order: Order!) { place(order: $order) }"), expected, "{variables}");
        assert_eq!(
            constraints_server::check_value(&api::RULES, "Order", &order).map_err(|found| json!(found)),
            json::from_value::<api::Order>(&order).map(drop).map_err(|found| json!(found)),
            "{order}"
        );
        assert_eq!(check(&format!("{{ place(order: {}) }}", literal(&order))), expected, "{order}");
        assert_eq!(
            comparable(json::from_str::<api::QueryPlaceArgs>(&variables.to_string()).err().iter().flatten()),
            expected
        );
        let is_mistyped = expected.iter().any(|violation| violation.ends_with(" type"));
        outcomes[usize::from(!expected.is_empty()) + usize::from(is_mistyped)] += 1;
    }
    assert!(
        outcomes.iter().all(|&count| count > 300),
        "accepted, broken and mistyped values are all needed: {outcomes:?}"
    );
}
