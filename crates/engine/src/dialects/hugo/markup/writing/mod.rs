//! Writes a parsed document as HTML, with gaps for what the site's hooks write.

mod attributes;
mod blocks;
mod code;
mod inlines;
mod links;
mod quotes;
mod tables;
mod wide;

pub(super) use self::inlines::plain_text;
use super::hooks::{self, Draft, Field, HasHook, Hook, HookKind};
use super::options::Options;
use super::syntax::tree::{Block, Fault, Inline};

pub(super) fn document(
    blocks: &[Block],
    footnotes: &[(Block, usize)],
    options: &Options,
    has_hook: HasHook,
) -> Result<Draft, Fault> {
    let mut writer = Writer::new(options, Some(has_hook));
    writer.blocks(blocks);
    writer.footnotes(footnotes);
    writer.fault.map_or(Ok(Draft { html: writer.out, hooks: writer.hooks }), Err)
}

/// A heading as the table of contents shows it: without hooks or footnotes.
pub(super) fn title(inlines: &[Inline], options: &Options) -> String {
    Writer::new(options, None).captured(|writer| writer.inlines(inlines))
}

struct Writer<'a> {
    out: String,
    options: &'a Options,
    /// None for a title.
    has_hook: Option<HasHook<'a>>,
    hooks: Vec<Hook>,
    /// How many elements of each kind came before.
    ordinals: [usize; HookKind::Table as usize + 1],
    /// Bare addresses are counted apart from other links.
    auto_links: usize,
    /// The first.
    fault: Option<Fault>,
}

impl<'a> Writer<'a> {
    fn new(options: &'a Options, has_hook: Option<HasHook<'a>>) -> Writer<'a> {
        Writer {
            out: String::new(),
            options,
            has_hook,
            hooks: Vec::new(),
            ordinals: Default::default(),
            auto_links: 0,
            fault: None,
        }
    }

    fn push<const N: usize>(&mut self, parts: [&str; N]) {
        self.out.extend(parts);
    }

    /// What ends the tag of an element without content.
    fn void_end(&self) -> &'static str {
        if self.options.xhtml { " />" } else { ">" }
    }

    /// What `write` writes, kept out of the page.
    fn captured(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let start = self.out.len();
        write(self);
        self.out.split_off(start)
    }

    fn has_hook(&mut self, kind: HookKind, variant: &str) -> bool {
        self.has_hook.as_mut().is_some_and(|has_hook| has_hook(kind, variant))
    }

    fn next_ordinal(&mut self, kind: HookKind) -> usize {
        self.ordinals[kind as usize] += 1;
        self.ordinals[kind as usize] - 1
    }

    /// Adds `Ordinal` to `fields`, unless they have it.
    fn leave_to_hook(
        &mut self,
        kind: HookKind,
        variant: &str,
        offset: usize,
        mut fields: Vec<(&'static str, Field)>,
    ) {
        if fields.iter().all(|(name, _)| *name != "Ordinal") {
            fields.push(("Ordinal", Field::count(self.next_ordinal(kind))));
        }
        let fields = fields.into_iter().map(|(name, field)| (name.into(), field)).collect();
        self.out += &hooks::gap(self.hooks.len());
        self.hooks.push(Hook { kind, variant: variant.to_owned(), offset, fields });
    }
}
