//! Violations as GraphQL errors.

use alloc::string::String;

use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::ser::{Serialize, SerializeMap, Serializer};

use crate::{Constraint, Json, Limit, Path, Segment, Violation, Violations};

/// Writes the entries of a GraphQL error's `extensions`.
///
/// # Errors
///
/// The serializer's.
pub fn extensions<M: SerializeMap>(violation: &Violation, map: &mut M) -> Result<(), M::Error> {
    map.serialize_entry("code", violation.code())?;
    map.serialize_entry("constraint", violation.constraint_name())?;
    map.serialize_entry("inputPath", violation.path())?;
    violation.limit().map_or(Ok(()), |limit| map.serialize_entry("limit", &limit))
}

struct Extensions<'a> {
    violation: &'a Violation,
    /// Set on the last error of a list that was cut.
    truncated: bool,
}

impl Serialize for Extensions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        extensions(self.violation, &mut map)?;
        if self.truncated {
            map.serialize_entry("truncated", &true)?;
        }
        map.end()
    }
}

struct Error<'a>(Extensions<'a>);

impl Serialize for Error<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("message", &self.0.violation.message())?;
        map.serialize_entry("extensions", &self.0)?;
        map.end()
    }
}

impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Error(Extensions { violation: self, truncated: false }).serialize(serializer)
    }
}

impl Serialize for Violations {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().enumerate().map(|(index, violation)| {
            Error(Extensions { violation, truncated: self.truncated && index + 1 == self.len() })
        }))
    }
}

/// From the `errors` of a response, as the guard or a framework writes them. It fails if one of them
/// is not a violation, since the request then failed for another reason too.
impl<'de> Deserialize<'de> for Violations {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut all = Self::new();
        read_all(&Json::deserialize(deserializer)?, &mut all).ok_or_else(not_a_violation)?;
        Ok(all)
    }
}

/// From one error of a response.
impl<'de> Deserialize<'de> for Violation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_one(&Json::deserialize(deserializer)?).ok_or_else(not_a_violation)
    }
}

fn not_a_violation<E: de::Error>() -> E {
    E::custom(
        "expected GraphQL errors that each have a `message`, and a `constraint` and an `inputPath` in their `extensions`",
    )
}

fn entry<'j>(object: &'j Json, key: &str) -> Option<&'j Json> {
    if let Json::Object(object) = object { object.get(key) } else { None }
}

fn items(list: &Json) -> Option<&[Json]> {
    if let Json::List(items) = list { Some(items) } else { None }
}

fn read_all(errors: &Json, all: &mut Violations) -> Option<()> {
    for error in items(errors)? {
        let extensions = entry(error, "extensions")?;
        match entry(extensions, "violations") {
            Some(inner) => read_all(inner, all)?,
            None => all.push(read_one(error)?),
        }
        all.truncated |= entry(extensions, "truncated") == Some(&Json::Boolean(true));
    }
    Some(())
}

fn read_one(error: &Json) -> Option<Violation> {
    let extensions = entry(error, "extensions")?;
    let segment = |segment: &Json| match segment {
        Json::String(name) => Some(Segment::Field(name.clone().into())),
        index => index.as_number()?.as_u64()?.try_into().ok().map(Segment::Index),
    };
    let path: Path = items(entry(extensions, "inputPath")?)?.iter().map(segment).collect::<Option<_>>()?;
    let (name, message) = (entry(extensions, "constraint")?.as_str()?, entry(error, "message")?.as_str()?);
    Some(Violation::new(path, String::from(message)).restate(|statement| {
        statement.name_constraint(name);
        statement.code =
            entry(extensions, "code").and_then(Json::as_str).map(|code| String::from(code).into());
        statement.limit =
            entry(extensions, "limit").and_then(|limit| read_limit(limit, statement.constraint));
    }))
}

fn read_limit(limit: &Json, constraint: Constraint) -> Option<Limit> {
    use Constraint::{Depth, MaxItems, MaxLength, MinItems, MinLength};
    match (limit, constraint) {
        (Json::Number(count), MinLength | MaxLength | MinItems | MaxItems | Depth) => {
            count.as_u64().map(Limit::Count)
        }
        (Json::Number(number), _) => Some(Limit::Number(*number)),
        (Json::String(text), _) => Some(Limit::String(text.clone())),
        (list, _) => {
            let each = items(list)?.iter();
            let numbers = each.clone().map(Json::as_number).collect::<Option<_>>().map(Limit::Numbers);
            numbers.or_else(|| {
                each.map(|text| text.as_str().map(String::from)).collect::<Option<_>>().map(Limit::Strings)
            })
        }
    }
}

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.segments())
    }
}

impl Serialize for Segment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Field(name) => name.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
        }
    }
}

impl Serialize for Limit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Count(count) => count.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Numbers(numbers) => numbers.serialize(serializer),
            Self::String(text) => text.serialize(serializer),
            Self::Strings(texts) => texts.serialize(serializer),
        }
    }
}
