//! Picks the pages that a cascade, a permalink pattern or a segment is meant for.

use super::page::Page;
use crate::dialects::hugo::configuration::{Config, Glob, SiteId, SitesFilter};
use crate::dialects::hugo::values::Datum;

#[derive(Default)]
pub(crate) struct Matcher {
    kind: Option<Glob>,
    path: Option<Glob>,
    /// None if all will do.
    sites: Option<Vec<SiteId>>,
}

impl Matcher {
    pub(crate) fn read(config: &Config, target: &Datum) -> Result<Matcher, String> {
        let target = target.lowered();
        let glob = |key: &str| {
            let pattern = target.get(key).text().to_lowercase();
            (!pattern.is_empty()).then(|| Glob::new(&pattern)).transpose()
        };
        let mut sites = Vec::from_iter(config.site_ids());
        if let matrix @ Datum::Map(_) = target.at("sites.matrix") {
            sites = SitesFilter::read(matrix)?.select(config, &sites);
        }
        if let Some(language) = glob("lang")? {
            sites.retain(|&site| language.matches(&config.site(site).language.name));
        }
        if glob("environment")?.is_some_and(|it| !it.matches(&config.environment)) {
            sites.clear();
        }
        Ok(Matcher { kind: glob("kind")?, path: glob("path")?, sites: Some(sites) })
    }

    pub(crate) fn matches(&self, page: &Page) -> bool {
        self.matches_in_any_site(page)
            && self.sites.as_ref().is_none_or(|sites| sites.contains(&page.id.site))
    }

    pub(super) fn matches_in_any_site(&self, page: &Page) -> bool {
        self.kind.as_ref().is_none_or(|kind| kind.matches(page.kind.name()))
            && self.path.as_ref().is_none_or(|path| path.matches(&page.id.path))
    }
}
