//! From text with shortcodes to HTML.
//!
//! Shortcodes in `{{% %}}` run first, and their results are Markdown. Each of the others leaves a
//! hole, which is filled when the Markdown is done.

use std::ops::Range;
use std::sync::Arc;

use super::hooks::SiteHooks;
use super::source::{Markup, SourceText};
use super::{access, shortcode};
use crate::dialects::hugo::markup::shortcodes::Part;
use crate::dialects::hugo::markup::{self, Document, Options, summary};
use crate::dialects::hugo::objects::page::unique_id;
use crate::dialects::hugo::pages::{PageId, facet};
use crate::dialects::hugo::reader::{Hole, Reader, Task};
use crate::formats::go_template::{Render, Result};

/// Themes look for this start, to tell a hole from an address.
const HOLE_START: &str = "HAHAHUGOSHORTCODE";
const HOLE_END: &str = "HBHB";
/// Private characters that mark where another page's text starts and ends, until it is parsed.
const INCLUDED: [char; 3] = ['\u{f8f0}', '\u{f8f1}', '\u{f8f2}'];

fn hole(render: &mut Render, fill: Hole) -> String {
    let holes = &mut Reader::of(render).text.holes;
    holes.push(fill);
    format!("{HOLE_START}0s{}{HOLE_END}", holes.len() - 1)
}

/// `divider` takes the place of `<!--more-->`.
pub(super) fn expand(render: &mut Render, source: &SourceText, divider: &str) -> Result<String> {
    let parts = Arc::new(source.parts(render)?);
    let (mut expanded, mut ordinal) = (String::with_capacity(source.text.len()), 0);
    for (at, part) in parts.iter().enumerate() {
        match part {
            Part::Text(range) => expanded += &source.text[range.clone()],
            Part::SummaryDivider => expanded += divider,
            Part::Call(call) if call.is_markdown => {
                Reader::of(render).text.expansions += 1;
                let result = shortcode::render_top(render, source, &parts, call, ordinal);
                Reader::of(render).text.expansions -= 1;
                expanded += &result?;
            }
            Part::Call(_) => {
                let (source, parts) = (source.clone(), parts.clone());
                expanded += &hole(
                    render,
                    Arc::new(move |render| match &parts[at] {
                        Part::Call(call) => {
                            shortcode::render_top(render, &source, &parts, call, ordinal)
                        }
                        _ => Ok(String::new()),
                    }),
                );
            }
        }
        ordinal += usize::from(matches!(part, Part::Call(_)));
    }
    Ok(expanded)
}

/// A hole that is a paragraph of its own takes the paragraph's place.
pub(super) fn fill(render: &mut Render, html: String) -> Result<String> {
    if !html.contains(HOLE_START) {
        return Ok(html);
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
        filled += &fill(render, result)?;
    }
    Ok(filled + rest)
}

/// Markdown whose shortcodes have been expanded.
pub(super) struct Parsed {
    pub(super) document: Document,
    options: Options,
    included: Vec<(Range<usize>, PageId)>,
}

impl Parsed {
    pub(super) fn new(render: &mut Render, page: &PageId, text: &str) -> Result<Parsed> {
        let reader = Reader::of(render);
        let (text, included) = without_marks(text, &reader.text.included);
        let settings = reader.config.site(page.site).settings.clone();
        let mut options =
            Options::new(settings.get("markup"), settings.get("enableemoji").is_true());
        let wants_prefix =
            settings.at("markup.goldmark.extensions.footnote.enableautoidprefix").is_true();
        if wants_prefix && reader.task != Task::Adapter {
            let id = reader.page(page, facet::PLACE)?.file().map(unique_id).unwrap_or_default();
            options = options.with_footnote_prefix(format!("h{id}"));
        }
        Ok(Parsed { document: markup::parse(&text, &options), options, included })
    }

    pub(super) fn html(&self, render: &mut Render, source: &SourceText) -> Result<String> {
        let mut hooks =
            SiteHooks { render, source, included: &self.included, found: Vec::new(), fault: None };
        let html = self.document.render(&self.options, &mut hooks)?;
        hooks.fault.map_or(Ok(html), Err)
    }
}

pub(super) fn without_marks(text: &str, pages: &[PageId]) -> (String, Vec<(Range<usize>, PageId)>) {
    if pages.is_empty() {
        return (text.to_owned(), Vec::new());
    }
    let (mut plain, mut open, mut ranges) = (String::new(), Vec::new(), Vec::new());
    for piece in text.split_inclusive(INCLUDED) {
        let (before, mark) =
            piece.strip_suffix(INCLUDED).map_or((piece, None), |it| (it, piece.chars().last()));
        if mark == Some(INCLUDED[1]) {
            open.push((plain.len(), before.parse::<usize>().ok().and_then(|at| pages.get(at))));
            continue;
        }
        plain += before;
        if mark == Some(INCLUDED[2])
            && let Some((start, Some(page))) = open.pop()
        {
            ranges.push((start..plain.len(), page.clone()));
        }
    }
    (plain, ranges)
}

/// Without shortcodes.
pub(super) fn markdown(render: &mut Render, source: &SourceText, text: &str) -> Result<String> {
    Parsed::new(render, &source.page, text)?.html(render, source)
}

pub(super) fn render_string(
    render: &mut Render,
    page: &PageId,
    text: Arc<str>,
    markup: &str,
) -> Result<String> {
    let reader = Reader::of(render);
    let own =
        (reader.task != Task::Adapter).then(|| reader.page(page, facet::PLACE)).transpose()?;
    let source = SourceText::given(page, own.as_ref().map_or("", |it| it.blamed()), text, markup);
    let has_shortcodes = source.text.contains("{{<") || source.text.contains("{{%");
    let expanded =
        if has_shortcodes { expand(render, &source, "")? } else { source.text.to_string() };
    let html = match Markup::named(markup)? {
        Markup::Markdown => markdown(render, &source, &expanded)?,
        Markup::Html => expanded,
    };
    if has_shortcodes { fill(render, html) } else { Ok(html) }
}

/// `.RenderShortcodes`. Within another text it leaves holes, which are filled with that text's.
pub(super) fn include(render: &mut Render, page: &PageId) -> Result<String> {
    let source = SourceText::of(render, page)?;
    let is_within = Reader::of(render).text.expansions > 0;
    let expanded = expand(render, &source, "")?;
    let included = &mut Reader::of(render).text.included;
    if !is_within {
        let plain = without_marks(&expanded, included).0;
        return fill(render, plain);
    }
    included.push(page.clone());
    let [start, numbered, end] = INCLUDED;
    Ok(format!("{start}{}{numbered}{expanded}{end}", included.len() - 1))
}

pub(super) fn table_of_contents(render: &mut Render, id: &PageId) -> Result<String> {
    let text = &Reader::of(render).text;
    if text.headings.is_none() && text.within.last().is_some_and(|(own, _)| own == id) {
        let id = id.clone();
        return Ok(hole(render, Arc::new(move |render| table_of_contents(render, &id))));
    }
    let source = Reader::of(render).page(id, facet::FIELDS)?;
    if source.file().is_none_or(|file| crate::formats::urls::path::is_html(&file.name.path)) {
        return Ok(String::new());
    }
    let headings = access::headings(render, id)?;
    let settings = Reader::of(render).config.site(id.site).settings.at("markup.tableofcontents");
    let level = |name: &str| settings.get(name).int().unwrap_or_default();
    Ok(headings.table_of_contents(
        level("startlevel"),
        level("endlevel"),
        settings.get("ordered").is_true(),
    ))
}

/// What stands for `<!--more-->`.
pub(super) fn divider(markup: Markup) -> String {
    match markup {
        Markup::Markdown => format!("\n\n{}\n\n", summary::DIVIDER),
        Markup::Html => summary::DIVIDER.to_owned(),
    }
}
