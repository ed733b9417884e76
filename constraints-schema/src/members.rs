use std::collections::HashMap;
use std::ops::{Deref, IndexMut};

/// Up to this many, a scan is quicker than a hash.
const SCANNED: usize = 12;

/// Something with a name that is unique among its siblings.
pub trait Member {
    /// The name.
    fn name(&self) -> &str;

    /// Whether a value must be given for it.
    fn is_required(&self) -> bool {
        false
    }
}

/// The names that a hint looks through. They are few, so that many errors in one large type take linear time.
pub(crate) fn candidates<T: Member>(members: &[T]) -> impl Iterator<Item = &str> {
    members.iter().map(T::name).take(500)
}

/// Members in the schema's order, found by name in constant time.
#[derive(Debug, Clone)]
pub struct Members<T> {
    list: Vec<T>,
    index: HashMap<Box<str>, usize>,
    required: usize,
}

impl<T> Default for Members<T> {
    fn default() -> Self {
        Self { list: Vec::new(), index: HashMap::new(), required: 0 }
    }
}

impl<T: Member> Members<T> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        let indexed = if capacity > SCANNED { capacity } else { 0 };
        Self { list: Vec::with_capacity(capacity), index: HashMap::with_capacity(indexed), required: 0 }
    }

    /// Adds a member whose name is new, and gives its position.
    pub fn push(&mut self, member: T) -> usize {
        self.required += usize::from(member.is_required());
        self.list.push(member);
        if self.list.len() > SCANNED {
            let unindexed = self.list.iter().enumerate().skip(self.index.len());
            self.index.extend(unindexed.map(|(position, member)| (member.name().into(), position)));
        }
        self.list.len() - 1
    }

    /// The position of the member called `name`.
    #[inline]
    pub fn position(&self, name: &str) -> Option<usize> {
        if self.list.len() > SCANNED {
            return self.index.get(name).copied();
        }
        self.list.iter().position(|member| member.name() == name)
    }

    /// The member called `name`.
    pub fn named(&self, name: &str) -> Option<&T> {
        self.position(name).map(|position| &self.list[position])
    }

    /// All their names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(T::name)
    }

    /// How many of them are required.
    pub fn required(&self) -> usize {
        self.required
    }
}

impl<T> Deref for Members<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.list
    }
}

impl<T> std::ops::Index<usize> for Members<T> {
    type Output = T;

    fn index(&self, position: usize) -> &T {
        &self.list[position]
    }
}

/// A member must keep its name, and whether it is required.
impl<T> IndexMut<usize> for Members<T> {
    fn index_mut(&mut self, position: usize) -> &mut T {
        &mut self.list[position]
    }
}

impl<T: Member> FromIterator<T> for Members<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut all = Self::default();
        for member in members {
            all.push(member);
        }
        all
    }
}
