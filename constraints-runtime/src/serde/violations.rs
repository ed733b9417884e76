//! Violations as the `errors` of a GraphQL response, and back. This is their one encoding.

use alloc::string::String;
use alloc::vec::Vec;

use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::ser::{Serialize, Serializer};

use crate::{Constraint, Json, Limit, Path, Reason, Segment, Violation, Violations};

/// The entries of a GraphQL error's `extensions`.
pub fn extensions(violation: &Violation) -> Vec<(&'static str, Json)> {
    let mut entries = alloc::vec![
        ("code", violation.code().into()),
        ("constraint", violation.constraint_name().into()),
        ("inputPath", path_to_json(violation.path())),
    ];
    entries.extend(violation.reason().map(|reason| ("reason", reason.name().into())));
    entries.extend(violation.limit().map(|limit| ("limit", limit.to_json())));
    entries.extend(violation.other().map(|other| ("other", other.into())));
    entries
}

fn object(entries: Vec<(&'static str, Json)>) -> Json {
    Json::Object(entries.into_iter().collect())
}

impl Violation {
    /// `is_cut_here` marks the last error of a list that was cut.
    fn to_error(&self, is_cut_here: bool) -> Json {
        let mut extensions = extensions(self);
        extensions.extend(is_cut_here.then_some(("truncated", Json::Boolean(true))));
        object(alloc::vec![("message", self.message().into()), ("extensions", object(extensions))])
    }
}

impl Violations {
    pub(crate) fn to_errors(&self) -> Json {
        let is_cut_at = |index| self.truncated && index + 1 == self.len();
        Json::List(self.iter().enumerate().map(|(index, found)| found.to_error(is_cut_at(index))).collect())
    }
}

fn path_to_json(path: &Path) -> Json {
    Json::List(path.segments().map(segment_to_json).collect())
}

fn segment_to_json(segment: &Segment) -> Json {
    match segment {
        Segment::Field(name) => Json::from(&**name),
        Segment::Index(index) => Json::Number((*index).into()),
    }
}

impl Limit {
    fn to_json(&self) -> Json {
        match self {
            Self::Count(count) => Json::from(*count),
            Self::Number(number) => Json::from(*number),
            Self::Numbers(numbers) => Json::List(numbers.iter().copied().map(Json::from).collect()),
            Self::String(text) => Json::from(text.as_str()),
            Self::Strings(texts) => Json::List(texts.iter().map(|text| text.as_str().into()).collect()),
        }
    }
}

macro_rules! serialize_as {
    ($($type:ty: $to_json:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $to_json(self).serialize(serializer)
            }
        }
    )*};
}

serialize_as! {
    Violations: Violations::to_errors;
    Violation: |violation| Violation::to_error(violation, false);
    Path: path_to_json;
    Segment: segment_to_json;
    Limit: Limit::to_json;
}

/// From the `errors` of a response, as the guard or a framework writes them. It fails if one of them
/// is not a violation, since the request then failed for another reason too.
impl<'de> Deserialize<'de> for Violations {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut all = Self::new();
        read_all(&Json::deserialize(deserializer)?, &mut all).map(|()| all).ok_or_else(not_a_violation)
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
        match Constraint::named(name) {
            Some(constraint) => statement.constraint = constraint,
            None => statement.foreign_name = Some(name.into()),
        }
        statement.reason = entry(extensions, "reason").and_then(read_reason);
        let text = |key| entry(extensions, key).and_then(Json::as_str).map(String::from);
        (statement.code, statement.other) = (text("code").map(Into::into), text("other"));
        statement.limit =
            entry(extensions, "limit").and_then(|limit| read_limit(limit, statement.constraint));
    }))
}

fn read_reason(name: &Json) -> Option<Reason> {
    let known = [Reason::Missing, Reason::Null, Reason::Mistyped, Reason::Unknown, Reason::Repeated];
    known.into_iter().find(|reason| name.as_str() == Some(reason.name()))
}

fn read_limit(limit: &Json, constraint: Constraint) -> Option<Limit> {
    match limit {
        Json::Number(count) if constraint.counts() => count.as_u64().map(Limit::Count),
        Json::Number(number) => Some(Limit::Number(*number)),
        Json::String(text) => Some(Limit::String(text.clone())),
        list => {
            let each = items(list)?.iter();
            let numbers = each.clone().map(Json::as_number).collect::<Option<_>>().map(Limit::Numbers);
            numbers.or_else(|| {
                each.map(|text| text.as_str().map(String::from)).collect::<Option<_>>().map(Limit::Strings)
            })
        }
    }
}
