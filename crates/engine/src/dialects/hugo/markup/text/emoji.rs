//! Emoji by their names, as in `:smile:`.

use crate::dialects::hugo::markup::syntax::characters::span;

/// The name and the glyph of the emoji that `text` starts with.
pub(crate) fn at_start(text: &str) -> Option<(&str, &'static str)> {
    let rest = text.strip_prefix(':')?;
    let length = span(rest, |byte| byte.is_ascii_alphanumeric() || b"_-+".contains(&byte));
    let name = rest[length..].starts_with(':').then(|| &rest[..length])?;
    Some((name, emojis::get_by_shortcode(name)?.as_str()))
}

pub(crate) fn emojify(text: &str) -> String {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(at) = rest.find(':') {
        let (length, shown) = at_start(&rest[at..]).map_or((1, ":"), |it| (it.0.len() + 2, it.1));
        out.extend([&rest[..at], shown]);
        rest = &rest[at + length..];
    }
    out + rest
}
