//! A checked schema as one string, which the generator writes and the guard reads.
//!
//! rustc reads one literal at no cost, where tables for a large schema would take it seconds. The
//! string is SDL with the extensions merged, every composite type written as `type`, and these
//! directives. Users check generated code in, so the reader must go on reading all of them.
//!
//! | directive | on | says |
//! |---|---|---|
//! | `@int(min, max)` `@float` `@number` `@string` `@email` `@id` `@boolean` `@any` | scalar | what it takes |
//! | `@read(index)`, `@decimal` | scalar | the type of `types(…)` that reads it, and that its text is a number |
//! | `@ownNumber(rules)` `@ownString(rules)` | scalar | the positions of the rules on its definition |
//! | `@ownRules` | schema | that scalars have those two directives. Older checked-in code lacks them |
//! | `@possible(types)` | type | the positions of its object types |
//! | `@oneOf` | input | |
//! | `@number(rules)` `@string(rules)` | input field, argument, a subgraph's field | the positions of its rules |
//! | `@list(rules)` | the same | the same, once for each level |
//! | `@across(relation, view, rule, fields, given, when)` | input, field | a rule across its fields or arguments, by their positions. `inSecret`, `gone` and `nullIsGiven` may follow |
//! | `@secret`, `@deprecated(reason)` | input field, argument, enum value | |
//! | `@hook(index)` | type, field, directive's last argument | a check written in Rust |
//! | `@inaccessible`, `@tag(name)`, `@specifiedBy(url)` | type, input field, enum value | what a framework serves |
//! | `@federation(entities)` | schema | that it is a subgraph, and the positions of its entities |

#[cfg(feature = "read")]
mod mapped;
#[cfg(feature = "read")]
mod read;
#[cfg(feature = "read")]
mod subgraph;

#[cfg(feature = "read")]
pub use {mapped::read_constants, read::read};

use constraints_runtime::__private::v2::{Format, Relation};

use crate::{ScalarKind, View};

/// The directive for each kind of scalar but an integer.
pub const SCALARS: [(&str, ScalarKind); 7] = [
    ("float", ScalarKind::Float),
    ("number", ScalarKind::Number),
    ("string", ScalarKind::String),
    ("email", ScalarKind::Email),
    ("id", ScalarKind::Id),
    ("boolean", ScalarKind::Boolean),
    ("any", ScalarKind::Any),
];

/// A list of every variant of an enum. The match makes a missing one a compile error.
macro_rules! every_variant {
    ($type:ident: $($variant:ident),*) => {{
        const _: fn($type) = |variant| match variant { $($type::$variant => {})* };
        &[$($type::$variant),*]
    }};
}

/// The built-in formats.
pub const FORMATS: &[Format] = every_variant!(Format: Byte, Date, DateTime, Email, Ipv4, Ipv6, Uri, Uuid);
/// `@across` has positions in this list, so it may only grow at its end.
pub const RELATIONS: &[Relation] = every_variant!(
    Relation: Required, Forbidden, AtLeastOne, AtMostOne, AllOrNone, Same, Different, Ascending, StrictlyAscending
);

/// `@across` has positions in this list too, so it may only grow at its end.
pub const VIEWS: &[View] = every_variant!(View: Presence, Value, Instant, Sent, Null);
