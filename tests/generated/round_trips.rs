//! Each format reads back what it wrote, wherever the input stands.

use std::error::Error;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[constraints_macros::graphql_schema(
    sdl = "input Filter { min: Int, max: Int, true: String } input By @oneOf { name: String, filter: Filter }"
)]
mod api {}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tagged<T> {
    Search(T),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", content = "input")]
enum Adjacent<T> {
    Search(T),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Search(T),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flattened<T> {
    place: i32,
    #[serde(flatten)]
    input: T,
}

/// serde buffers the fields of a variant that is flattened.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Buffered<T> {
    Search { input: T },
}

type RoundTrip<T> = fn(&T) -> Result<T, Box<dyn Error>>;

fn formats<T: Serialize + DeserializeOwned>() -> [(&'static str, RoundTrip<T>); 8] {
    [
        ("JSON", |value| Ok(serde_json::from_str(&serde_json::to_string(value)?)?)),
        ("TOML", |value| Ok(toml::from_str(&toml::to_string(value)?)?)),
        ("YAML", |value| Ok(serde_yaml_ng::from_str(&serde_yaml_ng::to_string(value)?)?)),
        ("RON", |value| Ok(ron::from_str(&ron::to_string(value)?)?)),
        ("CBOR", |value| {
            let mut bytes = Vec::new();
            ciborium::into_writer(value, &mut bytes)?;
            Ok(ciborium::from_reader(&bytes[..])?)
        }),
        ("MessagePack", |value| Ok(rmp_serde::from_slice(&rmp_serde::to_vec(value)?)?)),
        ("MessagePack with names", |value| Ok(rmp_serde::from_slice(&rmp_serde::to_vec_named(value)?)?)),
        ("MessagePack for people", |value| {
            let mut bytes = Vec::new();
            value.serialize(&mut rmp_serde::Serializer::new(&mut bytes).with_human_readable())?;
            Ok(T::deserialize(&mut rmp_serde::Deserializer::new(&bytes[..]).with_human_readable())?)
        }),
    ]
}

fn reads_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    for (format, round_trip) in formats::<T>() {
        let read = round_trip(value).unwrap_or_else(|error| panic!("{format}: {value:?}: {error}"));
        assert_eq!(&read, value, "{format}");
    }
}

fn reads_back_anywhere<T: Serialize + DeserializeOwned + PartialEq + Debug + Clone>(input: &T) {
    reads_back(input);
    reads_back(&Tagged::Search(input.clone()));
    reads_back(&Adjacent::Search(input.clone()));
    reads_back(&Untagged::Search(input.clone()));
    reads_back(&Flattened { place: 1, input: input.clone() });
    reads_back(&Flattened { place: 1, input: Buffered::Search { input: input.clone() } });
}

#[test]
fn in_every_format_and_wrapper() {
    let filters = [r#"{"min": 5}"#, r#"{"max": 5}"#, r#"{"min": 1, "max": 5, "true": "a"}"#, "{}"];
    for filter in filters.map(|text| serde_json::from_str::<api::Filter>(text).unwrap()) {
        reads_back_anywhere(&filter);
        reads_back_anywhere(&api::By::Filter(filter));
    }
    reads_back_anywhere(&api::By::Name("a".into()));
}

#[test]
fn with_a_field_of_every_kind() {
    #[constraints_macros::graphql_schema(
        sdl = "enum Tone { LOW HIGH } scalar JSON scalar Slug @stringValue scalar Long @numberValue
        input By @oneOf { id: ID, tone: Tone } input Inner { id: ID! }
        input Every {
            int: Int!, float: Float!, text: String!, flag: Boolean!, id: ID!, email: EmailAddress!, tone: Tone!
            slug: Slug!, long: Long!, json: JSON!, money: Money!, inner: Inner!, by: By!, ids: [ID!]!, tones: [[Tone!]!]!
            maybeId: ID, maybeTone: Tone, maybeSlug: Slug, maybeJson: JSON, maybeMoney: Money, maybeIds: [ID], next: Every
        }",
        types(Money = rust_decimal::Decimal)
    )]
    mod every {}

    let mut given = serde_json::json!({
        "int": -1, "float": 2.0, "text": "", "flag": true, "id": 7, "email": "a@b", "tone": "LOW", "slug": "a",
        "long": 9_007_199_254_740_993_u64, "json": { "a": [1, 2.5], "b c": {} }, "money": "1.50", "inner": { "id": "a" },
        "by": { "tone": "HIGH" }, "ids": ["a", 1], "tones": [["LOW"], []],
    });
    given["next"] = given.clone();
    for field in ["Id", "Tone", "Slug", "Json", "Money", "Ids"] {
        given[format!("maybe{field}")] = given[field.to_lowercase()].clone();
    }
    reads_back_anywhere(&serde_json::from_value::<every::Every>(given).unwrap());
}
