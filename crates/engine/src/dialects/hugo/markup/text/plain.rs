//! The text of rendered HTML.

use super::tags::{Piece, pieces};

/// Without tags. Entities stay. Paragraphs and `<br>` end lines, and other white space shrinks.
pub(crate) fn plainify(html: &str) -> String {
    if !html.contains(['<', '>']) {
        return html.to_owned();
    }
    let (mut out, mut follows_space) = (String::with_capacity(html.len()), false);
    for (piece, source) in pieces(html) {
        let (text, newline) = match piece {
            Piece::Text => (source, ' '),
            _ if matches!(source, "</p>" | "<br>" | "<br />") => ("\n", '\n'),
            _ => continue,
        };
        for letter in text.chars() {
            let is_space = letter.is_whitespace();
            if !(is_space && follows_space) {
                out.push(if letter == '\n' { newline } else { letter });
            }
            follows_space = is_space;
        }
    }
    out
}

/// Without the tags of a lone paragraph.
pub(crate) fn trim_short_html(html: &str) -> String {
    if html.matches("<p>").count() != 1 {
        return html.to_owned();
    }
    let html = html.trim();
    let inner = html.strip_prefix("<p>").and_then(|rest| rest.strip_suffix("</p>"));
    inner.unwrap_or(html).trim().to_owned()
}

/// In Chinese, Japanese and Korean, each character of a word that is not all ASCII counts.
pub(crate) fn count_words(plain: &str, is_cjk: bool) -> usize {
    let count = |word: &str| if is_cjk && !word.is_ascii() { word.chars().count() } else { 1 };
    plain.split_whitespace().map(count).sum()
}
