//! Runs the rules of a list or a scalar that is known to be of its type.

use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, Stop};
use constraints_runtime::__private::v2::{Flow, Report, Verdict};
use constraints_runtime::Instance;

use super::Walk;
use crate::{Context, Entity, InstanceKind, RuleId, Subject};

impl Context<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&self, ids: &[RuleId], mut subject: Subject<'_>, report: &mut Report) -> Flow {
        for &id in ids {
            if matches!(subject, Subject::Text(text, _) if !self.budget.spend_on(text)) {
                return Err(Stop);
            }
            match (subject.verdict(self.test(id), (self.rulebook, id), &self.budget.backtracking), &subject) {
                (Verdict::Match, _) => {}
                (Verdict::TooCostly, _) => report.here().too_costly()?,
                // Copies, so that the subject has no address and stays in registers.
                (Verdict::NoMatch, &Subject::Number(number)) => self.refuse(id, &{ number }, report)?,
                (Verdict::NoMatch, &Subject::Text(text, _)) => self.refuse(id, &{ text }, report)?,
                (Verdict::NoMatch, Subject::List(..)) => self.refuse(id, &"", report)?,
            }
        }
        Ok(())
    }

    #[cold]
    fn refuse(&self, id: RuleId, value: &dyn std::fmt::Display, report: &mut Report) -> Flow {
        self.rulebook.refuse(id, (!report.is_in_secret()).then_some(value), report)
    }
}

impl Walk<'_, '_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rules(&mut self, entity: &Entity, instance: Instance<'_>, report: &mut Report) -> Flow {
        let (context, ids) = (self.context, &entity.rules.values);
        let flow = match (entity.rules.instance.filter(|_| self.checks_rules()), instance) {
            (None, _) => return Ok(()),
            (Some(InstanceKind::Number), Instance::Number(number)) if number.is_finite() => {
                context.run(ids, Subject::Number(number), report)
            }
            (Some(InstanceKind::String), Instance::String(text)) => {
                context.run(ids, Subject::of_text(text), report)
            }
            (Some(InstanceKind::Number), _) => report.here().expect_number(instance).map(drop),
            (Some(InstanceKind::String), _) => report.here().expect_text(instance).map(drop),
        };
        self.after_rules(&flow)
    }

    /// Runs `check` on a value that a Rust type may yet change, so that what it finds is only a warning.
    pub(super) fn as_written(&mut self, check: impl FnOnce(&mut Self, &mut Report) -> Flow) -> Flow {
        let mut report = Report::default();
        check(self, &mut report)?;
        let room = MAX_VIOLATIONS - self.found.broken_as_written.len();
        self.found.broken_as_written.extend(report.found().iter().take(room).cloned());
        Ok(())
    }
}
