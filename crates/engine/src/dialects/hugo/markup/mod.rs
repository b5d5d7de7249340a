//! Markdown as Hugo writes it, the syntax of shortcodes, and summaries.
//!
//! Sites depend on where Goldmark departs from other parsers: what ends a table, when a quote is
//! curly, which addresses become links. So this has a parser of its own, in CommonMark's two
//! passes, `blocks` and then `inlines`.

mod blocks;
mod document;
mod headings;
mod hooks;
mod inlines;
mod options;
pub(crate) mod shortcodes;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod writing;

pub(crate) use self::document::parse;
pub(crate) use self::headings::{Heading, Headings};
pub(crate) use self::hooks::{Cell, Draft, Field, Hook, HookKind};
pub(crate) use self::options::Options;
pub(crate) use self::syntax::seams;
pub(crate) use self::syntax::tree::Fault;
pub(crate) use self::text::anchors::anchorize;
pub(crate) use self::text::emoji::emojify;
pub(crate) use self::text::plain::{count_words, plainify, trim_short_html};
pub(crate) use self::text::summary;
