//! What the name of a serializer's type tells about its format. serde itself tells only whether it is for people.

use core::any::type_name;

use serde_core::{Deserializer, Serializer, de::Visitor};

/// How an input is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// A binary format may write a struct's values without their names, and an absent field would shift the others.
    Map,
    /// Formats for people keep a struct's names, and some refuse a map.
    Struct,
    /// A struct with an empty cell for each absent field, since CSV takes its columns from the first row.
    Row,
}

const CSV: [&str; 2] = ["csv::serializer::", "csv_async::serializer::"];
const NEED_STRUCTS: [&str; 4] = ["quick_xml::se::", "ron::ser::", "serde_wasm_bindgen::", "serde_xml_rs::"];

/// Whether a path in the name of `S`, or of its type arguments, starts with `start`.
fn names<S>(start: &str) -> bool {
    let name = type_name::<S>();
    let is_inside_path = |character: char| character.is_alphanumeric() || matches!(character, '_' | ':');
    name.contains(start) && name.match_indices(start).any(|(at, _)| !name[..at].ends_with(is_inside_path))
}

impl Layout {
    pub fn of<S: Serializer>(serializer: &S, given_fields: usize) -> Self {
        // MessagePack drops a struct's names even where it is for people, and RON reads `()` as null.
        if !serializer.is_human_readable()
            || names::<S>("rmp_serde::")
            || (given_fields == 0 && names::<S>("ron::ser::"))
        {
            Self::Map
        } else if CSV.into_iter().any(names::<S>) {
            Self::Row
        // serde's wrappers, such as that of `tag`, say that they are for people whatever they wrap.
        } else if names::<S>("serde::") && !NEED_STRUCTS.into_iter().any(names::<S>) {
            Self::Map
        } else {
            Self::Struct
        }
    }
}

/// Asks for a value that may be null. RON would demand `Some(…)` around one that was written without it.
#[inline]
pub(super) fn maybe_null<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    if type_name::<D::Error>().starts_with("ron::") {
        visitor.visit_some(deserializer)
    } else {
        deserializer.deserialize_option(visitor)
    }
}
