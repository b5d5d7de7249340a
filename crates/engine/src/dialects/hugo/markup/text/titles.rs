//! Makes a heading's HTML fit for the inside of a link in the table of contents.

use super::tags::{Piece, pieces};
use crate::dialects::hugo::markup::syntax::characters::entity;
use crate::dialects::hugo::markup::syntax::html;
use crate::formats::text::escape;

const KEPT: &str = "abbr b bdi bdo br cite code data del dfn em i img ins kbd mark q rp rt ruby s \
    samp small span strong sub sup time u var wbr";
const DROPPED_WITH_CONTENT: &str = "iframe noscript object title";
const ATTRIBUTES: &str = "class dir id lang title";
const IMAGE_ATTRIBUTES: &str = "alt height src width";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it.eq_ignore_ascii_case(name))
}

/// Keeps only harmless inline elements.
pub(crate) fn sanitized(title: &str) -> String {
    if !title.contains('<') {
        return title.to_owned();
    }
    let (mut out, mut is_dropping) = (String::new(), false);
    for (piece, source) in pieces(title) {
        match piece {
            Piece::Opening { name, .. } | Piece::Closing { name }
                if is_among(DROPPED_WITH_CONTENT, name) =>
            {
                is_dropping = !source.starts_with("</");
            }
            _ if is_dropping => {}
            Piece::Text => out.push_str(&respelled(source)),
            Piece::Opening { name, attributes } if is_among(KEPT, name) => {
                push_tag(&mut out, &name.to_ascii_lowercase(), attributes);
            }
            Piece::Closing { name } if is_among(KEPT, name) => {
                out.push_str(&source.to_ascii_lowercase());
            }
            _ => {}
        }
    }
    out.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

fn push_tag(out: &mut String, element: &str, mut attributes: &str) {
    out.extend(["<", element]);
    while let Some((name, value, rest)) = html::attribute(attributes) {
        if is_among(ATTRIBUTES, name) || (element == "img" && is_among(IMAGE_ATTRIBUTES, name)) {
            out.extend([" ", &name.to_ascii_lowercase(), "=\"", &respelled(value), "\""]);
        }
        attributes = rest;
    }
    out.push_str(if attributes.ends_with('/') { "/>" } else { ">" });
}

/// With entities only for what HTML cannot hold.
fn respelled(html: &str) -> String {
    let (mut text, mut rest) = (String::new(), html);
    while let Some(at) = rest.find('&') {
        let (meaning, length) = entity(&rest[at..]).unwrap_or(("&".into(), 1));
        text.extend([&rest[..at], &meaning]);
        rest = &rest[at + length..];
    }
    escape::html(&(text + rest)).replace("&quot;", "&#34;")
}
