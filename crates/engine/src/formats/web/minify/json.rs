//! Minifies JSON.

/// Text that is not JSON stays as it is.
pub(crate) fn json(text: &str) -> String {
    if serde_json::from_str::<serde::de::IgnoredAny>(text).is_err() {
        return text.to_owned();
    }
    let (mut is_in_string, mut is_escaped) = (false, false);
    let is_kept = |letter: &char| {
        is_in_string ^= *letter == '"' && !is_escaped;
        is_escaped = *letter == '\\' && !is_escaped;
        is_in_string || !letter.is_ascii_whitespace()
    };
    text.chars().filter(is_kept).collect()
}
