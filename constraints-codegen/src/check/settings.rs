use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use crate::options::{Options, Target};

/// The options that bear on whether a schema is valid. They hold no tokens, so they can key a cache.
#[derive(Default, PartialEq)]
pub(crate) struct Settings {
    pub types: BTreeMap<String, Mapping>,
    pub formats: Vec<String>,
    pub secrets: HashSet<String>,
    /// The directives that have an alias. Its text is one of the sources.
    pub aliases: HashSet<String>,
}

/// What the spelling of a type in `types(…)` tells about it.
#[derive(Clone, PartialEq)]
pub(crate) enum Mapping {
    Integer(RangeInclusive<i128>),
    Email,
    /// A number that is none of those integers.
    Number,
    /// `String` or `bool`.
    Plain,
    Upload,
    Opaque,
}

impl Settings {
    pub fn of(options: &Options) -> Self {
        let text = |target: &Target| target.text.clone();
        Self {
            types: options.types.iter().map(|(target, ty)| (text(target), Mapping::of(ty))).collect(),
            formats: options.formats.iter().map(|(target, _)| text(target)).collect(),
            secrets: options.secret.iter().map(text).collect(),
            aliases: options
                .aliases
                .iter()
                .map(|(target, _)| target.text.trim_start_matches('@').into())
                .collect(),
        }
    }
}

impl Mapping {
    pub fn of(ty: &syn::Type) -> Self {
        let name = match ty {
            syn::Type::Group(group) => return Self::of(&group.elem),
            syn::Type::Path(path) => path.path.segments.last().map(|segment| segment.ident.to_string()),
            _ => None,
        };
        let signed = |bits: u32| Self::Integer(-(1 << (bits - 1))..=(1 << (bits - 1)) - 1);
        let unsigned = |bits: u32| Self::Integer(0..=(1 << bits) - 1);
        match name.unwrap_or_default().as_str() {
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
            _ => Self::Opaque,
        }
    }
}
