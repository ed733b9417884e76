/// A block's count fits in a byte, so it becomes byte-wide vector instructions.
const BLOCK: usize = 192;

/// A string's length in Unicode scalar values. Bytes not yet counted hold between a quarter as many
/// characters and as many, so counting stops as soon as that settles a limit, mostly before it starts.
pub struct Length<'a> {
    counted: u64,
    rest: &'a [u8],
}

impl<'a> Length<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { counted: 0, rest: text.as_bytes() }
    }

    #[inline]
    pub fn at_least(&mut self, limit: u64) -> bool {
        let start = self.rest.get(..limit.min(16) as usize).filter(|_| limit <= 16);
        // One byte is a character, and so is each of a run of ASCII. This saves the benchmark's `Signup` a tenth.
        let is_plain = start.is_some_and(|start| {
            (limit <= 1 && self.counted == 0) || start.iter().fold(0, |all, byte| all | byte).is_ascii()
        });
        is_plain || self.reaches(limit)
    }

    #[inline]
    pub fn at_most(&mut self, limit: u64) -> bool {
        self.most() <= limit || !self.reaches(limit + 1)
    }

    fn most(&self) -> u64 {
        self.counted + self.rest.len() as u64
    }

    #[inline]
    fn reaches(&mut self, length: u64) -> bool {
        let reaches;
        (reaches, *self) = Self { ..*self }.count_towards(length);
        reaches
    }

    /// By value, so that the callers' quick paths keep the state in registers.
    #[inline(never)]
    fn count_towards(mut self, length: u64) -> (bool, Self) {
        let starts =
            |block: &[u8]| block.iter().map(|byte| u8::from(byte.cast_signed() >= -0x40)).sum::<u8>();
        while self.most() >= length && self.counted + self.rest.len() as u64 / 4 < length {
            let (count, rest) = match self.rest.split_first_chunk::<BLOCK>() {
                Some((block, rest)) => (starts(block), rest),
                None => (starts(self.rest), &[][..]),
            };
            self = Self { counted: self.counted + u64::from(count), rest };
        }
        (self.most() >= length, self)
    }
}
