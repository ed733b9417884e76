//! The syntactic grammar, by recursive descent. Its depth is bounded by the nesting limit.

mod executable;
mod recovery;
mod type_system;
mod value;

use crate::ast::{Directive, Document, Form, Name};
use crate::lexer::{Kind, Lexer, Token, excerpt};
use crate::{Diagnostic, Span, StringLiteral};

/// How many brackets may be open at once in a schema or an operations file.
pub const MAX_NESTING: usize = 50;

/// An estimate, for a request with no indentation.
const BYTES_PER_SELECTION: usize = 8;
const MAX_RESERVED_SELECTIONS: usize = 1 << 17;

/// Reads as much of `source` as it can, and reports every syntax error. Spans start at `base`.
pub fn parse(source: &str, base: usize) -> (Document<'_>, Vec<Diagnostic>) {
    let mut parser = Parser::new(source, base, MAX_NESTING, Some(Vec::new()));
    while parser.token.kind != Kind::End {
        let start = parser.token.span.start;
        if let Err(error) = parser.definition() {
            parser.recover_at_definition(*error, start);
        }
    }
    (parser.document, parser.errors.unwrap_or_default())
}

/// Reads a row of directives, which may hold variables. Spans start at `base`.
///
/// # Errors
///
/// The first syntax error.
pub fn parse_directives(source: &str, base: usize) -> Result<Vec<Directive<'_>>, Box<Diagnostic>> {
    let mut parser = Parser::new(source, base, MAX_NESTING, None);
    let directives = parser.directives(value::Variables::Allowed)?;
    if parser.token.kind == Kind::End { Ok(directives) } else { Err(parser.expected("a directive")) }
}

/// Reads `source`, with at most `max_nesting` brackets open at once.
///
/// # Errors
///
/// The first syntax error.
pub fn parse_strictly(source: &str, max_nesting: usize) -> Result<Document<'_>, Box<Diagnostic>> {
    Parser::new(source, 0, max_nesting, None).until_error()
}

/// As [`parse_strictly`], for text that is mostly selections.
///
/// # Errors
///
/// The first syntax error.
pub fn parse_request(source: &str, max_nesting: usize) -> Result<Document<'_>, Box<Diagnostic>> {
    let mut parser = Parser::new(source, 0, max_nesting, None);
    // With most of a request's memory in one block, an allocator keeps it for the next request.
    // glibc gives the pages of many smaller blocks back, and they are slow to get again.
    parser.document.selections.reserve((source.len() / BYTES_PER_SELECTION).min(MAX_RESERVED_SELECTIONS));
    parser.until_error()
}

type Outcome<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    previous: Span,
    open_brackets: usize,
    max_nesting: usize,
    document: Document<'a>,
    /// `None` if the first error ends the parse.
    errors: Option<Vec<Diagnostic>>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a str, base: usize, max_nesting: usize, errors: Option<Vec<Diagnostic>>) -> Self {
        let mut lexer = Lexer::new(source, base);
        let token = lexer.token();
        let previous = Span { start: base, end: base };
        Self { lexer, token, previous, open_brackets: 0, max_nesting, document: Document::default(), errors }
    }

    fn until_error(mut self) -> Outcome<Document<'a>> {
        loop {
            self.definition()?;
            if self.token.kind == Kind::End {
                return Ok(self.document);
            }
        }
    }

    fn definition(&mut self) -> Outcome<()> {
        let start = self.token.span;
        let description = self.description();
        match self.keyword() {
            "query" | "mutation" | "subscription" => self.operation(start, description),
            "fragment" => self.fragment(start),
            "directive" => self.directive_definition(description),
            "extend" if description.is_some() => {
                Err(Diagnostic::error(start, "an extension cannot have a description")
                    .hint("use a `#` comment")
                    .into())
            }
            "extend" => {
                self.advance();
                self.type_system(Form::Extension, None)
            }
            _ if self.is_at(b'{') && description.is_none() => self.operation(start, None),
            _ => self.type_system(Form::Definition, description),
        }
    }

    fn advance(&mut self) -> Token<'a> {
        let token = std::mem::replace(&mut self.token, self.lexer.token());
        self.previous = token.span;
        match token.kind {
            Kind::Punctuator(b'(' | b'[' | b'{') => self.open_brackets += 1,
            Kind::Punctuator(b')' | b']' | b'}') => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        token
    }

    /// The current token if it is a name, and else nothing.
    fn keyword(&self) -> &'a str {
        if matches!(self.token.kind, Kind::Name) { self.token.text } else { "" }
    }

    fn is_at(&self, punctuator: u8) -> bool {
        matches!(self.token.kind, Kind::Punctuator(found) if found == punctuator)
    }

    fn eat(&mut self, punctuator: u8) -> bool {
        self.is_at(punctuator).then(|| self.advance()).is_some()
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        (self.keyword() == keyword).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, punctuator: u8, what: &str) -> Outcome<()> {
        if self.eat(punctuator) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn name(&mut self, what: &str) -> Outcome<Name<'a>> {
        if !matches!(self.token.kind, Kind::Name) {
            return Err(self.expected(what));
        }
        let Token { text, span, .. } = self.advance();
        Ok(Name { text, span })
    }

    fn description(&mut self) -> Option<StringLiteral<'a>> {
        matches!(self.token.kind, Kind::String).then(|| StringLiteral(self.advance().text))
    }

    #[allow(clippy::unnecessary_box_returns, reason = "it keeps every `Outcome` small")]
    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let (span, found) = match (self.token.kind, &self.lexer.fault) {
            (Kind::Invalid, Some(fault)) => return Box::new(fault.clone()),
            (Kind::End, _) => {
                (Span { start: self.previous.end, ..self.previous }, "the end of the text".into())
            }
            (Kind::String, _) => (self.token.span, "a string".into()),
            _ => (self.token.span, format!("`{}`", excerpt(self.token.text))),
        };
        Box::new(Diagnostic::error(span, format!("expected {what}, found {found}")))
    }

    /// As [`Self::expected`], with a hint unless the lexer has a better one.
    #[allow(clippy::unnecessary_box_returns, reason = "it keeps every `Outcome` small")]
    fn expected_with_hint(&self, what: &str, hint: &str) -> Box<Diagnostic> {
        let mut error = self.expected(what);
        error.hint.get_or_insert_with(|| hint.into());
        error
    }

    /// Steps over an opening bracket.
    fn open(&mut self) -> Outcome<Span> {
        if self.open_brackets >= self.max_nesting {
            return Err(crate::too_nested(self.token.span, self.max_nesting).into());
        }
        Ok(self.advance().span)
    }

    /// Reads zero or more items and the closing bracket.
    fn rest_of<T>(
        &mut self,
        opening: Span,
        close: u8,
        mut item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if matches!(self.token.kind, Kind::End | Kind::Punctuator(b')' | b']' | b'}')) {
                return Err(self.unclosed(opening, close));
            }
            // Most lists have one or two items, and a push would reserve four.
            if items.len() < 2 {
                items.reserve_exact(1);
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    #[allow(clippy::unnecessary_box_returns, reason = "it keeps every `Outcome` small")]
    fn unclosed(&self, opening: Span, close: u8) -> Box<Diagnostic> {
        self.expected(&format!("`{}`", char::from(close)))
            .related(opening, "this bracket is still open")
            .into()
    }

    /// Reads one or more items in brackets, if the opening one is next.
    fn bracketed<T>(
        &mut self,
        [open, close]: [u8; 2],
        what: &str,
        item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        if !self.is_at(open) {
            return Ok(Vec::new());
        }
        let opening = self.open_non_empty(close, what)?;
        self.rest_of(opening, close, item)
    }

    fn open_non_empty(&mut self, close: u8, what: &str) -> Outcome<Span> {
        let opening = self.open()?;
        if self.is_at(close) {
            return Err(self.expected_with_hint(what, "these brackets cannot be empty"));
        }
        Ok(opening)
    }

    /// Reads one or more items, with `separator` between them and optionally before the first.
    fn separated<T>(
        &mut self,
        separator: u8,
        mut item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        self.eat(separator);
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
