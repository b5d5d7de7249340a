//! The actions of a Go template, for which kosh has no grammar.

use super::classes::{Class, PLAIN};
use super::scopes::is_in_name;

#[rustfmt::skip]
const KEYWORDS: [&str; 28] = [
    "and", "call", "else", "end", "eq", "false", "ge", "gt", "html", "if", "index", "js", "le", "len",
    "lt", "ne", "nil", "not", "or", "print", "printf", "println", "range", "template", "true",
    "urlquery", "while", "with",
];

/// The class of each byte that is in an action.
pub(super) fn paint(template: &str) -> Vec<Option<Class>> {
    let (mut paint, mut is_inside) = (Vec::with_capacity(template.len()), false);
    while let Some(rest) = template.get(paint.len()..).filter(|rest| !rest.is_empty()) {
        let (class, length) = match is_inside {
            true => token(rest),
            false if rest.starts_with("{{") => opening(rest),
            false => {
                paint.resize(paint.len() + rest.find("{{").unwrap_or(rest.len()), None);
                continue;
            }
        };
        is_inside ^= class == "cp";
        paint.resize(paint.len() + length, Some(class));
    }
    paint
}

/// The braces that open an action, or a whole comment.
fn opening(code: &str) -> (Class, usize) {
    let inside = code[2..].strip_prefix('-').unwrap_or(&code[2..]);
    let comment = inside.trim_start_matches(' ').strip_prefix("/*");
    let after = comment.map(|it| it.split_once("*/").and_then(|it| it.1.split_once("}}")));
    match after {
        Some(after) => ("cm", code.len() - after.map_or(0, |it| it.1.len())),
        None => ("cp", code.len() - inside.len()),
    }
}

fn token(code: &str) -> (Class, usize) {
    let first = code.ceil_char_boundary(1);
    let word = code[first..].find(|it| !is_in_name(it)).map_or(code.len(), |end| first + end);
    let quoted = |quote: u8| {
        let mut is_escaped = false;
        let is_end = |byte| {
            let is_end = byte == quote && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped && quote != b'`';
            is_end
        };
        code.bytes().skip(1).position(is_end).map_or(1, |end| end + 2)
    };
    match *code.as_bytes() {
        [b'}', b'}', ..] => ("cp", 2),
        [b'-', b'}', b'}', ..] => ("cp", 3),
        [quote @ (b'"' | b'`'), ..] => ("s", quoted(quote)),
        [b'\'', ..] => ("sc", quoted(b'\'')),
        [b'$', ..] if word > 1 => ("nx", word),
        [b'.' | b'$', ..] => ("na", word),
        [b'(' | b')' | b'|' | b',' | b':' | b'=', ..] => ("o", 1),
        _ if KEYWORDS.contains(&&code[..word]) => ("k", word),
        _ if code.starts_with(is_in_name) => ("nx", word),
        _ => (PLAIN, first),
    }
}
