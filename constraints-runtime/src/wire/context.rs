use crate::rule::Rule;
#[cfg(feature = "serde")]
use crate::{Violation, rule::Test};

/// The `maxItems` of a field's list, which is inside `level` others.
#[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "nothing is read"))]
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
#[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "nothing is read"))]
pub struct Context {
    /// Those of the object that holds the value, and its place there.
    limits: &'static [ListLimit],
    field: usize,
    level: u8,
    /// Whether the value is validated next. Plain deserializing must read whatever was stored.
    is_validating: bool,
    pub(crate) is_secret: bool,
}

#[cfg(feature = "serde")]
impl Context {
    #[inline]
    pub(crate) fn new(is_validating: bool) -> Self {
        Self { is_validating, ..Self::default() }
    }

    #[inline]
    pub(crate) fn in_field<T: super::Object>(self, field: usize) -> Self {
        Self {
            limits: T::LIMITS,
            field,
            level: 0,
            is_secret: self.is_secret || T::SECRETS.contains(&field),
            ..self
        }
    }

    #[inline]
    pub(crate) fn in_list(self) -> Self {
        Self { level: self.level + 1, ..self }
    }

    /// Refuses a list whose `count` of items so far is more than twice its limit and a hundred. Small
    /// items can stand for large structs, so such a list could otherwise take any amount of memory.
    #[inline]
    pub(crate) fn admit(self, count: usize) -> Result<(), Violation> {
        const MARGIN: usize = 100;
        if count <= MARGIN || !self.is_validating {
            return Ok(());
        }
        let mut own =
            self.limits.iter().filter(|limit| (limit.field, limit.level) == (self.field, self.level.into()));
        let passed = own.find(|limit| matches!(limit.rule.test, Test::MaxItems(most) if (count - MARGIN).div_ceil(2) as u64 > most));
        passed.map_or(Ok(()), |limit| Err(Violation::of_rule(limit.rule, None)))
    }
}
