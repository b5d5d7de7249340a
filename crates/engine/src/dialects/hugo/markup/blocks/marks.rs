//! The marks that start blocks. Each function is given a line without its indentation.

use std::ops::Range;

use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::markup::syntax::characters::{SPACES, is_blank, is_space, span};
use crate::dialects::hugo::markup::syntax::targets;

/// Each try reads on to the end of the line, so their number is bounded.
const MOST_BRACES_TRIED: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Bullet {
    /// `-`, `+` or `*`, or what follows the number.
    pub(super) sign: u8,
    pub(super) number: Option<u32>,
    pub(super) length: usize,
}

pub(super) fn bullet(text: &str) -> Option<Bullet> {
    let digits = span(text, |byte| byte.is_ascii_digit());
    let sign = *text.as_bytes().get(digits)?;
    let number = match (digits, sign) {
        (0, b'-' | b'+' | b'*') => None,
        (1..=9, b'.' | b')') => text[..digits].parse().ok(),
        _ => return None,
    };
    let is_apart = text.as_bytes().get(digits + 1).is_none_or(|&byte| is_space(byte));
    is_apart.then_some(Bullet { sign, number, length: digits + 1 })
}

pub(super) fn is_rule(text: &str) -> bool {
    let Some(sign @ (b'-' | b'*' | b'_')) = text.bytes().next() else { return false };
    text.bytes().all(|byte| byte == sign || is_space(byte))
        && text.bytes().filter(|&byte| byte == sign).count() >= 3
}

/// The level of the heading that this line underlines.
pub(super) fn underline(text: &str) -> Option<u8> {
    let sign = text.bytes().next().filter(|sign| matches!(sign, b'=' | b'-'))?;
    is_blank(&text[span(text, |byte| byte == sign)..]).then_some(if sign == b'=' { 1 } else { 2 })
}

/// The level of a heading that starts with `#`.
pub(super) fn hashes(text: &str) -> Option<u8> {
    let level = span(text, |byte| byte == b'#');
    let is_apart = text.as_bytes().get(level).is_none_or(|&byte| is_space(byte));
    ((1..=6).contains(&level) && is_apart).then_some(level as u8)
}

pub(super) fn without_closing_hashes(title: &str) -> &str {
    let title = title.trim_end_matches(SPACES);
    let before = title.trim_end_matches('#');
    if before.is_empty() || before.ends_with(SPACES) { before } else { title }
}

/// The attributes that end a heading's line, and where they start.
pub(super) fn closing_attributes(title: &str) -> Option<(Attributes, usize)> {
    let braces = title.match_indices('{').filter(|(at, _)| !title[..*at].ends_with('\\'));
    braces.take(MOST_BRACES_TRIED).find_map(|(at, _)| {
        let (attributes, rest) = Attributes::read(&title[at..])?;
        is_blank(rest).then_some((attributes, at))
    })
}

/// The length of a fence, and its info string.
pub(super) fn fence(text: &str) -> Option<(usize, &str)> {
    let sign = text.bytes().next().filter(|sign| matches!(sign, b'`' | b'~'))?;
    let length = span(text, |byte| byte == sign);
    let info = text[length..].trim_matches(SPACES);
    (length >= 3 && !(sign == b'`' && info.contains('`'))).then_some((length, info))
}

/// The label of `[^label]:`.
pub(super) fn footnote(text: &str) -> Option<&str> {
    let (label, rest) = targets::label(text)?;
    label.strip_prefix('^').filter(|label| !is_blank(label) && rest.starts_with(':'))
}

pub(super) fn trimmed(source: &str, range: Range<usize>) -> Range<usize> {
    let start = range.start + span(&source[range.clone()], is_space);
    start..start + source[start..range.end].trim_end_matches(SPACES).len()
}
