//! Minifies stylesheets.

pub(crate) fn css(mut rest: &str) -> String {
    let mut out = String::with_capacity(rest.len());
    // Whether white space was passed over, and whether the last token makes that needless.
    let (mut has_gap, mut follows_mark) = (false, true);
    // How many semicolons end `out`. None is needed before a `}`.
    let mut semicolons = 0;
    while !rest.is_empty() {
        let token;
        (token, rest) = rest.split_at(token_length(rest));
        // Between two words, a comment is all that parts them.
        let is_parted =
            rest.starts_with(|c: char| c.is_ascii_whitespace()) || rest.starts_with("/*");
        let is_loose = has_gap || follows_mark || is_parted;
        if token.starts_with("/*") && !token.starts_with("/*!") && is_loose {
            continue;
        }
        if token.trim_ascii().is_empty() {
            has_gap = true;
            continue;
        }
        let is_mark = matches!(token, "{" | "}" | ";" | ",");
        // An empty custom property, `--x: ;`, needs its space in older browsers.
        let is_empty_value = matches!(token, ";" | "}") && out.ends_with(':');
        if has_gap && (is_empty_value || !(is_mark || follows_mark)) {
            out.push(' ');
        }
        if token == "}" {
            out.truncate(out.len() - semicolons);
        }
        semicolons = if token == ";" { semicolons + 1 } else { 0 };
        out.push_str(token);
        (has_gap, follows_mark) = (false, is_mark || token == ":");
    }
    out
}

/// A comment, a string, an unquoted address, an escape, or else one character.
fn token_length(css: &str) -> usize {
    let closed_by = |end: char| {
        let mut is_escaped = false;
        let is_end = |&(_, c): &(usize, char)| {
            let was_escaped = is_escaped;
            is_escaped = c == '\\' && !was_escaped;
            !was_escaped && (c == end || c == '\n' && end != ')')
        };
        css.char_indices().skip(1).find(is_end).map_or(css.len(), |(at, _)| at + 1)
    };
    let is_address = css.split_at_checked(4).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case("url(") && !rest.trim_ascii_start().starts_with(['"', '\''])
    });
    match css.as_bytes() {
        [b'/', b'*', ..] => css[2..].find("*/").map_or(css.len(), |at| at + 4),
        [quote @ (b'"' | b'\''), ..] => closed_by(char::from(*quote)),
        _ if is_address => closed_by(')'),
        [b'\\', rest @ ..] => {
            match rest.iter().take(6).take_while(|b| b.is_ascii_hexdigit()).count() {
                0 => css.ceil_char_boundary(2),
                // One space after the digits belongs to the escape.
                digits => {
                    1 + digits + usize::from(rest.get(digits).is_some_and(u8::is_ascii_whitespace))
                }
            }
        }
        _ => css.ceil_char_boundary(1),
    }
}
