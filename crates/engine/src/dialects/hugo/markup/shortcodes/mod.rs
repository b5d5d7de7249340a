//! Finds the shortcodes and the summary divider in a page's text.

mod tag;

use std::ops::Range;

use self::tag::Tag;
use super::syntax::tree::Fault;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::Problem;

const DIVIDER: &str = "<!--more-->";
const DEEPEST: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    Text(Range<usize>),
    /// Only the first counts. It takes the white space after it.
    SummaryDivider,
    Call(Call),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub(crate) name: String,
    /// Written with `{{%`.
    pub(crate) is_markdown: bool,
    /// Its name ends in `.inline`, and `inner` is its template.
    pub(crate) is_inline: bool,
    /// By a closing tag or by `/`.
    pub(crate) is_closed: bool,
    pub(crate) arguments: Arguments,
    pub(crate) inner: Vec<Part>,
    /// The white space between the start of its line and the tag, if nothing else is there.
    pub(crate) indentation: String,
    pub(crate) offset: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Arguments {
    None,
    Positional(Vec<Datum>),
    Named(Vec<(String, Datum)>),
}

/// `takes_inner` says whether a shortcode's template reads `.Inner`, or why there is no template.
pub(crate) fn parse(
    text: &str,
    takes_inner: &mut dyn FnMut(&str) -> Result<bool, String>,
) -> Result<Vec<Part>, Problem> {
    let mut parser = Parser { text, at: 0, divider: text.find(DIVIDER), takes_inner };
    parser.parts(None, 0).map_err(|(offset, message)| {
        Problem::new(1 + text[..offset].matches('\n').count() as u32, message)
    })
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    /// Where the next divider is, until one has been taken.
    divider: Option<usize>,
    takes_inner: &'a mut dyn FnMut(&str) -> Result<bool, String>,
}

impl Parser<'_> {
    /// Reads up to and with the closing tag of `parent`, or to the end.
    fn parts(&mut self, parent: Option<&Call>, depth: usize) -> Result<Vec<Part>, Fault> {
        let mut parts = Vec::new();
        loop {
            let next = self.next_tag();
            self.take_text(next.unwrap_or(self.text.len()), parent.is_none(), &mut parts);
            let Some(start) = next else {
                let Some(Call { name, offset, .. }) = parent else { return Ok(parts) };
                return Err((
                    *offset,
                    format!("the shortcode `{name}` must be closed or self-closed"),
                ));
            };
            let (tag, end) = tag::read(self.text, start).map_err(|message| (start, message))?;
            self.at = end;
            match (tag, parent) {
                (Tag::Comment(shown), _) => parts.extend(shown.map(Part::Text)),
                (Tag::Closing(name), Some(parent)) if name == parent.name => return Ok(parts),
                (Tag::Closing(name), _) => return Err((start, self.stray(name))),
                (Tag::Opening(_), Some(Call { is_inline: true, name, .. })) => {
                    return Err((
                        start,
                        format!("the inline shortcode `{name}` cannot hold another"),
                    ));
                }
                (Tag::Opening(call), _) => parts.push(Part::Call(self.filled(call, depth)?)),
            }
        }
    }

    fn next_tag(&self) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut braces = memchr::memchr_iter(b'{', &bytes[self.at..]).map(|at| self.at + at);
        braces.find(|&at| matches!(bytes[at..], [_, b'{', b'<' | b'%', ..]))
    }

    /// A divider inside a shortcode is dropped.
    fn take_text(&mut self, end: usize, is_outermost: bool, parts: &mut Vec<Part>) {
        if self.divider.is_some_and(|at| at < self.at) {
            self.divider = self.text[self.at..].find(DIVIDER).map(|at| self.at + at);
        }
        if let Some(divider) = self.divider.take_if(|at| *at < end) {
            self.take_text(divider, is_outermost, parts);
            parts.extend(is_outermost.then_some(Part::SummaryDivider));
            self.at = end - self.text[divider + DIVIDER.len()..end].trim_start().len();
        }
        if self.at < end {
            parts.push(Part::Text(self.at..end));
        }
    }

    fn filled(&mut self, mut call: Call, depth: usize) -> Result<Call, Fault> {
        let offset = call.offset;
        let has_inner =
            call.is_inline || (self.takes_inner)(&call.name).map_err(|why| (offset, why))?;
        if has_inner && !call.is_closed {
            if depth == DEEPEST {
                return Err((offset, format!("shortcodes nest more than {DEEPEST} levels deep")));
            }
            call.inner = self.parts(Some(&call), depth + 1)?;
            call.is_closed = true;
        }
        Ok(call)
    }

    fn stray(&mut self, name: &str) -> String {
        match (self.takes_inner)(name) {
            Ok(false) => format!(
                "the shortcode `{name}` has a closing tag, but its template does not use .Inner"
            ),
            _ => format!("the closing tag of `{name}` matches no open shortcode"),
        }
    }
}
