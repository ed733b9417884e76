//! The one options type behind the macros, the builder and the CLI.

mod parse;
mod paths;
mod settings;
mod spelling;

use std::path::PathBuf;
use std::str::FromStr;

use proc_macro2::{Span, TokenStream};

pub(crate) use parse::{once, separated, unknown_key};
pub(crate) use paths::{Function, Resolution, leading_names};
#[cfg(feature = "__export")]
pub(crate) use settings::last_name;
pub(crate) use settings::mapping_of;
pub(crate) use spelling::{innermost, is_optional};

#[derive(Default)]
pub(crate) struct Options {
    pub schema: Vec<Input>,
    pub operations: Vec<Input>,
    pub types: Vec<(Target, syn::Type)>,
    pub rename: Vec<(Target, syn::Ident)>,
    pub derive: Vec<(AppliesTo, syn::Path)>,
    pub attrs: Vec<(AppliesTo, TokenStream)>,
    pub only: Vec<Target>,
    pub secret: Vec<Target>,
    pub custom: Vec<(Target, Function)>,
    pub each: Vec<(Target, Function)>,
    pub formats: Vec<(Target, Function)>,
    pub impls: Vec<(AppliesTo, Impl)>,
    pub aliases: Vec<(Target, syn::LitStr)>,
    pub scalars: Option<Scalars>,
    pub nullable: Option<Nullable>,
    pub defaults: Option<Defaults>,
    pub args: Option<Args>,
    pub runtime: Option<syn::Path>,
    pub guard: Option<bool>,
    pub framework: Option<Framework>,
    pub resolution: Resolution,
}

impl Options {
    /// Where errors in the schema are shown in the user's Rust.
    pub fn span(&self) -> Span {
        self.schema.first().map_or_else(Span::call_site, |input| input.span)
    }

    pub fn mapped(&self, name: &str) -> Option<&syn::Type> {
        self.types.iter().find(|(target, _)| target.text == name).map(|(_, ty)| ty)
    }

    /// The functions that `each` gives to every value of the type `name`.
    pub fn each_of(&self, name: &str) -> impl Iterator<Item = &Function> {
        self.each.iter().filter(move |(target, _)| target.text == name).map(|(_, function)| function)
    }

    pub fn has_server(&self) -> bool {
        self.guard == Some(true) || self.framework.is_some()
    }

    /// Whether any option may name a generated type.
    pub fn has_targets(&self) -> bool {
        self.rename.len()
            + self.derive.len()
            + self.attrs.len()
            + self.custom.len()
            + self.each.len()
            + self.only.len()
            + self.secret.len()
            > 0
    }

    pub fn runtime(&self) -> TokenStream {
        self.runtime
            .as_ref()
            .map_or_else(|| quote::quote!(::constraints_runtime), quote::ToTokens::to_token_stream)
    }
}

pub(crate) struct Input {
    pub origin: Location,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub(crate) enum Location {
    /// A file, a folder or a glob.
    Path(PathBuf),
    Inline(String),
    /// A tree of graphql-parser's as text, or why it has none that can be trusted.
    #[cfg(feature = "graphql-parser")]
    Document(Result<String, String>),
}

/// A name in the schema, such as `Signup`, `Signup.password`, `Query.user.id` or `@cache`.
#[derive(Clone)]
pub(crate) struct Target {
    pub text: String,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) enum AppliesTo {
    All,
    Structs,
    Enums,
    One(Target),
}

/// A trait that `impls(…)` adds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Impl {
    Display,
    FromStr,
}

macro_rules! choices {
    ($(
        $(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }
    )*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        /// Reads the value as the macro and the CLI spell it.
        impl FromStr for $name {
            type Err = crate::Error;

            fn from_str(text: &str) -> Result<Self, crate::Error> {
                match text {
                    $($text => Ok(Self::$variant),)*
                    _ => Err(crate::Error::plain(format!("expected \"{}\"", [$($text),*].join("\" or \"")))),
                }
            }
        }
    )*};
}

choices! {
    /// The Rust type of a nullable field without a default.
    Nullable {
        /// `Maybe<T>`, which tells absent from null. The default.
        Maybe = "maybe",
        /// `Option<T>`. Null is read as `None`, and `None` is written as absent.
        Option = "option",
    }

    /// What becomes of an absent field that has a default.
    Defaults {
        /// It gets the default, as on a server. The default.
        Fill = "fill",
        /// It stays absent, so that a client leaves the default to its server.
        Omit = "omit",
    }

    /// Which fields and directives get an `…Args` struct.
    Args {
        /// Those with an argument that has or reaches a rule. The default.
        Constrained = "constrained",
        /// All that have arguments.
        All = "all",
    }

    /// A package whose scalars get their rules with no directive in the schema.
    Scalars {
        /// The npm package graphql-scalars.
        GraphqlScalars = "graphql-scalars",
    }

    /// A server library whose resolvers take the generated types.
    Framework {
        /// async-graphql 7.
        AsyncGraphql = "async-graphql",
        /// juniper 0.18.
        Juniper = "juniper",
    }
}
