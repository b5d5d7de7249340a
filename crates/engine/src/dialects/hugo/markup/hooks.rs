//! How a site's templates take over the writing of some elements.

use crate::formats::go_template::{Result, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HookKind {
    Blockquote,
    CodeBlock,
    Heading,
    Image,
    Link,
    Passthrough,
    Table,
}

impl HookKind {
    /// As in `render-NAME.html`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            HookKind::Blockquote => "blockquote",
            HookKind::CodeBlock => "codeblock",
            HookKind::Heading => "heading",
            HookKind::Image => "image",
            HookKind::Link => "link",
            HookKind::Passthrough => "passthrough",
            HookKind::Table => "table",
        }
    }
}

pub(crate) struct Hook {
    pub(crate) kind: HookKind,
    pub(crate) variant: String,
    /// Where the element starts in the text that was parsed.
    pub(crate) offset: usize,
    /// All but `Page`, `PageInner` and `Position`.
    pub(crate) fields: Vec<(&'static str, Value)>,
}

/// A variant is a code block's language, or the type of a blockquote or a passthrough.
pub(crate) trait Hooks {
    fn has(&mut self, kind: HookKind, variant: &str) -> bool;
    fn run(&mut self, hook: Hook) -> Result<String>;
}
