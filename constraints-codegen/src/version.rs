//! One of the two schemas that the command compares. Both have the same options, and an option may fit only one.

use std::path::Path;

use constraints_check::{Checked, Message, Role, check};
use constraints_syntax::Topic;

use crate::error::Failure;
use crate::load::{Loaded, Touched, load};
use crate::model::{Model, check_mappings};
use crate::options::Options;

/// A checked schema, with no regard to the options that do not fit it.
pub struct Version {
    /// The schema and its rules.
    pub checked: Checked,
    /// What the options `custom` and `each` name.
    pub rust_rules: Vec<String>,
    /// The errors that the options would cause.
    pub misfits: Vec<Message>,
    /// The warnings that a rule is lost or misread.
    pub lost_rules: Vec<Message>,
}

impl Version {
    pub(crate) fn of(mut options: Options) -> Result<Self, Failure> {
        let read = |options: &Options| load(options, Path::new(""), &mut Touched::default());
        let (mut loaded, mut misfits) = (read(&options)?, Failure::default());
        let checked = match check(&loaded.sources) {
            Ok(checked) => checked,
            Err(errors) => {
                misfits.add(Failure::of(errors, options.span()));
                options.operations.clear();
                options
                    .aliases
                    .retain(|(directive, _)| mentions(&loaded, directive.text.trim_start_matches('@')));
                loaded = read(&options)?;
                check(&loaded.sources).map_err(|errors| Failure::of(errors, options.span()))?
            }
        };
        match check_mappings(&checked, &options).or(()) {
            Ok(()) => misfits.add(Model::of(&checked, &options).err().unwrap_or_default()),
            Err(failure) => misfits.add(failure),
        }
        Ok(Self {
            rust_rules: options
                .custom
                .iter()
                .chain(&options.each)
                .map(|(target, _)| target.text.clone())
                .collect(),
            misfits: misfits.0.into_iter().map(|(message, _)| message).collect(),
            lost_rules: loaded.warnings(&checked, &[], |topic| topic != Topic::Other),
            checked,
        })
    }
}

/// Whether `name` stands as a word in the schema's text.
fn mentions(loaded: &Loaded, name: &str) -> bool {
    let mut schema = loaded.sources.files().iter().filter(|file| file.role == Role::Schema);
    schema.any(|file| {
        file.text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(|word| word == name)
    })
}
