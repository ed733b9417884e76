//! A pattern as source that JavaScript takes with the `u` flag and no other.

use std::fmt::Write;

use constraints_runtime::__private::v2::pattern::{Direction, Greed, Polarity};

use super::parse;
use super::tree::{ANY, Node, Repeat, Set, Tree};

/// `source` itself if it is such a pattern. Legacy syntax, `(?i:…)` and repeated names, which many
/// engines lack, are written out.
///
/// # Errors
///
/// Why `source` is not a pattern.
pub fn with_unicode_flag(source: &str) -> Result<String, String> {
    let tree = parse::parse(source)?;
    if !tree.is_legacy && !tree.has_modifiers && tree.names.iter().all(|(_, groups)| groups.len() == 1) {
        return Ok(source.into());
    }
    let mut text = String::new();
    print(&tree, &tree.root, &mut text);
    Ok(text)
}

fn print(tree: &Tree, node: &Node, text: &mut String) {
    let mut group = |open: &str, inside: &Node| {
        text.push_str(open);
        print(tree, inside, text);
        text.push(')');
    };
    match node {
        _ if node.is_anchor(Direction::Backward) => text.push('^'),
        _ if node.is_anchor(Direction::Forward) => text.push('$'),
        Node::Set(ANY) => text.push_str(r"[\s\S]"),
        Node::Set(set) => class(&tree.sets[*set], text),
        Node::Sequence(parts) => parts.iter().for_each(|part| print(tree, part, text)),
        Node::Alternatives(choices) => {
            for (position, choice) in choices.iter().enumerate() {
                text.push_str(if position == 0 { "(?:" } else { "|" });
                print(tree, choice, text);
            }
            text.push(')');
        }
        Node::Repeat(repeat) => repeated(tree, repeat, text),
        Node::Group(_, inside) => group("(", inside),
        Node::Look(Direction::Forward, Polarity::Positive, inside) => group("(?=", inside),
        Node::Look(Direction::Forward, Polarity::Negative, inside) => group("(?!", inside),
        Node::Look(Direction::Backward, Polarity::Positive, inside) => group("(?<=", inside),
        Node::Look(Direction::Backward, Polarity::Negative, inside) => group("(?<!", inside),
        Node::Backreference(group) => backreferences(&[*group], text),
        // At most one group of a name has matched, and a reference to any other matches nothing.
        Node::NamedBackreference(name) => {
            backreferences(tree.groups_named(name), text);
        }
    }
}

fn backreferences(groups: &[usize], text: &mut String) {
    text.extend(groups.iter().map(|group| format!("(?:\\{})", group + 1)));
}

fn repeated(tree: &Tree, Repeat { node, min, max, greed, .. }: &Repeat, text: &mut String) {
    let is_atom = matches!(node, Node::Set(_) | Node::Group(..) | Node::Alternatives(_));
    text.push_str(if is_atom { "" } else { "(?:" });
    print(tree, node, text);
    text.push_str(if is_atom { "" } else { ")" });
    let _ = match (min, max) {
        (0, None) => text.write_char('*'),
        (1, None) => text.write_char('+'),
        (0, Some(1)) => text.write_char('?'),
        (_, None) => write!(text, "{{{min},}}"),
        (_, Some(max)) if min == max => write!(text, "{{{min}}}"),
        (_, Some(max)) => write!(text, "{{{min},{max}}}"),
    };
    text.extend((*greed != Greed::Greedy).then_some('?'));
}

fn class(set: &Set, text: &mut String) {
    match set[..] {
        [] => text.push_str(r"[^\s\S]"),
        [(only, last)] if only == last => character(only, text),
        _ => {
            text.push('[');
            for &(first, last) in set {
                for end in [first].into_iter().chain((first != last).then_some(last)) {
                    text.extend((end != first).then_some('-'));
                    if end == '-' { text.push_str(r"\-") } else { character(end, text) }
                }
            }
            text.push(']');
        }
    }
}

fn character(character: char, text: &mut String) {
    let _ = match character {
        _ if "^$\\.*+?()[]{}|/".contains(character) => write!(text, "\\{character}"),
        ' '..='~' if !"&~".contains(character) => text.write_char(character),
        '\0'..='\u{ffff}' => write!(text, "\\u{:04X}", u32::from(character)),
        _ => write!(text, "\\u{{{:X}}}", u32::from(character)),
    };
}

/// What an export must know of a pattern before it hands it to another engine.
#[derive(Debug, Clone, Copy, Default)]
pub struct Portability {
    /// Whether it means something else without the `u` flag.
    pub needs_unicode_flag: bool,
    /// Whether it names a group or refers to one, so that it cannot be joined with another such pattern.
    pub refers_to_groups: bool,
}

impl Portability {
    /// # Errors
    ///
    /// Why `source` is not a pattern.
    pub fn of(source: &str) -> Result<Self, String> {
        let Tree { needs_unicode_flag, has_backreference, names, .. } = parse::parse(source)?;
        Ok(Self { needs_unicode_flag, refers_to_groups: has_backreference || !names.is_empty() })
    }
}
