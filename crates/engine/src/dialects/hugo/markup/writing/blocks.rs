//! Paragraphs, headings, lists and footnotes.

use super::inlines::{OMITTED, plain_text, push_escaped};
use super::{Writer, attributes};
use crate::dialects::hugo::markup::hooks::{Field, HookKind};
use crate::dialects::hugo::markup::syntax::html;
use crate::dialects::hugo::markup::syntax::tree::{Block, Inline, Kind};

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block]) {
        for (index, block) in blocks.iter().enumerate() {
            self.block(block);
            if block.kind == Kind::Bare && index + 1 < blocks.len() {
                self.out.push('\n');
            }
        }
    }

    fn block(&mut self, block: &Block) {
        match &block.kind {
            Kind::Paragraph => self.element("p", block),
            Kind::Term => self.element("dt", block),
            Kind::Bare => self.inlines(&block.inlines),
            Kind::Alone => self.alone(block),
            Kind::Heading(level) => self.heading(*level, block),
            Kind::Rule => {
                self.open("hr", block, &["align", "color", "noshade", "size", "width"]);
                self.push([self.void_end(), "\n"]);
            }
            Kind::Indented(code) => {
                self.out.push_str("<pre><code>");
                push_escaped(&mut self.out, code);
                self.out.push_str("</code></pre>\n");
            }
            Kind::Fenced { info, code } => {
                if let Err(message) = self.fenced(info, code, block.offset) {
                    self.fault.get_or_insert((block.offset, message));
                }
            }
            Kind::Html(html) if self.options.is_unsafe => self.out.push_str(html),
            Kind::Html(html) if html.starts_with("<!--") => {}
            Kind::Html(html) => {
                for _ in 0..=usize::from(html::has_closing_line(html)) {
                    self.push([OMITTED, "\n"]);
                }
            }
            Kind::Quote => self.quote(block),
            Kind::List { start } => self.list(*start, block),
            Kind::Item => {
                let is_bare = block.children.first().is_none_or(|first| first.kind == Kind::Bare);
                self.container("li", block, is_bare);
            }
            Kind::Definitions => self.container("dl", block, false),
            Kind::Description => self.container("dd", block, !block.follows_blank),
            Kind::Table => self.table(block),
            Kind::Document | Kind::Footnote { .. } | Kind::Row | Kind::Cell { .. } => {}
            Kind::Reference | Kind::Attributes => {}
        }
    }

    /// Writes a tag without its end.
    pub(super) fn open(&mut self, name: &str, block: &Block, other_attributes: &[&str]) {
        self.push(["<", name]);
        attributes::push_allowed(&mut self.out, &block.attributes, other_attributes);
    }

    fn element(&mut self, name: &str, block: &Block) {
        self.open(name, block, &[]);
        self.out.push('>');
        self.inlines(&block.inlines);
        self.push(["</", name, ">\n"]);
    }

    fn container(&mut self, name: &str, block: &Block, is_tight: bool) {
        self.open(name, block, &[]);
        self.out.push_str(if is_tight { ">" } else { ">\n" });
        self.blocks(&block.children);
        self.push(["</", name, ">\n"]);
    }

    fn alone(&mut self, block: &Block) {
        match &block.inlines[..] {
            [Inline::Image(image)] => self.image(image, Some(&block.attributes)),
            [Inline::Passthrough(it)] => self.passthrough(it, Some(&block.attributes)),
            inlines => self.inlines(inlines),
        }
    }

    fn heading(&mut self, level: u8, block: &Block) {
        let text = self.captured(|writer| writer.inlines(&block.inlines));
        if self.has_hook(HookKind::Heading, "") {
            let anchor = block.attributes.get("id").map(|id| id.text()).unwrap_or_default();
            let fields = vec![
                ("Anchor", Field::text(&anchor)),
                ("Level", Field::count(usize::from(level))),
                ("Text", Field::Html(text)),
                ("PlainText", Field::text(&plain_text(&block.inlines))),
                attributes::field(&block.attributes),
            ];
            return self.leave_to_hook(HookKind::Heading, "", block.offset, fields);
        }
        let level = level.to_string();
        self.push(["<h", &level]);
        for (name, value) in attributes::harmless(&block.attributes) {
            attributes::push(&mut self.out, &name, &value.text());
        }
        self.push([">", &text, "</h", &level, ">\n"]);
    }

    fn list(&mut self, start: Option<u32>, block: &Block) {
        let name = if start.is_some() { "ol" } else { "ul" };
        self.push(["<", name]);
        if let Some(start) = start.filter(|&start| start != 1) {
            attributes::push(&mut self.out, "start", &start.to_string());
        }
        attributes::push_allowed(&mut self.out, &block.attributes, &["start", "reversed", "type"]);
        self.out.push_str(">\n");
        self.blocks(&block.children);
        self.push(["</", name, ">\n"]);
    }

    /// The id of a footnote's mention that has `earlier` ones before it.
    fn mention_id(&self, number: usize, earlier: usize) -> String {
        let count = if earlier == 0 { String::new() } else { earlier.to_string() };
        format!("{}fnref{count}:{number}", self.options.footnote_prefix)
    }

    pub(super) fn mention(&mut self, number: usize, earlier: usize) {
        let (id, prefix) = (self.mention_id(number, earlier), &self.options.footnote_prefix);
        self.out += &format!(
            "<sup id=\"{id}\"><a href=\"#{prefix}fn:{number}\" class=\"footnote-ref\" \
             role=\"doc-noteref\">{number}</a></sup>"
        );
    }

    pub(super) fn footnotes(&mut self, footnotes: &[(Block, usize)]) {
        if footnotes.is_empty() {
            return;
        }
        let options = self.options;
        self.push(["<div class=\"footnotes\" role=\"doc-endnotes\">\n<hr", self.void_end()]);
        self.out.push_str("\n<ol>\n");
        for (number, (footnote, mentions)) in (1..).zip(footnotes) {
            self.out += &format!("<li id=\"{}fn:{number}\">\n", options.footnote_prefix);
            self.blocks(&footnote.children);
            // The links back go inside a last paragraph.
            let is_inside = footnote.children.last().is_some_and(|it| it.kind == Kind::Paragraph);
            let end = if is_inside { "</p>\n" } else { "" };
            self.out.truncate(self.out.len() - end.len());
            for earlier in 0..*mentions {
                self.push(["&#160;<a href=\"#", &self.mention_id(number, earlier)]);
                self.push(["\" class=\"footnote-backref\" role=\"doc-backlink\">"]);
                self.push([&options.backlink, "</a>"]);
            }
            self.push([end, "</li>\n"]);
        }
        self.out.push_str("</ol>\n</div>\n");
    }
}
