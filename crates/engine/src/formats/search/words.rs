//! Cuts text into words, and spells them as the index does. `words.js` must do the same.

use rust_stemmers::{Algorithm, Stemmer};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A longer word is known by this many of its letters.
const MAX_LETTERS: usize = 32;

pub(super) enum Run<'a> {
    Word(&'a str),
    /// Chinese, Japanese or Korean, where spaces do not say which letters make a word.
    Unspaced(&'a str),
}

fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{3005}' | '\u{3041}'..='\u{309a}' | '\u{309d}'..='\u{309f}' | '\u{30a1}'..='\u{30fa}'
        | '\u{30fc}'..='\u{30ff}' | '\u{3400}'..='\u{4dbf}' | '\u{4e00}'..='\u{9fff}'
        | '\u{ac00}'..='\u{d7a3}' | '\u{f900}'..='\u{faff}' | '\u{ff66}'..='\u{ff9f}'
        | '\u{20000}'..='\u{323af}')
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || (!c.is_ascii() && is_combining_mark(c))
}

pub(super) fn runs(text: &str) -> impl Iterator<Item = Run<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = &rest[rest.find(is_letter)?..];
        let is_word = !rest.starts_with(is_unspaced);
        let end = if is_word { Some(word_length(rest)) } else { rest.find(|c| !is_unspaced(c)) };
        let run;
        (run, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(if is_word { Run::Word(run) } else { Run::Unspaced(run) })
    })
}

/// A dot between digits is part of the word, so that `1.75` is not `75.1`.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let mut end = 0;
    loop {
        end += bytes[end..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        match text[end..].chars().next() {
            Some('.') if is_digit(end - 1) && is_digit(end + 1) => end += 1,
            Some(c) if !c.is_ascii() && is_letter(c) && !is_unspaced(c) => end += c.len_utf8(),
            _ => return end,
        }
    }
}

/// In lower case and without accents. Other marks, such as those of kana, tell words apart.
pub(super) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::new();
    for c in text.nfkd().flat_map(char::to_lowercase) {
        match c {
            '\u{300}'..='\u{36f}' | '\u{fe00}'..='\u{fe0f}' => {}
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' => folded.push('d'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            _ => folded.push(c),
        }
    }
    folded.nfc().collect()
}

/// Folding can turn one letter into several signs, as it does `⑴`.
fn fold_word(word: &str) -> String {
    fold(word).chars().filter(|&c| is_letter(c) || c == '.').take(MAX_LETTERS).collect()
}

/// The stemmer for a language tag such as `pt-BR`.
pub(super) fn algorithm(language: &str) -> Option<Algorithm> {
    use Algorithm::*;
    Some(match language.split(['-', '_']).next()?.to_ascii_lowercase().as_str() {
        "ar" => Arabic,
        "da" => Danish,
        "de" => German,
        "el" => Greek,
        "en" => English,
        "es" => Spanish,
        "fi" => Finnish,
        "fr" => French,
        "hu" => Hungarian,
        "it" => Italian,
        "nb" | "nn" | "no" => Norwegian,
        "nl" => Dutch,
        "pt" => Portuguese,
        "ro" => Romanian,
        "ru" => Russian,
        "sv" => Swedish,
        "ta" => Tamil,
        "tr" => Turkish,
        _ => return None,
    })
}

/// A word and its stem, both folded, in one text: `happ|y|i` for "happy" and "happi", `run|ning`
/// for "running" and "run", and `tea` for a word that is its own stem. Empty if no letter is left.
pub(super) fn form(word: &str, algorithm: Option<Algorithm>) -> String {
    let folded = fold_word(word);
    let Some(algorithm) = algorithm.filter(|_| folded.chars().count() < MAX_LETTERS) else {
        return folded;
    };
    // Stemmers know their language's endings with the accents on.
    let lower = word.nfkc().collect::<String>().to_lowercase();
    let stem = fold_word(&Stemmer::create(algorithm).stem(&lower));
    if stem == folded || stem.is_empty() || folded.is_empty() {
        return folded;
    }
    let same = folded.chars().zip(stem.chars()).take_while(|(a, b)| a == b);
    let shared = same.map(|(c, _)| c.len_utf8()).sum();
    let form = format!("{}|{}|{}", &folded[..shared], &folded[shared..], &stem[shared..]);
    form.strip_suffix('|').unwrap_or(&form).to_owned()
}

/// The letters of a form's word, and its stem.
pub(super) fn read_form(form: &str) -> (impl Iterator<Item = char>, String) {
    let mut parts = form.split('|');
    let [shared, word_end, stem_end] = [(); 3].map(|()| parts.next().unwrap_or_default());
    (shared.chars().chain(word_end.chars()), [shared, stem_end].concat())
}
