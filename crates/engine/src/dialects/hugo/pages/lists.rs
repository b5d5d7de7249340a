//! The lists of pages that a site and its pages offer.

use std::collections::BTreeMap;
use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::assembly::{Assembled, Assembly};
use super::order::{self, Collator};
use super::page::{Listing, Page, PageId, PageKind, Publishing};
use crate::dialects::hugo::configuration::{Config, SiteId};
use crate::dialects::hugo::files;
use crate::dialects::hugo::values::Moment;
use crate::graph::{Cx, Facets, Keep, Rule};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum List {
    /// Those of every site.
    All,
    Site(SiteId),
    SiteRegular(SiteId),
    Pages(PageId),
    Regular(PageId),
    Recursive(PageId),
    Sections(PageId),
    /// The page itself among those that differ from it in one dimension: language, version or role.
    Rotation(PageId, usize),
    /// Its rotation by language, in the order of `.AllTranslations`.
    Translations(PageId),
}

/// A page of a term, with the weight that it has there.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Member {
    pub(crate) page: PageId,
    pub(crate) weight: i64,
}

impl List {
    fn pages<'a>(&self, config: &Config, all: &'a Assembled) -> Vec<&'a Page> {
        let is_regular = |page: &&Page| page.kind == PageKind::Page;
        let in_site = |site| all.of_site(site).filter(|page| page.listing == Listing::Always);
        let is_listed = |page: &&Page| page.listing != Listing::Never;
        let children = |id: &PageId| all.children(id).filter(is_listed);
        let kind = |id| all.page(id).map_or(PageKind::Page, |page| page.kind);
        let (site, mut pages): (_, Vec<_>) = match self {
            List::Pages(id) | List::Regular(id) if kind(id) == PageKind::Term => {
                let pages = all.members(id).iter().filter_map(|it| all.page(&it.page));
                let is_wanted = |page: &&Page| matches!(self, List::Pages(_)) || is_regular(page);
                return pages.filter(is_listed).filter(is_wanted).collect();
            }
            List::Rotation(id, dimension) => return all.rotation(config, id, *dimension),
            List::Translations(id) => {
                let mut pages = all.rotation(config, id, 0);
                pages.sort_by(|a, b| order::by_language(config, a, b));
                return pages;
            }
            List::All => (0, config.site_ids().flat_map(in_site).collect()),
            List::Site(site) => (*site, in_site(*site).collect()),
            List::SiteRegular(site) => (*site, in_site(*site).filter(is_regular).collect()),
            List::Pages(id) if kind(id) == PageKind::Taxonomy => {
                let terms = all.below(id).filter(|page| page.kind == PageKind::Term);
                (id.site, terms.filter(is_listed).collect())
            }
            List::Pages(id) => {
                let is_wanted =
                    |page: &&Page| matches!(page.kind, PageKind::Page | PageKind::Section);
                (id.site, children(id).filter(is_wanted).collect())
            }
            List::Regular(id) => (id.site, children(id).filter(is_regular).collect()),
            List::Recursive(id) if matches!(kind(id), PageKind::Home | PageKind::Section) => {
                (id.site, all.below(id).filter(is_listed).filter(is_regular).collect())
            }
            List::Recursive(id) => return List::Regular(id.clone()).pages(config, all),
            List::Sections(id) => {
                (id.site, children(id).filter(|page| page.kind == PageKind::Section).collect())
            }
        };
        let collator = Collator::of(config.site(site));
        pages.sort_by(|a, b| order::by_default(&collator, a, b));
        pages
    }
}

impl Rule for List {
    type Value = Vec<PageId>;
    const NAME: &'static str = "pages";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Vec<PageId> {
        let (config, all) = (files::config(cx), cx.get(&Assembly));
        self.pages(&config, &all).into_iter().map(|page| page.id.clone()).collect()
    }

    fn label(&self) -> String {
        match self {
            List::All => "site.AllPages".into(),
            List::Site(site) => format!("site.Pages of {}", PageId::home(*site).label()),
            List::SiteRegular(site) => {
                format!("site.RegularPages of {}", PageId::home(*site).label())
            }
            List::Pages(id) => format!(".Pages of {}", id.label()),
            List::Regular(id) => format!(".RegularPages of {}", id.label()),
            List::Recursive(id) => format!(".RegularPagesRecursive of {}", id.label()),
            List::Sections(id) => format!(".Sections of {}", id.label()),
            List::Translations(id) => format!(".AllTranslations of {}", id.label()),
            List::Rotation(id, _) => format!(".Rotate of {}", id.label()),
        }
    }
}

/// What follows from all of a site's pages together.
#[derive(Serialize, Deserialize)]
pub(crate) struct SiteOverview(pub(crate) SiteId);

#[derive(Serialize, Deserialize)]
pub(crate) struct Overview {
    pub(crate) lastmod: Moment,
    /// The top section with the most pages.
    pub(crate) largest_section: Option<Arc<str>>,
}

impl Overview {
    pub(crate) const LASTMOD: Facets = Facets::bit(0);
    pub(crate) const LARGEST_SECTION: Facets = Facets::bit(1);
}

impl Rule for SiteOverview {
    type Value = Overview;
    const NAME: &'static str = "site_overview";
    const KEEP: Keep<Overview> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Overview {
        let all = cx.get(&Assembly);
        let mut counts = BTreeMap::<_, usize>::new();
        for page in
            all.of_site(self.0).filter(|it| it.kind == PageKind::Page && !it.section.is_empty())
        {
            *counts.entry(&page.section).or_default() += 1;
        }
        let largest = counts.into_iter().rev().max_by_key(|&(_, count)| count);
        let lastmod = all.of_site(self.0).map(|page| &page.dates.lastmod).max();
        Overview {
            lastmod: lastmod.cloned().unwrap_or_default(),
            largest_section: largest.map(|(section, _)| section.clone()),
        }
    }

    fn differences(old: &Overview, new: &Overview) -> Facets {
        Overview::LASTMOD.when(old.lastmod != new.lastmod)
            | Overview::LARGEST_SECTION.when(old.largest_section != new.largest_section)
    }
}

/// The terms of one of a site's taxonomies, by their names in lower case.
#[derive(Serialize, Deserialize)]
pub(crate) struct SiteTaxonomies(pub(crate) SiteId, pub(crate) Arc<str>);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Weighted {
    pub(crate) term: PageId,
    pub(crate) members: Arc<Vec<Member>>,
}

impl Rule for SiteTaxonomies {
    type Value = BTreeMap<Arc<str>, Weighted>;
    const NAME: &'static str = "taxonomy";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Tags);

    fn run(&self, cx: &Cx) -> Self::Value {
        let all = cx.get(&Assembly);
        let is_its_term = |page: &&Page| {
            let is_shown = page.listing == Listing::Always || page.publishing == Publishing::Always;
            let is_its = page.taxonomy.as_ref().is_some_and(|(_, plural)| *plural == self.1);
            page.kind == PageKind::Term && is_its && is_shown && page.listing != Listing::Never
        };
        let weighted = |page: &Page| {
            let members = Arc::new(all.members(&page.id).to_vec());
            (page.term.to_lowercase().into(), Weighted { term: page.id.clone(), members })
        };
        let terms = all.of_site(self.0).filter(is_its_term).map(weighted);
        terms.filter(|(_, it)| !it.members.is_empty()).collect()
    }

    fn label(&self) -> String {
        self.1.to_string()
    }
}
