//! Finds the shortcode tags outside code, and pairs the opening ones with the closing ones.

use std::collections::HashMap;
use std::ops::Range;

use memchr::memmem;

use super::Shortcode;
use super::lines::{Lines, Prefix};
use super::regions::Regions;
use super::tag_syntax::{self, Argument, OPEN, Syntax};
use crate::formats::problem::Problem;

const MAX_NESTING: usize = 16;

pub(super) struct Tag {
    pub(super) span: Range<usize>,
    pub(super) line: u32,
    /// Of the line that the tag starts on.
    pub(super) prefix: Prefix,
    /// Whether only the prefix stands before the tag on its line, and nothing after it.
    pub(super) fills_line: bool,
    /// The tag as a reader sees it if it stays text.
    pub(super) text: String,
    pub(super) role: Role,
}

pub(super) enum Role {
    Call { shortcode: Box<Shortcode>, closer: Option<usize> },
    Closer { opener: usize },
    Text,
}

pub(super) fn any_in(text: &str) -> bool {
    memmem::find(text.as_bytes(), OPEN.as_bytes()).is_some()
}

pub(super) fn find(text: &str, regions: &Regions, warnings: &mut Vec<Problem>) -> Vec<Tag> {
    let lines = Lines::new(text);
    let mut tags: Vec<Tag> = Vec::new();
    let mut unclosed = Unclosed::default();
    for start in memmem::find_iter(text.as_bytes(), OPEN) {
        if tags.last().is_some_and(|last| start < last.span.end) || regions.is_code(start) {
            continue;
        }
        let read = tag_syntax::read(&text[start..]);
        let end = start + read.as_ref().map_or(OPEN.len(), |(_, len)| *len);
        let line_start = lines.start(start);
        let prefix = Prefix::of(&text[line_start..]);
        let after = text[end..].trim_start_matches([' ', '\t']);
        let mut tag = Tag {
            span: start..end,
            line: lines.number(start),
            fills_line: line_start + prefix.len == start
                && (after.is_empty() || after.starts_with('\n')),
            text: prefix.outdent(&text[start..end]),
            prefix,
            role: Role::Text,
        };
        match read.map(|(syntax, _)| syntax) {
            Ok(Syntax::Opening { name, arguments, self_closing }) => {
                if !self_closing {
                    unclosed.push(name, tags.len());
                }
                tag.role = Role::Call { shortcode: shortcode(name, arguments, &tag), closer: None };
            }
            Ok(Syntax::Closing(name)) => match unclosed.close(name) {
                Some(opener) => {
                    let index = tags.len();
                    if let Role::Call { closer, .. } = &mut tags[opener].role {
                        *closer = Some(index);
                    }
                    tag.role = Role::Closer { opener };
                }
                None => {
                    let message = format!(
                        "`{{{{< /{name} >}}}}` closes nothing; \
                         remove it, or open it with `{{{{< {name} >}}}}`"
                    );
                    warnings.push(Problem::new(tag.line, message));
                }
            },
            Ok(Syntax::Escaped(inner)) => {
                tag.text = format!("{OPEN}{}>}}}}", tag.prefix.outdent(inner));
            }
            Err(cause) => {
                warnings.push(Problem::new(tag.line, format!("malformed shortcode: {cause}")));
            }
        }
        tags.push(tag);
    }
    attach_bodies(&mut tags, text, warnings);
    tags
}

fn shortcode(name: &str, arguments: Vec<Argument>, tag: &Tag) -> Box<Shortcode> {
    let (mut positional, mut named) = (Vec::new(), Vec::new());
    for argument in arguments {
        let value = tag.prefix.outdent(&argument.value);
        match argument.name {
            Some(name) => named.push((name.to_owned(), value)),
            None => positional.push(value),
        }
    }
    Box::new(Shortcode { name: name.to_owned(), positional, named, raw_body: None, line: tag.line })
}

/// Opening tags that a closing tag may still claim.
#[derive(Default)]
struct Unclosed<'a> {
    stack: Vec<(&'a str, usize)>,
    /// Spares a stray closing tag the search through the stack.
    counts: HashMap<&'a str, usize>,
}

impl<'a> Unclosed<'a> {
    fn push(&mut self, name: &'a str, index: usize) {
        self.stack.push((name, index));
        *self.counts.entry(name).or_default() += 1;
    }

    /// Claims the nearest tag called `name`. The tags opened since then have no body.
    fn close(&mut self, name: &str) -> Option<usize> {
        while *self.counts.get(name)? > 0 {
            let (popped, index) = self.stack.pop()?;
            *self.counts.get_mut(popped)? -= 1;
            if popped == name {
                return Some(index);
            }
        }
        None
    }
}

/// Each level of nesting holds a copy of the text within it, hence the limit.
fn attach_bodies(tags: &mut [Tag], text: &str, warnings: &mut Vec<Problem>) {
    let mut depth = 0;
    for index in 0..tags.len() {
        match tags[index].role {
            Role::Call { closer: Some(closer), .. } if depth == MAX_NESTING => {
                let message = format!(
                    "shortcodes nest more than {MAX_NESTING} deep, so this one stays text; \
                     close an outer one first"
                );
                warnings.push(Problem::new(tags[index].line, message));
                tags[index].role = Role::Text;
                tags[closer].role = Role::Text;
            }
            Role::Call { closer: Some(closer), .. } => {
                depth += 1;
                let body = &text[tags[index].span.end..tags[closer].span.start];
                let Tag { prefix, role, .. } = &mut tags[index];
                if let Role::Call { shortcode, .. } = role {
                    shortcode.raw_body = Some(prefix.outdent(body));
                }
            }
            Role::Closer { .. } => depth -= 1,
            _ => {}
        }
    }
}
