use alloc::borrow::Cow;
use alloc::vec::Vec;
use std::sync::OnceLock;

use regex::bytes::{Regex, RegexBuilder};

use super::{Classes, Verdict};

/// A regular pattern whose table would be too large, run by the `regex` crate. Both the pattern and
/// the text are translated to classes, so none of that crate's own meanings come into play.
pub struct Large {
    source: Cow<'static, str>,
    classes: Cow<'static, [u8]>,
    compiled: OnceLock<Option<Regex>>,
}

impl Large {
    pub const fn new(source: &'static str, classes: Classes<'static>) -> Self {
        Self::of(Cow::Borrowed(source), Cow::Borrowed(classes.0))
    }

    pub const fn of(source: Cow<'static, str>, classes: Cow<'static, [u8]>) -> Self {
        Self { source, classes, compiled: OnceLock::new() }
    }

    pub fn test(&self, text: &str) -> Verdict {
        // The generator has already bounded the size and the nesting.
        let compile = || {
            let mut builder = RegexBuilder::new(&self.source);
            builder.unicode(false).size_limit(usize::MAX).nest_limit(u32::MAX).build().ok()
        };
        let classes: Vec<u8> = text.chars().map(|character| Classes(&self.classes).of(character)).collect();
        self.compiled
            .get_or_init(compile)
            .as_ref()
            .map_or(Verdict::TooCostly, |regex| Verdict::of(regex.is_match(&classes)))
    }
}
