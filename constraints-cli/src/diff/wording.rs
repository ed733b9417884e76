//! How a change of rules is worded.

use std::fmt::Write;

use constraints_check::RuleTable;
use constraints_runtime::__private::sibling::cut;
use constraints_runtime::__private::v2::Test;
use constraints_runtime::{Json, Limit};
use constraints_schema::{InstanceKind, RuleId, Rules};

const LIMIT_LENGTH: usize = 60;

/// Whether a reader sees `character` as what it is.
pub fn is_printable(character: char) -> bool {
    matches!(character, ' '..='~') || character.escape_debug().len() == 1
}

/// `text` with JSON's escape for each character that is not printable, so that it stays one honest line.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if is_printable(character) {
            escaped.push(character);
        } else {
            for unit in character.encode_utf16(&mut [0; 2]) {
                let _ = write!(escaped, "\\u{unit:04x}");
            }
        }
    }
    escaped
}

pub fn places(count: usize) -> String {
    format!("{count} {}", if count == 1 { "place" } else { "places" })
}

fn limit(test: &Test) -> Option<String> {
    let json = serde_json::to_string(&test.limit()?).ok()?;
    Some(cut(&json, LIMIT_LENGTH))
}

fn stated(test: &Test) -> String {
    limit(test)
        .map_or_else(|| test.constraint().to_string(), |limit| format!("{}: {limit}", test.constraint()))
}

/// What `one` allows and `other` does not, if both are lists of choices.
fn choices_only_in(one: &Test, other: &Test) -> Option<String> {
    let choices = |test: &Test| match test.limit()? {
        Limit::Strings(texts) => {
            Some(texts.into_iter().map(|text| Json::from(text).to_string()).collect::<Vec<_>>())
        }
        Limit::Numbers(numbers) => Some(numbers.iter().map(ToString::to_string).collect()),
        _ => None,
    };
    let other: std::collections::HashSet<String> = choices(other)?.into_iter().collect();
    let only: Vec<String> = choices(one)?.into_iter().filter(|choice| !other.contains(choice)).collect();
    (!only.is_empty()).then(|| cut(&only.join(", "), LIMIT_LENGTH))
}

fn replaced(old: &Test, new: &Test) -> String {
    let name = old.constraint();
    match (choices_only_in(old, new), choices_only_in(new, old)) {
        (Some(lost), Some(gained)) => format!("{name} loses {lost} and gains {gained}"),
        (Some(lost), None) => format!("{name} loses {lost}"),
        (None, Some(gained)) => format!("{name} gains {gained}"),
        (None, None) => format!("{} is now {}", stated(old), limit(new).unwrap_or_default()),
    }
}

/// How the rules of one list, or of the innermost values, differ as they are written.
fn edits([old, new]: [(&[RuleId], &RuleTable); 2]) -> Vec<String> {
    let [old, new] = [old, new].map(|(ids, table)| ids.iter().map(|&id| &table[id].test).collect::<Vec<_>>());
    let mut added: Vec<&Test> = new.iter().copied().filter(|test| !old.contains(test)).collect();
    let mut edits = Vec::new();
    for gone in old.into_iter().filter(|test| !new.contains(test)) {
        edits.push(match added.iter().position(|test| test.constraint() == gone.constraint()) {
            Some(position) => replaced(gone, added.remove(position)),
            None => format!("{} is gone", stated(gone)),
        });
    }
    edits.extend(added.into_iter().map(|test| format!("{} is new", stated(test))));
    edits
}

/// `maxLength: 32 is now 20`. It is empty if both sides have the same rules.
pub fn rule_edits([(old, old_table), (new, new_table)]: [(&Rules, &RuleTable); 2]) -> String {
    let mut all = Vec::new();
    for level in 0..old.lists.len().max(new.lists.len()) {
        let edits = edits([(old.list(level), old_table), (new.list(level), new_table)]);
        all.extend(edits.into_iter().map(|edit| format!("{}{edit}", "innerList.".repeat(level))));
    }
    all.extend(edits([(&old.values, old_table), (&new.values, new_table)]));
    all.join(", ")
}

/// For a custom scalar whose directive has no constraint, and so says only what kind of value it takes.
pub fn kind_edit(new: Option<InstanceKind>) -> &'static str {
    match new {
        Some(InstanceKind::Number) => "it must now be a number",
        Some(InstanceKind::String) => "it must now be a string",
        None => "it may now be any value",
    }
}
