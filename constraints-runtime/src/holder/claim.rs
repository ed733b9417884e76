//! Which type of which schema a Rust type stands for.

use crate::Validate;
use crate::check::{Flow, Goal, Place, Report, Route};
use crate::input::InputObject;

/// Marks a type as standing for the type of a schema whose name has the hash `NAME`. Without it, a
/// struct could stand for another, whose rules would be skipped.
pub trait StandsFor<const NAME: u64>: Validate {
    /// [`Rules`], or [`AnyRules`].
    type Rules;
}

/// A generated input says it in its `InputObject`, since one more impl would cost rustc time.
#[diagnostic::do_not_recommend]
impl<T: InputObject<Fingerprint: Claims<NAME>> + Validate, const NAME: u64> StandsFor<NAME> for T {
    type Rules = <T::Fingerprint as Claims<NAME>>::Rules;
}

/// The hashes of a type's name and of its rules.
pub struct Fingerprint<const NAME: u64, const RULES: u64>;

/// Arguments and variables, which are no type of the schema.
pub struct NoFingerprint;

/// The fingerprint of a type that [`StandsFor`] `NAME`.
pub trait Claims<const NAME: u64> {
    type Rules;
}

impl<const NAME: u64, const RULES: u64> Claims<NAME> for Fingerprint<NAME, RULES> {
    type Rules = Rules<RULES>;
}

/// The hash of all the rules that a type reaches.
pub struct Rules<const HASH: u64>;

/// Rules that are taken on trust.
pub struct AnyRules;

pub trait Agrees<const HASH: u64> {}

impl<const HASH: u64> Agrees<HASH> for Rules<HASH> {}
impl<const HASH: u64> Agrees<HASH> for AnyRules {}

/// A type that stands for `NAME`, and has the rules `RULES`.
pub trait HasRules<const NAME: u64, const RULES: u64>: Validate {}

impl<T: StandsFor<NAME, Rules: Agrees<RULES>> + ?Sized, const NAME: u64, const RULES: u64>
    HasRules<NAME, RULES> for T
{
}

/// A type with the rules of an input. A derived type shows that by `SHAPE`, a hash of the rules that leaves out the
/// names of types. A generated one has only its fingerprint.
pub trait SameRules<const SHAPE: u64, const NAME: u64, const RULES: u64>: Validate {}

#[diagnostic::do_not_recommend]
impl<T: InputObject + HasRules<NAME, RULES>, const SHAPE: u64, const NAME: u64, const RULES: u64>
    SameRules<SHAPE, NAME, RULES> for T
{
}

impl<const SHAPE: u64, const NAME: u64, const RULES: u64> SameRules<SHAPE, NAME, RULES> for AnyType {}

/// Marks a type that is generated or derived, and so has the rules of some part of some schema.
pub trait FromSchema {}

impl<T: InputObject<Fingerprint: FromSchema>> FromSchema for T {}
impl<const NAME: u64, const RULES: u64> FromSchema for Fingerprint<NAME, RULES> {}
impl FromSchema for NoFingerprint {}

/// An object in a response. `Nested(value).claim()` is the inherent method if its bound holds, and else [`NoClaim`]'s.
pub struct Nested<'a, T: ?Sized>(pub &'a T);

impl<'a, T: FromSchema + ?Sized> Nested<'a, T> {
    /// The value itself, which generated code then requires to be [`HasRules`].
    pub fn claim(self) -> &'a T {
        self.0
    }
}

/// The type that `types(…)` gives the input `NAME`. Only checked-in code names this, so it must stay.
pub struct Mapped<'a, const NAME: u64, T: ?Sized>(pub &'a T);

impl<'a, const NAME: u64, T: StandsFor<NAME> + ?Sized> Mapped<'a, NAME, T> {
    pub fn claim(self) -> &'a T {
        self.0
    }
}

/// An object in a response, which must not be the generated `…Output` of the type `NAME`.
pub struct Output<'a, const NAME: u64, T: ?Sized>(pub &'a T);

impl<'a, const NAME: u64, T: InputObject + StandsFor<NAME>> Output<'a, NAME, T> {
    /// Gives a value that lacks [`NotOutput`], so that `holding!(Output(value).claim(), NotOutput, …)` does not compile.
    pub fn claim(self) -> &'a T {
        self.0
    }
}

pub trait NotOutput {}

impl NotOutput for AnyType {}

/// The fallback for a `Validate` that was written by hand. It stands for no schema, so any is accepted.
pub trait NoClaim: Sized {
    fn claim(self) -> &'static AnyType {
        &AnyType
    }
}

impl<T: ?Sized> NoClaim for Nested<'_, T> {}
impl<const NAME: u64, T: ?Sized> NoClaim for Mapped<'_, NAME, T> {}
impl<const NAME: u64, T: ?Sized> NoClaim for Output<'_, NAME, T> {}

pub struct AnyType;

impl Validate for AnyType {
    fn validate(&self) -> Result<(), crate::Violations> {
        Ok(())
    }
}

impl<const NAME: u64> StandsFor<NAME> for AnyType {
    type Rules = AnyRules;
}

impl<T: Validate + ?Sized> Nested<'_, T> {
    /// For an object whose type reaches no rule, so that it needs no `Validate`.
    pub fn check_if_able<G: Goal, P: Route>(self, mut place: Place<'_, G, P>) -> Flow {
        place.input(self.0)
    }

    /// For a flattened struct, which needs no `Validate` either.
    pub fn check_flattened<G: Goal>(self, report: &mut Report<G>, from: usize) -> Flow {
        report.flattened(self.0, from)
    }
}

pub trait NoValidate: Sized {
    fn check_if_able<G, P>(self, _: Place<'_, G, P>) -> Flow {
        Ok(())
    }

    fn check_flattened<G>(self, _: &mut Report<G>, _: usize) -> Flow {
        Ok(())
    }
}

impl<T: ?Sized> NoValidate for Nested<'_, T> {}
