//! Text that came with the input, made safe for a log: cut short, and with control characters escaped.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Write};

/// How many characters of a value a `${value}` placeholder shows.
const VALUE_LENGTH: usize = 64;
/// How many characters of a key a path shows.
const KEY_LENGTH: usize = 40;
/// A key that looks like a name may be one of the schema's, so it is kept whole up to this length.
const NAME_LENGTH: usize = 128;

struct Cut {
    text: String,
    room: usize,
}

impl Write for Cut {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let steers = character.is_control()
                || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            let escape = character.escape_default();
            self.room = self.room.checked_sub(if steers { escape.len() } else { 1 }).ok_or(fmt::Error)?;
            if steers { self.text.extend(escape) } else { self.text.push(character) }
        }
        Ok(())
    }
}

pub fn cut(text: &dyn fmt::Display, length: usize) -> String {
    let mut cut = Cut { text: String::new(), room: length };
    if write!(cut, "{text}").is_err() {
        cut.text.push('…');
    }
    cut.text
}

#[cold]
pub(super) fn of_value(value: &dyn fmt::Display) -> Box<str> {
    cut(value, VALUE_LENGTH).into()
}

#[cold]
pub fn of_key(key: &str) -> String {
    let is_name =
        key.len() <= NAME_LENGTH && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_name { key.into() } else { cut(&key, KEY_LENGTH) }
}
