//! Files, folders and globs.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::io;
use std::path::{Component, Path, PathBuf};

use constraints_schema::closest;

/// A message and a hint.
pub(super) type Fault = (String, Option<String>);

const EXTENSIONS: [&str; 3] = ["graphql", "graphqls", "gql"];

/// The files that `path` names, sorted, and relative to `root` if `path` is. A folder that is
/// searched is added to `folders`.
pub(super) fn files(root: &Path, path: &Path, folders: &mut Vec<PathBuf>) -> Result<Vec<PathBuf>, Fault> {
    let (full, shown) = (root.join(path), path.display());
    let is_wild = |part: &Component<'_>| part.as_os_str().to_string_lossy().contains(['*', '?', '[']);
    let (folder, pattern) = if path.as_os_str().is_empty() {
        return Err(("the path is empty".into(), None));
    } else if full.is_dir() {
        (path.to_owned(), PathBuf::from("**/*"))
    } else if full.exists() {
        return Ok(vec![path.to_owned()]);
    } else if let Some(first) = path.components().position(|part| is_wild(&part)) {
        (path.components().take(first).collect(), path.components().skip(first).collect())
    } else {
        return Err((
            format!("cannot read `{shown}`: there is no such file or folder"),
            Some(missing_hint(&full)),
        ));
    };
    let text = pattern.to_string_lossy();
    let depth = if text.contains("**") { usize::MAX } else { pattern.components().count() };
    let glob = glob::Pattern::new(&text)
        .map_err(|error| (format!("`{shown}` is not a valid glob: {}", error.msg), None))?;
    let start = root.join(&folder).join(".");
    let found = walk(&start, depth).map_err(|error| (format!("cannot search `{shown}`: {error}"), None))?;
    folders.push(folder.clone());

    // A pattern that spells out an extension is taken at its word.
    let any_extension = pattern.extension().is_some_and(|extension| extension != "*");
    let is_graphql = |file: &Path| {
        file.extension().is_some_and(|found| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
    };
    let options = glob::MatchOptions { require_literal_separator: true, ..glob::MatchOptions::new() };
    let chosen = found
        .iter()
        .filter(|file| (any_extension || is_graphql(file)) && glob.matches_path_with(file, options));
    let files: Vec<PathBuf> = chosen.map(|file| folder.join(file)).collect();
    if files.is_empty() {
        return Err((
            format!("`{shown}` holds no GraphQL file"),
            Some("they end in `.graphql`, `.graphqls` or `.gql`".into()),
        ));
    }
    Ok(files)
}

/// The files up to `depth` levels under `start`, relative to it, without hidden ones. `glob`'s own
/// walk follows a loop of links for ever.
fn walk(start: &Path, depth: usize) -> io::Result<Vec<PathBuf>> {
    let (mut files, mut visited) = (Vec::new(), HashSet::new());
    let mut pending = BinaryHeap::from([Reverse(PathBuf::new())]);
    while let Some(Reverse(folder)) = pending.pop() {
        if !visited.insert(start.join(&folder).canonicalize()?) {
            continue;
        }
        for entry in start.join(&folder).read_dir()? {
            let entry = entry?;
            let path = folder.join(entry.file_name());
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if !entry.path().is_dir() {
                files.push(path);
            } else if path.components().count() < depth {
                pending.push(Reverse(path));
            }
        }
    }
    files.sort_unstable();
    Ok(files)
}

fn missing_hint(path: &Path) -> String {
    let folder = path.parent().map(|folder| folder.join("."));
    let mut names = Vec::new();
    if let Some(Ok(entries)) = folder.map(|folder| folder.read_dir()) {
        for entry in entries.flatten() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    closest(&name, names.iter().map(String::as_str)).map_or_else(
        || {
            "a path is relative to the crate's `Cargo.toml`, or on the command line to the current folder"
                .into()
        },
        |meant| format!("did you mean `{meant}`?"),
    )
}
