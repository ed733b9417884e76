//! Generated types as resolver arguments, through each library's real executor.

#![forbid(unsafe_code)]

mod arguments;
mod documents;
mod drift;
mod extensions;
mod federation;
mod interface_defaults;
mod name_clashes;
mod observed;
mod odd_requests;
mod own_inputs;
mod printed_schemas;
mod stored_code;
mod uploads;
mod with_async_graphql;
mod with_juniper;
mod wrapped;

use async_graphql::{Executor, Request, Variables};
use juniper::{EmptyMutation, EmptySubscription, RootNode};
use serde_json::{Value, json};

fn request(query: &str, variables: Value) -> Request {
    Request::new(query).variables(Variables::from_json(variables))
}

/// The response of an async-graphql schema.
fn respond(schema: &impl Executor, request: impl Into<Request>) -> Value {
    json!(pollster::block_on(schema.execute(request.into())))
}

fn juniper_root<Q: juniper::GraphQLType<Context = (), TypeInfo = ()>>(
    query: Q,
) -> RootNode<Q, EmptyMutation, EmptySubscription> {
    RootNode::new(query, EmptyMutation::new(), EmptySubscription::new())
}

/// The response of a juniper schema.
fn juniper_responds<Q: juniper::GraphQLType<Context = (), TypeInfo = ()>>(
    root: &RootNode<Q, EmptyMutation, EmptySubscription>,
    query: &str,
    variables: &Value,
) -> Value {
    let request = serde_json::from_value::<juniper::http::GraphQLRequest>(
        json!({ "query": query, "variables": variables }),
    );
    json!(request.unwrap().execute_sync(root, &()))
}

/// The constraint of a response's first error.
fn constraint(response: &Value) -> &str {
    response["errors"][0]["extensions"]["constraint"].as_str().unwrap_or("none")
}

/// What both libraries must do. `execute` gives the response to a query with variables.
fn serves_the_schema(execute: impl Fn(&str, Value) -> Value) {
    let accepted = execute(
        "{ signUp(input: {userName: \"ada\", by: {email: \"a@b\"}}) tone(of: HIGH) slug(of: \"ab\") }",
        json!({}),
    );
    let echo = json!({ "userName": "ada", "tones": ["LOW"], "by": { "email": "a@b" } }).to_string();
    assert_eq!(accepted, json!({ "data": { "signUp": echo, "tone": "HIGH", "slug": "ab" } }));

    for refused in [
        execute("{ signUp(input: {userName: \"a\", age: 9}) }", json!({})),
        execute("query($in: Signup!) { signUp(input: $in) }", json!({ "in": { "userName": "a", "age": 9 } })),
    ] {
        let extensions = &refused["errors"][0]["extensions"];
        assert_eq!(refused["data"], Value::Null);
        assert_eq!(
            [&extensions["code"], &extensions["constraint"], &extensions["limit"]],
            [&json!("BAD_USER_INPUT"), &json!("minLength"), &json!(3)]
        );
        assert_eq!(extensions["violations"][1]["extensions"]["inputPath"], json!(["age"]));
    }
    assert_eq!(
        execute("{ slug(of: \"abc\") }", json!({}))["errors"][0]["extensions"]["constraint"],
        "maxLength"
    );
    assert_eq!(execute("{ mail(to: \"a\") }", json!({}))["errors"][0]["extensions"]["constraint"], "email");

    let fields = "description inputFields { name description defaultValue type { name ofType { name } } }";
    let query = format!(
        "{{ signup: __type(name: \"Signup\") {{ {fields} }} by: __type(name: \"By\") {{ isOneOf }} slug: __type(name: \"Slug\") {{ description }} }}"
    );
    let field = |name, description: Value, default: Value, ty: Value| json!({ "name": name, "description": description, "defaultValue": default, "type": ty });
    let (named, wrapped) = (
        |name| json!({ "name": name, "ofType": null }),
        |name: Value| json!({ "name": null, "ofType": { "name": name } }),
    );
    let expected = [
        field(
            "userName",
            json!("Shown to others.\n\nIt must be at least 3 characters long."),
            Value::Null,
            wrapped(json!("String")),
        ),
        field("age", json!("It must be at least 13."), Value::Null, named("Int")),
        field("tones", Value::Null, json!("[LOW]"), wrapped(Value::Null)),
        field("by", Value::Null, Value::Null, named("By")),
    ];
    assert_eq!(
        execute(&query, json!({}))["data"],
        json!({
            "signup": { "description": "A new account.", "inputFields": expected },
            "by": { "isOneOf": true },
            "slug": { "description": "It must be at most 2 characters long." },
        })
    );
}
