use super::value::Variables;
use super::{Outcome, Parser};
use crate::ast::{
    DirectiveDefinition, EnumValue, FieldDefinition, Form, Location, Name, OperationKind, SchemaDefinition,
    TypeDefinition, TypeKind,
};
use crate::{Diagnostic, StringLiteral};

impl<'a> Parser<'a> {
    pub(super) fn type_system(&mut self, form: Form, description: Option<StringLiteral<'a>>) -> Outcome<()> {
        if self.keyword() == "schema" {
            return self.schema(form);
        }
        let Some(kind) = TypeKind::ALL.into_iter().find(|kind| kind.keyword() == self.keyword()) else {
            let kinds = "`type`, `input`, `enum`, `scalar`, `interface`, `union` or `schema`";
            return Err(match form {
                Form::Extension => self.expected(kinds),
                Form::Definition => {
                    self.expected_with_hint("a definition", &format!("most start with {kinds}"))
                }
            });
        };
        self.advance();
        let name = self.name("the type's name")?;
        let has_fields = matches!(kind, TypeKind::Object | TypeKind::Interface);
        let interfaces = if has_fields && self.eat_keyword("implements") {
            self.separated(b'&', |parser| parser.name("an interface's name"))?
        } else {
            Vec::new()
        };
        let directives = self.directives(Variables::Refused)?;
        let (mut fields, mut values, mut members) = (Vec::new(), Vec::new(), Vec::new());
        match kind {
            TypeKind::Object | TypeKind::Interface => {
                fields = self.body(name.text, Self::field_definition)?;
            }
            TypeKind::Input => {
                fields = self.body(name.text, |parser| parser.input_value("a field's name"))?;
            }
            TypeKind::Enum => values = self.bracketed(*b"{}", "an enum value", Self::enum_value)?,
            TypeKind::Union if self.eat(b'=') => {
                members = self.separated(b'|', |parser| parser.name("a member type"))?;
            }
            TypeKind::Union | TypeKind::Scalar => {}
        }
        if form == Form::Extension && self.previous == name.span {
            let message = format!("this extension adds nothing to `{}`", name.text);
            return Err(Diagnostic::error(name.span, message)
                .hint("give it a directive or a body, or remove it")
                .into());
        }
        let definition =
            TypeDefinition { form, kind, description, name, interfaces, directives, fields, values, members };
        self.document.types.push(definition);
        Ok(())
    }

    fn schema(&mut self, form: Form) -> Outcome<()> {
        let keyword = self.advance().span;
        let directives = self.directives(Variables::Refused)?;
        if !self.is_at(b'{') && (form == Form::Definition || directives.is_empty()) {
            return Err(self.expected("`{` and the root operation types"));
        }
        let what = "`query`, `mutation` or `subscription`";
        let roots = self.bracketed(*b"{}", what, |parser| {
            let kind = parser.operation_kind().ok_or_else(|| parser.expected(what))?;
            parser.expect(b':', "`:`")?;
            Ok((kind, parser.name("a type's name")?))
        })?;
        self.document.schemas.push(SchemaDefinition { form, keyword, directives, roots });
        Ok(())
    }

    pub(super) fn operation_kind(&mut self) -> Option<OperationKind> {
        OperationKind::ALL.into_iter().find(|kind| self.eat_keyword(kind.keyword()))
    }

    fn field_definition(&mut self) -> Outcome<FieldDefinition<'a>> {
        let description = self.description();
        let name = self.name("a field's name")?;
        let arguments = self.argument_definitions()?;
        let ty = self.type_annotation(name)?;
        if self.is_at(b'=') {
            let error = Diagnostic::error(self.token.span, "an output field cannot have a default");
            return Err(error.hint("defaults are for arguments and the fields of an `input`").into());
        }
        let directives = self.directives(Variables::Refused)?;
        Ok(FieldDefinition { description, name, arguments, ty, default: None, directives })
    }

    fn argument_definitions(&mut self) -> Outcome<Vec<FieldDefinition<'a>>> {
        self.bracketed(*b"()", "an argument", |parser| parser.input_value("an argument's name"))
    }

    fn input_value(&mut self, what: &str) -> Outcome<FieldDefinition<'a>> {
        let description = self.description();
        let name = self.name(what)?;
        self.rest_of_input_value(description, name)
    }

    pub(super) fn rest_of_input_value(
        &mut self,
        description: Option<StringLiteral<'a>>,
        name: Name<'a>,
    ) -> Outcome<FieldDefinition<'a>> {
        let ty = self.type_annotation(name)?;
        let default = if self.eat(b'=') { Some(self.value(Variables::Refused)?) } else { None };
        let directives = self.directives(Variables::Refused)?;
        if self.is_at(b'=') && default.is_none() {
            let error = Diagnostic::error(self.token.span, "a default must come before the directives");
            return Err(error.hint("write `name: Type = default @directive`").into());
        }
        Ok(FieldDefinition { description, name, arguments: Vec::new(), ty, default, directives })
    }

    fn enum_value(&mut self) -> Outcome<EnumValue<'a>> {
        let description = self.description();
        let name = self.name("an enum value")?;
        if matches!(name.text, "true" | "false" | "null") {
            let error = Diagnostic::error(name.span, format!("`{}` cannot be an enum value", name.text));
            return Err(error.hint(format!("it is a literal; write `{}`", name.text.to_uppercase())).into());
        }
        Ok(EnumValue { description, name, directives: self.directives(Variables::Refused)? })
    }

    pub(super) fn directive_definition(&mut self, description: Option<StringLiteral<'a>>) -> Outcome<()> {
        self.advance();
        self.expect(b'@', "`@` and the directive's name")?;
        let name = self.name("the directive's name")?;
        let arguments = self.argument_definitions()?;
        let repeatable = self.eat_keyword("repeatable");
        if !self.eat_keyword("on") {
            return Err(self.expected("`on` and the directive's locations"));
        }
        let locations = self.separated(b'|', |parser| {
            Location::ALL.iter().copied().find(|location| parser.eat_keyword(location.name())).ok_or_else(
                || {
                    let names: Vec<&str> = Location::ALL.iter().map(|location| location.name()).collect();
                    parser.expected_with_hint(
                        "a directive location",
                        &format!("the locations are {}", names.join(", ")),
                    )
                },
            )
        })?;
        self.document.directives.push(DirectiveDefinition {
            description,
            name,
            arguments,
            repeatable,
            locations,
        });
        Ok(())
    }
}
