//! The walk through a list.

use constraints_runtime::__private::sibling::{Stop, reading_bound};
use constraints_runtime::__private::v2::{Flow, Report, Test};
use constraints_runtime::Segment;

use super::{Slot, Walk};
use crate::{Raw, Source, Subject};

impl<'s> Walk<'_, '_, 's, '_> {
    /// `slot` has the list's level, and the type of its items. Anything but a list is a list of that one item.
    #[inline(never)]
    pub(super) fn list<'v>(
        &mut self,
        slot: Slot<'s>,
        source: impl Source<'v>,
        raw: &Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, Slot { entity, level, .. }) = (self.context, slot);
        let (item, is_lone) =
            (Slot { level: level + 1, has_default: false, ..slot }, !matches!(raw, Raw::List));
        let count = if is_lone { 1 } else { source.items().len() };
        if self.stops_at_long_list {
            self.stop_if_far_too_long(slot, count)?;
        }
        if self.checks_rules() {
            let are_unique = || count < 2 || context.has_unique_items(entity, level + 1, source);
            self.after_rules(&context.run(
                entity.rules.list(level),
                Subject::List(count, &are_unique),
                report,
            ))?;
        }
        if is_lone {
            // A fault is in the value as it was sent, which has no index.
            return report.nested(|report| {
                report.within(|| Segment::Index(0), |report| self.any_value(item, source, report))
            });
        }
        self.nested(report, |walk, report| {
            for (index, source) in source.items().enumerate() {
                walk.within(
                    move || Segment::Index(index),
                    report,
                    |walk, report| walk.value(item, source, report),
                )?;
            }
            Ok(())
        })
    }

    /// Such a list is reported alone, in the place of all that was found before it.
    fn stop_if_far_too_long(&mut self, slot: Slot<'s>, count: usize) -> Flow {
        let limits = slot.entity.rules.list(slot.level).iter().filter_map(|&id| {
            if let Test::MaxItems(most) = *self.context.test(id) { Some((most, id)) } else { None }
        });
        let Some((_, id)) = limits.min().filter(|(most, _)| count as u64 > reading_bound(*most)) else {
            return Ok(());
        };
        let mut refusal = Report::default();
        let _ = self.context.rulebook.refuse(id, None, &mut refusal);
        self.found.end_with(refusal.found().iter().cloned());
        Err(Stop)
    }
}
