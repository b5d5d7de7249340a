//! What becomes of a block once its last line is known.

use super::{Parser, references, tables};
use crate::dialects::hugo::markup::syntax::characters::SPACES;
use crate::dialects::hugo::markup::syntax::seams;
use crate::dialects::hugo::markup::syntax::tree::{Block, Kind};

impl Parser<'_> {
    /// Closes the blocks at `depth` and deeper.
    pub(super) fn close_from(&mut self, depth: usize) {
        while self.open.len() > depth
            && let Some(open) = self.open.pop()
        {
            self.close(open.block);
        }
    }

    fn close(&mut self, mut block: Block) {
        if block.kind != Kind::Paragraph {
            return self.innermost().children.push(block);
        }
        if references::take(self.source, &mut block.lines, &mut self.outline.references) {
            let mut reference = Block::new(Kind::Reference, block.offset);
            reference.follows_blank = block.follows_blank;
            self.innermost().children.push(reference);
        }
        let table = self.options.tables.then(|| tables::take(self.source, &mut block.lines));
        let siblings = &mut self.innermost().children;
        if !block.lines.is_empty() {
            siblings.push(block);
        }
        siblings.extend(table.flatten());
    }

    /// Closes the open paragraph, and gives it back unless it turned out to be something else.
    pub(super) fn take_paragraph(&mut self) -> Option<Block> {
        self.close_from(self.open.len() - 1);
        self.innermost().children.pop_if(|block| block.kind == Kind::Paragraph)
    }
}

/// Settles what depends on a block's neighbours, in `block` and all below it.
pub(super) fn finish(block: &mut Block) {
    match block.kind {
        Kind::Html(ref mut text) | Kind::Fenced { code: ref mut text, .. } => seams::remove(text),
        Kind::Indented(ref mut code) => {
            seams::remove(code);
            let last = code.trim_end_matches(SPACES).len();
            code.truncate(code[last..].find('\n').map_or(code.len(), |at| last + at + 1));
        }
        Kind::List { .. } if is_tight(block) => {
            let children = block.children.iter_mut().flat_map(|item| &mut item.children);
            children.filter(|it| it.kind == Kind::Paragraph).for_each(|it| it.kind = Kind::Bare);
        }
        Kind::Description if !block.follows_blank => {
            if let Some(first) = block.children.iter_mut().find(|it| it.kind == Kind::Paragraph) {
                first.kind = Kind::Bare;
            }
        }
        _ => {}
    }
    block.children.iter_mut().for_each(finish);
    hand_over_attributes(&mut block.children);
}

fn is_tight(list: &Block) -> bool {
    let is_unbroken = |blocks: &[Block]| blocks.iter().skip(1).all(|it| !it.follows_blank);
    is_unbroken(&list.children) && list.children.iter().all(|item| is_unbroken(&item.children))
}

/// Gives each line of attributes to the block right above it.
fn hand_over_attributes(blocks: &mut Vec<Block>) {
    blocks.dedup_by(|line, above| {
        let is_taken = line.kind == Kind::Attributes && !line.follows_blank;
        for (name, value) in line.attributes.iter().filter(|_| is_taken) {
            let has_own_id = name == "id" && matches!(above.kind, Kind::Heading(_));
            if !has_own_id && above.attributes.get(name).is_none() {
                above.attributes.set(name, value.clone());
            }
        }
        is_taken
    });
    blocks.retain(|block| block.kind != Kind::Attributes);
}
