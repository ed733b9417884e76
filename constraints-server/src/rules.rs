use std::fmt::{self, Display};
use std::sync::OnceLock;

use constraints_runtime::__private::sibling::decode;
use constraints_runtime::__private::v1::{Flow, Report, Rule, Verdict, codec::Codec, decode_default};
use constraints_runtime::{Constraint, Path, Violation};
use constraints_schema::{RuleId, Rulebook, Schema, embed};
use serde_core::de::DeserializeOwned;

use crate::request::{ReadText, by_specification};

type Hook = fn(&str, &mut Report) -> Flow;

/// A schema and its rules. The generator's `guard` option emits one as `RULES`.
pub struct Rules {
    text: &'static str,
    /// Read from `text` on first use.
    schema: OnceLock<Option<Schema>>,
    pub(crate) book: Book,
    pub(crate) read_text: ReadText,
}

pub(crate) struct Book {
    rules: &'static [Rule],
    matcher: fn(usize, &str) -> Verdict,
    hooks: &'static [Hook],
}

#[doc(hidden)]
pub const fn rules(
    text: &'static str,
    rules: &'static [Rule],
    matcher: fn(usize, &str) -> Verdict,
    hooks: &'static [Hook],
) -> Rules {
    Rules { text, schema: OnceLock::new(), book: Book { rules, matcher, hooks }, read_text: by_specification }
}

/// Makes `check_request` read text as juniper does.
#[doc(hidden)]
#[cfg_attr(
    not(feature = "juniper"),
    allow(unused_mut, reason = "generated code then has an error of its own")
)]
pub const fn read_as_juniper(mut rules: Rules) -> Rules {
    #[cfg(feature = "juniper")]
    {
        rules.read_text = crate::framework::for_juniper::as_juniper;
    }
    rules
}

impl Rules {
    /// `None` only if the generated code was edited.
    pub(crate) fn schema(&self) -> Option<&Schema> {
        self.schema.get_or_init(|| embed::read(self.text, &self.book)).as_ref()
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules").finish_non_exhaustive()
    }
}

impl Rulebook for Book {
    fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    fn verdict(&self, id: RuleId, text: &str) -> Verdict {
        (self.matcher)(id.0, text)
    }

    fn refuse(&self, id: RuleId, value: &dyn Display, report: &mut Report) -> Flow {
        report.require_quoting(false, &self.rules[id.0], value)
    }

    fn hook(&self, hook: usize, json: &str, report: &mut Report) -> Flow {
        self.hooks[hook](json, report)
    }
}

/// Runs custom rules on the generated type that `json` stands for.
#[doc(hidden)]
pub fn with_value<T: DeserializeOwned>(
    json: &str,
    report: &mut Report,
    check: fn(&T, &mut Report) -> Flow,
) -> Flow {
    match decode(json) {
        Ok(value) => check(&value, report),
        Err(fault) => report.merge(Err(fault)),
    }
}

/// Checks that a type from `types(…)` takes `json`.
#[doc(hidden)]
pub fn decodes<C: Codec<T>, T>(json: &str, report: &mut Report) -> Flow {
    let refusal = |_| {
        Violation::new(Path::root(), "is not a valid value of its type").with_constraint(Constraint::Type)
    };
    report.merge(decode_default::<C, T>(json, "").map(drop).map_err(refusal))
}
