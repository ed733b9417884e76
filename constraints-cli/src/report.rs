//! Errors and warnings, for people and for programs.

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use constraints_codegen::__private::Message;
use serde_json::json;

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const MARGIN: Style = AnsiColor::Blue.on_default().bold();
const BOLD: Style = Style::new().bold();

/// `anstream` drops the colours unless standard error is a terminal that takes them.
pub fn text(messages: &[Message]) -> io::Result<()> {
    let mut stream = anstream::stderr().lock();
    for message in messages {
        let style = if message.is_error() { ERROR } else { WARNING };
        writeln!(stream, "{style}{}{style:#}{BOLD}: {}{BOLD:#}", message.level(), message.text)?;
        for line in message.details.lines().skip(1) {
            let indent = line.len() - line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).len();
            let (margin, rest) =
                line.split_at(line[indent..].find(' ').map_or(line.len(), |end| indent + end));
            let marks = if margin.trim() == "|" { style } else { Style::new() };
            writeln!(stream, "{MARGIN}{margin}{MARGIN:#}{marks}{rest}{marks:#}")?;
        }
        writeln!(stream)?;
    }
    Ok(())
}

pub fn plain(text: &str) {
    // There is nowhere left to say that standard error failed.
    let _ = writeln!(anstream::stderr(), "{ERROR}error{ERROR:#}{BOLD}: {text}{BOLD:#}");
}

pub fn note(text: &str) {
    let _ = writeln!(anstream::stderr(), "{BOLD}note{BOLD:#}: {text}");
}

pub fn json(messages: &[Message]) -> String {
    let diagnostics = messages.iter().map(|message| {
        let place = message.place.as_ref();
        json!({
            "severity": message.level(),
            "message": message.text,
            "hint": message.hint,
            "file": place.map(|place| &place.file),
            "line": place.map(|place| place.line),
            "column": place.map(|place| place.column),
            "rendered": message.to_string(),
        })
    });
    format!(
        "{}\n",
        json!({ "ok": !messages.iter().any(Message::is_error), "diagnostics": diagnostics.collect::<Vec<_>>() })
    )
}
