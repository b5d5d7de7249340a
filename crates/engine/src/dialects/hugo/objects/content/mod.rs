//! A page's text: its shortcodes, its Markdown, its summary and its headings.
//!
//! ```text
//! file ─► body ─► digest (summary, counts, what it did to stores) ─► a layout
//!   └───► outline (headings, for another page's text)
//! ```

mod access;
mod body;
mod conversion;
mod expansion;
mod fragments;
mod hooks;
mod scope;
mod shortcode;
mod source;

use std::sync::Arc;

pub(super) use self::access::{Prelude, headings};
pub(super) use self::body::{Body, Digest, Outline};
use self::body::{COUNTS, SUMMARY};
pub(super) use self::fragments::heading_value;
use self::scope::Members;
pub(super) use self::scope::context;
use self::source::SourceText;
use super::page::PageRef;
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::markup;
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Render, Result, Safe, Value};

const MEMBERS: Members = Members { field, method };

fn html(text: impl Into<Arc<str>>) -> Value {
    Value::Safe(Safe::Html, text.into())
}

pub(super) fn field(page: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    let id = &page.0;
    Ok(Some(match name {
        "Content" => html(access::body(render, id)?.content.clone()),
        "ContentWithoutSummary" => {
            let body = access::body(render, id)?;
            html(&body.content[body.rest.clone()])
        }
        "Plain" => markup::plainify(&access::body(render, id)?.content).into(),
        "PlainWords" => {
            let plain = markup::plainify(&access::body(render, id)?.content);
            List::from_iter(plain.split_whitespace()).of_type("[]string").into()
        }
        "Len" => access::body(render, id)?.content.len().into(),
        "Summary" => html(access::digest(render, id, SUMMARY)?.summary.clone()),
        "Truncated" => access::digest(render, id, SUMMARY)?.is_truncated.into(),
        "WordCount" => access::digest(render, id, COUNTS)?.words.into(),
        "FuzzyWordCount" => access::digest(render, id, COUNTS)?.words.next_multiple_of(100).into(),
        "ReadingTime" => access::digest(render, id, body::MINUTES)?.minutes.into(),
        "TableOfContents" => html(fragments::table_of_contents(render, id)?),
        "Fragments" => fragments::value(render, id)?,
        "Markup" => scope::value(page, None, &MEMBERS),
        "RawContent" => SourceText::of(render, id)?.text.clone().into(),
        "RenderShortcodes" => html(expansion::include(render, id)?),
        _ => return Ok(None),
    }))
}

pub(super) fn method(
    page: &PageRef,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    Ok(Some(match (name, args) {
        ("HasShortcode", [wanted]) => {
            let wanted = cast::text(render, wanted)?;
            access::has_shortcode(render, &page.0, &wanted)?.into()
        }
        ("Markup", [name]) => scope::value(page, Some(cast::text(render, name)?), &MEMBERS),
        ("RenderString", [options @ .., text]) if options.len() < 2 => {
            let options = options.first().map(|it| cast::datum(render, it)).transpose()?;
            let (options, text) =
                (options.unwrap_or_default().lowered(), cast::text(render, text)?);
            let rendered =
                conversion::render_string(render, &page.0, text, &options.get("markup").text())?;
            match &*options.get("display").text() {
                "block" => html(rendered),
                _ => html(markup::trim_short_html(&rendered)),
            }
        }
        _ => return Ok(None),
    }))
}

pub(super) fn markdownify(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [text] = exactly(args)?;
    let (text, home) = (cast::text(render, text)?, PageId::home(Reader::of(render).site));
    Ok(html(markup::trim_short_html(&conversion::render_string(render, &home, text, "markdown")?)))
}
