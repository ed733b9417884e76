//! JSON text, read directly.

use alloc::string::String;

use super::cursor::{Cursor, position};
use super::text::{Numeral, Text};
use crate::input::Context;
use crate::input::codec::Codec;
use crate::{MAX_DEPTH, Maybe};

impl Text<'_> {
    /// Steps over the `opening` bracket, and says whether an entry follows and not the `closing` one.
    #[inline]
    fn enter(&mut self, opening: u8, closing: u8) -> Option<bool> {
        if self.peek()? != opening || self.depth >= MAX_DEPTH {
            return None;
        }
        self.position += 1;
        let has_entry = !self.eat(closing);
        self.depth += usize::from(has_entry);
        Some(has_entry)
    }

    /// Steps over the comma or the `closing` bracket after an entry, and says whether it was a comma.
    #[inline]
    fn go_on(&mut self, closing: u8) -> Option<bool> {
        let next = self.peek()?;
        self.position += 1;
        if next == b',' {
            return Some(true);
        }
        self.depth -= 1;
        (next == closing).then_some(false)
    }

    /// Steps over a key and its colon, and gives its position in `fields`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, fields: &[&str], likely: usize) -> Option<usize> {
        if self.peek()? != b'"' {
            return None;
        }
        let key = self.rest().get(1..)?;
        let is_key = |name: &str| key.get(name.len()) == Some(&b'"') && key.starts_with(name.as_bytes());
        let field = position(fields, likely, is_key)?;
        self.position += fields[field].len() + 2;
        self.eat(b':').then_some(field)
    }
}

impl Cursor for Text<'_> {
    #[inline]
    fn is_at_end(&mut self) -> bool {
        self.peek().is_none()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt<T>(&mut self, take: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.position;
        let value = take(self);
        if value.is_none() {
            self.position = start;
        }
        value
    }

    #[inline]
    fn null(&mut self) -> bool {
        self.peek() == Some(b'n') && self.eat_word("null")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn owned_string(&mut self) -> Option<String> {
        if self.peek()? != b'"' {
            return None;
        }
        self.string().ok().map(|piece| piece.as_str().into())
    }

    /// It has up to 18 digits, no fraction and no exponent.
    #[inline]
    fn integer(&mut self) -> Option<i64> {
        let is_negative = self.peek()? == b'-';
        let digits = self.rest().get(usize::from(is_negative)..)?;
        let (mut size, mut count) = (0_i64, 0);
        while let Some(digit @ b'0'..=b'9') = digits.get(count) {
            size = size.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            count += 1;
        }
        let is_plain = match digits {
            [b'0', ..] => count == 1 && !is_negative,
            _ => (1..=18).contains(&count),
        };
        if !is_plain || matches!(digits.get(count), Some(b'.' | b'e' | b'E')) {
            return None;
        }
        self.position += usize::from(is_negative) + count;
        Some(if is_negative { -size } else { size })
    }

    #[inline]
    #[allow(clippy::cast_precision_loss, reason = "a `Float` takes the nearest")]
    fn finite_float(&mut self) -> Option<f64> {
        self.peek();
        match self.number().ok()? {
            Numeral::Unsigned(integer) => Some(integer as f64),
            Numeral::Negative(integer) => Some(integer as f64),
            Numeral::Float(float) => float.is_finite().then_some(float),
        }
    }

    #[inline]
    fn boolean(&mut self) -> Option<bool> {
        let is_true = self.peek()? == b't';
        (if is_true { self.eat_word("true") } else { self.eat_word("false") }).then_some(is_true)
    }

    #[inline]
    fn known_length(&self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn items(&mut self, mut take: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        let mut has_more = self.enter(b'[', b']')?;
        while has_more {
            take(self)?;
            has_more = self.go_on(b']')?;
        }
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fields(&mut self, names: &[&str], mut take: impl FnMut(&mut Self, usize) -> Option<()>) -> Option<()> {
        let (mut has_more, mut likely) = (self.enter(b'{', b'}')?, 0);
        while has_more {
            let field = self.field(names, likely)?;
            take(self, field)?;
            (has_more, likely) = (self.go_on(b'}')?, field + 1);
        }
        Some(())
    }

    #[inline]
    fn decode<C: Codec<T>, T>(&mut self, slot: &mut Maybe<T>, context: Context) -> Option<()> {
        C::decode(self, slot, context).ok()
    }
}
