//! RFC 3339, section 5.6.

const MINUTES_A_DAY: i32 = 24 * 60;

fn number(digits: &[u8]) -> Option<i32> {
    digits
        .iter()
        .try_fold(0, |number, digit| digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0')))
}

pub(super) fn is_date(text: &[u8]) -> bool {
    let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = text else { return false };
    let days = match (number(&[y1, y2, y3, y4]), number(&[m1, m2])) {
        (Some(_), Some(1 | 3 | 5 | 7 | 8 | 10 | 12)) => 31,
        (Some(_), Some(4 | 6 | 9 | 11)) => 30,
        (Some(year), Some(2)) => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        _ => return false,
    };
    number(&[d1, d2]).is_some_and(|day| (1..=days).contains(&day))
}

pub(super) fn is_date_time(text: &[u8]) -> bool {
    matches!(text.split_at_checked(10), Some((date, [b'T' | b't', time @ ..])) if is_date(date) && is_time(time))
}

fn is_time(text: &[u8]) -> bool {
    let Some((clock, &[b':', s1, s2, ref rest @ ..])) = text.split_at_checked(5) else { return false };
    let zone = match rest {
        [b'.', b'0'..=b'9', fraction @ ..] => {
            &fraction[fraction.iter().take_while(|d| d.is_ascii_digit()).count()..]
        }
        _ => rest,
    };
    let offset = match zone {
        b"Z" | b"z" => Some(0),
        [b'+', offset @ ..] => minutes(offset),
        [b'-', offset @ ..] => minutes(offset).map(|minutes| -minutes),
        _ => None,
    };
    match (minutes(clock), number(&[s1, s2]), offset) {
        (Some(_), Some(0..60), Some(_)) => true,
        // A leap second ends the last minute of a UTC day.
        (Some(clock), Some(60), Some(offset)) => {
            (clock - offset).rem_euclid(MINUTES_A_DAY) == MINUTES_A_DAY - 1
        }
        _ => false,
    }
}

fn minutes(text: &[u8]) -> Option<i32> {
    let &[h1, h2, b':', m1, m2] = text else { return None };
    let (hour, minute) = (number(&[h1, h2])?, number(&[m1, m2])?);
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}
