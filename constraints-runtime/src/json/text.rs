//! A cursor in JSON text, by RFC 8259.
//!
//! Two shortcuts pay their way in the benchmark `validate`. A string is scanned a word at a time (SWAR), without
//! which 4 KB of text takes 12 times as long. A short number is read here, without which an `Order` takes 1.3 times.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use serde_core::de::Visitor;

use super::cursor::{Cursor, Kind};
use super::fault::Fault;
use crate::violation::{too_deep, wording};
use crate::{Constraint, MAX_DEPTH, Violation};

#[derive(Clone, Copy)]
pub struct TextCursor<'a> {
    source: &'a str,
    position: usize,
    depth: u8,
}

impl<'de> Cursor<'de> for TextCursor<'de> {
    /// Whether the first item, or the first entry, has been read.
    type Items = bool;
    type Entries = bool;
    type Key = usize;

    /// It copies two fields of different widths: a single wide load would stall on the last store to `position`.
    #[inline]
    fn rewind(&mut self, copy: Self) {
        (self.position, self.depth) = (copy.position, copy.depth);
    }

    #[inline]
    fn kind(&mut self) -> Kind {
        match self.peek() {
            Some(b'"') => Kind::String,
            Some(b'-' | b'0'..=b'9') => Kind::Number,
            Some(b'[') => Kind::List,
            Some(b'{') => Kind::Object,
            Some(b'n') => Kind::Null,
            _ => Kind::Other,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(&mut self) -> Result<Cow<'de, str>, Fault> {
        self.position += 1;
        let plain = self.plain_text();
        if self.eat_here(b'"') {
            Ok(Cow::Borrowed(plain))
        } else {
            self.escaped_string(plain).map(Cow::Owned)
        }
    }

    fn numeral(&mut self) -> Result<Cow<'de, str>, Fault> {
        let start = self.position;
        self.number()?;
        Ok(self.source[start..self.position].into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Fault> {
        match self.byte() {
            Some(b'"') => match self.string()? {
                Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
                Cow::Owned(text) => visitor.visit_string(text),
            },
            Some(b'-' | b'0'..=b'9') => match self.number()? {
                Numeral::Unsigned(integer) => visitor.visit_u64(integer),
                Numeral::Negative(integer) => visitor.visit_i64(integer),
                Numeral::Float(float) if float.is_finite() => visitor.visit_f64(float),
                Numeral::Float(_) => Err(Fault::mistyped(wording::FINITE)),
            },
            _ if self.eat_word("true") => visitor.visit_bool(true),
            _ if self.eat_word("false") => visitor.visit_bool(false),
            _ if self.eat_word("null") => visitor.visit_unit(),
            _ => Err(self.expected("a value")),
        }
    }

    #[inline]
    fn open_list(&mut self) -> Result<(bool, usize), Fault> {
        self.open().map(|()| (false, 0))
    }

    #[inline]
    fn next_item(&mut self, has_started: &mut bool) -> Result<bool, Fault> {
        self.has_more(has_started, b']')
    }

    #[inline]
    fn close_list(&mut self, _: bool) -> Result<(), Fault> {
        self.close(b']')
    }

    #[inline]
    fn open_object(&mut self) -> Result<bool, Fault> {
        self.open().map(|()| false)
    }

    #[inline]
    fn next_entry(&mut self, has_started: &mut bool) -> Result<Option<usize>, Fault> {
        if !self.has_more(has_started, b'}')? {
            return Ok(None);
        }
        if self.peek() != Some(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        Ok(Some(self.position))
    }

    fn key(&mut self, start: usize) -> Result<Cow<'de, str>, Fault> {
        self.position = start;
        let key = self.string()?;
        self.colon().map(|()| key)
    }

    /// A name is compared with the text where it stands, so that a usual key is never scanned for its end.
    /// A colon right behind the key is taken in the same step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, start: usize, names: &[&str]) -> Result<Option<usize>, Fault> {
        let text = &self.source.as_bytes()[start + 1..];
        for (field, name) in names.iter().enumerate() {
            if let Some(&[b'"', next]) = text.get(name.len()..name.len() + 2)
                && text.starts_with(name.as_bytes())
            {
                self.position = start + name.len() + 2 + usize::from(next == b':');
                return if next == b':' { Ok(Some(field)) } else { self.colon().map(|()| Some(field)) };
            }
        }
        Ok(None)
    }

    #[inline]
    fn close_object(&mut self, _: bool) -> Result<(), Fault> {
        self.close(b'}')
    }
}

enum Numeral {
    Unsigned(u64),
    Negative(i64),
    Float(f64),
}

/// How many bytes a long string can skip, in blocks that become vector instructions.
#[inline(never)]
fn plain_blocks(bytes: &[u8]) -> usize {
    let stops = |byte: u8| u8::from(byte == b'"') | u8::from(byte == b'\\') | u8::from(byte < 0x20);
    let is_plain = |block: &&[u8; 64]| block.iter().fold(0, |any, &byte| any | stops(byte)) == 0;
    bytes.as_chunks::<64>().0.iter().take_while(is_plain).count() * 64
}

impl<'a> TextCursor<'a> {
    #[inline]
    pub fn new(source: &'a str) -> Self {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        Self { source, position: 0, depth: 0 }
    }

    /// Checks that nothing follows the outermost value.
    #[inline]
    pub fn end(&mut self) -> Result<(), Fault> {
        if self.peek().is_none() { Ok(()) } else { Err(self.expected("the end")) }
    }

    #[cold]
    fn expected(&self, what: &str) -> Fault {
        let before = self.source.get(..self.position).unwrap_or(self.source);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        let message = format!("must be JSON: expected {what} at line {line}, column {column}");
        Fault::of(Violation::fault(Constraint::Syntax, message))
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.source.as_bytes().get(self.position).copied()
    }

    #[inline]
    fn eat_here(&mut self, byte: u8) -> bool {
        let found = self.byte() == Some(byte);
        if found {
            self.position += 1;
        }
        found
    }

    /// The first byte of the next token.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte() {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.position += 1,
                next => return next,
            }
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        self.eat_here(byte) || (self.peek().is_some() && self.eat_here(byte))
    }

    #[inline]
    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.source.as_bytes()[self.position..].starts_with(word.as_bytes());
        self.position += if found { word.len() } else { 0 };
        found
    }

    /// Steps over an opening bracket.
    #[inline]
    fn open(&mut self) -> Result<(), Fault> {
        if usize::from(self.depth) == MAX_DEPTH {
            return Err(Fault::of(too_deep()));
        }
        (self.position, self.depth) = (self.position + 1, self.depth + 1);
        Ok(())
    }

    #[inline]
    fn close(&mut self, bracket: u8) -> Result<(), Fault> {
        self.depth -= 1;
        if self.eat(bracket) { Ok(()) } else { Err(Fault::overfull()) }
    }

    /// Steps over the comma before an item or an entry, and says whether there is one.
    #[inline]
    fn has_more(&mut self, has_started: &mut bool, closing: u8) -> Result<bool, Fault> {
        let has_started = core::mem::replace(has_started, true);
        if has_started && self.eat_here(b',') {
            return Ok(true);
        }
        match self.peek() {
            Some(byte) if byte == closing => Ok(false),
            _ if !has_started || self.eat_here(b',') => Ok(true),
            _ => Err(self.expected("a comma or a closing bracket")),
        }
    }

    fn colon(&mut self) -> Result<(), Fault> {
        if self.eat(b':') { Ok(()) } else { Err(self.expected("a colon")) }
    }

    /// Takes text up to a quote, a backslash or a control character, eight bytes at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain_text(&mut self) -> &'a str {
        const ONES: u64 = u64::MAX / 255;
        let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
        let start = self.position;
        let mut end = start;
        let bytes = self.source.as_bytes();
        loop {
            let Some(&block) = bytes[end..].first_chunk::<8>() else {
                end += bytes[end..].iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..0x20)).count();
                break;
            };
            let word = u64::from_le_bytes(block);
            let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
            let stops = (equal(b'"') | equal(b'\\') | below(word, 0x20)) & (ONES << 7);
            if stops != 0 {
                end += stops.trailing_zeros() as usize / 8;
                break;
            }
            end += 8;
            if end - start == 64 {
                end += plain_blocks(&bytes[end..]);
            }
        }
        self.position = end;
        &self.source[start..end]
    }

    #[inline(never)]
    fn escaped_string(&mut self, start: &str) -> Result<String, Fault> {
        let mut text = String::from(start);
        while !self.eat_here(b'"') {
            if !self.eat_here(b'\\') {
                return Err(self.expected("a closing quote"));
            }
            let character = self.escape().ok_or_else(|| self.expected("a valid escape"))?;
            text.push(character);
            text.push_str(self.plain_text());
        }
        Ok(text)
    }

    fn escape(&mut self) -> Option<char> {
        let character = match self.byte()? {
            byte @ (b'"' | b'\\' | b'/') => byte.into(),
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            _ => {
                let first = self.code_unit()?;
                let is_half = (0xd800..0xdc00).contains(&first);
                let second = if is_half && self.eat_here(b'\\') { self.code_unit()? } else { 0 };
                return char::decode_utf16([first, second]).next()?.ok();
            }
        };
        self.position += 1;
        Some(character)
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.source.get(self.position..self.position + 5)?.strip_prefix('u')?;
        let unit = u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        self.position += 5;
        Some(unit)
    }

    /// Reads one or more digits on to `value`, which wraps, and counts them.
    #[inline]
    fn digits(&mut self, value: &mut u64) -> Result<usize, Fault> {
        let start = self.position;
        let mut end = start;
        while let Some(digit @ b'0'..=b'9') = self.source.as_bytes().get(end) {
            *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            end += 1;
        }
        self.position = end;
        if end == start { Err(self.expected("a digit")) } else { Ok(end - start) }
    }

    /// A float is correctly rounded, and infinite if it is out of range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::cast_precision_loss, reason = "15 digits are exact in a float")]
    fn number(&mut self) -> Result<Numeral, Fault> {
        const POWERS: [f64; 16] =
            [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
        let start = self.position;
        let negative = self.eat_here(b'-');
        let mut digits = 0;
        let whole = if self.eat_here(b'0') { 1 } else { self.digits(&mut digits)? };
        let places = if self.eat_here(b'.') { self.digits(&mut digits)? } else { 0 };
        if whole + places > 15 || matches!(self.byte(), Some(b'e' | b'E')) {
            return self.long_number(start);
        }
        Ok(match (places, negative) {
            (0, false) => Numeral::Unsigned(digits),
            (0, true) if digits != 0 => Numeral::Negative(-digits.cast_signed()),
            _ => {
                // Both are exact, so one division rounds correctly.
                let size = digits.cast_signed() as f64 / POWERS[places];
                Numeral::Float(if negative { -size } else { size })
            }
        })
    }

    #[inline(never)]
    fn long_number(&mut self, start: usize) -> Result<Numeral, Fault> {
        if self.eat_here(b'e') || self.eat_here(b'E') {
            let _ = self.eat_here(b'+') || self.eat_here(b'-');
            self.digits(&mut 0)?;
        }
        let text = &self.source[start..self.position];
        (text.parse().map(Numeral::Unsigned).or_else(|_| text.parse().map(Numeral::Negative)))
            .or_else(|_| text.parse().map(Numeral::Float))
            .map_err(|_| self.expected("a number"))
    }
}
