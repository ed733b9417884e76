//! What the generator accepts, refuses and says.

#![forbid(unsafe_code)]

mod cross_field;
mod diagnostics;
mod dialects;
mod documents;
mod emitted;
mod files;
mod limits;
mod operations;
mod options;
mod oracles;
mod overlays;
mod parsed_documents;
mod patterns;
mod refusals;

use constraints_codegen::Builder;

fn outcome(builder: &Builder) -> Result<String, String> {
    let code = builder.generate().map_err(|error| error.to_string())?;
    syn::parse_file(&code).unwrap();
    Ok(code)
}

#[track_caller]
fn refusal(sdl: &str) -> String {
    outcome(&Builder::new().sdl(sdl)).map(drop).expect_err(sdl)
}

/// Checks that `error` is the only one, and has each of the `words` between ` ~ `.
#[track_caller]
fn says(error: &str, words: &str) {
    assert_eq!(error.lines().filter(|line| line.starts_with("error: ")).count(), 1, "{error}");
    let prose: Vec<&str> = error.lines().filter(|line| !line.contains(" | ")).collect();
    for word in words.split(" ~ ") {
        assert!(prose.iter().any(|line| line.contains(word)), "no {word:?} in\n{error}");
    }
}

/// The lines of a table of `input => words`.
fn cases(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| line.split_once(" => ").unwrap())
}
