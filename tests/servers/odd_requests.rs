//! Whatever a request looks like, a resolver behind the guard gets only values that meet their rules.

#![allow(clippy::unused_async, clippy::needless_pass_by_value, reason = "the frameworks ask for these")]

use fastrand::Rng;
use serde_json::{Value, json};

/// The rules of `odd.graphql`, written again by hand.
mod holds {
    pub fn text(text: &str) -> bool {
        (1..=4).contains(&text.chars().count())
            && !text.contains(['\\', '\r'])
            && !text.starts_with([' ', '\n'])
    }

    pub fn texts(texts: &[String]) -> bool {
        let distinct: std::collections::BTreeSet<_> = texts.iter().collect();
        distinct.len() == texts.len() && texts.iter().all(|each| text(each))
    }

    pub fn id(id: &str) -> bool {
        id.chars().count() >= 2
    }

    pub fn float(float: f64) -> bool {
        float > 0.0 && float <= 1e15
    }

    pub fn long(long: constraints_runtime::Number) -> bool {
        long > 9_007_199_254_740_992_u64.into()
    }
}

/// The resolvers. Each asserts its rule, and says that it ran.
macro_rules! resolvers {
    (#[$object:meta] $($async:ident)?; $id:ty) => {
        pub struct Query;

        /// No generated type stands for this input, so only the guard checks it.
        impl Note {
            fn check(&self) -> bool {
                self.text.as_deref().is_none_or(holds::text) && self.count.is_none_or(|count| (0..=9).contains(&count))
            }
        }

        #[$object]
        impl Query {
            $($async)? fn text(&self, v: Option<String>) -> bool {
                assert!(v.as_deref().is_none_or(holds::text), "{v:?}");
                true
            }

            $($async)? fn texts(&self, v: Option<Vec<String>>) -> bool {
                assert!(v.as_deref().is_none_or(holds::texts), "{v:?}");
                true
            }

            $($async)? fn id(&self, v: Option<$id>) -> bool {
                assert!(v.as_ref().is_none_or(|id| holds::id(id)), "{v:?}");
                true
            }

            $($async)? fn float(&self, v: Option<f64>) -> bool {
                assert!(v.is_none_or(holds::float), "{v:?}");
                true
            }

            $($async)? fn long(&self, v: Option<api::Long>) -> bool {
                assert!(v.as_ref().is_none_or(|long| holds::long(long.0)), "{v:?}");
                true
            }

            $($async)? fn note(&self, v: Option<Note>) -> bool {
                assert!(v.as_ref().is_none_or(Note::check), "{v:?}");
                true
            }
        }
    };
}

mod on_async_graphql {
    use async_graphql::{Context, CustomDirective, ResolveFut, ServerResult};

    use super::holds;

    #[constraints_macros::graphql_schema("odd.graphql", guard = true, framework = "async-graphql")]
    pub mod api {}

    #[derive(Debug, async_graphql::InputObject)]
    struct Note {
        text: Option<String>,
        count: Option<i32>,
    }

    resolvers!(#[async_graphql::Object] async; async_graphql::ID);

    struct Mark;

    #[async_graphql::async_trait::async_trait]
    impl CustomDirective for Mark {
        async fn resolve_field(
            &self,
            _: &Context<'_>,
            resolve: ResolveFut<'_>,
        ) -> ServerResult<Option<async_graphql::Value>> {
            resolve.await
        }
    }

    #[async_graphql::Directive(location = "Field")]
    pub fn mark(v: Option<String>) -> impl CustomDirective {
        assert!(v.as_deref().is_none_or(holds::text), "{v:?}");
        Mark
    }
}

mod on_juniper {
    use super::holds;

    #[constraints_macros::graphql_schema("odd.graphql", guard = true, framework = "juniper")]
    pub mod api {}

    #[derive(Debug, juniper::GraphQLInputObject)]
    struct Note {
        text: Option<String>,
        count: Option<i32>,
    }

    resolvers!(#[juniper::graphql_object]; juniper::ID);
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn string(random: &mut Rng) -> String {
    let (quotes, pieces): (&str, &[&str]) = if random.bool() {
        (
            "\"",
            &[
                "a",
                "b",
                "é",
                " ",
                "\\n",
                "\\r",
                "\\\\",
                "\\\"",
                "\\/",
                "\\b",
                "\\u0061",
                "\\u{62}",
                "\\uD83D\\uDE42",
                "\t",
                "#",
            ],
        )
    } else {
        (
            "\"\"\"",
            &[
                "a", "a", "b", "\n", "\n", "\n ", "\n  ", " ", "\r", "\r\n", "\t", "\u{a0}", "\u{3000}",
                "\\", "\"", "\\\"\"\"",
            ],
        )
    };
    let body: String = (0..random.usize(1..6)).map(|_| pick(random, pieces)).collect();
    format!("{quotes}{body}{quotes}")
}

const NUMBERS: &[&str] = &[
    "0",
    "-0",
    "7",
    "10",
    "-1",
    "0.0",
    "-0.0",
    "7.0",
    "1e1",
    "1E-400",
    "5e-324",
    "1e15",
    "1000000000000000.1",
    "1e400",
    "2147483648",
    "9007199254740992",
    "9007199254740993",
    "9007199254740994",
    "9007199254740993.0",
    "18446744073709551616",
];

fn literal(random: &mut Rng, field: &str) -> String {
    match field {
        "text" => string(random),
        "texts" if random.u8(..4) == 0 => string(random),
        "texts" => {
            format!("[{}]", (0..random.usize(..3)).map(|_| string(random)).collect::<Vec<_>>().join(" "))
        }
        "id" if random.bool() => string(random),
        "note" => format!("{{text: {} count: {}}}", string(random), pick(random, &NUMBERS[..4])),
        _ => pick(random, NUMBERS).into(),
    }
}

fn generated(random: &mut Rng, has_directives: bool) -> (String, Value) {
    let fields = [
        ("text", "String"),
        ("texts", "[String!]"),
        ("id", "ID"),
        ("float", "Float"),
        ("long", "Long"),
        ("note", "Note"),
    ];
    let (field, ty) = fields[random.usize(..fields.len())];
    let value = literal(random, field);
    let sent = serde_json::from_str::<Value>(&value).map_or(json!({}), |value| json!({ "v": value }));
    let query = match random.u8(..7) {
        0 => format!("query($v: {ty} = {value}) {{ {field}(v: $v) }}"),
        1 => return (format!("query($v: {ty}) {{ {field}(v: $v) }}"), sent),
        2 => format!("{{ ...F }} fragment F on Query {{ x: {field}(v: {value}) @include(if: true) }}"),
        3 if has_directives => format!("{{ text @mark(v: {}) }}", string(random)),
        4 => format!("query($t: String = {}) {{ note(v: {{text: $t}}) }}", string(random)),
        // What one parser takes for a string, another may take for a second field.
        5 => format!("{{ a: text(v: {}) b: text(v: \"too long\") # \"\"\" ) \n }}", string(random)),
        _ => format!("{{ {field}(v: {value}) }}"),
    };
    (query, json!({}))
}

fn exercise(has_directives: bool, ran: impl Fn(&str, Value) -> bool) {
    const REQUESTS: usize = 12_000;
    let random = &mut Rng::with_seed(9);
    let count = (0..REQUESTS)
        .map(|_| generated(random, has_directives))
        .filter(|(query, variables)| ran(query, variables.clone()))
        .count();
    assert!((REQUESTS / 4..REQUESTS * 3 / 4).contains(&count), "{count} requests ran");
}

#[test]
fn through_async_graphql() {
    use async_graphql::{EmptyMutation, EmptySubscription, Schema};
    use on_async_graphql::{Query, api, mark};

    let guard = constraints_server::Guard::new(&api::RULES);
    let schema =
        Schema::build(Query, EmptyMutation, EmptySubscription).directive(mark).extension(guard).finish();
    assert_eq!(constraints_server::check_schema(&api::RULES, &schema.sdl()), Ok(()));
    exercise(true, |query, variables| {
        crate::respond(&schema, crate::request(query, variables))["data"].is_object()
    });
}

#[test]
fn through_juniper() {
    let root = crate::juniper_root(on_juniper::Query);
    exercise(false, |query, variables| {
        constraints_server::check_request(&on_juniper::api::RULES, query, None, &variables).is_ok()
            && crate::juniper_responds(&root, query, &variables)["data"].is_object()
    });
}

#[test]
fn juniper_gets_no_block_string_that_it_ends_elsewhere_or_panics_on() {
    let refusal = |text: &str| {
        let query = format!("{{ text(v: \"\"\"{text}\"\"\") }}");
        constraints_server::check_request(&on_juniper::api::RULES, &query, None, &Value::Null)
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("\\\"\"\"\"a").starts_with("this server would end this block string elsewhere"));
    assert!(refusal("\n a\n\u{a0}b").starts_with("this server cannot read a block string"));
    assert_eq!(refusal("\na\n"), "Query.text(v): must match the pattern ^[^ \\n\\\\\\r][^\\\\\\r]*$");
}
