//! Compiles and runs the code in the README and the manual.

#![forbid(unsafe_code)]

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/changing-rules.md")]
#[doc = include_str!("../docs/derive.md")]
#[doc = include_str!("../docs/dialects.md")]
#[doc = include_str!("../docs/loading.md")]
#[doc = include_str!("../docs/migrating.md")]
#[doc = include_str!("../docs/options.md")]
#[doc = include_str!("../docs/servers.md")]
#[doc = include_str!("../docs/types.md")]
#[doc = include_str!("../docs/violations.md")]
struct Docs;

#[test]
fn the_readme_shows_the_schema_that_its_code_runs_on() {
    let lines = |text: &str| text.lines().collect::<Vec<_>>().join("\n");
    assert!(lines(include_str!("../README.md")).contains(&lines(include_str!("schema.graphql"))));
}
