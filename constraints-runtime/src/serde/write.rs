//! Serializes generated inputs.

use core::marker::PhantomData;

use serde_core::ser::{Error, Serialize, SerializeMap, SerializeStruct, Serializer};

use super::Encoded;
use super::format::Layout;
use crate::Maybe;
use crate::input::codec::{Codec, Native, Nullable};
use crate::input::fields::for_tuples;

/// The names of the fields that are still to be written.
pub type RemainingNames<'a> = core::slice::Iter<'a, &'static str>;

/// One field, or a tuple of several. One tuple costs rustc less than a call for each field.
pub trait Entries {
    fn write<W: WriteField>(&self, names: &mut RemainingNames<'_>, writer: &mut W);
}

pub trait WriteField {
    fn entry<T: Serialize>(&mut self, name: &'static str, value: &T);

    fn absent(&mut self, _name: &'static str) {}
}

/// A field whose type does not say how it is written.
pub struct With<'a, C, T>(Maybe<&'a T>, PhantomData<C>);

pub fn with<C: Codec<T>, T>(value: Maybe<&T>) -> With<'_, C, T> {
    With(value, PhantomData)
}

impl<C: Codec<T>, T> Entries for With<'_, C, T> {
    fn write<W: WriteField>(&self, names: &mut RemainingNames<'_>, writer: &mut W) {
        match names.next() {
            Some(name) if self.0.is_absent() => writer.absent(name),
            Some(name) => writer.entry(name, &Encoded::<C, T>::new(self.0.into_option())),
            None => {}
        }
    }
}

// For references, so that no impl but its own fits a `With`, and a wrong codec is a single error.
impl<T: Native> Entries for &T {
    fn write<W: WriteField>(&self, names: &mut RemainingNames<'_>, writer: &mut W) {
        with::<T::Codec, T>(Maybe::Value(self)).write(names, writer);
    }
}

impl<T: Native> Entries for &Maybe<T> {
    fn write<W: WriteField>(&self, names: &mut RemainingNames<'_>, writer: &mut W) {
        with::<Nullable<T::Codec>, T>(self.as_ref()).write(names, writer);
    }
}

macro_rules! entries {
    ($($entries:ident $position:tt)*) => {
        #[allow(unused_variables, reason = "an operation may have no variables")]
        impl<$($entries: Entries),*> Entries for ($($entries,)*) {
            fn write<W: WriteField>(&self, names: &mut RemainingNames<'_>, writer: &mut W) {
                $(self.$position.write(names, writer);)*
            }
        }
    };
}

for_tuples!(entries);

/// Writes an input in the `Layout` that its format needs.
#[allow(clippy::needless_pass_by_value, reason = "a borrow is more for rustc to check in generated code")]
pub fn named_object<S: Serializer, E: Entries>(
    serializer: S,
    name: &'static str,
    names: &[&'static str],
    entries: E,
) -> Result<S::Ok, S::Error> {
    let mut count = Count(0);
    entries.write(&mut names.iter(), &mut count);
    let layout = Layout::of(&serializer, count.0);
    let output = match layout {
        Layout::Map => Compound::Map(serializer.serialize_map(Some(count.0))?),
        Layout::Struct => Compound::Struct(serializer.serialize_struct(name, count.0)?),
        Layout::Row => Compound::Struct(serializer.serialize_struct(name, names.len())?),
    };
    let mut fields = FieldWriter::<S> { output, layout, result: Ok(()) };
    entries.write(&mut names.iter(), &mut fields);
    fields.result?;
    match fields.output {
        Compound::Struct(output) => output.end(),
        Compound::Map(output) => output.end(),
    }
}

/// As [`named_object`]. Checked-in code may call this for a `@oneOf` input, so it must stay.
pub fn object<S: Serializer, E: Entries>(
    serializer: S,
    names: &[&'static str],
    entries: E,
) -> Result<S::Ok, S::Error> {
    named_object(serializer, "OneOf", names, entries)
}

/// JSON would write what is not finite as null.
pub(crate) fn float<S: Serializer>(float: f64, serializer: S) -> Result<S::Ok, S::Error> {
    if float.is_finite() {
        serializer.serialize_f64(float)
    } else {
        Err(Error::custom("a number that is not finite cannot be written"))
    }
}

struct Count(usize);

impl WriteField for Count {
    fn entry<T: Serialize>(&mut self, _: &'static str, _: &T) {
        self.0 += 1;
    }
}

/// Keeps the first error, so that generated code needs no `?` for each field.
struct FieldWriter<S: Serializer> {
    output: Compound<S>,
    layout: Layout,
    result: Result<(), S::Error>,
}

enum Compound<S: Serializer> {
    Struct(S::SerializeStruct),
    Map(S::SerializeMap),
}

impl<S: Serializer> WriteField for FieldWriter<S> {
    fn entry<T: Serialize>(&mut self, name: &'static str, value: &T) {
        if self.result.is_ok() {
            self.result = match &mut self.output {
                Compound::Struct(output) => output.serialize_field(name, value),
                Compound::Map(output) => output.serialize_entry(name, value),
            };
        }
    }

    fn absent(&mut self, name: &'static str) {
        if self.layout == Layout::Row {
            self.entry(name, &None::<()>);
        }
    }
}
