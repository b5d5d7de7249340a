//! Text that is about to be rendered, and the templates that it can call on.

use std::sync::Arc;

use crate::dialects::hugo::layouts::{self, Compiled};
use crate::dialects::hugo::markup::shortcodes::{self, Part};
use crate::dialects::hugo::objects::page::query_for;
use crate::dialects::hugo::pages::{self, Origin, Page, PageId, facet};
use crate::dialects::hugo::reader::{Reader, Task, Wanted};
use crate::formats::go_template::{Error, Render, Result, refuse};
use crate::formats::text::problem::{Problem, quote};
use crate::graph::inputs::{Contents, Text};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Markup {
    Markdown,
    Html,
}

impl Markup {
    pub(super) fn named(name: &str) -> Result<Markup> {
        Ok(match &*name.to_lowercase() {
            "" | "md" | "mdown" | "markdown" | "goldmark" | "gotmpl" => Markup::Markdown,
            "html" | "htm" => Markup::Html,
            "ad" | "adoc" | "asciidoc" | "asciidocext" => refuse!("AsciiDoc is not supported"),
            "org" => refuse!("Org mode is not supported"),
            "pandoc" | "pdc" => refuse!("Pandoc is not supported"),
            "rst" => refuse!("reStructuredText is not supported"),
            other => refuse!("{} is no kind of markup; give markdown or html", quote(other)),
        })
    }
}

/// As the front matter or the file's name has it.
pub(super) fn markup_of(page: &Page) -> Arc<str> {
    let stated = Some(page.text("markup")).filter(|it| !it.is_empty());
    stated.or_else(|| Some(page.file()?.name.extension().into())).unwrap_or_default()
}

#[derive(Clone)]
pub(super) struct SourceText {
    pub(super) page: PageId,
    /// The file to blame, and the line of it on which the text starts.
    pub(super) file: Arc<str>,
    first_line: u32,
    /// How many bytes of the file come before it.
    pub(super) start: usize,
    /// By a template, so that no file has it.
    pub(super) is_given: bool,
    pub(super) text: Arc<str>,
    pub(super) markup: Arc<str>,
}

impl SourceText {
    pub(super) fn of(render: &mut Render, id: &PageId) -> Result<SourceText> {
        let reader = Reader::of(render);
        let page = reader.page(id, facet::FIELDS)?;
        let (text, first_line, start) = match &page.origin {
            Origin::Generated => (Arc::default(), 1, 0),
            Origin::Adapter(_, text) => (text.clone(), 1, 0),
            Origin::File(file) => {
                let contents = reader.cx.get(&Text(file.source.clone()));
                let Contents::Found(whole) = &*contents else { return Err(reader.give_up()) };
                let body = pages::split(whole).map_err(|_| reader.give_up())?.body;
                let start = whole.len() - body.len();
                (body.into(), 1 + whole[..start].matches('\n').count() as u32, start)
            }
        };

        let given = SourceText::given(id, page.blamed(), text, &markup_of(&page));
        Ok(SourceText { first_line, start, is_given: false, ..given })
    }

    /// Other text, as if it stood in the page.
    pub(super) fn given(page: &PageId, file: &str, text: Arc<str>, markup: &str) -> SourceText {
        SourceText {
            page: page.clone(),
            file: file.into(),
            first_line: 1,
            start: 0,
            is_given: true,
            text,
            markup: markup.into(),
        }
    }

    /// The line and column, counted from 1.
    pub(super) fn place(&self, offset: usize) -> (u32, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let column = 1 + before.bytes().rev().take_while(|&byte| byte != b'\n').count();
        (self.first_line + before.matches('\n').count() as u32, column)
    }

    pub(super) fn parts(&self, render: &mut Render) -> Result<Vec<Part>> {
        let mut takes_inner =
            |name: &str| match template(render, &self.page, Wanted::Shortcode(name.to_owned())) {
                Ok(Some(compiled)) => Ok(compiled.uses_inner),
                Ok(None) => Err(format!(
                    "there is no shortcode `{name}`; add layouts/_shortcodes/{name}.html"
                )),
                Err(error) => Err(error.to_string()),
            };
        shortcodes::parse(&self.text, &mut takes_inner).map_err(|Problem { line, message }| {
            match self.is_given {
                true => Error::new(message),
                false => self.report(render, self.first_line + line - 1, message),
            }
        })
    }

    pub(super) fn report(&self, render: &mut Render, line: u32, message: String) -> Error {
        let reader = Reader::of(render);
        reader.cx.error(Problem::new(line, message).in_file(&self.file));
        reader.give_up()
    }
}

/// A shortcode's or a hook's template for a page, in the format that is being made.
pub(super) fn template(
    render: &mut Render,
    page: &PageId,
    wanted: Wanted,
) -> Result<Option<Arc<Compiled>>> {
    let reader = Reader::of(render);
    if reader.task == Task::Adapter {
        return Ok(None);
    }
    let query = query_for(reader, page)?;
    let found = match &wanted {
        Wanted::Shortcode(name) => layouts::shortcode(&reader.cx, &query, name),
        Wanted::Hook(kind, variant) => layouts::hook(&reader.cx, &query, kind, variant),
    };
    let found = match found {
        Contents::Found(compiled) => Some(compiled),
        Contents::Missing => None,
        Contents::Unreadable => return Err(reader.give_up()),
    };
    let noted = (wanted, found.as_ref().map(|compiled| compiled.path.clone()));
    if !reader.text.templates.contains(&noted) {
        reader.text.templates.push(noted);
    }
    Ok(found)
}
