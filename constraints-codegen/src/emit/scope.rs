//! The names that generated code makes up. None may hide a name that the user or the schema chose.

use std::cell::RefCell;
use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::names::{ident, snake_case};
use crate::options::{Function, Options, Resolution, leading_names};

/// Declares the variables and type parameters that code may use, each with the name that it prefers.
macro_rules! locals {
    ($($name:ident = $text:literal,)*) => {
        pub(crate) struct Locals {
            $(pub $name: Ident,)*
        }

        impl Locals {
            const PREFERRED: &[&str] = &[$($text),*];

            fn avoiding(taken: &HashSet<String>) -> Self {
                Self { $($name: ident(&free($text.into(), |name| taken.contains(name))),)* }
            }
        }
    };
}

locals! {
    report = "report",
    this = "this",
    given = "given",
    value = "value",
    reading = "reading",
    list = "list",
    index = "index",
    item = "item",
    subject = "subject",
    key = "key",
    text = "text",
    first = "first_violation",
    goal = "G",
    reader = "R",
}

/// `code`, with the same meaning, for errors that should point at `span`.
pub(super) fn located_at(code: &TokenStream, span: Span) -> TokenStream {
    let located = code.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    quote!(#(#located)*)
}

fn free(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('_');
    }
    name
}

pub(crate) struct Scope {
    pub locals: Locals,
    /// The generated types, which may hide what a path beside the module means.
    hiding: HashSet<String>,
    /// The names that paths start with, and the generated types.
    visible: HashSet<String>,
    made_up: RefCell<HashSet<String>>,
}

impl Scope {
    /// `defined` are the items of the generated module, and `more` is any other Rust that code repeats.
    pub fn new(options: &Options, defined: HashSet<String>, more: &TokenStream) -> Self {
        let mut visible = leading_names(&options.rust());
        visible.extend(leading_names(more).into_iter().chain(defined.iter().cloned()));
        let hiding = if options.resolution == Resolution::Beside { defined } else { HashSet::new() };
        Self { locals: Locals::avoiding(&visible), hiding, visible, made_up: RefCell::default() }
    }

    /// A variable named after a field of the schema.
    pub fn of_field(&self, field: &str) -> Ident {
        let is_local = |name: &str| Locals::PREFERRED.contains(&name.trim_end_matches('_'));
        let name = snake_case(field);
        let name = if is_local(&name) { name + "_field" } else { name };
        ident(&free(name, |name| self.visible.contains(name)))
    }

    /// A new name for a function, a constant or a type.
    pub fn global(&self, preferred: String) -> Ident {
        let mut made_up = self.made_up.borrow_mut();
        let preferred = if preferred.starts_with(|first: char| first.is_ascii_digit()) {
            format!("_{preferred}")
        } else {
            preferred
        };
        let name = free(preferred, |name| self.visible.contains(name) || made_up.contains(name));
        made_up.insert(name.clone());
        ident(&name)
    }

    /// Keeps [`Self::global`] from a name.
    pub fn reserve(&self, name: String) {
        self.made_up.borrow_mut().insert(name);
    }

    /// Whether a generated type has a name that `code` may mean otherwise.
    pub fn hides_part_of(&self, code: &impl ToTokens) -> bool {
        !self.hiding.is_empty() && !leading_names(code).is_disjoint(&self.hiding)
    }

    /// An expression for a function of the user's. A glob in a block hides the module's own names
    /// only where the parent has them too.
    pub fn function(&self, path: &Function) -> TokenStream {
        if self.hides_part_of(path) { quote!(({ use super::*; #path })) } else { path.to_token_stream() }
    }
}
