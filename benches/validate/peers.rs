//! The benchmark's schema, written again for `garde` and `validator`.

use std::sync::LazyLock;

use regex::Regex;
use serde::Deserialize;
use validator::{Validate as _, ValidateEmail, ValidationError};

static USERNAME: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[a-z][a-z0-9_]*$").unwrap());
static SKU: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{3}-[0-9]{4,8}$").unwrap());
static ZIP: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[0-9]{5}(-[0-9]{4})?$").unwrap());
static COUNTRY: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{2}$").unwrap());

/// Neither has a rule for this, so both get the quickest one for short lists.
pub fn are_unique(tags: &[String]) -> bool {
    (1..tags.len()).all(|later| !tags[..later].contains(&tags[later]))
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "garde fixes the signature")]
fn garde_unique(tags: &[String], (): &()) -> garde::Result {
    if are_unique(tags) { Ok(()) } else { Err(garde::Error::new("duplicate")) }
}

fn validator_tags(tags: &[String]) -> Result<(), ValidationError> {
    if are_unique(tags) && tags.iter().all(|tag| !tag.is_empty()) {
        Ok(())
    } else {
        Err(ValidationError::new("tags"))
    }
}

fn validator_emails(emails: &[String]) -> Result<(), ValidationError> {
    if emails.iter().all(ValidateEmail::validate_email) { Ok(()) } else { Err(ValidationError::new("email")) }
}

// Where counting bytes gives the same verdict, garde counts bytes.
#[derive(Deserialize, garde::Validate, validator::Validate)]
pub struct Signup {
    #[garde(length(min = 3, max = 32), pattern(USERNAME))]
    #[validate(length(min = 3, max = 32), regex(path = *USERNAME))]
    pub username: String,
    #[garde(email)]
    #[validate(email)]
    pub email: String,
    #[garde(range(min = 13, max = 130))]
    #[validate(range(min = 13, max = 130))]
    pub age: Option<i32>,
    #[garde(length(max = 10), custom(garde_unique), inner(length(min = 1)))]
    #[validate(length(max = 10), custom(function = validator_tags))]
    pub tags: Vec<String>,
}

#[derive(Deserialize, garde::Validate, validator::Validate)]
pub struct Order {
    #[garde(length(min = 1, max = 100), dive)]
    #[validate(length(min = 1, max = 100), nested)]
    pub lines: Vec<Line>,
    #[garde(dive)]
    #[validate(nested)]
    pub address: Address,
}

#[derive(Deserialize, serde::Serialize, garde::Validate, validator::Validate)]
pub struct Line {
    #[garde(pattern(SKU))]
    #[validate(regex(path = *SKU))]
    pub sku: String,
    #[garde(range(min = 1, max = 999))]
    #[validate(range(min = 1, max = 999))]
    pub qty: i32,
    #[garde(range(min = 0.01, max = 100_000.0))]
    #[validate(range(min = 0.01, max = 100_000.0))]
    pub price: f64,
}

#[derive(Deserialize, garde::Validate, validator::Validate)]
pub struct Address {
    #[garde(length(chars, min = 1, max = 100))]
    #[validate(length(min = 1, max = 100))]
    pub street: String,
    #[garde(length(chars, min = 1, max = 60))]
    #[validate(length(min = 1, max = 60))]
    pub city: String,
    #[garde(pattern(ZIP))]
    #[validate(regex(path = *ZIP))]
    pub zip: String,
    #[garde(pattern(COUNTRY))]
    #[validate(regex(path = *COUNTRY))]
    pub country: String,
}

#[derive(Deserialize, garde::Validate, validator::Validate)]
pub struct Text {
    #[garde(length(chars, min = 1500, max = 3500))]
    #[validate(length(min = 1500, max = 3500))]
    pub body: String,
}

#[derive(Deserialize, garde::Validate, validator::Validate)]
pub struct Bulk {
    #[garde(length(max = 10_000), inner(email))]
    #[validate(length(max = 10_000), custom(function = validator_emails))]
    pub emails: Vec<String>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "UPPERCASE")]
pub enum Delivery {
    Pickup,
    Post,
    Courier,
}

// Their `matches` and `must_match` would refuse an absent field beside a given one, so each rule is a function.
#[derive(Deserialize, garde::Validate, validator::Validate)]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
#[validate(schema(function = validator_booking))]
pub struct Booking {
    pub from: i32,
    #[garde(custom(holds(self.from < self.to)))]
    pub to: i32,
    #[garde(custom(holds(self.has_contact())))]
    pub email: Option<String>,
    #[garde(custom(holds(self.emails_agree())))]
    pub email_again: Option<String>,
    pub phone: Option<String>,
    pub room: Option<i32>,
    #[garde(custom(holds(self.room.is_some() == self.floor.is_some())))]
    pub floor: Option<i32>,
    pub delivery: Delivery,
    #[garde(custom(holds(self.can_be_delivered())))]
    pub address: Option<String>,
}

impl Booking {
    pub fn has_contact(&self) -> bool {
        self.email.is_some() || self.phone.is_some()
    }

    pub fn emails_agree(&self) -> bool {
        self.email.as_ref().zip(self.email_again.as_ref()).is_none_or(|(first, second)| first == second)
    }

    pub fn can_be_delivered(&self) -> bool {
        self.delivery == Delivery::Pickup || self.address.is_some()
    }
}

fn holds<T>(verdict: bool) -> impl FnOnce(&T, &()) -> garde::Result {
    move |_, ()| if verdict { Ok(()) } else { Err(garde::Error::new("breaks a rule across fields")) }
}

fn validator_booking(booking: &Booking) -> Result<(), ValidationError> {
    let is_valid = booking.from < booking.to
        && booking.has_contact()
        && booking.emails_agree()
        && booking.room.is_some() == booking.floor.is_some()
        && booking.can_be_delivered();
    if is_valid { Ok(()) } else { Err(ValidationError::new("booking")) }
}
