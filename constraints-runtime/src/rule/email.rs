//! The `EmailAddress` scalar, by the prose of its specification.

const MAX_LOCAL: usize = 64;
const MAX_DOMAIN: usize = 255;

#[derive(Clone, Copy)]
#[repr(u8)]
enum State {
    Refused,
    /// At the start, or after a dot of the local part.
    BeforeAtom,
    InAtom,
    BeforeLabel,
    /// A label that is all digits so far, and cannot be the last.
    InDigits,
    InLabel,
    AfterHyphen,
}

impl State {
    const fn after(self, byte: u8) -> Self {
        match (self, byte) {
            (
                Self::BeforeAtom | Self::InAtom,
                b'!'
                | b'#'..=b'\''
                | b'*'
                | b'+'
                | b'-'
                | b'/'..=b'9'
                | b'='
                | b'?'
                | b'A'..=b'Z'
                | b'^'..=b'~',
            ) => Self::InAtom,
            (Self::InAtom, b'.') => Self::BeforeAtom,
            (Self::InAtom, b'@') | (Self::InDigits | Self::InLabel, b'.') => Self::BeforeLabel,
            (Self::BeforeLabel | Self::InDigits, b'0'..=b'9') => Self::InDigits,
            (
                Self::BeforeLabel | Self::InDigits | Self::InLabel | Self::AfterHyphen,
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z',
            ) => Self::InLabel,
            (Self::InDigits | Self::InLabel | Self::AfterHyphen, b'-') => Self::AfterHyphen,
            _ => Self::Refused,
        }
    }

    const fn offset(self) -> u64 {
        self as u64 * 8
    }
}

/// A byte that UTF-8 never has. It leaves every state as it is.
const PADDING: u8 = 0xff;

/// For each byte, every state's successor, packed at that state's offset. A step is then one shift,
/// and the lookup does not wait for the step before it.
static STEPS: [u64; 256] = {
    use State::{AfterHyphen, BeforeAtom, BeforeLabel, InAtom, InDigits, InLabel};
    let states = [BeforeAtom, InAtom, BeforeLabel, InDigits, InLabel, AfterHyphen];
    let mut steps = [0; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        let mut index = 0;
        while index < states.len() {
            let state = states[index];
            steps[byte as usize] |= state.after(byte).offset() << state.offset();
            steps[PADDING as usize] |= state.offset() << state.offset();
            index += 1;
        }
        byte += 1;
    }
    steps
};

#[inline]
pub fn email(text: &str) -> bool {
    let bytes = text.as_bytes();
    // The `@` and the domain take two bytes, so a shorter address is within both limits.
    if bytes.len() > MAX_LOCAL + 2 && !is_within_limits(bytes) {
        return false;
    }
    let step = |state: u64, &byte: &u8| STEPS[usize::from(byte)] >> (state % 64);
    let start = State::BeforeAtom.offset();
    // Steps go eight at a time, since a loop that ends at any byte is mispredicted for most addresses.
    // That loop takes 1.4 times as long in the benchmark.
    let end = if let Some(&last) = bytes.last_chunk::<8>() {
        let (words, rest) = bytes[..bytes.len() - 1].as_chunks::<8>();
        let state = words.iter().fold(start, |state, word| word.iter().fold(state, step));
        let read_already = u64::from_le_bytes([PADDING; 8]) >> 8 >> (8 * rest.len());
        (u64::from_le_bytes(last) | read_already).to_le_bytes().iter().fold(state, step)
    } else {
        bytes.iter().fold(start, step)
    };
    end % 64 == State::InLabel.offset()
}

#[cold]
fn is_within_limits(bytes: &[u8]) -> bool {
    let at = bytes.iter().take(MAX_LOCAL + 1).position(|&byte| byte == b'@');
    at.is_some_and(|at| bytes.len() - at - 1 <= MAX_DOMAIN)
}
