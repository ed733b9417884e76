//! A tree of graphql-parser's as text. That crate's own printer will not do: it writes the float `1.0`
//! as an integer, and control characters and some descriptions as text that reads back otherwise.

use constraints_syntax::{MAX_NESTING, quote};
use graphql_parser::Pos;
use graphql_parser::schema::{
    Definition, Directive, DirectiveDefinition, Document, EnumValue, Field, InputValue, SchemaDefinition,
    Text, Type, TypeDefinition, TypeExtension, Value,
};

/// A float holds every decimal of this many digits.
const EXACT_DIGITS: usize = 15;
/// A position in a tree that was built by hand may be anything.
const MAX_LINE: usize = 1 << 20;

/// Each part goes on the line that it came from, so that errors point there.
pub(crate) fn text<'a, T: Text<'a>>(document: &Document<'a, T>) -> Result<String, String> {
    let mut printer = DocumentPrinter { text: String::new(), line: 1, depth: 0 };
    for definition in &document.definitions {
        match definition {
            Definition::SchemaDefinition(schema) => printer.schema(schema),
            Definition::TypeDefinition(ty) => printer.definition(ty),
            Definition::TypeExtension(ty) => printer.extension(ty),
            Definition::DirectiveDefinition(directive) => printer.directive_definition(directive),
        }
        .map_err(|fault| format!("at line {} of the graphql-parser document, {fault}", printer.line))?;
    }
    Ok(printer.text)
}

type Printed = Result<(), String>;

struct DocumentPrinter {
    text: String,
    line: usize,
    depth: usize,
}

/// Prints a definition or an extension. The types of the two have the same fields, but for a description.
macro_rules! print_type {
    ($this:ident, $given:ident, $enum:ident, $prefix:literal $(, $description:ident)?) => {{
        macro_rules! head {
            ($ty:ident, $keyword:literal) => {{
                $this.start($ty.position, None $(.or($ty.$description.as_deref()))?);
                $this.word(concat!($prefix, $keyword));
                $this.name(&$ty.name)?
            }};
        }
        match $given {
            $enum::Scalar(ty) => {
                head!(ty, "scalar");
                $this.directives(&ty.directives)
            }
            $enum::Object(ty) => {
                head!(ty, "type");
                $this.composite(&ty.implements_interfaces, &ty.directives, &ty.fields)
            }
            $enum::Interface(ty) => {
                head!(ty, "interface");
                $this.composite(&ty.implements_interfaces, &ty.directives, &ty.fields)
            }
            $enum::Union(ty) => {
                head!(ty, "union");
                $this.directives(&ty.directives)?;
                $this.names("=", "|", &ty.types)
            }
            $enum::Enum(ty) => {
                head!(ty, "enum");
                $this.directives(&ty.directives)?;
                $this.bracketed(["{", "}"], &ty.values, Self::enum_value)
            }
            $enum::InputObject(ty) => {
                head!(ty, "input");
                $this.directives(&ty.directives)?;
                $this.bracketed(["{", "}"], &ty.fields, Self::input_value)
            }
        }
    }};
}

impl DocumentPrinter {
    fn word(&mut self, word: &str) {
        let hugs = self.text.is_empty()
            || self.text.ends_with(['\n', '(', '[', '@'])
            || word.starts_with(['(', ')', ']', ':', '!']);
        self.text.extend([if hugs { "" } else { " " }, word]);
    }

    fn start(&mut self, position: Pos, description: Option<&str>) {
        let line = if (1..MAX_LINE).contains(&position.line) { position.line } else { self.line + 1 };
        while self.line < line {
            self.text.push('\n');
            self.line += 1;
        }
        if let Some(description) = description {
            self.word(&quote(description));
        }
    }

    /// Any other text in a name's place could be read as more of the schema.
    fn name(&mut self, name: &impl AsRef<str>) -> Printed {
        let name = name.as_ref();
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if !is_name || name.bytes().next().is_none_or(|first| first.is_ascii_digit()) {
            return Err(format!("{} is not a GraphQL name", quote(name)));
        }
        self.word(name);
        Ok(())
    }

    fn names(&mut self, first: &str, separator: &str, names: &[impl AsRef<str>]) -> Printed {
        names.iter().enumerate().try_for_each(|(position, name)| {
            self.word(if position == 0 { first } else { separator });
            self.name(name)
        })
    }

    fn between(&mut self, [open, close]: [&str; 2], inside: impl FnOnce(&mut Self) -> Printed) -> Printed {
        if self.depth >= MAX_NESTING {
            return Err(format!("brackets are nested more than {MAX_NESTING} deep, which is the limit"));
        }
        self.word(open);
        self.depth += 1;
        inside(self)?;
        self.depth -= 1;
        self.word(close);
        Ok(())
    }

    /// No brackets are printed around nothing.
    fn bracketed<I>(
        &mut self,
        brackets: [&str; 2],
        items: &[I],
        print: fn(&mut Self, &I) -> Printed,
    ) -> Printed {
        if items.is_empty() {
            return Ok(());
        }
        self.between(brackets, |this| items.iter().try_for_each(|item| print(this, item)))
    }

    fn schema<'a, T: Text<'a>>(&mut self, schema: &SchemaDefinition<'a, T>) -> Printed {
        self.start(schema.position, None);
        self.word("schema");
        self.directives(&schema.directives)?;
        let roots = [
            ("query:", &schema.query),
            ("mutation:", &schema.mutation),
            ("subscription:", &schema.subscription),
        ];
        self.between(["{", "}"], |this| {
            roots.iter().try_for_each(|(kind, root)| this.names(kind, "", root.as_slice()))
        })
    }

    fn definition<'a, T: Text<'a>>(&mut self, ty: &TypeDefinition<'a, T>) -> Printed {
        print_type!(self, ty, TypeDefinition, "", description)
    }

    fn extension<'a, T: Text<'a>>(&mut self, ty: &TypeExtension<'a, T>) -> Printed {
        print_type!(self, ty, TypeExtension, "extend ")
    }

    fn directive_definition<'a, T: Text<'a>>(&mut self, directive: &DirectiveDefinition<'a, T>) -> Printed {
        self.start(directive.position, directive.description.as_deref());
        self.word("directive @");
        self.name(&directive.name)?;
        self.bracketed(["(", ")"], &directive.arguments, Self::input_value)?;
        let locations: Vec<&str> =
            directive.locations.iter().map(graphql_parser::schema::DirectiveLocation::as_str).collect();
        self.names(if directive.repeatable { "repeatable on" } else { "on" }, "|", &locations)
    }

    fn composite<'a, T: Text<'a>>(
        &mut self,
        interfaces: &[T::Value],
        directives: &[Directive<'a, T>],
        fields: &[Field<'a, T>],
    ) -> Printed {
        self.names("implements", "&", interfaces)?;
        self.directives(directives)?;
        self.bracketed(["{", "}"], fields, |this, field| {
            this.start(field.position, field.description.as_deref());
            this.name(&field.name)?;
            this.bracketed(["(", ")"], &field.arguments, Self::input_value)?;
            this.word(":");
            this.ty(&field.field_type)?;
            this.directives(&field.directives)
        })
    }

    fn enum_value<'a, T: Text<'a>>(&mut self, value: &EnumValue<'a, T>) -> Printed {
        self.start(value.position, value.description.as_deref());
        self.name(&value.name)?;
        self.directives(&value.directives)
    }

    fn input_value<'a, T: Text<'a>>(&mut self, input: &InputValue<'a, T>) -> Printed {
        self.start(input.position, input.description.as_deref());
        self.name(&input.name)?;
        self.word(":");
        self.ty(&input.value_type)?;
        if let Some(default) = &input.default_value {
            self.word("=");
            self.value(default)?;
        }
        self.directives(&input.directives)
    }

    fn ty<'a, T: Text<'a>>(&mut self, mut ty: &Type<'a, T>) -> Printed {
        let is_non_null = matches!(ty, Type::NonNullType(_));
        loop {
            match ty {
                Type::NonNullType(inner) => ty = inner,
                Type::NamedType(name) => break self.name(name)?,
                Type::ListType(item) => break self.between(["[", "]"], |this| this.ty(item))?,
            }
        }
        self.text.extend(is_non_null.then_some('!'));
        Ok(())
    }

    fn directives<'a, T: Text<'a>>(&mut self, directives: &[Directive<'a, T>]) -> Printed {
        directives.iter().try_for_each(|directive| {
            if directive.position.line > 0 {
                self.start(directive.position, None);
            }
            self.word("@");
            self.name(&directive.name)?;
            self.bracketed(["(", ")"], &directive.arguments, |this, (name, value)| this.entry(name, value))
        })
    }

    fn entry<'a, T: Text<'a>>(&mut self, name: &T::Value, value: &Value<'a, T>) -> Printed {
        // The other limits are rounded to a float from text too, but this one is exact as written.
        if let ("multipleOf", Value::Float(divisor)) = (name.as_ref(), value)
            && format!("{divisor:e}")
                .bytes()
                .take_while(|&byte| byte != b'e')
                .filter(u8::is_ascii_digit)
                .count()
                > EXACT_DIGITS
        {
            return Err(format!(
                "`multipleOf` has more than {EXACT_DIGITS} digits, which graphql-parser may have rounded; give the schema as text"
            ));
        }
        self.name(name)?;
        self.word(":");
        self.value(value)
    }

    fn value<'a, T: Text<'a>>(&mut self, value: &Value<'a, T>) -> Printed {
        let token = match value {
            Value::List(items) => {
                return self.between(["[", "]"], |this| items.iter().try_for_each(|item| this.value(item)));
            }
            Value::Object(entries) => {
                return self.between(["{", "}"], |this| {
                    entries.iter().try_for_each(|(name, value)| this.entry(name, value))
                });
            }
            Value::Enum(name) => return self.name(name),
            Value::Variable(_) => return Err("a schema cannot hold a variable".into()),
            Value::String(text) if text.contains('\u{10}') => {
                return Err("a string holds U+0010, which is how graphql-parser misreads `\\b`; write `\\u0008` for a \
                            backspace or `\\\\b` for a word boundary, or give the schema as text"
                    .into());
            }
            Value::String(text) => quote(text),
            Value::Int(number) => number.as_i64().ok_or("an integer has more than 64 bits")?.to_string(),
            Value::Float(float) if float.is_finite() => format!("{float:?}"),
            Value::Float(_) => return Err("a number is too large for a float".into()),
            Value::Boolean(boolean) => boolean.to_string(),
            Value::Null => "null".into(),
        };
        self.word(&token);
        Ok(())
    }
}
