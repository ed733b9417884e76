//! Shortcuts for the most common scalars: text and numbers that need no coercion.

use constraints_runtime::Instance;

use crate::{Context, Kind, Reader, ScalarKind, Source, Type};

/// The kind of a scalar whose values no Rust code has to see.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_kind(ty: &Type) -> Option<&ScalarKind> {
    match &ty.kind {
        Kind::Scalar(kind, _) if ty.reader == Reader::Coercion && ty.hook.is_none() => Some(kind),
        _ => None,
    }
}

impl Context<'_, '_, '_> {
    /// The text of `source`, if that is plainly of the type `ty`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain_text<'v>(&self, ty: &Type, source: impl Source<'v>) -> Option<Instance<'v>> {
        let text = source.as_text()?;
        let is_text = matches!(plain_kind(ty)?, ScalarKind::String | ScalarKind::Email | ScalarKind::Id);
        (is_text && self.budget.spend_on(text)).then_some(Instance::String(text))
    }

    /// The number in `source`, if that is plainly of the type `ty`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(
        clippy::cast_possible_truncation,
        clippy::float_cmp,
        reason = "the cast is checked by its way back"
    )]
    pub(super) fn plain_number<'v>(&self, ty: &Type, source: impl Source<'v>) -> Option<Instance<'v>> {
        let float = source.as_float()?;
        let number = match (plain_kind(ty)?, float as i32) {
            (ScalarKind::Int(range), integer)
                if f64::from(integer) == float && range.contains(&integer.into()) =>
            {
                f64::from(integer)
            }
            (ScalarKind::Float, _) => float,
            _ => return None,
        };
        self.budget.spend(1).then_some(Instance::Number(number.into()))
    }
}
