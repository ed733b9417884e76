//! Which field of the schema a Rust field stands for.

use constraints_schema::{Member, did_you_mean};
use syn::ext::IdentExt;

use super::attributes::{Access, RustField};
use super::target::DeriveTarget;
use crate::error::Failure;
use crate::model::names::snake_case;

/// What ties a Rust field to a field of the schema. The first of these that names one decides.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Stated,
    SerdeReads,
    RustName,
    SerdeWrites,
    SerdeAlias,
    OtherCrate,
}

impl Source {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Stated => "its `rename`",
            Self::SerdeReads => "the name that serde reads",
            Self::RustName => "its Rust name",
            Self::SerdeWrites => "the name that serde writes",
            Self::SerdeAlias => "serde's `alias`",
            Self::OtherCrate => "another crate's attribute",
        }
    }
}

impl RustField<'_> {
    pub fn rust_name(&self) -> String {
        self.ident.unraw().to_string()
    }

    /// The name of the field or variant that holds it: its own, unless it is flattened.
    pub fn holder_name(&self) -> &syn::Ident {
        match self.access {
            Access::Flattened(outer) => outer,
            Access::Field | Access::Variant => &self.ident,
        }
    }

    /// Every field of `target` that one of its names leads to, in the order of [`Source`].
    pub fn ties(&self, target: &DeriveTarget<'_>) -> Vec<(Source, usize)> {
        let (names, own) = (&self.names, self.rust_name());
        let snake = if matches!(self.access, Access::Variant) { snake_case(&own) } else { own.clone() };
        let by_rust_name =
            target.rust_names.iter().position(|known| *known == snake).or_else(|| target.position(&own));
        let tie = |source, name: &String| Some((source, target.position(name)?));
        let mut ties = Vec::new();
        ties.extend(names.stated.as_ref().and_then(|name| tie(Source::Stated, &name.value())));
        ties.extend(names.read.as_ref().and_then(|name| tie(Source::SerdeReads, name)));
        // Once other names stand for it on the wire, the Rust name is only a last resort.
        let is_replaced = !ties.is_empty() && (names.stated.is_some() || names.written.is_some());
        ties.extend(by_rust_name.filter(|_| !is_replaced).map(|position| (Source::RustName, position)));
        ties.extend(names.written.as_ref().and_then(|name| tie(Source::SerdeWrites, name)));
        ties.extend(names.aliases.iter().filter_map(|name| tie(Source::SerdeAlias, name)));
        // That name may be a database's, so `rename` overrules it.
        let foreign = names.foreign.iter().filter(|_| names.stated.is_none());
        ties.extend(foreign.filter_map(|name| tie(Source::OtherCrate, name)));
        ties
    }

    /// The position of the field that it stands for.
    pub fn position(&self, target: &DeriveTarget<'_>) -> Result<usize, Failure> {
        let owner = &target.name;
        if let Some(stated) = &self.names.stated {
            let name = stated.value();
            return target.position(&name).ok_or_else(|| {
                let hint = did_you_mean(&name, target.entities.iter().map(|entity| entity.name()));
                Failure::at(stated.span(), format!("`{owner}` has no field `{name}`"), hint)
            });
        }
        self.ties(target).first().map(|&(_, position)| position).ok_or_else(|| {
            let name = self.rust_name();
            let similar = did_you_mean(&snake_case(&name), target.rust_names.iter().map(String::as_str));
            let hint = similar.filter(|hint| hint.ends_with('?')).unwrap_or_else(|| match self.access {
                Access::Field => "name its field with `#[constraints(rename = \"…\")]`, list what it holds with \
                    `#[constraints(flatten(…))]`, or, if the schema has nothing for it, add `#[constraints(skip)]`".into(),
                Access::Flattened(_) => format!("name its field with `flatten({name} = \"…\")`"),
                Access::Variant => "name its field with `#[constraints(rename = \"…\")]`".into(),
            });
            Failure::at(self.ident.span(), format!("`{owner}` has no field `{name}`"), Some(hint))
        })
    }
}
