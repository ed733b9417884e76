use super::Verdict;

/// A pattern of a fixed head, one run of any length, and a fixed tail. Every byte's class is known
/// from its position, so no byte waits for the one before it.
#[derive(Debug, Clone, Copy)]
pub struct Runs<'a> {
    /// For each byte, one bit for each class that it is in.
    pub classes: &'a [u8; 256],
    /// The bit of each position.
    pub head: &'a [u8],
    pub run: u8,
    /// The run's class, if it is one range of bytes.
    pub run_range: Option<(u8, u8)>,
    pub shortest_run: usize,
    pub longest_run: usize,
    pub tail: &'a [u8],
}

/// The table for [`Runs::classes`]. Each class is the first and the last byte of each of its ranges.
pub const fn byte_classes(classes: &[&[u8]]) -> [u8; 256] {
    let (mut table, mut class) = ([0; 256], 0);
    while class < classes.len() {
        let mut ranges = classes[class];
        while let [first, last, rest @ ..] = ranges {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                table[byte] |= 1 << class;
                byte += 1;
            }
            ranges = rest;
        }
        class += 1;
    }
    table
}

// Only when these are inlined does the pattern become constants, and its loops straight code.
impl Runs<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn test(&self, text: &str) -> Verdict {
        let Some((head, rest)) = text.as_bytes().split_at_checked(self.head.len()) else {
            return Verdict::NoMatch;
        };
        let length = rest.len().checked_sub(self.tail.len());
        let Some(length) = length.filter(|length| (self.shortest_run..=self.longest_run).contains(length))
        else {
            return Verdict::NoMatch;
        };
        let (run, tail) = rest.split_at(length);
        let is_run = match self.run_range {
            Some((first, last)) => overlapping_words(run, |word| are_between(word, first, last)),
            None => overlapping_words(run, |word| {
                let classes = word.map(|byte| self.classes[usize::from(byte)]);
                classes.iter().fold(self.run, |shared, classes| shared & classes) != 0
            }),
        };
        Verdict::of(is_run && self.are_in_place(head, self.head) && self.are_in_place(tail, self.tail))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_in_place(&self, bytes: &[u8], wanted: &[u8]) -> bool {
        bytes.iter().zip(wanted).all(|(&byte, bit)| self.classes[usize::from(byte)] & bit != 0)
    }
}

/// Whether `holds` for words that cover `bytes`. They overlap, so that few branches depend on the length.
/// A byte at a time, the benchmark's `Order` takes twice as long.
#[cfg_attr(not(debug_assertions), inline(always))]
fn overlapping_words(bytes: &[u8], holds: impl Fn([u8; 8]) -> bool) -> bool {
    match (bytes, bytes.last_chunk::<8>()) {
        (&[a, b, c, d, ..], _) if bytes.len() <= 8 => {
            bytes.last_chunk().is_some_and(|&[e, f, g, h]| holds([a, b, c, d, e, f, g, h]))
        }
        ([before_last @ .., _], Some(&last)) => {
            holds(last) && before_last.as_chunks().0.iter().all(|&word| holds(word))
        }
        (&[first, .., last] | &[first @ last], None) => {
            holds([first, bytes[bytes.len() / 2], last, last, last, last, last, last])
        }
        _ => true,
    }
}

/// Adding sets a byte's top bit if it reaches a limit. Only a byte outside ASCII can carry into the
/// next, and that fails by its own top bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn are_between(word: [u8; 8], first: u8, last: u8) -> bool {
    let (word, each) = (u64::from_le_bytes(word), |byte: u8| u64::from_le_bytes([byte; 8]));
    let (reaches_first, passes_last) =
        (word.wrapping_add(each(0x80 - first)), word.wrapping_add(each(0x7f - last)));
    (word | !reaches_first | passes_last) & each(0x80) == 0
}
