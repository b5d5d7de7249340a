//! Parses a text, and settles what needs all of it: ids, footnotes and lone elements.

use std::collections::{HashMap, HashSet};

use super::headings::{Heading, Headings};
use super::hooks::{Draft, HasHook};
use super::inlines::Context;
use super::options::Options;
use super::syntax::tree::{Block, DEEPEST, Fault, Inline, Kind};
use super::text::{anchors::anchorize, titles};
use super::{blocks, writing};

pub(crate) struct Document {
    blocks: Vec<Block>,
    /// Those that are mentioned, by number, with how often.
    footnotes: Vec<(Block, usize)>,
    headings: Headings,
    is_too_deep: bool,
}

pub(crate) fn parse(text: &str, options: &Options) -> Document {
    let outline = blocks::parse(text, options);
    let mut blocks = outline.blocks;
    let mut context = Context::new(text, options, outline.references, outline.footnote_labels);
    let mut definitions = Vec::new();
    read_inlines(&mut blocks, false, &mut context, options);
    take_footnotes(&mut blocks, &mut definitions);

    let mut numbered: Vec<(usize, Block)> = (definitions.into_iter())
        .filter_map(|block| match &block.kind {
            Kind::Footnote { label } => Some((context.footnotes.remove(label)??, block)),
            _ => None,
        })
        .collect();
    numbered.sort_by_key(|(number, _)| *number);
    let mut footnotes: Vec<_> = numbered.into_iter().map(|it| it.1).zip(context.mentions).collect();

    let mut namer =
        Namer { options, taken: HashSet::new(), last: HashMap::new(), found: Headings::default() };
    blocks
        .iter_mut()
        .chain(footnotes.iter_mut().map(|it| &mut it.0))
        .for_each(|it| namer.visit(it));
    namer.found.identifiers.sort();
    let is_too_deep = outline.is_too_deep || context.is_too_deep;
    Document { blocks, footnotes, headings: namer.found, is_too_deep }
}

impl Document {
    pub(crate) fn headings(&self) -> &Headings {
        &self.headings
    }

    /// `has_hook` is given a kind and a variant.
    pub(crate) fn draft(&self, options: &Options, has_hook: HasHook) -> Result<Draft, Fault> {
        if self.is_too_deep {
            return Err((0, format!("the Markdown nests more than {DEEPEST} levels deep")));
        }
        writing::document(&self.blocks, &self.footnotes, options, has_hook)
    }
}

fn read_inlines(blocks: &mut Vec<Block>, is_item: bool, context: &mut Context, options: &Options) {
    for (index, mut block) in std::mem::take(blocks).into_iter().enumerate() {
        if !block.lines.is_empty() {
            context.parse(&mut block, is_item && index == 0);
        }
        read_inlines(&mut block.children, block.kind == Kind::Item, context, options);
        if block.kind == Kind::Paragraph {
            if matches!(block.inlines[..], [Inline::Seam]) {
                continue;
            }
            close_seams(&mut block.inlines);
        }
        let is_paragraph = matches!(block.kind, Kind::Paragraph | Kind::Bare);
        if is_paragraph && block.inlines.iter().any(is_passthrough_block) {
            split_at_passthroughs(block, blocks);
            continue;
        }
        if block.kind == Kind::Paragraph
            && !options.wraps_images
            && matches!(block.inlines[..], [Inline::Image(_)])
        {
            block.kind = Kind::Alone;
        }
        blocks.push(block);
    }
}

/// In a paragraph, a seam takes the line break before it away.
fn close_seams(inlines: &mut Vec<Inline>) {
    inlines.dedup_by(|next, first| {
        let is_closed = matches!((&first, &next), (Inline::SoftBreak, Inline::Seam));
        if is_closed {
            *first = Inline::Seam;
        }
        is_closed
    });
}

fn is_passthrough_block(inline: &Inline) -> bool {
    matches!(inline, Inline::Passthrough(passthrough) if passthrough.is_block)
}

/// A passthrough with the delimiters of a block stands between two parts of its paragraph.
fn split_at_passthroughs(paragraph: Block, blocks: &mut Vec<Block>) {
    let (first, is_bare) = (blocks.len(), paragraph.kind == Kind::Bare);
    for inline in paragraph.inlines {
        let kind = match is_passthrough_block(&inline) {
            true => Kind::Alone,
            false if is_bare => Kind::Bare,
            false => Kind::Paragraph,
        };
        match blocks[first..].last_mut().filter(|last| last.kind == kind && kind != Kind::Alone) {
            Some(last) => last.inlines.push(inline),
            None => {
                let mut block = Block::new(kind, paragraph.offset);

                block.inlines.push(inline);
                blocks.push(block);
            }
        }
    }
    if let Some(last) = blocks.last_mut() {
        last.attributes = paragraph.attributes;
    }
    if is_bare {
        blocks[first..].iter_mut().for_each(|block| trim(&mut block.inlines));
    }
}

fn trim(inlines: &mut [Inline]) {
    if let Some(Inline::Text(text)) = inlines.first_mut() {
        *text = text.trim_start().to_owned();
    }
    if let Some(Inline::Text(text)) = inlines.last_mut() {
        text.truncate(text.trim_end().len());
    }
}

fn take_footnotes(blocks: &mut Vec<Block>, footnotes: &mut Vec<Block>) {
    for mut block in std::mem::take(blocks) {
        take_footnotes(&mut block.children, footnotes);
        match block.kind {
            Kind::Footnote { .. } => footnotes.push(block),
            _ => blocks.push(block),
        }
    }
}

/// Gives headings and terms their ids.
struct Namer<'a> {
    options: &'a Options,
    taken: HashSet<String>,
    /// The last number that was put after each id to make it unique.
    last: HashMap<String, usize>,
    found: Headings,
}

impl Namer<'_> {
    fn visit(&mut self, block: &mut Block) {
        match block.kind {
            Kind::Heading(level) => {
                let id = self.id(block, self.options.heading_ids, "heading");
                let title = titles::sanitized(&writing::title(&block.inlines, self.options));
                let shown = if id.is_empty() && title.is_empty() { 0 } else { level };
                self.found.add(level, Heading { id, level: shown, title, headings: Vec::new() });
            }
            Kind::Term => drop(self.id(block, self.options.term_ids, "term")),
            _ => block.children.iter_mut().for_each(|child| self.visit(child)),
        }
    }

    fn id(&mut self, block: &mut Block, is_automatic: bool, fallback: &str) -> String {
        let text = writing::plain_text(&block.inlines);
        let last_line = text.rsplit('\n').next().unwrap_or_default();
        let id = match block.attributes.get("id") {
            Some(id) => id.text().to_string(),
            None if is_automatic && !last_line.is_empty() => {
                let id = anchorize(last_line, &self.options.id_type);
                let id = self.unique(if id.is_empty() { fallback } else { &id });
                block.attributes.set("id", id.as_str().into());
                id
            }
            None => return String::new(),
        };
        self.taken.insert(id.clone());
        self.found.identifiers.push(id.clone());
        id
    }

    fn unique(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_owned();
        while self.taken.contains(&id) {
            let number = self.last.entry(wanted.to_owned()).or_default();
            *number += 1;
            id = format!("{wanted}-{number}");
        }
        id
    }
}
