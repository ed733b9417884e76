use super::tree::Set;

/// Sets times ranges. Past it, sorting out the classes would take the macro too long.
const MAX_WORK: usize = 1_000_000;

/// The classes of code points that no set of a pattern tells apart. Automata run over these and not
/// over UTF-8, so `\p{L}` costs one column of a table and not hundreds of states.
#[derive(Debug)]
pub(super) struct Alphabet {
    /// As the runtime's `Classes` reads them.
    pub ranges: Vec<u8>,
    pub ascii: [u8; 128],
    pub size: usize,
    /// For each set, whether it holds each class.
    pub holds: Vec<Vec<bool>>,
}

pub(super) fn encode(start: u32, class: u8) -> [u8; 4] {
    (start << 8 | u32::from(class)).to_be_bytes()
}

impl Alphabet {
    /// `None` if there are more classes than a byte holds.
    pub fn of(sets: &[Set]) -> Option<Self> {
        let mut starts = Vec::new();
        for set in sets {
            for &(start, end) in set {
                starts.push(u32::from(start));
                starts.extend((end < char::MAX).then(|| u32::from(end) + 1));
            }
        }
        starts.sort_unstable();
        starts.dedup();
        if starts.len() * sets.len() > MAX_WORK {
            return None;
        }
        let is_in = |set: &Set, code: u32| {
            set.get(set.partition_point(|range| u32::from(range.1) < code))
                .is_some_and(|range| u32::from(range.0) <= code)
        };
        let mut signatures: Vec<Vec<bool>> = Vec::new();
        let (mut ranges, mut ascii) = (Vec::new(), [0; 128]);
        for start in starts {
            let signature: Vec<bool> = sets.iter().map(|set| is_in(set, start)).collect();
            let known = signatures.iter().position(|known| *known == signature);
            let class = u8::try_from(known.unwrap_or(signatures.len())).ok()?;
            signatures.extend(known.is_none().then_some(signature));
            if ranges.last() != Some(&class) {
                ranges.extend_from_slice(&encode(start, class));
                ascii.get_mut(start as usize..).unwrap_or_default().fill(class);
            }
        }
        let holds =
            (0..sets.len()).map(|set| signatures.iter().map(|signature| signature[set]).collect()).collect();
        Some(Self { ranges, ascii, size: signatures.len(), holds })
    }

    pub fn classes_of(&self, set: usize) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).zip(&self.holds[set]).filter(|(_, holds)| **holds).map(|(class, _)| class)
    }
}
