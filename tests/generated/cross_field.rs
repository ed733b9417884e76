//! Rules across fields, on every way in.

use constraints_macros::Validate;
use constraints_runtime::{Limit, Validate as _, Violations, json};
use constraints_server::{RequestError, Rules, check_request, check_value};
use fastrand::Rng;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::agreement::{comparable, pick};
use crate::{broken, verdict};

#[constraints_macros::graphql_schema("cross_field.graphql", guard = true)]
mod api {}

#[constraints_macros::graphql_schema("cross_field.graphql", defaults = "omit")]
mod omitted {}

/// What is said of a booking with an email address and `fields`.
fn said(mut fields: Value) -> String {
    fields.as_object_mut().unwrap().entry("email").or_insert("a".into());
    json::from_value::<api::Booking>(&fields).err().unwrap_or_default().to_string()
}

#[test]
fn each_constraint_has_its_field_and_its_words() {
    for (fields, expected) in [
        (json!({}), ""),
        (json!({ "email": null }), "email: is required unless phone is given"),
        (json!({ "phone": "1" }), "phone: cannot be given with email"),
        (json!({ "longitude": 1 }), "latitude: is required with longitude"),
        (json!({ "way": "POST" }), "address: is required when way is POST or COURIER"),
        (
            json!({ "email": null, "phone": "1", "urgent": true, "address": [] }),
            "address: must not be given when phone is given and way is PICKUP and urgent is true",
        ),
        (json!({ "least": 3, "most": 2 }), "usual: must not be less than least"),
        (json!({ "least": 3, "usual": null, "most": 2 }), "most: must not be less than least"),
        (json!({ "extraAgain": { "a": [1.0] } }), ""),
        (json!({ "extraAgain": 1 }), "extraAgain: must be the same as extra"),
        (json!({ "id": 1, "otherId": "1" }), "otherId: must differ from id"),
        (json!({ "urgent": false, "latitude": 1, "longitude": 1 }), "latitude: Not urgent, latitude"),
    ] {
        assert_eq!(said(fields.clone()), expected, "{fields}");
    }
}

#[test]
fn a_violation_has_the_names_as_its_limit_and_reads_back() {
    let refused = api::Booking::new().validate().unwrap_err();
    let violation = refused.iter().next().unwrap();
    assert_eq!(violation.limit(), Some(Limit::Strings(vec!["email".into(), "phone".into()])));
    let read: Violations = serde_json::from_value(json!(refused)).unwrap();
    assert_eq!(read.iter().next().unwrap().constraint(), constraints_runtime::Constraint::ExactlyOne);
}

#[test]
fn times_are_ordered_as_instants() {
    let ascending = [
        "0000-01-01T00:00:00+23:59",
        "2016-12-31T23:59:59.9Z",
        "2016-12-31T23:59:60Z",
        "2017-01-01T02:00:00+02:00",
        "2017-01-01T00:00:00.0000000000001z",
        "2016-12-31T19:00:00.01-05:00",
        "2024-02-29T23:00:00Z",
        "2024-03-01T01:30:00+02:00",
        "2100-02-28T23:30:00-01:00",
        "2100-03-01T00:31:00Z",
    ];
    for (first, from) in ascending.iter().enumerate() {
        for (second, to) in ascending.iter().enumerate() {
            let expected = if first < second { "" } else { "to: must be after from" };
            assert_eq!(said(json!({ "from": from, "to": to })), expected, "{from} {to}");
        }
    }
    assert_ne!(said(json!({ "from": "2024-01-01T00:00:00.5Z", "to": "2024-01-01T00:00:00.50Z" })), "");
    assert_eq!(
        verdict::<api::Booking>(r#"{"email": "a", "from": "9", "to": "2024-01-01T00:00:00Z"}"#),
        "from:format"
    );
}

#[test]
fn arguments_have_their_own_rules_and_their_interfaces() {
    let check = |query: &str, variables: Value| {
        check_request(&api::RULES, query, None, &variables)
            .err()
            .map(|errors| errors.to_string())
            .unwrap_or_default()
    };
    assert_eq!(check("{ posts }", json!({})), "Query.posts(first): is required unless last is given");
    let query = "query($n: Int) { posts(first: $n, last: 1) }";
    assert_eq!(check(query, json!({ "n": 1 })), "Query.posts(last): cannot be given with first");
    assert_eq!(check(query, json!({ "n": null })) + &check(query, json!({})), "");
    assert_eq!(broken(&api::QueryPostsArgs::new()), "first:atLeastOne");
}

fn literal(value: &Value) -> String {
    match value.as_str() {
        Some(way @ ("POST" | "PICKUP")) => way.into(),
        _ => crate::agreement::literal(value),
    }
}

#[test]
fn generated_code_and_the_guard_agree() {
    let (times, numbers) =
        (json!(["2024-01-01T12:00:00+02:00", "2024-01-01T11:00:00Z", "x"]), json!([1, 2, 3]));
    let (ids, any) = (json!([1, "1", "a"]), json!([{ "a": [1] }, { "a": [1.0] }, [1], "x"]));
    let choices = json!({
        "from": times, "to": times, "least": numbers, "usual": numbers, "most": numbers, "email": ["a"], "phone": ["1"],
        "latitude": [0.5], "longitude": [0.5], "way": ["POST", "PICKUP"], "urgent": [true, false], "address": [[], "a"],
        "extra": any, "extraAgain": any, "id": ids, "otherId": ids,
    });
    let choices = (include_str!("cross_field.graphql"), choices);
    agree::<api::Booking, omitted::Booking, api::QueryBookArgs>(
        &api::RULES,
        ["Booking", "book", "booking"],
        choices,
    );
}

/// Random values of `input`, made of `choices` for its fields, have one verdict: as an `Input`, as the `Omitted` of
/// `defaults = "omit"`, and as the `argument` of the query's `field`.
pub fn agree<Input, Omitted, Arguments>(
    embedded: &Rules,
    [input, field, argument]: [&str; 3],
    (schema, choices): (&str, Value),
) where
    Input: DeserializeOwned + constraints_runtime::Validate,
    Omitted: DeserializeOwned + constraints_runtime::Validate,
    Arguments: DeserializeOwned + constraints_runtime::Validate,
{
    let (loaded, random, mut accepted) = (Rules::from_sdl(schema).unwrap(), &mut Rng::with_seed(27), 0);
    for _ in 0..2000 {
        // Each field is also written as a literal, or as a variable that may not be sent.
        let (mut object, mut entries, mut definitions) = (json!({}), String::new(), String::new());
        for (field, values) in choices.as_object().unwrap() {
            match random.u8(..10) {
                0 => object[field] = Value::Null,
                1..4 => object[field] = pick(random, values),
                _ => {}
            }
            let ty =
                schema.split(&format!("\n  {field}: ")).nth(1).unwrap().split([' ', '\n']).next().unwrap();
            if random.bool() {
                definitions.extend(["$", field, ": ", ty, " "]);
                entries.extend([field, ": $", field, " "]);
            } else if let Some(value) = object.get(field) {
                entries.extend([field, ": ", &literal(value), " "]);
            }
        }
        let expected = json::from_value::<Input>(&object).map(drop);
        accepted += usize::from(expected.is_ok());
        assert_eq!(json::from_value::<Omitted>(&object).map(drop), expected, "{object}");
        let in_argument = json::from_value::<Arguments>(json!({ argument: object }));
        let query = format!("query($unused: Int {definitions}) {{ {field}({argument}: {{{entries}}}) }}");
        for rules in [embedded, &loaded] {
            assert_eq!(check_value(rules, input, &object), expected, "{object}");
            let errors = check_request(rules, &query, None, &object).err();
            let found = comparable(errors.iter().flatten().map(RequestError::violation));
            assert_eq!(
                found,
                comparable(in_argument.as_ref().err().into_iter().flatten()),
                "{query} {object}"
            );
        }
    }
    assert!((100..1900).contains(&accepted), "{accepted}");
}

#[test]
fn a_valid_value_allocates_nothing() {
    let value = json!({ "email": "a", "from": "2024-01-01T00:00:00Z", "to": "2024-01-02T00:00:00Z", "extra": 1, "extraAgain": 1, "id": 1, "otherId": 2 });
    let booking = json::from_value::<api::Booking>(&value).unwrap().into_inner();
    check_value(&api::RULES, "Booking", &value).unwrap();
    let counted = allocation_counter::measure(|| {
        booking.validate().unwrap();
        check_value(&api::RULES, "Booking", &value).unwrap();
    });
    assert_eq!(counted.count_total, 0);
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Way {
    Post,
    Pickup,
    /// It writes no value of the schema's.
    Drone,
}

#[derive(Deserialize)]
struct Range {
    least: Option<u8>,
}

#[derive(Deserialize, Validate)]
#[constraints(schema = "cross_field.graphql", type = "Booking")]
struct Own {
    #[constraints(rename = "email")]
    mail: Option<String>,
    way: Option<Way>,
    #[constraints(flatten(least))]
    range: Option<Range>,
    #[constraints(skip)]
    phone: Option<String>,
}

#[test]
fn a_derived_struct_has_them_under_the_schemas_names() {
    assert_eq!(verdict::<Own>(r#"{"mail": "a", "range": {"least": 2}}"#), "");
    assert_eq!(verdict::<Own>(r#"{"mail": "a", "range": {"least": 3}}"#), "usual:ascending");
    assert_eq!(verdict::<Own>(r#"{"mail": "a", "phone": "1"}"#), "phone:exactlyOne");
    assert_eq!(verdict::<Own>(r#"{"way": "POST"}"#), "email:exactlyOne address:required");
    assert_eq!(verdict::<Own>(r#"{"mail": "a", "way": "DRONE"}"#), "way:type");
}

#[test]
fn with_options_mapped_scalars_aliases_and_secrets() {
    #[constraints_macros::graphql_schema(
        sdl = r#"scalar Money @numberValue(min: 0)
        input Offer @crossField(ascending: ["low", "high"], different: ["key", "oldKey"]) @either(fields: ["note", "code"]) {
            low: Money = "9.5", high: Money, key: Key, oldKey: Key = "0000000A-0000-0000-0000-000000000000", note: String, code: Int
        }
        input Deal { offer: Offer }"#,
        types(Money = rust_decimal::Decimal, Key = uuid::Uuid),
        aliases(either = "@crossField(atMostOne: $fields)"),
        secret(Deal.offer),
        defaults = "omit",
        nullable = "option",
        guard = true
    )]
    mod deals {}

    for (offer, expected) in [
        (json!({ "high": "10" }), ""),
        (json!({ "high": "9.25" }), "offer.high: must not be less than low"),
        (json!({ "key": "0000000a-0000-0000-0000-000000000000" }), "offer.oldKey: must differ from key"),
        (json!({ "note": "a", "code": 1 }), "offer.code: cannot be given with note"),
    ] {
        let deal = json!({ "offer": offer });
        assert_eq!(json::from_value::<deals::Deal>(&deal).err().unwrap_or_default().to_string(), expected);
        assert_eq!(check_value(&deals::RULES, "Deal", &deal).err().unwrap_or_default().to_string(), expected);
    }
}

#[test]
fn a_message_shows_no_value_of_a_secret() {
    #[constraints_macros::graphql_schema(
        sdl = r#"input Door @crossField(required: "why", when: {pin: "1234", floor: 2}) { pin: String, floor: Int, why: String }
        input House { front: Door, safe: [Door!] }"#,
        secret(Door.pin, House.safe),
        guard = true
    )]
    mod house {}

    let door = json!({ "pin": "1234", "floor": 2 });
    let value = json!({ "front": door, "safe": [door] });
    let expected = "front.why: is required when pin is [hidden] and floor is 2\n\
        safe[0].why: is required when pin is [hidden] and floor is [hidden]";
    assert_eq!(json::from_value::<house::House>(&value).unwrap_err().to_string(), expected);
    assert_eq!(check_value(&house::RULES, "House", &value).unwrap_err().to_string(), expected);
}

#[test]
fn rules_count_as_work() {
    let names: Vec<String> = (0..100).map(|n| format!("f{n}")).collect();
    let check = |rules: &str| {
        let sdl = format!(
            "input Wide {rules} {{ {}: Int }} type Query {{ a(all: [Wide!]): ID }}",
            names.join(": Int ")
        );
        let (rules, limits) =
            (Rules::from_sdl(&sdl).unwrap(), constraints_server::Limits::new().work(30_000));
        let (query, variables) =
            ("query($all: [Wide!]) { a(all: $all) }", json!({ "all": vec![json!({}); 1000] }));
        constraints_server::check_request_within(limits, &rules, query, None, &variables)
            .map_err(|errors| errors.to_string())
    };
    assert_eq!(check(""), Ok(()));
    assert!(check(&format!("@crossField(allOrNone: {names:?})")).unwrap_err().contains("30000 steps"));
}

#[test]
fn each_field_is_read_a_few_times_however_many_there_are() {
    use constraints_runtime::__private::v2::Relation::{AllOrNone, Ascending, AtLeastOne, AtMostOne, Same};

    for (relation, first_given) in
        [(AllOrNone, 1000), (AtLeastOne, 1000), (AtMostOne, 500), (Same, 500), (Ascending, 500)]
    {
        let reads = std::cell::Cell::new(0);
        let value = |at| {
            reads.set(reads.get() + 1);
            (at >= first_given).then_some(1)
        };
        relation.check(1000, value, |_, _| Ok::<(), ()>(())).unwrap();
        assert!(reads.get() <= 3000, "{relation:?}: {}", reads.get());
    }
}
