//! A user with no `std` and no serde. Only `cargo check -p no-std` builds it so, since a build of
//! the whole workspace turns on the features that its other members use.

#![no_std]
#![forbid(unsafe_code)]

/// The generated types.
#[constraints_macros::graphql_schema(sdl = r#"
    scalar JSON
    enum Unit { VOLT }
    input Reading {
      sensor: ID! @stringValue(regex: "^[a-z]+(-[0-9]+)?$")
      values: [Float!]! = [0.5] @numberValue(multipleOf: 0.5) @list(uniqueItems: true)
      unit: Unit = VOLT
      extra: JSON = {a: 1}
    }"#)]
pub mod api {}

#[test]
fn it_validates() {
    use constraints_runtime::Validate;

    assert!(api::Reading::new("probe-1").is_valid());
    assert!(!api::Reading::new("probe-").is_valid());
}

#[test]
fn the_bare_runtime_has_no_dependency() {
    extern crate std;

    let tree =
        ["tree", "--package", "constraints-runtime", "--no-default-features", "--edges", "normal,build"];
    let output = std::process::Command::new(env!("CARGO")).args(tree).output().unwrap();
    let crates = std::string::String::from_utf8(output.stdout).unwrap();
    assert!(crates.starts_with("constraints-runtime") && crates.lines().count() == 1, "{crates}");
}
