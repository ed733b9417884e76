//! Load, check, model, emit.

use std::path::Path;

use proc_macro2::TokenStream;

use crate::check::{Checked, Settings, check};
use crate::emit;
use crate::error::Failure;
use crate::model::Model;
use crate::options::Options;
use crate::sources::Sources;

/// The code for `options`. `sources` is filled with what was read, whether or not that succeeds.
pub(crate) fn generate(
    options: &Options,
    allow: emit::Allow,
    root: &Path,
    sources: &mut Sources,
) -> Result<(TokenStream, Checked), Failure> {
    let checked = read(options, root, sources)?;
    let code = emit::module(&Model::of(&checked, options)?, allow);
    Ok((code, checked))
}

/// The first two stages.
pub(crate) fn read(options: &Options, root: &Path, sources: &mut Sources) -> Result<Checked, Failure> {
    crate::load::load(sources, options, root)?;
    let checked = check(sources, &Settings::of(options));
    accept(&checked, sources, options).map(|()| checked)
}

/// The errors of the documents, and of the options that name parts of them.
pub(crate) fn accept(checked: &Checked, sources: &Sources, options: &Options) -> Result<(), Failure> {
    let mut failure = Failure::of(&checked.diagnostics, sources, options.span());
    // An error may have hidden the part that an option names.
    if failure.0.is_empty() {
        failure = crate::model::check_mappings(checked, options);
    }
    failure.or(())
}
