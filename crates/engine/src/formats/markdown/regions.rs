//! A trial parse that tells the steps which rewrite the source where they must keep out.

use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use super::{Options, nodes};

#[derive(Default)]
pub(super) struct Regions {
    code: Vec<Range<usize>>,
    html_blocks: Vec<Range<usize>>,
    block_starts: Vec<usize>,
}

impl Regions {
    pub(super) fn new(text: &str, options: Options) -> Self {
        let mut regions = Regions::default();
        for (event, span) in nodes::events(text, options) {
            match event {
                Event::Code(_) | Event::Start(Tag::CodeBlock(_)) => regions.code.push(span),
                Event::Start(Tag::HtmlBlock) => regions.html_blocks.push(span),
                Event::Start(Tag::Paragraph | Tag::Item | Tag::Heading { .. } | Tag::Table(_)) => {
                    regions.block_starts.push(span.start);
                }
                _ => {}
            }
        }
        regions
    }

    pub(super) fn is_code(&self, offset: usize) -> bool {
        covers(&self.code, offset)
    }

    pub(super) fn is_html_block(&self, offset: usize) -> bool {
        covers(&self.html_blocks, offset)
    }

    /// Where the run of prose that holds `offset` begins.
    pub(super) fn block_start(&self, offset: usize) -> usize {
        let after = self.block_starts.partition_point(|&start| start <= offset);
        after.checked_sub(1).map_or(offset, |index| self.block_starts[index])
    }
}

fn covers(spans: &[Range<usize>], offset: usize) -> bool {
    let index = spans.partition_point(|span| span.end <= offset);
    spans.get(index).is_some_and(|span| span.contains(&offset))
}
