//! The values of string tokens.

use std::borrow::Cow;
use std::fmt::Write;

/// A string token that the lexer has checked. Most are descriptions that nobody reads, so the value
/// is worked out on request.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct StringLiteral<'a>(pub(crate) &'a str);

impl<'a> StringLiteral<'a> {
    /// The text that the token stands for.
    pub fn value(self) -> Cow<'a, str> {
        if let Some(block) = self.0.strip_prefix("\"\"\"") {
            return block_value(&block[..block.len() - 3]).into();
        }
        let mut rest = &self.0[1..self.0.len() - 1];
        let mut value = String::new();
        while let Some((before, after)) = rest.split_once('\\') {
            let Some((character, length)) = escape(after) else { break };
            value.push_str(before);
            value.push(character);
            rest = &after[length..];
        }
        if value.is_empty() { rest.into() } else { (value + rest).into() }
    }
}

/// Reads the escape after a backslash, as its character and its length in bytes.
pub(crate) fn escape(text: &str) -> Option<(char, usize)> {
    let simple = match text.bytes().next()? {
        byte @ (b'"' | b'\\' | b'/') => byte.into(),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        _ => {
            return unicode_escape(text.strip_prefix('u')?)
                .map(|(character, length)| (character, length + 1));
        }
    };
    Some((simple, 1))
}

fn unicode_escape(text: &str) -> Option<(char, usize)> {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    if let Some(braced) = text.strip_prefix('{') {
        let length = braced.bytes().take_while(u8::is_ascii_hexdigit).count();
        let character = char::from_u32(hex(&braced[..length])?)?;
        return braced[length..].starts_with('}').then_some((character, length + 2));
    }
    let first = hex(text.get(..4)?)?;
    if !(0xd800..0xdc00).contains(&first) {
        return Some((char::from_u32(first)?, 4));
    }
    let second = hex(text.get(4..10)?.strip_prefix("\\u")?).filter(|unit| (0xdc00..0xe000).contains(unit))?;
    Some((char::from_u32(0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00))?, 10))
}

/// `BlockStringValue()` of the specification.
pub fn block_value(raw: &str) -> String {
    // A search for one character is precompiled, which counts in a macro that is built unoptimised.
    let raw: Cow<'_, str> = if raw.contains('\r') || raw.contains('\\') {
        raw.replace("\r\n", "\n").replace('\r', "\n").replace("\\\"\"\"", "\"\"\"").into()
    } else {
        raw.into()
    };
    let lines: Vec<&str> = raw.split('\n').collect();
    // The lines from the first with text to the last, and the indentation that they share.
    let (mut first, mut end, mut common) = (lines.len(), 0, usize::MAX);
    for (number, line) in lines.iter().enumerate() {
        let Some(indentation) = indentation(line) else { continue };
        (first, end) = (first.min(number), number + 1);
        if number > 0 {
            common = common.min(indentation);
        }
    }
    let mut value = String::with_capacity(raw.len());
    for (number, line) in lines.iter().enumerate().take(end).skip(first) {
        if number > first {
            value.push('\n');
        }
        value += if number == 0 { line } else { line.get(common..).unwrap_or_default() };
    }
    value
}

/// `None` for a blank line.
fn indentation(line: &str) -> Option<usize> {
    let mut rest = line.as_bytes();
    while let [b' ' | b'\t', more @ ..] = rest {
        rest = more;
    }
    if rest.is_empty() { None } else { Some(line.len() - rest.len()) }
}

/// The string token whose value is `text`. It is a JSON string too.
pub fn quote(text: &str) -> String {
    let mut token = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => token.extend(['\\', character]),
            '\n' => token.push_str("\\n"),
            _ if character.is_control() => drop(write!(token, "\\u{:04X}", u32::from(character))),
            _ => token.push(character),
        }
    }
    token + "\""
}
