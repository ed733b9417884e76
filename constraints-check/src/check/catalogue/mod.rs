//! Our five directives, and the arguments that each takes.

mod hints;

use constraints_runtime::__private::v2::{Relation, Test, Text};
use constraints_runtime::{Constraint, Number};
use constraints_schema::InstanceKind;
use constraints_syntax::ast::Location;

pub(super) use hints::unknown_argument;

pub(super) const DIRECTIVES: [&str; 5] = ["numberValue", "stringValue", "list", "constraint", "crossField"];

/// A constraint directive.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Number,
    String,
    List,
    /// From the npm package graphql-constraint-directive. It has constraints of all three aspects.
    Constraint,
    CrossField,
}

/// What a constraint looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aspect {
    Value(InstanceKind),
    List,
    /// Several fields of an input, or arguments of a field.
    Fields,
}

/// What an argument's value is, and the test that is made of it.
#[derive(Clone, Copy)]
pub(super) enum Takes {
    Number(fn(Number) -> Test),
    Count(fn(u64) -> Test),
    Text(fn(Text) -> Test),
    Divisor,
    Pattern,
    Format,
    /// A list of numbers or of strings, as the directive says.
    Choices,
    /// One number or string.
    Choice,
    Flag(fn() -> Test),
    /// The names of fields, and what is asked of them.
    Fields(Constraint, &'static [Relation]),
    /// The names of fields that must not be null.
    NotNull,
    NullIsGiven,
    WhenGiven,
    When,
    InnerList,
    Messages,
    /// A string that has no effect.
    Ignored,
}

const NUMBERS: &[Family] = &[Family::Number, Family::Constraint];
const STRINGS: &[Family] = &[Family::String, Family::Constraint];
const LISTS: &[Family] = &[Family::List, Family::Constraint];
const FIELDS: &[Family] = &[Family::CrossField];

/// Each argument, with the directives that have it. `@constraint` takes its aspect from the first of them.
const ARGUMENTS: &[(&str, &[Family], Takes)] = &[
    ("minLength", STRINGS, Takes::Count(Test::MinLength)),
    ("maxLength", STRINGS, Takes::Count(Test::MaxLength)),
    ("startsWith", STRINGS, Takes::Text(Test::StartsWith)),
    ("endsWith", STRINGS, Takes::Text(Test::EndsWith)),
    ("pattern", STRINGS, Takes::Pattern),
    ("includes", &[Family::String], Takes::Text(Test::Includes)),
    ("regex", &[Family::String], Takes::Pattern),
    ("contains", &[Family::Constraint], Takes::Text(Test::Includes)),
    ("notContains", &[Family::Constraint], Takes::Text(Test::NotContains)),
    ("format", &[Family::Constraint], Takes::Format),
    ("min", NUMBERS, Takes::Number(Test::Min)),
    ("max", NUMBERS, Takes::Number(Test::Max)),
    ("exclusiveMin", NUMBERS, Takes::Number(Test::ExclusiveMin)),
    ("exclusiveMax", NUMBERS, Takes::Number(Test::ExclusiveMax)),
    ("multipleOf", NUMBERS, Takes::Divisor),
    ("minItems", LISTS, Takes::Count(Test::MinItems)),
    ("maxItems", LISTS, Takes::Count(Test::MaxItems)),
    ("oneOf", &[Family::Number, Family::String], Takes::Choices),
    ("equals", &[Family::Number, Family::String], Takes::Choice),
    ("uniqueItems", &[Family::List], Takes::Flag(|| Test::UniqueItems)),
    ("innerList", &[Family::List], Takes::InnerList),
    ("required", FIELDS, Takes::Fields(Constraint::Required, &[Relation::Required])),
    ("forbidden", FIELDS, Takes::Fields(Constraint::Forbidden, &[Relation::Forbidden])),
    ("atLeastOne", FIELDS, Takes::Fields(Constraint::AtLeastOne, &[Relation::AtLeastOne])),
    ("atMostOne", FIELDS, Takes::Fields(Constraint::AtMostOne, &[Relation::AtMostOne])),
    (
        "exactlyOne",
        FIELDS,
        Takes::Fields(Constraint::ExactlyOne, &[Relation::AtLeastOne, Relation::AtMostOne]),
    ),
    ("allOrNone", FIELDS, Takes::Fields(Constraint::AllOrNone, &[Relation::AllOrNone])),
    ("same", FIELDS, Takes::Fields(Constraint::Same, &[Relation::Same])),
    ("different", FIELDS, Takes::Fields(Constraint::Different, &[Relation::Different])),
    ("ascending", FIELDS, Takes::Fields(Constraint::Ascending, &[Relation::Ascending])),
    (
        "strictlyAscending",
        FIELDS,
        Takes::Fields(Constraint::StrictlyAscending, &[Relation::StrictlyAscending]),
    ),
    ("notNull", FIELDS, Takes::NotNull),
    ("nullIsGiven", FIELDS, Takes::NullIsGiven),
    ("whenGiven", FIELDS, Takes::WhenGiven),
    ("when", FIELDS, Takes::When),
    ("errors", &[Family::Number, Family::String, Family::List, Family::CrossField], Takes::Messages),
    ("errorMessage", &[Family::Constraint], Takes::Messages),
    ("uniqueTypeName", &[Family::Constraint], Takes::Ignored),
];

/// Each of our directives with each of its arguments that states a rule, for the test that none is missed anywhere.
pub fn rule_arguments() -> Vec<(&'static str, &'static str)> {
    let rules = ARGUMENTS
        .iter()
        .filter(|(.., takes)| !matches!(takes, Takes::InnerList | Takes::Messages | Takes::Ignored));
    rules.flat_map(|(name, families, _)| families.iter().map(|family| (family.name(), *name))).collect()
}

impl Family {
    pub const ALL: [Self; 5] = [Self::Number, Self::String, Self::List, Self::Constraint, Self::CrossField];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.name() == name)
    }

    pub fn name(self) -> &'static str {
        DIRECTIVES[self as usize]
    }

    pub fn arguments(self) -> impl Iterator<Item = &'static str> {
        ARGUMENTS.iter().filter(move |(_, families, _)| families.contains(&self)).map(|(name, ..)| *name)
    }

    /// What its argument `name` takes and looks at. `None` if it has no such argument.
    pub fn argument(self, name: &str) -> Option<(Takes, Aspect)> {
        let (_, families, takes) =
            ARGUMENTS.iter().find(|(known, families, _)| *known == name && families.contains(&self))?;
        let aspect = self.aspect().or(families[0].aspect());
        Some((*takes, aspect.unwrap_or(Aspect::Value(InstanceKind::String))))
    }

    pub fn may_stand_at(self, location: Location) -> bool {
        match location {
            Location::FieldDefinition => true,
            Location::ArgumentDefinition | Location::InputFieldDefinition => self != Self::CrossField,
            Location::Scalar => !matches!(self, Self::List | Self::CrossField),
            Location::InputObject => self == Self::CrossField,
            _ => false,
        }
    }

    pub fn aspect(self) -> Option<Aspect> {
        match self {
            Self::Number => Some(Aspect::Value(InstanceKind::Number)),
            Self::String => Some(Aspect::Value(InstanceKind::String)),
            Self::List => Some(Aspect::List),
            Self::CrossField => Some(Aspect::Fields),
            Self::Constraint => None,
        }
    }
}

/// The draft's name for a constraint that has two.
pub(super) fn canonical(name: &str) -> &str {
    match name {
        "pattern" => "regex",
        "contains" => "includes",
        _ => name,
    }
}
