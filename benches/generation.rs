//! The time and the peak memory of generation, at one and at ten times the size of GitHub's schema.

#![forbid(unsafe_code)]

use std::collections::HashSet;

use benches::{duration, github_schema, race, table};
use constraints_codegen::Builder;

/// `schema` with a suffix on the name of every type and directive that it defines.
fn renamed(schema: &str, suffix: usize) -> String {
    let (document, _) = constraints_syntax::parse(schema, 0);
    let names: HashSet<&str> = document
        .types
        .iter()
        .map(|ty| ty.name.text)
        .chain(document.directives.iter().map(|d| d.name.text))
        .collect();
    let words = regex::Regex::new(r"\w+").unwrap();
    let rename = |found: &regex::Captures<'_>| {
        if names.contains(&found[0]) { format!("{}V{suffix}", &found[0]) } else { found[0].into() }
    };
    words.replace_all(schema, rename).into_owned()
}

fn main() {
    let Some(path) = github_schema("The benchmark of generation") else { return };
    let github = std::fs::read_to_string(path).unwrap();
    let builders = [1, 10]
        .map(|copies| Builder::new().sdl((0..copies).map(|copy| renamed(&github, copy)).collect::<String>()));
    let generate = |builder: &Builder| drop(builder.generate().unwrap());
    let peaks = builders
        .each_ref()
        .map(|builder| allocation_counter::measure(|| generate(builder)).bytes_max as f64 / 1e6);
    let times = race([&mut || generate(&builders[0]), &mut || generate(&builders[1])]);
    table(&["generation", "GitHub's schema", "ten copies of it", "ratio"]);
    println!("| time | {} | {} | {:.1}x |", duration(times[0]), duration(times[1]), times[1] / times[0]);
    println!("| peak memory | {:.0} MB | {:.0} MB | {:.1}x |", peaks[0], peaks[1], peaks[1] / peaks[0]);
}
