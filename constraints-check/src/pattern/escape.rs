//! What follows a backslash.

use super::class::{self, Chars};
use super::parse::{Parsed, Parser, Syntax};
use super::property::{self, Lookup};
use super::tree::Node;

impl<'a> Parser<'a> {
    pub(super) fn atom_escape(&mut self) -> Parsed<Node> {
        let (digits, after) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let group = digits
            .parse::<usize>()
            .ok()
            .filter(|&group| !digits.starts_with('0') && group <= self.total_groups);
        let reference = if let Some(group) = group {
            self.rest = after;
            Node::Backreference(group - 1)
        } else if self.has_names && self.eat("k<") {
            let name = self.group_name()?;
            self.referenced_names.push(name.clone());
            Node::NamedBackreference(name)
        } else {
            let chars = self.escape()?;
            let class = self.cased(chars)?;
            return Ok(Node::Set(self.set(&class)));
        };
        if self.modifiers.ignore_case {
            return self.unsupported("a backreference inside `(?i:…)`");
        }
        self.has_backreference = true;
        Ok(reference)
    }

    pub(super) fn class_escape(&mut self) -> Parsed<Chars> {
        let (code, length) = match *self.rest.as_bytes() {
            [b'b', ..] => (8, 1),
            [b'-', ..] => (b'-', 1),
            [b'c', control @ (b'0'..=b'9' | b'_'), ..] if self.syntax == Syntax::Legacy => (control % 32, 2),
            _ => return self.escape(),
        };
        self.rest = &self.rest[length..];
        Ok(Chars::One(code.into()))
    }

    fn escape(&mut self) -> Parsed<Chars> {
        let start = self.rest;
        let letter = self.character().ok_or("it ends with a backslash")?;
        let class = match letter.to_ascii_lowercase() {
            'd' => class::of(&[('0', '9')]),
            's' => class::white_space(),
            'w' => self.word(),
            'p' if self.syntax == Syntax::Unicode => self.property()?,
            _ => return self.character_escape(letter, start).map(Chars::One),
        };
        Ok(Chars::Class(if letter.is_ascii_uppercase() { class::complement(&class) } else { class }))
    }

    fn property(&mut self) -> Parsed<regex_syntax::hir::ClassUnicode> {
        self.needs_unicode_flag = true;
        let (name, rest) =
            self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).ok_or("`\\p` needs braces")?;
        self.rest = rest;
        match property::lookup(name) {
            Lookup::Found(class) => Ok(class),
            Lookup::NoTable => self.unsupported(&format!("the property `{name}`")),
            Lookup::Invalid => Err(format!("`{name}` is not a Unicode property")),
        }
    }

    /// `start` is the text from `letter` on.
    fn character_escape(&mut self, letter: char, start: &'a str) -> Parsed<u32> {
        let next = self.rest.bytes().next().unwrap_or_default();
        let code = match letter {
            'f' => Some(0xc),
            'n' => Some(0xa),
            'r' => Some(0xd),
            't' => Some(0x9),
            'v' => Some(0xb),
            '0' if !next.is_ascii_digit() => Some(0),
            'c' if next.is_ascii_alphabetic() => self.character().map(|control| u32::from(control) % 32),
            'x' => self.hex(2),
            'u' => self.unicode_escape(self.syntax),
            _ => "^$\\.*+?()[]{}|/".contains(letter).then_some(letter.into()),
        };
        match (code, letter) {
            (Some(code), _) => Ok(code),
            _ if self.syntax == Syntax::Unicode => Err(format!("`\\{letter}` is not an escape")),
            (_, 'k') if self.has_names => Err("`\\k` needs a group's name in angle brackets".into()),
            (_, 'c') => {
                self.rest = start;
                Ok('\\'.into())
            }
            (_, '0'..='7') => {
                let most = if letter <= '3' { 3 } else { 2 };
                let digits = start.chars().take(most).map_while(|digit| digit.to_digit(8));
                self.rest = &start[digits.clone().count()..];
                Ok(digits.fold(0, |code, digit| code * 8 + digit))
            }
            _ => {
                self.plain_escape = self.plain_escape.or(letter.is_ascii_alphabetic().then_some(letter));
                Ok(letter.into())
            }
        }
    }

    fn hex(&mut self, count: usize) -> Option<u32> {
        let (digits, rest) = self.rest.split_at_checked(count)?;
        let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        self.rest = rest;
        Some(code)
    }

    /// Reads an escape after its `\u`. A surrogate pair is one code point in either syntax.
    fn unicode_escape(&mut self, syntax: Syntax) -> Option<u32> {
        if syntax == Syntax::Unicode && self.eat("{") {
            self.needs_unicode_flag = true;
            let code = self.hex(self.rest.bytes().take_while(u8::is_ascii_hexdigit).count())?;
            return (self.eat("}") && code <= char::MAX.into()).then_some(code);
        }
        let first = self.hex(4)?;
        let after_first = self.rest;
        if (0xd800..0xdc00).contains(&first)
            && self.eat("\\u")
            && let Some(second @ 0xdc00..0xe000) = self.hex(4)
        {
            return Some(0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00));
        }
        self.rest = after_first;
        Some(first)
    }

    /// Reads a name after its `<`.
    pub(super) fn group_name(&mut self) -> Parsed<String> {
        let mut name = String::new();
        while name.is_empty() || !self.eat(">") {
            let character = if self.eat("\\u") {
                self.unicode_escape(Syntax::Unicode).and_then(char::from_u32)
            } else {
                self.character()
            };
            let character = character.filter(|&character| property::is_in_name(character, name.is_empty()));
            name.push(character.ok_or("a group's name is not an identifier")?);
        }
        Ok(name)
    }
}
