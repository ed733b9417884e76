//! Runs a rule that is held as data, by the runtime's function for it.

use std::cell::RefCell;

use constraints_runtime::__private::sibling::rule::{self, Length, Test};
use constraints_runtime::__private::v2::{Steps, Verdict};
use constraints_runtime::Number;

use crate::{RuleId, Rulebook};

/// What a rule is asked about. Each rule is for one of these, and holds of no other.
pub enum Subject<'v> {
    /// A finite number.
    Number(Number),
    /// Text, with what earlier rules have counted of it.
    Text(&'v str, Length<'v>),
    /// A list's length, and a way to find out whether its items are unique.
    List(usize, &'v dyn Fn() -> bool),
}

impl<'v> Subject<'v> {
    /// Text that no rule has counted yet.
    #[inline]
    pub fn of_text(text: &'v str) -> Self {
        Self::Text(text, Length::of(text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(&self, holds: impl FnOnce(Number) -> bool) -> bool {
        if let Self::Number(number) = *self { holds(number) } else { false }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self, holds: impl FnOnce(&str) -> bool) -> bool {
        if let Self::Text(text, _) = self { holds(text) } else { false }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn length(&mut self, holds: impl FnOnce(&mut Length<'_>) -> bool) -> bool {
        if let Self::Text(_, length) = self { holds(length) } else { false }
    }

    /// Whether the rule `id` of `book` holds. A pattern that is too costly to tell is not counted as broken.
    pub fn meets(mut self, book: &dyn Rulebook, id: RuleId) -> bool {
        self.verdict(&book.rules()[id.0].test, (book, id), &RefCell::default()) != Verdict::NoMatch
    }

    /// `test` is that of the rule `id` of `book`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn verdict(
        &mut self,
        test: &Test,
        (book, id): (&dyn Rulebook, RuleId),
        steps: &RefCell<Steps>,
    ) -> Verdict {
        Verdict::of(match test {
            Test::Min(limit) => self.number(|number| rule::min(number, *limit)),
            Test::Max(limit) => self.number(|number| rule::max(number, *limit)),
            Test::ExclusiveMin(limit) => self.number(|number| rule::exclusive_min(number, *limit)),
            Test::ExclusiveMax(limit) => self.number(|number| rule::exclusive_max(number, *limit)),
            Test::MultipleOf(_, divisor) => self.number(|number| rule::multiple_of(number, *divisor)),
            Test::OneOfNumbers(allowed) => self.number(|number| rule::one_of_numbers(number, allowed)),
            Test::EqualsNumber(limit) => self.number(|number| rule::equals_number(number, *limit)),
            Test::MinLength(count) => self.length(|length| length.at_least(*count)),
            Test::MaxLength(count) => self.length(|length| length.at_most(*count)),
            Test::StartsWith(start) => self.text(|text| rule::starts_with(text, start)),
            Test::EndsWith(end) => self.text(|text| rule::ends_with(text, end)),
            Test::Includes(part) => self.text(|text| rule::includes(text, part)),
            Test::NotContains(part) => self.text(|text| rule::not_contains(text, part)),
            Test::OneOfStrings(allowed) => self.text(|text| rule::one_of_strings(text, allowed)),
            Test::EqualsString(allowed) => self.text(|text| rule::equals_string(text, allowed)),
            Test::Format(format) => self.text(|text| format.holds(text)),
            Test::CustomFormat(_) => self.text(|text| book.has_format(id, text)),
            Test::Email => self.text(rule::email),
            Test::Regex(_) => {
                let Self::Text(text, _) = self else { return Verdict::NoMatch };
                return book.matches(id, text, &mut steps.borrow_mut());
            }
            Test::MinItems(limit) => matches!(*self, Self::List(count, _) if rule::min_items(count, *limit)),
            Test::MaxItems(limit) => matches!(*self, Self::List(count, _) if rule::max_items(count, *limit)),
            Test::UniqueItems => matches!(*self, Self::List(_, are_unique) if are_unique()),
            // It is asked of an object, by `Relation::check`.
            Test::CrossField(..) => false,
        })
    }
}
