//! A line on the terminal that says how far a long run is.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use super::tally::Tally;

const INTERVAL: Duration = Duration::from_millis(100);

pub struct Progress {
    /// `None` if standard error is no terminal.
    due: Option<Instant>,
    /// Zero for a pipe.
    total_bytes: u64,
    /// The length of the line on the screen.
    shown: usize,
}

impl Progress {
    pub fn of(file: &Path) -> Self {
        let total_bytes = file.metadata().map_or(0, |metadata| metadata.len());
        Self { due: io::stderr().is_terminal().then(|| Instant::now() + INTERVAL), total_bytes, shown: 0 }
    }

    pub fn show(&mut self, Tally { lines, bad_lines, .. }: &Tally, bytes_read: u64) {
        if self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        let percent = (bytes_read * 100).checked_div(self.total_bytes);
        let share = percent.map(|percent| format!("{}%: ", percent.min(100))).unwrap_or_default();
        let line = format!("{share}{lines} lines checked, {bad_lines} refused");
        let _ = write!(io::stderr(), "\r{line}");
        (self.due, self.shown) = (Some(Instant::now() + INTERVAL), line.len());
    }

    pub fn clear(&mut self) {
        if self.shown > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.shown)));
        }
    }
}
