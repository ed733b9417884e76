//! What Apollo Federation adds to a subgraph's schema.

/// The types that a subgraph serves without declaring them.
pub const TYPES: [&str; 3] = ["_Any", "_Entity", "_Service"];
/// The fields that it serves on its query type.
pub const FIELDS: [&str; 2] = ["_entities", "_service"];

/// What a subgraph says of a type, a field or an enum value in its SDL.
#[derive(Debug, Clone, Default)]
pub struct Exposure {
    /// Whether it has `@inaccessible`.
    pub is_inaccessible: bool,
    /// The names given to `@tag`.
    pub tags: Vec<String>,
}
