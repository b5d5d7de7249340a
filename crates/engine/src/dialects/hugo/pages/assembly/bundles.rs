//! Gives each resource to the page above it, and to that page's translations.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::assembled::Tree;
use super::claims::{Claims, Loose};
use crate::dialects::hugo::configuration::{Config, Glob, SiteId};
use crate::dialects::hugo::pages::names::Name;
use crate::dialects::hugo::pages::page::{Attached, Held, Page, paths_above};
use crate::dialects::hugo::pages::target::{Target, joined};
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::urls::path;

pub(super) fn attach(config: &Config, trees: &mut [Tree], claims: &Claims) {
    for (path, versions) in &claims.resources {
        let is_taken = |at: &&str| trees.iter().any(|it| it.has_owner_at(at));
        let Some(owner) = paths_above(path).find(is_taken) else { continue };
        let owners = (0..).zip(&*trees).filter_map(|(site, it)| Some((site, it.pages.get(owner)?)));
        let bundle = Bundle { config, versions, owners: owners.collect() };
        let given = Vec::from_iter(bundle.owners.iter().filter_map(|(&site, &page)| {
            let (publisher, loose) = bundle.version_for(page)?;
            if let Held::Page(id) = &loose.held {
                trees[usize::from(id.site)].pages.get(&id.path)?;
            }
            Some((site, attached(config, publisher, loose)?))
        }));
        for (site, resource) in given {
            let page = trees[usize::from(site)].pages.get_mut(owner);
            page.into_iter().for_each(|page| page.resources.push(resource.clone()));
        }
    }
    share_by_translation_key(config, trees);
    for page in trees.iter_mut().flat_map(|tree| tree.pages.values_mut()) {
        sort(config, &mut page.resources);
        describe(page);
        // They are put in order again by the names that front matter has given them.
        if !page.fields.get("resources").items().is_empty() {
            sort(config, &mut page.resources);
        }
    }
}

/// The versions of one resource, and the pages above it, by their sites.
struct Bundle<'a> {
    config: &'a Config,
    versions: &'a BTreeMap<SiteId, Loose>,
    owners: BTreeMap<SiteId, &'a Page>,
}

impl<'a> Bundle<'a> {
    /// The page's own version or the nearest translation's, and the page that publishes it.
    fn version_for(&self, page: &'a Page) -> Option<(&'a Page, &'a Loose)> {
        let (config, site) = (self.config, page.id.site);
        let is_copied = config.is_multihost || wants_copies(config, page);
        let is_offered = |&(&other, loose): &(&SiteId, &Loose)| {
            other == site
                || (is_lent(loose) && config.site(other).is_translation_of(config.site(site)))
        };
        let mut offered = Vec::from_iter(self.versions.iter().filter(is_offered));
        offered.sort_by_key(|(other, _)| other.abs_diff(site));
        offered.into_iter().find_map(|(from, loose)| match loose.held {
            Held::Page(_) => Some((page, loose)),
            _ if is_copied => Some((page, loose)),
            _ => self
                .publisher(loose)
                .filter(|_| self.owners.contains_key(from))
                .map(|it| (it, loose)),
        })
    }

    /// A file that is in several sites is published once. One whose sites lack its page is not.
    fn publisher(&self, loose: &Loose) -> Option<&'a Page> {
        let is_written = self.owners.values().any(|page| page.file().is_some());
        let sites = self.versions.iter().filter(|(_, other)| other.held == loose.held);
        let mut owners = sites.filter_map(|(site, _)| self.owners.get(site).copied());
        owners.find(|page| !is_written || page.file().is_some())
    }
}

/// Whether translations that have no version of their own get it.
fn is_lent(loose: &Loose) -> bool {
    match &loose.held {
        Held::File(_) => true,
        Held::Page(_) => false,
        Held::Adapted(resource) => resource.fields.get("sites").is_nil(),
    }
}

/// A file's path without its language, version and role.
fn unmarked(config: &Config, file: &str) -> String {
    let name = Name::read(config, file);
    match path::file_name(file).rsplit_once('.') {
        Some((_, extension)) => path::join(name.folder(), &format!("{}.{extension}", name.stem)),
        None => file.to_owned(),
    }
}

/// Only Markdown's links can be led to another language's copy.
fn wants_copies(config: &Config, page: &Page) -> bool {
    let is_html = page.file().is_some_and(|file| path::is_html(&file.name.path));
    is_html
        || config.site(page.id.site).settings.at("markup.goldmark.duplicateresourcefiles").is_true()
}

fn attached(config: &Config, owner: &Page, loose: &Loose) -> Option<Attached> {
    let depth = owner.id.path.split('/').filter(|part| !part.is_empty()).count();
    let name = loose.path.splitn(depth + 1, '/').last()?;
    let format = config.format(owner.placement.formats.first().map_or("html", |it| it))?;
    let target = Target::of(config, owner, format, 0);
    let given = match &loose.held {
        Held::Adapted(resource) => &resource.fields,
        _ => &Datum::Nil,
    };
    let or = |key: &str, usual: Arc<str>| {
        Some(given.get(key).text()).filter(|it| !it.is_empty()).unwrap_or(usual)
    };
    let own_name = match loose.held {
        Held::Page(_) => unmarked(config, name).into(),
        _ => or("name", name.into()),
    };
    Some(Attached {
        title: or("title", own_name.clone()),
        name: own_name,
        path: name.into(),
        params: given.get("params").lowered(),
        held: loose.held.clone(),
        target: joined([&target.file_folder, name]),
        link: format!("/{}", joined([&target.link_folder, name])),
        site: owner.id.site,
        is_planned: owner.publishes_resources,
    })
}

fn share_by_translation_key(config: &Config, trees: &mut [Tree]) {
    let mut by_key = HashMap::<Arc<str>, Vec<Attached>>::new();
    let key_of = |page: &Page| Some(page.text("translationkey")).filter(|key| !key.is_empty());
    for page in trees.iter().flat_map(|tree| tree.pages.values()) {
        if let Some(key) = key_of(page) {
            by_key.entry(key).or_default().extend(page.resources.iter().cloned());
        }
    }
    for page in trees.iter_mut().flat_map(|tree| tree.pages.values_mut()) {
        for resource in key_of(page).and_then(|key| by_key.get(&key)).into_iter().flatten() {
            let name = unmarked(config, &resource.name);
            if page
                .resources
                .iter()
                .all(|own| !unmarked(config, &own.name).eq_ignore_ascii_case(&name))
            {
                page.resources.push(resource.clone());
            }
        }
    }
}

/// Hugo's order is not a total one, so each is moved ahead in turn while it beats the one before.
fn sort(config: &Config, resources: &mut [Attached]) {
    let type_of = |resource: &Attached| match &resource.held {
        Held::Page(_) => "page".to_owned(),
        _ => {
            let found = config.media_types.by_suffix(&path::stem_and_extension(&resource.link).1);
            found.map_or("application".to_owned(), |it| it.main.to_string())
        }
    };
    let beats = |a: &Attached, b: &Attached| {
        let [is_page, is_other_page] = [a, b].map(|it| matches!(it.held, Held::Page(_)));
        type_of(a) < type_of(b) || (!is_page && (is_other_page || a.name < b.name))
    };
    for next in 1..resources.len() {
        let beaten =
            resources[..next].iter().rev().take_while(|it| beats(&resources[next], it)).count();
        resources[next - beaten..=next].rotate_right(1);
    }
}

/// Applies the `resources` field. The first entry that gives a name, a title or a parameter wins.
fn describe(page: &mut Page) {
    let entries = Vec::from_iter(page.fields.get("resources").items().iter().map(Datum::lowered));
    let mut counters = HashMap::<_, usize>::new();
    for resource in &mut page.resources {
        let original = resource.name.to_lowercase();
        let is_meant = |entry: &&Datum| {
            Glob::new(&entry.get("src").text().to_lowercase()).is_ok_and(|it| it.matches(&original))
        };
        let meant = Vec::from_iter(entries.iter().filter(is_meant));
        for (key, text) in [("name", &mut resource.name), ("title", &mut resource.title)] {
            if let Some(entry) = meant.iter().find(|entry| !entry.get(key).is_nil()) {
                let counter = counters.entry((key, entry.get("src").text())).or_default();
                *counter += 1;
                *text = entry.get(key).text().replace(":counter", &counter.to_string()).into();
                if key == "name" {
                    *text = text.trim_start_matches('/').into();
                }
            }
        }
        let layers = meant.iter().rev().map(|entry| entry.get("params"));
        let all = [&resource.params].into_iter().chain(layers).flat_map(Datum::entries);
        resource.params = Fields::from_iter(all.map(|(key, it)| (key.clone(), it.clone()))).into();
    }
}
