//! Finds the variables that stand in a secret argument, so that an error shows no key of theirs.
//!
//! A variable's type is checked before its places are known. So when a fault would show a key, the operation is first
//! walked with no values, as it is at compile time.

use std::collections::HashSet;
use std::fmt::Display;

use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Verdict};
use constraints_syntax::ast;

use super::{Checker, Finding};
use crate::{Member, RuleId, Rulebook, Variable};

pub(super) enum Secrecy {
    /// The names of the variables that stand in a secret.
    Known(HashSet<String>),
    /// The walk left a part of the operation out, so any variable may stand in a secret.
    Unknown,
}

impl Secrecy {
    pub fn covers(&self, variable: &str) -> bool {
        match self {
            Self::Known(secrets) => secrets.contains(variable),
            Self::Unknown => true,
        }
    }
}

impl<'a> Checker<'_, '_, 'a> {
    #[cold]
    pub(super) fn secrecy(
        self,
        document: &'a ast::Document<'a>,
        operation: &'a ast::Operation<'a>,
    ) -> Secrecy {
        let rulebook = &Lenient(self.rulebook.rules());
        let checked = Checker { rulebook, ..self }.operation::<&ast::Value<'_>>(document, operation, None);
        let skips_places = |finding: &Finding| matches!(finding, Finding::Invalid(_) | Finding::Mistyped(_));
        if checked.findings.is_full() || checked.findings.list.iter().any(skips_places) {
            return Secrecy::Unknown;
        }
        let is_secret = |variable: &&Variable<'_, '_>| {
            variable.in_secret.get() || variable.usages.borrow().iter().any(|usage| usage.secret)
        };
        Secrecy::Known(
            checked.variables.all().iter().filter(is_secret).map(|found| found.name().into()).collect(),
        )
    }
}

/// Refuses nothing, and runs no code of the user's, which would be given values that no one sent.
struct Lenient<'r>(&'r [Rule]);

impl Rulebook for Lenient<'_> {
    fn rules(&self) -> &[Rule] {
        self.0
    }

    fn matches(&self, _: RuleId, _: &str, _: &mut Steps) -> Verdict {
        Verdict::Match
    }

    fn has_format(&self, _: RuleId, _: &str) -> bool {
        true
    }

    fn read(&self, _: usize, _: &str) -> Option<Reading<'static>> {
        Some(Reading::Held(constraints_runtime::Instance::Absent))
    }

    fn refuse(&self, _: RuleId, _: Option<&dyn Display>, _: &mut Report) -> Flow {
        Ok(())
    }
}
