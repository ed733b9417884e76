//! Code for each framework that comes from a file: today's from the build script, and each format's as a
//! user would check it in. The Rust files in `stored` are never generated again.

use serde_json::{Value, json};

fn fills_cups(rules: &constraints_server::Rules, execute: impl Fn(&str) -> Value) {
    let too_large = "{ fill(cup: {size: 11}) }";
    assert_eq!(execute("{ fill(cup: {size: 10}) }"), json!({ "data": { "fill": "LOW" } }));
    assert_eq!(crate::constraint(&execute(too_large)), "max");
    let errors = constraints_server::check_request(rules, too_large, None, &Value::Null).unwrap_err();
    assert_eq!(errors.to_string(), "Query.fill(cup.size): must be at most 10");
}

macro_rules! formats {
    ($($format:ident: $for_async_graphql:expr, $for_juniper:expr;)*) => {$(
        mod $format {
            use async_graphql::{EmptyMutation, EmptySubscription, Schema};

            mod for_async_graphql {
                include!($for_async_graphql);
            }

            mod for_juniper {
                include!($for_juniper);
            }

            struct AsyncQuery;

            #[async_graphql::Object(name = "Query")]
            #[allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]
            impl AsyncQuery {
                async fn fill(&self, cup: for_async_graphql::Cup) -> for_async_graphql::Tone {
                    cup.tone
                }
            }

            struct Query;

            #[juniper::graphql_object]
            #[allow(clippy::needless_pass_by_value, reason = "juniper passes arguments by value")]
            impl Query {
                fn fill(cup: for_juniper::Cup) -> for_juniper::Tone {
                    cup.tone
                }
            }

            #[test]
            fn it_serves_async_graphql() {
                let schema = Schema::new(AsyncQuery, EmptyMutation, EmptySubscription);
                super::fills_cups(&for_async_graphql::RULES, |query| crate::respond(&schema, query));
            }

            #[test]
            fn it_serves_juniper() {
                let (root, variables) = (crate::juniper_root(Query), serde_json::json!({}));
                super::fills_cups(&for_juniper::RULES, |query| crate::juniper_responds(&root, query, &variables));
            }
        }
    )*};
}

formats! {
    v1: "stored/v1_async_graphql.rs", "stored/v1_juniper.rs";
    v2: "stored/v2_async_graphql.rs", "stored/v2_juniper.rs";
    today: concat!(env!("OUT_DIR"), "/async_graphql.rs"), concat!(env!("OUT_DIR"), "/juniper.rs");
}
