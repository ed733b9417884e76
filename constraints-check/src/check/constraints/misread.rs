//! Valid patterns that cannot mean what their author meant.

const POSIX_CLASSES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "word", "xdigit",
];

/// A message and a hint. `written` is the string as the schema spells it, and `plain_escape` a letter
/// that stands for itself after a backslash.
pub(super) fn misread(source: &str, written: &str, plain_escape: Option<char>) -> Option<(String, String)> {
    if let Some((body, flags)) = literal_parts(source) {
        let meant = if flags.contains('i') { format!("(?i:{body})") } else { body.into() };
        let message = "the slashes of this pattern are matched as text, so its anchors can never hold";
        return Some((message.into(), format!("a pattern has no slashes or flags: write {meant:?}")));
    }
    if let Some(class) = POSIX_CLASSES.iter().find(|class| source.contains(&format!("[:{class}:]"))) {
        let message = format!("`[:{class}:]` is only a set of its own letters and `:` in this pattern");
        return Some((
            message,
            "JavaScript has no POSIX classes: spell out the ranges, as in `[A-Za-z]`".into(),
        ));
    }
    if let Some(letter) = plain_escape {
        let hint = "the pattern is not valid with JavaScript's `u` flag, so it is read in the legacy syntax";
        return Some((
            format!("`\\{letter}` matches only the letter `{letter}` in this pattern"),
            hint.into(),
        ));
    }
    let backspace = (
        "`\\b` in a GraphQL string is a backspace, not a word boundary",
        "write `\\\\b`, or use a block string",
    );
    (source.contains('\u{8}') && written.contains("\\b")).then(|| (backspace.0.into(), backspace.1.into()))
}

/// The body and the flags of `/^…$/i`. Without an anchor inside them, the slashes may be a path's.
fn literal_parts(source: &str) -> Option<(&str, &str)> {
    let (body, flags) = source.strip_prefix('/')?.rsplit_once('/')?;
    let is_anchored = body.starts_with('^') || (body.ends_with('$') && !body.ends_with("\\$"));
    (is_anchored && flags.chars().all(|flag| "dgimsuvy".contains(flag))).then_some((body, flags))
}
