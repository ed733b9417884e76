//! Another parser's tree as ours, held to the limits that its text would have been.

use constraints_runtime::Constraint;
use constraints_syntax::Span;
use constraints_syntax::ast::{
    self, Argument, Directive, FieldDefinition, Name, Parsed, SelectionKind, Value, ValueKind, Wrapping,
};

use crate::request::{Outcome, Refusal, Refusals};
use crate::{Limits, RequestErrors};

pub(super) type Translated<T> = Result<T, Refusals>;

/// A line and a column, from 1. A tree that was built by hand has zeros.
pub(super) type Position = (usize, usize);

#[doc(hidden)]
pub trait Translate {
    fn translate<'a>(&'a self, into: &mut Translation<'a>) -> Outcome;
}

#[doc(hidden)]
pub struct Translation<'a> {
    pub(crate) document: ast::Document<'a>,
    /// There is no text, so a span is an index into these.
    positions: Vec<Position>,
    limits: Limits,
    /// No text of this tree is shorter.
    bytes: usize,
    open_brackets: usize,
}

impl<'a> Translation<'a> {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { document: ast::Document::default(), positions: Vec::new(), limits, bytes: 0, open_brackets: 0 }
    }

    pub(crate) fn errors(&self, refusals: Refusals) -> RequestErrors {
        refusals.located(|span| self.positions.get(span.start).copied().filter(|&(line, _)| line > 0))
    }

    pub(super) fn span(&mut self, position: Position) -> Span {
        self.positions.push(position);
        Span { start: self.positions.len() - 1, end: self.positions.len() }
    }

    pub(super) fn count(&mut self, bytes: usize) -> Outcome {
        self.bytes = self.bytes.saturating_add(bytes);
        Refusal::unless_small(self.bytes, self.limits)
    }

    pub(super) fn name(&mut self, text: &'a str, position: Position) -> Translated<Name<'a>> {
        self.count(text.len().max(1))?;
        Ok(Name { text, span: self.span(position) })
    }

    /// Translates what stands between two brackets. This is what bounds the recursion.
    pub(super) fn bracketed<T>(
        &mut self,
        position: Position,
        inside: impl FnOnce(&mut Self) -> Translated<T>,
    ) -> Translated<T> {
        if self.open_brackets >= self.limits.nesting {
            let error = constraints_syntax::too_nested(self.span(position), self.limits.nesting);
            return Err(Refusal::at(Constraint::Syntax, error).into());
        }
        self.count(2)?;
        self.open_brackets += 1;
        let translated = inside(self);
        self.open_brackets -= 1;
        translated
    }

    /// As [`Self::bracketed`], for arguments or variables, which have no brackets if there are none.
    pub(super) fn each<T, U>(
        &mut self,
        position: Position,
        items: &'a [T],
        mut translate: impl FnMut(&mut Self, &'a T) -> Translated<U>,
    ) -> Translated<Vec<U>> {
        if items.is_empty() {
            return Ok(Vec::new());
        }
        self.bracketed(position, |this| items.iter().map(|item| translate(this, item)).collect())
    }

    /// Adds a selection, and those that `inside` adds within it.
    pub(super) fn selection(
        &mut self,
        kind: SelectionKind<'a>,
        directives: Vec<Directive<'a>>,
        inside: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.count(usize::from(matches!(kind, SelectionKind::Inline(None))))?;
        let position = self.document.open_selection(kind, directives.into());
        inside(self)?;
        self.document.close_selection(position);
        Ok(())
    }

    pub(super) fn leaf(&mut self, kind: ValueKind<'a>, position: Position) -> Translated<Value<'a>> {
        self.count(match &kind {
            ValueKind::Parsed(Parsed::String(text)) => text.len() + 2,
            ValueKind::Enum(name) | ValueKind::Variable(name) => name.len().max(1),
            _ => 1,
        })?;
        Ok(Value { kind, span: self.span(position) })
    }

    pub(super) fn list<T>(
        &mut self,
        items: &'a [T],
        position: Position,
        translate: fn(&mut Self, &'a T, Position) -> Translated<Value<'a>>,
    ) -> Translated<Value<'a>> {
        let items = self
            .bracketed(position, |this| items.iter().map(|item| translate(this, item, position)).collect())?;
        Ok(Value { kind: ValueKind::List(items), span: self.span(position) })
    }

    pub(super) fn object<T>(
        &mut self,
        entries: impl Iterator<Item = (&'a str, &'a T)>,
        position: Position,
        translate: fn(&mut Self, &'a T, Position) -> Translated<Value<'a>>,
    ) -> Translated<Value<'a>> {
        let entries = self.bracketed(position, |this| {
            let entry = |(name, value)| {
                Ok(Argument { name: this.name(name, position)?, value: translate(this, value, position)? })
            };
            entries.map(entry).collect()
        })?;
        Ok(Value { kind: ValueKind::Object(entries), span: self.span(position) })
    }

    pub(super) fn named_type(&mut self, name: &'a str, position: Position) -> Translated<ast::Type<'a>> {
        let name = self.name(name, position)?;
        Ok(ast::Type { name, wrapping: Wrapping::default(), span: name.span })
    }

    pub(super) fn list_type(
        &mut self,
        position: Position,
        item: impl FnOnce(&mut Self) -> Translated<ast::Type<'a>>,
    ) -> Translated<ast::Type<'a>> {
        let item = self.bracketed(position, item)?;
        let too_deep =
            || Refusal::of_request(Constraint::Syntax, "a type has more than 63 lists, which is the limit");
        Ok(ast::Type { wrapping: item.wrapping.list().ok_or_else(too_deep)?, ..item })
    }
}

pub(super) fn variable<'a>(
    name: Name<'a>,
    ty: ast::Type<'a>,
    default: Option<Value<'a>>,
    directives: Vec<Directive<'a>>,
) -> FieldDefinition<'a> {
    FieldDefinition { description: None, name, arguments: Vec::new(), ty, default, directives }
}
