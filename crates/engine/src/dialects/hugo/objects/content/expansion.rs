//! Runs a text's shortcodes.
//!
//! Those in `{{% %}}` run first, and their results are Markdown. Each of the others leaves a hole,
//! which is filled when the Markdown is done.

use std::sync::Arc;

use super::shortcode;
use super::source::SourceText;
use crate::dialects::hugo::markup::seams;
use crate::dialects::hugo::markup::shortcodes::Part;
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::reader::{Hole, Reader};
use crate::formats::go_template::{Render, Result, refuse};

/// Themes look for this start, to tell a hole from an address.
const HOLE_START: &str = "HAHAHUGOSHORTCODE";
const HOLE_END: &str = "HBHB";
const DEEPEST: usize = 64;

pub(super) struct Expanded {
    pub(super) text: String,
    /// Where each part starts in `text` and in the source, and whether it was copied from there.
    origins: Vec<(usize, usize, bool)>,
}

impl Expanded {
    /// Text in which no shortcodes are sought.
    pub(super) fn verbatim(text: &str) -> Expanded {
        Expanded { text: text.to_owned(), origins: vec![(0, 0, true)] }
    }

    /// Where a place lies in the source. What a shortcode wrote lies at its tag.
    pub(super) fn origin(&self, offset: usize) -> usize {
        match self.origins[..self.origins.partition_point(|it| it.0 <= offset)] {
            [.., (start, origin, true)] => origin + offset - start,
            [.., (_, origin, false)] => origin,
            [] => 0,
        }
    }
}

pub(super) fn hole(render: &mut Render, fill: Hole) -> String {
    let holes = &mut Reader::of(render).text.holes;
    holes.push(fill);
    format!("{HOLE_START}0s{}{HOLE_END}", holes.len() - 1)
}

/// `divider` takes the place of `<!--more-->`.
pub(super) fn expand(render: &mut Render, source: &SourceText, divider: &str) -> Result<Expanded> {
    let parts = Arc::new(source.parts(render)?);
    let (mut text, mut origins) = (String::with_capacity(source.text.len()), Vec::new());
    let mut ordinal = 0;
    for (at, part) in parts.iter().enumerate() {
        match part {
            Part::Text(range) => {
                origins.push((text.len(), range.start, true));
                text += &source.text[range.clone()];
            }
            Part::SummaryDivider => text += divider,
            Part::Call(call) => {
                let result = if call.is_markdown && !shortcode::is_legacy(render, source, call)? {
                    Reader::of(render).text.expansions += 1;
                    let result = shortcode::render_top(render, source, &parts, at, ordinal);
                    Reader::of(render).text.expansions -= 1;
                    result?
                } else {
                    let (source, parts) = (source.clone(), parts.clone());
                    let fill: Hole =
                        Arc::new(move |it| shortcode::render_top(it, &source, &parts, at, ordinal));
                    hole(render, fill)
                };
                origins.push((text.len(), call.offset, false));
                seams::append(&mut text, &result);
                ordinal += 1;
            }
        }
    }
    Ok(Expanded { text, origins })
}

/// A hole that is a paragraph of its own takes the paragraph's place.
pub(super) fn fill(render: &mut Render, html: String) -> Result<String> {
    fill_at(render, html, 0)
}

fn fill_at(render: &mut Render, html: String, depth: usize) -> Result<String> {
    if !html.contains(HOLE_START) {
        return Ok(html);
    }
    if depth == DEEPEST {
        refuse!(
            "a shortcode's result holds that same shortcode, as a heading's can in a table of contents"
        );
    }
    let (mut filled, mut rest) = (String::with_capacity(html.len()), &*html);
    while let Some((before, after)) = rest.split_once(HOLE_START) {
        filled += before;
        let (number, after_hole) = after.split_once(HOLE_END).unwrap_or_default();
        let number = number.strip_prefix("0s").and_then(|it| it.parse::<usize>().ok());
        let Some(hole) = number.and_then(|it| Reader::of(render).text.holes.get(it).cloned())
        else {
            filled += HOLE_START;
            rest = after;
            continue;
        };
        rest = after_hole;
        if let Some(after) = rest.strip_prefix("</p>").filter(|_| filled.ends_with("<p>")) {
            filled.truncate(filled.len() - "<p>".len());
            rest = after;
        }
        let result = hole(render)?;
        filled += &fill_at(render, result, depth + 1)?;
    }
    Ok(filled + rest)
}

/// `.RenderShortcodes`. Within another text it leaves holes, which are filled with that text's.
pub(super) fn include(render: &mut Render, page: &PageId) -> Result<String> {
    let source = SourceText::of(render, page)?;
    let mut text = expand(render, &source, "")?.text;
    let outer = &mut Reader::of(render).text;
    if outer.expansions == 0 {
        seams::remove(&mut text);
        return fill(render, text);
    }
    outer.included.push(page.clone());
    Ok(seams::around(outer.included.len() - 1, &text))
}
