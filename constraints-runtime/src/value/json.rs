use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::Number;

/// Any JSON value. A custom scalar with no constraint directive holds one.
///
/// ```
/// use constraints_runtime::Json;
///
/// let json = Json::Object([("size", Json::from(5))].into_iter().collect());
/// assert_eq!(json.to_string(), r#"{"size":5}"#);
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Json {
    /// `null`
    #[default]
    Null,
    /// `true` or `false`
    Boolean(bool),
    /// A number.
    Number(Number),
    /// A string.
    String(String),
    /// An array.
    List(Vec<Json>),
    /// An object.
    Object(JsonObject),
}

impl Json {
    /// The text, if this is a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The number, if this is one.
    pub fn as_number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)*) => {$($(
        impl From<$type> for Json {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)*};
}

from! {
    Boolean: bool;
    Number: Number, i32, i64, u32, u64, f64;
    String: String, &str;
    List: Vec<Json>;
    Object: JsonObject;
}

/// A JSON object. It keeps the order of its keys, and equality ignores that order.
#[derive(Clone, Default)]
pub struct JsonObject {
    entries: Vec<(String, Json)>,
    /// Positions in `entries` by key, so that lookups and comparisons need no allocation.
    by_key: Vec<usize>,
}

impl JsonObject {
    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Json> {
        let found = self.by_key.binary_search_by(|&position| self.entries[position].0.as_str().cmp(key));
        found.ok().map(|index| &self.entries[self.by_key[index]].1)
    }

    /// The entries, in the order in which they were given.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&str, &Json)> {
        self.entries.iter().map(|(key, value)| (key.as_str(), value))
    }

    fn of(mut entries: Vec<(String, Json)>) -> Self {
        let mut by_key: Vec<usize> = (0..entries.len()).collect();
        by_key.sort_unstable_by(|&a, &b| entries[a].0.cmp(&entries[b].0).then(b.cmp(&a)));
        by_key.dedup_by(|a, b| entries[*a].0 == entries[*b].0);
        if by_key.len() < entries.len() {
            by_key.sort_unstable();
            return Self::of(by_key.into_iter().map(|kept| core::mem::take(&mut entries[kept])).collect());
        }
        Self { entries, by_key }
    }

    pub(crate) fn into_entries(self) -> impl Iterator<Item = (String, Json)> {
        self.entries.into_iter()
    }

    pub(crate) fn sorted(&self) -> impl ExactSizeIterator<Item = &(String, Json)> {
        self.by_key.iter().map(|&position| &self.entries[position])
    }
}

/// Of a repeated key, the last entry is kept.
impl<K: Into<String>> FromIterator<(K, Json)> for JsonObject {
    fn from_iter<I: IntoIterator<Item = (K, Json)>>(entries: I) -> Self {
        Self::of(entries.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }
}

impl PartialEq for JsonObject {
    fn eq(&self, other: &Self) -> bool {
        self.sorted().eq(other.sorted())
    }
}

impl fmt::Debug for JsonObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}

/// As compact JSON text. A number that is not finite is `null`.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |position| if position == 0 { "" } else { "," };
        match self {
            Self::Boolean(boolean) => write!(f, "{boolean}"),
            Self::Number(number) if number.is_finite() => write!(f, "{number}"),
            Self::Null | Self::Number(_) => f.write_str("null"),
            Self::String(text) => quote(text, f),
            Self::List(items) => {
                f.write_str("[")?;
                items
                    .iter()
                    .enumerate()
                    .try_for_each(|(position, item)| write!(f, "{}{item}", comma(position)))?;
                f.write_str("]")
            }
            Self::Object(object) => {
                f.write_str("{")?;
                for (position, (key, value)) in object.entries().enumerate() {
                    f.write_str(comma(position))?;
                    quote(key, f)?;
                    write!(f, ":{value}")?;
                }
                f.write_str("}")
            }
        }
    }
}

fn quote(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str("\"")?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}"),
            ..' ' => write!(f, "\\u{:04x}", u32::from(character)),
            _ => write!(f, "{character}"),
        }?;
    }
    f.write_str("\"")
}
