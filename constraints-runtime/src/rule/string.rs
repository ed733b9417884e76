#[inline]
pub fn starts_with(text: &str, start: &str) -> bool {
    text.starts_with(start)
}

#[inline]
pub fn ends_with(text: &str, end: &str) -> bool {
    text.ends_with(end)
}

#[inline]
pub fn includes(text: &str, part: &str) -> bool {
    text.contains(part)
}

#[inline]
pub fn not_contains(text: &str, part: &str) -> bool {
    !text.contains(part)
}

#[inline]
pub fn equals_string(text: &str, allowed: &str) -> bool {
    text == allowed
}

pub fn one_of_strings(text: &str, allowed: &[impl AsRef<str>]) -> bool {
    allowed.iter().any(|allowed| allowed.as_ref() == text)
}
