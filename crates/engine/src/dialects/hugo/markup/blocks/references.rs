//! Finds the definitions of link targets that start a paragraph.

use std::collections::HashMap;
use std::ops::Range;

use crate::dialects::hugo::markup::syntax::characters::{SPACES, is_blank};
use crate::dialects::hugo::markup::syntax::targets::{self, Target};

/// By [`targets::key`].
pub(crate) type References = HashMap<String, Target>;

/// Takes their lines away from `lines`, and says whether there were any.
pub(super) fn take(source: &str, lines: &mut Vec<Range<usize>>, known: &mut References) -> bool {
    let text_of = |line: &Range<usize>| &source[line.clone()];
    if !lines.first().is_some_and(|line| text_of(line).trim_start().starts_with('[')) {
        return false;
    }
    let text: String = lines.iter().map(text_of).collect();
    let mut rest = text.as_str();
    while let Some((label, target, after)) = definition(rest) {
        known.entry(targets::key(label)).or_insert(target);
        rest = after;
    }
    let count = text[..text.len() - rest.len()].lines().count();
    lines.drain(..count);
    count > 0
}

fn definition(text: &str) -> Option<(&str, Target, &str)> {
    let (label, rest) = targets::label(text.trim_start_matches(SPACES))?;
    let rest = rest.strip_prefix(':').filter(|_| !is_blank(label))?;
    let (destination, rest) = targets::destination(rest.trim_start_matches(SPACES))?;
    let titled = || {
        let (title, after) = targets::title(rest.strip_prefix(SPACES)?.trim_start_matches(SPACES))?;
        Some((Some(title.to_owned()), next_line(after)?))
    };
    let (title, rest) = titled().or_else(|| Some((None, next_line(rest)?)))?;
    Some((label, Target { destination: destination.to_owned(), title }, rest))
}

/// What follows the line that `text` starts on, if the rest of that is blank.
fn next_line(text: &str) -> Option<&str> {
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    is_blank(line).then_some(rest)
}
