//! Cuts rendered HTML into tags and the text between them, as leniently as a browser.

use crate::dialects::hugo::markup::syntax::characters::{SPACES, is_blank, is_space, span};
use crate::dialects::hugo::markup::syntax::html;

/// Elements in which `<` starts no tag.
const HOLD_TEXT: [&str; 4] = ["script", "style", "textarea", "title"];

pub(crate) enum Piece<'a> {
    Text,
    Comment,
    /// `attributes` is all between the name and the `>`.
    Opening {
        name: &'a str,
        attributes: &'a str,
    },
    Closing {
        name: &'a str,
    },
    /// The content of a script or a stylesheet.
    Program,
}

/// Each piece with its source. Together they are all of `html`.
pub(crate) fn pieces(html: &str) -> impl Iterator<Item = (Piece<'_>, &str)> {
    let (mut rest, mut holder) = (html, None::<&str>);
    std::iter::from_fn(move || {
        let (piece, length) = match holder.take() {
            _ if rest.is_empty() => return None,
            Some(name) => held_text(rest, name),
            None => first_piece(rest),
        };
        if let Piece::Opening { name, .. } = piece {
            holder = HOLD_TEXT.into_iter().find(|it| it.eq_ignore_ascii_case(name));
        }
        let source;
        (source, rest) = rest.split_at(length);
        Some((piece, source))
    })
}

fn held_text<'a>(text: &str, holder: &str) -> (Piece<'a>, usize) {
    let is_end = |&at: &usize| html::name(&text[at + 2..]).0.eq_ignore_ascii_case(holder);
    let end = text.match_indices("</").map(|(at, _)| at).find(is_end).unwrap_or(text.len());
    (if matches!(holder, "script" | "style") { Piece::Program } else { Piece::Text }, end)
}

fn first_piece(text: &str) -> (Piece<'_>, usize) {
    if let Some(comment) = text.strip_prefix("<!--") {
        return (Piece::Comment, comment.find("-->").map_or(text.len(), |at| at + "<!---->".len()));
    }
    let Some(inner) = text.strip_prefix('<') else {
        return (Piece::Text, text.find('<').unwrap_or(text.len()));
    };
    let closing = inner.strip_prefix('/');
    let (name, rest) = html::name(closing.unwrap_or(inner));
    if name.is_empty() {
        return (Piece::Text, 1);
    }
    let attributes = &rest[..attributes_length(rest)];
    let length = text.len().min(text.len() - rest.len() + attributes.len() + 1);
    match closing {
        Some(_) => (Piece::Closing { name }, length),
        None => (Piece::Opening { name, attributes }, length),
    }
}

/// Up to the first `>` that no quoted value holds. A malformed tag takes all the rest, as in Go.
fn attributes_length(text: &str) -> usize {
    let mut rest = text;
    while let Some(at) = rest.find(['>', '=', '<', '"', '\'']) {
        if rest[at..].starts_with(['<', '"', '\''])
            || (rest[at..].starts_with('=') && is_blank(&rest[..at]))
        {
            break;
        }
        let Some(value) = rest[at..].strip_prefix('=') else { return text.len() - rest.len() + at };
        let value = value.trim_start_matches(SPACES);
        rest = match value.chars().next() {
            Some(quote @ ('"' | '\'')) => value[1..].split_once(quote).map_or("", |it| it.1),
            _ => &value[span(value, |byte| !is_space(byte) && byte != b'>')..],
        };
    }
    text.len()
}
