//! Both frameworks fill in an interface's default, where the specification takes the object's.

#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use constraints_runtime::Violation;
use constraints_server::{Limits, Rules, check_request, check_request_within};
use serde_json::{Value, json};

use crate::{constraint, juniper_responds, juniper_root, request, respond};

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = "interface Feed { items(first: Int! = 100): Int! }
    type News implements Feed { items(first: Int! = 10 @numberValue(max: 50)): Int! }
    type Query { feed: Feed! }"
)]
mod api {}

/// Each query, and the number that its resolver gets.
const QUERIES: [(&str, i32); 5] = [
    ("{ feed { items } }", 100),
    ("{ feed { ... { items } } }", 100),
    ("query($n: Int) { feed { items(first: $n) } }", 100),
    ("{ feed { items(first: 5) } }", 5),
    ("{ feed { ... on News { items } } }", 10),
];

mod with_async_graphql {
    pub struct News;

    #[async_graphql::Object]
    impl News {
        async fn items(&self, #[graphql(default = 10)] first: i32) -> i32 {
            first
        }
    }

    #[derive(async_graphql::Interface)]
    #[graphql(field(name = "items", ty = "i32", arg(name = "first", ty = "i32", default = 100)))]
    pub enum Feed {
        News(News),
    }

    pub struct Query;

    #[async_graphql::Object]
    impl Query {
        async fn feed(&self) -> Feed {
            News.into()
        }
    }
}

mod with_juniper {
    pub struct News;

    #[juniper::graphql_object(impl = FeedValue)]
    impl News {
        fn items(#[graphql(default = 10)] first: i32) -> i32 {
            first
        }
    }

    #[juniper::graphql_interface(for = News)]
    #[allow(dead_code, reason = "it only describes the interface")]
    pub trait Feed {
        fn items(#[graphql(default = 100)] first: i32) -> i32;
    }

    pub struct Query;

    #[juniper::graphql_object]
    impl Query {
        fn feed() -> FeedValue {
            News.into()
        }
    }
}

#[test]
fn behind_the_guard_no_resolver_gets_the_bad_default() {
    let schema = async_graphql::Schema::build(
        with_async_graphql::Query,
        async_graphql::EmptyMutation,
        async_graphql::EmptySubscription,
    );
    let schema = schema.extension(constraints_server::Guard::new(&api::RULES)).finish();
    for (query, first) in QUERIES {
        let response = respond(&schema, request(query, json!({})));
        if first > 50 {
            assert_eq!((constraint(&response), &response["data"]), ("max", &Value::Null), "{query}");
        } else {
            assert_eq!(response["data"]["feed"]["items"], first, "{query}");
        }
    }
}

#[test]
fn a_request_is_refused_just_where_juniper_would_fill_it_in() {
    let root = juniper_root(with_juniper::Query);
    // juniper itself refuses a variable that is not sent for a non-null argument.
    for (query, first) in QUERIES.into_iter().filter(|(query, _)| !query.contains('$')) {
        assert_eq!(juniper_responds(&root, query, &json!({}))["data"]["feed"]["items"], first, "{query}");
        let refusal =
            check_request(&api::RULES, query, None, &json!({})).err().map(|errors| errors.to_string());
        assert_eq!(
            refusal.as_deref(),
            (first > 50).then_some("News.items(first): must be at most 50"),
            "{query}"
        );
    }
}

#[test]
fn a_default_does_not_have_the_other_arguments_checked_again() {
    let field = |first: u8| format!("{{ posts(ids: [ID!], first: Int = {first}): Int }}");
    let objects: Vec<String> =
        (0..20).map(|n| format!("type Owner{n} implements Owner {}", field(n))).collect();
    let sdl = format!("interface Owner {} {} type Query {{ owner: Owner }}", field(10), objects.join(" "));
    let aliases: Vec<String> = (0..50).map(|n| format!("a{n}: posts(ids: $ids)")).collect();
    let query = format!("query($ids: [ID!]) {{ owner {{ {} }} }}", aliases.join(" "));
    let (rules, limits) = (Rules::from_sdl(&sdl).unwrap(), Limits::new().work(100_000));
    assert_eq!(
        check_request_within(limits, &rules, &query, None, &json!({ "ids": vec!["a"; 2000] })),
        Ok(())
    );
}

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = r#"interface Feed { items(first: Int! = 100, most: Int, step: Int): Int! }
    type News implements Feed { items(first: Int! = 10, most: Int, step: Int): Int! @crossField(ascending: ["first", "most"]) }
    type Query { feed: Feed! }"#,
    custom(News.items = has_few_steps)
)]
mod ruled {}

fn has_few_steps(arguments: &ruled::NewsItemsArgs) -> Result<(), Violation> {
    let is_fine = arguments.step.value().is_none_or(|step| arguments.first <= 10 * step);
    if is_fine { Ok(()) } else { Err(Violation::new("step", "is too small")) }
}

#[test]
fn rules_across_arguments_and_rules_in_rust_see_the_interfaces_default() {
    for (field, expected) in [
        ("items(most: 100, step: 10)", None),
        ("items(most: 50)", Some("News.items(most): must not be less than first")),
        ("items(step: 1)", Some("News.items(step): is too small")),
        ("items(first: 1, most: 50, step: 1)", None),
    ] {
        let refusal =
            check_request(&ruled::RULES, &format!("{{ feed {{ {field} }} }}"), None, &json!({})).err();
        assert_eq!(refusal.map(|errors| errors.to_string()).as_deref(), expected, "{field}");
    }
}
