//! Every constraint at its edges, and in every place.

use crate::{broken, field, verdict};

#[constraints_macros::graphql_schema(sdl = r#"
    scalar Long @numberValue(min: -9223372036854775808, max: 9007199254740992)
    scalar Word @stringValue(maxLength: 4)
    scalar Any
    input Numbers {
      min: Int @numberValue(min: -0.5), max: Float @numberValue(max: 0.3)
      above: Float @numberValue(exclusiveMin: 0), below: Int @numberValue(exclusiveMax: 10)
      cents: Float @numberValue(multipleOf: 0.01), step: Int @numberValue(multipleOf: 1.5)
      fine: Float @numberValue(multipleOf: 0.1000000000000000000001)
      oneOf: Float @numberValue(oneOf: [0, 2.5]), equals: Float @numberValue(equals: 9007199254740993)
      long: Long, any: Any @numberValue(min: 1), plain: [Float!]
    }
    input Strings {
      min: String @stringValue(minLength: 2), max: String @stringValue(maxLength: 0), two: String @stringValue(maxLength: 2)
      start: String @stringValue(startsWith: "é"), end: String @stringValue(endsWith: "ab")
      part: String @stringValue(includes: "b c"), regex: String @stringValue(regex: "b+"), alias: ID @stringValue(pattern: "^\\d$")
      oneOf: String @stringValue(oneOf: ["", "a"]), equals: String @stringValue(equals: "é")
      word: Word @stringValue(minLength: 2), any: Any @stringValue, email: EmailAddress
    }
    input Point { x: Float!, y: Int = 0, tag: String }
    input Pick @oneOf { a: Int, b: Int }
    input Lists {
      min: [Int] @list(minItems: 2), max: [Int] @list(maxItems: 1), off: [Int] @list(uniqueItems: false)
      floats: [Float] @list(uniqueItems: true), points: [Point] @list(uniqueItems: true)
      picks: [Pick!] @list(uniqueItems: true), any: [Any] @list(uniqueItems: true)
      cube: [[[Int]]] @list(innerList: {maxItems: 2, innerList: {minItems: 1}}) @numberValue(min: 0)
    }
    interface Feed { size: Int! @numberValue(min: 0), posts(first: Int @numberValue(max: 10)): [Feed] @list(maxItems: 1) }
    type Blog implements Feed { size: Int! @numberValue(max: 5), posts(first: Int @numberValue(min: 1)): [Feed], name: String }
    directive @cache(seconds: Int! @numberValue(min: 1)) on FIELD
    extend scalar Word @constraint(notContains: " ")
    extend input Point { z: Int @numberValue(equals: 1) }
    "#)]
mod api {}

#[test]
fn numbers() {
    let check = field::<api::Numbers>;
    check("min", &["0", "2147483647", "null"], &["-1", "-2147483648"], "min");
    check("max", &["0.3", "-1e308"], &["0.30000000000000004"], "max");
    check("above", &["5e-324"], &["0", "-0.0"], "exclusiveMin");
    check("below", &["9"], &["10"], "exclusiveMax");
    check("cents", &["19.99", "0", "-0.07", "1e308", "4.35"], &["0.001", "1.005", "5e-324"], "multipleOf");
    check("step", &["0", "3", "-6"], &["1", "2"], "multipleOf");
    check("fine", &["0"], &["0.1"], "multipleOf");
    check("oneOf", &["-0.0", "2.5"], &["2.5000000000000004"], "oneOf");
    check("equals", &["9007199254740993", "9007199254740992"], &["9007199254740994"], "equals");
    check("long", &["9007199254740992", "-9223372036854775808"], &["9007199254740993"], "max");
    check("long", &[], &["-9223372036854775809"], "min");
    check("any", &["1"], &["\"1\"", "[1]", "true"], "type");
}

#[test]
fn a_float_is_finite_even_with_no_rule() {
    let numbers =
        api::Numbers { max: f64::NAN.into(), plain: vec![1.0, f64::INFINITY].into(), ..api::Numbers::new() };
    assert_eq!(broken(&numbers), "max:type plain[1]:type");
    assert_eq!(broken(&api::Long::from(f64::NAN)), ":type");
}

#[test]
fn strings() {
    let check = |name, accepted: &[&str], refused: &[&str], constraint| {
        let [accepted, refused] = [accepted, refused]
            .map(|texts| texts.iter().map(|text| serde_json::to_string(text).unwrap()).collect::<Vec<_>>());
        let [accepted, refused] =
            [&accepted, &refused].map(|texts| texts.iter().map(String::as_str).collect::<Vec<_>>());
        field::<api::Strings>(name, &accepted, &refused, constraint);
    };
    check("min", &["ab", "e\u{301}", "🙂🙂"], &["", "a", "é", "🙂"], "minLength");
    check("max", &[""], &["\0"], "maxLength");
    check("two", &["🙂🙂"], &["abc", "🙂🙂🙂"], "maxLength");
    check("start", &["é", "éa"], &["", "e\u{301}", " é"], "startsWith");
    check("end", &["ab", "aab"], &["b", "ab\n"], "endsWith");
    check("part", &["b c", "ab cd"], &["bc", "B C"], "includes");
    check("regex", &["abc"], &["ac"], "regex");
    check("oneOf", &["", "a"], &["A", "aa"], "oneOf");
    check("equals", &["é"], &["e\u{301}"], "equals");
    check("word", &["ab", "abcd"], &["abcde"], "maxLength");
    check("word", &[], &["a"], "minLength");
    check("word", &[], &["a b"], "notContains");
    field::<api::Strings>("alias", &["7"], &["77", "-7"], "regex");
    field::<api::Strings>("any", &["\"\""], &["1", "{}"], "type");

    let (local, label) = ("a".repeat(64), "b".repeat(255));
    let refused = [
        "a@@example.com",
        ".a@b",
        "a.@b",
        "a..b@c",
        "a@b.",
        "a@-b",
        "a@b-",
        "a@b.12",
        "a@b_c",
        "é@b",
        "a b@c",
        "a@",
    ];
    check(
        "email",
        &["a@b", "a@mail.example.com", "{a}+b@1-1", &format!("{local}@{label}")],
        &refused,
        "email",
    );
    check("email", &[], &[&format!("a{local}@b"), &format!("a@b{label}")], "email");
}

#[test]
fn lists() {
    let check = field::<api::Lists>;
    check("min", &["[null, null]", "null"], &["[]", "[1]", "1"], "minItems");
    check("max", &["[]", "[1]"], &["[1, 2]"], "maxItems");
    check("off", &["[1, 1]"], &[], "");
    check("floats", &["[]", "[0, null, 1]"], &["[0, -0.0]", "[null, null]", "[1, 2, 1.0, 1]"], "uniqueItems");
    let distinct = [r#"[{"x": 1}, {"x": 1, "y": null}]"#, r#"[{"x": 1}, {"x": 1, "tag": null}, null]"#];
    check("points", &distinct, &[r#"[{"x": 1}, {"y": 0, "x": 1.0}]"#], "uniqueItems");
    check("picks", &[r#"[{"a": 1}, {"b": 1}]"#], &[r#"[{"a": 1}, {"b": 1}, {"a": 1}]"#], "uniqueItems");
    let repeated = [r#"[{"a": 1, "b": [0]}, {"b": [-0.0], "a": 1.0}]"#];
    check(
        "any",
        &[r#"[1, "1", true, [1], {"1": 1}, [], {}]"#, "[9007199254740993, 9007199254740992]"],
        &repeated,
        "uniqueItems",
    );
    assert_eq!(
        verdict::<api::Lists>(r#"{"cube": [[[0], [], [-1]], null]}"#),
        "cube[0]:maxItems cube[0][1]:minItems cube[0][2][0]:min"
    );
}

#[test]
fn every_place() {
    assert_eq!(broken(&api::Word::from("a cde")), ":maxLength :notContains");
    assert_eq!(verdict::<api::Point>(r#"{"x": 0, "z": 2}"#), "z:equals");
    assert_eq!(broken(&api::CacheDirectiveArgs::new(0)), "seconds:min");
    field::<api::BlogPostsArgs>("first", &["1", "10"], &["11"], "max");
    field::<api::BlogPostsArgs>("first", &[], &["0"], "min");
    field::<api::FeedPostsArgs>("first", &["0"], &["11"], "max");
    assert_eq!(
        verdict::<api::BlogOutput>(r#"{"name": 1, "size": -1, "posts": [{}, {}]}"#),
        "size:min posts:maxItems"
    );
    field::<api::BlogOutput>("size", &["5"], &["null"], "type");
    assert_eq!(verdict::<api::FeedOutput>("{}"), "");
    assert_eq!(verdict::<api::FeedOutput>("1.5"), ":type");
}
