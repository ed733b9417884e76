//! Any text gives an error, or code that `syn` can parse.

#![no_main]
#![forbid(unsafe_code)]

libfuzzer_sys::fuzz_target!(|sdl: &str| {
    match constraints_codegen::Builder::new().sdl(sdl).guard(true).generate() {
        Ok(code) => drop(syn::parse_file(&code).unwrap()),
        Err(error) => assert!(error.to_string().starts_with("error: ")),
    }
});
