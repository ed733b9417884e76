//! `Validate` for this crate's scalars, and for what holds other values.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;
use core::str::FromStr;

use super::{Check, Flow, Goal, Report, Secret, Validate};
use crate::input::source::{InOption, InVec, Source};
use crate::rule::{Rule, Test};
use crate::{EmailAddress, Id, Maybe, Violations};

impl Check for EmailAddress {
    fn check<G: Goal>(&self, report: &mut Report<G>) -> Flow {
        static RULE: Rule = Rule::new(Test::Email);
        report.here().text(self).email(&RULE)
    }
}

crate::__validate!(run [] [EmailAddress]);

impl FromStr for EmailAddress {
    type Err = Violations;

    fn from_str(text: &str) -> Result<Self, Violations> {
        let address = Self::from(text);
        address.validate().map(|()| address)
    }
}

impl Validate for Id {
    fn validate(&self) -> Result<(), Violations> {
        Ok(())
    }
}

macro_rules! container {
    ([$($bounds:tt)*] $type:ty, |$value:ident, $report:ident| $check:expr $(, $secrets:expr $(, $source:ident)?)?) => {
        impl<$($bounds)*> Check for $type {
            fn check<G: Goal>(
                &self,
                $report: &mut Report<G>,
            ) -> Flow {
                let $value = self;
                $check
            }
        }

        crate::__validate!(run [<$($bounds)*>] [$type] $(
            fn __secrets() -> Vec<Secret> {
                $secrets
            }

            $(fn __read<S: Source<Self>>(source: S) -> S::Read {
                T::__read($source(source))
            })?
        )?);
    };
}

macro_rules! pointer {
    ($type:ty) => {
        container!(
            [T: Validate + ?Sized] $type,
            |value, report| G::check::<T>(value, report),
            alloc::vec![Secret::Unknown]
        );
    };
}

crate::value::for_pointers!(pointer);

macro_rules! optional {
    ($type:ty, $get:path $(, $source:ident)?) => {
        container!(
            [T: Validate] $type,
            |value, report| $get(value).map_or(Ok(()), |value| G::check(value, report)),
            T::__secrets() $(, $source)?
        );
    };
}

optional!(Option<T>, Option::as_ref, InOption);
optional!(Maybe<T>, Maybe::value);

fn each<'a, T: Validate + 'a, G: Goal>(
    items: impl IntoIterator<Item = &'a T>,
    report: &mut Report<G>,
) -> Flow {
    let mut list = report.here();
    list.items(items)?.try_for_each(|(index, item)| list.item(index).input(item))
}

macro_rules! list {
    ([$($more:tt)*] $type:ty $(, $source:ident)?) => {
        container!([T: Validate, $($more)*] $type, |items, report| each(items, report), T::__secrets() $(, $source)?);
    };
}

container!([T: Validate][T], |items, report| each(items, report));
list!([] Vec<T>, InVec);
list!([const N: usize] [T; N]);
list!([] VecDeque<T>);
list!([] BTreeSet<T>);
#[cfg(feature = "std")]
list!([S] std::collections::HashSet<T, S>);
