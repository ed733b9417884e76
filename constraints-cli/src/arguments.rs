use std::path::PathBuf;

use clap::ArgGroup;
use constraints_codegen::{Args, Builder, Defaults, Framework, Nullable, Scalars};

/// Checks a GraphQL schema, and generates Rust input types that enforce its constraint directives.
#[derive(clap::Parser)]
#[command(name = "graphql-constraints", version)]
#[command(
    after_help = "Exits with 0 on success, 1 for a bad schema, a bad value, stale output or a change that may refuse what passed, and 2 for a bad call."
)]
pub enum Command {
    /// Reports every error and warning of a schema
    Check {
        #[command(flatten)]
        schema: Schema,
        /// How to report
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Writes the formatted Rust code for a schema
    Generate {
        #[command(flatten)]
        schema: Schema,
        /// The file to write, in place of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Write nothing, and fail if the file is not up to date
        #[arg(long, requires = "output")]
        check: bool,
    },
    /// Prints the inputs, enums, scalars and arguments of a schema as JSON Schema 2020-12
    JsonSchema {
        #[command(flatten)]
        schema: Schema,
        /// Make this type the root, and keep only what it reaches
        #[arg(long = "type", value_name = "NAME")]
        root: Option<String>,
        /// Print that type for a form library, with titles and messages
        #[arg(long, requires = "root")]
        form: bool,
    },
    /// Checks a JSON value, a request, or a file of either against a schema's rules
    Validate {
        #[command(flatten)]
        schema: Schema,
        #[command(flatten)]
        subject: Subject,
        /// How to report
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Lists what may be sent to one schema and not to another
    Diff {
        /// The schema as it was: a file, a folder, a glob, or - for standard input
        old: PathBuf,
        /// The schema as it will be
        new: PathBuf,
        #[command(flatten)]
        options: Options,
        /// How to report
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Prints an introspection result as SDL
    Sdl {
        /// The JSON, with or without its `data` wrapper; - for standard input
        file: PathBuf,
    },
    /// Prints the declarations of the directives, for other GraphQL tools
    Directives,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// One JSON object, on standard output
    Json,
}

#[derive(clap::Args)]
#[command(group = ArgGroup::new("file").required(true).args(["value", "request", "lines"]))]
pub struct Subject {
    /// The input, enum or scalar that each value must be
    #[arg(long = "type", value_name = "NAME")]
    pub type_name: Option<String>,
    /// A file with the value; - for standard input
    #[arg(long, value_name = "FILE", requires = "type_name")]
    pub value: Option<PathBuf>,
    /// A file with a request's JSON body: its query, variables and operationName; - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["type_name", "ignore_unknown"])]
    pub request: Option<PathBuf>,
    /// A file with a value on each line, or without --type a request; - for standard input
    #[arg(long, value_name = "FILE")]
    pub lines: Option<PathBuf>,
    /// Let the objects of a value have keys that the schema lacks, such as a row's id
    #[arg(long, requires = "type_name")]
    pub ignore_unknown: bool,
}

#[derive(clap::Args)]
pub struct Schema {
    /// Files, folders or globs, merged into one schema
    #[arg(required_unless_present = "sdl")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(clap::Args)]
pub struct Options {
    /// Schema text
    #[arg(long, value_name = "TEXT")]
    sdl: Vec<String>,
    /// Files, folders or globs of operations
    #[arg(long, value_name = "PATH")]
    operations: Vec<PathBuf>,
    /// Your types for scalars, enums or inputs: 'Int = i64'
    #[arg(long, value_name = "LIST")]
    types: Vec<String>,
    /// Rust names: 'Signup.type = kind'
    #[arg(long, value_name = "LIST")]
    rename: Vec<String>,
    /// Further derives: 'Eq, enums(Ord)'
    #[arg(long, value_name = "LIST")]
    derive: Vec<String>,
    #[arg(long, value_name = "LIST", help = "Further attributes: 'structs(#[must_use])'")]
    attrs: Vec<String>,
    /// Generate just these types and what they reach: 'Signup, Order'
    #[arg(long, value_name = "LIST")]
    only: Vec<String>,
    /// Fields to hide from Debug and from messages: 'Signup.password'
    #[arg(long, value_name = "LIST")]
    secret: Vec<String>,
    /// Rules written in Rust: 'Signup = function'
    #[arg(long, value_name = "LIST")]
    custom: Vec<String>,
    /// Rules written in Rust for each value of a field or of a scalar: 'Post.title = function'
    #[arg(long, value_name = "LIST")]
    each: Vec<String>,
    /// Further impls for enums and scalars
    #[arg(long, value_name = "Display, FromStr")]
    impls: Vec<String>,
    #[arg(
        long,
        value_name = "LIST",
        help = "Other directives as ours: 'length = \"@stringValue(maxLength: $max)\"'"
    )]
    aliases: Vec<String>,
    /// Give the scalars of this package their rules
    #[arg(long, value_name = "graphql-scalars", value_parser = choice::<Scalars>)]
    scalars: Option<Scalars>,
    /// Further formats for @constraint: 'iban = function'
    #[arg(long, value_name = "LIST")]
    formats: Vec<String>,
    /// The type of nullable fields
    #[arg(long, value_name = "maybe|option", value_parser = choice::<Nullable>)]
    nullable: Option<Nullable>,
    /// Whether defaults fill absent fields
    #[arg(long, value_name = "fill|omit", value_parser = choice::<Defaults>)]
    defaults: Option<Defaults>,
    /// Which fields get a struct of their arguments
    #[arg(long, value_name = "constrained|all", value_parser = choice::<Args>)]
    args: Option<Args>,
    /// Where the runtime is, if it is renamed or re-exported
    #[arg(long = "crate", value_name = "PATH")]
    runtime: Option<String>,
    /// Emit RULES, for the request guard
    #[arg(long)]
    guard: bool,
    /// Make the types resolver arguments of this library
    #[arg(long, value_name = "async-graphql|juniper", value_parser = choice::<Framework>)]
    pub framework: Option<Framework>,
}

fn choice<T: std::str::FromStr<Err = constraints_codegen::Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: constraints_codegen::Error| {
        error.__messages().iter().map(|message| message.text.as_str()).collect()
    })
}

impl Schema {
    pub fn builder(&self) -> Builder {
        self.options.add_to(self.paths.iter().fold(Builder::new(), Builder::schema))
    }
}

impl Options {
    pub fn add_to(&self, builder: Builder) -> Builder {
        let mut builder = builder.guard(self.guard);
        builder = self.sdl.iter().fold(builder, Builder::sdl);
        builder = self.operations.iter().fold(builder, Builder::operations);
        builder = self.types.iter().fold(builder, Builder::types);
        builder = self.rename.iter().fold(builder, Builder::rename);
        builder = self.derive.iter().fold(builder, Builder::derive);
        builder = self.attrs.iter().fold(builder, Builder::attrs);
        builder = self.only.iter().fold(builder, Builder::only);
        builder = self.secret.iter().fold(builder, Builder::secret);
        builder = self.custom.iter().fold(builder, Builder::custom);
        builder = self.each.iter().fold(builder, Builder::each);
        builder = self.impls.iter().fold(builder, Builder::impls);
        builder = self.aliases.iter().fold(builder, Builder::aliases);
        builder = self.scalars.into_iter().fold(builder, Builder::scalars);
        builder = self.formats.iter().fold(builder, Builder::formats);
        builder = self.nullable.into_iter().fold(builder, Builder::nullable);
        builder = self.defaults.into_iter().fold(builder, Builder::defaults);
        builder = self.args.into_iter().fold(builder, Builder::args);
        builder = self.runtime.iter().fold(builder, Builder::crate_path);
        self.framework.into_iter().fold(builder, Builder::framework)
    }
}
