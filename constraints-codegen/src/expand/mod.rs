//! The macros. They live here so that `constraints-macros` is only a shell.

mod attribute;
mod derive;

use std::path::PathBuf;

use constraints_check::Checked;
use constraints_syntax::Topic;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub use attribute::attribute;
pub use derive::derive;

use crate::load::{Loaded, Touched};
use crate::options::Options;

fn crate_root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}

/// A macro cannot warn on stable Rust, so each warning about a rule is the use of a deprecated constant.
fn warnings(checked: &Checked, loaded: &Loaded, options: &Options) -> TokenStream {
    let warnings = loaded.warnings(checked, &[], |topic| topic == Topic::Rule);
    let notes = warnings.iter().map(|warning| format!("{}{}", warning.text, warning.details));
    let used = quote_spanned!(options.span()=> SCHEMA_WARNING);
    quote!(#(const _: () = { #[deprecated(note = #notes)] const #used: () = (); #used };)*)
}

/// Makes rustc list the files as inputs, so that cargo rebuilds when one is edited.
fn watch(touched: &Touched) -> TokenStream {
    let has_root = std::env::var_os("CARGO_MANIFEST_DIR").is_some();
    let paths = touched.read.iter().filter_map(|path| {
        if path.is_absolute() || !has_root {
            let path = std::path::absolute(path).ok()?;
            return path.to_str().map(|path| quote!(#path));
        }
        path.to_str().map(|path| quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #path)))
    });
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}
