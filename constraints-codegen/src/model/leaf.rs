//! Settles how the innermost values of a field are read, and what is checked. The emitter only prints it.

use std::ops::RangeInclusive;

use constraints_check::Mapping;
use constraints_schema::{
    Entity, EnumValue, Field, InstanceKind, Kind, Reader, ScalarKind, Schema, Type, TypeId,
};

use super::{Facts, Fingerprint};
use crate::options::Options;

/// Who chose a field's Rust type.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Chooser {
    /// We did, or `types(…)` did.
    Generator,
    /// The author of a derived struct did. The checks must also prove that it can hold the field.
    User,
}

/// Whether a value may be missing. List items and the variants of a `@oneOf` input count as required.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Need {
    Nothing,
    NotNull,
    Required,
}

pub(crate) enum Leaf<'a> {
    /// Its Rust type has no value that the schema refuses.
    Sound,
    /// A type of ours that derefs to `str`.
    Text,
    /// A primitive integer, or a newtype of one.
    Integer,
    /// `f64` or `Number`, or a newtype of one. It may not be finite.
    Number,
    /// `Json`, or a newtype of it.
    Json,
    /// A type of the user's, which is read and must then be what is expected.
    Foreign(Read, Expected<'a>),
    Object(Proof),
}

/// A column of the runtime's table of tiers.
#[derive(Clone, Copy)]
pub(crate) enum Read {
    OnlyScalar(Wanted),
    Value(Wanted, Meaning),
    Presence,
    AnyScalar,
    Variant,
}

/// One of the runtime's kinds of scalar.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    String,
    Int,
    Float,
    Number,
    Boolean,
    Id,
    Any,
}

/// What a value that was read stands for.
#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Itself,
    /// An integer is its digits.
    Id,
    /// Text is the number that it spells.
    Decimal,
}

pub(crate) enum Expected<'a> {
    Anything,
    /// Anything with no NaN or infinity in it.
    Finite,
    Text,
    Id,
    Number,
    Integer(&'a RangeInclusive<i128>),
    Boolean,
    OneOf(&'a [EnumValue]),
}

/// How we know that an object's `Validate` has the schema's rules.
#[derive(Clone, Copy)]
pub(crate) enum Proof {
    /// It is generated with the code that checks it.
    Generated,
    /// It must be generated or derived with the rules of this input.
    Input,
    /// It is in `types(…)`. If it is generated or derived, it must have the rules of this input.
    Mapped,
    /// It is in `types(…)`, for an input that has no rule.
    MappedPlain,
    /// It is in a response. If it claims any type, that must be this one with these rules.
    Claimed(Fingerprint),
    /// It holds an interface or a union, so it may be the struct of any type.
    AnyResponse,
    /// Its type reaches no rule, so it is checked only if it has a `Validate`.
    Unneeded,
}

/// How `uniqueItems` tells innermost values apart.
#[derive(Clone, Copy)]
pub(crate) enum Identity {
    /// A scalar of ours that is never a list or an object.
    Flat,
    Json,
    Input,
    Foreign(Meaning),
}

/// All that bears on how a field is read.
#[derive(Clone, Copy)]
pub(crate) struct LeafPlanner<'a> {
    pub schema: &'a Schema,
    pub options: &'a Options,
    pub facts: &'a Facts,
    pub chooser: Chooser,
}

impl<'a> LeafPlanner<'a> {
    fn mapping(self, ty: &Type) -> Option<Mapping> {
        self.options.mapped(&ty.name).map(crate::options::mapping_of)
    }

    /// Whether a value of `ty` is held in a type that only the user knows.
    fn is_foreign(self, ty: &Type) -> bool {
        let is_mapped = if matches!(ty.kind, Kind::Scalar(..)) {
            ty.reader != Reader::Coercion
        } else {
            self.mapping(ty).is_some()
        };
        is_mapped || self.chooser == Chooser::User
    }

    /// `need` is that of the innermost values.
    pub fn leaf(self, entity: &Entity, need: Need) -> Leaf<'a> {
        let (id, ty) = (entity.ty.named, &self.schema[entity.ty.named]);
        let fingerprint = || self.facts.fingerprint(self.schema, id);
        match (&ty.kind, self.is_foreign(ty)) {
            (Kind::Scalar(kind, _), false) => ours(kind, entity),
            (Kind::Scalar(kind, _), true) => self.foreign(ty, kind, entity, need),
            (Kind::Enum(values), true) => Leaf::Foreign(Read::Variant, Expected::OneOf(values)),
            (Kind::Input(_), false) => Leaf::Object(Proof::Generated),
            (Kind::Input(input), true) if self.mapping(ty).is_some() => {
                let has_rules = input.one_of || self.facts.reaches_rule(id);
                Leaf::Object(if has_rules { Proof::Mapped } else { Proof::MappedPlain })
            }
            (Kind::Input(_), true) => Leaf::Object(Proof::Input),
            (Kind::Composite(composite), true) => {
                Leaf::Object(match (self.facts.reaches_rule(id), composite.possible == [id]) {
                    (true, true) => Proof::Claimed(fingerprint()),
                    (true, false) => Proof::AnyResponse,
                    (false, _) => Proof::Unneeded,
                })
            }
            // A generated `…Output` holds objects as JSON, and does not look inside.
            (Kind::Enum(_) | Kind::Composite(_), false) | (Kind::Unknown, _) => Leaf::Sound,
        }
    }

    fn foreign(self, ty: &Type, kind: &'a ScalarKind, entity: &Entity, need: Need) -> Leaf<'a> {
        let mapping = self.mapping(ty);
        let may_be_null =
            need != Need::Nothing && matches!(mapping, None | Some(Mapping::Opaque | Mapping::Instant));
        let may_hold_float = matches!(kind, ScalarKind::Any | ScalarKind::Number)
            && matches!(mapping, None | Some(Mapping::Opaque | Mapping::Instant | Mapping::Number));
        let presence = match (may_hold_float, may_be_null) {
            (true, _) => Leaf::Foreign(Read::AnyScalar, Expected::Finite),
            (false, true) => Leaf::Foreign(Read::Presence, Expected::Anything),
            (false, false) => Leaf::Sound,
        };
        // What `types(…)` names is a value of its scalar by definition, though a float may not be finite.
        if self.chooser == Chooser::Generator && entity.rules.instance.is_none() && *kind != ScalarKind::Float
        {
            return presence;
        }
        let is_built_in =
            matches!(ty.name.as_str(), "Int" | "Float" | "String" | "Boolean") || *kind == ScalarKind::Email;
        let read = |built_in, otherwise, meaning| {
            if is_built_in && mapping.is_none() {
                Read::OnlyScalar(built_in)
            } else {
                Read::Value(otherwise, meaning)
            }
        };
        let number = |built_in| read(built_in, Wanted::Number, Meaning::Decimal);
        match (kind, entity.rules.instance) {
            (ScalarKind::Int(range), _) => Leaf::Foreign(number(Wanted::Int), Expected::Integer(range)),
            (ScalarKind::Float | ScalarKind::Number, _) => {
                Leaf::Foreign(number(Wanted::Float), Expected::Number)
            }
            (ScalarKind::String | ScalarKind::Email, _) => {
                Leaf::Foreign(read(Wanted::String, Wanted::String, Meaning::Itself), Expected::Text)
            }
            (ScalarKind::Boolean, _) => {
                Leaf::Foreign(read(Wanted::Boolean, Wanted::Boolean, Meaning::Itself), Expected::Boolean)
            }
            (ScalarKind::Id, _) => Leaf::Foreign(Read::Value(Wanted::Id, Meaning::Id), Expected::Id),
            (ScalarKind::Any, Some(InstanceKind::Number)) => {
                Leaf::Foreign(Read::Value(Wanted::Any, Meaning::Decimal), Expected::Number)
            }
            (ScalarKind::Any, Some(InstanceKind::String)) => {
                Leaf::Foreign(Read::Value(Wanted::Any, Meaning::Itself), Expected::Text)
            }
            (ScalarKind::Any, None) => presence,
        }
    }

    pub fn identity(self, entity: &Entity) -> Identity {
        let ty = &self.schema[entity.ty.named];
        match (&ty.kind, self.is_foreign(ty)) {
            (Kind::Input(_), _) if self.mapping(ty).is_none() => Identity::Input,
            (Kind::Scalar(ScalarKind::Id, _), true) => Identity::Foreign(Meaning::Id),
            (_, true) if entity.is_decimal(self.schema) => Identity::Foreign(Meaning::Decimal),
            (_, true) => Identity::Foreign(Meaning::Itself),
            (Kind::Scalar(ScalarKind::Any, _) | Kind::Composite(_), false) => Identity::Json,
            (_, false) => Identity::Flat,
        }
    }

    /// The type of `types(…)` for a field, if it may make something else of a constant than what is written.
    pub fn reader_of_constants(self, entity: &Entity) -> Option<&'a syn::Type> {
        let ty = &self.schema[entity.ty.named];
        let may_change = match ty.kind {
            Kind::Scalar(..) => ty.reader != Reader::Coercion && self.mapping(ty) != Some(Mapping::Plain),
            _ => true,
        };
        self.options.mapped(&ty.name).filter(|_| may_change)
    }

    /// The type of `types(…)` that a derived field must hold, since only that type knows which values it takes.
    /// Built-in scalars, integers and email addresses are exempt: their checks leave nothing to the type.
    pub fn required_type(self, entity: &Entity) -> Option<&'a syn::Type> {
        let ty = &self.schema[entity.ty.named];
        let mapped = self.options.mapped(&ty.name)?;
        let is_checked_whole = ty.is_built_in_scalar()
            || matches!(
                (crate::options::mapping_of(mapped), &ty.kind),
                (Mapping::Integer(_), Kind::Scalar(ScalarKind::Int(_), _)) | (Mapping::Email, _)
            );
        (self.chooser == Chooser::User && !is_checked_whole).then_some(mapped)
    }

    /// The types that a value of `id` may have whose generated `…Output` would hold objects with rules as JSON.
    pub fn shallow_outputs(self, id: TypeId) -> Vec<TypeId> {
        let holds_unchecked = |field: &Field| {
            let named = field.entity.ty.named;
            !field.entity.rules.is_empty()
                && self.schema[named].composite().is_some()
                && self.facts.reaches_rule(named)
        };
        let Some(composite) = self.schema[id].composite() else { return Vec::new() };
        let mut types: Vec<TypeId> =
            composite.possible.iter().copied().filter(|&other| other != id).collect();
        types.push(id);
        types.retain(|&id| {
            self.schema[id].composite().is_some_and(|ty| ty.fields.iter().any(holds_unchecked))
        });
        types
    }
}

fn ours<'a>(kind: &ScalarKind, entity: &Entity) -> Leaf<'a> {
    let has_rules = !entity.rules.values.is_empty();
    match kind {
        ScalarKind::Int(_) if has_rules => Leaf::Integer,
        ScalarKind::String | ScalarKind::Email | ScalarKind::Id if has_rules => Leaf::Text,
        ScalarKind::Int(_)
        | ScalarKind::String
        | ScalarKind::Email
        | ScalarKind::Id
        | ScalarKind::Boolean => Leaf::Sound,
        ScalarKind::Float | ScalarKind::Number => Leaf::Number,
        ScalarKind::Any => Leaf::Json,
    }
}
