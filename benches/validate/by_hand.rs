//! The same rules written for speed, as the limit. A violation here is only a pair of static names.

use crate::peers::{Booking, Bulk, Order, Signup, Text, are_unique};

type Found = Vec<(&'static str, &'static str)>;

pub trait ByHand {
    fn by_hand(&self) -> Found;
}

#[inline]
fn require(found: &mut Found, holds: bool, field: &'static str, rule: &'static str) {
    if !holds {
        found.push((field, rule));
    }
}

#[inline]
fn has_length(text: &str, least: usize, most: usize) -> bool {
    (text.len().div_ceil(4) >= least && text.len() <= most) || (least..=most).contains(&text.chars().count())
}

/// A state machine of one shift a byte. It is over twice as quick as a loop with branches.
/// The states, as shifts: 0 dead, 8 before an atom, 16 in one, 24 before a label, 32 in digits,
/// 40 in a label, 48 after a hyphen.
static STEPS: [u64; 256] = {
    let (mut steps, signs, mut at) = ([0; 256], b"!#$%&'*+/=?^_`{|}~", 0_u8);
    while at < 128 {
        steps[at as usize] = match at {
            b'0'..=b'9' => u64::from_le_bytes([0, 16, 16, 32, 32, 40, 40, 0]),
            b'a'..=b'z' | b'A'..=b'Z' => u64::from_le_bytes([0, 16, 16, 40, 40, 40, 40, 0]),
            b'-' => u64::from_le_bytes([0, 16, 16, 0, 48, 48, 48, 0]),
            b'.' => u64::from_le_bytes([0, 0, 8, 0, 24, 24, 0, 0]),
            b'@' => u64::from_le_bytes([0, 0, 24, 0, 0, 0, 0, 0]),
            _ => steps[at as usize],
        };
        steps[signs[at as usize % signs.len()] as usize] = u64::from_le_bytes([0, 16, 16, 0, 0, 0, 0, 0]);
        at += 1;
    }
    steps
};

#[inline]
fn is_email(text: &str) -> bool {
    let fits = text.len() <= 66 || text.find('@').is_some_and(|at| at <= 64 && text.len() - at <= 256);
    fits && text.bytes().fold(8, |state, byte| STEPS[usize::from(byte)] >> (state % 64)) % 64 == 40
}

impl ByHand for Signup {
    fn by_hand(&self) -> Found {
        let mut found = Found::new();
        let is_name = matches!(self.username.as_bytes(), [b'a'..=b'z', rest @ ..] if rest.iter().fold(true, |all, byte| all & byte.is_ascii_lowercase() | byte.is_ascii_digit() || (*byte == b'_')));
        let fits =
            if is_name { (3..=32).contains(&self.username.len()) } else { has_length(&self.username, 3, 32) };
        require(&mut found, fits, "username", "length");
        require(&mut found, is_name, "username", "regex");
        require(&mut found, is_email(&self.email), "email", "email");
        require(&mut found, self.age.is_none_or(|age| (13..=130).contains(&age)), "age", "range");
        require(&mut found, self.tags.len() <= 10, "tags", "maxItems");
        require(&mut found, are_unique(&self.tags), "tags", "uniqueItems");
        require(&mut found, self.tags.iter().all(|tag| !tag.is_empty()), "tags", "minLength");
        found
    }
}

impl ByHand for Order {
    fn by_hand(&self) -> Found {
        let mut found = Found::new();
        let digits = |bytes: &[u8]| bytes.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
        let capitals = |bytes: &[u8]| bytes.iter().all(u8::is_ascii_uppercase);
        require(&mut found, (1..=100).contains(&self.lines.len()), "lines", "size");
        for line in &self.lines {
            let sku = line.sku.as_bytes();
            let is_sku = (8..=12).contains(&sku.len()) && capitals(&sku[..3]) && sku[3] == b'-';
            require(
                &mut found,
                is_sku && digits(&sku[4..8]) && digits(&sku[sku.len() - 4..]),
                "sku",
                "regex",
            );
            require(&mut found, (1..=999).contains(&line.qty), "qty", "range");
            require(&mut found, (0.01..=100_000.0).contains(&line.price), "price", "range");
        }
        let (address, zip) = (&self.address, self.address.zip.as_bytes());
        let has_tail = zip.len() == 10 && zip[5] == b'-' && digits(&zip[6..]);
        require(&mut found, has_length(&address.street, 1, 100), "street", "length");
        require(&mut found, has_length(&address.city, 1, 60), "city", "length");
        require(&mut found, (zip.len() == 5 || has_tail) && digits(&zip[..5]), "zip", "regex");
        require(
            &mut found,
            address.country.len() == 2 && capitals(address.country.as_bytes()),
            "country",
            "regex",
        );
        found
    }
}

impl ByHand for Bulk {
    fn by_hand(&self) -> Found {
        let mut found = Found::new();
        require(&mut found, self.emails.len() <= 10_000, "emails", "maxItems");
        for email in &self.emails {
            require(&mut found, is_email(email), "emails", "email");
        }
        found
    }
}

impl ByHand for Text {
    fn by_hand(&self) -> Found {
        let mut found = Found::new();
        let starts =
            |block: &[u8]| block.iter().map(|byte| u8::from(byte.cast_signed() >= -0x40)).sum::<u8>();
        let (blocks, rest) = self.body.as_bytes().as_chunks::<192>();
        let length =
            blocks.iter().map(|block| usize::from(starts(block))).sum::<usize>() + usize::from(starts(rest));
        require(&mut found, (1500..=3500).contains(&length), "body", "length");
        found
    }
}

impl ByHand for Booking {
    fn by_hand(&self) -> Found {
        let mut found = Found::new();
        require(&mut found, self.from < self.to, "to", "strictlyAscending");
        require(&mut found, self.has_contact(), "email", "atLeastOne");
        require(&mut found, self.emails_agree(), "emailAgain", "same");
        require(&mut found, self.room.is_some() == self.floor.is_some(), "floor", "allOrNone");
        require(&mut found, self.can_be_delivered(), "address", "required");
        found
    }
}
