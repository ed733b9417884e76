//! The files that the command reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use constraints_check::decode;

/// Well above the introspection of the largest public schemas.
const MAX_BYTES: u64 = 256 << 20;

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

pub fn unreadable(path: &Path, why: &dyn std::fmt::Display) -> io::Error {
    io::Error::other(format!("cannot read {}: {why}", name(path)))
}

/// All that [`open`] gives, in UTF-8 or in UTF-16 with a byte-order mark.
pub fn text(path: &Path) -> io::Result<String> {
    let (source, unreadable) = (open(path)?, |why: &dyn std::fmt::Display| unreadable(path, why));
    let mut bytes = Vec::new();
    if source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))? as u64
        > MAX_BYTES
    {
        return Err(unreadable(&format!("it is larger than {} MiB, which is the limit", MAX_BYTES >> 20)));
    }
    match decode::text(bytes) {
        // A line that ends in a lone carriage return then counts as one in errors. JSON has none inside a string.
        (text, None) => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        (_, Some(fault)) => Err(unreadable(&format!("{}; {}", fault.message, fault.hint))),
    }
}

/// What errors call it.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { format!("`{}`", path.display()) }
}
