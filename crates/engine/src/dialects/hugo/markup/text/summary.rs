//! The start of a rendered page, up to its divider or to the paragraph that has enough words.

use std::ops::Range;

use super::plain::{count_words, plainify};
use super::tags::{Piece, pieces};
use crate::dialects::hugo::markup::syntax::characters::span;

/// Stands for `<!--more-->` while Markdown is rendered, in a paragraph of its own.
pub(crate) const DIVIDER: &str = "KOSHSUMMARYDIVIDER0";

const VOID_ELEMENTS: &str = "area base br col embed hr img input link meta source track wbr";

pub(crate) struct Summary {
    /// The whole page.
    pub(crate) content: String,
    pub(crate) summary: String,
    /// The part of `content` after the summary.
    pub(crate) rest: Range<usize>,
    pub(crate) is_truncated: bool,
}

pub(crate) fn split_at_divider(html: &str) -> Option<Summary> {
    let (before, after) = html.split_once(DIVIDER)?;
    let (before, after) = match (before.strip_suffix("<p>"), after.strip_prefix("</p>")) {
        (Some(before), Some(after)) => (before, after.strip_prefix('\n').unwrap_or(after)),
        _ => (before, after),
    };
    Some(Summary::new([before, after].concat().trim().to_owned(), before, after))
}

impl Summary {
    fn new(content: String, before: &str, after: &str) -> Summary {
        let end = content.trim_end().len();
        let rest = end - after.trim().len()..end;
        Summary { content, summary: before.trim().to_owned(), is_truncated: !rest.is_empty(), rest }
    }
}

pub(crate) fn automatic(html: &str, words: usize, is_cjk: bool) -> Summary {
    let end = match words {
        0 => 0,
        _ => paragraph_end(html, words, is_cjk).map_or(html.len(), |end| balanced_end(html, end)),
    };
    Summary::new(html.to_owned(), &html[..end], &html[end..])
}

/// Where the paragraph ends that brings the count to `words`.
fn paragraph_end(html: &str, words: usize, is_cjk: bool) -> Option<usize> {
    let (mut count, mut start) = (0, 0);
    for (end, tag) in html.match_indices("</p>") {
        // Hugo overlooks a paragraph's last character, and so a last word of one letter.
        let mut letters = html[start..end].chars();
        letters.next_back();
        let tokens = letters.as_str().split_whitespace().filter(|token| !is_markup(token));
        let weight = |token| if is_cjk { count_words(&plainify(token), true).max(1) } else { 1 };
        count += tokens.map(weight).sum::<usize>();
        if count >= words {
            return Some(end + tag.len());
        }
        start = end + tag.len() - 1;
    }
    None
}

/// Whether `token` looks like a tag, or like a part of one.
fn is_markup(token: &str) -> bool {
    let tag = token.strip_prefix('<').map(|tag| tag.strip_prefix('/').unwrap_or(tag));
    let name = tag.unwrap_or(token);
    let (name, rest) = name.split_at(span(name, |byte| byte.is_ascii_alphabetic()));
    match tag {
        _ if name.is_empty() => token == ">",
        Some(_) => matches!(rest, "" | ">"),
        None => rest.starts_with("=\"") || rest.starts_with("='"),
    }
}

/// The first place from `end` on where every element is closed, or else `end`.
fn balanced_end(html: &str, end: usize) -> usize {
    let (mut open, mut at) = (Vec::new(), 0);
    for (piece, source) in pieces(html) {
        at += source.len();
        match piece {
            Piece::Opening { name, attributes } => {
                let is_void = VOID_ELEMENTS.split(' ').any(|it| it.eq_ignore_ascii_case(name));
                if !is_void && !attributes.ends_with('/') {
                    open.push(name);
                }
            }
            Piece::Closing { name } => {
                if let Some(depth) = open.iter().rposition(|it| it.eq_ignore_ascii_case(name)) {
                    open.truncate(depth);
                }
            }
            _ => {}
        }
        if at >= end && open.is_empty() {
            return at;
        }
    }
    end
}
