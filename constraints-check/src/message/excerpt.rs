//! A source line with a mark under one token.

use std::collections::HashMap;

use constraints_syntax::{Lines, Span};
use unicode_width::UnicodeWidthStr;

use super::Position;
use crate::sources::Sources;

/// How many characters of a long line are shown before, in and after the token.
const CONTEXT: usize = 80;
/// A message may quote a name or a literal, which may be of any length.
const MAX_MESSAGE: usize = 1000;

pub(super) struct Excerpts<'a> {
    sources: &'a Sources,
    /// By the file's first offset.
    lines: HashMap<usize, Lines<'a>>,
}

pub(super) struct Excerpt {
    pub place: Position,
    before: String,
    token: String,
    after: String,
}

impl<'a> Excerpts<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, lines: HashMap::new() }
    }

    pub fn at(&mut self, span: Span) -> Excerpt {
        let file = self.sources.file_at(span.start);
        let lines = self.lines.entry(file.base).or_insert_with(|| Lines::new(&file.text));
        let (line, column) = lines.position(span.start - file.base);
        let range = lines.range(line);
        let [start, end] = [span.start, span.end].map(|offset| (offset - file.base).min(range.end));
        let before: String =
            cut(file.text[range.start..start].chars().rev(), CONTEXT).chars().rev().collect();
        let token = cut(file.text[start..end].chars(), CONTEXT);
        let after = if token == file.text[start..end] {
            cut(file.text[end..range.end].chars(), CONTEXT)
        } else {
            String::new()
        };
        Excerpt { place: Position { file: file.name.clone(), line, column }, before, token, after }
    }
}

impl Excerpt {
    pub fn render(&self, margin: usize, mark: char, note: &str) -> String {
        let Position { file, line, column } = &self.place;
        let [before, token, after] = [&self.before, &self.token, &self.after].map(|part| printable(part));
        let arrow = if note.is_empty() { "-->" } else { ":::" };
        let source = format!("{line:>margin$} | {before}{token}{after}");
        let marks = mark.to_string().repeat(token.width().max(1));
        let under = format!("{:margin$} | {}{marks} {note}", "", " ".repeat(before.width()));
        format!(
            "\n{0:margin$}{arrow} {file}:{line}:{column}\n{0:margin$} |\n{1}\n{2}",
            "",
            source.trim_end(),
            under.trim_end()
        )
    }
}

fn cut(mut characters: impl Iterator<Item = char>, length: usize) -> String {
    let kept: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() { kept + "…" } else { kept }
}

/// Text that takes the columns that it seems to, and cannot steer a terminal.
pub(super) fn printable(text: &str) -> String {
    let steers = |character: char| {
        character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    cut(text.chars(), MAX_MESSAGE).replace('\t', "    ").replace('\u{feff}', "").replace(steers, "\u{fffd}")
}
