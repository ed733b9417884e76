//! A constraint of `@crossField`, with its names resolved.

use std::collections::BTreeSet;

use constraints_runtime::__private::v2::Relation;
use constraints_runtime::Json;

use crate::RuleId;

/// A rule across the fields of an input, or across the arguments of a field. It names them by position.
#[derive(Debug, Clone, PartialEq)]
pub struct CrossFieldRule {
    /// What it asks.
    pub relation: Relation,
    /// What it looks at.
    pub view: View,
    /// Its constraint, its message and its code.
    pub rule: RuleId,
    /// The same with a message that shows no value of `when`, for an object inside a secret.
    pub rule_in_secret: Option<RuleId>,
    /// In the order in which the directive lists them.
    pub fields: Vec<usize>,
    /// The further names that it lists, whose fields a composer left out of a supergraph. They are never given.
    pub gone: Vec<String>,
    /// The rule applies only if each of these fields is given.
    pub when_given: Vec<usize>,
    /// What "given" means in `when_given`: [`View::Presence`] or [`View::Sent`].
    pub given_view: View,
    /// The rule applies only if each of these fields has one of the values beside it.
    pub when: Vec<(usize, Vec<Json>)>,
}

/// What a rule looks at in each of its fields.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    /// Only whether it is there and is not null.
    Presence,
    /// Its value.
    Value,
    /// The instant that its text names. Other text is passed over.
    Instant,
    /// Only whether it is there, as null or not.
    Sent,
    /// Only whether it is null. So `notNull` is `Forbidden` in this view.
    Null,
}

impl View {
    /// Whether a rule with this view compares its fields.
    pub fn reads_value(self) -> bool {
        match self {
            Self::Value | Self::Instant => true,
            Self::Presence | Self::Sent | Self::Null => false,
        }
    }
}

impl CrossFieldRule {
    /// Every field that it reads, its conditions' too.
    pub fn all_fields(&self) -> impl Iterator<Item = usize> {
        self.fields.iter().chain(&self.when_given).chain(self.when.iter().map(|(field, _)| field)).copied()
    }

    /// Whether it compares text as numbers. One field's number rule settles that for all, since they have one type.
    pub fn compares_decimals(&self, is_decimal: impl Fn(usize) -> bool) -> bool {
        self.view == View::Value && self.fields.iter().any(|&field| is_decimal(field))
    }

    /// The fields in which it must tell null from absent.
    pub fn sent_fields(&self) -> impl Iterator<Item = usize> {
        let views = [(&self.fields, self.view), (&self.when_given, self.given_view)];
        views.into_iter().filter(|(_, view)| *view == View::Sent).flat_map(|(fields, _)| fields).copied()
    }

    /// Whether it applies whatever the other fields hold.
    pub fn is_unconditional(&self) -> bool {
        self.when_given.is_empty() && self.when.is_empty()
    }

    /// The fields whose value it reads.
    pub fn read_fields(&self) -> impl Iterator<Item = usize> {
        let compared = self.fields.iter().filter(|_| self.view.reads_value());
        compared.chain(self.when.iter().map(|(field, _)| field)).copied()
    }
}

/// Whether one of `rules` reads the field at `position`.
pub fn is_in_cross_field_rule(rules: &[CrossFieldRule], position: Option<usize>) -> bool {
    rules.iter().flat_map(CrossFieldRule::all_fields).any(|field| Some(field) == position)
}

/// The positions of the fields in which one of `rules` must tell null from absent.
pub fn fields_that_tell_null(rules: &[CrossFieldRule]) -> BTreeSet<usize> {
    rules.iter().flat_map(CrossFieldRule::sent_fields).collect()
}
