//! Input coercion by the schema's types, which builds a [`Value`] and stops at the first fault. It serves literals
//! and defaults; `in_place` checks JSON with no copy. Scalars are taken by the runtime's `leaf` functions, as they
//! are in generated types.

use constraints_runtime::__private::sibling::{leaf, of_key, wording};
use constraints_runtime::Number;
use constraints_syntax::ast::Wrapping;

use crate::{
    Binding, Context, Entity, Kind, Member, Members, Mismatch, Raw, Reader, ScalarKind, Source, TypeId,
    TypeRef, Value, Variables, did_you_mean,
};

/// How many names a hint looks through, so that many errors in one large type take linear time.
const MAX_CANDIDATES: usize = 500;

/// `None` is a variable with no value, which leaves its field absent.
type Coerced<'a> = Result<Option<Value<'a>>, Mismatch>;

/// What may stand in for a missing value in a place.
#[derive(Clone, Copy, PartialEq)]
enum Fallback {
    None,
    Default,
}

#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    Parsed,
    AsWritten,
}

impl Context<'_, '_, '_> {
    /// Coerces a whole value that cannot be absent, such as a default.
    ///
    /// # Errors
    ///
    /// The first part of it that is not of its type.
    pub fn coerce<'a, S: Source<'a>>(&self, source: S, ty: TypeRef) -> Result<Value<'a>, Mismatch> {
        Ok(self.place(source, ty, Fallback::None)?.unwrap_or(Value::Null))
    }

    /// Coerces the arguments of a field or a directive, or the fields of an input.
    pub(crate) fn coerce_entries<'a, S: Source<'a>>(
        &self,
        entries: impl IntoIterator<Item = (&'a str, S)>,
        entities: &Members<Entity>,
        wrapping_of: impl Fn(&Entity) -> Wrapping,
    ) -> Result<Vec<(usize, Value<'a>)>, Mismatch> {
        // A field whose variable is not sent may not be given twice either, so it is taken out last.
        let (mut given, mut unsent) = (Vec::new(), Vec::new());
        for (name, source) in entries {
            let position = entities.position(name).ok_or_else(|| {
                Mismatch::unknown(name).with_hint(did_you_mean(name, entities.names().take(MAX_CANDIDATES)))
            })?;
            let entity = &entities[position];
            let fallback = if entity.default.is_some() { Fallback::Default } else { Fallback::None };
            let ty = TypeRef { wrapping: wrapping_of(entity), ..entity.ty };
            let mut coerced = self.place(source, ty, fallback);
            if let Err(fault) = &mut coerced {
                fault.put_in_entity(entity);
            }
            match coerced? {
                Some(value) => given.push((position, value)),
                None if entity.has_broken_default => {}
                None => {
                    given.push((position, Value::Null));
                    unsent.push(position);
                }
            }
        }
        given.sort_by_key(|(position, _)| *position);
        if let Some(pair) = given.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Mismatch::repeated().in_field(&entities[pair[0].0].name));
        }
        if given.iter().filter(|(position, _)| entities[*position].is_required()).count()
            < entities.required()
        {
            let is_given =
                |position| given.binary_search_by_key(&position, |(position, _)| *position).is_ok();
            if let Some(missing) = (0..entities.len()).find(|&at| entities[at].is_required() && !is_given(at))
            {
                return Err(Mismatch::missing().in_field(&entities[missing].name));
            }
        }
        if !unsent.is_empty() {
            unsent.sort_unstable();
            given.retain(|(position, _)| unsent.binary_search(position).is_err());
        }
        Ok(given)
    }

    fn place<'a, S: Source<'a>>(&self, source: S, ty: TypeRef, fallback: Fallback) -> Coerced<'a> {
        match self.read(source)? {
            Raw::Variable(name) => self.bind(name, Some((ty, fallback))),
            Raw::Null if ty.wrapping.is_non_null() => Err(Mismatch::null()),
            Raw::Null => Ok(Some(Value::Null)),
            Raw::List if ty.wrapping.lists() > 0 => {
                let item = TypeRef { wrapping: ty.wrapping.item().unwrap_or_default(), ..ty };
                list(source, |source| self.place(source, item, Fallback::None)).map(Some)
            }
            raw => {
                let lone = self.named(source, raw, ty.named)?;
                Ok(Some((0..ty.wrapping.lists()).fold(lone, |item, _| Value::List(vec![item]))))
            }
        }
    }

    #[inline]
    pub(crate) fn read<'a, S: Source<'a>>(&self, source: S) -> Result<Raw<'a>, Mismatch> {
        let raw = source.read();
        let affordable = match &raw {
            Raw::String(text) => self.budget.spend_on(text),
            Raw::Bytes(bytes) => self.budget.spend(1 + bytes.len()),
            _ => self.budget.spend(1),
        };
        if affordable { Ok(raw) } else { Err(Mismatch::too_large()) }
    }

    /// A value that is inside all the lists of its type. `raw` is what `source` reads as.
    #[inline]
    pub(crate) fn named<'a, S: Source<'a>>(
        &self,
        source: S,
        raw: Raw<'a>,
        id: TypeId,
    ) -> Result<Value<'a>, Mismatch> {
        let name = &self.schema[id].name;
        match (&self.schema[id].kind, raw) {
            (Kind::Scalar(kind, _), raw) if self.schema[id].reader != Reader::Coercion => {
                self.mapped(name, kind, source, raw)
            }
            (Kind::Scalar(ScalarKind::Any, _) | Kind::Composite(_) | Kind::Unknown, raw) => {
                self.any(source, raw, Numbers::Parsed)
            }
            (Kind::Scalar(kind, _), raw) => scalar::<S>(kind, raw),
            (Kind::Enum(values), raw) => {
                let refuse = |hint| Mismatch::new(wording::value_of(name)).with_hint(hint);
                let spelling = match &raw {
                    Raw::Enum(spelling) => *spelling,
                    Raw::String(spelling) if !S::IS_LITERAL => spelling,
                    Raw::String(_) => {
                        return Err(refuse(Some("an enum value is written without quotes".into())));
                    }
                    _ => return Err(refuse(None)),
                };
                values.position(spelling).map(|position| Value::Enum(id, position)).ok_or_else(|| {
                    let advice = did_you_mean(spelling, values.names().take(MAX_CANDIDATES))
                        .map_or_else(String::new, |hint| format!("; {hint}"));
                    refuse(Some(format!("`{name}` has no value `{spelling}`{advice}")))
                })
            }
            (Kind::Input(input), Raw::Object(count)) => {
                if input.one_of && count != 1 {
                    return Err(Mismatch::new(wording::ONE_FIELD));
                }
                let wrapping_of = |field: &Entity| input.wrapping_of(field);
                Ok(Value::Input(id, self.coerce_entries(source.entries(), &input.fields, wrapping_of)?))
            }
            (Kind::Input(_), _) => Err(Mismatch::new(wording::object_of(name))),
        }
    }

    /// What a scalar of `types(…)` takes is up to its type, but GraphQL settles the literals of a built-in one.
    fn mapped<'a, S: Source<'a>>(
        &self,
        name: &str,
        kind: &ScalarKind,
        source: S,
        raw: Raw<'a>,
    ) -> Result<Value<'a>, Mismatch> {
        let fits_literal = match (name, &raw) {
            ("Int" | "Float", Raw::Integer(_)) | ("Float", Raw::Number(_)) => true,
            _ => !["Int", "Float", "String", "Boolean"].contains(&name),
        };
        if name == "ID" || (S::IS_LITERAL && !fits_literal) {
            scalar::<S>(kind, raw)
        } else {
            self.any(source, raw, Numbers::AsWritten)
        }
    }

    fn any<'a, S: Source<'a>>(
        &self,
        source: S,
        raw: Raw<'a>,
        numbers: Numbers,
    ) -> Result<Value<'a>, Mismatch> {
        let inner = |source: S| match self.read(source)? {
            Raw::Variable(name) => self.bind(name, None),
            raw => self.any(source, raw, numbers).map(Some),
        };
        match raw {
            Raw::Null | Raw::Variable(_) => Ok(Value::Null),
            Raw::Boolean(boolean) => Ok(Value::Boolean(boolean)),
            Raw::Integer(digits) if numbers == Numbers::AsWritten => Ok(Value::Numeral(digits)),
            Raw::Number(Some(number)) if numbers == Numbers::AsWritten => {
                Ok(Value::Numeral(leaf::spell(number).into()))
            }
            Raw::Integer(_) | Raw::Number(_) => scalar::<S>(&ScalarKind::Number, raw),
            Raw::String(text) => Ok(Value::String(text)),
            Raw::Bytes(bytes) => {
                Ok(Value::List(bytes.iter().map(|&byte| Value::Number(byte.into())).collect()))
            }
            Raw::Enum(name) => Ok(Value::String(name.into())),
            Raw::List => list(source, inner),
            Raw::Object(_) => {
                let mut keys: Vec<&str> = source.entries().map(|(key, _)| key).collect();
                keys.sort_unstable();
                if let Some(pair) = keys.windows(2).find(|pair| pair[0] == pair[1]) {
                    return Err(Mismatch::repeated().in_foreign_key(pair[0]));
                }
                let mut object = Vec::new();
                for (key, source) in source.entries() {
                    self.budget.spend_on(key);
                    // A variable is coerced before it is known whether it stands in a secret.
                    let shown = if S::IS_LITERAL { key } else { "[key]" };
                    let value = inner(source).map_err(|fault| fault.in_foreign_key(shown))?;
                    object.extend(value.map(|value| (key.into(), value)));
                }
                Ok(Value::Object(object))
            }
        }
    }

    /// `place` is `None` inside a scalar, where a variable of any type may stand.
    fn bind(&self, name: &str, place: Option<(TypeRef, Fallback)>) -> Coerced<'static> {
        let Variables::Defined(variables) = self.variables else { return Ok(None) };
        let position = variables.position(name).ok_or_else(|| {
            Mismatch::new(format!("uses `${}`, which the operation does not define", of_key(name)))
                .with_hint(did_you_mean(name, variables.names()))
        })?;
        let variable = &variables[position];
        if let Some((ty, fallback)) = place {
            let own = variable.entity.ty;
            let is_filled =
                fallback == Fallback::Default || !matches!(variable.entity.default, None | Some(Value::Null));
            let wrapping = if is_filled { own.wrapping.non_null() } else { own.wrapping };
            if own.named != ty.named || !wrapping.is_within(ty.wrapping) {
                let (wanted, found) = (self.schema.spell(ty), self.schema.spell(own));
                return Err(Mismatch::new(format!(
                    "must be of type `{wanted}`, and `${}` is of type `{found}`",
                    of_key(name)
                )));
            }
            if ty.wrapping.is_non_null() {
                variable.refuses_null.set(true);
                if matches!(variable.binding, Binding::Value(Value::Null)) {
                    return Err(Mismatch::null());
                }
            }
        }
        Ok((!matches!(variable.binding, Binding::Absent)).then_some(Value::Variable(position)))
    }
}

fn list<'a, S: Source<'a>>(list: S, item: impl Fn(S) -> Coerced<'a>) -> Result<Value<'a>, Mismatch> {
    let items = list.items();
    let mut values = Vec::with_capacity(items.len());
    for (index, source) in items.enumerate() {
        match item(source) {
            Ok(value) => values.push(value.unwrap_or(Value::Null)),
            Err(mut mismatch) => {
                mismatch.put_in_item(index);
                return Err(mismatch);
            }
        }
    }
    Ok(Value::List(values))
}

#[inline]
fn scalar<'a, S: Source<'a>>(kind: &ScalarKind, raw: Raw<'a>) -> Result<Value<'a>, Mismatch> {
    let number = match &raw {
        Raw::Integer(digits) => leaf::parse_number(digits),
        // A literal with a point is never an integer, though JSON's `3.0` is.
        Raw::Number(_) if S::IS_LITERAL && matches!(kind, ScalarKind::Int(_) | ScalarKind::Id) => None,
        Raw::Number(number) => *number,
        _ => None,
    };
    let value = match (kind, raw) {
        (ScalarKind::Boolean, Raw::Boolean(boolean)) => Some(Value::Boolean(boolean)),
        (ScalarKind::String | ScalarKind::Email | ScalarKind::Id, Raw::String(text))
        | (ScalarKind::Id, Raw::Integer(text)) => Some(Value::String(text)),
        (ScalarKind::Id, _) => number.and_then(leaf::id).map(|digits| Value::String(digits.into())),
        (ScalarKind::Int(range), _) => number
            .and_then(leaf::integer::<i128>)
            .filter(|integer| range.contains(integer))
            .map(|i| Value::Number(i.into())),
        (ScalarKind::Float, _) => {
            number.and_then(leaf::float).map(|float| Value::Number(Number::from(float)))
        }
        (ScalarKind::Number, _) => number.map(Value::Number),
        _ => None,
    };
    value.ok_or_else(|| match kind {
        ScalarKind::Int(_) if *kind == ScalarKind::INT => Mismatch::new(wording::INT),
        ScalarKind::Int(range) => {
            Mismatch::new(format!("must be an integer from {} to {}", range.start(), range.end()))
        }
        ScalarKind::Float | ScalarKind::Number | ScalarKind::Any => Mismatch::new(wording::FINITE),
        ScalarKind::String | ScalarKind::Email => Mismatch::new(wording::STRING),
        ScalarKind::Id => Mismatch::new(wording::ID),
        ScalarKind::Boolean => Mismatch::new(wording::BOOLEAN),
    })
}
