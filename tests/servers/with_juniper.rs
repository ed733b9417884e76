use juniper::http::GraphQLRequest;
use juniper::{EmptyMutation, EmptySubscription, RootNode, graphql_object};
use serde_json::json;

#[constraints_macros::graphql_schema("schema.graphql", framework = "juniper")]
mod api {}

struct Query;

#[graphql_object]
#[allow(clippy::needless_pass_by_value, reason = "juniper passes arguments by value")]
impl Query {
    fn sign_up(input: api::Signup) -> String {
        json!(input).to_string()
    }

    fn tone(of: api::Tone) -> api::Tone {
        of
    }

    fn slug(of: api::Slug) -> api::Slug {
        of
    }

    fn mail(to: api::EmailAddress) -> String {
        to.to_string()
    }
}

#[test]
fn the_types_validate() {
    let root = RootNode::new(Query, EmptyMutation::new(), EmptySubscription::new());
    crate::serves_the_schema(|query, variables| {
        let request: GraphQLRequest =
            serde_json::from_value(json!({ "query": query, "variables": variables })).unwrap();
        let response = json!(request.execute_sync(&root, &()));
        assert_eq!(json!(pollster::block_on(request.execute(&root, &()))), response);
        response
    });
}
