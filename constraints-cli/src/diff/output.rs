//! The changes, for a pull request and for programs. They come with the worst first.

use std::collections::HashMap;
use std::fmt::Write;

use serde_json::json;

use super::change::Change;
use super::wording::{escaped, places};

/// A longer place does not push the messages of all others to the right.
const MAX_PLACE_WIDTH: usize = 48;

pub fn json(changes: &[Change], is_safe: bool) -> String {
    let entry = |Change { verdict, place, message, example, .. }: &Change| {
        let mut entry = json!({ "place": place, "verdict": verdict.name(), "message": message });
        if let Some(example) = example {
            entry["example"] = json!(example);
        }
        entry
    };
    format!("{}\n", json!({ "ok": is_safe, "changes": changes.iter().map(entry).collect::<Vec<_>>() }))
}

pub fn text(changes: &[Change]) -> String {
    let lines = grouped_by_scalar(changes);
    let width = lines
        .iter()
        .map(|line| line.place.len())
        .filter(|&width| width <= MAX_PLACE_WIDTH)
        .max()
        .unwrap_or(0);
    let mut text = String::new();
    for Change { verdict, place, message, example, .. } in lines {
        let proof = example.map(|example| format!("; {example} no longer passes")).unwrap_or_default();
        let _ = writeln!(text, "{:8}  {place:width$}  {}", verdict.name(), escaped(&(message + &proof)));
    }
    text
}

/// One change of a scalar becomes one line, however many places it has.
fn grouped_by_scalar(changes: &[Change]) -> Vec<Change> {
    let (mut groups, mut positions) = (Vec::<Vec<&Change>>::new(), HashMap::new());
    for change in changes {
        let key = change.scalar.as_ref().map(|scalar| (scalar, change.verdict, &change.message));
        let position = key.map_or(groups.len(), |key| *positions.entry(key).or_insert(groups.len()));
        groups.resize(groups.len().max(position + 1), Vec::new());
        groups[position].push(change);
    }
    let line = |group: Vec<&Change>| {
        let first = group[0].clone();
        let Some(scalar) = first.scalar.clone().filter(|_| group.len() > 1) else { return first };
        // The shortest is one of the scalar itself, and not of a list of it.
        let example = group
            .iter()
            .filter_map(|change| change.example.clone())
            .min_by_key(|example| example.to_string().len());
        Change {
            place: scalar,
            message: format!("{} ({})", first.message, places(group.len())),
            example,
            ..first
        }
    };
    groups.into_iter().map(line).collect()
}
