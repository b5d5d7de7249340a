//! Marks where another page's text starts and ends inside a page's own.
//!
//! A seam ends its line. It counts as text when blocks are cut, as Hugo's does, but shows nothing.

use std::ops::Range;

use super::characters::span;

/// Characters that Unicode keeps for a program's own use. A starting seam has a number in between.
pub(crate) const OPEN: char = '\u{fdd0}';
const CLOSE: char = '\u{fdd1}';

pub(crate) fn around(number: usize, text: &str) -> String {
    let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    format!("{OPEN}{number}{CLOSE}\n{text}{end}{OPEN}{CLOSE}\n")
}

/// Of the seam that `text` starts with, and its line break.
pub(crate) fn length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix(OPEN)?;
    let rest = inner[span(inner, |byte| byte.is_ascii_digit())..].strip_prefix(CLOSE)?;
    Some(text.len() - rest.strip_prefix('\n').unwrap_or(rest).len())
}

pub(crate) fn remove(text: &mut String) {
    if text.contains(OPEN) {
        let (mut kept, mut rest) = (String::new(), text.as_str());
        while let Some(at) = rest.find(OPEN) {
            kept += &rest[..at];
            rest = &rest[at + length(&rest[at..]).unwrap_or(OPEN.len_utf8())..];
        }
        *text = kept + rest;
    }
}

/// Adds `more` to `text`. A seam that starts a line loses its indentation, or it could start code.
pub(crate) fn append(text: &mut String, more: &str) {
    let mut pieces = more.split(OPEN);
    text.extend(pieces.next());
    for piece in pieces {
        let before = text.trim_end_matches([' ', '\t']);
        if before.is_empty() || before.ends_with('\n') {
            text.truncate(before.len());
        }
        text.push(OPEN);
        text.push_str(piece);
    }
}

/// What lies between each pair of seams, with its number. Inner pairs come first.
pub(crate) fn ranges(text: &str) -> Vec<(Range<usize>, usize)> {
    let (mut open, mut ranges) = (Vec::new(), Vec::new());
    for (at, mark) in text.match_indices(OPEN) {
        let inner = &text[at + mark.len()..];
        match inner[..span(inner, |byte| byte.is_ascii_digit())].parse() {
            Ok(number) => open.push((at, number)),
            Err(_) => ranges.extend(open.pop().map(|(start, number)| (start..at, number))),
        }
    }
    ranges
}
