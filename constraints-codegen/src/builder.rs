use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use constraints_check::Message;
use proc_macro2::Span;
use syn::parse::{ParseStream, Parser};

use crate::error::{Error, Failure};
use crate::load::{Touched, Watch};
use crate::options::{Args, Defaults, Framework, Input, Location, Nullable, Options, Scalars};
use crate::{emit, pipeline};

/// Generates code from a schema, with the same options as the `graphql_schema` macro.
///
/// An option that the macro writes with parentheses takes the text between them, and may be given
/// more than once.
///
/// ```
/// let code = constraints_codegen::Builder::new()
///     .sdl("input Page { size: Int! @numberValue(min: 1) }")
///     .types("Int = i64")
///     .derive("Eq, Hash")
///     .generate()?;
/// assert!(code.contains("pub size: i64"));
/// # Ok::<(), constraints_codegen::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Builder {
    schema: Vec<Location>,
    operations: Vec<Location>,
    /// Keys, and the text between their parentheses. It is parsed late, so that setters cannot fail.
    lists: Vec<(&'static str, String)>,
    scalars: Option<Scalars>,
    nullable: Option<Nullable>,
    defaults: Option<Defaults>,
    args: Option<Args>,
    runtime: Option<String>,
    guard: Option<bool>,
    framework: Option<Framework>,
    name: Option<String>,
}

/// Code, and the warnings that came with it.
#[derive(Debug)]
pub struct Generated {
    /// The code.
    pub code: String,
    /// The warnings.
    pub warnings: Vec<Message>,
}

/// Refuses to put `code` where another builder of this build script has put other code.
fn claim(file: &Path, code: &str) -> Result<(), Error> {
    static WRITTEN: Mutex<Vec<(PathBuf, u64)>> = Mutex::new(Vec::new());
    let hash = crate::model::type_hash(code);
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    if written.iter().all(|(earlier, its_hash)| earlier != file || *its_hash == hash) {
        written.push((file.into(), hash));
        return Ok(());
    }
    let name = file.file_name().unwrap_or_default().display();
    Err(Error::plain(format!("two builders write `{name}`; give one of them another name with `name(…)`")))
}

macro_rules! list_options {
    ($($(#[$doc:meta])* $key:ident,)*) => {$(
        $(#[$doc])*
        pub fn $key(mut self, list: impl Into<String>) -> Self {
            self.lists.push((stringify!($key), list.into()));
            self
        }
    )*};
}

macro_rules! value_options {
    ($($(#[$doc:meta])* $key:ident: $type:ty,)*) => {$(
        $(#[$doc])*
        pub fn $key(self, $key: $type) -> Self {
            Self { $key: Some($key), ..self }
        }
    )*};
}

impl Builder {
    /// A builder with no schema yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, a folder or a glob to the schema. In a build script it is relative to the crate.
    pub fn schema(mut self, path: impl AsRef<Path>) -> Self {
        self.schema.push(Location::Path(path.as_ref().into()));
        self
    }

    /// Adds text to the schema.
    pub fn sdl(mut self, text: impl Into<String>) -> Self {
        self.schema.push(Location::Inline(text.into()));
        self
    }

    /// Adds a schema that graphql-parser has read, or that a program has built in its tree.
    ///
    /// That crate reads `\b` as U+0010, and keeps a number only as a float. Where either may have
    /// changed a rule or a default, generating is an error; give such a schema as text.
    #[cfg(feature = "graphql-parser")]
    pub fn document<'a, T: graphql_parser::schema::Text<'a>>(
        mut self,
        schema: &graphql_parser::schema::Document<'a, T>,
    ) -> Self {
        self.schema.push(Location::Document(crate::load::document::text(schema)));
        self
    }

    /// Adds a file, a folder or a glob of operations. Each gets a `…Variables` struct.
    pub fn operations(mut self, path: impl AsRef<Path>) -> Self {
        self.operations.push(Location::Path(path.as_ref().into()));
        self
    }

    list_options! {
        /// Uses your types for scalars, enums or inputs: `"DateTime = chrono::DateTime<chrono::Utc>"`.
        types,
        /// Sets Rust names: `"Signup = NewUser, Signup.type = kind"`.
        rename,
        /// Adds derives: `"Eq"`, `"enums(Ord)"`, `"Signup(Hash)"`.
        derive,
        /// Adds attributes: `"structs(#[non_exhaustive])"`, `"Signup.age(#[doc(alias = \"years\")])"`.
        attrs,
        /// Generates just these types and what they reach: `"Signup, Query.search"`.
        only,
        /// Hides fields from `Debug` and from messages: `"Signup.password"`.
        secret,
        /// Adds rules written in Rust: `"Signup = crate::passwords_match"`.
        custom,
        /// Adds rules written in Rust for each value of a field or of a scalar: `"Post.title = crate::is_calm"`.
        each,
        /// Adds `Display` and `FromStr` to enums and scalars: `"Display, FromStr"`.
        impls,
        /// Reads other directives as ours: `r#"length = "@stringValue(maxLength: $max)""#`.
        aliases,
        /// Adds formats for `@constraint`: `"iban = crate::is_iban"`.
        formats,
    }

    value_options! {
        /// Gives the scalars of a package their rules.
        scalars: Scalars,
        /// Sets the Rust type of nullable fields.
        nullable: Nullable,
        /// Sets whether defaults fill absent fields.
        defaults: Defaults,
        /// Sets which fields get an `…Args` struct.
        args: Args,
        /// Sets whether to emit `RULES`, for `constraints_server::check_request`.
        guard: bool,
        /// Makes the types usable as resolver arguments of a server library.
        framework: Framework,
    }

    /// Sets where the runtime is, if it is renamed or re-exported. The macros call this `crate`.
    pub fn crate_path(self, path: impl Into<String>) -> Self {
        Self { runtime: Some(path.into()), ..self }
    }

    /// Sets the name that [`compile`](Self::compile) writes under, and `include_schema!` takes. It
    /// is otherwise the stem of the one schema file, or else `schema`.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Returns the code. It works outside a build script too, and prints nothing.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with the schema, the operations or the options.
    pub fn generate(&self) -> Result<String, Error> {
        self.__generate().map(|generated| generated.code)
    }

    #[doc(hidden)]
    pub fn __generate(&self) -> Result<Generated, Error> {
        self.run(&mut Touched::default())
    }

    #[doc(hidden)]
    #[cfg(feature = "__export")]
    pub fn __outline(&self) -> Result<crate::outline::Outline, Error> {
        Ok(crate::outline::Outline::of(&self.options()?)?)
    }

    #[doc(hidden)]
    #[cfg(feature = "__export")]
    pub fn __version(&self) -> Result<crate::version::Version, Error> {
        Ok(crate::version::Version::of(self.options()?)?)
    }

    /// Writes the code to `$OUT_DIR/<name>.rs` if it changed. It tells cargo to run the script again
    /// when a schema file is edited or added, and passes warnings on.
    ///
    /// # Errors
    ///
    /// As [`generate`](Self::generate), or if it is not in a build script, or cannot write, or another
    /// builder has written other code under the same name.
    pub fn compile(&self) -> Result<(), Error> {
        let folder = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
            Error::plain(
                "`OUT_DIR` is not set: `compile()` is for build scripts, and `generate()` works anywhere"
                    .into(),
            )
        })?;
        let mut touched = Touched::default();
        let generated = self.run(&mut touched);
        let Watch { paths, unwatched } = Watch::of(touched, &folder);
        for path in paths {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        for path in unwatched {
            println!(
                "cargo::warning=a new schema file in `{}` is not noticed until a known one is edited, since that \
                 folder holds the build's output; move the schema into a folder of its own",
                path.display()
            );
        }
        let Generated { code, warnings } = generated?;
        for warning in warnings {
            format!("{}{}", warning.text, warning.details)
                .lines()
                .for_each(|line| println!("cargo::warning={line}"));
        }
        let file = folder.join(format!("{}.rs", self.output_name()));
        claim(&file, &code)?;
        if std::fs::read(&file).is_ok_and(|old| old == code.as_bytes()) {
            return Ok(());
        }
        std::fs::write(&file, code)
            .map_err(|error| Error::plain(format!("cannot write `{}`: {error}", file.display())))
    }

    fn output_name(&self) -> String {
        let stem = match &self.schema[..] {
            [Location::Path(path)] if path.is_file() => {
                path.file_stem().map(|stem| stem.to_string_lossy().into_owned())
            }
            _ => None,
        };
        self.name.clone().or(stem).unwrap_or_else(|| "schema".into())
    }

    fn run(&self, touched: &mut Touched) -> Result<Generated, Error> {
        let (code, loaded, checked) =
            pipeline::generate(&self.options()?, emit::Allow::OnEachType, Path::new(""), touched)?;
        let warnings = loaded.warnings(&checked, &[], |_| true);
        drop((loaded, checked));
        Ok(Generated { code: emit::text(code), warnings })
    }

    fn options(&self) -> Result<Options, Failure> {
        let inputs = |origins: &[Location]| {
            origins.iter().map(|origin| Input { origin: origin.clone(), span: Span::call_site() }).collect()
        };
        let Self { scalars, nullable, defaults, args, guard, framework, .. } = *self;
        let (schema, operations) = (inputs(&self.schema), inputs(&self.operations));
        let mut options = Options {
            schema,
            operations,
            scalars,
            nullable,
            defaults,
            args,
            guard,
            framework,
            ..Options::default()
        };
        let mut failure = Failure::default();
        let mut refuse = |key: &str, text: &str, error: syn::Error| {
            failure.add(Failure::at(
                Span::call_site(),
                format!("in the option `{key}({text})`: {error}"),
                None,
            ));
        };
        for (key, text) in &self.lists {
            let read = |input: ParseStream<'_>| options.read_list(key, input);
            read.parse_str(text).unwrap_or_else(|error| refuse(key, text, error));
        }
        if let Some(path) = &self.runtime {
            options.runtime =
                syn::Path::parse_mod_style.parse_str(path).map_err(|error| refuse("crate", path, error)).ok();
        }
        failure.or(options)
    }
}
