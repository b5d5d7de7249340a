//! Blockquotes, and the alerts among them.

use super::{Writer, attributes};
use crate::dialects::hugo::markup::hooks::{Field, HookKind};
use crate::dialects::hugo::markup::syntax::characters::span;
use crate::dialects::hugo::markup::syntax::tree::Block;

/// A quote that starts with `[!NAME]`.
#[derive(Default)]
struct Alert<'a> {
    name: &'a str,
    sign: &'a str,
    title: &'a str,
    text: String,
}

impl Alert<'_> {
    fn read(html: &str) -> Option<Alert<'_>> {
        let (first, rest) = html.split_once('\n').unwrap_or((html, ""));
        let line = first.strip_prefix("<p>[!")?;
        let (name, line) = line.split_at(span(line, |byte| byte.is_ascii_alphabetic()));
        let line = line.strip_prefix(']').filter(|_| !name.is_empty())?;
        let (sign, title) = line.split_at(usize::from(line.starts_with(['+', '-'])));
        let (title, text) = match title.strip_suffix("</p>") {
            Some(title) => (title, rest.trim_start().to_owned()),
            None => (title, format!("<p>{rest}")),
        };
        Some(Alert { name, sign, title: title.trim(), text })
    }
}

impl Writer<'_> {
    pub(super) fn quote(&mut self, block: &Block) {
        let html = self.captured(|writer| writer.blocks(&block.children));
        let ordinal = self.next_ordinal(HookKind::Blockquote);
        let alert = Alert::read(&html);
        let variant = if alert.is_some() { "alert" } else { "regular" };
        if !self.has_hook(HookKind::Blockquote, variant) {
            self.open("blockquote", block, &["cite"]);
            let end = if block.attributes.is_empty() { ">\n" } else { ">" };
            self.push([end, &html, "</blockquote>\n"]);
            return;
        }
        let alert = alert.unwrap_or_else(|| Alert { text: html.clone(), ..Alert::default() });
        let fields = vec![
            ("Type", Field::text(variant)),
            ("AlertType", Field::text(&alert.name.to_lowercase())),
            ("AlertTitle", Field::Html(alert.title.into())),
            ("AlertSign", Field::text(alert.sign)),
            ("Text", Field::Html(alert.text)),
            ("Ordinal", Field::count(ordinal)),
            attributes::field(&block.attributes),
        ];
        self.leave_to_hook(HookKind::Blockquote, variant, block.offset, fields)
    }
}
