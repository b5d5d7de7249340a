//! Minifies pages.

use crate::formats::web::html::{HtmlTag, after_element, from_closing_tag, read_tag};

/// Elements whose text is shown, or read by a program, exactly as it is.
const VERBATIM: [&str; 8] = ["pre", "code", "samp", "textarea", "script", "style", "svg", "math"];
/// White space before these is never shown, whatever the stylesheet says.
const UNSEEN: [&str; 6] = ["html", "head", "body", "title", "base", "tr"];
/// Any other tag ends the head, since `</head>` and `<body>` may be left out.
const IN_HEAD: [&str; 7] = ["base", "link", "meta", "noscript", "script", "style", "title"];
const LONGEST_ENTITY: usize = "&CounterClockwiseContourIntegral;".len();

/// What a page holds in another language.
#[derive(Clone, Copy)]
pub(crate) enum Embedded {
    Css,
    JavaScript,
    Json,
}

pub(crate) fn html(page: &str) -> String {
    html_with(page, false, |_, _| None)
}

/// A run of white space stays as one character, since any element can be styled as inline.
/// `shrink` may give a shorter text for a script or a stylesheet.
pub(crate) fn html_with(
    mut rest: &str,
    keeps_comments: bool,
    shrink: impl Fn(Embedded, &str) -> Option<String>,
) -> String {
    let mut out = String::with_capacity(rest.len());
    let mut in_head = false;
    while let Some(at) = rest.find('<') {
        push_collapsed(&mut out, &rest[..at]);
        rest = &rest[at..];
        let length = if let Some(comment) = rest.strip_prefix("<!--") {
            let length = rest[2..].find("-->").map_or(rest.len(), |end| end + "<!-->".len());
            // Conditions, server-side includes and licences are comments that someone reads.
            let is_read = keeps_comments || comment.starts_with(['[', '<', '#', '!']);
            if !is_read && !could_start_markup(&out) {
                rest = &rest[length..];
                continue;
            }
            length
        } else if let Some(tag) = read_tag(rest) {
            in_head &= tag.is_one_of(&IN_HEAD);
            if in_head || tag.is_one_of(&UNSEEN) {
                out.truncate(out.trim_ascii_end().len());
            }
            in_head |= tag.is_one_of(&["head"]) && !tag.is_closing;
            if let Some((language, code)) = embedded(&tag, &rest[tag.text.len()..])
                && let Some(shorter) = shrink(language, code)
            {
                out.extend([tag.text, &shorter]);
                rest = &rest[tag.text.len() + code.len()..];
                continue;
            }
            let is_verbatim = tag.is_one_of(&VERBATIM)
                || tag.text.contains("white-space")
                || tag.text.contains("mermaid");
            match is_verbatim && !tag.is_closing && !tag.text.ends_with("/>") {
                true => rest.len() - after_element(&rest[tag.text.len()..], tag.name).len(),
                false => tag.text.len(),
            }
        } else {
            1
        };
        out.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    push_collapsed(&mut out, rest);
    out
}

/// The code that `tag` opens, with which `after` starts.
fn embedded<'a>(tag: &HtmlTag, after: &'a str) -> Option<(Embedded, &'a str)> {
    if tag.is_closing || !tag.is_one_of(&["script", "style"]) {
        return None;
    }
    let lower = tag.text.to_ascii_lowercase();
    let attributes =
        lower.split_ascii_whitespace().collect::<Vec<_>>().join(" ").replace(" =", "=");
    let kind = attributes.split_once(" type=").map_or("", |(_, rest)| rest.trim_start());
    let kind =
        kind.strip_prefix(['"', '\'']).unwrap_or(kind).split(['"', '\'', ' ', '>', ';']).next()?;
    let language = match kind {
        "" | "text/css" if tag.is_one_of(&["style"]) => Embedded::Css,
        "" | "module" | "text/javascript" | "application/javascript" => Embedded::JavaScript,
        "application/json" | "application/ld+json" | "importmap" | "speculationrules" => {
            Embedded::Json
        }
        _ => return None,
    };
    let code = &after[..after.len() - from_closing_tag(after, tag.name).len()];
    // A comment's opening changes where a script ends.
    (code.len() < after.len() && !code.contains("<!--")).then_some((language, code))
}

/// Whether text after `html` could complete a tag or an entity, if no comment stood between them.
fn could_start_markup(html: &str) -> bool {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"#!-/".contains(byte);
    let before = html.bytes().rev().take(LONGEST_ENTITY).find(|byte| !is_part(byte));
    matches!(before, Some(b'<' | b'&'))
}

fn push_collapsed(out: &mut String, text: &str) {
    for c in text.chars() {
        if !c.is_ascii_whitespace() {
            out.push(c);
        } else if !out.ends_with([' ', '\n']) {
            out.push(if c == '\n' { c } else { ' ' });
        }
    }
}
