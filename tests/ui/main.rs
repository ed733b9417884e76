//! What a user sees for each family of error. `TRYBUILD=overwrite` writes the `.stderr` files anew.

#![forbid(unsafe_code)]

mod holders;

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
