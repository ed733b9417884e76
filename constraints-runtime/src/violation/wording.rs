//! The messages for a value that is not of its type. The readers, the checks and the guard all use these.

pub const REQUIRED: &str = "is required";
pub const NOT_NULL: &str = "must not be null";
pub const UNKNOWN_FIELD: &str = "is not a field of this input";
/// Inside a secret, where the key itself must not be shown.
pub const NO_UNKNOWN_FIELD: &str = "must be an object with no unknown field";
pub const REPEATED: &str = "must not be given twice";
pub const NO_REPEATED_KEY: &str = "must be an object with no repeated key";
pub const ONE_FIELD: &str = "must be an object with exactly one field";
/// In place of another crate's message, which may quote the value.
pub const NOT_OF_ITS_TYPE: &str = "is not a valid value of its type";

pub const STRING: &str = "must be a string";
pub const ID: &str = "must be a string or an integer";
pub const INT: &str = "must be a 32-bit integer";
pub const FINITE: &str = "must be a finite number";
pub const BOOLEAN: &str = "must be a boolean";

pub fn object_of(input: &str) -> alloc::string::String {
    alloc::format!("must be an object of type {input}")
}

pub fn value_of(enumeration: &str) -> alloc::string::String {
    alloc::format!("must be a value of the enum {enumeration}")
}

/// What one of these asks for, as serde words it after "expected": `a string`.
pub fn expectation(message: &str) -> &str {
    message.trim_start_matches("must be ")
}
