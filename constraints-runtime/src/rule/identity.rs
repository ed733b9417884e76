//! What `uniqueItems` compares. A value writes itself as words, and two values write the same words
//! exactly when they are the same coerced value.

use alloc::vec::Vec;

use crate::value::decimal::Decimal;
use crate::{Instance, Json, MAX_DEPTH, Maybe, Number, Scalar};

/// An input that a list with `uniqueItems` may hold.
#[diagnostic::on_unimplemented(
    message = "`uniqueItems` cannot compare values of type `{Self}`",
    note = "use a type that is generated or derived from this same schema"
)]
pub trait Identify {
    fn identify(&self, key: &mut Identity);
}

/// Takes a value's words.
pub struct Identity {
    digest: u64,
    /// The words themselves are kept only for items whose digests are equal.
    words: Option<Vec<u64>>,
    /// How much deeper it may go. Values past that are `depth` violations anyway.
    room: usize,
}

/// The first word of each kind of value. Its low bits are free for a length.
#[derive(Clone, Copy)]
enum Tag {
    Absent,
    Null,
    Present,
    Boolean,
    Float,
    Decimal,
    String,
    List,
    Object,
    Variant,
}

impl Identity {
    /// It need not resist collisions: those only cost the words that it saves.
    #[inline]
    pub fn digest_of(write: impl FnOnce(&mut Self)) -> u64 {
        let mut key = Self { digest: 0, words: None, room: MAX_DEPTH };
        write(&mut key);
        key.digest
    }

    pub fn words_of(write: impl FnOnce(&mut Self)) -> Vec<u64> {
        let mut key = Self { digest: 0, words: Some(Vec::new()), room: MAX_DEPTH };
        write(&mut key);
        key.words.unwrap_or_default()
    }

    /// A part of a value. Where only a digest is wanted, that of the part stands for it, and may be known already.
    #[inline]
    pub fn part(&mut self, digest: impl FnOnce() -> u64, write: impl FnOnce(&mut Self)) {
        if self.words.is_some() { write(self) } else { self.word(digest()) }
    }

    #[inline]
    fn word(&mut self, word: u64) {
        self.digest = (self.digest.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if let Some(words) = &mut self.words {
            words.push(word);
        }
    }

    #[inline]
    fn tag(&mut self, tag: Tag, count: usize) {
        self.word((tag as u64) << 56 | count as u64);
    }

    fn deeper(&mut self, write: impl FnOnce(&mut Self)) {
        if self.room > 0 {
            self.room -= 1;
            write(self);
            self.room += 1;
        }
    }

    // Only when these are inlined does the match go, for a type that is always of one kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scalar(&mut self, value: &(impl Scalar + ?Sized)) {
        self.instance(value.instance());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn instance(&mut self, instance: Instance<'_>) {
        match instance {
            Instance::Absent => self.tag(Tag::Absent, 0),
            Instance::Null => self.tag(Tag::Null, 0),
            Instance::Boolean(boolean) => self.tag(Tag::Boolean, boolean.into()),
            Instance::Number(number) => self.number(number),
            Instance::String(text) => self.text(text),
            Instance::Json(json) => self.json(json),
        }
    }

    pub fn input(&mut self, value: &(impl Identify + ?Sized)) {
        self.deeper(|key| value.identify(key));
    }

    /// The field of a `@oneOf` input that is given.
    #[inline]
    pub fn variant(&mut self, position: usize) {
        self.tag(Tag::Variant, position);
    }

    pub fn optional<T>(&mut self, value: Maybe<T>, write: impl FnOnce(&mut Self, T)) {
        match value {
            Maybe::Absent => self.tag(Tag::Absent, 0),
            Maybe::Null => self.tag(Tag::Null, 0),
            Maybe::Value(value) => {
                self.tag(Tag::Present, 0);
                write(self, value);
            }
        }
    }

    pub fn list<L: super::Items>(&mut self, list: L, write: impl Fn(&mut Self, L::Item)) {
        let items = list.into_iter();
        self.tag(Tag::List, items.len());
        items.for_each(|item| write(self, item));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&mut self, text: &str) {
        self.tag(Tag::String, text.len());
        let (words, rest) = text.as_bytes().as_chunks::<8>();
        for &word in words {
            self.word(u64::from_le_bytes(word));
        }
        self.word(rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
    }

    /// A number is written as a float if one is equal to it.
    #[inline]
    fn number(&mut self, number: Number) {
        match number.exact_float() {
            Some(float) => self.float(float),
            None => self.long_number(number),
        }
    }

    #[inline]
    fn float(&mut self, float: f64) {
        self.tag(Tag::Float, 0);
        // Adding zero makes `-0` into `0`.
        self.word((float + 0.0).to_bits());
    }

    #[cold]
    fn long_number(&mut self, number: Number) {
        let float = number.to_f64();
        if Number::from_float(float) == number {
            return self.float(float);
        }
        let Some(Decimal { mut mantissa, mut exponent }) = number.to_decimal() else { return };
        while mantissa != 0 && mantissa % 10 == 0 {
            (mantissa, exponent) = (mantissa / 10, exponent + 1);
        }
        self.tag(Tag::Decimal, 0);
        self.word(exponent.cast_unsigned().into());
        mantissa.to_le_bytes().as_chunks().0.iter().for_each(|&word| self.word(u64::from_le_bytes(word)));
    }

    #[inline(never)]
    fn json(&mut self, json: &Json) {
        self.deeper(|key| match json {
            Json::List(items) => key.list(items, Self::scalar),
            Json::Object(object) => {
                key.tag(Tag::Object, object.sorted().len());
                for (name, value) in object.sorted() {
                    key.text(name);
                    key.scalar(value);
                }
            }
            _ => key.scalar(json),
        });
    }
}
