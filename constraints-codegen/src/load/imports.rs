//! `#import` lines, which are comments to GraphQL and which some tools follow.

use std::path::Path;

use constraints_check::File;
use constraints_syntax::{Diagnostic, Span};

/// The path in `#import "a.graphql"` or `# import A from 'a.graphql'`.
fn imported(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("import")?;
    let (names, quoted) = rest.split_once(['"', '\''])?;
    let is_import = names.trim().is_empty() || names.trim_end().ends_with(" from");
    Some(quoted.split_once(['"', '\''])?.0).filter(|_| is_import)
}

/// A warning for each line of `file` that imports a file which was not read.
pub(super) fn unread(file: &File, root: &Path, is_read: &dyn Fn(&Path) -> bool) -> Vec<Diagnostic> {
    let folder = root.join(&file.name).parent().map(Path::to_owned).unwrap_or_default();
    let mut warnings = Vec::new();
    let mut end = 0;
    while let Some(sign) = file.text[end..].find('#').map(|offset| end + offset) {
        let start = file.text[..sign].rfind(['\n', '\r']).map_or(0, |newline| newline + 1);
        end = file.text[sign..].find(['\n', '\r']).map_or(file.text.len(), |length| sign + length);
        let line = file.text[start..end].trim_end();
        let is_read = |path: &&str| folder.join(path).canonicalize().is_ok_and(|path| is_read(&path));
        if let Some(path) = imported(line).filter(|path| !is_read(path)) {
            let span = Span { start: file.base + start, end: file.base + start + line.len() };
            let warning =
                Diagnostic::lost_rule(span, format!("`#import` is not followed, and `{path}` was not read"));
            warnings.push(warning.hint("name that file too, or a folder or a glob that holds it"));
        }
    }
    warnings
}
