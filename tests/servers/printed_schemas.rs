//! `check_schema` takes a server that matches its file however its framework prints it, and no other.

#![allow(clippy::unused_async, reason = "async-graphql asks for async resolvers")]

use constraints_server::{Rules, check_schema};

/// The served SDL must match as it is, and differ once each `old` is replaced by its `new`.
#[track_caller]
fn matches_only(rules: &Rules, served: &str, changes: &[(&str, &str)]) {
    assert_eq!(check_schema(rules, served), Ok(()), "{served}");
    for (old, new) in changes {
        assert!(served.contains(old), "{old} in {served}");
        let drift = check_schema(rules, &served.replace(old, new)).unwrap_err().to_string();
        assert!(!drift.contains("cannot be read"), "{drift}");
    }
}

mod with_juniper {
    #[constraints_macros::graphql_schema(
        guard = true,
        sdl = r#"enum Order { ASC DESC }
        type Query { list(orders: [Order!]! = [ASC], mark: String! = "🙂1\u001b", lines: String! = " a\n b\n"): Int! }"#
    )]
    mod api {}

    #[derive(juniper::GraphQLEnum)]
    enum Order {
        Asc,
        Desc,
    }

    struct Query;

    #[juniper::graphql_object]
    #[allow(clippy::needless_pass_by_value, reason = "juniper passes arguments by value")]
    impl Query {
        /// Sorted 🙂, and """quoted""".
        fn list(
            #[graphql(default = vec![Order::Asc])] orders: Vec<Order>,
            #[graphql(default = "🙂1\u{1b}")] mark: String,
            #[graphql(default = " a\n b\n")] lines: String,
        ) -> i32 {
            i32::from(orders.is_empty() && mark == lines)
        }
    }

    #[test]
    fn quoted_enums_decimal_escapes_and_block_strings() {
        let changes = [("[\"ASC\"]", "[\"DESC\"]"), ("\\u128578", "\\u128579"), (" b\n", " c\n")];
        super::matches_only(&api::RULES, &crate::juniper_root(Query).as_sdl(), &changes);
    }
}

mod with_async_graphql {
    use async_graphql::{
        EmptyMutation, EmptySubscription, Interface, Object, SDLExportOptions, Schema, SimpleObject,
    };

    #[constraints_macros::graphql_schema(
        guard = true,
        sdl = "interface Node { id: Int! } interface Item implements Node { id: Int! }
        type Book implements Item & Node { id: Int! }
        type Query { node: Node!, scale(old: Int, by: Float! = 0.1): Float! }"
    )]
    mod api {}

    #[derive(SimpleObject)]
    struct Book {
        id: i32,
    }

    #[derive(Interface)]
    #[graphql(field(name = "id", ty = "&i32"), tag = "public")]
    enum Item {
        Book(Book),
    }

    #[derive(Interface)]
    #[graphql(field(name = "id", ty = "&i32"))]
    enum Node {
        Item(Item),
    }

    struct Query;

    #[Object]
    impl Query {
        /// Write """three""" quotes, or a \d.
        async fn node(&self) -> Node {
            Node::Item(Item::Book(Book { id: 1 }))
        }

        #[graphql(deprecation = "Use resize(\"half\"), or \"zoom\"")]
        async fn scale(
            &self,
            #[graphql(deprecation = "Say \"by\"")] old: Option<i32>,
            #[graphql(default_with = "0.1_f32")] by: f32,
        ) -> f32 {
            if old.is_some() { 1.0 } else { by }
        }
    }

    #[test]
    fn unescaped_quotes_widened_floats_and_nested_interfaces() {
        let (schema, options) =
            (Schema::new(Query, EmptyMutation, EmptySubscription), SDLExportOptions::new());
        let changes = [("= 0.100", "= 0.200"), ("old: Int", "old: ID"), (" implements Node", "")];
        for options in [options, options.prefer_single_line_descriptions(), options.federation()] {
            super::matches_only(&api::RULES, &schema.sdl_with_options(options), &changes);
        }
    }
}
