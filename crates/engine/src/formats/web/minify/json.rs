//! Minifies JSON.

/// Text that is not JSON stays as it is, unless all that is wrong is a comma after a last item.
/// Templates write those, and count on the minifier to drop them.
pub(crate) fn json(text: &str) -> String {
    let (mut small, mut is_in_string, mut is_escaped) = (String::new(), false, false);
    let mut follows_space = false;
    for letter in text.chars() {
        is_in_string ^= letter == '"' && !is_escaped;
        is_escaped = letter == '\\' && !is_escaped;
        if !is_in_string && letter.is_ascii_whitespace() {
            follows_space = true;
            continue;
        }
        if !is_in_string && matches!(letter, '}' | ']') && small.ends_with(',') {
            small.pop();
        }
        // `1 2` must not become a number.
        let joins_words = letter.is_alphanumeric() && small.ends_with(char::is_alphanumeric);
        small.extend((std::mem::take(&mut follows_space) && joins_words).then_some(' '));
        small.push(letter);
    }
    let is_valid = serde_json::from_str::<serde::de::IgnoredAny>(&small).is_ok();
    if is_valid { small } else { text.to_owned() }
}
