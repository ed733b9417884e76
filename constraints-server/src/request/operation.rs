//! Which operation of a document runs.

use constraints_runtime::Constraint;
use constraints_schema::operation::{Fragments, repeated_names};
use constraints_syntax::ast::{Document, Operation};

use super::{Refusal, Refusals};

pub(super) fn choose<'a>(
    document: &'a Document<'a>,
    fragments: &Fragments<'_>,
    name: Option<&str>,
) -> Result<&'a Operation<'a>, Refusals> {
    let invalid = |message: &str| Refusal::of_request(Constraint::Type, message).into();
    if !(document.types.is_empty() && document.schemas.is_empty() && document.directives.is_empty()) {
        return Err(invalid("a request may hold only operations and fragments"));
    }
    let operations =
        repeated_names("operation", document.operations.iter().filter_map(|operation| operation.name));
    let suspects = if fragments.has_repeats() { &document.fragments[..] } else { &[] };
    let fragments = repeated_names("fragment", suspects.iter().map(|fragment| fragment.name));
    if let Some(repeat) = operations.chain(fragments).next() {
        return Err(Refusal::at(Constraint::Type, repeat).into());
    }
    match (&document.operations[..], name.filter(|name| !name.is_empty())) {
        ([], _) => Err(invalid("the request has no operation")),
        ([only], None) => Ok(only),
        (all @ [_, _, ..], _) if all.iter().any(|operation| operation.name.is_none()) => {
            Err(invalid("an operation with no name must be the only one"))
        }
        (_, None) => Err(invalid("the request has several operations, and must name one")),
        (all, name) => {
            let named = all.iter().find(|operation| operation.name.map(|own| own.text) == name);
            named.ok_or_else(|| invalid("the request has no operation of the given name"))
        }
    }
}
