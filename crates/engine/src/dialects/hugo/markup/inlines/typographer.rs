//! Curly quotes, dashes and ellipses.

use std::sync::Arc;

use super::Parser;
use super::emphasis::Sides;
use crate::dialects::hugo::markup::options::Substitutions;
use crate::dialects::hugo::markup::syntax::characters::{
    is_digit, is_letter, is_punctuation, is_punctuation_or_symbol, is_space,
};
use crate::dialects::hugo::markup::syntax::tree::Inline;

const OPENS: Sides = Sides { opens: true, closes: false };
const CLOSES: Sides = Sides { opens: false, closes: true };
const EITHER: Sides = Sides { opens: true, closes: true };

impl Parser<'_, '_> {
    pub(super) fn substitute(&mut self) -> bool {
        let Some(table) = &self.options.typographer else { return false };
        let rest = self.rest();
        let found = match rest.as_bytes()[0] {
            b'\'' => self.single_quote(table).map(|html| (1, html)),
            b'"' => self.double_quote(table).map(|html| (1, html)),
            _ => (table.signs.iter().find(|(sign, _)| rest.starts_with(sign)))
                .map(|(sign, html)| (sign.len(), html)),
        };
        found.is_some_and(|(length, html)| self.put_next(length, Inline::Substitute(html.clone())))
    }

    /// The quote and the few characters that decide its shape, up to and with the line's break.
    fn near(&self) -> &str {
        let rest = self.rest();
        rest[..rest.ceil_char_boundary(16)].split_inclusive('\n').next().unwrap_or(rest)
    }

    fn single_quote<'t>(&mut self, table: &'t Substitutions) -> Option<&'t Arc<str>> {
        let (before, after) = (self.before(), &self.near()[1..]);
        let sides = Sides::of(before, self.near());
        let is_in_word = (is_letter(before) || is_digit(before)) && after.starts_with(is_letter);
        // As in 'twas, 'em, 'n' and 'll.
        let is_elision = (before.is_whitespace() || is_punctuation(before))
            && after.starts_with(['t', 'e', 'n', 'l']);
        if is_in_word || is_elision || (sides == OPENS && is_decade(after)) {
            return Some(&table.apostrophe);
        }
        let [left, right] = &table.single;
        if sides == OPENS && !is_contraction(after) {
            self.context.open_quotes[0] += 1;
            return Some(left);
        }
        let is_possessive = after.len() > 1 && !after.starts_with(is_digit);
        let closes = closes(sides, after);
        (sides == OPENS || is_possessive || (closes && self.close_quote(0))).then_some(right)
    }

    fn double_quote<'t>(&mut self, table: &'t Substitutions) -> Option<&'t Arc<str>> {
        let (before, after) = (self.before(), &self.near()[1..]);
        let sides = Sides::of(before, self.near());
        let [left, right] = &table.double;
        if sides == OPENS {
            self.context.open_quotes[1] += 1;
            return Some(left);
        }
        let is_inches = is_digit(before) && after.starts_with('"');
        (closes(sides, after) && !is_inches && self.close_quote(1)).then_some(right)
    }

    fn close_quote(&mut self, kind: usize) -> bool {
        let open = &mut self.context.open_quotes[kind];
        open.checked_sub(1).map(|fewer| *open = fewer).is_some()
    }
}

fn ends_word(rest: &[u8]) -> bool {
    rest.first().is_none_or(|&byte| byte.is_ascii_punctuation() || is_space(byte))
}

/// Between two signs, a quote closes only if the second of them ends the word.
fn closes(sides: Sides, after: &str) -> bool {
    sides == CLOSES
        || (sides == EITHER
            && after.starts_with(is_punctuation)
            && ends_word(&after.as_bytes()[1..]))
}

/// As in '90s.
fn is_decade(after: &str) -> bool {
    matches!(after.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b's', ..])
        && after[3..]
            .chars()
            .next()
            .is_none_or(|it| it.is_whitespace() || is_punctuation_or_symbol(it))
}

/// As in `code`'s.
fn is_contraction(after: &str) -> bool {
    let endings = ["s", "m", "t", "d", "ve", "ll", "re"];
    endings.iter().any(|it| after.strip_prefix(it).is_some_and(|rest| ends_word(rest.as_bytes())))
}
