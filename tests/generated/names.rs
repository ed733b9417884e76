//! Generated names. Users' programs hold them, so each is spelled out here.

#![allow(deprecated)]

use crate::{broken, coerced};

#[constraints_macros::graphql_schema(sdl = r#"
    enum sort_order { name_ASC NAME_ASC NameAsc self _ _1 HTTPServer old @deprecated }
    input Names { userID: Int, user_id: Int, userId: Int, type: Int, self: Int, _: Int, _eq: Int, eq: Int, HTMLBody: Int, userIDs: Int, sha256Sum: Int }
    input Reordered { userId: Int, userID: Int, user_id: Int }
    input Option { some: Some, vec: [Option!] @list(uniqueItems: true), box: Option, id: Id = {}, real: ID = 1 }
    input Id { maybe: Maybe }
    input Maybe @oneOf { slots: Int, fields: Int, error: Ok }
    scalar Some
    scalar Ok @stringValue(minLength: 1)
    enum Result { Err }
    input QueryFindArgs { taken: Int }
    type Query { find(n: Int @numberValue(min: 1)): Int }
    "#)]
mod api {
    #![doc = "An inner attribute is kept."]

    impl Option {
        pub fn is_boxed(&self) -> bool {
            self.r#box.value().is_some()
        }
    }
}

#[test]
fn fields() {
    let names = api::Names {
        user_id_: 1.into(),
        user_id: 2.into(),
        user_id__: 3.into(),
        r#type: 4.into(),
        self_: 5.into(),
        __: 6.into(),
        _eq: 7.into(),
        eq: 8.into(),
        html_body: 9.into(),
        user_ids: 10.into(),
        sha256_sum: 11.into(),
    };
    let wire = r#"{"userID":1,"user_id":2,"userId":3,"type":4,"self":5,"_":6,"_eq":7,"eq":8,"HTMLBody":9,"userIDs":10,"sha256Sum":11}"#;
    assert_eq!(serde_json::to_string(&names).unwrap(), wire);
    let reordered = api::Reordered { user_id_: 1.into(), ..api::Reordered::new() };
    assert_eq!(serde_json::to_string(&reordered).unwrap(), r#"{"userID":1}"#);
}

#[test]
fn variants() {
    use api::SortOrder::{__, _1, HttpServer, NameAsc, NameAsc_, NameAsc__, Old, Self_};
    let spelled =
        [NameAsc, NameAsc_, NameAsc__, Self_, __, _1, HttpServer, Old].map(|value| value.to_string());
    assert_eq!(spelled, ["NameAsc", "NAME_ASC", "name_ASC", "self", "_", "_1", "HTTPServer", "old"]);
}

#[test]
fn a_schema_may_shadow_the_prelude() {
    let option = api::Option { r#box: Box::new(api::Option::new()).into(), ..api::Option::new() };
    assert!(option.is_boxed());
    assert_eq!(coerced::<api::Option>("{}"), r#"{"id":{},"real":"1"}"#);
    assert_eq!(broken(&api::Maybe::Error("".into())), "error:minLength");
}

#[test]
fn a_made_up_name_gives_way() {
    assert_eq!(broken(&api::QueryFindArgs_ { n: 0.into() }), "n:min");
    assert_eq!(broken(&api::QueryFindArgs { taken: 0.into() }), "");
}
