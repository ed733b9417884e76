//! The words of a GraphQL name. Generated names are made of these, so the way that they are split cannot change.

/// `userID`, `user_id` and `UserId` are each two words. `IDs` is one.
pub fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let (bytes, mut start) = (part.as_bytes(), 0);
        for at in (1..bytes.len()).filter(|&at| bytes[at].is_ascii_uppercase()) {
            let lower = bytes[at + 1..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
            let starts_word = lower > 1 || (lower == 1 && bytes[at + 1] != b's');
            let follows_word = bytes[start..at]
                .iter()
                .rev()
                .find(|byte| !byte.is_ascii_digit())
                .is_some_and(u8::is_ascii_lowercase);
            if follows_word || starts_word {
                words.push(&part[start..at]);
                start = at;
            }
        }
        words.push(&part[start..]);
    }
    words
}

/// Underscores at either end are kept, since `_id` and `id` are both common.
pub fn snake_case(name: &str) -> String {
    let (start, end) = (name.len() - name.trim_start_matches('_').len(), name.trim_end_matches('_').len());
    format!("{}{}{}", &name[..start], words(name).join("_").to_ascii_lowercase(), &name[end.max(start)..])
}
