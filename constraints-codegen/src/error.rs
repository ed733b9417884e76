//! Why no code was generated.

use std::fmt;

use constraints_check::{Cause, Message};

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

    pub fn of(errors: Vec<Message>, span: proc_macro2::Span) -> Self {
        Self(errors.into_iter().map(|message| (message, span)).collect())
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
