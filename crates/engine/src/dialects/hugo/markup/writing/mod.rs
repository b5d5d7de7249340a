//! Writes a parsed document as HTML, or has the site's hooks write parts of it.

mod attributes;
mod blocks;
mod code;
mod inlines;
mod links;
mod quotes;
mod tables;
mod wide;

pub(super) use self::inlines::plain_text;
use super::hooks::{Hook, HookKind, Hooks};
use super::options::Options;
use super::syntax::tree::{Block, Inline};
use crate::formats::go_template::{Result, Safe, Value};

pub(super) fn document(
    blocks: &[Block],
    footnotes: &[(Block, usize)],
    options: &Options,
    hooks: &mut dyn Hooks,
) -> Result<String> {
    let mut writer = Writer::new(options, Some(hooks));
    writer.blocks(blocks)?;
    writer.footnotes(footnotes)?;
    Ok(writer.out)
}

/// A heading as the table of contents shows it: without hooks or footnotes.
pub(super) fn title(inlines: &[Inline], options: &Options) -> String {
    let mut writer = Writer::new(options, None);
    writer.captured(|writer| writer.inlines(inlines)).unwrap_or_default()
}

struct Writer<'a> {
    out: String,
    options: &'a Options,
    /// None for a title.
    hooks: Option<&'a mut dyn Hooks>,
    /// How many elements of each kind came before.
    ordinals: [usize; HookKind::Table as usize + 1],
    /// Bare addresses are counted apart from other links.
    auto_links: usize,
}

impl<'a> Writer<'a> {
    fn new(options: &'a Options, hooks: Option<&'a mut dyn Hooks>) -> Writer<'a> {
        Writer { out: String::new(), options, hooks, ordinals: Default::default(), auto_links: 0 }
    }

    fn push<const N: usize>(&mut self, parts: [&str; N]) {
        self.out.extend(parts);
    }

    /// What ends the tag of an element without content.
    fn void_end(&self) -> &'static str {
        if self.options.xhtml { " />" } else { ">" }
    }

    /// What `write` writes, kept out of the page.
    fn captured(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<String> {
        let start = self.out.len();
        write(self)?;
        Ok(self.out.split_off(start))
    }

    fn has_hook(&mut self, kind: HookKind, variant: &str) -> bool {
        self.hooks.as_mut().is_some_and(|hooks| hooks.has(kind, variant))
    }

    fn next_ordinal(&mut self, kind: HookKind) -> usize {
        self.ordinals[kind as usize] += 1;
        self.ordinals[kind as usize] - 1
    }

    /// Adds `Ordinal` to `fields`, unless they have it.
    fn run_hook(
        &mut self,
        kind: HookKind,
        variant: &str,
        offset: usize,
        mut fields: Vec<(&'static str, Value)>,
    ) -> Result<()> {
        if fields.iter().all(|(name, _)| *name != "Ordinal") {
            fields.push(("Ordinal", self.next_ordinal(kind).into()));
        }
        if let Some(hooks) = &mut self.hooks {
            self.out += &hooks.run(Hook { kind, variant: variant.to_owned(), offset, fields })?;
        }
        Ok(())
    }
}

fn html_value(html: &str) -> Value {
    Value::Safe(Safe::Html, html.into())
}
