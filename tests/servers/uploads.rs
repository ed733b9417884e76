//! `types(Upload = async_graphql::Upload)`

use std::io::{Read, Seek, Write};

use async_graphql::{
    Context, EmptyMutation, EmptySubscription, Object, Request, Schema, UploadValue, Variables,
};
use constraints_server::Guard;
use serde_json::json;

#[constraints_macros::graphql_schema(
    sdl = "scalar Upload input Album { title: String! @stringValue(minLength: 1), files: [Upload!]! @list(maxItems: 1) }
    type Query { store(album: Album!): String! }",
    guard = true,
    framework = "async-graphql",
    types(Upload = async_graphql::Upload)
)]
mod api {}

struct Query;

#[Object]
impl Query {
    async fn store(&self, context: &Context<'_>, album: api::Album) -> String {
        let mut text = album.title;
        album.files[0].value(context).unwrap().into_read().read_to_string(&mut text).unwrap();
        text
    }
}

fn store(files: &serde_json::Value, attached: usize) -> serde_json::Value {
    let variables = Variables::from_json(json!({ "album": { "title": "a:", "files": files } }));
    let mut request = Request::new("query($album: Album!) { store(album: $album) }").variables(variables);
    for index in 0..attached {
        let mut content = tempfile::tempfile().unwrap();
        content.write_all(b"bytes").and_then(|()| content.rewind()).unwrap();
        request.set_upload(
            &format!("variables.album.files.{index}"),
            UploadValue { filename: "a".into(), content_type: None, content },
        );
    }
    let schema =
        Schema::build(Query, EmptyMutation, EmptySubscription).extension(Guard::new(&api::RULES)).finish();
    json!(pollster::block_on(schema.execute(request)))
}

#[test]
fn a_resolver_reads_a_file_inside_an_input() {
    assert_eq!(store(&json!([null]), 1), json!({ "data": { "store": "a:bytes" } }));
}

#[test]
fn the_rules_around_a_file_hold() {
    assert_eq!(store(&json!([null, null]), 2)["errors"][0]["message"], "must have at most 1 item");
    assert_eq!(store(&json!(["a.txt"]), 0)["errors"][0]["message"], "is not a valid value of its type");
}
