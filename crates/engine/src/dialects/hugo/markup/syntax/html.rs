//! Recognises the HTML that Markdown may hold.

use super::characters::{SPACES, is_space, span};

const RAW_ELEMENTS: [&str; 4] = ["pre", "script", "style", "textarea"];
const BLOCK_ELEMENTS: &str = "address article aside base basefont blockquote body caption center \
    col colgroup dd details dialog dir div dl dt fieldset figcaption figure footer form frame \
    frameset h1 h2 h3 h4 h5 h6 head header hr html iframe legend li link main menu menuitem meta \
    nav noframes ol optgroup option p param search section summary table tbody td tfoot th thead \
    title tr track ul";

/// What ends a block of HTML.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    RawElement,
    Text(&'static str),
    BlankLine,
}

impl Ending {
    /// Whether `line` is the block's last.
    pub(crate) fn is_in(self, line: &str) -> bool {
        match self {
            Ending::RawElement => line.split("</").skip(1).any(|rest| {
                let (name, after) = name(rest);
                is_raw(name) && after.starts_with('>')
            }),
            Ending::Text(text) => line.contains(text),
            Ending::BlankLine => false,
        }
    }
}

fn is_raw(name: &str) -> bool {
    RAW_ELEMENTS.iter().any(|it| it.eq_ignore_ascii_case(name))
}

/// An element's name, which may be empty, and what follows.
pub(crate) fn name(text: &str) -> (&str, &str) {
    match text.starts_with(|it: char| it.is_ascii_alphabetic()) {
        true => text.split_at(span(text, |byte| byte.is_ascii_alphanumeric() || byte == b'-')),
        false => ("", text),
    }
}

/// What closes the comment, instruction, section or declaration that `text` starts with.
pub(crate) fn closer(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => Some("-->"),
        [b'<', b'?', ..] => Some("?>"),
        [b'<', b'!', b'A'..=b'Z', ..] => Some(">"),
        _ => text.starts_with("<![CDATA[").then_some("]]>"),
    }
}

/// How the block ends that `line` starts, if it starts one.
pub(crate) fn block(line: &str, is_in_paragraph: bool) -> Option<Ending> {
    if let Some(text) = closer(line) {
        return Some(Ending::Text(text));
    }
    let rest = line.strip_prefix('<')?;
    let closing = rest.strip_prefix('/').map(|rest| rest.trim_start_matches(' '));
    let (name, after) = name(closing.unwrap_or(rest));
    let is_whole = after.is_empty() || after.starts_with(['>', ' ', '\n', '\r']);
    let is_whole = is_whole || after.starts_with("/>");
    if is_raw(name) {
        let opens = closing.is_none() && (is_whole || after.starts_with('\t'));
        if opens || !name.eq_ignore_ascii_case("textarea") {
            return opens.then_some(Ending::RawElement);
        }
    }
    let bare = line.trim_end_matches([' ', '\r', '\n']);
    let is_alone = || tag(bare) == Some(bare.len());
    let starts = match BLOCK_ELEMENTS.split(' ').any(|it| it.eq_ignore_ascii_case(name)) {
        true => is_whole || is_alone(),
        false => !is_in_paragraph && is_alone(),
    };
    starts.then_some(Ending::BlankLine)
}

/// Whether a whole block has a line that ends it, after its first.
pub(crate) fn has_closing_line(html: &str) -> bool {
    let last = html.lines().skip(1).last();
    block(html.trim_start(), false).zip(last).is_some_and(|(ending, last)| ending.is_in(last))
}

/// The length of the opening or closing tag that `text` starts with.
pub(crate) fn tag(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('<')?;
    let closing = rest.strip_prefix('/');
    let (name, mut rest) = name(closing.unwrap_or(rest));
    if name.is_empty() {
        return None;
    }
    if closing.is_none() {
        while let Some((_, _, after)) = attribute(rest) {
            rest = after;
        }
    }
    rest = rest.trim_start_matches(SPACES);
    if closing.is_none() {
        rest = rest.strip_prefix('/').unwrap_or(rest);
    }
    Some(text.len() - rest.strip_prefix('>')?.len())
}

/// The name and value of the attribute after the spaces that `text` starts with, and what follows.
pub(crate) fn attribute(text: &str) -> Option<(&str, &str, &str)> {
    let rest = text.strip_prefix(SPACES)?.trim_start_matches(SPACES);
    rest.strip_prefix(|it: char| it.is_ascii_alphabetic() || it == '_' || it == ':')?;
    let (name, rest) =
        rest.split_at(span(rest, |byte| byte.is_ascii_alphanumeric() || b"_.:-".contains(&byte)));
    let Some(value) = rest.trim_start_matches(SPACES).strip_prefix('=') else {
        return Some((name, "", rest));
    };
    let value = value.trim_start_matches(SPACES);
    let (value, rest) = match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split_once(quote)?,
        _ => match span(value, |byte| !is_space(byte) && !b"\"'=<>`".contains(&byte)) {
            0 => return None,
            length => value.split_at(length),
        },
    };
    Some((name, value, rest))
}
