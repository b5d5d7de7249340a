//! A parsed document.

use std::ops::Range;
use std::sync::Arc;

use super::attributes::Attributes;
use super::targets::Target;

/// How deep blocks may nest, and inlines within them. It bounds every recursion over the tree.
pub(crate) const DEEPEST: usize = 128;

/// Where in the source, and what.
pub(crate) type Fault = (usize, String);

pub(crate) struct Block {
    pub(crate) kind: Kind,
    /// Where it starts in the source.
    pub(crate) offset: usize,
    pub(crate) follows_blank: bool,
    pub(crate) attributes: Attributes,
    pub(crate) children: Vec<Block>,
    /// The source of its inlines, each line with its line break.
    pub(crate) lines: Vec<Range<usize>>,
    pub(crate) inlines: Vec<Inline>,
}

#[derive(PartialEq)]
pub(crate) enum Kind {
    Document,
    Paragraph,
    /// A paragraph without its tags, as in a tight list.
    Bare,
    /// An image or a passthrough that took the place of its paragraph.
    Alone,
    Heading(u8),
    Rule,
    Indented(String),
    Fenced {
        info: String,
        code: String,
    },
    Html(String),
    Quote,
    /// An ordered one has a start.
    List {
        start: Option<u32>,
    },
    Item,
    Definitions,
    Term,
    Description,
    Footnote {
        label: String,
    },
    /// Its first row is the head.
    Table,
    Row,
    Cell {
        alignment: &'static str,
    },
    /// The definition of a link's target. It shows nothing.
    Reference,
    /// A line of attributes, until the block above has taken them.
    Attributes,
}

impl Block {
    pub(crate) fn new(kind: Kind, offset: usize) -> Block {
        Block {
            kind,
            offset,
            follows_blank: false,
            attributes: Attributes::default(),
            children: Vec::new(),
            lines: Vec::new(),
            inlines: Vec::new(),
        }
    }

    pub(crate) fn of_line(kind: Kind, line: Range<usize>) -> Block {
        Block { lines: vec![line.clone()], ..Block::new(kind, line.start) }
    }
}

pub(crate) enum Inline {
    /// As written: its escapes and entities are not yet resolved.
    Text(String),
    /// The typographer's HTML.
    Substitute(Arc<str>),
    /// Shows nothing.
    Seam,
    SoftBreak,
    HardBreak,
    Code(String),
    Html(String),
    Span {
        element: &'static str,
        children: Vec<Inline>,
    },
    Link(Box<Link>),
    Image(Box<Link>),
    AutoLink {
        address: String,
        label: String,
        offset: usize,
    },
    /// `earlier` counts the mentions of the same footnote before this one.
    Footnote {
        number: usize,
        earlier: usize,
    },
    Task {
        is_done: bool,
    },
    Emoji {
        name: String,
        glyph: &'static str,
    },
    Passthrough(Box<Passthrough>),
}

pub(crate) struct Link {
    pub(crate) target: Target,
    pub(crate) children: Vec<Inline>,
    pub(crate) offset: usize,
}

pub(crate) struct Passthrough {
    /// With its delimiters.
    pub(crate) text: String,
    pub(crate) inner: Range<usize>,
    pub(crate) is_block: bool,
    pub(crate) offset: usize,
}

impl Inline {
    pub(crate) fn children(&self) -> &[Inline] {
        match self {
            Inline::Span { children, .. } => children,
            Inline::Link(link) | Inline::Image(link) => &link.children,
            _ => &[],
        }
    }
}

/// How many levels `inlines` have.
pub(crate) fn height(inlines: &[Inline]) -> usize {
    inlines.iter().map(|inline| 1 + height(inline.children())).max().unwrap_or(0)
}
