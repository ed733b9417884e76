//! How errors are laid out.

use constraints_codegen::Builder;

use crate::refusal;

#[test]
fn the_caret_is_right_after_tabs_and_wide_characters() {
    let expected = "error: unknown type `Nope`\n --> <sdl>:3:11\n  |\n3 |     \"日本🙂\" a: Nope }\n  |                 ^^^^\n  = help: define it, declare it with `scalar Nope`, or give it a Rust type with `types(Nope = …)`";
    assert_eq!(refusal("# one\r\ninput A {\r\t\"日本🙂\" a: Nope }"), expected);
}

#[test]
fn all_errors_come_in_source_order_even_around_syntax_errors() {
    let sdl = "input A {\n  a: Int = \"x\"\n}\ninput B {\n  b Int\n  c: Nope\n  d: Int = 01\n}\ninptu C { c: Int }\n\
               input D {\n  b: B = {b: 1}, c: C\n\nenum E { true }\ntype T { d: Nada }";
    let error = refusal(sdl);
    let places: Vec<&str> = error.lines().filter_map(|line| line.trim().strip_prefix("--> <sdl>:")).collect();
    assert_eq!(places, ["2:12", "5:5", "6:6", "7:12", "9:1", "13:1", "13:10", "14:13"], "{error}");
}

#[test]
fn very_many_errors_are_cut_with_a_count() {
    let error = refusal(
        &(0..20_000).map(|index| format!("input A{index} {{ a: B{index} }}\n")).collect::<Vec<_>>().concat(),
    );
    assert_eq!(error.matches("error: ").count(), 51);
    assert!(error.ends_with("error: 19950 more are not shown"));
}

#[test]
fn a_long_line_is_cut_around_the_token_and_cannot_steer_a_terminal() {
    let error = refusal(&format!("input A {{ \"{0}\u{1b}[2J\" a: Nope \"{0}\" b: Int }}", "x".repeat(5000)));
    assert!(error.len() < 600 && error.contains("Nope") && !error.contains('\u{1b}'), "{error}");
}

#[test]
fn debug_is_readable_since_a_build_script_prints_that() {
    let error = Builder::new().sdl("input A { a: Nope }").generate().unwrap_err();
    assert!(format!("{error:?}").ends_with(&format!("\n\n{error}")));
}
