//! Mends the SDL that async-graphql prints, where that is not GraphQL.
//!
//! It escapes nothing in a description, does not escape quotes in a deprecation, and puts an interface's
//! directives before its `implements`. None of these counts as a difference, so they are taken out by the lines
//! on which it prints them. Every line keeps its number.

pub(super) fn repaired(sdl: &str) -> String {
    let mut closing_quotes = None;
    let lines = sdl.lines().map(|line| {
        if let Some(closing) = closing_quotes {
            closing_quotes = closing_quotes.filter(|_| line != closing);
            String::new()
        } else if line.trim_start().starts_with('"') {
            closing_quotes = Some(line).filter(|line| line.trim_start() == "\"\"\"");
            String::new()
        } else {
            without_interface_directives(&without_reasons(line))
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn without_reasons(mut line: &str) -> String {
    let mut kept = String::new();
    while let Some((before, reason)) = line.split_once(" @deprecated(reason: \"")
        && let Some(after) = after_reason(reason)
    {
        kept += before;
        line = after;
    }
    kept + line
}

/// What follows the first `")` that is not itself a part of the reason.
fn after_reason(reason: &str) -> Option<&str> {
    let is_argument = |text: &str| {
        let name = text.split_once(": ").map_or("", |(name, _)| name);
        !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let mut rests = reason.match_indices("\")").map(|(at, mark)| &reason[at + mark.len()..]);
    rests.find(|rest| {
        rest.trim_start_matches(',').is_empty()
            || rest.starts_with(" @")
            || rest.starts_with("): ")
            || rest.strip_prefix(',').is_some_and(|next| is_argument(next.trim_start()))
    })
}

fn without_interface_directives(line: &str) -> String {
    let is_interface = line.trim_start_matches("extend ").starts_with("interface ");
    match (line.find(" @"), line.rfind(" implements ")) {
        (Some(directives), Some(parents)) if is_interface && directives < parents => {
            [&line[..directives], &line[parents..]].concat()
        }
        _ => line.into(),
    }
}
