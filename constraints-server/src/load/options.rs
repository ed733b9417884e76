//! Checks that the loader's options name what the schema has.

use constraints_check::{Cause, Message, RuleTable, Settings};
use constraints_schema::{Entity, Kind, Schema, did_you_mean};
use constraints_syntax::Severity;

use super::LoadError;

/// A secret with a slip in its name would be shown, so it is an error.
pub(super) fn check_secrets(settings: &Settings, schema: &Schema) -> Result<(), LoadError> {
    if settings.secrets.is_empty() {
        return Ok(());
    }
    let known = coordinates(schema);
    let Some(unknown) = settings.secrets.iter().find(|secret| !known.contains(secret)) else { return Ok(()) };
    let hint = did_you_mean(unknown, known.iter().map(String::as_str));
    Err(LoadError::plain(format!("`secret` names `{unknown}`, which is not a field or an argument"), hint))
}

/// With a slip in the name, the real scalar would refuse its text.
pub(super) fn check_decimals(settings: &Settings, schema: &Schema) -> Result<(), LoadError> {
    let scalars =
        schema.types.iter().filter(|ty| matches!(ty.kind, Kind::Scalar(..))).map(|ty| ty.name.as_str());
    let is_unknown = |name: &&String| scalars.clone().all(|known| known != *name);
    let Some(unknown) = settings.types.keys().find(is_unknown) else { return Ok(()) };
    let message = format!("`decimal` names `{unknown}`, which is not a scalar of the schema");
    Err(LoadError::plain(message, did_you_mean(unknown, scalars)))
}

/// These are only warnings, so that a gateway can load a newer schema that has stopped using a format.
pub(super) fn unused_formats(settings: &Settings, rules: &RuleTable) -> Vec<Message> {
    let used = rules.formats();
    let warning = |name: &String| {
        let text = format!("`format` names `{name}`, which is not a format that the schema uses");
        let hint = did_you_mean(name, used.iter().copied());
        Message { severity: Severity::Warning, ..Message::plain(Cause::Call, text, hint) }
    };
    settings.formats.iter().filter(|name| !used.contains(name.as_str())).map(warning).collect()
}

/// Every field and argument, as `secret` names it.
fn coordinates(schema: &Schema) -> Vec<String> {
    let mut known = Vec::new();
    let mut add = |owner: &str, entities: &[Entity]| {
        known.extend(entities.iter().map(|entity| format!("{owner}.{}", entity.name)));
    };
    for ty in schema.types.iter() {
        if let Kind::Input(input) = &ty.kind {
            add(&ty.name, &input.fields);
        }
        for field in ty.composite().iter().flat_map(|composite| composite.fields.iter()) {
            add(&ty.name, std::slice::from_ref(&field.entity));
            add(&format!("{}.{}", ty.name, field.entity.name), &field.arguments);
        }
    }
    schema.directives.iter().for_each(|directive| add(&format!("@{}", directive.name), &directive.arguments));
    known
}
