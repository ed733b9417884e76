//! `validate --lines`: JSON Lines, as a stream.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use constraints_runtime::Constraint;
use constraints_server::Rules;
use serde_json::json;

use super::check::{Expected, Refusal, check};
use super::line_reader::{Line, LineReader, MAX_LINE_BYTES};
use super::progress::Progress;
use super::tally::Tally;
use crate::arguments::Format;
use crate::{Exit, input};

pub fn run(rules: &Rules, expected: Expected<'_>, file: &Path, format: Format) -> io::Result<Exit> {
    let mut output = Output {
        stream: BufWriter::new(io::stdout().lock()),
        format,
        progress: Progress::of(file),
        tally: Tally::default(),
    };
    let outcome = check_lines(rules, expected, file, &mut output).and_then(|()| output.stream.flush());
    output.progress.clear();
    match outcome {
        // Only a bad line is written, so the verdict is known.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(Exit::Refused),
        Err(error) => Err(error),
        Ok(()) => {
            // There is nowhere left to say that standard error failed.
            let _ = write!(io::stderr(), "{}", output.tally);
            Ok(if output.tally.bad_lines == 0 { Exit::Success } else { Exit::Refused })
        }
    }
}

fn check_lines(
    rules: &Rules,
    expected: Expected<'_>,
    file: &Path,
    output: &mut Output<impl Write>,
) -> io::Result<()> {
    let unreadable = |error| input::unreadable(file, &error);
    let one_array = || {
        let advice = "JSON Lines has one value on each line, which `jq -c '.[]'` makes of it";
        io::Error::other(format!("{} is one JSON array; {advice}", input::name(file)))
    };
    let mut reader = LineReader::new(input::open(file)?).map_err(unreadable)?;
    // A first line that is an array is only a bad line if another follows it.
    let mut first_array = None;
    for number in 1.. {
        if reader.may_wait() {
            output.stream.flush()?;
            output.progress.show(&output.tally, reader.bytes_read);
        }
        let (refusal, start) = match reader.next().map_err(unreadable)? {
            None => break,
            Some(Line::Text(text)) if text.trim_ascii().is_empty() => continue,
            Some(Line::Text(text)) => {
                (check(rules, expected, text).err(), text.trim_ascii_start().bytes().next())
            }
            Some(Line::NotText) => {
                (Some(Refusal::malformed(Constraint::Syntax, "is not valid Unicode text")), None)
            }
            Some(Line::TooLong(start)) => {
                let message = format!("is longer than {} MiB, which is the limit", MAX_LINE_BYTES >> 20);
                (Some(Refusal::malformed(Constraint::Custom("limit"), message)), start)
            }
        };
        output.tally.lines += 1;
        if let Some((number, refusal)) = first_array.take() {
            output.bad_line(number, &refusal)?;
        }
        match refusal.map(with_column_only) {
            Some(refusal) if output.tally.lines == 1 && start == Some(b'[') => {
                if is_syntax_error(&refusal) {
                    return Err(one_array());
                }
                first_array = Some((number, refusal));
            }
            Some(refusal) => output.bad_line(number, &refusal)?,
            None => {}
        }
    }
    first_array.map_or(Ok(()), |_| Err(one_array()))
}

fn is_syntax_error(refusal: &Refusal) -> bool {
    matches!(refusal, Refusal::Value(found) if found.iter().all(|found| found.constraint() == Constraint::Syntax))
}

/// The JSON reader counts each line as its first.
fn with_column_only(refusal: Refusal) -> Refusal {
    if is_syntax_error(&refusal) {
        Refusal::malformed(Constraint::Syntax, refusal.text().to_string().replace(" at line 1, ", " at "))
    } else {
        refusal
    }
}

struct Output<W> {
    stream: W,
    format: Format,
    progress: Progress,
    tally: Tally,
}

impl<W: Write> Output<W> {
    fn bad_line(&mut self, number: u64, refusal: &Refusal) -> io::Result<()> {
        self.tally.add(refusal);
        self.progress.clear();
        match self.format {
            Format::Text => {
                let text = refusal.text().to_string();
                text.lines().try_for_each(|error| writeln!(self.stream, "line {number}: {error}"))
            }
            Format::Json => {
                writeln!(self.stream, "{}", json!({ "line": number, "errors": refusal.errors() }))
            }
        }
    }
}
