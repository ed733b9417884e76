//! Lists the generated struct of each of Linear's operations, so that the test can reach them all.

#![forbid(unsafe_code)]

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = "../../../shared/schemas";
    println!("cargo::rerun-if-changed={folder}");
    let builder = constraints_codegen::Builder::new().schema(format!("{folder}/linear.graphql"));
    let code = builder.operations(format!("{folder}/linear-operations.graphql")).generate()?;
    let structs = code.lines().filter_map(|line| line.strip_prefix("pub struct ")?.split(' ').next());
    let entries = structs.filter(|name| name.trim_end_matches('_').ends_with("Variables"));
    let entries: Vec<String> =
        entries.map(|name| format!("(api::{name}::OPERATION_NAME, api::{name}::QUERY)")).collect();
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/operations.rs", format!("&[{}]", entries.join(", ")))?)
}
