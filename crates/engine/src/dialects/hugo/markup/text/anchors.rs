//! The ids that headings get from their text.

use unicode_normalization::UnicodeNormalization;

use crate::dialects::hugo::markup::syntax::characters::{is_accent, is_digit, is_letter};

/// `id_type` is `github`, `github-ascii` or `blackfriday`.
pub(crate) fn anchorize(text: &str, id_type: &str) -> String {
    match id_type {
        "blackfriday" => {
            let words = text.split(|it: char| !is_letter(it) && !it.is_numeric());
            let words = words.filter(|it| !it.is_empty()).map(|it| it.chars().map(lower).collect());
            words.collect::<Vec<String>>().join("-")
        }
        "github-ascii" => {
            let bare: String = text.nfd().filter(|&it| !is_accent(it)).collect();
            like_github(bare.trim().chars().filter(char::is_ascii))
        }
        _ => like_github(text.trim().chars()),
    }
}

fn like_github(letters: impl Iterator<Item = char>) -> String {
    let spell = |letter| match letter {
        ' ' | '-' => Some('-'),
        _ => (letter == '_' || is_letter(letter) || is_digit(letter)).then(|| lower(letter)),
    };
    letters.filter_map(spell).collect()
}

fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}
