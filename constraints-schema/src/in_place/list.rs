//! The walk through a list.

use constraints_runtime::__private::sibling::{Stop, reading_bound};
use constraints_runtime::__private::v2::{Flow, Report, Test};
use constraints_runtime::Segment;

use super::{Pass, Slot, Walk};
use crate::{Raw, Source};

impl<'s> Walk<'_, '_, 's, '_> {
    /// `slot` has the list's level, and the type of its items. Anything but a list is a list of that one item.
    #[inline(never)]
    pub(super) fn list<'v, S: Source<'v>>(
        &mut self,
        slot: Slot<'s>,
        source: S,
        raw: &Raw<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, Slot { entity, level, .. }) = (self.context, slot);
        let (item, is_lone) = (Slot { level: level + 1, ..slot }, !matches!(raw, Raw::List));
        let count = if is_lone { 1 } else { source.items().len() };
        if self.is_whole_value {
            self.cut_if_far_too_long(slot, count, report)?;
        }
        if self.pass != Pass::Types {
            let are_unique = || count < 2 || context.has_unique_items(entity, level + 1, source);
            self.after_rules(context.list_rules((entity, level), count, are_unique, report))?;
        }
        if is_lone {
            let check = |report: &mut Report| {
                report.within(|| Segment::Index(0), |report| self.any_value(item, source, report))
            };
            return report.nested(check);
        }
        self.nested(report, |walk, report| {
            for (index, source) in source.items().enumerate() {
                let before = walk.counts(report);
                let flow = walk.value(item, source, report);
                if walk.counts(report) != before {
                    walk.faults[before.faults..].iter_mut().for_each(|fault| fault.put_in_item(index));
                    report.put_inside(before.violations, || Segment::Index(index));
                }
                flow?;
            }
            Ok(())
        })
    }

    /// The readers of generated types report such a list alone.
    fn cut_if_far_too_long(&mut self, slot: Slot<'s>, count: usize, report: &mut Report) -> Flow {
        let limits = slot.entity.rules.list(slot.level).iter().filter_map(|&id| {
            if let Test::MaxItems(most) = *self.context.test(id) { Some((most, id)) } else { None }
        });
        let Some((_, id)) = limits.min().filter(|(most, _)| count as u64 > reading_bound(*most)) else {
            return Ok(());
        };
        self.was_cut = self.context.require(false, id, &"", report).is_ok();
        Err(Stop)
    }
}
