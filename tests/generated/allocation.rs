use constraints_runtime::{Validate, json};

#[constraints_macros::graphql_schema(
    sdl = r#"
    scalar JSON
    input Point { x: Float!, json: JSON }
    input All {
      name: String! @stringValue(minLength: 2, maxLength: 3, includes: "é", oneOf: ["aé"], regex: """^(?=.*a)\p{L}+$""")
      email: EmailAddress!
      id: ID! @constraint(format: "uuid")
      prices: [Float!]! @numberValue(min: 0, multipleOf: 0.01, errors: {min: {message: "${value}"}}) @list(uniqueItems: true)
      points: [Point!]! @list(uniqueItems: true, maxItems: 200)
    }"#,
    types(ID = uuid::Uuid)
)]
mod api {}

#[test]
fn valid_input_allocates_nothing() {
    let points: Vec<_> =
        (0..128).map(|x| serde_json::json!({ "x": x, "json": { "b": [x], "a": 1 } })).collect();
    let value = serde_json::json!({
        "name": "aé", "email": "a@b.cd", "id": uuid::Uuid::nil(), "prices": [19.99, 1e300], "points": points,
    });
    let mut all = json::from_value::<api::All>(value).unwrap().into_inner();
    let allocations = |all: &api::All, is_valid: bool| {
        allocation_counter::measure(|| {
            assert_eq!((all.validate().is_ok(), all.is_valid()), (is_valid, is_valid));
        })
        .count_total
    };
    assert_eq!(allocations(&all, true), 0);
    all.email = "a".into();
    // The list of violations. No message is made.
    assert_eq!(allocations(&all, false), 1);
}
