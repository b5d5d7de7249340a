//! How each generator turns a name into part of an address.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A letter, a mark or a digit, but not a fraction or a raised digit.
fn is_in_word(letter: char) -> bool {
    let is_digit = || letter.is_numeric() && std::iter::once(letter).nfkd().eq([letter]);
    letter.is_alphabetic() || is_combining_mark(letter) || is_digit()
}

/// Drops punctuation, and turns spaces into a hyphen unless they touch one.
pub(super) fn hugo(text: &str) -> String {
    let (mut slug, mut has_gap) = (String::new(), false);
    for letter in text.chars() {
        if is_in_word(letter) || "./_#+~-@".contains(letter) {
            if std::mem::take(&mut has_gap) && letter != '-' && !slug.ends_with('-') {
                slug.push('-');
            }
            slug.push(letter);
        } else {
            has_gap |= letter.is_whitespace() && !slug.is_empty();
        }
    }
    slug
}

pub(super) fn without_accents(text: &str) -> String {
    text.nfd().filter(|&letter| !is_combining_mark(letter)).nfc().collect()
}

/// Jekyll's default: words in lower case, joined by hyphens.
pub(super) fn words(text: &str) -> String {
    hyphenate(text, "").to_lowercase()
}

/// Jekyll's `pretty` mode, which keeps letter case and what an address may hold.
pub(super) fn pretty(text: &str) -> String {
    hyphenate(text, "._~!$&'()+,;=@")
}

fn hyphenate(text: &str, kept: &str) -> String {
    let words = text.split(|letter| !is_in_word(letter) && !kept.contains(letter));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// By the name of one of Zola's strategies.
pub(super) fn zola(text: &str, strategy: &str) -> String {
    match strategy {
        "verbatim" => text.to_owned(),
        "safe" => text.trim_end_matches([' ', '.']).replace(|c| r#"<>:"/\|?*"#.contains(c), ""),
        _ => slug::slugify(text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_generator_has_its_own_spelling() {
        let title = " — Thé & C#: a - b, 日本½? ";
        assert_eq!(hugo(title), "Thé-C#-a-b-日本");
        assert_eq!(words(title), "thé-c-a-b-日本");
        assert_eq!(pretty(title), "Thé-&-C-a-b,-日本");
        assert_eq!(zola("Thé (日本)", "auto"), "the-ri-ben");
        assert_eq!(zola("Thé: (日本). ", "safe"), "Thé (日本)");
        assert_eq!(without_accents("Thé"), "The");
    }
}
