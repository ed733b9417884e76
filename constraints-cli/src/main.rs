//! The `graphql-constraints` command: checks a GraphQL schema, and generates validated Rust types.
//!
//! ```console
//! $ graphql-constraints check schema.graphql
//! $ graphql-constraints generate schema.graphql --output src/api.rs
//! $ graphql-constraints json-schema schema.graphql --type Signup
//! $ graphql-constraints directives
//! ```
//!
//! It exits with 0 on success, 1 for a bad schema or stale output, and 2 for a bad call.

#![forbid(unsafe_code)]

mod arguments;
mod json_schema;
mod output;
mod report;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use constraints_codegen::__private::{Cause, Message};

use arguments::{Command, Format, Schema};

#[derive(Clone, Copy)]
enum Exit {
    Success = 0,
    BadSchema = 1,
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
        Command::JsonSchema { schema, root } => export(&schema, root.as_deref()),
        Command::Directives => print(include_str!("directives.graphql")),
    };
    let exit = outcome.unwrap_or_else(|error| {
        report::plain(&error.to_string());
        Exit::BadCall
    });
    ExitCode::from(exit as u8)
}

/// Reports every message, and gives the code or else how to exit.
fn generate(schema: &Schema, format: Format) -> io::Result<Result<String, Exit>> {
    let show = |messages: &[Message]| match format {
        Format::Text => report::text(messages),
        Format::Json => print(&report::json(messages)).map(drop),
    };
    match schema.builder().__generate() {
        Ok(generated) => show(&generated.warnings).map(|()| Ok(generated.code)),
        Err(error) => show(error.__messages()).map(|()| Err(exit_for(&error))),
    }
}

fn exit_for(error: &constraints_codegen::Error) -> Exit {
    if error.__messages().iter().any(|message| message.cause == Cause::Call) {
        Exit::BadCall
    } else {
        Exit::BadSchema
    }
}

fn export(schema: &Schema, root: Option<&str>) -> io::Result<Exit> {
    let outline = match schema.builder().__outline() {
        Ok(outline) => outline,
        Err(error) => return report::text(error.__messages()).map(|()| exit_for(&error)),
    };
    let (document, warnings) = json_schema::export(&outline, root).map_err(io::Error::other)?;
    report::text(&outline.warnings(&warnings))?;
    print(&format!("{}\n", serde_json::to_string_pretty(&document)?))
}

/// A reader that has seen enough, as `head` does, is no failure.
fn print(text: &str) -> io::Result<Exit> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(Exit::Success),
    }
}
