//! Two different types of one name stop the server as it starts. Equal ones do not.

#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use async_graphql::{EmptyMutation, EmptySubscription, Enum, InputType, Object, Schema};

macro_rules! schema {
    ($name:ident, $sdl:literal $(, $($option:tt)*)?) => {
        #[constraints_macros::graphql_schema(sdl = $sdl $(, $($option)*)?)]
        mod $name {}
    };
}

schema!(
    api,
    "enum Size { SMALL LARGE } input Cup { size: Size!, n: Int @numberValue(min: 1) }",
    framework = "async-graphql"
);
schema!(
    equal,
    "input Cup { \"How many.\" n: Int @numberValue(min: 1), size: Size! } enum Size { LARGE SMALL }",
    framework = "async-graphql"
);
schema!(
    other_rule,
    "enum Size { SMALL LARGE } input Cup { size: Size!, n: Int @numberValue(min: 2) }",
    framework = "async-graphql"
);
schema!(
    other_inside,
    "enum Size { SMALL } input Cup { size: Size!, n: Int @numberValue(min: 1) }",
    framework = "async-graphql"
);
schema!(
    mapped,
    "enum Size { SMALL LARGE } input Cup { size: Size! }",
    framework = "async-graphql",
    types(Size = Same)
);
schema!(
    mapped_wrongly,
    "enum Size { SMALL HUGE } input Cup { size: Size! }",
    framework = "async-graphql",
    types(Size = Same)
);
schema!(on_juniper, "enum Size { SMALL LARGE } input Cup { size: Size! }", framework = "juniper");

#[derive(
    Debug, Enum, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize, juniper::GraphQLEnum,
)]
#[graphql(name = "Size")]
enum Same {
    Small,
    Large,
}

#[derive(Enum, Clone, Copy, PartialEq, Eq, juniper::GraphQLEnum)]
#[graphql(name = "Size")]
enum Different {
    Small,
    Huge,
}

struct Query<A, B>(std::marker::PhantomData<(A, B)>);

#[Object(name = "Query")]
impl<A: InputType, B: InputType> Query<A, B> {
    async fn both(&self, first: Option<A>, second: Option<B>) -> bool {
        first.is_some() && second.is_some()
    }
}

fn starts<A: InputType + 'static, B: InputType + 'static>() -> bool {
    std::panic::catch_unwind(|| {
        drop(Schema::new(Query::<A, B>(std::marker::PhantomData), EmptyMutation, EmptySubscription));
    })
    .is_ok()
}

#[test]
fn on_async_graphql() {
    assert!(starts::<api::Cup, equal::Cup>());
    assert!(starts::<Same, api::Cup>());
    assert!(starts::<mapped::Cup, Same>() && starts::<Same, mapped::Cup>());

    assert!(!starts::<api::Cup, other_rule::Cup>());
    assert!(!starts::<api::Cup, other_inside::Cup>());
    assert!(!starts::<api::Cup, Different>() && !starts::<Different, api::Cup>());
    assert!(!starts::<mapped_wrongly::Cup, Same>());
}

#[test]
fn on_juniper() {
    fn starts<A: juniper::GraphQLType<TypeInfo = ()>>() -> bool {
        let register = || {
            let mut registry = juniper::Registry::new(std::collections::HashMap::default());
            registry.get_type::<A>(&());
            registry.get_type::<on_juniper::Cup>(&());
        };
        std::panic::catch_unwind(register).is_ok()
    }
    assert!(starts::<Same>() && !starts::<Different>());
}
