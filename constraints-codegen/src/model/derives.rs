//! The traits that a generated type derives.

use constraints_schema::{Kind, ScalarKind, TypeId};
use quote::ToTokens;
use syn::spanned::Spanned;

use super::{Item, Model, Shape, Storage};
use crate::error::Failure;

/// The name of a trait of Rust's, serde's or ours. Another crate's may end in the same word.
fn known_name(path: &syn::Path) -> Option<String> {
    let (first, last) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
    let is_known = path.segments.len() == 1
        || ["std", "core", "serde", "serde_derive", "constraints_macros"].iter().any(|known| first == known);
    is_known.then(|| last.to_string())
}

impl Item<'_> {
    pub fn has_secret(&self) -> bool {
        self.fields().iter().any(|field| field.entity.secret)
    }

    /// The derives that `derive(…)` adds. Asking for a trait that is there already is no error, so that
    /// one list can serve every type.
    pub fn added_derives(&self) -> Vec<&syn::Path> {
        let more: &[&str] = match &self.shape {
            Shape::Enum(_) => &["Copy", "Eq", "Hash"],
            Shape::Struct(record) if record.fields.iter().all(|field| field.storage != Storage::Required) => {
                &["Default"]
            }
            _ => &[],
        };
        let always = ["Clone", "PartialEq", "Debug", "Serialize", "Deserialize", "Validate"];
        let mut seen: Vec<String> = always.iter().chain(more).map(|&name| name.into()).collect();
        let is_new = |path: &&syn::Path| {
            let name = known_name(path).unwrap_or_else(|| path.to_token_stream().to_string());
            let is_new = !seen.contains(&name);
            seen.push(name);
            is_new
        };
        self.derives.iter().copied().filter(is_new).collect()
    }
}

impl Model<'_> {
    /// The Rust type for `id`, if it is one that cannot have the trait `wanted`.
    fn lacking(&self, id: TypeId, wanted: &str) -> Option<String> {
        let ty = &self.schema()[id];
        let held = match (self.options.mapped(&ty.name), &ty.kind) {
            (Some(mapped), _) => mapped.to_token_stream().to_string(),
            (None, Kind::Scalar(ScalarKind::Float, _)) => "f64".into(),
            (None, Kind::Scalar(ScalarKind::Number, _)) => "Number".into(),
            (None, Kind::Scalar(ScalarKind::Any, _) | Kind::Composite(_)) => "Json".into(),
            (None, _) => return None,
        };
        let is_ours = self.options.mapped(&ty.name).is_none();
        let lacks = match wanted {
            "Eq" | "Hash" | "Ord" => is_ours || held == "f32" || held == "f64",
            "PartialOrd" => is_ours && held == "Json",
            _ => false,
        };
        lacks.then_some(held)
    }

    /// The first field of type `id`, as `Event.payload`.
    fn first_use(&self, id: TypeId) -> Option<String> {
        self.items.iter().find_map(|item| {
            let field = item.fields().iter().find(|field| field.entity.ty.named == id)?;
            Some(format!("{}.{}", item.key, field.entity.name))
        })
    }

    /// rustc's own error for these would point at the macro, and name no field.
    pub(super) fn check_derives(&self) -> Failure {
        let mut failure = Failure::default();
        for item in self.items.iter().filter(|item| !item.derives.is_empty()) {
            // A field of a generated scalar is left to the error on that scalar, or to the user's impl.
            let fields = item.fields().iter().filter(|field| self.item(field.entity.ty.named).is_none());
            let fields =
                fields.map(|field| (format!("{}.{}", item.key, field.entity.name), field.entity.ty.named));
            let itself =
                matches!(item.shape, Shape::Scalar(..)).then(|| self.schema().type_id(&item.key)).flatten();
            let itself = itself.map(|id| (self.first_use(id).unwrap_or_else(|| item.key.clone()), id));
            let parts: Vec<(String, TypeId)> = fields.chain(itself).collect();
            let fault = item.derives.iter().find_map(|path| {
                let wanted = known_name(path)?;
                parts.iter().find_map(|(part, id)| {
                    Some((path, part, *id, self.lacking(*id, &wanted)?, wanted.clone()))
                })
            });
            if let Some((path, part, id, held, wanted)) = fault {
                let (key, scalar) = (&item.key, &self.schema()[id].name);
                let message = format!(
                    "`{key}` cannot derive `{wanted}`: `{part}` is held as `{held}`, which is not `{wanted}`"
                );
                let hint = format!(
                    "derive it only where it can hold, as in `derive(Name({wanted}))`, or name a type that has it in `types({scalar} = …)`"
                );
                failure.add(Failure::at(path.span(), message, Some(hint)));
            }
        }
        failure
    }
}
