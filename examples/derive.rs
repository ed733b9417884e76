//! A struct of your own, checked by the schema. Run it with `cargo run --example derive`.

#![forbid(unsafe_code)]

use constraints_runtime::{Validate, Violation};

#[derive(constraints_macros::Validate)]
#[constraints(schema = "schema.graphql", type = "Signup")]
struct NewUser<'a> {
    #[constraints(rename = "username", custom = is_not_reserved)]
    login: &'a str,
    email: &'a str,
    age: Option<u8>,
}

fn is_not_reserved(login: &str) -> Result<(), Violation> {
    if login == "admin" {
        Err(Violation::new(constraints_runtime::Path::root(), "is reserved"))
    } else {
        Ok(())
    }
}

fn main() {
    let user = NewUser { login: "admin", email: "admin@example.com", age: Some(9) };
    let mut violations = user.validate().err().unwrap_or_default();
    // A check that needs a database is reported with the rest.
    if ["admin@example.com"].contains(&user.email) {
        violations.push(Violation::new("email", "is already taken").with_code("TAKEN"));
    }
    println!("{violations}");
}
