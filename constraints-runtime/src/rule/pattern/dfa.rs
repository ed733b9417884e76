use super::{Classes, Verdict};

/// A deterministic automaton over classes of code points.
///
/// A state is the offset of its row. A row has one little-endian `u16` for each class, the next
/// state, and then one that is 1 if the text may end here.
#[derive(Debug, Clone, Copy)]
pub struct Dfa<'a> {
    pub ascii: &'a [u8; 128],
    pub classes: Classes<'a>,
    pub class_count: usize,
    pub rows: &'a [u8],
    pub start: usize,
}

impl Dfa<'_> {
    #[inline]
    pub fn test(&self, text: &str) -> Verdict {
        let rows = self.rows.as_chunks::<2>().0;
        let cell = |index: usize| rows.get(index).map_or(0, |&cell| usize::from(u16::from_le_bytes(cell)));
        // The first row refuses, and the second accepts, whatever follows.
        let first_undecided = 2 * (self.class_count + 1);
        let mut state = self.start;
        for character in text.chars() {
            if state < first_undecided {
                break;
            }
            let class =
                self.ascii.get(character as usize).copied().unwrap_or_else(|| self.classes.of(character));
            state = cell(state + usize::from(class));
        }
        Verdict::of(cell(state + self.class_count) == 1)
    }
}
