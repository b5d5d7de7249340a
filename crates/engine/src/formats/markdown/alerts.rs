//! Gives `> [!NOTE]` alerts and prepared `!!!` admonitions their common markup.

use pulldown_cmark::{BlockQuoteKind, Event, HeadingLevel, Tag, TagEnd};

use super::admonitions::{FENCE, is_kind};
use super::nodes::{Node, find_end};

const OPEN_TITLE: &str = "<p class=\"admonition-title\">";

pub(super) fn mark(nodes: &mut [Node]) {
    // For each open quote: where it starts, and whether it has become an admonition.
    let mut quotes: Vec<(usize, bool)> = Vec::new();
    for index in 0..nodes.len() {
        match nodes[index].event() {
            Some(&Event::Start(Tag::BlockQuote(kind))) => {
                quotes.push((index, kind.is_some()));
                if let Some(title) = kind.map(alert_title) {
                    let open = open_box(&title.to_ascii_lowercase());
                    nodes[index] = Node::Block(format!("{open}{OPEN_TITLE}{title}</p>\n"));
                }
            }
            Some(Event::End(TagEnd::BlockQuote(_))) => {
                if let Some((_, true)) = quotes.pop() {
                    nodes[index] = Node::Block("</div>\n".into());
                }
            }
            Some(Event::Start(Tag::Heading { level: HeadingLevel::H6, .. })) => {
                let Some((start, is_admonition)) = quotes.last_mut() else { continue };
                let Some((mut open, title)) = take_header(&mut nodes[index + 1]) else { continue };
                if *start + 1 == index && !*is_admonition {
                    nodes[*start] = Node::Inline(String::new());
                } else {
                    // With no blank line between them, two boxes were parsed as one quote.
                    open.insert_str(0, if *is_admonition { "</div>\n" } else { "</blockquote>\n" });
                }
                *is_admonition = true;
                let end = find_end(nodes, index, TagEnd::Heading(HeadingLevel::H6));
                let has_title = title || end > index + 2;
                nodes[index] = Node::Block(open + if has_title { OPEN_TITLE } else { "" });
                nodes[end] = Node::Inline(if has_title { "</p>\n" } else { "" }.into());
            }
            _ => {}
        }
    }
}

/// Removes `!!! kind` from a heading's first text. Gives the box's opening tag, and whether any
/// text is left.
fn take_header(node: &mut Node) -> Option<(String, bool)> {
    let Node::Markdown(Event::Text(text), _) = node else { return None };
    let header = text.strip_prefix(FENCE)?.strip_prefix(' ')?;
    let (kind, title) = header.split_once(' ').unwrap_or((header, ""));
    let open = is_kind(kind).then(|| open_box(kind))?;
    *text = title.to_owned().into();
    Some((open, !text.is_empty()))
}

fn open_box(kind: &str) -> String {
    format!("<div class=\"admonition {kind}\">")
}

fn alert_title(kind: BlockQuoteKind) -> &'static str {
    match kind {
        BlockQuoteKind::Note => "Note",
        BlockQuoteKind::Tip => "Tip",
        BlockQuoteKind::Important => "Important",
        BlockQuoteKind::Warning => "Warning",
        BlockQuoteKind::Caution => "Caution",
    }
}
