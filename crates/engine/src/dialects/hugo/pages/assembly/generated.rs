//! The pages that a site has without any file for them.

use super::assembled::Tree;
use super::cascade::Cascades;
use super::draft::{Context, Drafts};
use super::fields;
use crate::dialects::hugo::pages::page::{Listing, PageKind};

/// The home page, the taxonomies, and a section for each top folder that has pages.
pub(super) fn add_branches(context: &Context, drafts: &mut Drafts) {
    let mut wanted = vec!["/".to_owned()];
    if context.is_enabled(PageKind::Taxonomy) || context.is_enabled(PageKind::Term) {
        wanted.extend(context.taxonomies().map(|(_, plural)| format!("/{plural}")));
    }
    let pages = drafts
        .values()
        .map(|draft| &draft.page)
        .filter(|page| !page.is_bundled() && page.taxonomy.is_none());
    let tops = pages.filter_map(|page| Some(format!("/{}", page.spelled[1..].split_once('/')?.0)));
    let mut tops = Vec::from_iter(tops);
    tops.dedup();
    for spelled in wanted.into_iter().chain(tops) {
        let draft = context.generated(&spelled);
        drafts.entry(draft.page.id.path.clone()).or_insert(draft);
    }
}

pub(super) fn add_standalone(context: &Context, tree: &mut Tree, cascades: &mut Cascades) {
    let config = context.config;
    let is_first = context.id == 0;
    let is_below_root =
        config.is_multilingual() || context.setting("defaultcontentlanguageinsubdir").is_true();
    let has_sitemap = context.is_enabled(PageKind::Sitemap);
    let has_robots =
        context.setting("enablerobotstxt").is_true() && (is_first || config.is_multihost);
    let has_index = has_sitemap && is_first && is_below_root && !config.is_multihost;
    for (kind, path, is_wanted) in [
        (PageKind::NotFound, "/404", true),
        (PageKind::Robots, "/_robots", has_robots),
        (PageKind::Sitemap, "/_sitemap", has_sitemap),
        (PageKind::SitemapIndex, "/_sitemapindex", has_index),
    ] {
        if is_wanted && context.is_enabled(kind) && !tree.pages.contains_key(path) {
            let mut draft = context.generated(path);
            (draft.page.kind, draft.page.section) = (kind, "".into());
            let mut page = fields::settle(context, draft, cascades);
            (page.listing, page.publishing) = (Listing::Never, Default::default());
            page.placement.url.clear();
            tree.pages.insert(path.into(), page);
        }
    }
}
