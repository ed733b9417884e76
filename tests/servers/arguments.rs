//! The runtime's own types in resolvers.

#![allow(clippy::unused_async, clippy::needless_pass_by_value, reason = "the frameworks ask for these")]

use async_graphql::{EmptyMutation, EmptySubscription, ErrorExtensions, Schema};
use constraints_runtime::{Id, Maybe, Valid, Violation, Violations};
use constraints_server::check_schema;
use serde_json::{Value, json};

use crate::constraint;

fn taken() -> Violations {
    Violation::new("name", "is taken").with_code("TAKEN").into()
}

macro_rules! own_struct {
    ($derive:path) => {
        #[derive($derive, constraints_macros::Validate)]
        #[constraints(schema = "arguments.graphql")]
        struct Own {
            size: i32,
        }
    };
}

mod on_async_graphql {
    use super::{ErrorExtensions, Id, Maybe, Valid, taken};

    #[constraints_macros::graphql_schema("arguments.graphql", framework = "async-graphql", guard = true)]
    pub mod api {}

    own_struct!(async_graphql::InputObject);

    pub struct Query;

    #[async_graphql::Object]
    impl Query {
        async fn sum(&self, made: Valid<api::Made>, own: Valid<Own>) -> i32 {
            made.size + own.size
        }

        async fn state(&self, of: Maybe<i32>) -> String {
            format!("{of:?}")
        }

        async fn same(&self, id: Id) -> Id {
            id
        }

        async fn claim(&self) -> async_graphql::Result<i32> {
            Err(taken().extend())
        }
    }
}

mod on_juniper {
    use super::{Id, Maybe, Valid, Violations, taken};

    #[constraints_macros::graphql_schema("arguments.graphql", framework = "juniper", guard = true)]
    pub mod api {}

    own_struct!(juniper::GraphQLInputObject);

    pub struct Query;

    #[juniper::graphql_object]
    impl Query {
        fn sum(made: Valid<api::Made>, own: Valid<Own>) -> i32 {
            made.size + own.size
        }

        fn state(of: Maybe<i32>) -> String {
            format!("{of:?}")
        }

        fn same(id: Id) -> Id {
            id
        }

        fn claim() -> Result<i32, Violations> {
            Err(taken())
        }
    }
}

fn takes_them(ask: impl Fn(&str) -> Value) {
    assert_eq!(
        ask(
            "{ sum(made: {size: 1}, own: {size: 2}) a: state b: state(of: null) c: state(of: 1) same(id: 7) }"
        ),
        json!({ "data": { "sum": 3, "a": "Absent", "b": "Null", "c": "Value(1)", "same": "7" } })
    );
    assert_eq!(constraint(&ask("{ sum(made: {size: 0}, own: {size: 2}) }")), "min");
    assert_eq!(constraint(&ask("{ sum(made: {size: 1}, own: {size: 10}) }")), "max");
    let extensions = &ask("{ claim }")["errors"][0]["extensions"];
    assert_eq!([&extensions["code"], &extensions["inputPath"]], [&json!("TAKEN"), &json!(["name"])]);
}

#[test]
fn async_graphql_takes_them() {
    let schema = Schema::new(on_async_graphql::Query, EmptyMutation, EmptySubscription);
    assert_eq!(check_schema(&on_async_graphql::api::RULES, &schema.sdl()), Ok(()));
    takes_them(|query| crate::respond(&schema, query));
}

#[test]
fn juniper_takes_them() {
    let root = crate::juniper_root(on_juniper::Query);
    assert_eq!(check_schema(&on_juniper::api::RULES, &root.as_sdl()), Ok(()));
    takes_them(|query| crate::juniper_responds(&root, query, &json!({})));
}
