//! Violations as text for our own readers. It is not JSON, which would link `serde_json` into every program.
//!
//! The text is a row of words. Each is a letter that says what it is, its length, a colon and its bytes.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{Display, Write};

use crate::violation::Statement;
use crate::wire::leaf::parse_number;
use crate::{Constraint, Limit, Path, Segment, Violation, Violations};

/// Inlined at each use, it would add kilobytes to every program.
#[inline(never)]
fn push_word(text: &mut String, letter: char, value: &dyn Display) {
    let value = value.to_string();
    let _ = write!(text, "{letter}{}:{value}", value.len());
}

pub(crate) fn write(violations: &Violations) -> String {
    let mut text = String::new();
    let mut word = |letter, value: &dyn Display| push_word(&mut text, letter, value);
    for violation in violations {
        word('M', &violation.message());
        word('C', &violation.constraint_name());
        word('K', &violation.code());
        for segment in violation.path().segments().rev() {
            match segment {
                Segment::Field(name) => word('F', name),
                Segment::Index(index) => word('I', index),
            }
        }
        match violation.limit() {
            None => {}
            Some(Limit::Count(count)) => word('c', &count),
            Some(Limit::Number(number)) => word('n', &number),
            Some(Limit::String(text)) => word('s', &text),
            Some(Limit::Numbers(numbers)) => numbers.iter().for_each(|number| word('N', number)),
            Some(Limit::Strings(texts)) => texts.iter().for_each(|text| word('S', text)),
        }
    }
    if violations.is_truncated() {
        word('T', &"");
    }
    text
}

/// `None` for any text that [`write`] did not make of at least one violation.
pub(super) fn read(mut text: &str) -> Option<Violations> {
    let (mut read, mut truncated) = (Vec::<(Path, Statement)>::new(), false);
    while let Some((head, rest)) = text.split_once(':') {
        let (letter, length) = head.split_at_checked(1)?;
        let word;
        (word, text) = rest.split_at_checked(length.parse().ok()?)?;
        if letter == "M" {
            read.push((
                Path::root(),
                Statement::new(Constraint::Custom("custom"), String::from(word).into()),
            ));
            continue;
        }
        let (path, statement) = read.last_mut()?;
        match (letter, &mut statement.limit) {
            ("C", _) => statement.name_constraint(word),
            ("K", _) => statement.code = Some(String::from(word).into()),
            ("F", _) => path.put_inside(Segment::Field(String::from(word).into())),
            ("I", _) => path.put_inside(Segment::Index(word.parse().ok()?)),
            ("c", limit) => *limit = Some(Limit::Count(word.parse().ok()?)),
            ("n", limit) => *limit = Some(Limit::Number(parse_number(word)?)),
            ("s", limit) => *limit = Some(Limit::String(word.into())),
            ("N", Some(Limit::Numbers(numbers))) => numbers.push(parse_number(word)?),
            ("N", limit) => *limit = Some(Limit::Numbers(alloc::vec![parse_number(word)?])),
            ("S", Some(Limit::Strings(texts))) => texts.push(word.into()),
            ("S", limit) => *limit = Some(Limit::Strings(alloc::vec![word.into()])),
            ("T", _) => truncated = true,
            _ => return None,
        }
    }
    let list: Vec<Violation> = read.into_iter().map(|(path, statement)| statement.at(path)).collect();
    (!list.is_empty()).then_some(Violations { list, truncated })
}
