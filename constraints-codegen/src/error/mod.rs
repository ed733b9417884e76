//! Errors and warnings as the user reads them.

mod excerpt;

use std::fmt::{self, Write};

use constraints_syntax::{Diagnostic, Severity, Topic};

use crate::sources::Sources;
use excerpt::Excerpts;

/// How many errors, or warnings, are shown. The rest are counted.
const MAX_SHOWN: usize = 50;

/// Why no code was generated. It prints every error as rustc would, with `{}` and `{:?}` alike, so
/// that `?` in a build script gives readable output.
#[derive(Clone)]
pub struct Error {
    messages: Vec<Message>,
}

impl Error {
    pub(crate) fn plain(text: String) -> Self {
        Self { messages: vec![Message::plain(Cause::Call, text, None)] }
    }

    pub(crate) fn first_message(&self) -> &str {
        self.messages.first().map_or("", |message| &message.text)
    }

    #[doc(hidden)]
    pub fn __messages(&self) -> &[Message] {
        &self.messages
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Self { messages: failure.0.into_iter().map(|(message, _)| message).collect() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<String> = self.messages.iter().map(Message::to_string).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no code was generated from the GraphQL schema\n\n{self}")
    }
}

impl std::error::Error for Error {}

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
pub struct Place {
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
    pub place: Option<Place>,
    /// The lines under the text: excerpts, and the hint.
    pub details: String,
}

impl Message {
    fn plain(cause: Cause, text: String, hint: Option<String>) -> Self {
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

    /// The warnings of loading and of `diagnostics`, as far as they are `wanted`.
    pub(crate) fn warnings(
        diagnostics: &[Diagnostic],
        sources: &Sources,
        wanted: impl Fn(Topic) -> bool,
    ) -> Vec<Self> {
        Self::all(
            diagnostics.iter().chain(&sources.warnings).filter(|found| wanted(found.topic)),
            Severity::Warning,
            sources,
        )
    }

    /// Those of `diagnostics` with this severity, in source order, cut with a count.
    fn all<'d>(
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

/// Errors, each with the token of the user's Rust that a macro shows it at.
#[derive(Default)]
pub(crate) struct Failure(pub Vec<(Message, proc_macro2::Span)>);

impl Failure {
    pub fn at(span: proc_macro2::Span, text: String, hint: Option<String>) -> Self {
        Self(vec![(Message::plain(Cause::Call, text, hint), span)])
    }

    /// A document's fault that has no place in it.
    pub fn of_whole_document(span: proc_macro2::Span, text: String) -> Self {
        Self(vec![(Message::plain(Cause::Document, text, None), span)])
    }

    pub fn add(&mut self, other: impl Into<Self>) {
        self.0.extend(other.into().0);
    }

    /// The errors among `diagnostics`.
    pub fn of(diagnostics: &[Diagnostic], sources: &Sources, span: proc_macro2::Span) -> Self {
        Self(
            Message::all(diagnostics, Severity::Error, sources)
                .into_iter()
                .map(|message| (message, span))
                .collect(),
        )
    }

    pub fn or<T>(self, value: T) -> Result<T, Self> {
        if self.0.is_empty() { Ok(value) } else { Err(self) }
    }

    pub fn to_compile_errors(&self) -> proc_macro2::TokenStream {
        let mut errors = proc_macro2::TokenStream::new();
        for (message, span) in &self.0 {
            errors.extend(
                syn::Error::new(*span, format!("{}{}", message.text, message.details)).into_compile_error(),
            );
        }
        errors
    }
}

impl From<syn::Error> for Failure {
    fn from(errors: syn::Error) -> Self {
        Self(
            errors
                .into_iter()
                .map(|error| (Message::plain(Cause::Call, error.to_string(), None), error.span()))
                .collect(),
        )
    }
}
