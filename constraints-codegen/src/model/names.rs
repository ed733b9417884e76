//! GraphQL names as Rust names. Users' programs hold these, so the conversions cannot change.

use std::collections::HashSet;

use constraints_check::words;
use proc_macro2::{Ident, Span};

/// Of every edition, the reserved ones too.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub(crate) fn snake_case(name: &str) -> String {
    escaped(constraints_check::snake_case(name))
}

pub(crate) fn camel_case(name: &str) -> String {
    let capitalized = |word: &str| word[..1].to_ascii_uppercase() + &word[1..].to_ascii_lowercase();
    let joined: String = words(name).into_iter().map(capitalized).collect();
    escaped(if joined.starts_with(|first: char| first.is_ascii_alphabetic()) {
        joined
    } else {
        format!("_{joined}")
    })
}

pub(crate) fn type_name(name: &str) -> String {
    let is_kept = name.starts_with(|first: char| first.is_ascii_uppercase()) && !name.contains('_');
    if is_kept { escaped(name.into()) } else { camel_case(name) }
}

/// Joins the parts of a name such as `QueryAllPersonsArgs`.
pub(crate) fn compound(parts: &[&str]) -> String {
    let joined: String = parts.iter().map(|part| type_name(part).replace('_', "")).collect();
    if joined.starts_with(|first: char| first.is_ascii_digit()) { format!("_{joined}") } else { joined }
}

/// These cannot be raw identifiers.
fn escaped(name: String) -> String {
    if matches!(name.as_str(), "_" | "self" | "Self" | "super" | "crate") { name + "_" } else { name }
}

pub(crate) fn ident(name: &str) -> Ident {
    if KEYWORDS.binary_search(&name).is_ok() {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// A claim to a Rust name.
pub(crate) struct Claim<'a> {
    pub preferred: &'a str,
    pub in_schema: &'a str,
    /// A name that we make up gives way to one that the schema has.
    pub is_made_up: bool,
}

/// A distinct name for each claim, whatever their order. Of those that collide, the one that needed
/// no conversion wins, and then the first in ASCII order; the others get trailing underscores.
pub(crate) fn settle(claims: &[Claim<'_>], reserved: &[&str]) -> Vec<String> {
    let mut taken: HashSet<String> = reserved.iter().map(|&name| name.into()).collect();
    let mut names: Vec<String> = claims.iter().map(|claim| claim.preferred.into()).collect();
    let mut order: Vec<usize> = (0..claims.len()).collect();
    order.sort_by_key(|&at| {
        (claims[at].is_made_up, claims[at].preferred != claims[at].in_schema, claims[at].in_schema)
    });
    order.retain(|&at| !taken.insert(names[at].clone()));
    for at in order {
        while !taken.insert(names[at].clone()) {
            names[at].push('_');
        }
    }
    names
}
