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
    pub shortest_run: usize,
    pub longest_run: usize,
    pub tail: &'a [u8],
}

impl Runs<'_> {
    #[inline]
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
        let missing =
            self.missing(head, self.head) | self.missing(tail, self.tail) | (self.run & !self.shared(run));
        Verdict::of(missing == 0)
    }

    #[inline]
    fn missing(&self, bytes: &[u8], wanted: &[u8]) -> u8 {
        bytes
            .iter()
            .zip(wanted)
            .fold(0, |missing, (&byte, bit)| missing | (bit & !self.classes[usize::from(byte)]))
    }

    /// The classes that all of `bytes` are in. Blocks overlap at the end, so that few branches
    /// depend on the length.
    #[inline]
    fn shared(&self, bytes: &[u8]) -> u8 {
        let of = |bytes: &[u8]| {
            bytes.iter().fold(u8::MAX, |shared, &byte| shared & self.classes[usize::from(byte)])
        };
        match bytes.len() {
            0 => u8::MAX,
            length @ 1..4 => of(&[bytes[0], bytes[length / 2], bytes[length - 1]]),
            length @ 4..=8 => of(&bytes[..4]) & of(&bytes[length - 4..]),
            length => {
                let blocks = bytes[..length - 1].as_chunks::<8>().0;
                blocks.iter().fold(of(&bytes[length - 8..]), |shared, block| shared & of(block))
            }
        }
    }
}
