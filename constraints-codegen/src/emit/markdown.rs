//! Text from a schema as Markdown that holds no doctest and raises no rustdoc warning.

/// rustc refuses direction controls in comments, and a formatter turns doc attributes into those.
fn push_visible(output: &mut String, character: char) {
    if character == '\t' {
        output.push(' ');
    } else if character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    {
        output.extend(character.escape_default());
    } else {
        output.push(character);
    }
}

/// Text that shows exactly as it is, on one line.
pub(super) fn literal(text: &str) -> String {
    let mut output = String::new();
    for character in text.chars() {
        output.extend("\\`*_[]<>|~&:#".contains(character).then_some('\\'));
        push_visible(&mut output, character);
    }
    output
}

/// A deprecation's note is kept as it is, since rustc shows it too. But rustdoc crashes on `[a]: b` there.
pub(super) fn without_link_definitions(note: &str) -> String {
    let may_define = note.lines().any(|line| line.trim_start().starts_with('['));
    if may_define { note.replace("]:", "]\\:") } else { note.into() }
}

/// The length of the longest run of them.
fn most_backticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or_default()
}

/// `text` as a code span, with more backticks around it than any that it holds.
pub(super) fn code(text: &str) -> String {
    let longest = most_backticks(text);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 || text.is_empty() { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", visible(text))
}

/// Keeps paragraphs, emphasis, code and links to the web. Fenced blocks become `text`, and no
/// indentation is left that could start another.
pub(super) fn tame(description: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = description.lines();
    while let Some(line) = rest.next() {
        let line = line.trim();
        let Some(fence) = ["```", "~~~"]
            .into_iter()
            .find(|fence| line.starts_with(fence) && !line.trim_start_matches('`').contains('`'))
        else {
            lines.push(prose(line));
            continue;
        };
        let code: Vec<&str> =
            rest.by_ref().take_while(|line| !line.trim_start().starts_with(fence)).collect();
        let fence = "`".repeat(most_backticks(&code.join(" ")).max(2) + 1);
        lines.push(String::new());
        lines.push(format!("{fence}text"));
        lines.extend(code.into_iter().map(visible));
        lines.push(fence);
    }
    lines
}

fn visible(text: &str) -> String {
    let mut output = String::new();
    text.chars().for_each(|character| push_visible(&mut output, character));
    output
}

fn prose(line: &str) -> String {
    let mut output = String::new();
    let mut rest = line;
    loop {
        let plain;
        (plain, rest) = rest.split_at(plain_length(rest.as_bytes()));
        output += plain;
        let Some(character) = rest.chars().next() else { return output };
        let mut length = character.len_utf8();
        if let Some(kept) = code_span(rest).or_else(|| link(rest)) {
            output += &visible(kept);
            length = kept.len();
        } else if let Some(url) = url(rest) {
            output.extend(["<", url, ">"]);
            length = url.len();
        } else if !(character.is_whitespace() && output.ends_with(' ')) {
            output.extend("\\`[]<>|~#".contains(character).then_some('\\'));
            push_visible(&mut output, character);
        }
        rest = &rest[length..];
    }
}

/// How many bytes are ordinary words, one space apart. The macro runs unoptimised, where a pattern is
/// much quicker than a call.
fn plain_length(text: &[u8]) -> usize {
    let mut rest = text;
    loop {
        match rest {
            [b'h', b't', b't', b'p', ..] | [b' ', b' ', ..] => break,
            [b' ', ..] if rest.len() == text.len() => break,
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'.' | b',' | b'\'', more @ ..] => rest = more,
            _ => break,
        }
    }
    text.len() - rest.len()
}

fn code_span(text: &str) -> Option<&str> {
    let length = text.strip_prefix('`')?.find('`').filter(|&length| length > 0)? + 2;
    (!text[length..].starts_with('`')).then(|| &text[..length])
}

fn link(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('[')?;
    let (label, after) = inside.split_at(inside.find(['[', ']', '<', '`', '\\'])?);
    let target = url(after.strip_prefix("](")?)?;
    let length = label.len() + target.len() + 4;
    (text.as_bytes().get(length - 1) == Some(&b')') && !label.starts_with('^')).then(|| &text[..length])
}

fn url(text: &str) -> Option<&str> {
    if !text.starts_with("https://") && !text.starts_with("http://") {
        return None;
    }
    let end =
        text.find(|character: char| !character.is_ascii_graphic() || "<>()[]`\"\\|".contains(character));
    Some(text[..end.unwrap_or(text.len())].trim_end_matches(['.', ',', ';', '\'']))
}
