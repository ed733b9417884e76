//! The generated file.

use std::io::{self, Write};
use std::path::Path;

use crate::{Exit, report};

fn in_context(verb: &str, path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot {verb} `{}`: {error}", path.display()))
}

/// git may have checked the file out with CRLF.
fn is_current(path: &Path, code: &str) -> io::Result<bool> {
    match std::fs::read(path) {
        Ok(old) => Ok(String::from_utf8_lossy(&old).replace("\r\n", "\n") == code),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(error) => Err(in_context("read", path, &error)),
    }
}

pub fn compare(path: &Path, code: &str) -> io::Result<Exit> {
    if is_current(path, code)? {
        return Ok(Exit::Success);
    }
    report::plain(&format!("`{}` is not up to date; run this again without `--check`", path.display()));
    Ok(Exit::Refused)
}

/// Writes beside the file and then renames, so that a failure leaves the old one whole.
pub fn write(path: &Path, code: &str) -> io::Result<Exit> {
    let old = path.metadata().ok();
    let replace = || {
        // Renaming would put a file in the place of a device or a pipe.
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return std::fs::write(path, code);
        }
        if is_current(path, code)? {
            return Ok(());
        }
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut draft = tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create)?;
        draft.write_all(code.as_bytes())?;
        if let Some(old) = &old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.persist(target).map(drop).map_err(|refusal| refusal.error)
    };
    replace().map(|()| Exit::Success).map_err(|error| in_context("write", path, &error))
}
