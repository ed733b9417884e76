/// A range of bytes. Each file of a schema has its own stretch of offsets, so a span names its file too.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

/// Whether a diagnostic stops generation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// What a warning is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Topic {
    /// A rule that is lost or misread, which even a macro reports.
    Rule,
    /// A field that may be a misspelt overlay. A macro is silent on it, since it may be meant.
    Overlay,
    /// Anything else.
    Other,
}

/// Something wrong with a document.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Diagnostic {
    /// The token at fault. It comes first so that diagnostics sort in source order.
    pub span: Span,
    /// Whether it stops generation.
    pub severity: Severity,
    /// What it is about.
    pub topic: Topic,
    /// What is wrong.
    pub message: String,
    /// Another place that takes part, and what it is.
    pub related: Option<(Span, String)>,
    /// What to write.
    pub hint: Option<String>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            severity: Severity::Error,
            topic: Topic::Other,
            message: message.into(),
            related: None,
            hint: None,
        }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// A warning at `span` that a rule is lost or misread.
    pub fn lost_rule(span: Span, message: impl Into<String>) -> Self {
        Self { topic: Topic::Rule, ..Self::warning(span, message) }
    }

    /// Says what to write.
    #[must_use]
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Shows another place.
    #[must_use]
    pub fn related(self, span: Span, note: impl Into<String>) -> Self {
        Self { related: Some((span, note.into())), ..self }
    }
}
