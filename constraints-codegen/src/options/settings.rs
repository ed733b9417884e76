//! The options as the checker takes them.

use constraints_check::{Mapping, Package, Settings};

use super::{Options, Scalars, Target};

impl Options {
    pub fn settings(&self) -> Settings {
        let text = |target: &Target| target.text.clone();
        let aliases = self
            .aliases
            .iter()
            .map(|(target, alias)| (target.text.trim_start_matches('@').into(), alias.value()));
        Settings {
            types: self.types.iter().map(|(target, ty)| (text(target), mapping_of(ty))).collect(),
            formats: self.formats.iter().map(|(target, _)| text(target)).collect(),
            secrets: self.secret.iter().map(text).collect(),
            aliases: aliases.collect(),
            package: self.scalars.map(|Scalars::GraphqlScalars| Package::GraphqlScalars),
        }
    }
}

/// What the spelling of a type in `types(…)` tells about it.
pub(crate) fn mapping_of(ty: &syn::Type) -> Mapping {
    last_name(ty).map_or(Mapping::Opaque, |name| Mapping::of_name(&name))
}

/// The last part of a type's path.
pub(crate) fn last_name(ty: &syn::Type) -> Option<String> {
    match ty {
        syn::Type::Group(group) => last_name(&group.elem),
        syn::Type::Path(path) => path.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    }
}
