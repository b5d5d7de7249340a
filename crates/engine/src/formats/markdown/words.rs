//! Counts the words of prose and code.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::nodes::Node;

/// A word is a run between spaces that holds a letter or digit, or else one CJK character.
pub(super) fn count(nodes: &[Node]) -> u32 {
    let mut counter = Counter::default();
    let mut open_images = 0;
    let mut in_html_tag = false;
    for event in nodes.iter().filter_map(Node::event) {
        match event {
            Event::Start(Tag::Image { .. }) => open_images += 1,
            Event::End(TagEnd::Image) => open_images -= 1,
            _ if open_images > 0 => {}
            Event::Text(text) | Event::Code(text) => counter.read(text),
            Event::Html(html) => {
                for part in html.split_inclusive(['<', '>']) {
                    if !in_html_tag {
                        counter.read(part);
                    }
                    in_html_tag = part.ends_with('<') || in_html_tag && !part.ends_with('>');
                }
            }
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. })
            | Event::End(
                TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link,
            )
            | Event::InlineHtml(_) => {}
            _ => (counter.in_word, in_html_tag) = (false, false),
        }
    }
    u32::try_from(counter.words).unwrap_or(u32::MAX)
}

#[derive(Default)]
struct Counter {
    words: usize,
    in_word: bool,
}

impl Counter {
    fn read(&mut self, text: &str) {
        if text.is_ascii() {
            // Free of branches, as nearly all of a site's text passes through here.
            for byte in text.bytes() {
                let is_letter = byte.is_ascii_alphanumeric();
                self.words += usize::from(is_letter & !self.in_word);
                self.in_word = is_letter | (self.in_word & (byte > b' '));
            }
            return;
        }
        for c in text.chars() {
            if is_cjk(c) {
                self.words += 1;
                self.in_word = false;
            } else if c.is_whitespace() {
                self.in_word = false;
            } else if !self.in_word && c.is_alphanumeric() {
                self.words += 1;
                self.in_word = true;
            }
        }
    }
}

/// Kana, Han and Hangul, without their punctuation.
pub(super) fn is_cjk(c: char) -> bool {
    matches!(c,
        '\u{3041}'..='\u{30fa}' | '\u{30fc}'..='\u{30ff}' | '\u{3400}'..='\u{4dbf}'
        | '\u{4e00}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{f900}'..='\u{faff}'
        | '\u{ff66}'..='\u{ff9d}' | '\u{20000}'..='\u{323af}')
}
