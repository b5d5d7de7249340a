//! From Markdown to HTML. A page's parse is remembered, with gaps for what its hooks write.

use std::sync::Arc;

use kosh_store::Category;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh64::xxh64;

use super::expansion::{self, Expanded};
use super::hooks;
use super::source::{self, Markup, SourceText};
use crate::dialects::hugo::markup::{self, Draft, Fault, Headings, HookKind, Options, seams};
use crate::dialects::hugo::pages::{PageId, facet};
use crate::dialects::hugo::reader::{Reader, Task, Wanted};
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{Error, Render, Result};

/// All that a parse depends on, but for which hooks there are.
#[derive(Serialize)]
pub(super) struct Markdown<'a> {
    text: &'a str,
    settings: Datum,
    has_emoji: bool,
    footnote_prefix: String,
}

/// The hooks that a text could use, by kind and variant, and whether each exists.
type Answers = Vec<(HookKind, String, bool)>;

#[derive(Serialize, Deserialize)]
pub(super) struct Parsed {
    pub(super) headings: Arc<Headings>,
    answers: Answers,
    draft: Result<Draft, Fault>,
}

impl<'a> Markdown<'a> {
    pub(super) fn new(render: &mut Render, page: &PageId, text: &'a str) -> Markdown<'a> {
        let site = &Reader::of(render).config.site(page.site).settings;
        let settings = site.get("markup").clone();
        let footnote_prefix =
            match settings.at("goldmark.extensions.footnote.enableautoidprefix").is_true() {
                true => format!("h{:016x}", xxh64(page.path.as_bytes(), 0)),
                false => String::new(),
            };
        Markdown { text, settings, has_emoji: site.get("enableemoji").is_true(), footnote_prefix }
    }

    fn options(&self) -> Options {
        Options::new(&self.settings, self.has_emoji)
            .with_footnote_prefix(self.footnote_prefix.clone())
    }

    pub(super) fn headings(&self, render: &mut Render) -> Arc<Headings> {
        let parse = || Arc::new(markup::parse(self.text, &self.options()).headings().clone());
        Reader::of(render).cx.remember(Category::Html, self, parse)
    }

    fn parse(&self, render: &mut Render, page: &PageId) -> Parsed {
        let options = self.options();
        let document = markup::parse(self.text, &options);
        let mut answers = Answers::new();
        let draft = document.draft(&options, &mut |kind, variant| {
            if let Some((.., known)) = answers.iter().find(|it| it.0 == kind && it.1 == variant) {
                return *known;
            }
            let exists = has_hook(render, page, kind, variant);
            answers.push((kind, variant.to_owned(), exists));
            exists
        });
        Parsed { headings: Arc::new(document.headings().clone()), answers, draft }
    }

    /// Which hooks matter is known only after a parse. So one that was made with other hooks than
    /// today's leads to the next, whose key has today's answers.
    pub(super) fn remembered(&self, render: &mut Render, page: &PageId) -> Parsed {
        let (cx, mut known) = (Reader::of(render).cx.clone(), Answers::new());
        loop {
            let parsed = cx.remember(Category::Html, &(self, &known), || self.parse(render, page));
            let answer = |(kind, variant, _): &(HookKind, String, bool)| {
                (*kind, variant.clone(), has_hook(render, page, *kind, variant))
            };
            let today = Answers::from_iter(parsed.answers.iter().map(answer));
            if today == parsed.answers {
                return parsed;
            }
            known.extend(today);
        }
    }
}

/// A broken one exists. Running it gives the error.
fn has_hook(render: &mut Render, page: &PageId, kind: HookKind, variant: &str) -> bool {
    let wanted = Wanted::Hook(kind.name().to_owned(), variant.to_owned());
    !matches!(source::template(render, page, wanted), Ok(None))
}

impl Parsed {
    pub(super) fn html(
        self,
        render: &mut Render,
        source: &SourceText,
        expanded: &Expanded,
    ) -> Result<String> {
        match self.draft {
            Ok(draft) => hooks::run_all(render, source, expanded, draft),
            Err((_, message)) if source.is_given => Err(Error::new(message)),
            Err((offset, message)) => {
                let line = source.place(expanded.origin(offset)).0;
                Err(source.report(render, line, message))
            }
        }
    }
}

/// For a text that is too short to be worth remembering.
fn convert(render: &mut Render, source: &SourceText, expanded: &Expanded) -> Result<String> {
    let parsed = Markdown::new(render, &source.page, &expanded.text).parse(render, &source.page);
    parsed.html(render, source, expanded)
}

/// Without shortcodes.
pub(super) fn markdown(render: &mut Render, source: &SourceText, text: &str) -> Result<String> {
    let given = SourceText::given(&source.page, &source.file, text.into(), "markdown");
    convert(render, &given, &Expanded::verbatim(text))
}

pub(super) fn without_seams(mut text: String) -> String {
    seams::remove(&mut text);
    text
}

pub(super) fn render_string(
    render: &mut Render,
    page: &PageId,
    text: Arc<str>,
    markup: &str,
) -> Result<String> {
    let reader = Reader::of(render);
    let own =
        (reader.task != Task::Adapter).then(|| reader.page(page, facet::PLACE)).transpose()?;
    let source = SourceText::given(page, own.as_ref().map_or("", |it| it.blamed()), text, markup);
    let has_shortcodes = source.text.contains("{{<") || source.text.contains("{{%");
    let expanded = match has_shortcodes {
        true => expansion::expand(render, &source, "<!--more-->")?,
        false => Expanded::verbatim(&source.text),
    };
    let html = match Markup::named(markup)? {
        Markup::Markdown => convert(render, &source, &expanded)?,
        Markup::Html => without_seams(expanded.text),
    };
    if has_shortcodes { expansion::fill(render, html) } else { Ok(html) }
}
