//! The lexical grammar.

use crate::string::escape;
use crate::{Diagnostic, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// One of `! $ & ( ) : = @ [ ] { | }`, or `.` for `...`.
    Punctuator(u8),
    Name,
    Int,
    Float,
    String,
    /// Text that is no token. The lexer holds the reason.
    Invalid,
    End,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    pub source: &'a str,
    pub base: usize,
    position: usize,
    /// Why the last token is `Invalid`.
    pub fault: Option<Diagnostic>,
}

fn continues_name(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, base: usize) -> Self {
        Self { source, base, position: 0, fault: None }
    }

    pub fn token(&mut self) -> Token<'a> {
        self.skip_ignored();
        let start = self.position;
        let kind = match self.source.as_bytes()[start..] {
            [] => Kind::End,
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                self.skip_while(continues_name);
                Kind::Name
            }
            [
                byte @ (b'!' | b'$' | b'&' | b'(' | b')' | b':' | b'=' | b'@' | b'[' | b']' | b'{' | b'|'
                | b'}'),
                ..,
            ] => {
                self.position += 1;
                Kind::Punctuator(byte)
            }
            [b'.', b'.', b'.', ..] => {
                self.position += 3;
                Kind::Punctuator(b'.')
            }
            [b'"', b'"', b'"', ..] => self.block_string(),
            [b'"', ..] => self.string(),
            [b'-' | b'0'..=b'9', ..] | [b'+' | b'.', b'0'..=b'9', ..] => self.number(),
            _ => self.stray_character(),
        };
        Token { kind, text: &self.source[start..self.position], span: self.span(start, self.position) }
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span { start: self.base + start, end: self.base + end }
    }

    fn invalid(&mut self, start: usize, end: usize, message: String, hint: &str) -> Kind {
        let error = Diagnostic::error(self.span(start, end), message);
        self.fault = Some(if hint.is_empty() { error } else { error.hint(hint) });
        Kind::Invalid
    }

    fn skip_while(&mut self, keep: impl Fn(u8) -> bool) -> usize {
        let (bytes, start) = (self.source.as_bytes(), self.position);
        let mut end = start;
        while end < bytes.len() && keep(bytes[end]) {
            end += 1;
        }
        self.position = end;
        end - start
    }

    fn eat(&mut self, any_of: &[u8]) -> bool {
        let found = self.source.as_bytes().get(self.position).is_some_and(|byte| any_of.contains(byte));
        self.position += usize::from(found);
        found
    }

    fn skip_ignored(&mut self) {
        loop {
            self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b','));
            match self.source.as_bytes()[self.position..] {
                [b'#', ..] => drop(self.skip_while(|byte| byte != b'\n' && byte != b'\r')),
                [0xef, 0xbb, 0xbf, ..] => self.position += 3,
                _ => return,
            }
        }
    }

    fn number(&mut self) -> Kind {
        let start = self.position;
        let (kind, mut problem) = self.numeral();
        if self.skip_while(|byte| continues_name(byte) || byte == b'.') > 0 {
            problem = problem
                .or(Some("numbers are decimal, with no suffix and no separators: `1000`, `1.5`, `1e9`"));
        }
        let Some(hint) = problem else { return kind };
        let text = excerpt(&self.source[start..self.position]);
        self.invalid(start, self.position, format!("`{text}` is not a valid number"), hint)
    }

    fn numeral(&mut self) -> (Kind, Option<&'static str>) {
        let digits = |lexer: &mut Self| lexer.skip_while(|byte| byte.is_ascii_digit());
        if self.eat(b"+") {
            return (Kind::Invalid, Some("a number has no `+` sign"));
        }
        let follows_name =
            self.source.as_bytes()[..self.position].last().is_some_and(|&byte| continues_name(byte));
        self.eat(b"-");
        let is_zero = self.eat(b"0");
        match (is_zero, digits(self)) {
            (true, 1..) => return (Kind::Invalid, Some("a number has no leading zero")),
            (false, 0) if follows_name => {
                return (
                    Kind::Invalid,
                    Some("a name has no hyphen; put such text in quotes: `\"date-time\"`"),
                );
            }
            (false, 0) => {
                return (Kind::Invalid, Some("a number starts with a digit, right after any sign: `-0.5`"));
            }
            _ => {}
        }
        let has_fraction = self.eat(b".");
        if has_fraction && digits(self) == 0 {
            return (Kind::Invalid, Some("a digit must follow the point: `1.0`"));
        }
        let has_exponent = self.eat(b"eE");
        if has_exponent {
            self.eat(b"+-");
            if digits(self) == 0 {
                return (Kind::Invalid, Some("an exponent needs digits: `1e9`"));
            }
        }
        (if has_fraction || has_exponent { Kind::Float } else { Kind::Int }, None)
    }

    fn string(&mut self) -> Kind {
        let start = self.position;
        self.position += 1;
        let mut kind = Kind::String;
        loop {
            self.skip_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'));
            if self.eat(b"\"") {
                return kind;
            }
            if !self.eat(b"\\") {
                let hint = "end it with `\"` on the same line; text of several lines goes between `\"\"\"`";
                return self.invalid(start, self.position, "this string is not closed".into(), hint);
            }
            match escape(&self.source[self.position..]) {
                Some((_, length)) => self.position += length,
                None if kind == Kind::String => kind = self.bad_escape(),
                None => {}
            }
        }
    }

    fn bad_escape(&mut self) -> Kind {
        let start = self.position - 1;
        let rest = &self.source[self.position..];
        if let Some(digits) = rest.strip_prefix('u') {
            let limit = if digits.starts_with('{') { 12 } else { 4 };
            let length =
                digits.bytes().take(limit).take_while(|b| b.is_ascii_hexdigit() || b"{}".contains(b)).count();
            let message = format!("`\\u{}` is not the escape of a Unicode scalar value", &digits[..length]);
            let hint = "write four hex digits, as in `\\u00E9`, or up to `10FFFF` in braces, as in `\\u{1F4A9}`; \
                        a surrogate is allowed only in a pair of four-digit escapes";
            return self.invalid(start, start + 2 + length, message, hint);
        }
        let next: String = rest.chars().take(1).filter(|next| !next.is_control()).collect();
        let hint = format!(
            "for a backslash write `\\\\{next}`, or use a block string, which has no escapes: `\"\"\"\\{next}\"\"\"`"
        );
        self.invalid(
            start,
            self.position + next.len(),
            format!("`\\{next}` is not an escape in GraphQL"),
            &hint,
        )
    }

    fn block_string(&mut self) -> Kind {
        let start = self.position;
        self.position += 3;
        while let Some(quote) = self.source[self.position..].find('"') {
            let at = self.position + quote;
            let is_triple = self.source.as_bytes()[at..].starts_with(b"\"\"\"");
            self.position = at + if is_triple { 3 } else { 1 };
            if is_triple && self.source.as_bytes()[at - 1] != b'\\' {
                return Kind::String;
            }
        }
        self.position = self.source.len();
        self.invalid(start, start + 3, "this block string is not closed".into(), "end it with `\"\"\"`")
    }

    fn stray_character(&mut self) -> Kind {
        let start = self.position;
        let character = self.source[start..].chars().next().unwrap_or_default();
        self.position += character.len_utf8();
        let end = self.position;
        let hint = match character {
            '\'' | '`' | '‘' | '’' | '“' | '”' => {
                "strings are written in straight double quotes: `\"text\"`"
            }
            '/' => "comments start with `#`",
            ';' => "remove it: fields need no separator",
            '?' => "a type is nullable unless it ends in `!`",
            '.' => "a fragment spread has three dots: `...`",
            '\0' => "the file may be UTF-16 with no byte-order mark; save it as UTF-8",
            _ if character.is_whitespace() => "only spaces, tabs and line ends may separate tokens",
            _ if character.is_alphanumeric() => "names are made of ASCII letters, digits and `_`",
            _ => "",
        };
        let shown = match character {
            _ if character.is_ascii_graphic() => format!("`{character}`"),
            _ if character.is_alphanumeric() => format!("`{character}` (U+{:04X})", u32::from(character)),
            _ => format!("U+{:04X}", u32::from(character)),
        };
        self.invalid(start, end, format!("unexpected character {shown}"), hint)
    }
}

/// Short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

/// Valid executable text without its comments and descriptions, which older servers may refuse.
/// Its layout is otherwise kept, with LF line ends.
pub fn without_prose(source: &str) -> String {
    let mut lexer = Lexer::new(source, 0);
    let (mut output, mut end) = (String::new(), 0);
    let (mut previous, mut lists) = (Kind::End, 0_usize);
    loop {
        let token = lexer.token();
        match token.kind {
            Kind::End => return output,
            Kind::Punctuator(b'[') => lists += 1,
            Kind::Punctuator(b']') => lists = lists.saturating_sub(1),
            _ => {}
        }
        let gap = &source[end..token.span.start];
        end = token.span.end;
        let is_value = lists > 0 || matches!(previous, Kind::Punctuator(b':' | b'='));
        previous = token.kind;
        if !output.is_empty() {
            let last_line = gap.rfind(['\n', '\r']);
            output.extend(last_line.map(|_| '\n'));
            output.push_str(&gap[last_line.map_or(0, |at| at + 1)..].replace('\u{feff}', " "));
        }
        if token.kind != Kind::String || is_value {
            output.push_str(&token.text.replace("\r\n", "\n").replace('\r', "\n"));
        }
    }
}
