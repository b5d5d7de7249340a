//! Starts the blocks that a line begins.

use super::line::Line;
use super::marks::{self, Bullet};
use super::{Needs, Open, Parser};
use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::markup::syntax::characters::is_blank;
use crate::dialects::hugo::markup::syntax::html;
use crate::dialects::hugo::markup::syntax::tree::{Block, DEEPEST, Kind};

pub(super) fn take_quote_mark(line: &mut Line) -> bool {
    let is_quoted = line.text().starts_with('>') && line.indent() < 4;
    if is_quoted {
        line.take_mark(1);
        line.unindent(1);
    }
    is_quoted
}

impl Parser<'_> {
    /// The open blocks above `depth` hold the line.
    pub(super) fn start_blocks(&mut self, mut depth: usize, mut line: Line) {
        while !line.is_blank() {
            if line.indent() < 4 {
                if self.start_leaf(depth, line) {
                    return;
                }
                depth = depth.min(self.open.len());
                self.outline.is_too_deep |= depth > DEEPEST;
                if depth <= DEEPEST && self.start_container(depth, &mut line) {
                    depth = self.open.len();
                    continue;
                }
            }
            return self.add_text(depth, line);
        }
        self.close_from(depth);
    }

    fn add_text(&mut self, depth: usize, mut line: Line) {
        if self.is_in_paragraph() {
            self.innermost().lines.push(line.range());
        } else if line.indent() < 4 {
            let paragraph = Block::of_line(Kind::Paragraph, line.range());
            self.start(depth, Block { offset: line.offset(), ..paragraph }, Needs::Closed);
        } else {
            let mut code = String::new();
            line.unindent(4);
            line.push_code_to(&mut code);
            self.start(depth, Block::new(Kind::Indented(code), line.offset()), Needs::Code);
        }
    }

    fn start(&mut self, depth: usize, mut block: Block, needs: Needs) {
        self.close_from(depth);
        block.follows_blank = self.follows_blank;
        self.open.push(Open { block, needs });
    }

    fn is_in_paragraph(&self) -> bool {
        self.open.last().is_some_and(|open| open.block.kind == Kind::Paragraph)
    }

    /// Whether the open paragraph lies at `depth`, so that the line would not continue it lazily.
    fn has_paragraph_at(&self, depth: usize) -> bool {
        depth + 1 == self.open.len() && self.is_in_paragraph()
    }

    fn start_leaf(&mut self, depth: usize, line: Line) -> bool {
        let (text, offset) = (line.text(), line.offset());
        if let Some(level) = marks::underline(text)
            && self.has_paragraph_at(depth)
            && let Some(paragraph) = self.take_paragraph()
        {
            let mut heading = Block { kind: Kind::Heading(level), ..paragraph };
            self.take_title_attributes(&mut heading);
            self.open.push(Open { block: heading, needs: Needs::Closed });
            return true;
        }
        let (block, needs) = if marks::is_rule(text) {
            (Block::new(Kind::Rule, offset), Needs::Closed)
        } else if let Some(level) = marks::hashes(text) {
            (self.heading(level, line), Needs::Closed)
        } else if let Some((length, info)) = marks::fence(text) {
            let kind = Kind::Fenced { info: info.to_owned(), code: String::new() };
            let needs = Needs::Fence { sign: text.as_bytes()[0], length, indent: line.indent() };
            (Block::new(kind, offset), needs)
        } else if let Some(ending) = html::block(text, self.is_in_paragraph()) {
            let mut html = String::new();
            line.push_to(&mut html);
            let needs = if ending.is_in(text) { Needs::Closed } else { Needs::Html(ending) };
            (Block::new(Kind::Html(html), offset), needs)
        } else if self.options.block_attributes
            && let Some((attributes, _)) = Attributes::read(text)
        {
            (Block { attributes, ..Block::new(Kind::Attributes, offset) }, Needs::Closed)
        } else {
            return false;
        };
        self.start(depth, block, needs);
        true
    }

    fn heading(&self, level: u8, line: Line) -> Block {
        let title = marks::trimmed(self.source, line.offset() + level as usize..line.range().end);
        let mut heading = Block::of_line(Kind::Heading(level), title);
        heading.offset = line.offset();
        self.take_title_attributes(&mut heading);
        let title = &mut heading.lines[0];
        title.end = title.start + marks::without_closing_hashes(&self.source[title.clone()]).len();
        heading
    }

    fn take_title_attributes(&self, heading: &mut Block) {
        if self.options.title_attributes
            && let Some(line) = heading.lines.last_mut()
            && let Some((attributes, at)) = marks::closing_attributes(&self.source[line.clone()])
        {
            heading.attributes = attributes;
            line.end = line.start + at;
        }
    }

    fn start_container(&mut self, depth: usize, line: &mut Line) -> bool {
        let (text, offset) = (line.text(), line.offset());
        if take_quote_mark(line) {
            self.start(depth, Block::new(Kind::Quote, offset), Needs::QuoteMark);
        } else if let Some(bullet) = line.bullet() {
            return self.start_item(depth, bullet, line);
        } else if text.starts_with(':') && self.options.definitions {
            return self.start_description(depth, line);
        } else if let Some(label) = marks::footnote(text).filter(|_| self.options.footnotes) {
            line.take_mark("[^]:".len() + label.len());
            self.outline.footnote_labels.push(label.to_owned());
            let kind = Kind::Footnote { label: label.to_owned() };
            self.start(depth, Block::new(kind, offset), Needs::Indent(4));
        } else {
            return false;
        }
        true
    }

    fn start_item(&mut self, mut depth: usize, bullet: Bullet, line: &mut Line) -> bool {
        let offset = line.offset();
        let is_empty = is_blank(&line.text()[bullet.length..]);
        if !matches!(self.open[depth - 1].needs, Needs::Bullet(_)) {
            if self.has_paragraph_at(depth) && (is_empty || bullet.number.is_some_and(|it| it != 1))
            {
                return false;
            }
            let list = Block::new(Kind::List { start: bullet.number }, offset);
            self.start(depth, list, Needs::Bullet(bullet.sign));
            depth += 1;
        }
        let before = line.indent() + bullet.length;
        line.take_mark(bullet.length);
        let gap = if is_empty || line.indent() > 4 { 1 } else { line.indent() };
        line.unindent(gap);
        self.start(depth, Block::new(Kind::Item, offset), Needs::Indent(before + gap));
        true
    }

    /// The paragraph above gives the terms, one a line.
    fn start_description(&mut self, depth: usize, line: &mut Line) -> bool {
        let (offset, mut after) = (line.offset(), *line);
        after.take_mark(1);
        if line.indent() > 0 || after.indent() == 0 {
            return false;
        }
        let above = match self.open.get(depth) {
            Some(open) => Some(&open.block),
            None => self.open[depth - 1].block.children.last(),
        };
        if !above.is_some_and(|it| matches!(it.kind, Kind::Paragraph | Kind::Definitions)) {
            return false;
        }
        self.close_from(depth);
        let siblings = &mut self.innermost().children;
        let terms = siblings.pop_if(|it| it.kind == Kind::Paragraph);
        let mut list = match (siblings.pop_if(|it| it.kind == Kind::Definitions), &terms) {
            (Some(list), _) => list,
            (None, Some(terms)) => Block::new(Kind::Definitions, terms.offset),
            (None, None) => return false,
        };
        list.follows_blank = self.follows_blank;
        let terms = terms.into_iter().flat_map(|paragraph| paragraph.lines);
        list.children.extend(terms.map(|term| Block::of_line(Kind::Term, term)));
        let gap = if after.indent() >= 8 { 5 } else { after.indent() };
        after.unindent(gap);
        *line = after;
        self.open.push(Open { block: list, needs: Needs::Indent(1 + gap) });
        self.start(depth + 1, Block::new(Kind::Description, offset), Needs::Nothing);
        true
    }
}
