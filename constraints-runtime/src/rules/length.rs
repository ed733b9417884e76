/// A string's length in Unicode scalar values. Its size in bytes settles most limits; otherwise it
/// is counted, once for both limits.
pub struct Length<'a> {
    bytes: &'a [u8],
    counted: Option<u64>,
}

impl<'a> Length<'a> {
    #[inline]
    pub fn of(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), counted: None }
    }

    #[inline]
    pub fn at_least(&mut self, limit: u64) -> bool {
        let Some(start) = usize::try_from(limit).ok().and_then(|limit| self.bytes.get(..limit)) else {
            return false;
        };
        limit <= 1
            || (limit <= 16 && start.iter().fold(0, |all, byte| all | byte).is_ascii())
            || self.bytes.len() as u64 / 4 >= limit
            || self.count() >= limit
    }

    #[inline]
    pub fn at_most(&mut self, limit: u64) -> bool {
        let size = self.bytes.len() as u64;
        size <= limit || (size / 4 <= limit && self.count() <= limit)
    }

    #[inline]
    fn count(&mut self) -> u64 {
        *self.counted.get_or_insert_with(|| count(self.bytes))
    }
}

/// Byte-wide counters side by side become vector instructions, which `chars().count()` does not.
fn count(bytes: &[u8]) -> u64 {
    const LANES: usize = 32;
    let starts_character = |byte: u8| byte.cast_signed() >= -0x40;
    let (rows, rest) = bytes.as_chunks::<LANES>();
    let mut total = rest.iter().filter(|&&byte| starts_character(byte)).count() as u64;
    for block in rows.chunks(usize::from(u8::MAX)) {
        let mut lanes = [0_u8; LANES];
        for row in block {
            for (lane, &byte) in lanes.iter_mut().zip(row) {
                *lane += u8::from(starts_character(byte));
            }
        }
        total += lanes.iter().map(|&lane| u64::from(lane)).sum::<u64>();
    }
    total
}
