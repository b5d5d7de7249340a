//! Capitals. As in Go, each letter becomes one letter, whatever stands around it.

const ASSOCIATED_PRESS: &str =
    "a an and as at but by en for if in nor of on or per the to v v. via vs vs.";
/// Besides those of the Associated Press.
const CHICAGO: &str = "about above across after against along among around before between beyond \
    concerning despite down during following from including into near over since through \
    throughout towards under until upon with within without";

pub(crate) fn lower(text: &str) -> String {
    text.chars().map(|letter| letter.to_lowercase().next().unwrap_or(letter)).collect()
}

pub(super) fn upper(text: &str) -> String {
    text.chars().map(capital).collect()
}

fn capital(letter: char) -> char {
    let mut capitals = letter.to_uppercase();
    capitals.next().filter(|_| capitals.next().is_none()).unwrap_or(letter)
}

pub(crate) fn first_upper(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(capital).into_iter().chain(letters).collect()
}

/// `style` is the setting `titleCaseStyle`.
pub(crate) fn title(text: &str, style: &str) -> String {
    match style.to_ascii_lowercase().as_str() {
        "none" => text.to_owned(),
        "firstupper" => first_upper(text),
        "go" => every_word(text),
        "chicago" => headline(text, &[ASSOCIATED_PRESS, CHICAGO]),
        _ => headline(text, &[ASSOCIATED_PRESS]),
    }
}

fn every_word(text: &str) -> String {
    let parts_words = |letter: char| match letter.is_ascii() {
        true => !letter.is_ascii_alphanumeric() && letter != '_',
        false => letter.is_whitespace(),
    };
    text.split_inclusive(parts_words).map(first_upper).collect()
}

fn headline(text: &str, small_words: &[&str]) -> String {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(char::is_alphanumeric) {
        out.push_str(&rest[..start]);
        let ends_word = |letter: char| letter.is_ascii_whitespace() || matches!(letter, '-' | '/');
        let word;
        (word, rest) =
            rest[start..].split_at(rest[start..].find(ends_word).unwrap_or(rest.len() - start));
        let mut listed = small_words.iter().flat_map(|list| list.split(' '));
        match listed.find(|small| small.eq_ignore_ascii_case(word)) {
            Some(small) if is_within_phrase(&out, rest) => out.push_str(small),
            _ => out.push_str(&first_upper(word)),
        }
    }
    out + rest
}

/// Whether a word between these neither starts nor ends the title, a subtitle or a compound.
fn is_within_phrase(before: &str, after: &str) -> bool {
    let Some(earlier) = before.strip_suffix([' ', '-', '/']) else { return false };
    !earlier.ends_with([':', '-', '–', '—'])
        && !after.is_empty()
        && (!after.starts_with('-') || before.ends_with('-'))
}
