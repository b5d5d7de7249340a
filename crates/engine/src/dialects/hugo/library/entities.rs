//! Escapes text for HTML and XML as Go does, and takes that back.

use crate::formats::text::escape;

pub(super) fn escape_html(text: &str) -> String {
    escape::html(text).replace("&quot;", "&#34;")
}

/// As a browser does, which takes the oldest entities without their semicolons too.
pub(super) fn unescape_html(text: &str) -> String {
    let mut parts = text.split('&');
    let mut out = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (meaning, rest) = entity(part).unwrap_or(("&".into(), part));
        out.extend([&meaning, rest]);
    }
    out
}

/// What `text`, which follows an ampersand, starts with, and the rest.
fn entity(text: &str) -> Option<(String, &str)> {
    let decoded = |name: &str| {
        let written = format!("&{name};");
        Some(html_escape::decode_html_entities(&written).into_owned()).filter(|it| *it != written)
    };
    let length = text.bytes().take_while(|it| it.is_ascii_alphanumeric() || *it == b'#').count();
    if let Some(rest) = text[length..].strip_prefix(';')
        && let Some(meaning) = decoded(&text[..length])
    {
        return Some((meaning, rest));
    }
    let is_old = |meaning: &String| {
        text.starts_with('#')
            || meaning.chars().all(|it| matches!(it, '"' | '&' | '<' | '>' | '\u{a0}'..='ÿ'))
    };
    (2..=length.min(8))
        .rev()
        .find_map(|end| Some((decoded(&text[..end]).filter(is_old)?, &text[end..])))
}

pub(super) fn escape_xml(text: &str) -> String {
    let is_forbidden = |it| matches!(it, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    let escaped = escape_html(&text.replace(is_forbidden, ""));
    escaped.replace('\t', "&#x9;").replace('\n', "&#xA;").replace('\r', "&#xD;")
}
