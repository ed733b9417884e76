//! Rules that are loaded while the program runs, and `check_value`.

use constraints_server::{Rules, check_request, check_value};
use serde_json::{Value, json};

use crate::agreement::value;
use crate::guard::api;

fn service() -> Rules {
    Rules::from_sdl(include_str!("service.graphql")).unwrap()
}

fn verdict(rules: &Rules, name: &str, value: &Value) -> String {
    check_value(rules, name, value).map_or_else(|violations| violations.to_string(), |()| "valid".into())
}

#[test]
fn they_give_the_errors_of_generated_rules() {
    let (loaded, random) = (service(), &mut fastrand::Rng::with_seed(21));
    for _ in 0..2000 {
        let variables = json!({ "order": value(random, "next") });
        let errors = |rules: &Rules| {
            let request =
                check_request(rules, "query($order: Order!) { place(order: $order) }", None, &variables);
            json!([
                request.err().map(|errors| json!(errors)),
                check_value(rules, "Order", &variables["order"]).err()
            ])
        };
        assert_eq!(errors(&loaded), errors(&api::RULES), "{variables}");
    }
}

#[test]
fn a_value_may_be_of_an_enum_or_a_scalar_and_of_nothing_else() {
    for rules in [&service(), &api::RULES] {
        for (name, value, expected) in [
            ("Slug", json!("ab"), "valid"),
            ("Slug", json!("A"), "must match the pattern ^[a-z]+$"),
            ("Slug", json!(null), "must not be null"),
            ("EmailAddress", json!("a@"), "must be an email address"),
            ("Int", json!(0.5), "must be a 32-bit integer"),
            ("Tone", json!("low"), "must be a value of the enum Tone"),
            ("Post", json!({}), "the schema has no input, enum or scalar `Post`"),
            ("__TypeKind", json!("LIST"), "the schema has no input, enum or scalar `__TypeKind`"),
        ] {
            assert_eq!(verdict(rules, name, &value), expected);
        }
    }
}

#[test]
fn a_number_is_held_to_its_rules_however_it_is_written() {
    let rules = Rules::from_sdl(
        r#"input I {
          int: Int @numberValue(min: 1, errors: { min: { message: "not ${value}" } })
          float: Float @numberValue(max: 9007199254740992)
          ints: [Int] @list(uniqueItems: true)
        }"#,
    )
    .unwrap();
    for (value, expected) in [
        (json!({ "int": 3.0, "float": 9_007_199_254_740_993_u64 }), "valid"),
        (json!({ "int": i32::MAX }), "valid"),
        (json!({ "int": -0.0 }), "int: not 0"),
        (json!({ "int": i32::MIN }), "int: not -2147483648"),
        (json!({ "int": 2_147_483_648_u32 }), "int: must be a 32-bit integer"),
        (json!({ "int": 1.5 }), "int: must be a 32-bit integer"),
        (json!({ "float": u64::MAX }), "float: must be at most 9007199254740992"),
        (json!({ "ints": [1, 1.0] }), "ints: must not have duplicate items"),
    ] {
        assert_eq!(verdict(&rules, "I", &value), expected, "{value}");
    }
}

#[test]
fn a_valid_value_allocates_nothing() {
    let order = json!({
        "lines": [{ "sku": "a", "price": 19.99 }, { "sku": "a", "qty": 2 }], "email": "a@b", "grid": [[1, null], 2],
        "tones": "HIGH", "json": [{ "a": [1], "b": null }, 1], "text": "ab", "by": [{ "id": 7 }, { "slug": "a" }], "next": {},
    });
    for rules in [&service(), &api::RULES] {
        // Generated rules are read on first use.
        assert_eq!(verdict(rules, "Order", &order), "valid");
        assert_eq!(
            allocation_counter::measure(|| check_value(rules, "Order", &order).unwrap()).count_total,
            0
        );
    }
}

#[test]
fn dropping_them_frees_everything_and_leaves_their_violations_whole() {
    fn is_shareable(_: &(impl Send + Sync + std::panic::RefUnwindSafe)) {}

    let sdl = r#"input I { a: String @stringValue(regex: "(a)\\1", errors: { regex: { message: "not ${value}", code: "A" } }) }"#;
    let check = || check_value(&Rules::from_sdl(sdl).unwrap(), "I", &json!({ "a": "b" })).unwrap_err();
    assert_eq!(json!(check())[0]["extensions"]["code"], "A");
    assert_eq!(check().to_string(), "a: not b");
    assert_eq!(allocation_counter::measure(|| drop(check())).bytes_current, 0);
    is_shareable(&service());
}

#[test]
fn the_loader_takes_the_options_of_the_macros() {
    let rules = Rules::loader()
        .named_sdl("a.graphql", r#"input Pay { iban: String @constraint(format: "iban"), port: Port, name: String @length(max: 2) }"#)
        .sdl(r#"extend input Pay { pin: String @stringValue(minLength: 4, errors: { minLength: { message: "not ${value}" } }) }"#)
        .format("iban", |text| text.starts_with("DE"))
        .graphql_scalars()
        .alias("length", "@stringValue(maxLength: $max)")
        .secret("Pay.pin")
        .load()
        .unwrap();
    assert_eq!(
        verdict(&rules, "Pay", &json!({ "iban": "FR", "port": 0, "name": "abc", "pin": "1" })),
        "iban: must have the format iban\nport: must be at least 1\nname: must be at most 2 characters long\npin: not [hidden]"
    );
}

#[test]
fn errors_and_warnings_are_those_of_the_macros() {
    let error = Rules::loader().named_sdl("page.graphql", "input Page {\n  size: Itn\n}").load().unwrap_err();
    let expected = "error: unknown type `Itn`\n --> page.graphql:2:9\n  |\n2 |   size: Itn\n  |         ^^^\n  = help: did you mean `Int`?";
    assert_eq!(error.to_string(), expected);

    let error = Rules::loader().sdl("input Login { pin: ID }").secret("Login.pni").load().unwrap_err();
    assert!(error.to_string().contains("did you mean `Login.pin`?"), "{error}");
    assert!(Rules::loader().load().unwrap_err().to_string().contains("no schema is given"));

    let rules = Rules::from_sdl("input Post { title: String @length(max: 5) }").unwrap();
    assert!(rules.warnings().any(|warning| warning.contains("`@length`")));
}

#[test]
fn a_format_that_the_schema_does_not_use_gets_a_warning() {
    let warnings = |name| {
        let loader = Rules::loader().sdl(r#"input I { to: String @constraint(format: "email") }"#);
        loader.format(name, |_| false).load().unwrap().warnings().collect::<String>()
    };
    assert_eq!(warnings("email"), "");
    assert_eq!(
        warnings("emial"),
        "warning: `format` names `emial`, which is not a format that the schema uses\n  = help: did you mean `email`?"
    );
}

#[test]
fn a_pattern_too_large_for_a_table_still_runs_in_linear_time() {
    let rules = Rules::from_sdl(r#"scalar S @stringValue(regex: "^(a|b|ab)*a(a|b){20}$")"#).unwrap();
    assert_eq!(verdict(&rules, "S", &json!("ab".repeat(5000) + "a")), "valid");
    assert!(verdict(&rules, "S", &json!("ab".repeat(5000) + "c")).starts_with("must match the pattern"));
}

#[test]
fn a_subgraph_has_its_entities_checked() {
    let rules =
        Rules::from_sdl(r#"type User @key(fields: "id") { id: ID! @stringValue(maxLength: 2) }"#).unwrap();
    let query = "query($all: [_Any!]!) { _entities(representations: $all) { __typename } }";
    let errors =
        check_request(&rules, query, None, &json!({ "all": [{ "__typename": "User", "id": "abc" }] }));
    assert_eq!(
        errors.unwrap_err().to_string(),
        "Query._entities(representations[0].id): must be at most 2 characters long"
    );
}

#[test]
fn a_decimal_gets_the_verdicts_of_a_server_that_holds_one() {
    #[constraints_macros::graphql_schema(
        sdl = r#"scalar Money @numberValue(min: 0, multipleOf: 0.01)
        input Span @crossField(ascending: ["min", "max"]) { min: Money = "9.5", max: Money, all: [Money!] @list(uniqueItems: true) }"#,
        types(Money = rust_decimal::Decimal),
        guard = true
    )]
    mod server {}
    let sdl = r#"scalar Money @numberValue(min: 0, multipleOf: 0.01)
        input Span @crossField(ascending: ["min", "max"]) { min: Money = "9.5", max: Money, all: [Money!] @list(uniqueItems: true) }"#;
    let loaded = Rules::loader().sdl(sdl).decimal("Money").load().unwrap();
    for (span, is_valid) in [
        (json!({ "max": "10.00" }), true),
        (json!({ "min": 19.99, "max": "1_000" }), true),
        (json!({ "max": "9.25" }), false),
        (json!({ "max": "10.0000000000000000001" }), false),
        (json!({ "all": ["1.0", 1] }), false),
        (json!({ "max": "free" }), false),
    ] {
        let verdict = check_value(&loaded, "Span", &span);
        assert_eq!(
            (verdict.is_ok(), &verdict),
            (is_valid, &check_value(&server::RULES, "Span", &span)),
            "{span}"
        );
    }
    let slip = Rules::loader().sdl("scalar Money").decimal("Mony").load().unwrap_err();
    assert!(slip.to_string().contains("did you mean `Money`?"), "{slip}");
}
