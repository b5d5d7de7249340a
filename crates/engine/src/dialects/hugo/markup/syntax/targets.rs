//! Where a link leads: labels, destinations and titles.

use super::characters::{SPACES, is_space};

/// CommonMark's limit on a label.
pub(crate) const LONGEST_LABEL: usize = 999;
/// Without a limit, a line of `[a](` takes quadratic time.
const MOST_PARENTHESES: usize = 64;

/// As written: escapes and entities are not yet resolved.
#[derive(Clone, Default)]
pub(crate) struct Target {
    pub(crate) destination: String,
    pub(crate) title: Option<String>,
}

/// What two labels that name the same target have in common.
pub(crate) fn key(label: &str) -> String {
    let words: Vec<&str> = label.split(SPACES).filter(|word| !word.is_empty()).collect();
    words.join(" ").to_lowercase().to_uppercase()
}

/// The bytes of `text` that no backslash escapes, with their places.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let is_skipped = is_escaped && byte.is_ascii_punctuation();
        is_escaped = byte == b'\\' && !is_skipped;
        !is_skipped
    })
}

/// What `text` holds between its first byte and `close`, and what follows.
fn enclosed(text: &str, open: u8, close: u8) -> Option<(&str, &str)> {
    let inner = text.strip_prefix(char::from(open))?;
    let (end, found) = unescaped(inner).find(|&(_, byte)| byte == open || byte == close)?;
    (found == close).then(|| (&inner[..end], &inner[end + 1..]))
}

pub(crate) fn label(text: &str) -> Option<(&str, &str)> {
    enclosed(text, b'[', b']')
}

pub(crate) fn title(text: &str) -> Option<(&str, &str)> {
    match text.bytes().next()? {
        b'(' => enclosed(text, b'(', b')'),
        quote @ (b'"' | b'\'') => enclosed(text, quote, quote),
        _ => None,
    }
}

pub(crate) fn destination(text: &str) -> Option<(&str, &str)> {
    if let Some(inner) = text.strip_prefix('<') {
        let (end, found) =
            unescaped(inner).find(|(_, byte)| matches!(byte, b'<' | b'>' | b'\n'))?;
        return (found == b'>').then(|| (&inner[..end], &inner[end + 1..]));
    }
    let (mut open, mut end) = (0, text.len());
    for (at, byte) in unescaped(text) {
        match byte {
            b'(' if open == MOST_PARENTHESES => return None,
            b'(' => open += 1,
            b')' if open > 0 => open -= 1,
            _ if byte == b')' || is_space(byte) => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    (end > 0).then(|| text.split_at(end))
}

/// `(destination "title")`, and what follows.
pub(crate) fn in_parentheses(text: &str) -> Option<(Target, &str)> {
    let mut rest = text.strip_prefix('(')?.trim_start_matches(SPACES);
    let mut target = Target::default();
    if !rest.starts_with(')') {
        let (written, after) = destination(rest)?;
        target.destination = written.to_owned();
        rest = after.trim_start_matches(SPACES);
        if let Some((written, after)) = title(rest) {
            target.title = Some(written.to_owned());
            rest = after.trim_start_matches(SPACES);
        }
    }
    Some((target, rest.strip_prefix(')')?))
}
