//! The walk's end at a scalar or an enum.

use constraints_runtime::__private::sibling::wording;
use constraints_runtime::__private::v2::{Flow, Reading, Report};
use constraints_runtime::Instance;

use super::{Pass, Slot, Walk};
use crate::scalar::{NEITHER, as_written};
use crate::{Context, Kind, Mismatch, Raw, Reader, ScalarKind, Source, Type, TypeId, Usual, Value};

/// Whether no Rust code has to see a value of `ty`.
#[inline]
fn is_plain(ty: &Type) -> bool {
    ty.reader == Reader::Coercion && ty.hook.is_none()
}

impl Context<'_, '_, '_> {
    /// What `source` is, if it is plainly of the type `ty`. Anything else takes the general path, through a [`Value`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(
        clippy::cast_possible_truncation,
        clippy::float_cmp,
        reason = "the cast is checked by its way back"
    )]
    pub(super) fn usual<'v>(&self, ty: &Type, source: impl Source<'v>) -> Usual<'v> {
        let is_plain = is_plain(ty);
        match (source.usual(), &ty.kind) {
            (Usual::Text(text), Kind::Scalar(ScalarKind::String | ScalarKind::Email | ScalarKind::Id, _))
                if is_plain && self.budget.spend_on(text) =>
            {
                Usual::Text(text)
            }
            (Usual::Number(number), Kind::Scalar(ScalarKind::Int(range), _)) if is_plain => {
                let integer = number as i32;
                let fits = f64::from(integer) == number && range.contains(&integer.into());
                if fits && self.budget.spend(1) { Usual::Number(integer.into()) } else { Usual::Other }
            }
            (usual @ Usual::Number(_), Kind::Scalar(ScalarKind::Float, _))
                if is_plain && self.budget.spend(1) =>
            {
                usual
            }
            (usual @ Usual::Object(_), Kind::Input(_)) if self.budget.spend(1) => usual,
            _ => Usual::Other,
        }
    }

    /// Whether every number in any JSON is in range. `None` if it is too deep or too large to tell.
    pub(super) fn is_finite<'v, S: Source<'v>>(&self, source: S, room: usize) -> Option<bool> {
        let all = |so_far: bool, part: S| Some(self.is_finite(part, room - 1)? && so_far);
        match self.read(source).ok()? {
            Raw::List | Raw::Object(_) if room == 0 => None,
            Raw::List => source.items().try_fold(true, all),
            Raw::Object(_) => source.entries().map(|(_, value)| value).try_fold(true, all),
            raw => Some(!matches!(raw, Raw::Number(None))),
        }
    }

    /// Gives `then` a value that is inside all its lists, coerced.
    #[inline]
    pub(super) fn with_leaf<'v, S: Source<'v>, R>(
        &self,
        (source, raw): (S, Raw<'v>),
        id: TypeId,
        then: impl FnOnce(&Value<'_>) -> R,
    ) -> Result<R, Mismatch> {
        // The digits of an integer that is an `ID` fit on the stack.
        if let (Kind::Scalar(ScalarKind::Id, _), Raw::Number(Some(number))) = (&self.schema[id].kind, &raw)
            && let Instance::String(digits) = Reading::Held(Instance::Number(*number)).id().instance()
        {
            return Ok(then(&Value::String(digits.into())));
        }
        self.named(source, raw, id).map(|value| then(&value))
    }
}

impl<'s> Walk<'_, '_, 's, '_> {
    /// A scalar or an enum, or whatever stands in the place of an input and is no object.
    #[inline]
    pub(super) fn leaf<'v, S: Source<'v>>(
        &mut self,
        slot: Slot<'s>,
        source: S,
        raw: Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, pass, Slot { entity, level, .. }) = (self.context, self.pass, slot);
        let (id, ty) = (entity.ty.named, &context.schema[entity.ty.named]);
        let is_plain = is_plain(ty);
        let is_container = matches!(raw, Raw::List | Raw::Object(_));
        if is_container {
            let takes_any = matches!(ty.kind, Kind::Scalar(ScalarKind::Any, _));
            match context.is_finite(source, self.room) {
                None => return self.refuse(Mismatch::too_large()),
                Some(true) if takes_any && is_plain && !context.is_representation(id) => {
                    return if pass == Pass::Types {
                        Ok(())
                    } else {
                        self.after_rules(context.rules(entity, NEITHER, report))
                    };
                }
                Some(_) => {}
            }
        }
        let must_be_read = self.is_whole_value && context.is_mapped(entity);
        let checked = context.with_leaf((source, raw), id, |value| {
            let reading = if must_be_read { Some(context.reading(entity, value)?) } else { None };
            Some(match reading {
                _ if pass == Pass::Types => Ok(()),
                Some(reading) => context.rules_of_reading(entity, level, &reading, report),
                None if is_plain && !is_container => context.rules(entity, as_written(value), report),
                None => context.value(entity, level, value, report),
            })
        });
        match checked {
            Ok(Some(flow)) => self.after_rules(flow),
            Ok(None) => self.refuse(Mismatch::new(wording::NOT_OF_ITS_TYPE)),
            Err(fault) => self.refuse(fault),
        }
    }
}
