//! The syntax tree. Its parts are named after the productions of the GraphQL specification.

#![allow(missing_docs, reason = "the specification documents the grammar")]

use std::borrow::Cow;

pub use crate::selection::{Selection, SelectionKind, SelectionRange, SelectionSet};
use crate::{Span, StringLiteral};

#[derive(Debug, Default)]
pub struct Document<'a> {
    pub schemas: Vec<SchemaDefinition<'a>>,
    pub types: Vec<TypeDefinition<'a>>,
    pub directives: Vec<DirectiveDefinition<'a>>,
    pub operations: Vec<Operation<'a>>,
    pub fragments: Vec<Fragment<'a>>,
    pub(crate) selections: Vec<Selection<'a>>,
    /// Names that text with a syntax error may have defined. Errors about them would be a cascade.
    pub damaged: Vec<&'a str>,
}

impl Document<'_> {
    /// Adds all that `other` says of a schema. Its operations and fragments are left out.
    pub fn add_type_system(&mut self, mut other: Self) {
        self.schemas.append(&mut other.schemas);
        self.types.append(&mut other.types);
        self.directives.append(&mut other.directives);
        self.damaged.append(&mut other.damaged);
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Definition,
    Extension,
}

#[derive(Debug)]
pub struct SchemaDefinition<'a> {
    pub form: Form,
    pub keyword: Span,
    pub directives: Vec<Directive<'a>>,
    pub roots: Vec<(OperationKind, Name<'a>)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TypeKind {
    Scalar,
    Object,
    Interface,
    Union,
    Enum,
    Input,
}

impl TypeKind {
    pub const ALL: [Self; 6] =
        [Self::Scalar, Self::Object, Self::Interface, Self::Union, Self::Enum, Self::Input];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Object => "type",
            Self::Interface => "interface",
            Self::Union => "union",
            Self::Enum => "enum",
            Self::Input => "input",
        }
    }
}

/// A definition or an extension of any kind of type. The parts that its kind lacks are empty.
#[derive(Debug)]
pub struct TypeDefinition<'a> {
    pub form: Form,
    pub kind: TypeKind,
    pub description: Option<StringLiteral<'a>>,
    pub name: Name<'a>,
    pub interfaces: Vec<Name<'a>>,
    pub directives: Vec<Directive<'a>>,
    pub fields: Vec<FieldDefinition<'a>>,
    pub values: Vec<EnumValue<'a>>,
    pub members: Vec<Name<'a>>,
}

/// A field, an input field, an argument or a variable. Only a field has arguments, and only it has
/// no default.
#[derive(Debug)]
pub struct FieldDefinition<'a> {
    pub description: Option<StringLiteral<'a>>,
    pub name: Name<'a>,
    pub arguments: Vec<FieldDefinition<'a>>,
    pub ty: Type<'a>,
    pub default: Option<Value<'a>>,
    pub directives: Vec<Directive<'a>>,
}

#[derive(Debug)]
pub struct EnumValue<'a> {
    pub description: Option<StringLiteral<'a>>,
    pub name: Name<'a>,
    pub directives: Vec<Directive<'a>>,
}

#[derive(Debug)]
pub struct DirectiveDefinition<'a> {
    pub description: Option<StringLiteral<'a>>,
    pub name: Name<'a>,
    pub arguments: Vec<FieldDefinition<'a>>,
    pub repeatable: bool,
    pub locations: Vec<Location>,
}

macro_rules! locations {
    ($($variant:ident = $name:literal),* $(,)?) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Location {
            $($variant),*
        }

        impl Location {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Whether it is a place in an operation or a fragment.
            pub fn is_executable(self) -> bool {
                (self as usize) < Self::Schema as usize
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }
    };
}

locations! {
    Query = "QUERY", Mutation = "MUTATION", Subscription = "SUBSCRIPTION", Field = "FIELD",
    FragmentDefinition = "FRAGMENT_DEFINITION", FragmentSpread = "FRAGMENT_SPREAD",
    InlineFragment = "INLINE_FRAGMENT", VariableDefinition = "VARIABLE_DEFINITION", Schema = "SCHEMA",
    Scalar = "SCALAR", Object = "OBJECT", FieldDefinition = "FIELD_DEFINITION",
    ArgumentDefinition = "ARGUMENT_DEFINITION", Interface = "INTERFACE", Union = "UNION", Enum = "ENUM",
    EnumValue = "ENUM_VALUE", InputObject = "INPUT_OBJECT", InputFieldDefinition = "INPUT_FIELD_DEFINITION",
}

#[derive(Debug, Clone, Copy)]
pub struct Type<'a> {
    pub name: Name<'a>,
    pub wrapping: Wrapping,
    pub span: Span,
}

/// The lists and `!`s around a named type.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Wrapping {
    lists: u8,
    /// One bit for each level, the outermost first.
    non_null: u64,
}

impl Wrapping {
    pub fn lists(self) -> usize {
        self.lists.into()
    }

    pub fn is_non_null(self) -> bool {
        self.non_null & 1 == 1
    }

    /// The wrapping of a list's items.
    pub fn item(self) -> Option<Self> {
        Some(Self { lists: self.lists.checked_sub(1)?, non_null: self.non_null >> 1 })
    }

    #[must_use]
    pub fn non_null(self) -> Self {
        Self { non_null: self.non_null | 1, ..self }
    }

    #[must_use]
    pub fn nullable(self) -> Self {
        Self { non_null: self.non_null & !1, ..self }
    }

    /// A list of this. `None` past 63 lists.
    pub fn list(self) -> Option<Self> {
        (self.lists < 63).then_some(Self { lists: self.lists + 1, non_null: self.non_null << 1 })
    }

    /// Whether it has the same lists as `other`, and every `!` that `other` has.
    pub fn is_within(self, other: Self) -> bool {
        self.lists == other.lists && self.non_null & other.non_null == other.non_null
    }

    /// The type as GraphQL writes it.
    pub fn around(self, name: &str) -> String {
        let inner = self.item().map_or_else(|| name.into(), |item| format!("[{}]", item.around(name)));
        if self.is_non_null() { inner + "!" } else { inner }
    }
}

#[derive(Debug)]
pub struct Directive<'a> {
    /// Its span covers the `@`.
    pub name: Name<'a>,
    pub arguments: Vec<Argument<'a>>,
}

/// An argument, or a field of an object value.
#[derive(Debug, Clone)]
pub struct Argument<'a> {
    pub name: Name<'a>,
    pub value: Value<'a>,
}

#[derive(Debug, Clone)]
pub struct Value<'a> {
    pub kind: ValueKind<'a>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum ValueKind<'a> {
    Variable(&'a str),
    /// As written, since `multipleOf` and `ID` need every digit.
    Int(&'a str),
    Float(&'a str),
    String(StringLiteral<'a>),
    Boolean(bool),
    Null,
    Enum(&'a str),
    List(Vec<Value<'a>>),
    Object(Vec<Argument<'a>>),
    Parsed(Parsed<'a>),
}

/// A literal as another parser has read it. Our own parser gives none.
#[derive(Debug, Clone)]
pub enum Parsed<'a> {
    Integer(i128),
    Float(f64),
    String(Cow<'a, str>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OperationKind {
    Query,
    Mutation,
    Subscription,
}

impl OperationKind {
    pub const ALL: [Self; 3] = [Self::Query, Self::Mutation, Self::Subscription];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Query => "query",
            Self::Mutation => "mutation",
            Self::Subscription => "subscription",
        }
    }
}

#[derive(Debug)]
pub struct Operation<'a> {
    pub span: Span,
    pub description: Option<StringLiteral<'a>>,
    pub kind: OperationKind,
    pub name: Option<Name<'a>>,
    pub variables: Vec<FieldDefinition<'a>>,
    pub directives: Vec<Directive<'a>>,
    pub selections: SelectionRange,
}

#[derive(Debug)]
pub struct Fragment<'a> {
    pub span: Span,
    pub name: Name<'a>,
    pub condition: Name<'a>,
    pub directives: Vec<Directive<'a>>,
    pub selections: SelectionRange,
}
