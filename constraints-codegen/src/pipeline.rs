//! Load, check, model, emit.

use std::path::Path;

use constraints_check::{Checked, check};
use proc_macro2::TokenStream;

use crate::emit;
use crate::error::Failure;
use crate::load::{Loaded, Touched, load};
use crate::model::{Model, check_mappings};
use crate::options::Options;

/// The code for `options`. `touched` is filled with what was read, whether or not that succeeds.
pub(crate) fn generate(
    options: &Options,
    allow: emit::Allow,
    root: &Path,
    touched: &mut Touched,
) -> Result<(TokenStream, Loaded, Checked), Failure> {
    let (loaded, checked) = read(options, root, touched)?;
    let code = emit::module(&Model::of(&checked, options)?, allow);
    Ok((code, loaded, checked))
}

/// The first two stages.
pub(crate) fn read(
    options: &Options,
    root: &Path,
    touched: &mut Touched,
) -> Result<(Loaded, Checked), Failure> {
    let loaded = load(options, root, touched)?;
    let checked = check(&loaded.sources).map_err(|errors| Failure::of(errors, options.span()))?;
    check_mappings(&checked, options).or((loaded, checked))
}
