//! Links the `http(s)://`, `www.` and e-mail addresses that stand in plain text.

use linkify::{Link, LinkFinder, LinkKind};

use super::html::{push_address, push_text};
use super::raw_html;

/// Raw HTML elements whose text is not prose.
const VERBATIM: [&str; 7] = ["code", "kbd", "pre", "samp", "script", "style", "textarea"];

/// Follows raw HTML, to know whether text stands in a link or in code.
#[derive(Default)]
pub(super) struct RawContext {
    in_link: bool,
    in_code: bool,
}

impl RawContext {
    pub(super) fn read(&mut self, html: &str) {
        for tag in raw_html::tags(html) {
            if tag.is_one_of(&["a"]) {
                // `<a name="x">` is no link, and is often left unclosed.
                self.in_link = tag.text.to_ascii_lowercase().contains("href");
            } else if tag.is_one_of(&VERBATIM) {
                self.in_code = !tag.is_closing;
            }
        }
    }

    pub(super) fn allows_links(&self) -> bool {
        !self.in_link && !self.in_code
    }
}

pub(super) fn push_linked_text(out: &mut String, text: &str) {
    let mut copied = 0;
    let has_www = text.contains("www.");
    if has_www || text.contains("://") || text.contains('@') {
        for link in LinkFinder::new().url_must_have_scheme(!has_www).links(text) {
            let Some(scheme) = missing_scheme(&link) else { continue };
            push_text(out, &text[copied..link.start()]);
            out.push_str("<a href=\"");
            out.push_str(scheme);
            push_address(out, link.as_str());
            out.push_str("\">");
            push_text(out, link.as_str());
            out.push_str("</a>");
            copied = link.end();
        }
    }
    push_text(out, &text[copied..]);
}

/// What to put before the address, or `None` if GitHub would not link it, as with `main.rs`.
fn missing_scheme(link: &Link) -> Option<&'static str> {
    let starts_with = |start: &str| {
        link.as_str().get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
    };
    if *link.kind() == LinkKind::Email {
        // In `serde@1.0.2`, the part after the `@` is a version.
        link.as_str().ends_with(char::is_alphabetic).then_some("mailto:")
    } else if starts_with("http://") || starts_with("https://") {
        Some("")
    } else {
        starts_with("www.").then_some("http://")
    }
}
