//! Seeded values whose lengths vary, so that the branch predictor cannot learn them.

use fastrand::Rng;
use serde_json::{Value, json};

fn word(random: &mut Rng, alphabet: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
    (0..random.usize(lengths))
        .map(|_| char::from(alphabet.as_bytes()[random.usize(..alphabet.len())]))
        .collect()
}

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS: &str = "0123456789";

fn email(random: &mut Rng) -> String {
    let surname = if random.bool() { format!(".{}", word(random, LOWER, 3..=9)) } else { String::new() };
    let ending = ["com", "org", "co.uk", "example"][random.usize(..4)];
    format!("{}{surname}@{}.{ending}", word(random, LOWER, 2..=8), word(random, LOWER, 3..=10))
}

pub fn signup(random: &mut Rng) -> Value {
    let username =
        word(random, LOWER, 1..=1) + &word(random, "abcdefghijklmnopqrstuvwxyz0123456789_", 3..=15);
    let tags: Vec<String> =
        (0..random.usize(0..=5)).map(|index| format!("{}{index}", word(random, LOWER, 2..=8))).collect();
    let mut signup = json!({ "username": username, "email": email(random), "tags": tags });
    if random.u8(..4) > 0 {
        signup["age"] = random.i32(13..=130).into();
    }
    signup
}

pub fn bad_signup(random: &mut Rng) -> Value {
    let tag = word(random, LOWER, 2..=8);
    json!({
        "username": word(random, LOWER, 3..=12) + "!",
        "email": email(random).replace('@', "@@"),
        "age": random.i32(0..13),
        "tags": [tag, tag],
    })
}

pub fn order(random: &mut Rng) -> Value {
    let line = |random: &mut Rng| {
        let sku = format!("{}-{}", word(random, UPPER, 3..=3), word(random, DIGITS, 4..=8));
        json!({ "sku": sku, "qty": random.i32(1..=999), "price": f64::from(random.u32(1..1_000_000)) / 100.0 })
    };
    let lines: Vec<Value> = (0..50).map(|_| line(random)).collect();
    let extension = if random.bool() { format!("-{}", word(random, DIGITS, 4..=4)) } else { String::new() };
    let address = json!({
        "street": word(random, LOWER, 8..=30),
        "city": word(random, LOWER, 4..=14),
        "zip": word(random, DIGITS, 5..=5) + &extension,
        "country": word(random, UPPER, 2..=2),
    });
    json!({ "lines": lines, "address": address })
}

pub fn bulk(random: &mut Rng) -> Value {
    json!({ "emails": (0..10_000).map(|_| email(random)).collect::<Vec<_>>() })
}

pub fn long_text(random: &mut Rng) -> Value {
    let mut body = String::new();
    while body.len() < 4096 {
        body.push(['a', 'e', ' ', 't', 'é', 'ж', '語', '🙂'][random.usize(..8)]);
    }
    json!({ "body": body })
}

#[allow(dead_code, reason = "`loaded` has no such workload, since JSON Schema cannot compare fields")]
pub fn booking(random: &mut Rng) -> Value {
    let (from, delivery) = (random.i32(0..1000), ["PICKUP", "POST", "COURIER"][random.usize(..3)]);
    let mut booking = json!({ "from": from, "to": from + random.i32(1..30), "delivery": delivery });
    if random.u8(..4) > 0 {
        booking["email"] = email(random).into();
        booking["emailAgain"] = booking["email"].clone();
    } else {
        booking["phone"] = word(random, DIGITS, 8..=12).into();
    }
    if random.bool() {
        booking["room"] = random.i32(1..100).into();
        booking["floor"] = random.i32(0..10).into();
    }
    if delivery != "PICKUP" {
        booking["address"] = word(random, LOWER, 8..=30).into();
    }
    booking
}
