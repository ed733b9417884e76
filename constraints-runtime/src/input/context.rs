//! What a reader knows of the place where a value stands.

use crate::rule::{Rule, Test};

/// The `maxItems` of a field's list, which is inside `level` others.
pub struct ListLimit {
    field: usize,
    level: usize,
    rule: &'static Rule,
}

impl ListLimit {
    pub const fn new(field: usize, level: usize, rule: &'static Rule) -> Self {
        Self { field, level, rule }
    }
}

/// What reading a value needs to know of the place where it stands.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The list limits of the object that holds the value. `field` and `level` say where the value is in it.
    limits: &'static [ListLimit],
    field: usize,
    level: u8,
    /// Whether the value is validated next. A list far past its limit then drops its other items, and is refused.
    pub(crate) is_validating: bool,
    pub(crate) is_secret: bool,
}

impl Context {
    pub(crate) fn validating() -> Self {
        Self { is_validating: true, ..Self::default() }
    }

    #[inline]
    pub(crate) fn in_field<T: super::InputObject>(self, field: usize) -> Self {
        Self {
            limits: T::LIMITS,
            field,
            level: 0,
            is_secret: self.is_secret || T::SECRETS.contains(&field),
            ..self
        }
    }

    pub(crate) fn in_list(self) -> Self {
        Self { level: self.level + 1, ..self }
    }

    /// The most items that the list here may have while it is read, and the rule that says so.
    #[inline]
    pub(crate) fn bound(self) -> Bound {
        let here =
            self.limits.iter().filter(|limit| (limit.field, limit.level) == (self.field, self.level.into()));
        let bounds = here.filter_map(|limit| {
            let Test::MaxItems(most) = limit.rule.test else { return None };
            Some((reading_bound(most), limit.rule))
        });
        Bound(bounds.min_by_key(|(most, _)| *most))
    }
}

/// Small items can stand for large structs, so a list is not read far past its `maxItems`.
pub const fn reading_bound(max_items: u64) -> u64 {
    max_items.saturating_mul(2).saturating_add(100)
}

#[derive(Clone, Copy)]
pub(crate) struct Bound(Option<(u64, &'static Rule)>);

impl Bound {
    /// The rule, if the list's item number `count` is the first one past the bound.
    #[inline]
    pub(crate) fn refusal(self, count: usize) -> Option<&'static Rule> {
        self.0.filter(|(most, _)| count as u64 - 1 == *most).map(|(_, rule)| rule)
    }
}
