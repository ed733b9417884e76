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
fn formats_that_need_a_struct_get_one() {
    let filter = api::Filter { max: 5.into(), ..Default::default() };
    assert_eq!(ron::to_string(&filter).unwrap(), "(max:Some(5))");
    assert_eq!(ron::from_str::<api::Filter>(r#"{"max":Some(5)}"#).unwrap(), filter);
    assert_eq!(quick_xml::se::to_string(&filter).unwrap(), "<Filter><max>5</max></Filter>");

    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(Tagged::Search(filter)).unwrap();
    assert_eq!(writer.into_inner().unwrap(), b"type,max\nSearch,5\n");
}
