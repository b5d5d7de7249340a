//! The first pass: cuts the source into blocks, a line at a time.
//!
//! Each line is offered to the open blocks, from the outermost in. What they leave of it may start
//! new blocks, or else continues the open paragraph.

mod closing;
mod line;
mod marks;
mod opening;
mod references;
mod tables;

use self::line::Line;
pub(super) use self::references::References;
use super::options::Options;
use super::syntax::characters::{is_blank, span};
use super::syntax::html::Ending;
use super::syntax::tree::{Block, Kind};

pub(super) struct Outline {
    pub(super) blocks: Vec<Block>,
    pub(super) references: References,
    /// In the order of their definitions.
    pub(super) footnote_labels: Vec<String>,
    pub(super) is_too_deep: bool,
}

pub(super) fn parse(source: &str, options: &Options) -> Outline {
    let mut parser = Parser {
        source,
        options,
        open: vec![Open { block: Block::new(Kind::Document, 0), needs: Needs::Nothing }],
        blank_from: Some(0),
        follows_blank: true,
        outline: Outline {
            blocks: Vec::new(),
            references: References::new(),
            footnote_labels: Vec::new(),
            is_too_deep: false,
        },
    };
    let mut offset = 0;
    for text in source.split_inclusive('\n') {
        parser.read(Line::new(text, offset));
        offset += text.len();
    }
    parser.close_from(1);
    let mut document = parser.open.swap_remove(0).block;
    closing::finish(&mut document);
    Outline { blocks: document.children, ..parser.outline }
}

struct Parser<'a> {
    source: &'a str,
    options: &'a Options,
    /// From the document inwards. A block joins its parent's children when it closes.
    open: Vec<Open>,
    /// The depth from which the last line was blank.
    blank_from: Option<usize>,
    /// Whether blocks that start on this line follow a blank one.
    follows_blank: bool,
    outline: Outline,
}

struct Open {
    block: Block,
    needs: Needs,
}

/// What a line must have to belong to an open block.
#[derive(Clone, Copy)]
enum Needs {
    /// No further line belongs to it by right.
    Closed,
    Nothing,
    QuoteMark,
    Indent(usize),
    /// What its open item needs, or a bullet with this sign.
    Bullet(u8),
    Code,
    Fence {
        sign: u8,
        length: usize,
        indent: usize,
    },
    Html(Ending),
}

enum Answer {
    Holds,
    Refuses,
    /// The line is used up.
    Took,
}

impl Parser<'_> {
    fn read(&mut self, mut line: Line) {
        let was_blank_from = self.blank_from.take();
        if line.is_blank() {
            self.blank_from = Some(0);
        }
        let mut depth = 1;
        while depth < self.open.len() {
            if self.blank_from.is_none() && line.is_blank() {
                self.blank_from = Some(depth);
            }
            match self.offer(depth, &mut line) {
                Answer::Holds => depth += 1,
                Answer::Refuses => break,
                Answer::Took => return,
            }
        }
        self.follows_blank = was_blank_from.is_some_and(|from| from <= depth);
        self.start_blocks(depth, line);
    }

    fn offer(&mut self, depth: usize, line: &mut Line) -> Answer {
        let holds = match self.open[depth].needs {
            Needs::Closed => false,
            Needs::Nothing => true,
            Needs::QuoteMark => opening::take_quote_mark(line),
            Needs::Indent(columns) => self.takes_indent(depth, columns, line),
            Needs::Bullet(sign) => {
                let is_next = line.bullet().is_some_and(|it| it.sign == sign)
                    && line.indent() < 4
                    && !marks::is_rule(line.text());
                is_next || matches!(self.offer(depth + 1, &mut { *line }), Answer::Holds)
            }
            Needs::Code | Needs::Fence { .. } | Needs::Html(_) => return self.offer_to_leaf(line),
        };
        if holds { Answer::Holds } else { Answer::Refuses }
    }

    fn takes_indent(&self, depth: usize, columns: usize, line: &mut Line) -> bool {
        let block = &self.open[depth].block;
        let is_item = block.kind == Kind::Item;
        if line.is_blank() {
            if is_item {
                line.empty();
            }
            return true;
        }
        // An item may start with one blank line, but not with two.
        let is_empty = is_item && block.children.is_empty() && depth + 1 == self.open.len();
        let above = || self.source[..line.range().start].rsplit('\n').nth(1);
        if line.indent() < columns || (is_empty && above().is_some_and(is_blank)) {
            return false;
        }
        line.unindent(columns);
        true
    }

    fn offer_to_leaf(&mut self, line: &mut Line) -> Answer {
        let depth = self.open.len() - 1;
        let Open { block, needs } = &mut self.open[depth];
        match (*needs, &mut block.kind) {
            (Needs::Code, Kind::Indented(code)) if line.is_blank() || line.indent() >= 4 => {
                line.unindent(4);
                line.push_code_to(code);
            }
            (Needs::Fence { sign, length, indent }, Kind::Fenced { code, .. }) => {
                let run = span(line.text(), |byte| byte == sign);
                if run >= length && line.indent() < 4 && is_blank(&line.text()[run..]) {
                    self.close_from(depth);
                } else {
                    line.unindent(indent);
                    line.push_code_to(code);
                }
            }
            (Needs::Html(Ending::BlankLine), _) if line.is_blank() => return Answer::Refuses,
            (Needs::Html(ending), Kind::Html(html)) => {
                line.push_to(html);
                if ending.is_in(line.text()) {
                    self.close_from(depth);
                }
            }
            _ => return Answer::Refuses,
        }
        Answer::Took
    }

    fn innermost(&mut self) -> &mut Block {
        let depth = self.open.len() - 1;
        &mut self.open[depth].block
    }
}
