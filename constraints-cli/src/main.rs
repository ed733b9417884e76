//! The `graphql-constraints` command: checks a GraphQL schema, and generates validated Rust types.
//!
//! Install it to check generated code in, to review a change of rules, or to use the rules outside Rust.
//!
//! ```console
//! $ graphql-constraints check schema.graphql
//! $ graphql-constraints generate schema.graphql --output src/api.rs
//! $ graphql-constraints json-schema schema.graphql --type Signup
//! $ graphql-constraints validate schema.graphql --type Signup --value signup.json
//! $ graphql-constraints diff old.graphql schema.graphql
//! $ graphql-constraints sdl introspection.json
//! $ graphql-constraints directives
//! ```
//!
//! It exits with 0 on success, 1 for a bad schema, a bad value, stale output or a change that may refuse what
//! passed, and 2 for a bad call.

#![forbid(unsafe_code)]

mod arguments;
mod diff;
mod input;
mod introspection;
mod json_schema;
mod json_text;
mod output;
mod report;
mod validate;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use constraints_codegen::__private::{Cause, Message, Outline};

use arguments::{Command, Format, Schema, Subject};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    Refused = 1,
    BadCall = 2,
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Check { schema, format } => {
            generate(&schema, format).map(|code| code.err().unwrap_or(Exit::Success))
        }
        Command::Generate { schema, output, check } => {
            generate(&schema, Format::Text).and_then(|code| match (code, output) {
                (Err(exit), _) => Ok(exit),
                (Ok(code), None) => print(&code),
                (Ok(code), Some(path)) if check => output::compare(&path, &code),
                (Ok(code), Some(path)) => output::write(&path, &code),
            })
        }
        Command::JsonSchema { schema, root, form } => {
            with_outline(&schema, Format::Text, |outline| export(&outline, root.as_deref(), form))
        }
        Command::Validate { schema, subject, format } => validate(&schema, &subject, format),
        Command::Diff { old, new, options, format } => diff::run([&old, &new], &options, format),
        Command::Sdl { file } => sdl(&file),
        Command::Directives => print(include_str!("directives.graphql")),
    };
    let exit = outcome.unwrap_or_else(|error| {
        report::plain(&error.to_string());
        Exit::BadCall
    });
    ExitCode::from(exit as u8)
}

fn show(messages: &[Message], format: Format) -> io::Result<()> {
    match format {
        Format::Text => report::text(messages),
        Format::Json => print(&report::json(messages)).map(drop),
    }
}

/// Reports every message, and gives the code or else how to exit.
fn generate(schema: &Schema, format: Format) -> io::Result<Result<String, Exit>> {
    match schema.builder().__generate() {
        Ok(generated) => show(&generated.warnings, format).map(|()| Ok(generated.code)),
        Err(error) => show(error.__messages(), format).map(|()| Err(exit_for(&error))),
    }
}

fn exit_for(error: &constraints_codegen::Error) -> Exit {
    if error.__messages().iter().any(|message| message.cause == Cause::Call) {
        Exit::BadCall
    } else {
        Exit::Refused
    }
}

/// Runs `command` on the checked schema, or else reports its errors.
fn with_outline(
    schema: &Schema,
    format: Format,
    command: impl FnOnce(Outline) -> io::Result<Exit>,
) -> io::Result<Exit> {
    match schema.builder().__outline() {
        Ok(outline) => command(outline),
        Err(error) => show(error.__messages(), format).map(|()| exit_for(&error)),
    }
}

fn export(outline: &Outline, root: Option<&str>, is_form: bool) -> io::Result<Exit> {
    let exported = match root {
        Some(root) if is_form => json_schema::for_form(outline, root),
        _ => json_schema::for_validators(outline, root),
    };
    let (document, warnings) = exported.map_err(io::Error::other)?;
    report::text(&outline.warnings(&warnings))?;
    print(&format!("{}\n", serde_json::to_string_pretty(&document)?))
}

fn validate(schema: &Schema, subject: &Subject, format: Format) -> io::Result<Exit> {
    with_outline(schema, format, |outline| {
        report::text(&outline.lost_rules())?;
        validate::run(outline, schema.options.framework, subject, format)
    })
}

fn sdl(file: &Path) -> io::Result<Exit> {
    match introspection::to_sdl(&input::text(file)?) {
        Ok(introspection::Sdl { text, note }) => {
            note.into_iter().for_each(report::note);
            print(&text)
        }
        Err(why) => {
            report::plain(&format!("{} is not an introspection result: {why}", input::name(file)));
            Ok(Exit::Refused)
        }
    }
}

/// A reader that has seen enough, as `head` does, is no failure.
fn print(text: &str) -> io::Result<Exit> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(Exit::Success),
    }
}
