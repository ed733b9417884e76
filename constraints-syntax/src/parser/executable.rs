use super::value::Variables;
use super::{Parsed, Parser};
use crate::ast::{Field, Fragment, Name, Operation, OperationKind, Selection};
use crate::lexer::Kind;
use crate::{Diagnostic, Span, StringLiteral};

impl<'a> Parser<'a> {
    pub(super) fn operation(&mut self, start: Span, description: Option<StringLiteral<'a>>) -> Parsed<()> {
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

    pub(super) fn fragment(&mut self, start: Span) -> Parsed<()> {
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

    fn type_condition(&mut self) -> Parsed<Option<Name<'a>>> {
        self.eat_keyword("on").then(|| self.name("a type's name")).transpose()
    }

    fn required_selections(&mut self) -> Parsed<Vec<Selection<'a>>> {
        if self.is_at(b'{') { self.selections() } else { Err(self.expected("`{` and the fields to select")) }
    }

    fn selections(&mut self) -> Parsed<Vec<Selection<'a>>> {
        self.bracketed(*b"{}", "a field", |parser| {
            if parser.eat(b'.') { parser.fragment_use() } else { parser.field().map(Selection::Field) }
        })
    }

    fn fragment_use(&mut self) -> Parsed<Selection<'a>> {
        if !matches!(self.keyword(), "" | "on") {
            let name = self.name("a fragment's name")?;
            return Ok(Selection::Spread { name, directives: self.directives(Variables::Allowed)? });
        }
        Ok(Selection::Inline {
            condition: self.type_condition()?,
            directives: self.directives(Variables::Allowed)?,
            selections: self.required_selections()?,
        })
    }

    fn field(&mut self) -> Parsed<Field<'a>> {
        let mut name = self.name("a field")?;
        if self.eat(b':') {
            name = self.name("a field after its alias")?;
        }
        Ok(Field {
            name,
            arguments: self.arguments(Variables::Allowed)?,
            directives: self.directives(Variables::Allowed)?,
            selections: self.selections()?,
        })
    }
}
