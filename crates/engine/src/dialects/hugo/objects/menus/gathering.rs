//! Gathers a site's menus from its configuration, its sections and its pages' front matter.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry::{Occupied, Vacant};
use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::entry::{self, Entry};
use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, SiteConfig, SiteId};
use crate::dialects::hugo::pages::{self, Asker, Assembled, Assembly, Listing, Page, PageKind};
use crate::dialects::hugo::values::Datum;
use crate::dialects::hugo::{files, library, lookups};
use crate::formats::text::problem::quote;
use crate::graph::{Cx, Keep, Rule};

/// By the menu's name, and then by the entry's key.
type Gathered = BTreeMap<Arc<str>, BTreeMap<Arc<str>, Entry>>;

#[derive(Serialize, Deserialize)]
pub(crate) struct SiteMenus(pub(super) SiteId);

impl Rule for SiteMenus {
    type Value = BTreeMap<Arc<str>, Vec<Arc<Entry>>>;
    const NAME: &'static str = "menus";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let (config, all) = (files::config(cx), cx.get(&Assembly));
        let mut gathered = configured(cx, &config, &all, self.0);
        let mut listed =
            Vec::from_iter(all.of_site(self.0).filter(|it| it.listing == Listing::Always));
        listed.sort_by_key(|page| &page.id.path);
        add_sections(&mut gathered, config.site(self.0), &listed);
        listed.iter().for_each(|page| add_page(cx, &mut gathered, page));
        gathered.into_iter().map(|(name, entries)| (name, nested(entries))).collect()
    }
}

/// One of them, so that a change reaches only the pages that show it.
#[derive(Serialize, Deserialize)]
pub(crate) struct SiteMenu(pub(super) SiteId, pub(super) Arc<str>);

impl Rule for SiteMenu {
    type Value = Vec<Arc<Entry>>;
    const NAME: &'static str = "menu";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        cx.get(&SiteMenus(self.0)).get(&self.1).cloned().unwrap_or_default()
    }

    fn label(&self) -> String {
        self.1.to_string()
    }
}

/// Of two entries with one key, the later stays.
fn configured(cx: &Cx, config: &Config, all: &Assembled, site: SiteId) -> Gathered {
    let asker = Asker { site, page: None, takes_bare_names: true };
    let mut gathered = Gathered::new();
    for (menu, entries) in files::menus(cx, site).entries() {
        for entry in entries.items().iter().map(|given| Entry::read(menu, given)) {
            let find = |reference: &str| pages::find(cx, config, &asker, reference).ok().flatten();
            let found = Some(&*entry.page_ref).filter(|it| !it.is_empty()).and_then(find);
            let entry = match found.and_then(|id| all.page(&id)) {
                Some(page) => entry.leading_to(page),
                None => Entry { url: address(config.site(site), &entry.url), ..entry },
            };
            gathered.entry(menu.clone()).or_default().insert(entry.key().clone(), entry);
        }
    }
    gathered
}

/// One that starts with a slash is spelled as a page's would be, below the base URL's path.
fn address(site: &SiteConfig, url: &Arc<str>) -> Arc<str> {
    if !url.starts_with('/') {
        return url.clone();
    }
    let base = if site.settings.get("canonifyurls").is_true() { "/" } else { &*site.base_url.path };
    let url = lookups::urlize(site, url);
    let inner = library::join_paths(&[base, &url]);
    let inner = inner.trim_matches('/');
    let end = if url.ends_with('/') && !inner.is_empty() { "/" } else { "" };
    format!("/{inner}{end}").into()
}

fn add_sections(gathered: &mut Gathered, site: &SiteConfig, pages: &[&Page]) {
    let menu = site.settings.get("sectionpagesmenu").text();
    for page in pages.iter().filter(|page| page.kind == PageKind::Section && !menu.is_empty()) {
        let identifier = page.section.clone();
        let entry = Entry { identifier, ..Entry::read(&Arc::default(), &Datum::Nil) };
        let entries = gathered.entry(menu.clone()).or_default();
        entries.entry(page.section.clone()).or_insert_with(|| entry.leading_to(page));
    }
}

fn add_page(cx: &Cx, gathered: &mut Gathered, page: &Page) {
    let refuse = |message| cx.error(Diagnostic::about(page.blamed(), message));
    for (menu, entry) in entry::of_page(page).map_err(refuse).unwrap_or_default() {
        match gathered.entry(menu.clone()).or_default().entry(entry.key().clone()) {
            Vacant(place) => drop(place.insert(entry)),
            Occupied(taken) => {
                let (menu, key) = (quote(&menu), quote(taken.key()));
                let message = format!(
                    "the menu {menu} already has an entry {key}; give this one an `identifier`"
                );
                cx.warn(Diagnostic::about(page.blamed(), message));
            }
        }
    }
}

/// A parent that no entry stands for is made up, at the top.
fn nested(mut entries: BTreeMap<Arc<str>, Entry>) -> Vec<Arc<Entry>> {
    let parents =
        Vec::from_iter(entries.values().map(|it| it.parent.clone()).filter(|it| !it.is_empty()));
    for name in parents {
        let blank = || Entry::read(&Arc::default(), &Datum::Nil);
        entries.entry(name.clone()).or_insert_with(|| Entry { name, ..blank() });
    }
    let mut by_parent = BTreeMap::<_, Vec<_>>::new();
    for entry in entries.into_values() {
        by_parent.entry(entry.parent.clone()).or_default().push(entry);
    }
    take_children(&mut by_parent, "")
}

fn take_children(by_parent: &mut BTreeMap<Arc<str>, Vec<Entry>>, parent: &str) -> Vec<Arc<Entry>> {
    let mut entries = by_parent.remove(parent).unwrap_or_default();
    entries.sort_by(Entry::by_weight);
    let complete =
        |entry: Entry| Entry { children: take_children(by_parent, entry.key()), ..entry };
    entries.into_iter().map(complete).map(Arc::new).collect()
}
