//! Rules that are loaded at run time: `check_value` beside `jsonschema`, and loading beside `apollo-compiler`.

#![forbid(unsafe_code)]

#[path = "validate/samples.rs"]
mod samples;

use benches::{duration, github_schema, race, run, table};
use constraints_server::{Rules, check_value};
use serde_json::{Value, json};

#[constraints_macros::graphql_schema("benchmark.graphql", guard = true)]
mod api {}

/// The rules of `benchmark.graphql`, as one would write them for `jsonschema`: in place, with its own email format.
fn json_schema(name: &str) -> Value {
    let object = |properties: Value, required: &[&str]| json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false });
    let text = |least: u32, most: u32| json!({ "type": "string", "minLength": least, "maxLength": most });
    let matching = |pattern: &str| json!({ "type": "string", "pattern": pattern });
    let email = json!({ "type": "string", "format": "email" });
    match name {
        "Signup" => object(
            json!({
                "username": { "type": "string", "minLength": 3, "maxLength": 32, "pattern": "^[a-z][a-z0-9_]*$" },
                "email": email,
                "age": { "type": ["integer", "null"], "minimum": 13, "maximum": 130 },
                "tags": { "type": "array", "maxItems": 10, "uniqueItems": true, "items": { "type": "string", "minLength": 1 } },
            }),
            &["username", "email", "tags"],
        ),
        "Line" => object(
            json!({
                "sku": matching("^[A-Z]{3}-[0-9]{4,8}$"),
                "qty": { "type": "integer", "minimum": 1, "maximum": 999 },
                "price": { "type": "number", "minimum": 0.01, "maximum": 100_000 },
            }),
            &["sku", "qty", "price"],
        ),
        "Address" => object(
            json!({
                "street": text(1, 100), "city": text(1, 60),
                "zip": matching("^[0-9]{5}(-[0-9]{4})?$"), "country": matching("^[A-Z]{2}$"),
            }),
            &["street", "city", "zip", "country"],
        ),
        "Order" => object(
            json!({
                "lines": { "type": "array", "minItems": 1, "maxItems": 100, "items": json_schema("Line") },
                "address": json_schema("Address"),
            }),
            &["lines", "address"],
        ),
        "Bulk" => {
            object(json!({ "emails": { "type": "array", "maxItems": 10_000, "items": email } }), &["emails"])
        }
        _ => object(json!({ "body": text(1500, 3500) }), &["body"]),
    }
}

/// For valid values `jsonschema` only gives a verdict, which is its quickest way. For others it lists its errors.
fn measure(label: &str, name: &str, values: &[Value], violations: usize) {
    let loaded = Rules::from_sdl(include_str!("benchmark.graphql")).unwrap();
    let peer = jsonschema::options().should_validate_formats(true).build(&json_schema(name)).unwrap();
    let ours = |rules: &Rules, value: &Value| {
        check_value(rules, name, value).map_or_else(|found| found.len(), |()| 0)
    };
    let theirs = |value: &Value| {
        if violations == 0 { usize::from(!peer.is_valid(value)) } else { peer.iter_errors(value).count() }
    };
    for value in values {
        assert_eq!(
            [ours(&loaded, value), ours(&api::RULES, value), theirs(value)],
            [violations; 3],
            "{value}"
        );
    }
    let times = race([
        &mut || run(values, |value| ours(&loaded, value)),
        &mut || run(values, |value| ours(&api::RULES, value)),
        &mut || run(values, theirs),
    ])
    .map(|time| time / values.len() as f64);
    println!("| {label} | {} | {:.2}x |", times.map(duration).join(" | "), times[0] / times[2]);
}

fn main() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut many = |count: usize, sample: fn(&mut fastrand::Rng) -> Value| -> Vec<Value> {
        (0..count).map(|_| sample(random)).collect()
    };
    table(&["`check_value`", "loaded rules", "generated rules", "`jsonschema`", "loaded / `jsonschema`"]);
    measure("one `Signup`", "Signup", &many(4096, samples::signup), 0);
    measure("an `Order` of 50 lines", "Order", &many(256, samples::order), 0);
    measure("10,000 emails", "Bulk", &many(4, samples::bulk), 0);
    measure("a `Signup` with 4 violations", "Signup", &many(4096, samples::bad_signup), 4);
    measure("4 KB of non-ASCII text", "Text", &many(2048, samples::long_text), 0);
    measure(
        "the same, with few enough values to stay in the cache",
        "Text",
        &many(32, samples::long_text),
        0,
    );

    let Some(path) = github_schema("The time to load a schema") else { return };
    let github = std::fs::read_to_string(path).unwrap();
    let [ours, apollo] = race([
        &mut || drop(Rules::from_sdl(&github).unwrap()),
        // It does all its work whether or not it finds fault with the schema.
        &mut || drop(apollo_compiler::Schema::parse_and_validate(github.as_str(), "github.graphql")),
    ]);
    table(&["GitHub's schema", "`Rules::from_sdl`", "`apollo-compiler`", "ratio"]);
    println!(
        "| parsed, checked and dropped | {} | {} | {:.2}x |",
        duration(ours),
        duration(apollo),
        ours / apollo
    );
}
