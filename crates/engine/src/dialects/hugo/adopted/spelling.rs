//! How Hugo spells names in addresses.

use percent_encoding::percent_decode_str;

use crate::formats::page::conventions::Conventions;
use crate::formats::urls::slug;

#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub(super) site: &'a Conventions,
    /// As Hugo does. Without it the `%` of `%C3` is dropped, as kosh once did.
    pub(super) keeps_escapes: bool,
}

impl Speller<'_> {
    /// A whole address.
    pub(super) fn address(self, text: &str) -> String {
        let spelled = match self.site.slugs.get("keepAccents").is_true() {
            true => sanitise(text, self.keeps_escapes),
            false => sanitise(&slug::without_accents(text), self.keeps_escapes),
        };
        if self.keeps_case() { spelled } else { spelled.to_lowercase() }
    }

    /// The name of a file, folder or term, in which each space becomes a hyphen of its own.
    pub(super) fn name(self, name: &str) -> String {
        if self.keeps_case() { self.address(name) } else { self.address(&name.replace(' ', "-")) }
    }

    /// The value of a placeholder, which Hugo parses as a URL: `+` is a space, escapes are decoded,
    /// and an empty fragment is lost.
    pub(super) fn value(self, text: &str) -> String {
        let url = sanitise(text, self.keeps_escapes).replace('+', " ");
        let value = self.address(&percent_decode_str(&url).decode_utf8_lossy());
        value.strip_suffix('#').unwrap_or(&value).to_owned()
    }

    fn keeps_case(self) -> bool {
        self.site.slugs.get("keepCase").is_true()
    }
}

/// Drops punctuation, and turns spaces into a hyphen unless they touch one.
fn sanitise(text: &str, keeps_escapes: bool) -> String {
    let is_escape = |at: usize| matches!(text.as_bytes()[at..], [b'%', a, b, ..] if [a, b].iter().all(u8::is_ascii_hexdigit));
    let (mut kept, mut has_gap) = (String::new(), false);
    for (at, letter) in text.char_indices() {
        if slug::is_in_word(letter)
            || "./_#+~-@".contains(letter)
            || (keeps_escapes && is_escape(at))
        {
            if std::mem::take(&mut has_gap) && letter != '-' && !kept.ends_with('-') {
                kept.push('-');
            }
            kept.push(letter);
        } else {
            has_gap |= letter.is_whitespace() && !kept.is_empty();
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    #[test]
    fn punctuation_goes_and_spaces_become_one_hyphen() {
        assert_eq!(super::sanitise(" — Thé & C#: a - b, 日本½? ", true), "Thé-C#-a-b-日本");
    }
}
