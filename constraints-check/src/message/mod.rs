//! Errors and warnings as the user reads them.

mod excerpt;

use std::fmt::{self, Write};

use constraints_syntax::{Diagnostic, Severity};

use crate::Sources;
use excerpt::Excerpts;

/// How many errors, or warnings, are shown. The rest are counted.
const MAX_SHOWN: usize = 50;

/// Whose fault a message is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// A schema or an operation.
    Document,
    /// An option, or a path.
    Call,
}

/// A place in a file.
#[derive(Debug, Clone)]
pub struct Position {
    /// As the user named it.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

/// One error or warning.
#[derive(Debug, Clone)]
pub struct Message {
    /// Which of the two.
    pub severity: Severity,
    /// Whose fault.
    pub cause: Cause,
    /// What is wrong.
    pub text: String,
    /// What to write.
    pub hint: Option<String>,
    /// Where.
    pub place: Option<Position>,
    /// The lines under the text: excerpts, and the hint.
    pub details: String,
}

impl Message {
    /// An error with no place in a text.
    pub fn plain(cause: Cause, text: String, hint: Option<String>) -> Self {
        let details = hint.as_ref().map(|hint| format!("\n  = help: {hint}")).unwrap_or_default();
        Self { severity: Severity::Error, cause, text, hint, place: None, details }
    }

    /// Whether it stops generation.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// `error` or `warning`.
    pub fn level(&self) -> &'static str {
        match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }

    /// Those of `diagnostics` with this severity, in source order, cut with a count.
    pub fn all<'d>(
        diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
        severity: Severity,
        sources: &Sources,
    ) -> Vec<Self> {
        let mut chosen: Vec<&Diagnostic> =
            diagnostics.into_iter().filter(|found| found.severity == severity).collect();
        chosen.sort_unstable();
        chosen.dedup();
        let mut excerpts = Excerpts::new(sources);
        let mut messages: Vec<Self> =
            chosen.iter().take(MAX_SHOWN).map(|found| Self::of(found, &mut excerpts)).collect();
        if chosen.len() > MAX_SHOWN {
            let text = format!("{} more are not shown", chosen.len() - MAX_SHOWN);
            messages.push(Self { severity, ..Self::plain(Cause::Document, text, None) });
        }
        messages
    }

    fn of(diagnostic: &Diagnostic, excerpts: &mut Excerpts<'_>) -> Self {
        let main = excerpts.at(diagnostic.span);
        let related = diagnostic.related.as_ref().map(|(span, note)| (excerpts.at(*span), note));
        let margin =
            related.as_ref().map_or(0, |(other, _)| other.place.line).max(main.place.line).to_string().len();
        let mut details = main.render(margin, '^', "");
        if let Some((other, note)) = related {
            details += &other.render(margin, '-', note);
        }
        let hint = diagnostic.hint.as_deref().map(excerpt::printable);
        if let Some(hint) = &hint {
            let _ = write!(details, "\n{:margin$} = help: {hint}", "");
        }
        let text = excerpt::printable(&diagnostic.message);
        Self {
            severity: diagnostic.severity,
            cause: Cause::Document,
            text,
            hint,
            place: Some(main.place),
            details,
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}{}", self.level(), self.text, self.details)
    }
}
