//! The names of an input and of its fields, from one text.

/// The longest tuple of fields, and the most fields that one text names.
pub const MAX_FIELDS: usize = 12;

/// It is made at compile time, and only for a type that is read or written.
pub(super) struct Names {
    words: [&'static str; 1 + MAX_FIELDS],
    count: usize,
}

impl Names {
    /// `text` has one space between names.
    pub const fn of(mut text: &'static str) -> Self {
        let mut names = Self { words: [""; 1 + MAX_FIELDS], count: 0 };
        let mut at = 0;
        while at < text.len() {
            if text.as_bytes()[at] == b' ' {
                names.push(text.split_at(at).0);
                text = text.split_at(at + 1).1;
                at = 0;
            } else {
                at += 1;
            }
        }
        names.push(text);
        names
    }

    const fn push(&mut self, name: &'static str) {
        self.words[self.count] = name;
        self.count += 1;
    }

    pub const fn input(&self) -> &'static str {
        self.words[0]
    }

    pub const fn fields(&self) -> &[&'static str] {
        self.words.split_at(self.count).0.split_at(1).1
    }
}
