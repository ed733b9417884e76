//! Lints pass over much of what a macro writes, so the same schema also comes in as a plain file.

#![forbid(unsafe_code)]

fn main() -> Result<(), constraints_codegen::Error> {
    let builder = constraints_codegen::Builder::new().schema("awkward.graphql");
    builder.operations("awkward.graphql").secret("Awkward.password").compile()
}
