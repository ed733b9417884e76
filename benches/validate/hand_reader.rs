//! A JSON reader written for the benchmark's types alone, as the limit. It compares each key where it
//! stands and knows each value's type. It gives up on escapes and exponents, and explains no error.

use crate::peers::{Address, Bulk, Line, Order, Signup, Text};

pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

pub trait Read: Sized {
    fn read(cursor: &mut Cursor<'_>) -> Option<Self>;
}

pub fn from_str<T: Read>(text: &str) -> Option<T> {
    let mut cursor = Cursor { text, at: 0 };
    T::read(&mut cursor).filter(|_| cursor.peek().is_none())
}

impl Cursor<'_> {
    #[inline]
    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.rest().first()? {
                b' ' | b'\n' | b'\r' | b'\t' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline(always)]
    #[allow(clippy::inline_always, reason = "the token must become a constant")]
    fn eat(&mut self, token: &str) -> bool {
        let is_next = |cursor: &Self| cursor.rest().starts_with(token.as_bytes());
        let is_there = is_next(self)
            || (self.rest().first().is_some_and(|&byte| byte <= b' ')
                && self.peek().is_some()
                && is_next(self));
        self.at += if is_there { token.len() } else { 0 };
        is_there
    }

    /// Calls `part` for each item or entry between the brackets.
    #[inline]
    fn between(
        &mut self,
        open: &str,
        close: &str,
        mut part: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.eat(open).then_some(())?;
        if self.eat(close) {
            return Some(());
        }
        loop {
            part(self)?;
            if !self.eat(",") {
                return self.eat(close).then_some(());
            }
        }
    }

    /// At most 15 digits, so that they are exact as a float.
    #[inline]
    fn digits(&mut self, mut value: u64) -> Option<(u64, usize)> {
        let start = self.at;
        while let Some(digit @ b'0'..=b'9') = self.rest().first() {
            value = value * 10 + u64::from(digit - b'0');
            (value < 1 << 53).then_some(())?;
            self.at += 1;
        }
        (self.at > start).then_some((value, self.at - start))
    }
}

/// The position of the first quote, backslash or control character: eight bytes at a time, and in a long
/// string 64.
#[inline]
fn plain_length(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    let ends = |byte: u8| u8::from(byte == b'"') | u8::from(byte == b'\\') | u8::from(byte < b' ');
    let mut at = 0;
    while let Some(&word) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(word);
        let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
        let found = (below(word ^ (ONES * 0x22), 1) | below(word ^ (ONES * 0x5c), 1) | below(word, 0x20))
            & (ONES << 7);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
        if at == 64 {
            let blocks = bytes[at..].as_chunks::<64>().0.iter();
            at += 64
                * blocks.take_while(|block| block.iter().fold(0, |any, &byte| any | ends(byte)) == 0).count();
        }
    }
    Some(at + bytes[at..].iter().position(|&byte| ends(byte) != 0)?)
}

impl Read for String {
    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Option<Self> {
        cursor.eat("\"").then_some(())?;
        let rest = cursor.rest();
        let length = plain_length(rest)?;
        (rest[length] == b'"').then_some(())?;
        cursor.at += length + 1;
        Some(cursor.text[cursor.at - length - 1..cursor.at - 1].into())
    }
}

impl Read for i32 {
    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Option<Self> {
        let sign = if cursor.eat("-") { -1 } else { 1 };
        Self::try_from(cursor.digits(0)?.0).ok().map(|size| sign * size)
    }
}

impl Read for f64 {
    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Option<Self> {
        const POWERS: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
        let sign = if cursor.eat("-") { -1.0 } else { 1.0 };
        let (whole, _) = cursor.digits(0)?;
        let (all, places) = if cursor.eat(".") { cursor.digits(whole)? } else { (whole, 0) };
        Some(sign * all as f64 / POWERS.get(places)?)
    }
}

impl<T: Read> Read for Vec<T> {
    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Option<Self> {
        let mut items = Self::new();
        cursor.between("[", "]", |cursor| T::read(cursor).map(|item| items.push(item)))?;
        Some(items)
    }
}

macro_rules! object {
    ($type:ident { $($required:ident)* } $($optional:ident)*) => {
        impl Read for $type {
            #[inline]
            fn read(cursor: &mut Cursor<'_>) -> Option<Self> {
                $(let mut $required = None;)*
                $(let mut $optional = None;)*
                cursor.between("{", "}", |cursor| {
                    object!(@fields cursor $($required)* $($optional)*);
                    None
                })?;
                Some(Self { $($required: $required?,)* $($optional,)* })
            }
        }
    };
    (@fields $cursor:ident $($field:ident)*) => {$(
        if $cursor.eat(concat!('"', stringify!($field), "\":")) {
            return $field.replace(Read::read($cursor)?).is_none().then_some(());
        }
    )*};
}

object!(Signup { username email tags } age);
object!(Order { lines address });
object!(Line { sku qty price });
object!(Address { street city zip country });
object!(Text { body });
object!(Bulk { emails });
