//! Classes of characters, and the entities that spell them.

use std::borrow::Cow;

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

pub(crate) const SPACES: [char; 4] = [' ', '\t', '\n', '\r'];

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

pub(crate) fn is_blank(text: &str) -> bool {
    text.bytes().all(is_space)
}

/// How many bytes at the start of `text` pass the test.
pub(crate) fn span(text: &str, test: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !test(byte)).unwrap_or(text.len())
}

fn is_in(group: GeneralCategoryGroup, letter: char) -> bool {
    group.contains(CodePointMapData::<GeneralCategory>::new().get(letter))
}

pub(crate) fn is_letter(letter: char) -> bool {
    is_in(GeneralCategoryGroup::Letter, letter)
}

pub(crate) fn is_digit(letter: char) -> bool {
    is_in(GeneralCategoryGroup::DecimalNumber, letter)
}

pub(crate) fn is_accent(letter: char) -> bool {
    is_in(GeneralCategoryGroup::NonspacingMark, letter)
}

pub(crate) fn is_punctuation(letter: char) -> bool {
    is_in(GeneralCategoryGroup::Punctuation, letter)
}

pub(crate) fn is_punctuation_or_symbol(letter: char) -> bool {
    is_punctuation(letter) || is_in(GeneralCategoryGroup::Symbol, letter)
}

/// What the entity at the start of `text` stands for, and its length.
pub(crate) fn entity(text: &str) -> Option<(Cow<'static, str>, usize)> {
    let Some(number) = text.strip_prefix("&#") else {
        return named_entity(text).map(|(meaning, length)| (meaning.into(), length));
    };
    let (digits, radix, most) = match number.strip_prefix(['x', 'X']) {
        Some(digits) => (digits, 16, 6),
        None => (number, 10, 7),
    };
    let count = span(digits, |byte| char::from(byte).is_digit(radix));
    let rest = digits[count..].strip_prefix(';').filter(|_| count <= most)?;
    let code = u32::from_str_radix(&digits[..count], radix).ok()?;
    let letter = char::from_u32(code).filter(|_| code != 0).unwrap_or(char::REPLACEMENT_CHARACTER);
    Some((letter.to_string().into(), text.len() - rest.len()))
}

pub(crate) fn named_entity(text: &str) -> Option<(&'static str, usize)> {
    let name = text.strip_prefix('&')?;
    let length = span(name, |byte| byte.is_ascii_alphanumeric());
    name[length..].strip_prefix(';')?;
    let known = &html_escape::NAMED_ENTITIES;
    let found = known.binary_search_by(|(it, _)| it.cmp(&&name.as_bytes()[..length])).ok()?;
    Some((known[found].1, length + 2))
}

/// `text` without its backslash escapes and entities.
pub(crate) fn resolved(text: &str, escaped_space: bool) -> Cow<'_, str> {
    let (mut out, mut copied) = (String::new(), 0);
    for at in memchr::memchr2_iter(b'\\', b'&', text.as_bytes()) {
        let (meaning, length) = match text.as_bytes()[at..] {
            _ if at < copied => continue,
            [b'\\', b' ', ..] if escaped_space => ("".into(), 2),
            [b'\\', next, ..] if next.is_ascii_punctuation() => (text[at + 1..at + 2].into(), 2),
            _ => match entity(&text[at..]) {
                Some(found) => found,
                None => continue,
            },
        };
        out.push_str(&text[copied..at]);
        out.push_str(&meaning);
        copied = at + length;
    }
    if copied == 0 { text.into() } else { (out + &text[copied..]).into() }
}
