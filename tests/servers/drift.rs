use constraints_server::check_schema;

const FILE: &str = "
    enum Order { NEW OLD }
    input Filter { tags: [String!] = \"a\", order: Order = NEW, from: Float }
    input By @oneOf { id: ID }
    interface Node { id: ID }
    type Post implements Node { id: ID }
    input Unused { a: Int }
    directive @cache(seconds: Int = 1) on FIELD
    type Query { page(size: Int! = 10, filter: Filter = {from: 1}, by: By): [Node] }";

#[constraints_macros::graphql_schema(
    guard = true,
    sdl = "
    enum Order { NEW OLD }
    input Filter { tags: [String!] = \"a\", order: Order = NEW, from: Float }
    input By @oneOf { id: ID }
    interface Node { id: ID }
    type Post implements Node { id: ID }
    input Unused { a: Int }
    directive @cache(seconds: Int = 1) on FIELD
    type Query { page(size: Int! = 10 @numberValue(max: 50), filter: Filter = {from: 1}, by: By): [Node] }"
)]
mod api {}

fn differences(old: &str, new: &str) -> Vec<String> {
    assert!(FILE.contains(old), "{old}");
    let drift = check_schema(&api::RULES, &FILE.replacen(old, new, 1)).err();
    drift.iter().flat_map(constraints_server::Drift::differences).map(String::from).collect()
}

#[test]
fn what_cannot_matter_does_not_count() {
    for (old, new) in [
        ("NEW OLD", "\"Old ones.\" OLD @deprecated NEW"),
        ("= \"a\"", "= [\"a\"]"),
        ("{from: 1}", "{order: NEW, from: 1.0, tags: [\"a\"]}"),
        ("from: Float", "from: Float = null"),
        (
            "input Unused { a: Int }",
            "scalar _Any type _Service { sdl: String } extend type Query { _service: _Service! }",
        ),
        ("[Node]", "[Node!]!"),
        ("directive", "directive @skip(if: Boolean!) on FIELD directive @oneOf on INPUT_OBJECT directive"),
    ] {
        assert_eq!(differences(old, new), [""; 0], "{new}");
    }
}

#[test]
fn each_difference_is_named() {
    for (old, new, expected) in [
        ("NEW OLD", "NEW", "the enum value `Order.OLD` is in the file, and not on the server"),
        ("NEW OLD", "NEW OLD TOP", "the enum value `Order.TOP` is on the server, and not in the file"),
        (
            "= 10",
            "= 99",
            "`Query.page(size)` has the default 10 in the file, and the default 99 on the server",
        ),
        (" = 10", "", "`Query.page(size)` has the default 10 in the file, and no default on the server"),
        (
            "= NEW",
            "= OLD",
            "`Filter.order` has the default NEW in the file, and the default OLD on the server",
        ),
        (
            "{from: 1}",
            "{from: 1, order: null}",
            "`Query.page(filter)` has the default {from: 1} in the file, and the default {from: 1, order: null} on the server",
        ),
        (
            "from: Float",
            "from: [Float]",
            "`Filter.from` is of type `Float` in the file, and `[Float]` on the server",
        ),
        (
            "by: By",
            "by: By, after: ID",
            "the argument `Query.page(after)` is on the server, and not in the file",
        ),
        (", from: Float", "", "the field `Filter.from` is in the file, and not on the server"),
        ("[Node]", "[Post]", "`Query.page` is of type `[Node]` in the file, and `[Post]` on the server"),
        (" @oneOf", "", "`By` is a `@oneOf` input in the file, and a plain input on the server"),
        (
            " implements Node",
            "",
            "as a kind of `Node`, the type `Post` is in the file, and not on the server",
        ),
        (
            "enum Order { NEW OLD }",
            "scalar Order",
            "`Order` is an `enum` in the file, and defined with `scalar` on the server",
        ),
        ("enum Order { NEW OLD }", "", "the type `Order` is in the file, and not on the server"),
        ("= 1)", "= 2)", "`@cache(seconds)` has the default 1 in the file, and the default 2 on the server"),
        (
            "on FIELD",
            "on FIELD | QUERY",
            "for `@cache`, the location `QUERY` is on the server, and not in the file",
        ),
        (
            "input By",
            "input",
            "the server's SDL cannot be read at line 4, column 11: expected the type's name, found `@`",
        ),
    ] {
        assert_eq!(differences(old, new), [expected]);
    }
    assert_eq!(
        differences("input Unused { a: Int }", "type Mutation { a: Int }"),
        [
            "the mutation type is missing in the file, and `Mutation` on the server",
            "the type `Mutation` is on the server, and not in the file"
        ]
    );
}
