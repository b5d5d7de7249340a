//! What square brackets make: links, images and mentions of footnotes.

use super::Parser;
use crate::dialects::hugo::markup::syntax::characters::is_blank;
use crate::dialects::hugo::markup::syntax::targets::{self, LONGEST_LABEL, Target};
use crate::dialects::hugo::markup::syntax::tree::{Inline, Link};

/// A `[` or `![` that nothing has closed yet.
pub(super) struct Bracket {
    /// Of the text that spells it, among the inlines.
    index: usize,
    at: usize,
    is_image: bool,
}

impl Parser<'_, '_> {
    pub(super) fn open_bracket(&mut self) -> bool {
        let (at, is_image) = (self.at, self.rest().starts_with("!["));
        if !is_image && !self.rest().starts_with('[') {
            return false;
        }
        let index = self.put_mark(1 + usize::from(is_image));
        self.brackets.push(Bracket { index, at, is_image });
        true
    }

    pub(super) fn close_bracket(&mut self) -> bool {
        let Some(Bracket { index, at, is_image }) = self.brackets.pop() else { return false };
        if !is_image && self.last_link.is_some_and(|link| link > at) {
            return false;
        }
        let label = &self.text[at + 1 + usize::from(is_image)..self.at];
        let Some((target, rest)) = self.target(label, &self.rest()[1..]) else { return false };
        let end = self.text.len() - rest.len();
        self.flush(self.at);
        let children = self.take_from(index + 1);
        self.inlines.pop();
        let link = Box::new(Link { target, children, offset: self.offset(at) });
        if !is_image {
            self.last_link = Some(at);
        }
        self.put(self.at..end, if is_image { Inline::Image(link) } else { Inline::Link(link) })
    }

    /// Where the bracketed `label` leads, given the text after it, and what is left of that text.
    fn target<'t>(&self, label: &str, after: &'t str) -> Option<(Target, &'t str)> {
        if let Some(found) = targets::in_parentheses(after) {
            return Some(found);
        }
        let (label, rest) = match targets::label(after) {
            Some((other, rest)) => (if is_blank(other) { label } else { other }, rest),
            None => (label, after),
        };
        if label.len() > LONGEST_LABEL {
            return None;
        }
        Some((self.context.references.get(&targets::key(label))?.clone(), rest))
    }

    pub(super) fn footnote(&mut self) -> bool {
        let rest = self.rest().strip_prefix('!').unwrap_or(self.rest());
        if !rest.starts_with("[^") {
            return false;
        }
        let Some((label, after)) = targets::label(rest) else { return false };
        let Some(known) = self.context.footnotes.get_mut(&label[1..]) else { return false };
        let mentions = &mut self.context.mentions;
        let number = *known.get_or_insert_with(|| {
            mentions.push(0);
            mentions.len()
        });
        let earlier = mentions[number - 1];
        mentions[number - 1] += 1;
        let range = self.text.len() - rest.len()..self.text.len() - after.len();
        self.put(range, Inline::Footnote { number, earlier })
    }
}
