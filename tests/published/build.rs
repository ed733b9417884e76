//! Lists the generated struct of each of Linear's operations, so that the test can reach them all.

#![forbid(unsafe_code)]

const OPERATIONS: &str = "../../../shared/schemas/linear-operations.graphql";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={OPERATIONS}");
    let text = std::fs::read_to_string(OPERATIONS)?;
    let document = constraints_syntax::parse(&text, 0).0;
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    let names = document.operations.iter().filter_map(|operation| operation.name);
    let types = names.map(|name| name.text.split('_').map(capitalized).collect::<String>());
    let entries: String = types.map(|ty| format!("(api::{ty}Variables::OPERATION_NAME, api::{ty}Variables::QUERY),")).collect();
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/operations.rs", format!("&[{entries}]"))?)
}
