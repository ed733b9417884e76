use core::fmt;

/// Formatted text on the stack, so that valid input needs no allocation.
pub struct ShortText {
    bytes: [u8; 64],
    length: usize,
}

impl ShortText {
    /// `None` if the text does not fit.
    pub(crate) fn of(text: impl fmt::Display) -> Option<Self> {
        let mut short = Self { bytes: [0; 64], length: 0 };
        fmt::write(&mut short, format_args!("{text}")).ok()?;
        Some(short)
    }

    pub(crate) fn as_str(&self) -> &str {
        // Only whole strings are ever appended, so the bytes are UTF-8.
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.length + text.len();
        self.bytes.get_mut(self.length..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}
