//! The nodes that render a page's text.

use std::ops::Range;
use std::sync::Arc;

use kosh_store::{Category, ValueBucket};
use serde::{Deserialize, Serialize};

use super::conversion::{self, Markdown};
use super::expansion;
use super::source::{Markup, SourceText};
use crate::dialects::hugo::library::is_cjk;
use crate::dialects::hugo::markup::summary::{self, Summary};
use crate::dialects::hugo::markup::{self, Headings};
use crate::dialects::hugo::objects::freezing::{Slots, freeze_written, thaw};
use crate::dialects::hugo::pages::{PageId, facet};
use crate::dialects::hugo::reader::{Reader, Slot, Stage, Wanted};
use crate::formats::go_template::{Error, Render, Result};
use crate::graph::{Cx, Facets, Keep, Rule};

pub(super) const SUMMARY: Facets = Facets::bit(0);
pub(super) const COUNTS: Facets = Facets::bit(1);
pub(super) const MINUTES: Facets = Facets::bit(2);
pub(super) const EFFECTS: Facets = Facets::bit(3);
pub(super) const TEMPLATES: Facets = Facets::bit(4);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Body {
    pub(super) page: PageId,
    pub(super) format: Arc<str>,
    pub(super) scope: Arc<str>,
    /// What the page's layout had put in stores before it asked, if the text reads any of that.
    pub(super) seed: Slots,
    /// The texts that wait for this one.
    pub(super) within: Vec<(PageId, Stage)>,
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Rendered {
    pub(super) content: Arc<str>,
    /// The part of `content` that follows the summary.
    pub(super) rest: Range<usize>,
    pub(super) headings: Arc<Headings>,
    digest: Arc<Digested>,
}

/// The little that most readers want of a text.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Digested {
    pub(super) summary: Arc<str>,
    pub(super) origin: SummaryOrigin,
    pub(super) is_truncated: bool,
    pub(super) words: usize,
    pub(super) minutes: usize,
    pub(super) asked: Vec<Slot>,
    pub(super) writes: Slots,
    pub(super) templates: Vec<(Wanted, Option<Arc<str>>)>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum SummaryOrigin {
    #[default]
    Automatic,
    Divider,
    FrontMatter,
}

impl Body {
    fn run_as<T>(
        &self,
        cx: &Cx,
        stage: Stage,
        work: impl FnOnce(&mut Render, &SourceText) -> Result<T>,
    ) -> Option<T> {
        let mut reader = Reader::new(cx, self.page.site, String::new());
        let page = reader.page(&self.page, facet::PLACE).ok()?;
        reader.making = page.blamed().to_owned();
        reader.format = self.format.clone();
        reader.text.scope = self.scope.clone();
        reader.text.within = [&self.within[..], &[(self.page.clone(), stage)]].concat();
        reader.memory.slots.extend(self.seed.iter().map(|(slot, it)| (slot.clone(), thaw(it))));
        reader.run(page.blamed(), |render| {
            let source = SourceText::of(render, &self.page)?;
            work(render, &source)
        })
    }
}

/// With a divider, if the text has one.
fn to_html(render: &mut Render, source: &SourceText) -> Result<String> {
    let markup = Markup::named(&source.markup)?;
    let expanded = expansion::expand(render, source, &format!("\n\n{}\n\n", summary::DIVIDER))?;
    let html = if markup == Markup::Markdown {
        let page = &source.page;
        let parsed = Markdown::new(render, page, &expanded.text).remembered(render, page);
        Reader::of(render).text.headings = Some(parsed.headings.clone());
        parsed.html(render, source, &expanded)?
    } else {
        let reader = Reader::of(render);
        reader.config.security.content("text/html").map_err(Error::new)?;
        reader.text.headings = Some(Arc::default());
        conversion::without_seams(expanded.text)
    };
    expansion::fill(render, html)
}

fn render_whole(render: &mut Render, source: &SourceText) -> Result<Rendered> {
    let html = to_html(render, source)?;
    let reader = Reader::of(render);
    let page = reader.page(&source.page, facet::FIELDS)?;
    let settings = &reader.config.site(page.id.site).settings;
    let is_cjk = match page.fields.get("iscjklanguage") {
        stated if !stated.is_nil() => stated.is_true(),
        _ => settings.get("hascjklanguage").is_true() && source.text.chars().any(is_cjk),
    };
    let length = usize::try_from(settings.get("summarylength").int().unwrap_or_default())
        .unwrap_or_default();
    let (origin, Summary { content, summary, rest, is_truncated }) =
        match summary::split_at_divider(&html) {
            Some(divided) => (SummaryOrigin::Divider, divided),
            None if page.text("summary").is_empty() => {
                (SummaryOrigin::Automatic, summary::automatic(&html, length, is_cjk))
            }
            None => {
                let given = conversion::markdown(render, source, &page.text("summary"))?;
                let summary = markup::trim_short_html(&given);
                let whole =
                    Summary { summary, rest: 0..html.len(), content: html, is_truncated: false };
                (SummaryOrigin::FrontMatter, whole)
            }
        };
    let words = markup::count_words(&markup::plainify(&content), is_cjk);
    let writes = freeze_written(render, |slot| {
        matches!(slot, Slot::Stored(..) | Slot::Late(_) | Slot::Pager(..))
    });
    let reader = Reader::of(render);
    let asked = reader
        .memory
        .asked
        .iter()
        .filter(|slot| matches!(slot, Slot::Stored(..) | Slot::Pager(..)));
    let digest = Digested {
        summary: summary.into(),
        origin,
        is_truncated,
        words,
        minutes: words.div_ceil(if is_cjk { 500 } else { 212 }),
        asked: asked.cloned().collect(),
        writes,
        templates: std::mem::take(&mut reader.text.templates),
    };
    let headings = reader.text.headings.take().unwrap_or_default();
    Ok(Rendered { content: content.into(), rest, headings, digest: Arc::new(digest) })
}

impl Rule for Body {
    type Value = Option<Arc<Rendered>>;
    const NAME: &'static str = "content";
    const KEEP: Keep<Self::Value> = Keep::remembered();

    fn run(&self, cx: &Cx) -> Self::Value {
        cx.set_aside(Category::Html, self.run_as(cx, Stage::Body, render_whole).map(Arc::new))
    }

    fn label(&self) -> String {
        self.page.label()
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Digest(pub(super) Body);

impl Rule for Digest {
    type Value = Option<Arc<Digested>>;
    const NAME: &'static str = "content_digest";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);

    fn run(&self, cx: &Cx) -> Self::Value {
        cx.get(&self.0).as_deref().map(|rendered| rendered.digest.clone())
    }

    fn label(&self) -> String {
        self.0.label()
    }

    fn differences(old: &Self::Value, new: &Self::Value) -> Facets {
        let (Some(old), Some(new)) = (old, new) else { return Facets::ALL };
        SUMMARY.when(
            (&old.summary, old.origin, old.is_truncated)
                != (&new.summary, new.origin, new.is_truncated),
        ) | COUNTS.when(old.words != new.words)
            | MINUTES.when(old.minutes != new.minutes)
            | EFFECTS.when(old.asked != new.asked || old.writes != new.writes)
            | TEMPLATES.when(old.templates != new.templates)
    }
}

/// A text's headings. It runs no hook, so two pages' link hooks can ask for each other's.
#[derive(Serialize, Deserialize)]
pub(crate) struct Outline(pub(super) Body);

impl Rule for Outline {
    type Value = Option<Arc<Headings>>;
    const NAME: &'static str = "content_outline";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);

    fn run(&self, cx: &Cx) -> Self::Value {
        self.0.run_as(cx, Stage::Outline, |render, source| {
            if Markup::named(&source.markup)? == Markup::Html {
                return Ok(Arc::default());
            }
            let expanded = expansion::expand(render, source, "\n\n")?;
            Ok(Markdown::new(render, &source.page, &expanded.text).headings(render))
        })
    }

    fn label(&self) -> String {
        self.0.label()
    }
}
