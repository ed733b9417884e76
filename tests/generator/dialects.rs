//! What the generator says of rules that are spelled otherwise.

use constraints_codegen::Builder;

use crate::{cases, outcome, refusal, says};

fn warnings(builder: &Builder) -> Vec<String> {
    builder.__generate().unwrap().warnings.iter().map(ToString::to_string).collect()
}

fn field(text: &str) -> Builder {
    Builder::new().sdl(format!("input A {{ a: {text} }}"))
}

#[test]
fn a_lookalike_gets_the_alias_that_enforces_it() {
    let table = r#"
    String @length(min: 1, max: 5) => length = "@stringValue(minLength: $min, maxLength: $max)"
    Int @range(min: 1) => range = "@numberValue(min: $min)"
    [Int] @Size(max: 3, message: "x") => Size = "@list(maxItems: $max)"
    String @maxLength(value: 3) => maxLength = "@stringValue(maxLength: $value)"
    String @Pattern(regexp: "a") => Pattern = "@stringValue(regex: $regexp)"
    String @NotBlank => NotBlank = "@stringValue(regex: \"\\\\S\")"
    Float @check(gt: 0) => check = "@numberValue(exclusiveMin: $gt)"
    "#;
    for (text, alias) in cases(table) {
        let found = warnings(&field(text));
        assert!(
            matches!(&found[..], [only] if only.contains(&format!("`aliases({alias})`"))),
            "{text}: {found:#?}"
        );
        assert_eq!(warnings(&field(text).aliases(alias)), [""; 0]);
        assert!(outcome(&field(text).aliases(alias)).unwrap().contains("/// It must"), "{text}");
    }
}

#[test]
fn the_alias_is_chosen_by_the_name_and_by_every_use() {
    let text = r#"length = "@stringValue(maxLength: $max)""#;
    for (sdl, alias) in [
        ("scalar Note @length(max: 5) input A { a: Note }", text),
        ("scalar Note input A { a: Note @length(max: 5), b: [String] @length(max: 9) }", text),
        (
            "scalar Note input A { a: Note @limit(max: 5), b: String @limit(min: 1) }",
            r#"limit = "@stringValue(maxLength: $max, minLength: $min)""#,
        ),
        ("scalar Money @range(min: 0) input A { a: Money }", r#"range = "@numberValue(min: $min)""#),
    ] {
        let found = warnings(&Builder::new().sdl(sdl));
        assert!(matches!(&found[..], [only] if only.contains(&format!("`aliases({alias})`"))), "{found:#?}");
        assert!(warnings(&Builder::new().sdl(sdl).aliases(alias)).is_empty(), "{sdl}");
    }
}

#[test]
fn a_hint_says_where_its_alias_is_not_enough() {
    let hint = |sdl: &str| warnings(&Builder::new().sdl(sdl)).concat();
    let mixed =
        hint("input A {\n a: [Int] @size(max: 1)\n b: String @size(max: 2)\n c: String @size(max: 3) }");
    assert!(mixed.contains(r#"size = "@stringValue(maxLength: $max)""#), "{mixed}");
    assert!(mixed.contains("does not fit this use, which needs `@list(maxItems: $max)`"), "{mixed}");
    assert!(hint(r#"input A { a: String @Pattern(regexp: "[a-z]+") }"#).contains("must be anchored"));
    assert!(hint("input A { a: Int @range(min: 1, open: true) }").contains("leaves out `open`"));
    for unclear in ["scalar Note @limit(max: 5)", "input A { a: String @Range(max: 5) }"] {
        assert!(hint(unclear).contains("if our directives can say what it means"), "{unclear}");
    }
}

#[test]
fn a_directive_that_lists_fields_looks_like_a_rule() {
    let declared = "directive @requireOneOf(fields: [String!]) on INPUT_OBJECT | FIELD_DEFINITION";
    for (types, count) in [
        (r#"input A @requireOneOf(fields: ["a", "b"]) { a: Int, b: Int }"#, 1),
        (r#"type Query { a(b: Int, c: Int): Int @requireOneOf(fields: ["b", "c"]) }"#, 1),
        (r#"input A @requireOneOf(fields: ["a", "other"]) { a: Int, b: Int }"#, 0),
    ] {
        let found = warnings(&Builder::new().sdl(format!("{declared} {types}")));
        assert_eq!(found.len(), count, "{types}");
        assert!(found.iter().all(|warning| warning.contains("`@requireOneOf` looks like a rule")));
    }
}

#[test]
fn a_list_of_fields_is_no_rule_unless_its_name_reads_as_one() {
    for name in ["redact", "audit", "connection", "unique", "taxOrder", "sameSiteKey", "exclude"] {
        let sdl = format!(
            r#"directive @{name}(fields: [String!]) on INPUT_OBJECT | FIELD_DEFINITION
            input A @{name}(fields: ["a", "b"]) {{ a: Int, b: Int }}
            type Query {{ a(b: Int, c: Int): Int @{name}(fields: ["b", "c"]) }}"#
        );
        assert_eq!(warnings(&Builder::new().sdl(sdl)), [""; 0], "{name}");
    }
}

#[test]
fn a_lookalike_is_named_once_declared_or_not() {
    let uses = r#"input A { a: String @rules(apply: ["max:5"]), b: Int @rules(apply: []) }"#;
    for declaration in ["", "directive @rules(apply: [String!]) on INPUT_FIELD_DEFINITION"] {
        let builder = Builder::new().sdl(format!("{uses} {declaration}"));
        assert!(matches!(&warnings(&builder)[..], [only] if only.contains("`@rules` looks like a rule")));
        assert_eq!(warnings(&builder.aliases(r#"rules = """#)), [""; 0]);
    }
}

#[test]
fn other_directives_are_not_taken_for_rules() {
    let directives = r#"@auth(rules: []) @cacheControl(maxAge: 1) @cost(weight: 1) @listSize(assumedSize: 1) @rateLimit(max: 1)
        @complexity(max: 1) @tag(name: "a") @requiresScopes(scopes: []) @hasRole(role: A) @date(format: "y") @rangeKey"#;
    let found =
        warnings(&Builder::new().sdl(format!("type Query {{ a(b: Int {directives}): Int {directives} }}")));
    assert!(found.iter().all(|warning| warning.contains("is not declared")), "{found:#?}");
}

#[test]
fn a_bad_alias_is_an_error() {
    let sdl = "directive @length(min: Int, max: Int) on INPUT_FIELD_DEFINITION\ninput A {\n  a: Int @length(max: 2)\n}";
    let table = r#"
    length = "@numberValue(max: $most)" => `@length` has no argument `most` ~ <alias of @length>:1:19
    length = "@stringValue(maxLength: $max)" => applies to strings ~ <sdl>:3:10
    length = "@numberValue(min: 3, max: $max)" => <sdl>:3:23
    length = "@numberValue(maxLength: $max)" => has no argument `maxLength`
    length = "@length(max: $max)" => `@length` is not one
    length = "max: $max" => expected a directive
    lenght = "" => did you mean `length`?
    "#;
    for (alias, words) in cases(table) {
        says(&outcome(&Builder::new().sdl(sdl).aliases(alias)).unwrap_err(), words);
    }
}

#[test]
fn an_argument_that_an_alias_leaves_out_is_named() {
    let builder = field("String @length(min: 1, exact: 2, message: \"x\")")
        .aliases(r#"length = "@stringValue(minLength: $min)""#);
    assert!(matches!(&warnings(&builder)[..], [only] if only.contains("leaves out the argument `exact`")));
}

#[test]
fn a_directive_of_the_schemas_own_with_our_name_says_so() {
    says(
        &refusal(
            r#"directive @list(name: String) on OBJECT type A @list(name: "a") { a: Int } type B @list { a: Int }"#,
        ),
        "of its own ~ aliases(list",
    );
    says(
        &refusal(
            "directive @constraint(maximum: Int) on INPUT_FIELD_DEFINITION input A { a: Int @constraint(maximum: 1) }",
        ),
        "aliases(constraint",
    );
}

#[test]
fn a_clients_own_list_stands_beside_ours() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("q.graphql");
    std::fs::write(&path, r#"query All($ids: [ID!]) { all(ids: $ids) @list(name: "All") }"#).unwrap();
    let sdl =
        "directive @list(name: String!) on FIELD type Query { all(ids: [ID!] @list(maxItems: 2)): [ID] }";
    assert!(outcome(&Builder::new().sdl(sdl).operations(path)).unwrap().contains("max_items(value, 2,"));
}

#[test]
fn patterns_that_cannot_mean_what_was_meant() {
    let of = |pattern: &str| warnings(&field(&format!("String @stringValue(regex: \"{pattern}\")"))).concat();
    assert!(of("/^[a-z]+$/i").contains(r#"write "(?i:^[a-z]+$)""#));
    assert!(of("^[[:alpha:]]+$").contains("POSIX"));
    assert_eq!(of("/api/") + &of("^/a/i$"), "");
}

#[test]
fn hints_lead_to_what_was_meant() {
    let table = r#"
    String @constraint(oneOf: ["a"]) => `@stringValue` for strings
    String @constraint(errors: {}) => `errorMessage`
    String @stringValue(notEquals: "a") => its arguments are
    Int @numberValue(minimum: 1) => did you mean `min`?
    Int @numberValue(exclusiveMaximum: 1) => did you mean `exclusiveMax`?
    [Int @numberValue(min: 1)] => goes after the whole type
    Instant, b: Instant, c: [Instant] => which is used 3 times ~ `scalar Instant` ~ `types(Instant = …)`
    "#;
    for (text, words) in cases(table) {
        says(&outcome(&field(text)).unwrap_err(), words);
    }
    says(&refusal("type Query { a: Int } input Subscription { a: Int }"), "cannot be a root type");
    assert!(
        outcome(
            &Builder::new()
                .sdl("schema { query: Query } type Query { a: Int } input Subscription { a: Int }")
        )
        .is_ok()
    );
}

#[test]
fn a_mistyped_argument_is_an_error_only_where_rules_are_concerned() {
    let of = |name: &str| {
        Builder::new().sdl(format!(
            "directive @{name}(value: Int) on INPUT_FIELD_DEFINITION input A {{ a: Int @{name}(value: x) }}"
        ))
    };
    assert!(matches!(&warnings(&of("order"))[..], [only] if only.contains("is not of its type")));
    says(&outcome(&of("max")).unwrap_err(), "is not of its type");
}

#[test]
fn files_of_comments_and_imports() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.graphql", "# Nothing yet.\n");
    write(
        "b.graphql",
        "#import \"./a.graphql\"\r# import B from '../b.graphql'\n# important: \"x\"\ninput A { a: Int }",
    );
    assert!(
        matches!(&warnings(&Builder::new().schema(folder.path()))[..], [only] if only.contains("`../b.graphql` was not read"))
    );
    says(&outcome(&Builder::new().schema(folder.path().join("a.graphql"))).unwrap_err(), "only comments");
}

#[test]
fn a_constant_that_a_mapped_type_may_change_is_only_doubted() {
    let of = |ty: &str| field(r#"Money = "0.5" @numberValue(min: 1)"#).types(format!("Money = {ty}"));
    says(&outcome(&of("rust_decimal::Decimal")).unwrap_err(), "breaks the rule `min`");
    assert!(
        matches!(&warnings(&of("Dollars"))[..], [only] if only.contains("breaks a rule as it is written"))
    );
}
