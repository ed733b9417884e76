//! Reads a stream one line at a time, in UTF-8 or in UTF-16 with a byte-order mark.

use std::io::{self, BufRead, BufReader, Read};

/// What is kept of one line. The rest of a longer one is skipped, so that no input fills the memory.
pub const MAX_LINE_BYTES: usize = 64 << 20;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub enum Line<'a> {
    /// With no line end.
    Text(&'a str),
    NotText,
    /// With its first byte that is not blank.
    TooLong(Option<u8>),
}

pub struct LineReader {
    source: BufReader<Box<dyn Read>>,
    encoding: Encoding,
    line: Vec<u8>,
    pub bytes_read: u64,
}

impl LineReader {
    pub fn new(mut source: Box<dyn Read>) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        let encoding = match start[..] {
            [0xff, 0xfe] => Encoding::Utf16(u16::from_le_bytes),
            [0xfe, 0xff] => Encoding::Utf16(u16::from_be_bytes),
            _ => Encoding::Utf8,
        };
        let source: Box<dyn Read> = Box::new(io::Cursor::new(start).chain(source));
        Ok(Self {
            source: BufReader::with_capacity(1 << 16, source),
            encoding,
            line: Vec::new(),
            bytes_read: 0,
        })
    }

    /// Whether reading the next line may have to wait for the source.
    pub fn may_wait(&self) -> bool {
        !self.source.buffer().contains(&b'\n')
    }

    pub fn next(&mut self) -> io::Result<Option<Line<'_>>> {
        self.line.clear();
        let read = match self.encoding {
            Encoding::Utf8 => self.read_utf8()?,
            Encoding::Utf16(unit_of) => self.read_utf16(unit_of)?,
        };
        self.bytes_read += read as u64;
        // Files that were joined may have a mark at the start of any line.
        let line = self.line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.line);
        Ok((read > 0).then(|| match str::from_utf8(line) {
            _ if self.line.len() > MAX_LINE_BYTES => Line::TooLong(line.trim_ascii_start().first().copied()),
            Ok(text) => Line::Text(text.trim_end_matches(['\r', '\n'])),
            Err(_) => Line::NotText,
        }))
    }

    fn read_utf8(&mut self) -> io::Result<usize> {
        let kept = self.source.by_ref().take(MAX_LINE_BYTES as u64 + 1).read_until(b'\n', &mut self.line)?;
        let is_cut = kept > MAX_LINE_BYTES && !self.line.ends_with(b"\n");
        Ok(kept + if is_cut { self.source.skip_until(b'\n')? } else { 0 })
    }

    /// It leaves the line as UTF-8, with a byte that UTF-8 never has for anything malformed.
    fn read_utf16(&mut self, unit_of: fn([u8; 2]) -> u16) -> io::Result<usize> {
        let (mut bytes, mut units, mut read) = (self.source.by_ref().bytes(), Vec::new(), 0);
        while let Some(first) = bytes.next().transpose()? {
            let unit = bytes.next().transpose()?.map_or(0xd800, |second| unit_of([first, second]));
            units.extend((units.len() <= MAX_LINE_BYTES).then_some(unit));
            read += 2;
            if unit == u16::from(b'\n') {
                break;
            }
        }
        self.line = String::from_utf16(&units).map_or(vec![0xff], String::into_bytes);
        Ok(read)
    }
}
