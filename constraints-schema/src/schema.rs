use std::ops::{Index, IndexMut, RangeInclusive};

use constraints_syntax::Span;
use constraints_syntax::ast::{Location, Wrapping};

use crate::federation::Exposure;
use crate::{CrossFieldRule, Member, Members, Value};

/// A schema with its extensions merged and its names resolved.
#[derive(Debug, Default)]
pub struct Schema {
    /// The built-in types too.
    pub types: Members<Type>,
    /// The built-in directives too.
    pub directives: Members<Directive>,
    /// For queries, mutations and subscriptions.
    pub roots: [Option<TypeId>; 3],
    /// If the schema is a subgraph of Apollo Federation, its object types with a `@key`, sorted.
    pub entities: Option<Vec<TypeId>>,
    /// Whether a composer made it of subgraphs. Only the checker knows that.
    pub is_supergraph: bool,
    /// Whether it was embedded by a release that kept the rules of a scalar only where the scalar is used.
    pub lacks_scalar_rules: bool,
}

impl Schema {
    /// The type that holds `__typename`, `__schema` and `__type`.
    pub const META: &str = "__Meta";

    /// The names of GraphQL's own scalars.
    pub const BUILT_IN_SCALARS: [&str; 5] = ["Int", "Float", "String", "Boolean", "ID"];

    /// The type called `name`.
    pub fn type_id(&self, name: &str) -> Option<TypeId> {
        self.types.position(name).map(TypeId)
    }

    /// Every type, in the schema's order.
    pub fn type_ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len()).map(TypeId)
    }

    /// Whether clients can see a part of the schema. A router hides what is `@inaccessible`, and a subgraph does not.
    pub fn shows(&self, exposure: &Exposure) -> bool {
        !(self.is_supergraph && exposure.is_inaccessible)
    }

    /// `ty` as GraphQL writes it.
    pub fn spell(&self, ty: TypeRef) -> String {
        ty.wrapping.around(&self[ty.named].name)
    }
}

impl Index<TypeId> for Schema {
    type Output = Type;

    #[inline]
    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl IndexMut<TypeId> for Schema {
    fn index_mut(&mut self, id: TypeId) -> &mut Type {
        &mut self.types[id.0]
    }
}

/// A position in [`Schema::types`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub usize);

/// A position in a [`Rulebook`](crate::Rulebook).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

/// A use of a type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TypeRef {
    /// The innermost type.
    pub named: TypeId,
    /// Its lists and `!`s.
    pub wrapping: Wrapping,
}

/// A named type.
#[derive(Debug)]
pub struct Type {
    /// Its name.
    pub name: String,
    /// Where that stands.
    pub span: Span,
    /// Its description.
    pub description: Option<String>,
    /// What it is.
    pub kind: Kind,
    /// A check written in Rust, for the guard.
    pub hook: Option<usize>,
    /// Who turns a scalar's JSON into the value that rules speak of.
    pub reader: Reader,
    /// Whether a type of `types(…)` holds a number for it, which it may write as text.
    pub is_decimal: bool,
    /// Its directives of Federation.
    pub exposure: Exposure,
    /// The URL given to a scalar's `@specifiedBy`.
    pub specified_by: Option<String>,
}

impl Type {
    /// A type with no description and no directive.
    pub fn new(name: &str, span: Span, kind: Kind) -> Self {
        let (name, exposure) = (name.into(), Exposure::default());
        Self {
            name,
            span,
            description: None,
            kind,
            hook: None,
            reader: Reader::Coercion,
            is_decimal: false,
            exposure,
            specified_by: None,
        }
    }

    /// Whether it is one of GraphQL's own five scalars.
    pub fn is_built_in_scalar(&self) -> bool {
        Schema::BUILT_IN_SCALARS.contains(&self.name.as_str())
    }

    /// Whether it is an input, an enum or a scalar, and no part of introspection.
    pub fn is_input_type(&self) -> bool {
        self.composite().is_none() && !self.name.starts_with("__")
    }

    /// The type as an input object.
    pub fn input(&self) -> Option<&Input> {
        if let Kind::Input(input) = &self.kind { Some(input) } else { None }
    }

    /// The rules across its fields, if it is an input.
    pub fn cross_field_rules(&self) -> &[CrossFieldRule] {
        self.input().map_or(&[], |input| &input.cross_field_rules)
    }

    /// The type as an object, an interface or a union.
    pub fn composite(&self) -> Option<&Composite> {
        if let Kind::Composite(composite) = &self.kind { Some(composite) } else { None }
    }
}

/// Who reads a scalar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// We do, by its [`ScalarKind`].
    Coercion,
    /// A type of `types(…)` does, which the guard calls by this position.
    Mapped(usize),
    /// Such a type, before it is compiled. It is known to keep a value as it is written.
    Faithful,
    /// Such a type, before it is compiled. It may change a value.
    Unknown,
}

/// What a type is.
#[derive(Debug)]
pub enum Kind {
    /// A scalar, with the rules on its definition.
    Scalar(ScalarKind, Rules),
    /// An enum.
    Enum(Members<EnumValue>),
    /// An input object.
    Input(Input),
    /// An object, an interface or a union.
    Composite(Composite),
    /// A type that has an error. It takes any use, so that the error is the only one.
    Unknown,
}

/// What a scalar takes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ScalarKind {
    /// An integer in this range.
    Int(RangeInclusive<i128>),
    /// `Float`
    Float,
    /// Any number, with 64-bit integers kept exact.
    Number,
    /// `String`, or a scalar with string rules.
    String,
    /// An email address.
    Email,
    /// `ID`
    Id,
    /// `Boolean`
    Boolean,
    /// Any JSON value.
    Any,
}

impl ScalarKind {
    /// The range of `Int`.
    pub const INT: Self = Self::Int(i32::MIN as i128..=i32::MAX as i128);

    /// The rules that can apply to it. `None` for `Boolean`, and for a scalar that takes anything.
    pub fn instance(&self) -> Option<InstanceKind> {
        match self {
            Self::Int(_) | Self::Float | Self::Number => Some(InstanceKind::Number),
            Self::String | Self::Email | Self::Id => Some(InstanceKind::String),
            Self::Boolean | Self::Any => None,
        }
    }
}

/// A value of an enum.
#[derive(Debug)]
pub struct EnumValue {
    /// Its name.
    pub name: String,
    /// Where that stands.
    pub span: Span,
    /// Its description.
    pub description: Option<String>,
    /// The reason given to `@deprecated`.
    pub deprecation: Option<String>,
    /// Its directives of Federation.
    pub exposure: Exposure,
}

/// An input object.
#[derive(Debug, Default)]
pub struct Input {
    /// Its fields.
    pub fields: Members<Entity>,
    /// Whether it has `@oneOf`.
    pub one_of: bool,
    /// The rules across its fields.
    pub cross_field_rules: Vec<CrossFieldRule>,
}

impl Input {
    /// The lists and `!`s that a value of `field` must fit. The one field of a `@oneOf` input cannot be null.
    #[inline]
    pub fn wrapping_of(&self, field: &Entity) -> Wrapping {
        if self.one_of { field.ty.wrapping.non_null() } else { field.ty.wrapping }
    }
}

/// An object, an interface or a union.
#[derive(Debug, Default)]
pub struct Composite {
    /// Its fields.
    pub fields: Members<Field>,
    /// The object types that a value of it can have, sorted.
    pub possible: Vec<TypeId>,
}

/// A field of an object or an interface.
#[derive(Debug)]
pub struct Field {
    /// The field itself.
    pub entity: Entity,
    /// Its arguments.
    pub arguments: Members<Entity>,
    /// The rules across them, its interfaces' too.
    pub cross_field_rules: Vec<CrossFieldRule>,
    /// A check of its arguments that is written in Rust, for the guard.
    pub hook: Option<usize>,
}

/// A directive's definition.
#[derive(Debug)]
pub struct Directive {
    /// Its name, without the `@`.
    pub name: String,
    /// Where that stands.
    pub span: Span,
    /// Its arguments.
    pub arguments: Members<Entity>,
    /// Whether it may stand more than once in a place.
    pub repeatable: bool,
    /// Where it may stand.
    pub locations: Vec<Location>,
    /// A check of its arguments that is written in Rust, for the guard.
    pub hook: Option<usize>,
}

/// What constraints apply to: a field, an input field, an argument or a variable.
#[derive(Debug, Clone)]
pub struct Entity {
    /// Its name.
    pub name: String,
    /// Where that stands.
    pub span: Span,
    /// Its description.
    pub description: Option<String>,
    /// The reason given to `@deprecated`.
    pub deprecation: Option<String>,
    /// Its type.
    pub ty: TypeRef,
    /// Its default, coerced. The defaults of fields that it leaves out are not filled in.
    pub default: Option<Value>,
    /// Whether the default breaks a rule once a type of `types(…)` has read it. A request must then give a value.
    pub has_broken_default: bool,
    /// Its own rules, its scalar's and its interfaces'.
    pub rules: Rules,
    /// Whether messages must not quote its value.
    pub secret: bool,
    /// Its directives of Federation.
    pub exposure: Exposure,
}

impl Entity {
    /// Whether text that a type of `types(…)` writes for it counts as a number.
    pub fn is_decimal(&self, schema: &Schema) -> bool {
        self.rules
            .instance
            .map_or(schema[self.ty.named].is_decimal, |instance| instance == InstanceKind::Number)
    }

    /// A place for a whole value of the type `ty`.
    #[inline]
    pub fn unnamed(ty: TypeRef) -> Self {
        Self::new(constraints_syntax::ast::Name { text: "", span: Span::default() }, ty)
    }

    /// An entity with no default and no rule.
    pub fn new(name: constraints_syntax::ast::Name<'_>, ty: TypeRef) -> Self {
        let (name, span, rules) = (name.text.into(), name.span, Rules::default());
        let exposure = Exposure::default();
        Self {
            name,
            span,
            description: None,
            deprecation: None,
            ty,
            default: None,
            has_broken_default: false,
            rules,
            secret: false,
            exposure,
        }
    }
}

/// What type constraints ask a value to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InstanceKind {
    /// `@numberValue`
    Number,
    /// `@stringValue`
    String,
}

/// The rules of an entity or a scalar.
#[derive(Debug, Clone, Default)]
pub struct Rules {
    /// For each level of list, the outermost first. It may be shorter than the type is deep.
    pub lists: Vec<Vec<RuleId>>,
    /// For the innermost values.
    pub values: Vec<RuleId>,
    /// What those values must be.
    pub instance: Option<InstanceKind>,
}

impl Rules {
    /// Whether there is no constraint directive and no email type.
    pub fn is_empty(&self) -> bool {
        self.lists.is_empty() && self.instance.is_none()
    }

    /// The rules of the list at `level`.
    pub fn list(&self, level: usize) -> &[RuleId] {
        self.lists.get(level).map_or(&[], Vec::as_slice)
    }

    /// Adds the rules that `other` has from its list at `level` inwards.
    pub fn inherit(&mut self, other: &Self, level: usize) {
        fn add(to: &mut Vec<RuleId>, rules: &[RuleId]) {
            let known: std::collections::HashSet<RuleId> = to.iter().copied().collect();
            to.extend(rules.iter().filter(|rule| !known.contains(rule)));
        }
        let lists = other.lists.get(level..).unwrap_or_default();
        self.lists.resize(self.lists.len().max(lists.len()), Vec::new());
        self.lists.iter_mut().zip(lists).for_each(|(to, rules)| add(to, rules));
        add(&mut self.values, &other.values);
        self.instance = self.instance.or(other.instance);
    }
}

macro_rules! named {
    ($($type:ty),*) => {$(
        impl Member for $type {
            fn name(&self) -> &str {
                &self.name
            }
        }
    )*};
}

named!(Type, EnumValue, Directive);

impl Member for Field {
    fn name(&self) -> &str {
        &self.entity.name
    }
}

impl Member for Entity {
    fn name(&self) -> &str {
        &self.name
    }

    #[inline]
    fn is_required(&self) -> bool {
        self.has_broken_default || (self.ty.wrapping.is_non_null() && self.default.is_none())
    }
}
