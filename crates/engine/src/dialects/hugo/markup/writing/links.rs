//! Links and images.

use std::fmt::Write;

use super::inlines::{plain_text, push_escaped};
use super::{Writer, attributes};
use crate::dialects::hugo::markup::hooks::{Field, HookKind};
use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::markup::syntax::characters::resolved;
use crate::dialects::hugo::markup::syntax::tree::{Inline, Link};
use crate::dialects::hugo::values::Datum;

const IMAGE_ATTRIBUTES: [&str; 16] = [
    "align",
    "border",
    "crossorigin",
    "decoding",
    "height",
    "importance",
    "intrinsicsize",
    "ismap",
    "loading",
    "referrerpolicy",
    "sizes",
    "srcset",
    "usemap",
    "width",
    "hspace",
    "vspace",
];

impl Writer<'_> {
    pub(super) fn link(&mut self, link: &Link) {
        if self.has_hook(HookKind::Link, "") {
            let fields = self.link_fields(link);
            return self.leave_to_hook(HookKind::Link, "", link.offset, fields);
        }
        self.address("<a href", &resolved(&link.target.destination, false));
        self.link_title(link);
        self.out.push('>');
        self.inlines(&link.children);
        self.out.push_str("</a>");
    }

    pub(super) fn auto_link(&mut self, address: &str, label: &str, offset: usize) {
        if self.has_hook(HookKind::Link, "") {
            let fields = vec![
                ("Destination", Field::text(address)),
                ("Title", Field::text("")),
                ("Text", Field::Html(label.into())),
                ("PlainText", Field::text(label)),
                ("Ordinal", Field::count(self.auto_links)),
            ];
            self.auto_links += 1;
            return self.leave_to_hook(HookKind::Link, "", offset, fields);
        }
        self.address("<a href", address);
        self.out.push('>');
        push_escaped(&mut self.out, label);
        self.out.push_str("</a>");
    }

    /// An image that stands alone has the attributes of its paragraph.
    pub(super) fn image(&mut self, image: &Link, alone: Option<&Attributes>) {
        let none = Attributes::default();
        let given = alone.unwrap_or(&none);
        if self.has_hook(HookKind::Image, "") {
            let mut fields = self.link_fields(image);
            fields.extend([
                ("IsBlock", Field::Data(Datum::Bool(alone.is_some()))),
                attributes::field(given),
            ]);
            return self.leave_to_hook(HookKind::Image, "", image.offset, fields);
        }
        self.address("<img src", &resolved(&image.target.destination, false));
        self.out.push_str(" alt=\"");
        self.description(&image.children);
        self.out.push('"');
        self.link_title(image);
        attributes::push_allowed(&mut self.out, given, &IMAGE_ATTRIBUTES);
        self.out.push_str(self.void_end());
    }

    fn link_fields(&mut self, link: &Link) -> Vec<(&'static str, Field)> {
        vec![
            ("Destination", Field::text(link.target.destination.as_str())),
            ("Title", Field::text(link.target.title.as_deref().unwrap_or_default())),
            ("Text", Field::Html(self.captured(|writer| writer.inlines(&link.children)))),
            ("PlainText", Field::text(&plain_text(&link.children))),
        ]
    }

    fn link_title(&mut self, link: &Link) {
        if let Some(title) = &link.target.title {
            attributes::push(&mut self.out, "title", &resolved(title, self.options.escaped_space));
        }
    }

    fn description(&mut self, inlines: &[Inline]) {
        for inline in inlines {
            match inline {
                Inline::Text(text) => self.text(text),
                Inline::Code(code) => push_escaped(&mut self.out, code),
                Inline::Substitute(html) => self.out.push_str(html),
                Inline::SoftBreak | Inline::HardBreak => self.line_break(inline),
                _ => self.description(inline.children()),
            }
        }
    }

    fn address(&mut self, opening: &str, address: &str) {
        self.push([opening, "=\""]);
        if self.options.is_unsafe || !is_dangerous(address) {
            push_escaped(&mut self.out, &encoded(address));
        }
        self.out.push('"');
    }
}

fn is_dangerous(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    match address.strip_prefix("data:image/") {
        Some(kind) => !["png;", "gif;", "jpeg;", "webp;"].iter().any(|it| kind.starts_with(it)),
        None => {
            ["javascript:", "vbscript:", "file:", "data:"].iter().any(|it| address.starts_with(it))
        }
    }
}

fn encoded(address: &str) -> String {
    let (mut out, bytes) = (String::with_capacity(address.len()), address.as_bytes());
    for (at, &byte) in bytes.iter().enumerate() {
        let is_kept = match bytes[at..] {
            [b'%', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
            _ => byte.is_ascii_alphanumeric() || b"!#$&'()*+,-./:;=?@_~".contains(&byte),
        };
        if is_kept {
            out.push(char::from(byte));
        } else {
            write!(out, "%{byte:02X}").ok();
        }
    }
    out
}
