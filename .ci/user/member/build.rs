#![forbid(unsafe_code)]

fn main() -> Result<(), constraints_codegen::Error> {
    constraints_codegen::Builder::new().schema("schema").crate_path("renamed").compile()
}
