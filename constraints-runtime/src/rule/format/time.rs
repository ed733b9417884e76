//! RFC 3339, section 5.6.

use crate::Instance;

const MINUTES_A_DAY: i64 = 24 * 60;

fn number(digits: &[u8]) -> Option<i32> {
    digits
        .iter()
        .try_fold(0, |number, digit| digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0')))
}

/// The number of a day. The next day has the next number.
pub(super) fn date(text: &[u8]) -> Option<i32> {
    let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = text else { return None };
    let (year, month, day) = (number(&[y1, y2, y3, y4])?, number(&[m1, m2])?, number(&[d1, d2])?);
    let length = match month {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        _ => return None,
    };
    // A year that starts in March ends with its leap day.
    let (year, month) = (year + 400 - i32::from(month < 3), (month + 9) % 12);
    (1..=length)
        .contains(&day)
        .then_some(year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day)
}

/// A date and time as its minute in UTC, its second and the digits of its fraction, which sort as instants do.
pub fn instant(text: Instance<'_>) -> Option<(i64, i32, &[u8])> {
    let Instance::String(text) = text else { return None };
    let (day, [b'T' | b't', time @ ..]) = text.as_bytes().split_at_checked(10)? else { return None };
    let (clock, &[b':', s1, s2, ref rest @ ..]) = time.split_at_checked(5)? else { return None };
    let (fraction, zone) = match rest {
        [b'.', more @ ..] if more.first()?.is_ascii_digit() => {
            more.split_at(more.iter().take_while(|digit| digit.is_ascii_digit()).count())
        }
        _ => (&[][..], rest),
    };
    let offset = match zone {
        b"Z" | b"z" => 0,
        [b'+', offset @ ..] => minutes(offset)?,
        [b'-', offset @ ..] => -minutes(offset)?,
        _ => return None,
    };
    let minute = i64::from(date(day)?) * MINUTES_A_DAY + i64::from(minutes(clock)? - offset);
    // A leap second ends the last minute of a UTC day.
    let second =
        number(&[s1, s2]).filter(|&second| second < 60 + i32::from((minute + 1) % MINUTES_A_DAY == 0))?;
    let digits = fraction.iter().rposition(|&digit| digit != b'0').map_or(0, |at| at + 1);
    Some((minute, second, &fraction[..digits]))
}

fn minutes(text: &[u8]) -> Option<i32> {
    let &[h1, h2, b':', m1, m2] = text else { return None };
    let (hour, minute) = (number(&[h1, h2])?, number(&[m1, m2])?);
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}
