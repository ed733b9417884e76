use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// One step into a value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Segment {
    /// A field, as the schema spells it.
    Field(Cow<'static, str>),
    /// A position in a list, from 0.
    Index(usize),
}

impl Segment {
    /// A key that came with the input.
    pub(crate) fn of_key(key: &str) -> Self {
        Self::Field(super::excerpt::of_key(key).into())
    }
}

/// Where in a value a violation is. It is empty at the root.
///
/// ```
/// use constraints_runtime::Path;
///
/// assert_eq!(Path::root().field("lines").index(1).field("qty").to_string(), "lines[1].qty");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path {
    // A path grows outwards as the checks return, and most have one segment and need no allocation.
    innermost: Option<Segment>,
    outwards: Vec<Segment>,
}

impl Path {
    /// The path of the value itself.
    pub const fn root() -> Self {
        Self { innermost: None, outwards: Vec::new() }
    }

    /// Goes on into a field.
    #[must_use]
    pub fn field(self, name: impl Into<Cow<'static, str>>) -> Self {
        self.then(Segment::Field(name.into()))
    }

    /// Goes on into an item of a list.
    #[must_use]
    pub fn index(self, index: usize) -> Self {
        self.then(Segment::Index(index))
    }

    /// The segments, from the root inwards.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &Segment> {
        self.outwards.iter().rev().chain(&self.innermost)
    }

    /// Whether there is no segment.
    pub fn is_root(&self) -> bool {
        self.innermost.is_none()
    }

    fn then(mut self, segment: Segment) -> Self {
        if let Some(previous) = self.innermost.replace(segment) {
            self.outwards.insert(0, previous);
        }
        self
    }

    #[inline]
    pub(crate) fn put_inside(&mut self, segment: Segment) {
        match self.innermost {
            None => self.innermost = Some(segment),
            Some(_) => self.outwards.push(segment),
        }
    }
}

/// The path of one field.
impl From<&'static str> for Path {
    fn from(field: &'static str) -> Self {
        Self::root().field(field)
    }
}

/// The path of one field.
impl From<String> for Path {
    fn from(field: String) -> Self {
        Self::root().field(field)
    }
}

impl FromIterator<Segment> for Path {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        let mut outwards: Vec<Segment> = segments.into_iter().collect();
        let innermost = outwards.pop();
        outwards.reverse();
        Self { innermost, outwards }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.segments().enumerate().try_for_each(|(position, segment)| match segment {
            Segment::Field(name) if position == 0 => f.write_str(name),
            Segment::Field(name) => write!(f, ".{name}"),
            Segment::Index(index) => write!(f, "[{index}]"),
        })
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}
