//! The text of a block, as HTML and as plain text.

use super::{Writer, attributes, wide};
use crate::dialects::hugo::markup::hooks::{Field, HookKind};
use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::markup::syntax::characters::{named_entity, resolved};
use crate::dialects::hugo::markup::syntax::tree::{Inline, Passthrough};
use crate::formats::text::escape;

pub(super) const OMITTED: &str = "<!-- raw HTML omitted -->";

/// Unlike kosh's own escaping, it leaves `'` alone.
pub(super) fn push_escaped(out: &mut String, text: &str) {
    escape::push_markup(out, text, (0, "\u{fffd}"));
}

impl Writer<'_> {
    pub(super) fn inlines(&mut self, inlines: &[Inline]) {
        if let [Inline::Image(image)] = inlines
            && !self.options.wraps_images
        {
            return self.image(image, Some(&Attributes::default()));
        }
        for (index, inline) in inlines.iter().enumerate() {
            if !(matches!(inline, Inline::SoftBreak) && self.is_break_dropped(inlines, index)) {
                self.inline(inline);
            }
        }
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.text(text),
            Inline::Substitute(html) => self.out.push_str(html),
            Inline::SoftBreak | Inline::HardBreak => self.line_break(inline),
            Inline::Code(code) => {
                self.out.push_str("<code>");
                push_escaped(&mut self.out, &code.replace('\n', " "));
                self.out.push_str("</code>");
            }
            Inline::Html(html) if self.options.is_unsafe => self.out.push_str(html),
            Inline::Html(html) if html.starts_with("<!--") => {}
            Inline::Html(_) => self.out.push_str(OMITTED),
            Inline::Span { element, children } => {
                self.push(["<", element, ">"]);
                self.inlines(children);
                self.push(["</", element, ">"]);
            }
            Inline::Link(link) => self.link(link),
            Inline::Image(image) => self.image(image, None),
            Inline::AutoLink { address, label, offset } => self.auto_link(address, label, *offset),
            Inline::Footnote { .. } if self.has_hook.is_none() => {}
            Inline::Seam => {}
            Inline::Footnote { number, earlier } => self.mention(*number, *earlier),
            Inline::Task { is_done } => {
                self.push(["<input ", if *is_done { "checked=\"\" " } else { "" }]);
                self.push(["disabled=\"\" type=\"checkbox\"", self.void_end(), " "]);
            }
            Inline::Emoji { glyph, .. } => {
                self.out.extend(glyph.chars().map(|it| format!("&#x{:x};", u32::from(it))));
            }
            Inline::Passthrough(passthrough) => self.passthrough(passthrough, None),
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        push_escaped(&mut self.out, &resolved(text, self.options.escaped_space));
    }

    pub(super) fn line_break(&mut self, inline: &Inline) {
        if self.options.hard_wraps || matches!(inline, Inline::HardBreak) {
            self.push(["<br", self.void_end()]);
        }
        self.out.push('\n');
    }

    fn is_break_dropped(&self, inlines: &[Inline], index: usize) -> bool {
        if let Some(style) = self.options.wide_breaks.filter(|_| !self.options.hard_wraps)
            && let [.., Inline::Text(before)] = &inlines[..index]
            && let Some(after) = inlines.get(index + 1).map(first_text)
            && let (Some(before), Some(after)) = (before.chars().next_back(), after.chars().next())
        {
            return wide::joins(style, before, after);
        }
        false
    }

    /// One that stands alone has the attributes of its paragraph.
    pub(super) fn passthrough(&mut self, it: &Passthrough, alone: Option<&Attributes>) {
        let variant = if alone.is_some() { "block" } else { "inline" };
        if !self.has_hook(HookKind::Passthrough, variant) {
            self.out.push_str(&it.text);
            return;
        }
        let fields = vec![
            ("Type", Field::text(variant)),
            ("Inner", Field::text(&it.text[it.inner.clone()])),
            attributes::field(alone.unwrap_or(&Attributes::default())),
        ];
        self.leave_to_hook(HookKind::Passthrough, variant, it.offset, fields)
    }
}

/// A hook's `PlainText`, from which ids are made too. Backslashes and numeric entities stay.
pub(crate) fn plain_text(inlines: &[Inline]) -> String {
    let written: String = inlines.iter().map(first_text).collect();
    let (mut out, mut rest) = (String::new(), written.as_str());
    while let Some(at) = rest.find('&') {
        let (meaning, length) = named_entity(&rest[at..]).unwrap_or(("&", 1));
        out.extend([&rest[..at], meaning]);
        rest = &rest[at + length..];
    }
    out + rest
}

/// Of an element with several children, Hugo reads only the first.
fn first_text(inline: &Inline) -> &str {
    match inline {
        Inline::Text(text) | Inline::Code(text) | Inline::Emoji { name: text, .. } => text,
        Inline::Substitute(html) => html,
        Inline::SoftBreak | Inline::HardBreak => "\n",
        _ => inline.children().first().map_or("", first_text),
    }
}
