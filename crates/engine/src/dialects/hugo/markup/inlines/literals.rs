//! Inlines whose content is not Markdown: code, HTML, passthroughs and emoji.

use super::Parser;
use crate::dialects::hugo::markup::syntax::characters::{is_blank, span};
use crate::dialects::hugo::markup::syntax::tree::{Inline, Passthrough};
use crate::dialects::hugo::markup::syntax::{html, seams};
use crate::dialects::hugo::markup::text::emoji;

impl Parser<'_, '_> {
    /// Where `find` meets `closer` in the rest, from `skipped` bytes on.
    fn seek(
        &mut self,
        skipped: usize,
        closer: &str,
        find: impl Fn(&str) -> Option<usize>,
    ) -> Option<usize> {
        if self.missing.iter().any(|it| it == closer) {
            return None;
        }
        let found = find(&self.rest()[skipped..]);
        if found.is_none() {
            self.missing.push(closer.to_owned());
        }
        Some(skipped + found?)
    }

    /// Leaves an opener that nothing closes as text.
    fn put_unclosed(&mut self, length: usize) -> bool {
        self.put_mark(length);
        true
    }

    pub(super) fn code(&mut self) -> bool {
        let rest = self.rest();
        let length = span(rest, |byte| byte == b'`');
        let Some(end) = self.seek(length, &rest[..length], |text| backticks(text, length)) else {
            return self.put_unclosed(length);
        };
        let mut code = &rest[length..end];
        let inner = code.strip_prefix([' ', '\n']).and_then(|it| it.strip_suffix([' ', '\n']));
        if let Some(inner) = inner.filter(|inner| !is_blank(inner)) {
            code = inner;
        }
        let mut code = if self.is_in_table { code.replace("\\|", "|") } else { code.to_owned() };
        seams::remove(&mut code);
        self.put_next(end + length, Inline::Code(code))
    }

    pub(super) fn html(&mut self) -> bool {
        let rest = self.rest();
        let length = match html::closer(rest) {
            Some(closer) => {
                self.seek(2, closer, |text| text.find(closer)).map(|at| at + closer.len())
            }
            None => html::tag(rest),
        };
        length.is_some_and(|length| self.put_next(length, Inline::Html(rest[..length].to_owned())))
    }

    pub(super) fn passthrough(&mut self) -> bool {
        let rest = self.rest();
        let Some(fence) = self.options.passthrough.iter().find(|it| rest.starts_with(&*it.open))
        else {
            return false;
        };
        let start = fence.open.len();
        let Some(end) = self.seek(start, &fence.close, |text| text.find(&*fence.close)) else {
            return self.put_unclosed(start);
        };
        let length = end + fence.close.len();
        let passthrough = Passthrough {
            text: rest[..length].to_owned(),
            inner: start..end,
            is_block: fence.is_block,
            offset: self.offset(self.at),
        };
        end > start && self.put_next(length, Inline::Passthrough(Box::new(passthrough)))
    }

    pub(super) fn emoji(&mut self) -> bool {
        self.options.emoji
            && emoji::at_start(self.rest()).is_some_and(|(name, glyph)| {
                self.put_next(name.len() + 2, Inline::Emoji { name: name.to_owned(), glyph })
            })
    }
}

/// Where the first run of exactly `length` backticks starts.
fn backticks(text: &str, length: usize) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find('`')?;
        match span(&text[at..], |byte| byte == b'`') {
            run if run == length => return Some(at),
            run => at += run,
        }
    }
}
