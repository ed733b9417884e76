//! What type-system and executable definitions share: types, values, arguments and directives.

use super::{Outcome, Parser};
use crate::ast::{Argument, Directive, Name, Type, Value, ValueKind, Wrapping};
use crate::lexer::{Kind, excerpt};
use crate::{Diagnostic, StringLiteral};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variables {
    Allowed,
    Refused,
}

impl<'a> Parser<'a> {
    /// A name with its `$` or `@`, which the span covers.
    pub(super) fn name_after(&mut self, sign: u8, what: &str) -> Outcome<Name<'a>> {
        let start = self.token.span;
        self.expect(sign, what)?;
        let name = self.name(what)?;
        Ok(Name { span: start.to(name.span), ..name })
    }

    pub(super) fn type_annotation(&mut self, of: Name<'_>) -> Outcome<Type<'a>> {
        if !self.eat(b':') {
            return Err(self.expected(&format!("`:` and the type of `{}`", excerpt(of.text))));
        }
        self.ty()
    }

    fn ty(&mut self) -> Outcome<Type<'a>> {
        let start = self.token.span;
        let (name, wrapping) = if self.is_at(b'[') {
            self.open()?;
            let item = self.ty()?;
            if self.is_at(b'@') {
                let hint = "a directive goes after the whole type; `@stringValue` and `@numberValue` then apply to each item";
                return Err(self.expected_with_hint("`]`", hint));
            }
            if !self.eat(b']') {
                return Err(self.unclosed(start, b']'));
            }
            let too_deep = || Diagnostic::error(start, "a type has more than 63 lists, which is the limit");
            (item.name, item.wrapping.list().ok_or_else(too_deep)?)
        } else {
            (self.name("a type")?, Wrapping::default())
        };
        let wrapping = if self.eat(b'!') { wrapping.non_null() } else { wrapping };
        Ok(Type { name, wrapping, span: start.to(self.previous) })
    }

    pub(super) fn directives(&mut self, variables: Variables) -> Outcome<Vec<Directive<'a>>> {
        let mut directives = Vec::new();
        while self.is_at(b'@') {
            let name = self.name_after(b'@', "a directive's name")?;
            let arguments = self.bracketed(*b"()", "an argument", |parser| {
                if parser.is_at(b'{') {
                    let hint =
                        format!("arguments take no braces: write `@{0}(…)`, not `@{0}({{…}})`", name.text);
                    return Err(parser.expected_with_hint("an argument's name", &hint));
                }
                parser.argument(variables, "an argument's name")
            })?;
            directives.push(Directive { name, arguments });
        }
        Ok(directives)
    }

    pub(super) fn arguments(&mut self, variables: Variables) -> Outcome<Vec<Argument<'a>>> {
        self.bracketed(*b"()", "an argument", |parser| parser.argument(variables, "an argument's name"))
    }

    fn argument(&mut self, variables: Variables, what: &str) -> Outcome<Argument<'a>> {
        if self.token.kind == Kind::String {
            return Err(self.expected_with_hint(what, "names are written without quotes"));
        }
        let name = self.name(what)?;
        self.expect(b':', "`:` and a value")?;
        Ok(Argument { name, value: self.value(variables)? })
    }

    pub(super) fn value(&mut self, variables: Variables) -> Outcome<Value<'a>> {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Int => ValueKind::Int(self.advance().text),
            Kind::Float => ValueKind::Float(self.advance().text),
            Kind::String => ValueKind::String(StringLiteral(self.advance().text)),
            Kind::Name => match self.advance().text {
                "true" => ValueKind::Boolean(true),
                "false" => ValueKind::Boolean(false),
                "null" => ValueKind::Null,
                name => ValueKind::Enum(name),
            },
            Kind::Punctuator(b'$') => {
                let name = self.name_after(b'$', "a variable's name")?;
                if variables == Variables::Refused {
                    let error = Diagnostic::error(name.span, "a variable cannot stand here");
                    return Err(error
                        .hint("write a literal: schemas and defaults hold only constants")
                        .into());
                }
                ValueKind::Variable(name.text)
            }
            Kind::Punctuator(b'[') => {
                self.open()?;
                ValueKind::List(self.rest_of(start, b']', |parser| parser.value(variables))?)
            }
            Kind::Punctuator(b'{') => {
                self.open()?;
                ValueKind::Object(
                    self.rest_of(start, b'}', |parser| parser.argument(variables, "a field's name"))?,
                )
            }
            _ => return Err(self.expected("a value")),
        };
        Ok(Value { kind, span: start.to(self.previous) })
    }
}
