//! Deserializing as GraphQL input coercion.

use constraints_runtime::{Id, Json, Maybe, Valid, json};

use crate::{broken, coerced, field, summary, verdict};

#[constraints_macros::graphql_schema(sdl = r#"
    scalar JSON
    enum Tone { LOW high }
    input Scalars { int: Int, float: Float, text: String, flag: Boolean, id: ID, tone: Tone, json: JSON }
    input Lists { ints: [Int], grid: [[Float!]!], ids: [ID!], pages: [Page!], json: [JSON!], tones: [Tone] }
    input Page { size: Int! = 20, after: String }
    input Defaults { need: JSON!, tone: Tone = LOW, page: Page! = {after: null}, one: [[ID]] = 7, by: By = {not: {id: 1}}, json: JSON = {b: [1.5, X], a: null} }
    input By @oneOf { id: ID, not: By }
    input Chain { next: Chain = {next: null}, json: JSON }
    "#)]
mod api {}

#[test]
fn scalars() {
    let check = |name, accepted, refused| field::<api::Scalars>(name, accepted, refused, "type");
    check("int", &["3.0", "1e3", "-0", "-2147483648"], &["3.5", "2147483648", "\"1\"", "true", "[1]", "{}"]);
    check("float", &["1", "18446744073709551616"], &["\"1\"", "1e999"]);
    check("text", &["\"\""], &["1", "true"]);
    check("flag", &["false"], &["0", "\"true\""]);
    check("id", &["4.0", "18446744073709551615"], &["1.5", "1e30", "true"]);
    check("tone", &["\"high\""], &["\"HIGH\"", "0", r#"{"LOW": null}"#]);
    check("json", &["[{}]"], &[r#"{"a": 1, "a": 2}"#]);
    assert_eq!(
        coerced::<api::Scalars>(r#"{"id": -4, "int": 1e3, "float": 1}"#),
        r#"{"int":1000,"float":1.0,"id":"-4"}"#
    );
}

#[test]
fn nothing_is_lost() {
    let text =
        r#"{"float":2.2250738585072014e-308,"json":{"z":18446744073709551615,"a":[-9007199254740993,0.1]}}"#;
    assert_eq!(coerced::<api::Scalars>(text), text);
    let long = "123456789012345678901234567890";
    assert_eq!(*json::from_str::<Id>(long).unwrap(), long);
}

#[test]
fn a_lone_id_may_be_as_long_as_one_in_a_list() {
    let long = "123456789012345678901234567890";
    for ids in [long.to_owned(), format!("[{long}]")] {
        let text = format!(r#"{{"ids": {ids}}}"#);
        let expected = serde_json::json!({ "ids": [long] });
        assert_eq!(serde_json::json!(json::from_str::<api::Lists>(&text).unwrap()), expected);
        assert_eq!(serde_json::json!(json::from_str::<Box<api::Lists>>(&text).unwrap()), expected);
    }
}

#[test]
fn a_client_cannot_pass_an_object_off_as_a_number() {
    let disguise = r#"{"$serde_json::private::Number":"1"}"#;
    field::<api::Scalars>("int", &[], &[disguise], "type");
    assert_eq!(coerced::<api::JSON>(disguise), disguise);
}

#[test]
fn a_lone_value_is_a_list_at_every_depth() {
    assert_eq!(
        coerced::<api::Lists>(
            r#"{"ints": 1, "grid": [1.5, [2]], "ids": 3, "pages": {}, "json": 0.5, "tones": "LOW"}"#
        ),
        r#"{"ints":[1],"grid":[[1.5],[2.0]],"ids":["3"],"pages":[{"size":20}],"json":[0.5],"tones":["LOW"]}"#
    );
    assert_eq!(verdict::<api::Lists>(r#"{"grid": [[1], [2, null]]}"#), "grid[1][1]:type");
    assert_eq!(verdict::<api::Lists>(r#"{"ints": [[1]]}"#), "ints[0]:type");
}

#[test]
fn defaults_fill_what_is_absent_and_not_what_is_null() {
    let filled = r#"{"need":0,"tone":"LOW","page":{"size":20,"after":null},"one":[["7"]],"by":{"not":{"id":"1"}},"json":{"b":[1.5,"X"],"a":null}}"#;
    assert_eq!(coerced::<api::Defaults>(r#"{"need": 0}"#), filled);
    assert_eq!(serde_json::to_string(&api::Defaults::new(0)).unwrap(), filled);
    assert_eq!(json::from_str::<api::Defaults>(r#"{"need": 0, "tone": null}"#).unwrap().tone, None);
    assert_eq!(api::Page::default(), api::Page { size: 20, after: Maybe::Absent });
    assert_eq!(coerced::<api::Chain>("{}"), r#"{"next":{"next":null}}"#);
    field::<api::Page>("size", &[], &["null"], "type");
    field::<api::Defaults>("need", &[], &["null"], "type");
    assert_eq!(broken(&api::Defaults::new(Json::Null)), "need:type");
}

#[test]
fn objects() {
    for (text, expected) in [
        (r#"{"sise": 1}"#, "sise:type"),
        (r#"{"size": 1, "size": 1}"#, "size:type"),
        ("[1, null]", ":type"),
        ("null", ":type"),
    ] {
        assert_eq!(verdict::<api::Page>(text), expected);
    }
    assert_eq!(verdict::<api::Defaults>("{}"), "need:type");
    for (text, expected) in
        [("{}", ":type"), (r#"{"id": null}"#, "id:type"), (r#"{"id": 1, "not": null}"#, ":type")]
    {
        assert_eq!(verdict::<api::By>(text), expected);
    }
}

#[test]
fn malformed_text_is_called_that_even_after_a_wrong_type() {
    let refused = json::from_str::<api::Page>("{\"size\": true,\n  }").unwrap_err();
    assert_eq!(refused.to_string(), "must be JSON: expected a key in double quotes at line 2, column 3");
    assert_eq!(summary(json::from_slice::<api::Page>(b"{\"after\": \"\xff\"}").map(drop)), ":syntax");
    assert_eq!(json::from_slice::<api::Page>("\u{feff}{}".as_bytes()).unwrap().size, 20);
}

#[test]
fn nesting_stops_at_128() {
    let nested = |depth: usize| {
        format!("{}{{\"next\":null}}{}", "{\"next\":".repeat(depth - 1), "}".repeat(depth - 1))
    };
    let deepest = json::from_str::<api::Chain>(&nested(128)).unwrap().into_inner();
    assert!(summary(json::from_str::<api::Chain>(&nested(129)).map(drop)).ends_with("next:depth"));
    assert!(summary(json::from_str::<api::JSON>(&"[".repeat(100_000)).map(drop)).ends_with("[0]:depth"));

    let too_deep = api::Chain { next: Some(deepest.into()), json: Maybe::Absent };
    assert!(broken(&too_deep).ends_with("next:depth"));
    assert_eq!(
        summary(json::from_value::<api::Chain>(serde_json::to_value(too_deep).unwrap()).map(drop)),
        ":depth"
    );
    assert!(broken(&api::JSON((0..200).fold(Json::Null, |inner, _| vec![inner].into()))).ends_with(":depth"));
}

#[test]
fn deserializing_a_proof_validates() {
    type Email = Valid<constraints_runtime::EmailAddress>;
    assert_eq!(serde_json::from_str::<Email>("\"a@b\"").unwrap().as_str(), "a@b");
    assert!(
        serde_json::from_str::<Email>("\"a\"")
            .unwrap_err()
            .to_string()
            .starts_with("must be an email address")
    );
}
