//! Which directive takes which arguments.

use constraints_schema::InstanceKind;

/// What a constraint looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aspect {
    Value(InstanceKind),
    List,
}

/// A constraint directive.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Number,
    String,
    List,
    /// From the npm package graphql-constraint-directive. It has constraints of all three aspects.
    Constraint,
}

const BOUNDS: &[&str] = &["min", "max", "exclusiveMin", "exclusiveMax", "multipleOf"];
const SIZES: &[&str] = &["minItems", "maxItems"];
const TEXT: &[&str] = &["minLength", "maxLength", "startsWith", "endsWith", "pattern"];

impl Family {
    pub const ALL: [Self; 4] = [Self::Number, Self::String, Self::List, Self::Constraint];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.name() == name)
    }

    pub fn name(self) -> &'static str {
        super::DIRECTIVES[self as usize]
    }

    pub fn arguments(self) -> std::vec::IntoIter<&'static str> {
        let groups: &[&[&str]] = match self {
            Self::Number => &[BOUNDS, &["oneOf", "equals", "errors"]],
            Self::String => &[TEXT, &["includes", "regex", "oneOf", "equals", "errors"]],
            Self::List => &[SIZES, &["uniqueItems", "innerList", "errors"]],
            Self::Constraint => &[
                TEXT,
                &["contains", "notContains", "format"],
                BOUNDS,
                SIZES,
                &["errorMessage", "uniqueTypeName"],
            ],
        };
        groups.concat().into_iter()
    }

    pub fn aspect(self) -> Option<Aspect> {
        match self {
            Self::Number => Some(Aspect::Value(InstanceKind::Number)),
            Self::String => Some(Aspect::Value(InstanceKind::String)),
            Self::List => Some(Aspect::List),
            Self::Constraint => None,
        }
    }

    pub fn aspect_of(self, constraint: &str) -> Aspect {
        self.aspect().unwrap_or(match constraint {
            _ if BOUNDS.contains(&constraint) => Aspect::Value(InstanceKind::Number),
            _ if SIZES.contains(&constraint) => Aspect::List,
            _ => Aspect::Value(InstanceKind::String),
        })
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
