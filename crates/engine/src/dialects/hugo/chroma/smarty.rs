//! Smarty's tags, for which kosh has no grammar. Manuals show shortcodes as `tpl`, which is Smarty.

use super::classes::{Class, PLAIN};
use super::scopes::is_in_name;

/// The class of each byte.
pub(super) fn paint(template: &str) -> Vec<Class> {
    let (mut paint, mut depth) = (Vec::with_capacity(template.len()), 0);
    while let Some(rest) = template.get(paint.len()..).filter(|rest| !rest.is_empty()) {
        let (class, length) = match rest.as_bytes()[0] {
            b'{' => {
                depth += 1;
                ("cp", 1)
            }
            _ if depth == 0 => ("x", rest.find('{').unwrap_or(rest.len())),
            b'}' => {
                depth -= 1;
                ("cp", 1)
            }
            b'*' if template[..paint.len()].ends_with('{') => {
                ("c", rest.find("*}").map_or(1, |end| end + 1))
            }
            _ => token(rest),
        };
        paint.resize(paint.len() + length, class);
    }
    paint
}

fn token(code: &str) -> (Class, usize) {
    let first = code.chars().next().unwrap_or_default();
    let rest = &code[first.len_utf8()..];
    let run = |is_in: fn(char) -> bool| code.len() - rest.trim_start_matches(is_in).len();
    match first {
        '"' | '\'' if let Some(end) = rest.find(first) => {
            (if first == '"' { "s2" } else { "s1" }, end + 2)
        }
        '$' => ("nv", run(|letter| is_in_name(letter) || letter == '.')),
        '0'..='9' => ("m", run(|letter| letter.is_ascii_digit() || letter == '.')),
        _ if first.is_whitespace() => (PLAIN, first.len_utf8()),
        _ if is_in_name(first) => ("na", run(is_in_name)),
        _ => ("o", first.len_utf8()),
    }
}
