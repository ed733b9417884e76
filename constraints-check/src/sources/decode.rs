//! Bytes to text, or the reason why they are not GraphQL.

use constraints_syntax::{Diagnostic, Span};

/// Why a file cannot be read.
#[derive(Debug)]
pub struct Fault {
    offset: usize,
    /// What is wrong.
    pub message: &'static str,
    /// What to do.
    pub hint: &'static str,
}

impl Fault {
    /// As the error of a file that starts at the offset `base`.
    pub(super) fn at(&self, base: usize) -> Diagnostic {
        let start = base + self.offset;
        Diagnostic::error(Span { start, end: start }, self.message).hint(self.hint)
    }
}

const SAVE_AS: &str = "save it as UTF-8, or as UTF-16 with a byte-order mark";

/// The text, as far as it can be read, without a leading byte-order mark.
pub fn text(bytes: Vec<u8>) -> (String, Option<Fault>) {
    let refuse = |message| (String::new(), Some(Fault { offset: 0, message, hint: SAVE_AS }));
    match &bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            refuse("this file is UTF-32 or binary, not UTF-8")
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, ..] | [_, 0, _, 0, ..] => {
            refuse("this file looks like UTF-16 without a byte-order mark, not UTF-8")
        }
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest.to_vec()),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> (String, Option<Fault>) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => {
            let message = "this file is not UTF-8; it may be in a legacy encoding such as Windows-1252";
            let fault = Fault { offset: error.utf8_error().valid_up_to(), message, hint: SAVE_AS };
            (String::from_utf8_lossy(error.as_bytes()).into_owned(), Some(fault))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Fault>) {
    let (units, odd) = bytes.as_chunks::<2>();
    let mut text = String::new();
    let is_whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|character| character.map(|c| text.push(c)).is_ok());
    let message = "this file starts as UTF-16, and is not valid UTF-16 from here";
    let fault =
        (!is_whole || !odd.is_empty()).then_some(Fault { offset: text.len(), message, hint: SAVE_AS });
    (text, fault)
}

pub(super) fn is_blank(text: &str) -> bool {
    let is_ignored = |character: char| matches!(character, ' ' | '\t' | '\n' | '\r' | '\u{feff}');
    text.split(['\n', '\r'])
        .map(|line| line.trim_start_matches(is_ignored))
        .all(|line| line.is_empty() || line.starts_with('#'))
}

pub(super) const BLANK: Fault = Fault {
    offset: 0,
    message: "this file is empty, or has only comments",
    hint: "add a definition to it, or remove it",
};

/// What people point a generator at by mistake.
pub(super) fn other_content(text: &str) -> Option<Fault> {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')).then_some(
        Fault {
            offset: 0,
            message: "this file is JSON, such as an introspection result, not GraphQL",
            hint: "`graphql-constraints sdl FILE` prints it as SDL; introspection does not carry the constraint directives, so add them to that",
        },
    )
}
