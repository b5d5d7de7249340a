//! The headings of a page as a tree, and its table of contents.

use serde::{Deserialize, Serialize};

use crate::formats::text::escape;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Headings {
    /// Those of level 1.
    pub(crate) headings: Vec<Heading>,
    /// Of headings and terms, sorted.
    pub(crate) identifiers: Vec<String>,
}

/// One that only fills a skipped level has no id, no title, and level 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Heading {
    pub(crate) id: String,
    pub(crate) level: u8,
    /// HTML.
    pub(crate) title: String,
    pub(crate) headings: Vec<Heading>,
}

impl Headings {
    pub(super) fn add(&mut self, level: u8, heading: Heading) {
        let mut siblings = &mut self.headings;
        for _ in 1..level {
            if siblings.is_empty() {
                siblings.push(Heading::default());
            }
            let last = siblings.len() - 1;
            siblings = &mut siblings[last].headings;
        }
        siblings.push(heading);
    }

    /// The levels from `start` to `end`. An `end` of -1 means all.
    pub(crate) fn table_of_contents(&self, start: i64, end: i64, ordered: bool) -> String {
        let list = if ordered { "ol" } else { "ul" };
        let end = if end == -1 { i64::MAX } else { end };
        let mut table = Table { out: "<nav id=\"TableOfContents\">".into(), start, end, list };
        table.list(&self.headings, 1, 0);
        table.out + "</nav>"
    }
}

struct Table {
    out: String,
    start: i64,
    end: i64,
    list: &'static str,
}

impl Table {
    fn list(&mut self, headings: &[Heading], level: i64, depth: usize) {
        if level < self.start {
            return headings.iter().for_each(|it| self.list(&it.headings, level + 1, depth));
        }
        if level > self.end || headings.is_empty() {
            return;
        }
        let indent = "  ".repeat(depth);
        self.out.extend(["\n", &indent, "  <", self.list, ">\n"]);
        for Heading { id, title, headings, .. } in headings {
            self.out.extend([&indent, "    <li>"]);
            if !id.is_empty() || !title.is_empty() {
                self.out.extend(["<a href=\"#", &escape::html(id), "\">", title, "</a>"]);
            }
            self.list(headings, level + 1, depth + 2);
            self.out.push_str("</li>\n");
        }
        self.out.extend([&indent, "  </", self.list, ">\n", &indent]);
    }
}
