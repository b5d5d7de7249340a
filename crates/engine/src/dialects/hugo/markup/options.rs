//! The `markup` settings, as the parser and the writer need them.

use std::sync::Arc;

use crate::dialects::hugo::chroma;
use crate::dialects::hugo::values::Datum;

#[derive(Clone)]
pub(crate) struct Options {
    pub(super) is_unsafe: bool,
    pub(super) hard_wraps: bool,
    pub(super) xhtml: bool,
    pub(super) tables: bool,
    pub(super) tasks: bool,
    pub(super) definitions: bool,
    pub(super) footnotes: bool,
    pub(super) backlink: Arc<str>,
    pub(super) footnote_prefix: String,
    pub(super) emoji: bool,
    /// The protocol given to addresses that start with `www.`, if bare addresses become links.
    pub(super) linkify: Option<Arc<str>>,
    pub(super) typographer: Option<Substitutions>,
    pub(super) marks: Vec<Mark>,
    pub(super) passthrough: Vec<Fence>,
    pub(super) wide_breaks: Option<WideBreaks>,
    pub(super) escaped_space: bool,
    pub(super) block_attributes: bool,
    pub(super) title_attributes: bool,
    pub(super) heading_ids: bool,
    pub(super) term_ids: bool,
    pub(super) id_type: Arc<str>,
    pub(super) wraps_images: bool,
    pub(super) code_fences: bool,
    pub(super) highlight: chroma::Options,
}

/// The HTML that stands for each piece of typewriter punctuation.
#[derive(Clone)]
pub(super) struct Substitutions {
    pub(super) single: [Arc<str>; 2],
    pub(super) double: [Arc<str>; 2],
    pub(super) apostrophe: Arc<str>,
    /// Longer spellings come first.
    pub(super) signs: [(&'static str, Arc<str>); 5],
}

/// An element that is written as a run of one character on either side, beyond `*` and `_`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark {
    pub(super) byte: u8,
    pub(super) shortest: usize,
    pub(super) element: &'static str,
}

/// The delimiters of text that Markdown leaves alone.
#[derive(Clone)]
pub(super) struct Fence {
    pub(super) open: Arc<str>,
    pub(super) close: Arc<str>,
    pub(super) is_block: bool,
}

/// Which line breaks vanish in East Asian text.
#[derive(Clone, Copy)]
pub(super) enum WideBreaks {
    Simple,
    Css3Draft,
}

const MARKS: [(&str, Mark); 6] = [
    ("extras.delete.enable", Mark { byte: b'~', shortest: 2, element: "del" }),
    ("strikethrough", Mark { byte: b'~', shortest: 1, element: "del" }),
    ("extras.insert.enable", Mark { byte: b'+', shortest: 2, element: "ins" }),
    ("extras.mark.enable", Mark { byte: b'=', shortest: 2, element: "mark" }),
    ("extras.subscript.enable", Mark { byte: b'~', shortest: 1, element: "sub" }),
    ("extras.superscript.enable", Mark { byte: b'^', shortest: 1, element: "sup" }),
];

impl Options {
    /// `markup` has lower-case keys, and every default filled in.
    pub(crate) fn new(markup: &Datum, enable_emoji: bool) -> Options {
        let renderer = markup.at("goldmark.renderer");
        let parser = markup.at("goldmark.parser");
        let extensions = markup.at("goldmark.extensions");
        let has = |name: &str| extensions.at(name).is_true();
        let wide_breaks = match &*extensions.at("cjk.eastasianlinebreaksstyle").text() {
            "css3draft" => WideBreaks::Css3Draft,
            _ => WideBreaks::Simple,
        };
        Options {
            is_unsafe: renderer.get("unsafe").is_true(),
            hard_wraps: renderer.get("hardwraps").is_true(),
            xhtml: renderer.get("xhtml").is_true(),
            tables: has("table"),
            tasks: has("tasklist"),
            definitions: has("definitionlist"),
            footnotes: has("footnote.enable"),
            backlink: extensions.at("footnote.backlinkhtml").text(),
            footnote_prefix: String::new(),
            emoji: enable_emoji,
            linkify: has("linkify").then(|| extensions.get("linkifyprotocol").text()),
            typographer: (!has("typographer.disable"))
                .then(|| Substitutions::new(extensions.get("typographer"))),
            marks: MARKS.iter().filter(|(name, _)| has(name)).map(|(_, mark)| *mark).collect(),
            passthrough: match has("passthrough.enable") {
                true => fences(extensions.at("passthrough.delimiters")),
                false => Vec::new(),
            },
            wide_breaks: (has("cjk.enable") && has("cjk.eastasianlinebreaks"))
                .then_some(wide_breaks),
            escaped_space: has("cjk.enable") && has("cjk.escapedspace"),
            block_attributes: parser.at("attribute.block").is_true(),
            title_attributes: parser.at("attribute.title").is_true(),
            heading_ids: parser.get("autoheadingid").is_true(),
            term_ids: parser.get("autodefinitiontermid").is_true(),
            id_type: parser.get("autoidtype").text(),
            wraps_images: parser.get("wrapstandaloneimagewithinparagraph").is_true(),
            code_fences: markup.at("highlight.codefences").is_true(),
            highlight: chroma::Options::new(markup.get("highlight")),
        }
    }

    /// For `footnote.enableAutoIDPrefix`: what the ids of one page's footnotes start with.
    pub(crate) fn with_footnote_prefix(self, footnote_prefix: String) -> Options {
        Options { footnote_prefix, ..self }
    }
}

impl Substitutions {
    fn new(settings: &Datum) -> Substitutions {
        let text = |name: &str| settings.get(name).text();
        Substitutions {
            single: [text("leftsinglequote"), text("rightsinglequote")],
            double: [text("leftdoublequote"), text("rightdoublequote")],
            apostrophe: text("apostrophe"),
            signs: [
                ("---", text("emdash")),
                ("--", text("endash")),
                ("...", text("ellipsis")),
                ("<<", text("leftanglequote")),
                (">>", text("rightanglequote")),
            ],
        }
    }
}

/// Those of blocks come first, so that `$$` is tried before `$`.
fn fences(delimiters: &Datum) -> Vec<Fence> {
    let mut fences = Vec::new();
    for (name, is_block) in [("block", true), ("inline", false)] {
        for pair in delimiters.get(name).items() {
            if let [open, close] = pair.items() {
                fences.push(Fence { open: open.text(), close: close.text(), is_block });
            }
        }
    }
    fences.retain(|fence| !fence.open.is_empty() && !fence.close.is_empty());
    fences
}
