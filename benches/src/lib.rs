//! What the benchmarks share. Their figures are ratios within one run, so contenders take turns.

#![forbid(unsafe_code)]

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Rounds are short and many, so that every contender meets the same changes in the machine's speed.
const ROUND: Duration = Duration::from_millis(2);
const RACE: Duration = Duration::from_secs(2);
const LEAST_ROUNDS: usize = 25;

/// The time of one call of each contender in its median round, in nanoseconds. The best round would not do: a
/// shared machine has rare moments at twice its usual speed, and only one contender may meet one.
pub fn race<const N: usize>(mut contenders: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    let began = Instant::now();
    for _ in (0..).take_while(|&round| round < LEAST_ROUNDS || began.elapsed() < RACE) {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            let (start, mut calls) = (Instant::now(), 0_u32);
            while calls == 0 || start.elapsed() < ROUND {
                contender();
                calls += 1;
            }
            times.push(start.elapsed().as_secs_f64() * 1e9 / f64::from(calls));
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}

#[inline(never)]
pub fn run<T, R>(values: &[T], work: impl Fn(&T) -> R) {
    for value in values {
        black_box(&work(black_box(value)));
    }
}

pub fn best(times: impl IntoIterator<Item = f64>) -> f64 {
    times.into_iter().fold(f64::INFINITY, f64::min)
}

/// Prints the header of a Markdown table.
pub fn table(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn duration(nanoseconds: f64) -> String {
    match nanoseconds {
        ..1e3 => format!("{nanoseconds:.1} ns"),
        ..1e6 => format!("{:.1} µs", nanoseconds / 1e3),
        _ => format!("{:.1} ms", nanoseconds / 1e6),
    }
}

/// The path in `GITHUB_SCHEMA`. Without one, it says that `what` is left out.
///
/// # Panics
///
/// If the path leads to no file.
pub fn github_schema(what: &str) -> Option<PathBuf> {
    let Some(path) = std::env::var_os("GITHUB_SCHEMA") else {
        println!("\n{what} is left out: set `GITHUB_SCHEMA` to the path of GitHub's public schema.");
        return None;
    };
    Some(
        Path::new(&path)
            .canonicalize()
            .unwrap_or_else(|error| panic!("cannot read `GITHUB_SCHEMA`: {error}")),
    )
}
