//! Tokens in their usual forms, for a reader that knows what comes next. Each gives `None` for any
//! other text, valid or not.

use alloc::string::String;

use super::text::{Numeral, Text};
use crate::MAX_DEPTH;

/// Up to this many fields, each name is compared in place, as constants that the compiler unrolls.
const COMPARED_IN_PLACE: usize = 12;

impl Text<'_> {
    /// Steps over an opening bracket, and says whether an entry follows and not the `closing` one.
    #[inline]
    pub fn enter(&mut self, closing: u8) -> Option<bool> {
        if self.depth >= MAX_DEPTH {
            return None;
        }
        self.position += 1;
        let has_entry = !self.eat(closing);
        self.depth += usize::from(has_entry);
        Some(has_entry)
    }

    /// Steps over the comma or the `closing` bracket after an entry, and says whether it was a comma.
    #[inline]
    pub fn go_on(&mut self, closing: u8) -> Option<bool> {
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
    pub fn field(&mut self, fields: &[&str], likely: usize) -> Option<usize> {
        if self.peek()? != b'"' {
            return None;
        }
        let key = self.rest().get(1..)?;
        let is_key = |name: &str| key.get(name.len()) == Some(&b'"') && key.starts_with(name.as_bytes());
        let field = if fields.len() > COMPARED_IN_PLACE && fields.get(likely).is_some_and(|name| is_key(name))
        {
            likely
        } else {
            fields.iter().position(|name| is_key(name))?
        };
        self.position += fields[field].len() + 2;
        self.eat(b':').then_some(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn owned_string(&mut self) -> Option<String> {
        if self.peek()? != b'"' {
            return None;
        }
        self.string().ok().map(|piece| piece.as_str().into())
    }

    /// An integer of up to 18 digits, with no fraction and no exponent.
    #[inline]
    pub fn short_integer(&mut self) -> Option<i64> {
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
    pub fn finite_float(&mut self) -> Option<f64> {
        self.peek();
        match self.number().ok()? {
            Numeral::Unsigned(integer) => Some(integer as f64),
            Numeral::Negative(integer) => Some(integer as f64),
            Numeral::Float(float) => float.is_finite().then_some(float),
        }
    }

    #[inline]
    pub fn boolean(&mut self) -> Option<bool> {
        let is_true = self.peek()? == b't';
        (if is_true { self.eat_word("true") } else { self.eat_word("false") }).then_some(is_true)
    }
}
