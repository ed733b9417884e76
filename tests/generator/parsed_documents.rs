//! `Builder::document`.

use constraints_codegen::Builder;
use graphql_parser::schema::{Definition, TypeDefinition, parse_schema};

fn generate(sdl: &str) -> Result<String, String> {
    let document = parse_schema::<String>(sdl).unwrap();
    Builder::new().document(&document).guard(true).generate().map_err(|error| error.to_string())
}

#[test]
fn it_gives_the_code_that_the_text_gives() {
    let sdl = r#"
        schema { query: Root }
        "A \"quoted\" \\ description"
        scalar Code @stringValue(regex: "^\\d\u0001\u001f\t$", includes: """a\"""b""")
        scalar JSON
        extend scalar JSON @specifiedBy(url: "https://example.com")
        interface Node { id(full: Boolean = true): ID! }
        type Root implements Node { id(full: Boolean = true): ID!, any: Any }
        extend type Root { find(by: [[By!]]! = [[{code: null}]] @list(innerList: {minItems: 1})): Int @deprecated }
        union Any = Root
        enum Tone { "Quiet." LOW @deprecated(reason: "no") }
        extend enum Tone { HIGH }
        input By { code: Code, json: JSON = [1.0, 1, 1.0e30, -0.0, LOW], price: Float = 2.0 @numberValue(multipleOf: 0.0000001) }
        extend input By { tone: Tone = HIGH }
        directive @cache(seconds: Int @numberValue(max: 5)) repeatable on FIELD | QUERY"#;
    assert_eq!(generate(sdl).unwrap(), Builder::new().sdl(sdl).guard(true).generate().unwrap());
}

#[test]
fn what_its_reader_may_have_lost_is_an_error() {
    for (rule, expected) in [
        (
            r#"@stringValue(regex: "\bword")"#,
            "at line 2 of the graphql-parser document, a string holds U+0010",
        ),
        ("@numberValue(multipleOf: 0.1234567890123456789)", "`multipleOf` has more than 15 digits"),
        ("@numberValue(mni: 1)", "--> <document>:2:"),
    ] {
        let error = generate(&format!("scalar S\n{rule}")).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_name_cannot_bring_in_more_schema() {
    let mut document = parse_schema::<String>("scalar S").unwrap();
    let Definition::TypeDefinition(TypeDefinition::Scalar(scalar)) = &mut document.definitions[0] else {
        panic!()
    };
    scalar.name = "S # ".into();
    assert!(
        Builder::new()
            .document(&document)
            .generate()
            .unwrap_err()
            .to_string()
            .contains("is not a GraphQL name")
    );
}
