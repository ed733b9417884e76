use super::value::Variables;
use super::{Outcome, Parser};
use crate::ast::{Fragment, Name, Operation, OperationKind, SelectionKind, SelectionRange};
use crate::lexer::Kind;
use crate::{Diagnostic, Span, StringLiteral};

impl<'a> Parser<'a> {
    pub(super) fn operation(&mut self, start: Span, description: Option<StringLiteral<'a>>) -> Outcome<()> {
        let kind = self.operation_kind().unwrap_or(OperationKind::Query);
        let name =
            if self.token.kind == Kind::Name { Some(self.name("the operation's name")?) } else { None };
        let variables = self.bracketed(*b"()", "a variable", |parser| {
            let description = parser.description();
            let name = parser.name_after(b'$', "a variable, such as `$id`")?;
            parser.rest_of_input_value(description, name)
        })?;
        let directives = self.directives(Variables::Allowed)?;
        let selections = self.required_selections()?;
        let span = start.to(self.previous);
        self.document.operations.push(Operation {
            span,
            description,
            kind,
            name,
            variables,
            directives,
            selections,
        });
        Ok(())
    }

    pub(super) fn fragment(&mut self, start: Span) -> Outcome<()> {
        self.advance();
        let name = self.name("the fragment's name")?;
        if name.text == "on" {
            let error = Diagnostic::error(name.span, "a fragment cannot be named `on`");
            return Err(error.hint("write `fragment Name on Type`").into());
        }
        let condition = self.type_condition()?.ok_or_else(|| self.expected("`on` and a type"))?;
        let directives = self.directives(Variables::Allowed)?;
        let selections = self.required_selections()?;
        self.document.fragments.push(Fragment {
            span: start.to(self.previous),
            name,
            condition,
            directives,
            selections,
        });
        Ok(())
    }

    fn type_condition(&mut self) -> Outcome<Option<Name<'a>>> {
        self.eat_keyword("on").then(|| self.name("a type's name")).transpose()
    }

    fn required_selections(&mut self) -> Outcome<SelectionRange> {
        if !self.is_at(b'{') {
            return Err(self.expected("`{` and the fields to select"));
        }
        let start = self.document.next_selection();
        self.bracketed(*b"{}", "a field", Self::selection)?;
        Ok(self.document.selections_since(start))
    }

    fn selection(&mut self) -> Outcome<()> {
        let kind = if self.eat(b'.') { self.fragment_use()? } else { self.field()? };
        let directives = self.directives(Variables::Allowed)?.into();
        let has_selections = match kind {
            SelectionKind::Field { .. } => self.is_at(b'{'),
            SelectionKind::Spread(_) => false,
            SelectionKind::Inline(_) => true,
        };
        let position = self.document.open_selection(kind, directives);
        if has_selections {
            self.required_selections()?;
            self.document.close_selection(position);
        }
        Ok(())
    }

    fn fragment_use(&mut self) -> Outcome<SelectionKind<'a>> {
        Ok(match self.keyword() {
            "" | "on" => SelectionKind::Inline(self.type_condition()?),
            _ => SelectionKind::Spread(self.name("a fragment's name")?),
        })
    }

    fn field(&mut self) -> Outcome<SelectionKind<'a>> {
        let mut name = self.name("a field")?;
        if self.eat(b':') {
            name = self.name("a field after its alias")?;
        }
        Ok(SelectionKind::Field { name, arguments: self.arguments(Variables::Allowed)?.into() })
    }
}
