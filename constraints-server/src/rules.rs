use std::fmt::{self, Display};
use std::sync::OnceLock;

use constraints_runtime::__private::sibling::decode;
use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Verdict};
use constraints_runtime::Constraint;
use constraints_schema::{RuleId, Rulebook, Schema, embed};
use serde_core::de::DeserializeOwned;

use crate::request::{ReadText, by_specification};

pub(crate) type Hook = fn(&str, &mut Report) -> Flow;
type Reader = fn(&str) -> Option<Reading<'static>>;

/// A schema and its rules. The generator's `guard` option emits one as `RULES`, and with feature `load`,
/// `Rules::from_sdl` reads one while the program runs.
pub struct Rules {
    pub(crate) origin: Origin,
    pub(crate) read_text: ReadText,
    /// Made by the first `check_value`.
    pub(crate) roots: OnceLock<crate::value::Roots>,
}

#[allow(clippy::large_enum_variant, reason = "generated rules are made in a constant, which cannot allocate")]
pub(crate) enum Origin {
    Generated {
        text: &'static str,
        /// Read from `text` on first use.
        schema: OnceLock<Option<Schema>>,
        book: Book,
    },
    #[cfg(feature = "load")]
    Loaded(Box<crate::load::Loaded>),
}

pub(crate) struct Book {
    pub rules: &'static [Rule],
    pub matcher: Matcher,
    pub hooks: &'static [Hook],
    pub readers: &'static [Reader],
}

/// Runs the pattern or the format of the rule at a position.
pub(crate) enum Matcher {
    Bounded(fn(usize, &str, &mut Steps) -> Verdict),
    /// Format 1 has a bound for each string.
    Alone(fn(usize, &str) -> Verdict),
}

#[doc(hidden)]
pub const fn rules(
    text: &'static str,
    rules: &'static [Rule],
    matcher: fn(usize, &str, &mut Steps) -> Verdict,
    hooks: &'static [Hook],
    readers: &'static [Reader],
) -> Rules {
    Rules::of(text, Book { rules, matcher: Matcher::Bounded(matcher), hooks, readers })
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
    pub(crate) const fn of(text: &'static str, book: Book) -> Self {
        let origin = Origin::Generated { text, schema: OnceLock::new(), book };
        Self { origin, read_text: by_specification, roots: OnceLock::new() }
    }

    /// `None` only if the generated code was edited.
    pub(crate) fn schema(&self) -> Option<&Schema> {
        match &self.origin {
            Origin::Generated { text, schema, book } => {
                schema.get_or_init(|| embed::read(text, book)).as_ref()
            }
            #[cfg(feature = "load")]
            Origin::Loaded(loaded) => Some(&loaded.schema),
        }
    }

    pub(crate) fn book(&self) -> &dyn Rulebook {
        match &self.origin {
            Origin::Generated { book, .. } => book,
            #[cfg(feature = "load")]
            Origin::Loaded(loaded) => &loaded.book,
        }
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules").finish_non_exhaustive()
    }
}

impl Rulebook for Book {
    fn rules(&self) -> &[Rule] {
        self.rules
    }

    fn matches(&self, id: RuleId, text: &str, steps: &mut Steps) -> Verdict {
        match self.matcher {
            Matcher::Bounded(test) => test(id.0, text, steps),
            Matcher::Alone(test) => test(id.0, text),
        }
    }

    /// Generated code has one function for patterns and formats.
    fn has_format(&self, id: RuleId, text: &str) -> bool {
        self.matches(id, text, &mut Steps::default()) == Verdict::Match
    }

    fn read(&self, reader: usize, json: &str) -> Option<Reading<'static>> {
        self.readers[reader](json)
    }

    fn refuse(&self, id: RuleId, value: Option<&dyn Display>, report: &mut Report) -> Flow {
        report.here().require(false, &self.rules[id.0], value.unwrap_or(&"[hidden]"))
    }

    fn hook(&self, hook: usize, json: &str, report: &mut Report) -> Flow {
        self.hooks[hook](json, report)
    }
}

/// Runs rules written in Rust on the generated type that `json` stands for.
#[doc(hidden)]
pub fn with_value<T: DeserializeOwned>(
    json: &str,
    report: &mut Report,
    check: fn(&T, &mut Report) -> Flow,
) -> Flow {
    match decode(json) {
        Ok(value) => check(&value, report),
        // A list far past its limit is not read, and the guard has refused it already.
        Err(fault)
            if !report.found().is_empty()
                && fault.iter().all(|found| found.constraint() == Constraint::MaxItems) =>
        {
            Ok(())
        }
        Err(fault) => report.merge(Err(fault)),
    }
}
