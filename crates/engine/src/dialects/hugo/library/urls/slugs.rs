//! What is left of a text that becomes part of a path.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use unicode_normalization::UnicodeNormalization;

/// Keeps letters, digits and the marks that paths have, and makes a hyphen of each gap.
pub(crate) fn make_path(text: &str, remove_accents: bool) -> String {
    let category = |letter| CodePointMapData::<GeneralCategory>::new().get(letter);
    if remove_accents {
        let bare = text.nfd().filter(|&letter| category(letter) != GeneralCategory::NonspacingMark);
        return make_path(&bare.nfc().collect::<String>(), false);
    }
    let kept = GeneralCategoryGroup::Letter
        .union(GeneralCategoryGroup::DecimalNumber)
        .union(GeneralCategoryGroup::Mark);
    let (mut path, mut is_after_gap) = (String::with_capacity(text.len()), false);
    for (at, letter) in text.char_indices() {
        let is_hex = |digits: &[u8]| digits.iter().all(u8::is_ascii_hexdigit);
        let is_escape = letter == '%' && text.as_bytes().get(at + 1..at + 3).is_some_and(is_hex);
        if is_escape || kept.contains(category(letter)) || "./\\_#+~-@".contains(letter) {
            if is_after_gap && letter != '-' {
                path.push('-');
            }
            path.push(letter);
            is_after_gap = false;
        } else if letter.is_whitespace() {
            is_after_gap = !path.is_empty() && !path.ends_with('-');
        }
    }
    path
}
