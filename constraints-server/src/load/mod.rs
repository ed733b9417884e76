//! Rules that are read while the program runs, by the checker that the macros use.

mod book;
mod error;
mod options;
mod reader;

use std::collections::HashMap;
use std::sync::OnceLock;

use constraints_check::{Checked, Mapping, Message, Package, Role, Settings, Sources};
use constraints_schema::{Reader, Schema, embed};
use constraints_syntax::Severity;

use book::{FormatCheck, OwnedBook};
pub use error::LoadError;
pub use reader::Holder;

use crate::Rules;
use crate::request::{ReadText, by_specification};
use crate::rules::Origin;

pub(crate) struct Loaded {
    pub schema: Schema,
    pub book: OwnedBook,
    warnings: Vec<String>,
}

impl Rules {
    /// Reads the rules of a schema's text.
    ///
    /// ```
    /// use constraints_server::{Rules, check_value};
    ///
    /// let rules = Rules::from_sdl("input Page { size: Int! @numberValue(max: 50) }")?;
    /// assert!(check_value(&rules, "Page", &serde_json::json!({ "size": 51 })).is_err());
    /// # Ok::<(), constraints_server::LoadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors that the macros would give for the schema.
    pub fn from_sdl(text: &str) -> Result<Self, LoadError> {
        Self::loader().sdl(text).load()
    }

    /// As [`from_sdl`](Self::from_sdl), for several texts or with options.
    pub fn loader() -> Loader {
        Loader {
            texts: Vec::new(),
            settings: Settings::default(),
            formats: HashMap::new(),
            read_text: by_specification,
        }
    }

    /// The warnings of a schema that was loaded, each with its lines. Log them: one may say that a rule is not
    /// enforced. Generated rules have none, since theirs were given at compile time.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        let warnings = if let Origin::Loaded(loaded) = &self.origin { &loaded.warnings[..] } else { &[] };
        warnings.iter().map(String::as_str)
    }
}

/// Collects a schema's texts and options. [`Rules::loader`] makes one.
///
/// ```
/// let rules = constraints_server::Rules::loader()
///     .named_sdl("login.graphql", "input Login { password: String! @length(max: 64) }")
///     .alias("length", "@stringValue(maxLength: $max)")
///     .secret("Login.password")
///     .load()?;
/// assert_eq!(rules.warnings().len(), 0);
/// # Ok::<(), constraints_server::LoadError>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Loader {
    /// Each with its name.
    texts: Vec<(String, String)>,
    settings: Settings,
    formats: HashMap<String, FormatCheck>,
    read_text: ReadText,
}

impl Loader {
    /// Adds a part of the schema. Errors call it `<sdl>`.
    pub fn sdl(self, text: impl Into<String>) -> Self {
        self.named_sdl("<sdl>", text)
    }

    /// Adds a part of the schema that errors call `name`, such as its file's path.
    pub fn named_sdl(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.texts.push((name.into(), text.into()));
        self
    }

    /// Reads another directive as ours, as the macros' `aliases(…)` does.
    pub fn alias(mut self, directive: &str, meaning: impl Into<String>) -> Self {
        self.settings.aliases.insert(directive.trim_start_matches('@').into(), meaning.into());
        self
    }

    /// Gives the scalars of the npm package graphql-scalars their rules.
    pub fn graphql_scalars(mut self) -> Self {
        self.settings.package = Some(Package::GraphqlScalars);
        self
    }

    /// Adds a format for `@constraint(format: …)`.
    pub fn format(mut self, name: &str, holds: fn(&str) -> bool) -> Self {
        self.settings.formats.insert(name.into());
        self.formats.insert(name.into(), holds);
        self
    }

    /// Makes a scalar a number that may also be sent as text, as `types(Money = rust_decimal::Decimal)` does.
    ///
    /// ```
    /// use constraints_server::{Rules, check_value};
    ///
    /// let rules = Rules::loader().sdl("scalar Money @numberValue(multipleOf: 0.01)").decimal("Money").load()?;
    /// assert!(check_value(&rules, "Money", &"19.99".into()).is_ok());
    /// assert!(check_value(&rules, "Money", &"0.001".into()).is_err());
    /// # Ok::<(), constraints_server::LoadError>(())
    /// ```
    pub fn decimal(mut self, scalar: impl Into<String>) -> Self {
        self.settings.types.insert(scalar.into(), Mapping::Number);
        self
    }

    /// Keeps a value out of all messages: `Signup.password`, or `Mutation.logIn.password` for an argument.
    pub fn secret(mut self, field: impl Into<String>) -> Self {
        self.settings.secrets.insert(field.into());
        self
    }

    /// Makes [`check_request`](crate::check_request) read a request's text as juniper does.
    #[cfg(feature = "juniper")]
    pub fn juniper(self) -> Self {
        Self { read_text: crate::framework::for_juniper::as_juniper, ..self }
    }

    /// Checks the schema, and compiles its patterns.
    ///
    /// # Errors
    ///
    /// The errors that the macros would give for the schema and the options.
    pub fn load(self) -> Result<Rules, LoadError> {
        if self.texts.is_empty() {
            return Err(LoadError::plain(
                "no schema is given".into(),
                Some("add its text with `sdl`".into()),
            ));
        }
        let mut sources = Sources::new(self.settings.clone());
        for (name, text) in &self.texts {
            let text = text.strip_prefix('\u{feff}').unwrap_or(text);
            sources
                .add_text(name, text, Role::Schema)
                .map_err(|excess| LoadError::plain(excess.to_string(), None))?;
        }
        let checked = constraints_check::check(&sources).map_err(|errors| LoadError::of(&errors))?;
        options::check_secrets(&self.settings, &checked.schema)?;
        options::check_decimals(&self.settings, &checked.schema)?;
        let mut warnings = options::unused_formats(&self.settings, &checked.rules);
        warnings.extend(Message::all(&checked.warnings, Severity::Warning, &sources));
        let warnings = warnings.iter().map(Message::to_string).collect();
        let holders: Vec<_> = self.settings.types.into_keys().map(|name| (name, Holder::DECIMAL)).collect();
        Ok(Rules { read_text: self.read_text, ..of_checked(checked, &self.formats, &holders, warnings) })
    }
}

fn of_checked(
    Checked { mut schema, rules, .. }: Checked,
    formats: &HashMap<String, FormatCheck>,
    holders: &[(String, Holder)],
    warnings: Vec<String>,
) -> Rules {
    let mut readers = Vec::new();
    for (name, holder) in holders {
        let Some(id) = schema.type_id(name) else { continue };
        schema[id].reader = Reader::Mapped(readers.len());
        readers.push(holder.reader_of(&schema[id]));
    }
    let book = OwnedBook::new(rules, formats, readers);
    schema.add_federation();
    embed::read_constants(&mut schema, &book);
    let origin = Origin::Loaded(Box::new(Loaded { schema, book, warnings }));
    Rules { origin, read_text: by_specification, roots: OnceLock::new() }
}

/// For the command, which reads files and options as the generator does. It cannot run a user's format, so any text has it.
#[doc(hidden)]
pub fn rules_of(checked: Checked, holders: &[(String, Holder)]) -> Rules {
    let any_text: FormatCheck = |_| true;
    let formats = checked.rules.formats().into_iter().map(|name| (name.into(), any_text)).collect();
    of_checked(checked, &formats, holders, Vec::new())
}

/// For the command, which takes unknown keys out of a row.
#[doc(hidden)]
pub fn schema_of(rules: &Rules) -> Option<&Schema> {
    rules.schema()
}
