//! What can be told of a Rust type from how it is written.

use syn::{GenericArgument, PathArguments, Type};

/// How many lists `ty` is written with, and the type inside all its lists, options and pointers.
pub(crate) fn innermost(ty: &Type) -> (usize, &Type) {
    let Some((lists, inner)) = outer_layer(ty) else { return (0, ty) };
    let (inner_lists, innermost) = innermost(inner);
    (lists + inner_lists, innermost)
}

/// One for a list and zero for any other wrapper, with the type inside it.
fn outer_layer(ty: &Type) -> Option<(usize, &Type)> {
    let last = match ty {
        Type::Array(array) => return Some((1, &array.elem)),
        Type::Slice(slice) => return Some((1, &slice.elem)),
        Type::Reference(reference) => return Some((0, &reference.elem)),
        Type::Group(group) => return Some((0, &group.elem)),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let inner = arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    })?;
    match last.ident.to_string().as_str() {
        "Vec" | "VecDeque" | "HashSet" | "BTreeSet" => Some((1, inner)),
        "Option" | "Maybe" | "MaybeUndefined" | "Nullable" | "Box" | "Rc" | "Arc" | "Cow" | "Valid" => {
            Some((0, inner))
        }
        _ => None,
    }
}

/// Whether `ty` is written as one of the types whose default is absent.
pub(crate) fn is_optional(ty: &Type) -> bool {
    let last = if let Type::Path(path) = ty { path.path.segments.last() } else { None };
    last.is_some_and(|last| {
        ["Option", "Maybe", "MaybeUndefined", "Nullable"].iter().any(|name| last.ident == name)
    })
}
