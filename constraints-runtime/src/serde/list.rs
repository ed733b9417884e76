//! The codecs that wrap another: lists, null and boxes.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde_core::Serializer;
use serde_core::de::value::MapAccessDeserializer;
use serde_core::de::{Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::accept::Accept;
use super::lone::{self, Lone};
use super::slot::{Encoded, Fill, with_slot};
use crate::input::Context;
use crate::input::codec::{Boxed, Codec, DirectReader, List, Nullable, NullableItems};
use crate::rule::Rule;
use crate::serde::envelope;
use crate::{Maybe, Number, Violation};

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<T> for Nullable<C> {
    const TAKES_NULL: bool = true;
    const HOLDS_ID: bool = C::HOLDS_ID;

    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error> {
        deserializer.deserialize_option(Fill::<Self, T>::new(slot, context))
    }

    #[inline]
    fn read<R: DirectReader>(reader: &mut R, slot: &mut Maybe<T>, context: Context) -> Result<(), R::Error> {
        if !reader.null() {
            return C::read(reader, slot, context);
        }
        *slot = Maybe::Null;
        Ok(())
    }

    fn encode<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        if C::is_null(value) {
            serializer.serialize_none()
        } else {
            serializer.serialize_some(&Encoded::<C, T>::new(Some(value)))
        }
    }
}

impl<'de, T, C: Codec<T>> Visitor<'de> for Fill<'_, Nullable<C>, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        *self.slot = Maybe::Null;
        Ok(())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.visit_none()
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        C::decode(deserializer, self.slot, self.context)
    }
}

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<Box<T>> for Boxed<C> {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<Box<T>>,
        context: Context,
    ) -> Result<(), D::Error> {
        with_slot(|inner| C::decode(deserializer, inner, context), |inner| *slot = inner.map(Box::new))
    }

    fn read<R: DirectReader>(
        reader: &mut R,
        slot: &mut Maybe<Box<T>>,
        context: Context,
    ) -> Result<(), R::Error> {
        with_slot(|inner| C::read(reader, inner, context), |inner| *slot = inner.map(Box::new))
    }

    fn encode<S: Serializer>(value: &Box<T>, serializer: S) -> Result<S::Ok, S::Error> {
        C::encode(value, serializer)
    }
}

/// `$item` makes a filled slot an item, and `$value` gives an item's value back.
macro_rules! list_codec {
    ($list:ident of $type:ty, by $codec:ty, $item:expr, $value:expr) => {
        #[diagnostic::do_not_recommend]
        impl<T, C: Codec<T>> Codec<Vec<$type>> for $list<C> {
            const HOLDS_ID: bool = C::HOLDS_ID;

            fn decode<'de, D: Deserializer<'de>>(
                deserializer: D,
                slot: &mut Maybe<Vec<$type>>,
                context: Context,
            ) -> Result<(), D::Error> {
                let mut read = Vec::new();
                ListVisitor::<$codec, T, $type, _> {
                    read: &mut read,
                    item: $item,
                    context,
                    codec: PhantomData,
                }
                .visit(deserializer, C::HOLDS_ID)?;
                *slot = Maybe::Value(read);
                Ok(())
            }

            #[inline]
            fn read<R: DirectReader>(
                reader: &mut R,
                slot: &mut Maybe<Vec<$type>>,
                context: Context,
            ) -> Result<(), R::Error> {
                *slot = Maybe::Value(reader.list::<$codec, T, $type>($item, context)?);
                Ok(())
            }

            fn encode<S: Serializer>(items: &Vec<$type>, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(items.iter().map($value).map(Encoded::<$codec, T>::new))
            }
        }
    };
}

list_codec!(List of T, by C, Maybe::into_option, Some);
list_codec!(NullableItems of Option<T>, by Nullable<C>, Maybe::into_double_option, Option::as_ref);

/// Reads values of `T` with `C`. `item` makes each an `I`, and gives `None` for an empty slot.
struct ListVisitor<'a, C, T, I, F> {
    read: &'a mut Vec<I>,
    item: F,
    /// Of the list itself.
    context: Context,
    codec: PhantomData<(C, T)>,
}

impl<C: Codec<T>, T, I, F: Fn(Maybe<T>) -> Option<I>> ListVisitor<'_, C, T, I, F> {
    fn push<E>(&mut self, fill: impl FnOnce(&mut Maybe<T>, Context) -> Result<(), E>) -> Result<(), E> {
        let context = self.context.in_list();
        with_slot(|slot| fill(slot, context), |slot| self.read.extend((self.item)(slot)))
    }
}

/// Anything but a list or null is a list of that one item.
impl<'de, C: Codec<T>, T, I, F: Fn(Maybe<T>) -> Option<I>> Accept<'de> for ListVisitor<'_, C, T, I, F> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    /// It reserves no room, since the length that a binary format gives is only a claim.
    fn list<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        let (mut has_more, bound) = (true, self.context.bound());
        while has_more {
            self.push(|slot, context| {
                list.next_element_seed(Fill::<C, T>::new(slot, context)).map(|read| has_more = read.is_some())
            })?;
            if has_more && let Some(rule) = bound.refusal(self.read.len()) {
                has_more = past_bound(&mut list, rule, self.context)?;
            }
        }
        Ok(())
    }

    fn boolean<E: Error>(mut self, boolean: bool) -> Result<(), E> {
        self.push(|slot, context| lone::decode::<C, T, E>(boolean, slot, context))
    }

    fn number<E: Error>(mut self, number: Number) -> Result<(), E> {
        self.push(|slot, context| lone::decode_number::<C, T, E>(number, slot, context))
    }

    fn text<E: Error>(mut self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.push(|slot, context| lone::decode::<C, T, E>(text.as_ref(), slot, context))
    }

    fn object<A: MapAccess<'de>>(mut self, map: A) -> Result<(), A::Error> {
        self.push(|slot, context| C::decode(Lone(MapAccessDeserializer::new(map)), slot, context))
    }
}

/// Deals with a list that is far past its `maxItems`, and says whether to read on.
#[cold]
fn past_bound<'de, A: SeqAccess<'de>>(
    list: &mut A,
    rule: &'static Rule,
    context: Context,
) -> Result<bool, A::Error> {
    // Our own readers add the path to an error. With others, validation has to find it.
    if envelope::is_own_reader::<A::Error>() {
        return Err(envelope::seal(&Violation::of_rule(rule, None).into()));
    }
    if context.is_validating {
        while list.next_element::<IgnoredAny>()?.is_some() {}
        return Ok(false);
    }
    // Plain deserializing must read whatever was stored.
    Ok(true)
}
