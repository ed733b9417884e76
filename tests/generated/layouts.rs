//! Which serializers get an input as a map, as a struct, or as a row with every field.

use std::marker::PhantomData;

use serde::Serialize;
use serde::de::value::Error;
use serde::ser::{Error as _, Impossible, Serializer};
use serde_test::{Configure, Token};

use crate::stored_code::{v1, v2};

#[constraints_macros::graphql_schema(
    sdl = "input Range { id: Int!, min: Int, max: Int } input By @oneOf { id: ID, n: Int }"
)]
mod api {}

#[derive(Serialize)]
#[serde(tag = "type")]
enum Job {
    Search(api::Range),
}

fn ranges() -> [api::Range; 2] {
    [api::Range { min: 5.into(), ..api::Range::new(1) }, api::Range { max: 9.into(), ..api::Range::new(2) }]
}

fn csv_of(rows: &[impl Serialize]) -> String {
    let mut file = csv::Writer::from_writer(Vec::new());
    let mut other = csv_async::AsyncSerializer::from_writer(Vec::new());
    for row in rows {
        file.serialize(row).unwrap();
        pollster::block_on(other.serialize(row)).unwrap();
    }
    let written = file.into_inner().unwrap();
    assert_eq!(pollster::block_on(other.into_inner()).unwrap(), written);
    String::from_utf8(written).unwrap()
}

#[test]
fn csv_has_each_value_under_its_own_name() {
    assert_eq!(csv_of(&ranges()), "id,min,max\n1,5,\n2,,9\n");
    assert_eq!(csv_of(&ranges().map(Job::Search)), "type,id,min,max\nSearch,1,5,\nSearch,2,,9\n");
    assert_eq!(csv_of(&[api::By::N(1), api::By::Id("a".into())]), "id,n\n,1\na,\n");
}

#[test]
fn checked_in_code_is_a_row_of_csv_too() {
    assert_eq!(csv_of(&[v1::Line::new("A-1")]), "sku,price,code\nA-1,0.5,\n");
    assert_eq!(csv_of(&[v2::Line::new("A-1")]), "sku,price,code\nA-1,0.50,\n");
    assert_eq!(csv_of(&[v2::By::Id("7".into())]), "id\n7\n");
}

#[test]
fn any_serializer_for_people_gets_a_struct() {
    let [range, _] = ranges();
    let erased: &dyn erased_serde::Serialize = &range;
    assert_eq!(quick_xml::se::to_string(&erased).unwrap(), "<Range><id>1</id><min>5</min></Range>");
    assert_eq!(ron::to_string(&erased).unwrap(), "(id:1,min:Some(5))");
    let tokens = [Token::Struct { name: "Range", len: 1 }, Token::Str("id"), Token::I32(1), Token::StructEnd];
    serde_test::assert_tokens(&api::Range::new(1).readable(), &tokens);
}

#[test]
fn behind_a_tag_the_known_formats_get_a_struct() {
    let [job, _] = ranges().map(Job::Search);
    let xml = "<Range><type>Search</type><id>1</id><min>5</min></Range>";
    assert_eq!(quick_xml::se::to_string(&job).unwrap(), xml);
    assert!(serde_xml_rs::to_string(&job).unwrap().ends_with(xml));
    assert_eq!(ron::to_string(&job).unwrap(), r#"(type:"Search",id:1,min:Some(5))"#);
    // It runs only in a browser, so a stand-in carries its name.
    assert_eq!(layout::<&serde_wasm_bindgen::Serializer>(&job), "struct");
    assert_eq!(layout::<serde_json::value::Serializer>(&job), "map");
}

#[test]
fn a_name_counts_only_at_the_start_of_a_path() {
    mod ron {
        pub mod ser {
            pub struct Own;
        }
    }
    mod rmp_serde {
        pub struct Own;
    }

    let [first, second] = ranges();
    assert_eq!(layout::<ron::ser::Own>(&Job::Search(first)), "map");
    assert_eq!(layout::<rmp_serde::Own>(&second), "struct");
}

fn layout<Named>(value: &impl Serialize) -> String {
    value.serialize(Spy::<Named>(PhantomData)).unwrap_err().to_string()
}

/// A serializer with `Named` in its type's name. It fails with the kind of value that it is given.
struct Spy<Named>(PhantomData<Named>);

macro_rules! refuses {
    ($($method:ident $(<$value:ident>)? ($($argument:ty),*) -> $ok:ty;)*) => {$(
        fn $method $(<$value: Serialize + ?Sized>)? (self, $(_: $argument),*) -> Result<$ok, Error> {
            Err(Error::custom(stringify!($method).trim_start_matches("serialize_")))
        }
    )*};
}

type Never = Impossible<(), Error>;
type Name = &'static str;

impl<Named> Serializer for Spy<Named> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Never;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeMap = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    refuses! {
        serialize_bool(bool) -> (); serialize_char(char) -> (); serialize_str(&str) -> (); serialize_bytes(&[u8]) -> ();
        serialize_i8(i8) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> (); serialize_i64(i64) -> ();
        serialize_u8(u8) -> (); serialize_u16(u16) -> (); serialize_u32(u32) -> (); serialize_u64(u64) -> ();
        serialize_f32(f32) -> (); serialize_f64(f64) -> (); serialize_none() -> (); serialize_some<T>(&T) -> ();
        serialize_unit() -> (); serialize_unit_struct(Name) -> (); serialize_unit_variant(Name, u32, Name) -> ();
        serialize_newtype_struct<T>(Name, &T) -> (); serialize_newtype_variant<T>(Name, u32, Name, &T) -> ();
        serialize_seq(Option<usize>) -> Never; serialize_tuple(usize) -> Never;
        serialize_tuple_struct(Name, usize) -> Never; serialize_tuple_variant(Name, u32, Name, usize) -> Never;
        serialize_map(Option<usize>) -> Never; serialize_struct(Name, usize) -> Never;
        serialize_struct_variant(Name, u32, Name, usize) -> Never;
    }
}
