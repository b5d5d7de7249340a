//! Hides shortcode tags from the parser behind markers, and finds them again in what it returns.
//!
//! A marker is the tag's index between two Unicode noncharacters, which pass as a word anywhere,
//! link destinations included. The source cannot forge one: its own become U+FFFD.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::ops::Range;

use memchr::memmem;

use super::Options;
use super::lines::{Lines, Prefix};
use super::regions::Regions;
use super::tags::{self, Role, Tag};
use crate::formats::problem::Problem;

const START: char = '\u{fdd0}';
const END: char = '\u{fdd1}';
/// Around a marker, these make it an HTML block that ends with its line. Unlike a comment's marks,
/// they do not end a comment that the tag stands in.
const BLOCK: (&str, &str) = ("<?", "?>");

pub(super) struct Masked<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) tags: Vec<Tag>,
    /// Maps offsets in the masked text to lines of the original.
    pub(super) lines: Lines,
}

pub(super) enum Piece<'a> {
    Text(&'a str),
    Tag(usize),
}

impl<'a> Masked<'a> {
    pub(super) fn new(source: &'a str, options: Options, warnings: &mut Vec<Problem>) -> Self {
        let source = without_forgeries(source, options);
        let mut tags = Vec::new();
        if tags::any_in(&source) {
            tags = tags::find(&source, &Regions::new(&source, options), warnings);
        }
        if tags.is_empty() {
            return Masked { lines: Lines::new(&source), text: source, tags };
        }

        let mut text = String::with_capacity(source.len());
        let mut removed_breaks = Vec::new();
        let mut copied = 0;
        for (index, tag) in tags.iter().enumerate() {
            text.push_str(&source[copied..tag.span.start]);
            removed_breaks.extend(source[tag.span.clone()].matches('\n').map(|_| text.len()));
            let (before, after) = if is_block(tag, &tags, &source) { BLOCK } else { ("", "") };
            text.push_str(&format!("{before}{START}{index}{END}{after}"));
            copied = tag.span.end;
        }
        text.push_str(&source[copied..]);
        let lines = Lines::new(&text).with_removed_breaks(removed_breaks);
        Masked { text: text.into(), tags, lines }
    }

    pub(super) fn has_marker(&self, text: &str) -> bool {
        !self.tags.is_empty() && text.contains([START, END])
    }

    /// Splits a text from the parser at its markers.
    pub(super) fn pieces<'t>(&self, text: &'t str) -> Vec<Piece<'t>> {
        let mut pieces = Vec::new();
        let mut rest = text;
        while let Some((mut before, marker)) = rest.split_once(START) {
            let (index, after) = marker.split_once(END).unwrap_or((marker, ""));
            rest = after;
            if let Some(bare) = before.strip_suffix(BLOCK.0).zip(after.strip_prefix(BLOCK.1)) {
                (before, rest) = bare;
            }
            pieces.push(Piece::Text(before));
            pieces.extend(index.parse().ok().filter(|&at| at < self.tags.len()).map(Piece::Tag));
        }
        pieces.push(Piece::Text(rest));
        pieces.retain(|piece| !matches!(piece, Piece::Text("")));
        pieces
    }

    /// `text` with its tags as they were written.
    pub(super) fn restore(&self, text: &str) -> String {
        let spell = |piece| match piece {
            Piece::Text(text) => text,
            Piece::Tag(index) => self.tags[index].text.as_str(),
        };
        self.pieces(text).into_iter().map(spell).collect()
    }
}

/// A pair of tags on lines of their own delimits blocks: the closing tag must not continue the
/// body's last list, quote or table, and the opening one must not be part of its first block.
fn is_block(tag: &Tag, tags: &[Tag], source: &str) -> bool {
    match tag.role {
        Role::Closer { opener } => tag.fills_line && tags[opener].fills_line,
        Role::Call { closer: Some(closer), .. } if tag.fills_line && tags[closer].fills_line => {
            // After a block, a body that is indented for looks would be code.
            let body = source[tag.span.end..].split_once('\n').map_or("", |(_, body)| body);
            let indented = body[..Prefix::of(body).len].strip_prefix(&tag.prefix.continuation);
            !indented.is_some_and(|extra| extra.starts_with([' ', '\t']))
        }
        _ => false,
    }
}

/// Replaces the marker characters, however spelled, and NUL, as CommonMark asks.
fn without_forgeries(source: &str, options: Options) -> Cow<'_, str> {
    let bytes = source.as_bytes();
    let mut spans: Vec<Range<usize>> = Vec::new();
    for forbidden in ['\0', START, END] {
        let mut buffer = [0; 4];
        let needle = forbidden.encode_utf8(&mut buffer).as_bytes();
        spans.extend(memmem::find_iter(bytes, needle).map(|at| at..at + needle.len()));
    }
    let regions = LazyCell::new(|| Regions::new(source, options));
    let entities = memmem::find_iter(bytes, "&#")
        .filter_map(|at| Some((at, marker_entity_len(&source[at..])?)))
        .filter(|&(at, _)| !regions.is_code(at));
    spans.extend(entities.map(|(at, len)| at..at + len));
    if spans.is_empty() {
        return source.into();
    }

    spans.sort_by_key(|span| span.start);
    let mut clean = String::with_capacity(source.len());
    let mut copied = 0;
    for span in spans {
        clean.push_str(&source[copied..span.start]);
        clean.push(char::REPLACEMENT_CHARACTER);
        copied = span.end;
    }
    clean.push_str(&source[copied..]);
    clean.into()
}

fn marker_entity_len(text: &str) -> Option<usize> {
    let end = text.bytes().take("&#x10ffff;".len()).position(|byte| byte == b';')?;
    let number = &text["&#".len()..end];
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16).ok()?,
        None => number.parse().ok()?,
    };
    matches!(char::from_u32(code)?, START | END).then_some(end + 1)
}
