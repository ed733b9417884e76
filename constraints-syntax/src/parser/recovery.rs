//! Going on after a syntax error, so that one run reports them all. Recovery goes by layout: it
//! resumes only at a token that starts its line.

use super::{Outcome, Parser};
use crate::Diagnostic;
use crate::ast::TypeKind;
use crate::lexer::Kind;

fn starts_definition(word: &str) -> bool {
    TypeKind::ALL.iter().any(|kind| kind.keyword() == word)
        || matches!(
            word,
            "schema" | "directive" | "extend" | "fragment" | "query" | "mutation" | "subscription"
        )
}

impl<'a> Parser<'a> {
    fn starts_line(&self) -> bool {
        let base = self.lexer.base;
        self.lexer.source[self.previous.end - base..self.token.span.start - base].contains(['\n', '\r'])
    }

    /// A keyword and a name, which no field can start with.
    fn is_at_definition(&self) -> bool {
        starts_definition(self.keyword())
            && self.starts_line()
            && match self.lexer.clone().token().kind {
                Kind::Name => true,
                Kind::Punctuator(b'@' | b'{') => self.open_brackets == 0,
                _ => false,
            }
    }

    fn report(&mut self, error: Diagnostic) {
        if let Some(errors) = &mut self.errors
            && errors.last().is_none_or(|last| last.span != error.span)
        {
            errors.push(error);
        }
    }

    /// Skips the rest of the definition that began at `start`.
    pub(super) fn recover_at_definition(&mut self, error: Diagnostic, start: usize) {
        self.report(error);
        while self.token.kind != Kind::End && (self.token.span.start == start || !self.is_at_definition()) {
            self.advance();
        }
        self.open_brackets = 0;
        self.note_damage(start);
    }

    /// Any word that follows a keyword, or is second on its line, may have been a definition's name.
    fn note_damage(&mut self, start: usize) {
        let base = self.lexer.base;
        for line in self.lexer.source[start - base..self.token.span.start - base].split(['\n', '\r']) {
            let words =
                line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty());
            let is_header = !line.starts_with([' ', '\t']);
            for (index, (before, word)) in words.clone().zip(words.skip(1)).enumerate() {
                if starts_definition(before) || (index == 0 && is_header) {
                    self.document.damaged.push(word);
                }
            }
        }
    }

    /// Reads the fields of the type `owner`. One with an error is skipped, and the rest are kept.
    pub(super) fn body<T>(
        &mut self,
        owner: &'a str,
        mut field: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        if !self.is_at(b'{') {
            return Ok(Vec::new());
        }
        let opening = self.open_non_empty(b'}', "a field")?;
        let mut fields = Vec::new();
        while !self.eat(b'}') {
            let start = self.token.span.start;
            let is_unclosed = self.token.kind == Kind::End || self.is_at_definition();
            match if is_unclosed { Err(self.unclosed(opening, b'}')) } else { field(self) } {
                Ok(field) => fields.push(field),
                Err(error) if is_unclosed || self.errors.is_none() => return Err(error),
                Err(error) => {
                    self.report(*error);
                    self.document.damaged.push(owner);
                    if !self.skip_field(start) {
                        break;
                    }
                }
            }
        }
        self.open_brackets = 0;
        Ok(fields)
    }

    /// Skips to the next field or the closing brace, and says whether there was one.
    fn skip_field(&mut self, start: usize) -> bool {
        let found = loop {
            let has_moved = self.token.span.start != start;
            if self.token.kind == Kind::End || self.open_brackets == 0 || self.is_at_definition() {
                break false;
            }
            let is_field =
                matches!(self.token.kind, Kind::Name | Kind::String) && has_moved && self.starts_line();
            if self.open_brackets == 1 && (is_field || self.is_at(b'}')) {
                break true;
            }
            self.advance();
        };
        while !found && self.token.kind != Kind::End && !self.is_at_definition() {
            self.advance();
        }
        self.note_damage(start);
        found
    }
}
