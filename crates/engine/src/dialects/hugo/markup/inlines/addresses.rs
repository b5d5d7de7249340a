//! Addresses that are their own links, in angle brackets or bare.

use super::Parser;
use crate::dialects::hugo::markup::syntax::characters::span;
use crate::dialects::hugo::markup::syntax::tree::Inline;

/// Of a bare address's host, and of a mailbox's name.
const LONGEST_NAME: usize = 256;

impl Parser<'_, '_> {
    pub(super) fn auto_link(&mut self) -> bool {
        let inner = &self.rest()[1..];
        let (length, prefix) = match (mailbox(inner), with_scheme(inner)) {
            (Some(length), _) => (length, "mailto:"),
            (None, Some(length)) => (length, ""),
            (None, None) => return false,
        };
        inner[length..].starts_with('>')
            && self.put_next(length + 2, self.link_to(prefix, &inner[..length]))
    }

    /// Makes a link of the address at `start`, if there is one.
    pub(super) fn bare_link(&mut self, start: usize) -> bool {
        let Some(protocol) = self.options.linkify.as_ref().filter(|_| self.brackets.is_empty())
        else {
            return false;
        };
        let text = &self.text[start..];
        let (prefix, label) = if let Some(length) = web_address(text) {
            let prefix = if text.starts_with('w') { format!("{protocol}://") } else { "".into() };
            (prefix, without_closers(&text[..length]))
        } else if let Some(length) = bare_mailbox(text) {
            ("mailto:".into(), &text[..length])
        } else {
            return false;
        };

        self.put(start..start + label.len(), self.link_to(&prefix, label))
    }

    fn link_to(&self, prefix: &str, label: &str) -> Inline {
        let (address, offset) = (format!("{prefix}{label}"), self.offset(self.at));
        Inline::AutoLink { address, label: label.to_owned(), offset }
    }
}

/// How many bytes at the start of `text`, up to `most`, are letters, digits or among `others`.
fn word(text: &str, others: &[u8], most: usize) -> usize {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || others.contains(byte);
    text.bytes().take(most).take_while(is_part).count()
}

fn with_scheme(text: &str) -> Option<usize> {
    let scheme = word(text, b"+.-", 32);
    let is_scheme = scheme >= 2 && text.as_bytes()[0].is_ascii_alphabetic();
    (is_scheme && text[scheme..].starts_with(':'))
        .then(|| span(text, |byte| byte > b' ' && byte != b'<' && byte != b'>'))
}

fn mailbox(text: &str) -> Option<usize> {
    let mut end = word(text, b".!#$%&'*+/=?^_`{|}~-", LONGEST_NAME);
    let mut rest = text[end..].strip_prefix('@').filter(|_| end > 0)?;
    let name = end;
    while rest.starts_with(|it: char| it.is_ascii_alphanumeric()) {
        end += 1 + rest[..word(rest, b"-", 63)].trim_end_matches('-').len();
        rest = text[end..].strip_prefix('.').unwrap_or("");
    }
    (end > name).then_some(end)
}

fn bare_mailbox(text: &str) -> Option<usize> {
    let length = mailbox(text).filter(|_| text.as_bytes()[0].is_ascii_alphanumeric())?;
    let (_, host) = text[..length].split_once('@')?;
    (host.contains('.') && !text[length..].starts_with(['-', '_'])).then_some(length)
}

/// The length of an address that starts with a protocol or `www.`.
fn web_address(text: &str) -> Option<usize> {
    let starts = ["http://", "https://", "ftp://", "www."];
    let start = starts.into_iter().find(|start| text.starts_with(start))?;
    let has_protocol = start != "www.";
    let host = &text[start.len()..];
    let host = &host.as_bytes()[..word(host, b"-@:%._+~#=", LONGEST_NAME + 2)];
    let dot = host.windows(2).rposition(|it| it[0] == b'.' && it[1].is_ascii_lowercase());
    let mut end = start.len() + dot.filter(|&dot| dot > 0)? + 1;
    end += span(&text[end..], |byte| byte.is_ascii_lowercase());
    if has_protocol
        && let Some(port) = text[end..].strip_prefix(':')
        && let digits @ 1.. = span(port, |byte| byte.is_ascii_digit())
    {
        end += 1 + digits;
    }
    if text[end..].starts_with(['/', '#', '?']) {
        let signs = b"$-@:%_+.~#!?&/=();,'\">^{}[]`";
        end += word(&text[end..], &signs[usize::from(!has_protocol)..], usize::MAX);
    }
    Some(end)
}

/// Without the punctuation at its end, and then an entity or the parentheses that it did not open.
fn without_closers(address: &str) -> &str {
    let address = address.trim_end_matches(['?', '!', '.', ',', ':', '*', '_', '~']);
    if address.ends_with(')') {
        let extra = address.matches(')').count().saturating_sub(address.matches('(').count());
        return &address[..address.len() - extra];
    }
    let Some(name) = address.strip_suffix(';') else { return address };
    let before = name.trim_end_matches(|it: char| it.is_ascii_alphanumeric());
    before.strip_suffix('&').filter(|_| before.len() < name.len()).unwrap_or(address)
}
