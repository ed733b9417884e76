//! Literals that read better in another form.

use std::borrow::Cow;

use proc_macro2::Delimiter;

use super::{Token, WIDTH};

/// A string literal's value, if it can be written with no escape.
fn plain_value(literal: &str) -> Option<String> {
    let mut characters = literal.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        value.push(match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('n')) => '\n',
            (_, Some(escaped @ ('"' | '\'' | '\\'))) => escaped,
            (_, Some(_)) => return None,
            (plain, None) => plain,
        });
    }
    Some(value)
}

/// `#[doc = " …"]` as `/// …`.
pub(super) fn doc_comment(statement: &[Token]) -> Option<String> {
    let [mark, Token::Group(Delimiter::Bracket, inside)] = statement else { return None };
    let [Token::Word(name), _, Token::Literal(text)] = &inside[..] else { return None };
    let text = plain_value(text)
        .filter(|text| !text.contains('\n') && (text.is_empty() || text.starts_with(' ')))?;
    (mark.is_mark("#") && name == "doc").then(|| format!("///{text}"))
}

/// A long literal on several lines: a table's and a sentence's are indented, and a text keeps its own.
/// `room` is what is left of the first.
pub(super) fn wrapped(literal: &str, room: usize, indent: usize) -> Cow<'_, str> {
    if literal.len() + indent > WIDTH {
        if let Some(bytes) = literal.strip_prefix("b\"") {
            return wrapped_bytes(bytes, indent).into();
        }
        if let Some(raw) = with_own_lines(literal) {
            return raw.into();
        }
    }
    if literal.len() < room || !literal.starts_with('"') {
        return literal.into();
    }
    wrapped_words(literal, room, indent).into()
}

/// A text of several lines, as a raw string.
fn with_own_lines(literal: &str) -> Option<String> {
    let text = plain_value(literal).filter(|text| text.contains('\n'))?;
    let longest = text.split(|character| character != '#').map(str::len).max().unwrap_or_default();
    // A raw string has at most 255 hashes.
    (longest < 255).then(|| format!("r{0}\"{text}\"{0}", "#".repeat(longest + 1)))
}

fn wrapped_words(literal: &str, mut room: usize, indent: usize) -> String {
    let mut text = String::new();
    for word in literal.split_inclusive(' ') {
        // A continued line loses the spaces that it starts with.
        if room <= word.len() && !text.is_empty() && !word.starts_with(char::is_whitespace) {
            text.extend(["\\\n", &" ".repeat(indent)]);
            room = WIDTH.saturating_sub(indent);
        }
        text += word;
        room = room.saturating_sub(word.len());
    }
    text
}

/// `rest` is ASCII, and follows the opening quote.
fn wrapped_bytes(mut rest: &str, indent: usize) -> String {
    let (mut text, mut room) = (String::from("b\""), 0);
    while !rest.is_empty() {
        let length = match rest.as_bytes() {
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => 1,
        };
        // A continued line loses the spaces that it starts with.
        if room < length && !rest.starts_with(' ') {
            text.extend(["\\\n", &" ".repeat(indent)]);
            room = WIDTH.saturating_sub(indent + 4).max(length);
        }
        text += &rest[..length];
        (rest, room) = (&rest[length..], room.saturating_sub(length));
    }
    text
}
