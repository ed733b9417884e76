//! Each quick way against the plain one.

use std::collections::BTreeSet;

use constraints_runtime::__private::v1::rules::Length;
use constraints_runtime::{EmailAddress, Number, Validate};
use fastrand::Rng;
use num_bigint::BigInt;

#[constraints_macros::graphql_schema(sdl = r#"
    scalar A @numberValue(multipleOf: 0.01)
    scalar B @numberValue(multipleOf: 3)
    scalar C @numberValue(multipleOf: 0.0625)
    scalar D @numberValue(multipleOf: 1.4e-17)
    scalar E @numberValue(multipleOf: 35e18)
    scalar F @numberValue(multipleOf: 0.000244140625000000000000000000000000000000000)
    scalar G @numberValue(multipleOf: 123456.789)
    input Item { text: String!, numbers: [Float!]! }
    input Bag { items: [Item!]! @list(uniqueItems: true) }
    "#)]
mod api {}

/// Digits and a power of ten.
fn exact(text: &str) -> (BigInt, i32) {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    (
        digits.replace('.', "").parse().unwrap(),
        exponent.parse::<i32>().unwrap() - i32::try_from(places).unwrap(),
    )
}

/// The two as integers of one scale.
fn aligned(a: &str, b: &str) -> (BigInt, BigInt) {
    let ((a, a_power), (b, b_power)) = (exact(a), exact(b));
    let scale = |power: i32| BigInt::from(10).pow(power.abs_diff(a_power.min(b_power)));
    (a * scale(a_power), b * scale(b_power))
}

/// A number near a multiple of `step`, and the decimal that it stands for.
fn number_near(random: &mut Rng, step: &str) -> (Number, String) {
    let (digits, power) = exact(step);
    let count = random.i64(..) >> random.u32(..64);
    let float: f64 = format!("{}e{}", digits * count, power + [0, 0, 0, -1, 3, 200, -200][random.usize(..7)])
        .parse()
        .unwrap();
    match random.u8(..5) {
        0 => (count.into(), count.to_string()),
        1 => (float.next_up().into(), format!("{:e}", float.next_up())),
        _ => (float.into(), format!("{float:e}")),
    }
}

#[test]
fn multiple_of_against_big_integers() {
    fn check<T: From<Number> + Validate>(step: &str) {
        let random = &mut Rng::with_seed(3);
        let mut multiples = 0;
        for _ in 0..5000 {
            let (number, text) = number_near(random, step);
            let (value, divisor) = aligned(&text, step);
            let expected = value % divisor == BigInt::ZERO;
            assert_eq!(T::from(number).is_valid(), expected, "{text} / {step}");
            multiples += usize::from(expected);
        }
        assert!((300..4700).contains(&multiples), "{step}: {multiples}");
    }
    check::<api::A>("0.01");
    check::<api::B>("3");
    check::<api::C>("0.0625");
    check::<api::D>("1.4e-17");
    check::<api::E>("35e18");
    check::<api::F>("0.000244140625");
    check::<api::G>("123456.789");
}

#[test]
fn the_order_of_numbers_against_big_integers() {
    let random = &mut Rng::with_seed(4);
    for _ in 0..10_000 {
        let (a, a_text) = number_near(random, "1");
        let (b, b_text) = if random.bool() {
            number_near(random, "1")
        } else {
            (a.to_f64().into(), format!("{:e}", a.to_f64()))
        };
        let (left, right) = aligned(&a_text, &b_text);
        assert_eq!(a.partial_cmp(&b), Some(left.cmp(&right)), "{a_text} {b_text}");
    }
}

fn text(random: &mut Rng, pieces: &[&str], most: usize) -> String {
    let pieces = &pieces[random.usize(..pieces.len())..];
    (0..random.usize(..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[test]
fn length_against_counting() {
    let random = &mut Rng::with_seed(5);
    for round in 0..10_000 {
        let text = text(random, &["a", "é", "語", "🙂", "b"][..4 + round % 2], [20, 600][round / 2 % 2]);
        let count = text.chars().count() as u64;
        let mut length = Length::of(&text);
        for _ in 0..4 {
            let limit = if random.bool() {
                random.u64(..=2 * count + 1)
            } else {
                (count + random.u64(..3)).saturating_sub(1)
            };
            if random.bool() {
                assert_eq!(length.at_least(limit), count >= limit, "{text} {limit}");
            } else {
                assert_eq!(length.at_most(limit), count <= limit, "{text} {limit}");
            }
        }
    }
}

#[test]
fn email_against_the_prose() {
    fn plainly(text: &str) -> bool {
        let Some((local, domain)) = text.split_once('@') else { return false };
        let is_of = |part: &str, signs: &str| {
            !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c))
        };
        local.len() <= 64
            && domain.len() <= 255
            && local.split('.').all(|atom| is_of(atom, "!#$%&'*+-/=?^_`{|}~"))
            && domain
                .split('.')
                .all(|label| is_of(label, "-") && !label.starts_with('-') && !label.ends_with('-'))
            && !domain.rsplit('.').next().unwrap().bytes().all(|byte| byte.is_ascii_digit())
    }
    let random = &mut Rng::with_seed(7);
    let (long, mut accepted) = ("x".repeat(63), 0);
    for _ in 0..30_000 {
        let any = char::from(random.u8(..)).to_string();
        let mut part = || text(random, &["@", &any, &long, ".", "-", "a", "1", "Z", "9"], 5);
        let address = format!("{}@{}", part(), part());
        accepted += usize::from(plainly(&address));
        assert_eq!(EmailAddress::from(&*address).is_valid(), plainly(&address), "{address}");
    }
    assert!(accepted > 3000, "{accepted}");
}

#[test]
fn unique_items_against_a_set_at_every_size() {
    let random = &mut Rng::with_seed(8);
    for size in (0..40).chain(120..140).chain([255, 256, 257, 1500]).flat_map(|size| [size; 20]) {
        let keys: Vec<u32> = (0..size).map(|_| random.u32(..=size * size)).collect();
        let mut item = |key: u32| {
            api::Item::new(
                format!("item number {}", key / 2),
                vec![if random.bool() { 0.0 } else { -0.0 }; usize::from(key % 2 == 1)],
            )
        };
        let bag = api::Bag::new(keys.iter().map(|&key| item(key)).collect());
        assert_eq!(bag.is_valid(), BTreeSet::from_iter(&keys).len() == keys.len(), "{keys:?}");
    }
}
