//! The code that the generator writes.

use constraints_codegen::Builder;

use crate::outcome;

#[deny(warnings, missing_docs, clippy::all, clippy::pedantic)]
mod golden {
    include!("golden/signup.rs");
}

const SIGNUP: &str = r#"input Signup {
  username: String! @stringValue(minLength: 3, maxLength: 32, regex: "^[a-z][a-z0-9_]*$")
  email: EmailAddress!
  age: Int @numberValue(min: 13, max: 130)
  tags: [String!]! = [] @list(maxItems: 10, uniqueItems: true) @stringValue(minLength: 1)
}"#;

/// `GOLDEN=overwrite` writes the file anew.
#[test]
fn the_readmes_input_gives_the_golden_file() {
    assert!(include_str!("../../README.md").contains(SIGNUP));
    let code = outcome(&Builder::new().sdl(SIGNUP)).unwrap();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/golden/signup.rs");
    if std::env::var_os("GOLDEN").is_some_and(|wish| wish == "overwrite") {
        std::fs::write(path, &code).unwrap();
    }
    assert_eq!(code, std::fs::read_to_string(path).unwrap());
    assert!(code.lines().count() <= 140);
    assert!(code.lines().all(|line| line.len() <= 120 && line.len() - line.trim_start().len() <= 6 * 4));
    assert!(!constraints_runtime::Validate::is_valid(&golden::Signup::new("a", "ada@example.com")));
}

#[test]
fn derives_that_end_in_one_word_are_all_kept() {
    let code = outcome(
        &Builder::new()
            .sdl("input A { n: Int }")
            .derive("a::Type, b::Type, a::Type, c::Serialize, serde::Serialize, std::fmt::Debug"),
    );
    assert!(
        code.unwrap()
            .contains("#[derive(_rt::Debug, _rt::Clone, _rt::PartialEq, a::Type, b::Type, c::Serialize)]")
    );
}

#[test]
fn rust_in_an_option_is_written_as_it_reads() {
    let attribute = r##"#[a(b = "c, d", e::<'f, &'f [u8; 2]>(), g = -1, h = r#"i"#, j = |k| k << 2 >= (1,), l = 1..=2)]"##;
    let code = outcome(&Builder::new().sdl("input A { n: Int }").attrs(attribute)).unwrap();
    let syn::Item::Struct(written) = &syn::parse_file(&code).unwrap().items[1] else { panic!("{code}") };
    let squeezed = |text: &str| text.replace(char::is_whitespace, "");
    let found =
        written.attrs.iter().find(|found| found.path().is_ident("a")).unwrap().meta.require_list().unwrap();
    assert_eq!(format!("#[a({})]", squeezed(&found.tokens.to_string())), squeezed(attribute));
}

#[test]
fn marks_that_stand_apart_in_an_option_stay_apart() {
    for constant in ["0 < -1", "1 & &1", "0 < <u8>::MAX", "(1 << 2) - -1"] {
        let types = format!("Flag = crate::Flag<{{ {constant} }}>");
        let code = outcome(&Builder::new().sdl("scalar Flag input A { flag: Flag! }").types(&types)).unwrap();
        let (_, printed) = code.split_once("crate::Flag<{").unwrap();
        let tokens = |text: &str| text.parse::<proc_macro2::TokenStream>().unwrap().to_string();
        assert_eq!(tokens(printed.split_once('}').unwrap().0), tokens(constant));
    }
}

#[test]
fn a_long_string_keeps_its_value_on_several_lines() {
    for padding in 0..12 {
        let reason = "x".repeat(padding) + &"a \\   \"é\" ".repeat(40);
        let sdl = format!("input A {{ n: Int @deprecated(reason: {reason:?}) }}");
        let code = outcome(&Builder::new().sdl(sdl)).unwrap();
        let syn::Item::Struct(written) = &syn::parse_file(&code).unwrap().items[1] else { panic!("{code}") };
        let attributes = &written.fields.iter().next().unwrap().attrs;
        let note: syn::MetaNameValue = attributes.last().unwrap().parse_args().unwrap();
        let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(note), .. }) = note.value else {
            panic!("{code}")
        };
        assert_eq!(note.value(), reason);
        assert!(code.lines().all(|line| line.len() <= 124), "{code}");
    }
}

/// The text of the README's first block in this language.
fn shown_in_readme(language: &str) -> &'static str {
    let (_, block) = include_str!("../../README.md").split_once(&format!("```{language}\n")).unwrap();
    block.split_once("\n```").unwrap().0
}

#[test]
fn the_readme_shows_a_true_compile_error() {
    let error = crate::refusal("input Signup {\n  username: String! @stringValue(minLenght: 3)\n}");
    assert_eq!(error.replace("<sdl>", "schema.graphql"), shown_in_readme("text"));
}

#[test]
fn the_readme_shows_a_true_graphql_error() {
    let signup = golden::Signup { age: 9.into(), ..golden::Signup::new("ada", "ada@example.com") };
    let errors = serde_json::json!(constraints_runtime::Validate::validate(&signup).unwrap_err());
    assert_eq!(errors, shown_in_readme("json").parse::<serde_json::Value>().unwrap());
}
