//! One JSON Schema, and the keywords for our scalars and rules.

use constraints_codegen::__private::with_unicode_flag;
use constraints_runtime::__private::v2::{Format, Test};
use constraints_runtime::{Json, Number};
use constraints_schema::{EnumValue, InstanceKind, ScalarKind, Schema};

/// `format` only annotates unless a validator is told otherwise, so these come with a pattern.
pub const EMAIL: &str = concat!(
    r"^(?=[^@]{1,64}@[^@]{1,255}$)[!#$%&'*+/0-9=?A-Z^_`a-z{|}~-]+(?:\.[!#$%&'*+/0-9=?A-Z^_`a-z{|}~-]+)*",
    r"@(?:[0-9A-Za-z]+(?:-+[0-9A-Za-z]+)*\.)*(?![0-9]+$)[0-9A-Za-z]+(?:-+[0-9A-Za-z]+)*$",
);
pub const BASE64: &str = "^(?:[+/0-9A-Za-z]{4})*(?:[+/0-9A-Za-z]{2}==|[+/0-9A-Za-z]{3}=)?$";
pub const UUID: &str = "^[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}$";

/// In the order in which they were added, which a form keeps.
#[derive(Default)]
pub struct Keywords {
    own: Vec<(&'static str, Json)>,
    /// Further schemas, for keywords that stand here already.
    all_of: Vec<Json>,
}

pub fn count(count: u64) -> Json {
    Number::from(count).into()
}

pub fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|character| {
            "^$\\.*+?()[]{}|/".contains(character).then_some('\\').into_iter().chain([character])
        })
        .collect()
}

impl Keywords {
    pub fn of(keyword: &'static str, value: impl Into<Json>) -> Self {
        Self { own: vec![(keyword, value.into())], all_of: Vec::new() }
    }

    pub fn described(description: Option<&str>) -> Self {
        description.map(|text| Self::of("description", text)).unwrap_or_default()
    }

    pub fn add(&mut self, keyword: &'static str, value: impl Into<Json>) {
        let value = value.into();
        let Some((_, known)) = self.own.iter_mut().find(|(known, _)| *known == keyword) else {
            return self.own.push((keyword, value));
        };
        match (keyword, known.as_number().zip(value.as_number())) {
            _ if *known == value => {}
            ("minimum" | "minLength" | "minItems", Some((old, new))) => {
                *known = if new > old { new } else { old }.into();
            }
            ("maximum" | "maxLength" | "maxItems", Some((old, new))) => {
                *known = if new < old { new } else { old }.into();
            }
            _ => self.all_of.push(Self::of(keyword, value).into()),
        }
    }

    pub fn join(&mut self, other: Self) {
        other.own.into_iter().for_each(|(keyword, value)| self.add(keyword, value));
        self.all_of.extend(other.all_of);
    }

    /// Adds a further schema that a value must meet.
    pub fn add_schema(&mut self, schema: Self) {
        self.all_of.push(schema.into());
    }

    pub fn get(&self, keyword: &str) -> Option<&Json> {
        self.own.iter().find(|(known, _)| *known == keyword).map(|(_, value)| value)
    }

    /// Adds a keyword, in the place of the same one.
    pub fn set(&mut self, keyword: &'static str, value: impl Into<Json>) {
        match self.own.iter_mut().find(|(known, _)| *known == keyword) {
            Some((_, known)) => *known = value.into(),
            None => self.own.push((keyword, value.into())),
        }
    }

    pub fn into_entries(self) -> impl Iterator<Item = (&'static str, Json)> {
        self.own.into_iter()
    }

    pub fn and(mut self, keyword: &'static str, value: impl Into<Json>) -> Self {
        self.add(keyword, value);
        self
    }

    pub fn or_null(mut self) -> Self {
        // All other keywords pass a value that is not of their own type.
        let refuses_null = !self.all_of.is_empty()
            || self.own.iter().any(|(keyword, _)| ["$ref", "enum", "const", "not"].contains(keyword));
        match self.own.iter_mut().find(|(keyword, _)| *keyword == "type") {
            Some((_, ty)) if !refuses_null => {
                *ty = Json::List(vec![ty.clone(), "null".into()]);
                self
            }
            _ => Self::of("anyOf", Json::List(vec![self.into(), Self::of("type", "null").into()])),
        }
    }

    pub fn of_instance(instance: InstanceKind) -> Self {
        Self::of("type", if instance == InstanceKind::Number { "number" } else { "string" })
    }

    pub fn of_enum(schema: &Schema, values: &[EnumValue]) -> Self {
        let shown = values.iter().filter(|value| schema.shows(&value.exposure));
        Self::of("type", "string")
            .and("enum", Json::List(shown.map(|value| value.name.as_str().into()).collect()))
    }

    pub fn of_scalar(kind: &ScalarKind) -> Self {
        match kind {
            ScalarKind::Int(range) if *range == (i128::MIN..=i128::MAX) => Self::of("type", "integer"),
            ScalarKind::Int(range) => Self::of("type", "integer")
                .and("minimum", Number::from(*range.start()))
                .and("maximum", Number::from(*range.end())),
            ScalarKind::Float | ScalarKind::Number => Self::of("type", "number"),
            ScalarKind::String | ScalarKind::Email | ScalarKind::Id => Self::of("type", "string"),
            ScalarKind::Boolean => Self::of("type", "boolean"),
            ScalarKind::Any => Self::of("not", Self::of("type", "null")),
        }
    }

    /// `None` for a format that is written in Rust. A rule across fields is no rule of a value, and has a module of its own.
    pub fn of_test(test: &Test) -> Option<Self> {
        let email = || Self::of("format", "email").and("pattern", EMAIL);
        Some(match test {
            Test::Min(limit) => Self::of("minimum", *limit),
            Test::Max(limit) => Self::of("maximum", *limit),
            Test::ExclusiveMin(limit) => Self::of("exclusiveMinimum", *limit),
            Test::ExclusiveMax(limit) => Self::of("exclusiveMaximum", *limit),
            Test::MultipleOf(divisor, _) => Self::of("multipleOf", *divisor),
            Test::EqualsNumber(only) => Self::of("const", *only),
            Test::OneOfNumbers(allowed) => {
                Self::of("enum", Json::List(allowed.iter().map(|&number| number.into()).collect()))
            }
            Test::MinLength(least) => Self::of("minLength", count(*least)),
            Test::MaxLength(most) => Self::of("maxLength", count(*most)),
            Test::StartsWith(text) => Self::of("pattern", format!("^{}", escaped(text))),
            Test::EndsWith(text) => Self::of("pattern", format!("{}$", escaped(text))),
            Test::Includes(text) => Self::of("pattern", escaped(text)),
            Test::NotContains(text) => Self::of("not", Self::of("pattern", escaped(text))),
            Test::EqualsString(only) => Self::of("const", &**only),
            Test::OneOfStrings(allowed) => {
                Self::of("enum", Json::List(allowed.iter().map(|text| (&**text).into()).collect()))
            }
            Test::Regex(source) => Self::of("pattern", with_unicode_flag(source).ok()?),
            Test::Email => email(),
            Test::Format(Format::Email) => email().and("pattern", r"@.*\."),
            Test::Format(Format::Byte) => Self::of("contentEncoding", "base64").and("pattern", BASE64),
            Test::Format(Format::Uuid) => Self::of("format", "uuid").and("pattern", UUID),
            Test::Format(
                format @ (Format::Date | Format::DateTime | Format::Ipv4 | Format::Ipv6 | Format::Uri),
            ) => Self::of("format", format.name()),
            Test::CustomFormat(_) | Test::CrossField(..) => return None,
            Test::MinItems(least) => Self::of("minItems", count(*least)),
            Test::MaxItems(most) => Self::of("maxItems", count(*most)),
            Test::UniqueItems => Self::of("uniqueItems", true),
        })
    }
}

impl From<Keywords> for Json {
    fn from(Keywords { own, all_of }: Keywords) -> Self {
        let all_of = (!all_of.is_empty()).then_some(("allOf", Self::List(all_of)));
        Self::Object(own.into_iter().chain(all_of).collect())
    }
}
