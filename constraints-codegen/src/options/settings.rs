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
    match ty {
        syn::Type::Group(group) => mapping_of(&group.elem),
        syn::Type::Path(path) => path
            .path
            .segments
            .last()
            .map_or(Mapping::Opaque, |last| Mapping::of_name(&last.ident.to_string())),
        _ => Mapping::Opaque,
    }
}
