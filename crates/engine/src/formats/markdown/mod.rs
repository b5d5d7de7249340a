//! Markdown to HTML, in two steps.
//!
//! [`parse`] is costly and depends on the text alone, so its [`Document`] can be cached. It leaves
//! a hole for whatever depends on the rest of the site, and [`Document::fill`] fills those cheaply.

mod admonitions;
mod alerts;
mod bare_links;
mod calls;
mod code_blocks;
mod document;
mod footnotes;
mod foreign;
mod formulas;
mod headings;
mod html;
mod includes;
mod lines;
mod mask;
mod nodes;
mod raw;
mod regions;
mod summary;
mod tag_syntax;
mod tags;
#[cfg(test)]
mod tests;
mod words;

use std::borrow::Cow;

use serde::Serialize;

use crate::formats::compatibility::Compatibility;
pub(crate) use document::{Document, Filler, Formula, Notation, Shortcode};
pub(crate) use headings::Heading;
pub(crate) use includes::{IncludeTag, find_includes};

/// With everything off, the text is read as CommonMark plus shortcodes.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Options {
    pub(crate) highlight: bool,
    pub(crate) math: bool,
    pub(crate) heading_anchors: bool,
    pub(crate) extensions: bool,
    /// Whose tags are read even where they could be prose.
    pub(crate) dialect: Compatibility,
    /// The text is HTML already, and only its tags are read.
    pub(crate) is_html: bool,
}

impl Options {
    pub(crate) fn is_commonmark(self) -> bool {
        !(self.highlight || self.math || self.heading_anchors || self.extensions)
    }
}

/// Runs on each file before its includes are looked for, so that a shortcode in an admonition's
/// indented body is not mistaken for code, nor one in a `raw` block for a tag. Keeps the number of
/// lines.
pub(crate) fn prepare(text: &str, options: Options) -> Cow<'_, str> {
    admonitions::rewrite(raw::unwrap(text, options), options)
}

/// Takes text that went through [`prepare`], with its includes expanded. A code block in one of the
/// `commands`' languages becomes a hole.
pub(crate) fn parse(text: &str, options: Options, commands: &[String]) -> Document {
    let mut warnings = Vec::new();
    let masked = mask::Masked::new(text, options, &mut warnings);
    let mut nodes = nodes::read(&masked.text, options);
    // Taken now, as tags will cut the HTML into pieces.
    let of_html = options.is_html.then(|| {
        let prose = masked.without_tags(&masked.text);
        (summary::opening_of_html(&prose), words::count(&nodes::read(&prose, options)))
    });
    if options.extensions {
        nodes = alerts::separate(nodes);
    }
    if masked.has_markers {
        nodes = calls::place(nodes, &masked, &mut warnings);
    }
    let mut notes = Vec::new();
    if options.extensions {
        alerts::mark(&mut nodes);
        notes = footnotes::gather(&mut nodes);
    }
    warnings.extend(headings::near_misses(&nodes, &masked.lines));
    let (opening, opening_formulas) = summary::opening_prose(&nodes);
    nodes.append(&mut notes);
    let toc = headings::identify(&mut nodes, &masked.text, options);
    let (opening, word_count) = of_html.unwrap_or_else(|| (opening, words::count(&nodes)));
    let (html, holes) = html::write(&nodes, &masked, options, commands);
    warnings.sort_by_key(|warning| warning.line);
    Document { toc, word_count, warnings, html, holes, opening, opening_formulas }
}

/// Whether a remembered document, which may have come from another machine, is safe to use for
/// `text`: it must give commands nothing but the blocks that the text really has.
pub(crate) fn is_safe_for(
    document: &Document,
    text: &str,
    options: Options,
    commands: &[String],
) -> bool {
    let has_blocks = document.blocks().next().is_some();
    let real = has_blocks.then(|| parse(text, Options { highlight: false, ..options }, commands));
    document.is_well_formed() && document.blocks().eq(real.iter().flat_map(Document::blocks))
}

/// Plain text of the first heading that has any, for pages without a title.
pub(crate) fn first_heading(text: &str) -> Option<String> {
    let options = Options { extensions: true, ..Options::default() };
    let toc = parse(&prepare(text, options), options, &[]).toc;
    toc.into_iter().map(|heading| heading.text).find(|text| !text.is_empty())
}
