//! The keywords of each page, and the pages of each keyword.

use std::collections::BTreeMap;
use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::settings::{IndexSettings, Settings};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::files;
use crate::dialects::hugo::markup::Heading;
use crate::dialects::hugo::objects::content;
use crate::dialects::hugo::objects::lists::Pages;
use crate::dialects::hugo::objects::params;
use crate::dialects::hugo::pages::{Page, PageId, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Datum, Moment};
use crate::formats::go_template::{Error, Render, Result};
use crate::graph::{Cx, Keep, Rule};

/// Whose settings apply, and whether headings are read.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Terms {
    pub(super) site: SiteId,
    pub(super) reads_headings: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Keywords(pub(super) Terms, pub(super) PageId);

#[derive(Serialize, Deserialize)]
pub(crate) struct Described {
    pub(super) published: Moment,
    title: Arc<str>,
    /// For each index of the settings.
    pub(super) keywords: Vec<Vec<Arc<str>>>,
}

impl Rule for Keywords {
    /// None after an error, which has been reported.
    type Value = Option<Described>;
    const NAME: &'static str = "related_keywords";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);

    fn run(&self, cx: &Cx) -> Option<Described> {
        Reader::new(cx, self.1.site, self.label()).run(&self.1.path, |render| self.describe(render))
    }

    fn label(&self) -> String {
        self.1.label()
    }
}

impl Keywords {
    fn describe(&self, render: &mut Render) -> Result<Described> {
        let reader = Reader::of(render);
        let used = facet::PARAMS | facet::FIELDS | facet::DATES | facet::TITLE;
        let (page, settings) =
            (reader.page(&self.1, used)?, Settings::of(reader.config.site(self.0.site)));
        let mut keywords = Vec::new();
        for index in &settings.indices {
            let value = value_for(&Reader::of(render).cx, &page, &index.name);
            let mut found = index.keywords(&value).map_err(Error::new)?;
            if index.is_of_headings && self.0.reads_headings {
                let headings = content::headings(render, &page.id)?;
                found.extend(
                    flattened(&headings.headings).into_iter().flat_map(|it| index.of_heading(it)),
                );
            }
            keywords.push(found);
        }
        Ok(Described { published: page.dates.publish.clone(), title: page.title.clone(), keywords })
    }
}

/// In the order of the text.
pub(super) fn flattened(headings: &[Heading]) -> Vec<&Heading> {
    let all = headings.iter().flat_map(|it| std::iter::once(it).chain(flattened(&it.headings)));
    all.filter(|heading| !heading.id.is_empty()).collect()
}

fn value_for(cx: &Cx, page: &Page, name: &str) -> Datum {
    match name {
        "date" => Datum::Time(page.dates.date.clone()),
        "lastmod" => Datum::Time(page.dates.lastmod.clone()),
        "publishdate" => Datum::Time(page.dates.publish.clone()),
        "expirydate" => Datum::Time(page.dates.expiry.clone()),
        "title" | "name" => Datum::Text(page.title.clone()),
        "linktitle" => Datum::Text(page.link_title.clone()),
        "section" => Datum::Text(page.section.clone()),
        "slug" => Datum::Text(page.slug.clone()),
        "type" => Datum::Text(page.page_type()),
        "kind" => page.kind.name().into(),
        "bundletype" => page.bundle_type().into(),
        "lang" => files::config(cx).site(page.id.site).language.name.as_str().into(),
        "description" | "layout" => Datum::Text(page.text(name)),
        "keywords" | "aliases" => page.fields.get(name).clone(),
        _ => match params::nested(name, |key| page.params.get(key).clone()) {
            Datum::Nil => params::nested(name, |key| files::param(cx, page.id.site, key)),
            own => own,
        },
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Index(pub(super) Terms, pub(super) Pages);

#[derive(Serialize)]
pub(crate) struct Inverted {
    /// In the order that breaks ties: the newest first, and then by title.
    pub(super) pages: Vec<(PageId, Moment)>,
    /// For each index of the settings. A page that repeats a keyword is listed again.
    pub(super) places: Vec<BTreeMap<Arc<str>, Vec<usize>>>,
}

impl Rule for Index {
    type Value = Inverted;
    const NAME: &'static str = "related_index";
    const KEEP: Keep<Inverted> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Inverted {
        let mut reader = Reader::new(cx, self.0.site, "related pages".into());
        let ids = reader.run("", |render| self.1.ids(render)).unwrap_or_default();
        let read = Vec::from_iter(ids.iter().map(|id| (id, cx.get(&Keywords(self.0, id.clone())))));
        let mut all =
            Vec::from_iter(read.iter().filter_map(|(id, it)| Some((*id, it.as_ref().as_ref()?))));
        all.sort_by_key(|&(id, it)| (std::cmp::Reverse(it.published.seconds), &it.title, id));
        let invert =
            |(index, at): (_, usize)| inverted(index, all.iter().map(|(_, it)| &it.keywords[at]));
        Inverted {
            places: Settings::of(reader.site_config())
                .indices
                .iter()
                .zip(0..)
                .map(invert)
                .collect(),
            pages: all.iter().map(|&(id, it)| (id.clone(), it.published.clone())).collect(),
        }
    }
}

fn inverted<'a>(
    index: &IndexSettings,
    pages: impl Iterator<Item = &'a Vec<Arc<str>>>,
) -> BTreeMap<Arc<str>, Vec<usize>> {
    let (mut places, mut count) = (BTreeMap::<_, Vec<_>>::new(), 0);
    for (place, keywords) in pages.enumerate() {
        count += usize::from(!keywords.is_empty());
        keywords.iter().for_each(|keyword| places.entry(keyword.clone()).or_default().push(place));
    }
    places.retain(|_, pages| index.commonest.is_none_or(|most| pages.len() * 100 <= most * count));
    places
}
