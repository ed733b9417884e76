//! Generates `$OUT_DIR/schema.rs` from every file in `schema/`.

#![forbid(unsafe_code)]

fn main() -> Result<(), constraints_codegen::Error> {
    constraints_codegen::Builder::new().schema("schema").compile()
}
