//! Character classes, and case.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::parse::{Parsed, Parser, Syntax};

/// What stands between the brackets of a class, or after a backslash. Code points are numbers, since
/// an escape may name a surrogate.
pub(super) enum Chars {
    One(u32),
    Range(u32, u32),
    Class(ClassUnicode),
}

pub(super) fn of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(start, end)| ClassUnicodeRange::new(start, end)))
}

/// `ClassUnicode::negate` takes two ranges that meet at the surrogates to have a gap between them.
pub(super) fn complement(class: &ClassUnicode) -> ClassUnicode {
    let mut gaps = Vec::new();
    let mut next = 0;
    for range in class.iter() {
        gaps.extend(u32::from(range.start()).checked_sub(1).and_then(|end| scalar_values(next, end)));
        next = u32::from(range.end()) + 1;
    }
    gaps.extend(scalar_values(next, char::MAX.into()));
    of(&gaps)
}

/// No Rust string holds a surrogate, so they are left out.
fn scalar_values(start: u32, end: u32) -> Option<(char, char)> {
    let range = (char::from_u32(start).unwrap_or('\u{e000}'), char::from_u32(end).unwrap_or('\u{d7ff}'));
    (start <= end && range.0 <= range.1).then_some(range)
}

pub(super) fn within_line() -> ClassUnicode {
    complement(&of(&[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')]))
}

pub(super) fn white_space() -> ClassUnicode {
    let mut class = of(&[('\t', '\r'), ('\u{2000}', '\u{200a}'), ('\u{2028}', '\u{2029}')]);
    class
        .union(&of(&[' ', '\u{a0}', '\u{1680}', '\u{202f}', '\u{205f}', '\u{3000}', '\u{feff}']
            .map(|one| (one, one))));
    class
}

impl Parser<'_> {
    pub(super) fn word(&self) -> ClassUnicode {
        let mut word = of(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]);
        if self.modifiers.ignore_case && self.syntax == Syntax::Unicode {
            word.case_fold_simple();
        }
        word
    }

    /// The characters, and inside `(?i:…)` their other cases.
    pub(super) fn cased(&mut self, chars: Chars) -> Parsed<ClassUnicode> {
        let is_escape = matches!(chars, Chars::Class(_));
        let mut class = match chars {
            Chars::One(one) => of(scalar_values(one, one).as_slice()),
            Chars::Range(start, end) => of(scalar_values(start, end).as_slice()),
            Chars::Class(class) => class,
        };
        match self.syntax {
            _ if !self.modifiers.ignore_case => {}
            Syntax::Unicode => class.case_fold_simple(),
            // Without `u`, no class escape holds one case of a letter without the other.
            Syntax::Legacy if is_escape => {}
            Syntax::Legacy if class.is_ascii() => {
                class.case_fold_simple();
                class.intersect(&of(&[('\0', '\x7f')]));
            }
            Syntax::Legacy => {
                return self.unsupported("ignoring the case of non-ASCII text in legacy syntax");
            }
        }
        Ok(class)
    }

    /// Reads a class after its `[`.
    pub(super) fn class(&mut self) -> Parsed<ClassUnicode> {
        let is_negated = self.eat("^");
        let mut parts = Vec::new();
        while !self.eat("]") {
            let first = self.class_atom()?;
            if self.rest.starts_with("-]") || !self.eat("-") {
                parts.push(first);
                continue;
            }
            match (first, self.class_atom()?) {
                (Chars::One(start), Chars::One(end)) if start <= end => parts.push(Chars::Range(start, end)),
                (Chars::One(_), Chars::One(_)) => return Err("a range in a class is out of order".into()),
                _ if self.syntax == Syntax::Unicode => return Err("a class escape cannot end a range".into()),
                (first, last) => parts.extend([first, Chars::One('-'.into()), last]),
            }
        }
        let mut ranges = Vec::new();
        for part in parts {
            ranges.extend_from_slice(self.cased(part)?.ranges());
        }
        let class = ClassUnicode::new(ranges);
        Ok(if is_negated { complement(&class) } else { class })
    }

    fn class_atom(&mut self) -> Parsed<Chars> {
        match self.character().ok_or("a class is not closed with `]`")? {
            '\\' => self.class_escape(),
            character => Ok(Chars::One(character.into())),
        }
    }
}
