//! The options that bear on whether a schema is valid, and on what its rules are.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// They hold no tokens of Rust, so they can key a cache.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings {
    /// The types that are held in a Rust type of the user's.
    pub types: BTreeMap<String, Mapping>,
    /// The formats of `@constraint` that the user supplies.
    pub formats: BTreeSet<String>,
    /// The fields to hide, each as `Signup.password`.
    pub secrets: BTreeSet<String>,
    /// For each aliased directive, without its `@`, the text of ours that it stands for.
    pub aliases: BTreeMap<String, String>,
    /// The package whose scalars get their rules with no directive in the schema.
    pub package: Option<Package>,
}

/// A package of scalars.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Package {
    /// The npm package graphql-scalars.
    GraphqlScalars,
}

/// What the name of a type in `types(…)` tells about it.
#[derive(Debug, Clone, PartialEq)]
pub enum Mapping {
    /// A primitive integer of up to 64 bits, with its range.
    Integer(RangeInclusive<i128>),
    /// `EmailAddress`
    Email,
    /// A number that is none of those integers.
    Number,
    /// `String` or `bool`.
    Plain,
    /// `Upload`
    Upload,
    /// `DateTime` or `OffsetDateTime`.
    Instant,
    /// Any other.
    Opaque,
}

impl Mapping {
    /// `name` is the last part of the type's path.
    pub fn of_name(name: &str) -> Self {
        let signed = |bits: u32| Self::Integer(-(1 << (bits - 1))..=(1 << (bits - 1)) - 1);
        let unsigned = |bits: u32| Self::Integer(0..=(1 << bits) - 1);
        match name {
            "i8" => signed(8),
            "i16" => signed(16),
            "i32" => signed(32),
            "i64" | "isize" => signed(64),
            "u8" => unsigned(8),
            "u16" => unsigned(16),
            "u32" => unsigned(32),
            "u64" | "usize" => unsigned(64),
            "i128" | "u128" | "f32" | "f64" | "Decimal" | "BigDecimal" => Self::Number,
            "String" | "bool" => Self::Plain,
            "EmailAddress" => Self::Email,
            "Upload" => Self::Upload,
            "DateTime" | "OffsetDateTime" => Self::Instant,
            _ => Self::Opaque,
        }
    }
}
