use constraints_codegen::Builder;

use crate::{outcome, says};

fn builder() -> Builder {
    Builder::new().sdl(
        "input Signup { password: String, tone: Tone } enum Tone { LOW } input Other { a: Int } scalar Date
         type Query { find(by: Signup, code: String @constraint(format: \"uuid\")): Int }",
    )
}

#[test]
fn only_keeps_what_is_reached() {
    let code = outcome(&builder().only("Query.find")).unwrap();
    let has = |item: &str| code.contains(&format!("pub {item}"));
    assert_eq!(
        ["struct QueryFindArgs", "struct Signup", "enum Tone", "struct Other", "struct Date"].map(has),
        [true, true, true, false, false]
    );
    assert_eq!(outcome(&builder().only("QueryFindArgs")).unwrap(), code);
}

#[test]
fn an_option_that_names_nothing_is_an_error_with_a_suggestion() {
    for (builder, words) in [
        (builder().types("Dat = String"), "`types` names `Dat` ~ did you mean `Date`"),
        (builder().types("Query = String"), "not a scalar, an enum or an input"),
        (builder().rename("Signup.pasword = pin"), "did you mean `password`"),
        (builder().rename("Signup = Other"), "taken"),
        (builder().derive("Singup(Eq)"), "did you mean `Signup`"),
        (builder().attrs("Tone.LO(#[default])"), "did you mean `LOW`"),
        (builder().only("Othr"), "did you mean `Other`"),
        (builder().secret("Signup"), "not a field"),
        (builder().secret("QueryFindArgs.code"), "write `Query.find.code`"),
        (builder().custom("Tone = check"), "not an input or a field"),
        (builder().formats("uuidd = check"), "did you mean `uuid`"),
        (builder().formats("my-format = check"), "goes in quotes"),
        (builder().types("Date ="), "in the option `types(Date =)`"),
        (builder().crate_path("a b"), "in the option `crate(a b)`"),
        (Builder::new(), "no schema"),
    ] {
        says(&outcome(&builder).unwrap_err(), words);
    }
}
