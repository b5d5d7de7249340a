//! `transform.PortableText`: Sanity's rich text as Markdown.

use std::fmt::Write;

use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{Render, Result, Value};

const DEEPEST_LIST: i64 = 20;

pub(super) fn to_markdown(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [blocks] = exactly(args)?;
    let (blocks, mut out) = (cast::datum(render, blocks)?, String::new());
    let mut list = &Datum::Nil;
    for block in blocks.items() {
        let written = match &*block.get("_type").text() {
            "block" => text_block(block),
            "image" => {
                format!("![{}]({})", block.at("asset.altText").text(), block.at("asset.url").text())
            }
            "code" => code_block(block),
            _ => continue,
        };
        let kind = block.get("listItem");
        let is_same_list = !kind.is_nil() && !list.is_nil() && (kind == list || level(block) > 1);
        let needs_gap = !out.is_empty() && !is_same_list && !written.starts_with("```");
        let _ = writeln!(out, "{}{written}", if needs_gap { "\n" } else { "" });
        list = if is_same_list { list } else { kind };
    }
    Ok(out.into())
}

fn level(block: &Datum) -> usize {
    block.get("level").int().unwrap_or(1).clamp(1, DEEPEST_LIST) as usize
}

fn code_block(block: &Datum) -> String {
    let name = block.get("filename").as_str().filter(|name| !name.is_empty());
    let attributes = name.map_or(String::new(), |name| format!(" {{filename=\"{name}\"}}"));
    format!("```{}{attributes}\n{}\n```", block.get("language").text(), block.get("code").text())
}

fn text_block(block: &Datum) -> String {
    let indent = "   ".repeat(level(block) - 1);
    let mut out = match (&*block.get("listItem").text(), block.get("style").text().as_bytes()) {
        ("number", _) => indent + "1. ",
        ("bullet" | "square", _) => indent + "* ",
        (_, b"blockquote") => "> ".into(),
        (_, [b'h', rank @ b'1'..=b'6']) => "#".repeat(usize::from(rank - b'0')) + " ",
        _ => String::new(),
    };
    let spans = block.get("children").items();
    let marks = |index: usize| spans.get(index).map_or(&[][..], |span| span.get("marks").items());
    for (index, span) in spans.iter().enumerate() {
        let opened = marks(index).iter().filter(|it| !marks(index.wrapping_sub(1)).contains(it));
        let closed = marks(index).iter().rev().filter(|it| !marks(index + 1).contains(it));
        out.extend(opened.map(|mark| delimiters(block, mark).0));
        out.push_str(&span.get("text").text());
        out.extend(closed.map(|mark| delimiters(block, mark).1));
    }
    out
}

fn delimiters(block: &Datum, mark: &Datum) -> (&'static str, String) {
    let is_its_link =
        |it: &&Datum| it.get("_key") == mark && it.get("_type").as_str() == Some("link");
    let both = match &*mark.text() {
        "strong" => "**",
        "em" => "_",
        "code" => "`",
        "strike-through" => "~~",
        _ if let Some(link) = block.get("markDefs").items().iter().find(is_its_link) => {
            return ("[", format!("]({})", link.get("href").text()));
        }
        _ => "",
    };
    (both, both.into())
}
