//! Types from a build script. Run it with `cargo run -p build-script`.

#![forbid(unsafe_code)]

use constraints_runtime::Validate;

mod api {
    constraints_runtime::include_schema!("schema");
}

fn verdict(skus: &[&str]) -> String {
    let order = api::Order::new(skus.iter().copied().map(api::Line::new).collect());
    order.validate().map_or_else(|violations| violations.to_string(), |()| "accepted".into())
}

fn main() {
    println!("{}\n{}", verdict(&["ABC-1234"]), verdict(&["ABC-1234", "abc"]));
}

#[test]
fn rules_hold_across_files() {
    assert_eq!(verdict(&["ABC-1234"]), "accepted");
    assert_eq!(verdict(&["ABC-1234", "abc"]), "lines[1].sku: must match the pattern ^[A-Z]{3}-[0-9]{4}$");
}
