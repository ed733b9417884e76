#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use async_graphql::{EmptyMutation, EmptySubscription, Object, SDLExportOptions, Schema};
use constraints_server::{Guard, Rules, check_request, check_schema};
use serde_json::json;

use crate::{constraint, request, respond};

#[constraints_macros::graphql_schema(
    guard = true,
    framework = "async-graphql",
    sdl = r#"
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: [{name: "@key", as: "@entity"}, "@tag"])
    scalar Code @specifiedBy(url: "https://example.com/code") @tag(name: "public")
    enum Tier @tag(name: "a") @tag(name: "b") { BASIC STAFF @federation__inaccessible }
    input Place { code: Code! }
    input Owner @federation__inaccessible { place: Place!, tier: Tier! @tag(name: "c") }
    type Shop @entity(fields: "owner { place { code } tier }") { items(first: Int! @numberValue(max: 50)): Int! }"#
)]
mod api {}

struct Shop;

#[Object]
impl Shop {
    async fn items(&self, first: i32) -> i32 {
        first
    }
}

struct Query;

#[Object]
impl Query {
    #[graphql(entity)]
    async fn shop(&self, #[graphql(key)] owner: api::Owner) -> Option<Shop> {
        (owner.tier == api::Tier::Basic).then_some(Shop)
    }
}

const ENTITIES: &str = "query($r: [_Any!]!, $n: Int!) { _service { sdl } _entities(representations: $r) { ... on Shop { items(first: $n) } } }";

#[test]
fn a_subgraphs_own_file_is_enough() {
    let schema =
        Schema::build(Query, EmptyMutation, EmptySubscription).extension(Guard::new(&api::RULES)).finish();
    let shop = json!({ "__typename": "Shop", "owner": { "place": { "code": "a" }, "tier": "BASIC" } });
    let ask = |n: i32| respond(&schema, request(ENTITIES, json!({ "r": [shop], "n": n })));
    assert_eq!((&ask(5)["data"]["_entities"], constraint(&ask(51))), (&json!([{ "items": 5 }]), "max"));

    let sdl = schema.sdl_with_options(SDLExportOptions::new().federation().include_specified_by());
    assert!(sdl.contains("type Shop @key(fields: \"owner { place { code } tier }\")"), "{sdl}");
    assert_eq!([check_schema(&api::RULES, &sdl), check_schema(&api::RULES, &schema.sdl())], [Ok(()), Ok(())]);
}

struct Plain;

#[Object]
impl Plain {
    async fn tier(&self, owner: api::Owner) -> api::Tier {
        owner.tier
    }
}

#[test]
fn its_directives_reach_the_served_sdl() {
    let options = SDLExportOptions::new().federation().include_specified_by();
    let sdl = Schema::new(Plain, EmptyMutation, EmptySubscription).sdl_with_options(options);
    for line in [
        "scalar Code @specifiedBy(url: \"https://example.com/code\") @tag(name: \"public\")",
        "enum Tier @tag(name: \"a\") @tag(name: \"b\") {",
        "STAFF @inaccessible",
        "input Owner @inaccessible {",
        "tier: Tier! @tag(name: \"c\")",
    ] {
        assert!(sdl.lines().any(|served| served.trim() == line), "{line} in {sdl}");
    }
}

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = r#"extend type Shop @key(fields: "id") { id: ID!, items(first: Int! @numberValue(max: 50)): Int! }"#
)]
mod first_version {}

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = r#"
    type Shop @key(fields: "id") { id: ID!, items(first: Int! @numberValue(max: 50)): Int! }
    scalar _Any union _Entity = Shop type _Service { sdl: String }
    type Query { _service: _Service!, _entities(representations: [_Any!]! @list(maxItems: 1)): [_Entity]! }"#
)]
mod declared {}

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = "type Shop { items: Int } type Query { shop: Shop }"
)]
mod no_subgraph {}

#[test]
fn the_guard_knows_its_fields_just_where_the_schema_uses_it() {
    let verdict = |rules: &Rules, n: i32| {
        check_request(rules, ENTITIES, None, &json!({ "r": [{}, {}], "n": n }))
            .map_err(|errors| errors.to_string())
    };
    assert_eq!(verdict(&first_version::RULES, 1), Ok(()));
    assert_eq!(verdict(&first_version::RULES, 51).unwrap_err(), "Shop.items(first): must be at most 50");
    assert_eq!(
        verdict(&declared::RULES, 1).unwrap_err(),
        "Query._entities(representations): must have at most 1 item"
    );
    assert_eq!(verdict(&no_subgraph::RULES, 1).unwrap_err(), "the schema has no type `_Any`");
}

#[constraints_macros::graphql_schema(
    guard = true,
    each(Sku = is_ours),
    secret(Maker.code),
    sdl = r#"
    scalar Sku @stringValue(minLength: 3)
    type Maker { code: String! @stringValue(maxLength: 2, errors: {maxLength: {message: "${value} is long"}}) }
    type Product @key(fields: "sku") @key(fields: "makers { code }") { sku: Sku!, makers: [Maker!]!, stock: Int! }
    type Query { up: Boolean! }"#
)]
mod keys {}

fn is_ours(sku: &keys::Sku) -> Result<(), constraints_runtime::Violation> {
    let refusal = || constraints_runtime::Violation::new(constraints_runtime::Path::root(), "is not ours");
    if sku.starts_with('z') { Err(refusal()) } else { Ok(()) }
}

#[test]
fn the_keys_of_a_representation_meet_the_rules_of_their_fields() {
    let verdict = |query: &str, variables| {
        let errors = check_request(&keys::RULES, query, None, &variables).err();
        errors
            .map(|errors| errors.to_string().replace("Query._entities(representations", "("))
            .unwrap_or_default()
    };
    let of_product = |mut product: serde_json::Value| {
        product["__typename"] = "Product".into();
        verdict(
            "query($r: [_Any!]!) { _entities(representations: $r) { __typename } }",
            json!({ "r": [product] }),
        )
    };
    assert_eq!(of_product(json!({ "sku": "abc", "makers": null, "stock": "many", "elsewhere": [1] })), "");
    assert_eq!(of_product(json!({ "sku": "a" })), "([0].sku): must be at least 3 characters long");
    assert_eq!(of_product(json!({ "sku": 1 })), "([0].sku): must be a string");
    assert_eq!(of_product(json!({ "sku": "zzz" })), "([0].sku): is not ours");
    assert_eq!(
        of_product(json!({ "makers": [{ "code": "a" }, { "__typename": "Query", "code": "abc" }] })),
        "([0].makers[1].code): [hidden] is long"
    );
    let literal =
        "query($t: String, $s: Sku) { _entities(representations: {__typename: $t, sku: $s}) { __typename } }";
    assert_eq!(
        verdict(literal, json!({ "t": "Product", "s": "a" })),
        "([0].sku): must be at least 3 characters long"
    );
    assert_eq!(verdict(literal, json!({ "t": "Elsewhere", "s": "a" })), "");
}
