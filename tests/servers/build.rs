//! A build script's code is printed and read again, as a macro's is not.

#![forbid(unsafe_code)]

use constraints_codegen::{Builder, Error, Framework};

fn main() -> Result<(), Error> {
    let cups = Builder::new().schema("stored/cups.graphql").guard(true).types("Int = u8");
    cups.clone().framework(Framework::AsyncGraphql).name("async_graphql").compile()?;
    cups.framework(Framework::Juniper).name("juniper").compile()
}
