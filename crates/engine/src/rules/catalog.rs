//! Which pages and content files are published, and where.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::meta::{self, PageMeta, Role};
use super::{Source, Sources, settings};
use crate::formats::date::Date;
use crate::formats::path;
use crate::graph::inputs::HasPassed;
use crate::graph::{Cx, Keep, Rule};

/// What decides a page's place in the site. Titles and text are left out, so that editing them
/// changes nothing here.
#[derive(Serialize)]
pub(super) struct Entry {
    pub(super) source: Source,
    pub(super) role: Role,
    pub(super) output: String,
    pub(super) aliases: Vec<String>,
    pub(super) date: Option<Date>,
    pub(super) tags: Vec<String>,
    pub(super) pinned: bool,
    pub(super) weight: Option<i64>,
    pub(super) template: Option<String>,
    /// The nearest section above it, apart from the home page.
    pub(super) section: Option<Source>,
}

impl Entry {
    /// Whether lists show it.
    pub(super) fn is_listed(&self) -> bool {
        self.role != Role::Section && self.output != "404.html"
    }

    pub(super) fn is_home(&self) -> bool {
        self.role == Role::Section && self.output == "index.html"
    }
}

#[derive(Serialize)]
pub(super) struct Published {
    /// Sorted by source.
    pub(super) pages: Vec<Entry>,
    /// Other files, sorted by source, each with its output path.
    pub(super) files: Vec<(Source, String)>,
    pub(super) drafts: u64,
    pub(super) scheduled: u64,
}

impl Published {
    pub(super) fn page(&self, source: &str) -> Option<&Entry> {
        let at = self.pages.binary_search_by(|entry| (*entry.source).cmp(source)).ok()?;
        Some(&self.pages[at])
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Catalog;

impl Rule for Catalog {
    type Value = Published;
    const NAME: &'static str = "catalog";
    const KEEP: Keep<Published> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Published {
        use meta::{ALIASES, DATE, OUTPUT, STANDING, TAGS, TEMPLATE};
        let sources = cx.get(&Sources);
        let used = DATE | OUTPUT | ALIASES | TAGS | STANDING | TEMPLATE;
        let mut candidates: Vec<(&Source, Arc<PageMeta>)> = (sources.pages.iter())
            .filter_map(|source| Some((source, meta::of(cx, source, used)?)))
            .filter(|(source, _)| !is_companion(source, &sources.pages))
            .collect();

        let all = candidates.len();
        if !settings::flag(cx, settings::DRAFTS) {
            candidates.retain(|(_, meta)| !meta.draft);
        }
        let finished = candidates.len();
        if let Some(first_held) = first_date_to_come(cx, &candidates) {
            candidates.retain(|(_, meta)| meta.date.is_none_or(|date| date.seconds < first_held));
        }

        let sections: HashMap<&str, &Source> = (candidates.iter())
            .filter(|(_, meta)| meta.role == Role::Section && meta.output != "index.html")
            .map(|&(source, _)| (path::parent(source), source))
            .collect();
        let entry = |(source, meta): &(&Source, Arc<PageMeta>)| Entry {
            source: Source::clone(source),
            role: meta.role,
            output: meta.output.clone(),
            aliases: meta.aliases.clone(),
            date: meta.date,
            tags: meta.tags.clone(),
            pinned: meta.pinned,
            weight: meta.weight,
            template: meta.template.clone(),
            section: path::ancestors(source)
                .filter_map(|folder| sections.get(folder).copied())
                .find(|section| section != source)
                .cloned(),
        };
        let mut published = Published {
            pages: candidates.iter().map(entry).collect(),
            files: Vec::new(),
            drafts: (all - finished) as u64,
            scheduled: (finished - candidates.len()) as u64,
        };
        published.files = place_files(cx, &published, &sources.pages, &sources.others);
        published
    }
}

/// The `_index.md` that would take `source` as its text.
pub(super) fn section_beside(source: &str) -> Option<String> {
    let name = path::file_name(source);
    name.starts_with("index.").then(|| path::join(path::parent(source), &format!("_{name}")))
}

fn is_companion(source: &str, pages: &[Source]) -> bool {
    section_beside(source).is_some_and(|section| pages.binary_search(&section.into()).is_ok())
}

/// A binary search, so that the catalog depends on the clock at a few moments only.
fn first_date_to_come(cx: &Cx, pages: &[(&Source, Arc<PageMeta>)]) -> Option<i64> {
    if settings::flag(cx, settings::FUTURE) {
        return None;
    }
    let mut moments: Vec<_> = pages.iter().filter_map(|(_, m)| Some(m.date?.seconds)).collect();
    moments.sort_unstable();
    let has_passed = |&moment: &i64| *cx.get(&HasPassed(moment));
    if moments.last().is_none_or(has_passed) {
        return None;
    }
    Some(moments[moments.partition_point(has_passed)])
}

/// A file follows the nearest `index.md` or `_index.md` above it, and is held back with a bundle.
fn place_files(
    cx: &Cx,
    published: &Published,
    pages: &[Source],
    files: &[Source],
) -> Vec<(Source, String)> {
    let content_dir = settings::text(cx, "contentDir");
    let mut owners = HashMap::new();
    for page in pages.iter().filter(|page| path::parent(page) != &*content_dir) {
        // Sorted, so an `_index.md` comes before its `index.md`.
        if let stem @ ("index" | "_index") = path::stem_and_extension(page).0 {
            owners.entry(path::parent(page)).or_insert((stem == "index", published.page(page)));
        }
    }
    let place = |file: &Source| {
        let owner = path::ancestors(file).find_map(|folder| Some((folder, owners.get(folder)?)));
        let output = match owner {
            Some((folder, (_, Some(page)))) => {
                path::join(path::parent(&page.output), path::within(folder, file)?)
            }
            Some((_, (true, None))) => return None,
            _ => path::within(&content_dir, file)?.to_owned(),
        };
        Some((file.clone(), output))
    };
    files.iter().filter_map(place).collect()
}
