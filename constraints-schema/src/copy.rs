//! Makes the coerced copy of a value. The walk has checked its types, so nothing here can be wrong.

use constraints_runtime::__private::sibling::leaf::spell;
use constraints_runtime::__private::v2::Reading;
use constraints_runtime::Instance;

use crate::value::Copied;
use crate::{Context, Entity, Entries, Kind, Members, Raw, Reader, Source, TypeId, TypeRef, Value, leaf};

impl Context<'_, '_, '_> {
    /// `None` for a variable with no value, which leaves its field absent, or if the budget is spent.
    pub(crate) fn copy<'v, S: Source<'v>>(&self, source: S, ty: TypeRef) -> Option<Value> {
        Some(match (self.read(source)?, ty.wrapping.item()) {
            (Raw::Variable(name), _) => self.copy(Copied(self.value_of(name)?, self.schema), ty)?,
            (Raw::Null, _) => Value::Null,
            (Raw::List, Some(wrapping)) => {
                let item = |item| self.copy(item, TypeRef { wrapping, ..ty }).unwrap_or(Value::Null);
                Value::List(source.items().map(item).collect())
            }
            (raw, _) => {
                let lone = self.copy_named(source, raw, ty.named)?;
                (0..ty.wrapping.lists()).fold(lone, |item, _| Value::List(vec![item]))
            }
        })
    }

    /// The given fields or arguments, by position, in the schema's order.
    pub(crate) fn copy_entries<'v>(
        &self,
        given: impl Entries<'v>,
        fields: &Members<Entity>,
    ) -> Vec<(usize, Value)> {
        let copy = |(name, source)| {
            let position = fields.position(name)?;
            Some((position, self.copy(source, fields[position].ty)?))
        };
        let mut copies: Vec<_> = given.entries().filter_map(copy).collect();
        copies.sort_by_key(|(position, _)| *position);
        copies
    }

    /// The same, as an object that needs no type.
    pub(crate) fn copy_object<'v>(
        &self,
        given: impl Entries<'v>,
        fields: &Members<Entity>,
    ) -> Vec<(String, Value)> {
        let copies = self.copy_entries(given, fields).into_iter();
        copies.map(|(position, value)| (fields[position].name.clone(), value)).collect()
    }

    /// A value that is inside all its lists. `raw` is what `source` reads as.
    pub(crate) fn copy_named<'v, S: Source<'v>>(&self, source: S, raw: Raw<'v>, id: TypeId) -> Option<Value> {
        let ty = &self.schema[id];
        match &ty.kind {
            Kind::Input(input) => Some(Value::Input(id, self.copy_entries(source, &input.fields))),
            Kind::Enum(values) => match of_reading(&leaf::coerce::<S>(ty, raw).ok()?) {
                Value::String(name) => Some(Value::Enum(id, values.position(&name)?)),
                _ => None,
            },
            _ if leaf::takes_json::<S>(ty, &raw) => self.copy_json(source, raw, ty.reader),
            _ => Some(of_reading(&leaf::coerce::<S>(ty, raw).ok()?)),
        }
    }

    fn copy_json<'v, S: Source<'v>>(&self, source: S, raw: Raw<'v>, reader: Reader) -> Option<Value> {
        let inner = |source: S| self.copy_json(source, self.read(source)?, reader);
        Some(match raw {
            Raw::Variable(name) => {
                let value = Copied(self.value_of(name)?, self.schema);
                self.copy_json(value, self.read(value)?, reader)?
            }
            Raw::Integer(digits) if reader != Reader::Coercion => Value::Numeral(digits.into()),
            Raw::Number(Some(number)) if reader != Reader::Coercion => Value::Numeral(spell(number)),
            Raw::Bytes(bytes) => Value::List(bytes.iter().map(|&byte| Value::Number(byte.into())).collect()),
            Raw::List => Value::List(source.items().map(|item| inner(item).unwrap_or(Value::Null)).collect()),
            Raw::Object(_) => {
                let entries = source.entries().filter(|(key, _)| self.budget.spend_on(key));
                Value::Object(entries.filter_map(|(key, value)| Some((key.into(), inner(value)?))).collect())
            }
            raw => of_reading(&leaf::json(raw, reader).ok()?),
        })
    }
}

fn of_reading(reading: &Reading<'_>) -> Value {
    match reading.instance() {
        Instance::Boolean(boolean) => Value::Boolean(boolean),
        Instance::Number(number) => Value::Number(number),
        Instance::String(text) => Value::String(text.into()),
        _ => Value::Null,
    }
}
