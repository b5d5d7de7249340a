//! Keeps text as text in HTML and XML.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

#[rustfmt::skip]
const UNSAFE_IN_ADDRESS: &AsciiSet = &CONTROLS
    .add(b' ').add(b'"').add(b'<').add(b'>').add(b'[').add(b'\\').add(b']')
    .add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');

/// Escapes `text` for an HTML element or a quoted attribute.
pub(crate) fn html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    push_html(&mut escaped, text);
    escaped
}

pub(crate) fn push_html(out: &mut String, text: &str) {
    push_markup(out, text, (b'\'', "&#39;"));
}

/// Escapes `&`, `<`, `>` and `"`, and replaces one further ASCII character.
#[inline]
pub(crate) fn push_markup(out: &mut String, text: &str, (further, replacement): (u8, &str)) {
    let mut copied = 0;
    for (at, byte) in text.bytes().enumerate() {
        let entity = match byte {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ if byte == further => replacement,
            _ => continue,
        };
        out.push_str(&text[copied..at]);
        out.push_str(entity);
        copied = at + 1;
    }
    out.push_str(&text[copied..]);
}

/// Escapes text that stands between tags, where quotes are harmless.
pub(crate) fn push_text(out: &mut String, text: &str) {
    let mut copied = 0;
    for at in memchr::memchr3_iter(b'&', b'<', b'>', text.as_bytes()) {
        out.push_str(&text[copied..at]);
        push_html(out, &text[at..=at]);
        copied = at + 1;
    }
    out.push_str(&text[copied..]);
}

/// Percent-encodes what an address cannot hold.
pub(crate) fn address(address: &str) -> String {
    utf8_percent_encode(address, UNSAFE_IN_ADDRESS).to_string()
}

pub(crate) fn push_address(out: &mut String, address: &str) {
    for part in utf8_percent_encode(address, UNSAFE_IN_ADDRESS) {
        push_html(out, part);
    }
}

/// Escapes `text` for XML 1.0, which has no way to spell most control characters.
pub(crate) fn xml(text: &str) -> String {
    html(text).replace(
        |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}'),
        "\u{fffd}",
    )
}
