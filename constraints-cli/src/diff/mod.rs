//! `diff`: what may be sent to one schema and not to another.
//!
//! Every comparison asks one question, twice: is there a *gap*, a value that one side takes and the other refuses?
//! A gap from the old side to the new is `stricter`, and one only in the other direction is `looser`. Only "there is
//! no gap" needs a proof. A value that shows one is confirmed by the real check of both sides.

mod change;
mod composite;
mod cross_field;
mod gap;
mod list;
mod members;
mod number;
mod output;
mod place;
mod scalar;
mod text;
mod types;
mod watched;
mod wording;

use std::io;
use std::path::Path;

use constraints_codegen::__private::{Message, Version};
use constraints_codegen::Builder;

use crate::arguments::{Format, Options};
use crate::{Exit, exit_for, input, print, report, show};
use change::Verdict;

pub fn run(sides: [&Path; 2], options: &Options, format: Format) -> io::Result<Exit> {
    let stdin = Path::new("-");
    if sides == [stdin; 2] {
        return Err(io::Error::other("only one of the two schemas can come from standard input"));
    }
    let read = |path: &Path| {
        let builder =
            if path == stdin { Builder::new().sdl(input::text(path)?) } else { Builder::new().schema(path) };
        io::Result::Ok(options.add_to(builder).__version())
    };
    match [read(sides[0])?, read(sides[1])?] {
        [Ok(old), Ok(new)] => compare(&old, &new, format),
        versions => {
            let failed = || {
                ["old", "new"]
                    .into_iter()
                    .zip(&versions)
                    .filter_map(|(side, version)| Some((side, version.as_ref().err()?)))
            };
            let errors: Vec<Message> =
                failed().flat_map(|(side, error)| of_side(side, error.__messages())).collect();
            show(&errors, format)?;
            Ok(failed().map(|(_, error)| exit_for(error)).max().unwrap_or(Exit::Refused))
        }
    }
}

fn of_side(side: &str, messages: &[Message]) -> Vec<Message> {
    let named = |message: &Message| Message {
        text: format!("in the {side} schema: {}", message.text),
        ..message.clone()
    };
    messages.iter().map(named).collect()
}

fn compare(old: &Version, new: &Version, format: Format) -> io::Result<Exit> {
    let fits_neither = |misfit: &&Message| old.misfits.iter().any(|other| other.text == misfit.text);
    let misfits: Vec<Message> = new.misfits.iter().filter(fits_neither).cloned().collect();
    if !misfits.is_empty() {
        return show(&misfits, format).map(|()| Exit::BadCall);
    }
    report::text(&of_side("new", &new.lost_rules))?;
    let changes = types::changes(old, new);
    let is_safe = changes.iter().all(|change| change.verdict == Verdict::Looser);
    print(&match format {
        Format::Text => output::text(&changes),
        Format::Json => output::json(&changes, is_safe),
    })?;
    Ok(if is_safe { Exit::Success } else { Exit::Refused })
}
