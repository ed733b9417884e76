//! The codec of generated inputs.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor};

use super::accept::{Accept, NUMBER_KEY};
use super::slot::{Fill, with_scratch, with_slot};
use crate::Maybe;
use crate::input::codec::{Codec, DirectReader, ObjectCodec};
use crate::input::{BadDefault, Context, Fields, Incomplete, InputObject, Keys, ReadField};
use crate::violation::excerpt;
use crate::violation::wording::{self, expectation};

pub(crate) type Slots<T> = <<T as InputObject>::Fields as Fields>::Slots;

#[inline]
pub(crate) fn finish<T: InputObject>(slots: Slots<T>) -> Result<T, Incomplete> {
    T::Fields::finish(slots, T::FIELDS).map(T::of)
}

pub fn deserialize_object<'de, T: InputObject, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    super::deserialize::<ObjectCodec, T, D>(deserializer)
}

#[diagnostic::do_not_recommend]
impl<T: InputObject> Codec<T> for ObjectCodec {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error> {
        Fill::<Self, T>::new(slot, context).visit(deserializer, false)
    }

    #[inline]
    fn read<R: DirectReader>(reader: &mut R, slot: &mut Maybe<T>, context: Context) -> Result<(), R::Error> {
        reader.object(slot, context)
    }

    fn encode<S: serde_core::Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
        object.serialize(serializer)
    }
}

impl<'de, T: InputObject> Accept<'de> for Fill<'_, ObjectCodec, T> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(expectation(&wording::object_of(T::NAME)))
    }

    fn object<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let outer = self.context;
        let fill = |slots: &mut Slots<T>| {
            let key = FieldKey { fields: T::FIELDS, keys: T::KEYS, is_secret: outer.is_secret };
            while let Some(field) = map.next_key_seed(key)? {
                let (name, context) =
                    (T::FIELDS.get(field).copied().unwrap_or_default(), outer.in_field::<T>(field));
                T::Fields::read(
                    slots,
                    field,
                    FieldValue { map: &mut map, name, context, input: PhantomData },
                )?;
            }
            Ok(())
        };
        with_scratch(Default::default, fill, |slots| {
            self.with(finish(slots).map_err(Incomplete::into_error)?)
        })
    }
}

impl Incomplete {
    #[cold]
    pub(crate) fn into_error<E: Error>(self) -> E {
        match self {
            Self::Missing(field) => E::missing_field(field),
            Self::NoField => not_one_field(),
            Self::Default(BadDefault(field)) => {
                let expected = alloc::format!("given with `{field}`, whose default its Rust type refuses");
                E::invalid_value(Unexpected::Other("object"), &expected.as_str())
            }
        }
    }
}

#[cold]
fn not_one_field<E: Error>() -> E {
    E::invalid_value(Unexpected::Other("object"), &expectation(wording::ONE_FIELD))
}

/// Reads a key as its index in `fields`, or as one past them if it is to be skipped.
#[derive(Clone, Copy)]
struct FieldKey {
    fields: &'static [&'static str],
    keys: Keys,
    is_secret: bool,
}

impl<'de> DeserializeSeed<'de> for FieldKey {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        // Asked for an identifier, RON refuses the quoted key of a map.
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for FieldKey {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field's name")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<usize, E> {
        match self.fields.iter().position(|&field| field == key) {
            Some(field) => Ok(field),
            None if self.keys == Keys::Any && key != NUMBER_KEY => Ok(self.fields.len()),
            None if self.is_secret => {
                Err(E::invalid_value(Unexpected::Other("object"), &expectation(wording::NO_UNKNOWN_FIELD)))
            }
            None => Err(E::unknown_field(&excerpt::of_key(key), self.fields)),
        }
    }
}

struct FieldValue<'a, 'de, A> {
    map: &'a mut A,
    name: &'static str,
    context: Context,
    input: PhantomData<&'de ()>,
}

impl<'de, A: MapAccess<'de>> ReadField for FieldValue<'_, 'de, A> {
    type Outcome = Result<(), A::Error>;

    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome {
        if !slot.is_absent() {
            return Err(Error::duplicate_field(self.name));
        }
        self.map.next_value_seed(Fill::<C, T>::new(slot, self.context))
    }

    fn variant_with<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome {
        if !slot.is_absent() {
            return Err(not_one_field());
        }
        with_slot(|value| self.with::<C, T>(value), |value| *slot = value.map(wrap))
    }

    fn skip(self) -> Self::Outcome {
        self.map.next_value::<IgnoredAny>().map(drop)
    }
}
