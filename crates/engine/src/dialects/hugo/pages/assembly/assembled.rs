//! All pages of all sites, and the ways to find them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{Arc, OnceLock};

use serde::Serialize;

use crate::dialects::hugo::configuration::{Config, SiteId};
use crate::dialects::hugo::pages::lists::Member;
use crate::dialects::hugo::pages::names;
use crate::dialects::hugo::pages::page::{Page, PageId, Publishing, paths_above};
use crate::formats::urls::path;
use crate::rules::assets::generator::Census;

/// One site's pages, by their logical paths.
#[derive(Default, Serialize)]
pub(super) struct Tree {
    pub(super) pages: BTreeMap<Arc<str>, Page>,
    /// The pages of each term.
    pub(super) members: BTreeMap<Arc<str>, Vec<Member>>,
    /// Drafts and the like. Their resources go with them.
    pub(super) withheld: BTreeSet<Arc<str>>,
    /// What its lists are made from: its own pages, and those that other sites lend it.
    #[serde(skip)]
    listed: BTreeMap<Arc<str>, PageId>,
}

impl Tree {
    pub(super) fn link_parents(&mut self) {
        let parent_of = |page: &Page| {
            let mut above = paths_above(&page.id.path).filter_map(|path| self.pages.get(path));
            let holds = |it: &&Page| it.kind.is_branch() || (page.is_bundled() && !it.is_bundled());
            above.find(holds).map(|parent| parent.id.clone())
        };
        let parents = Vec::from_iter(self.pages.values().map(parent_of));
        self.pages.values_mut().zip(parents).for_each(|(page, parent)| page.parent = parent);
    }

    pub(super) fn has_owner_at(&self, path: &str) -> bool {
        self.withheld.contains(path)
            || self.pages.get(path).is_some_and(|it| !it.kind.is_standalone())
    }
}

#[derive(Serialize)]
pub(crate) struct Assembled {
    trees: Vec<Tree>,
    lent: Vec<(SiteId, PageId)>,
    pub(crate) census: Census,
    /// False if some content could not be read, so that pages may be lacking.
    pub(crate) is_whole: bool,
    #[serde(skip)]
    indexes: OnceLock<Indexes>,
}

#[derive(Default)]
struct Indexes {
    by_name: HashMap<(SiteId, String), Vec<PageId>>,
    by_source: HashMap<(SiteId, String), PageId>,
    by_translation_key: HashMap<Arc<str>, Vec<PageId>>,
    by_parent: HashMap<PageId, Vec<PageId>>,
}

impl Assembled {
    pub(super) fn new(
        mut trees: Vec<Tree>,
        complements: &[(SiteId, PageId)],
        census: Census,
        is_whole: bool,
    ) -> Assembled {
        let mut lent = complements.to_vec();
        lent.retain(|(_, id)| trees[usize::from(id.site)].pages.contains_key(&id.path));
        for (site, tree) in (0..).zip(&mut trees) {
            let own = tree.pages.values().filter(|it| !it.is_bundled() && !it.kind.is_standalone());
            let borrowed = lent.iter().rev().filter(|(to, _)| *to == site).map(|(_, id)| id);
            // The last at a path counts: what is lent beats a page that has no file.
            let (written, generated): (Vec<_>, Vec<_>) = own.partition(|it| it.file().is_some());
            let [written, generated] =
                [written, generated].map(|it| it.into_iter().map(|page| &page.id));
            let all = generated.chain(borrowed).chain(written);
            tree.listed = all.map(|id| (id.path.clone(), id.clone())).collect();
        }
        Assembled { trees, lent, census, is_whole, indexes: OnceLock::new() }
    }

    fn tree(&self, site: SiteId) -> Option<&Tree> {
        self.trees.get(usize::from(site))
    }

    pub(crate) fn page(&self, id: &PageId) -> Option<&Page> {
        self.tree(id.site)?.pages.get(&id.path)
    }

    /// A site's own pages of every kind, in the order of their paths.
    pub(crate) fn own_pages(&self, site: SiteId) -> impl Iterator<Item = &Page> {
        self.tree(site).into_iter().flat_map(|tree| tree.pages.values())
    }

    fn pages<'a>(
        &'a self,
        ids: impl IntoIterator<Item = &'a PageId>,
    ) -> impl Iterator<Item = &'a Page> {
        ids.into_iter().filter_map(|id| self.page(id))
    }

    /// Those that its lists can hold, in the order of their paths.
    pub(crate) fn of_site(&self, site: SiteId) -> impl Iterator<Item = &Page> {
        self.pages(self.tree(site).into_iter().flat_map(|tree| tree.listed.values()))
    }

    pub(crate) fn listed_at(&self, site: SiteId, path: &str) -> Option<&Page> {
        self.page(self.tree(site)?.listed.get(path)?)
    }

    pub(crate) fn below<'a>(&'a self, branch: &PageId) -> impl Iterator<Item = &'a Page> + use<'a> {
        let stem = branch.path.trim_end_matches('/');
        // `0` follows `/`, and a name follows the slash of every page but the home page.
        let range = Arc::<str>::from(format!("{stem}/\0"))..Arc::from(format!("{stem}0"));
        self.pages(
            self.tree(branch.site)
                .map(|tree| tree.listed.range(range))
                .into_iter()
                .flatten()
                .map(|(_, id)| id),
        )
    }

    pub(crate) fn children<'a>(
        &'a self,
        branch: &PageId,
    ) -> impl Iterator<Item = &'a Page> + use<'a> {
        self.pages(self.indexes().by_parent.get(branch).into_iter().flatten())
    }

    pub(crate) fn members(&self, term: &PageId) -> &[Member] {
        self.tree(term.site).and_then(|tree| tree.members.get(&term.path)).map_or(&[], |it| it)
    }

    pub(crate) fn named<'a>(
        &'a self,
        site: SiteId,
        name: &str,
    ) -> impl Iterator<Item = &'a Page> + use<'a> {
        self.pages(self.indexes().by_name.get(&(site, name.to_owned())).into_iter().flatten())
    }

    pub(crate) fn with_source(&self, site: SiteId, source: &str) -> Option<&Page> {
        self.page(self.indexes().by_source.get(&(site, source.to_lowercase()))?)
    }

    /// The page in each site that differs from its own in no other dimension, in the order of the sites.
    pub(crate) fn rotation(&self, config: &Config, id: &PageId, dimension: usize) -> Vec<&Page> {
        let own = names::dimensions(config.site(id.site));
        let is_alike = |site: &SiteId| {
            let other = names::dimensions(config.site(*site));
            (0..3).all(|at| at == dimension || own[at] == other[at])
        };
        let key = self.page(id).map(|page| page.text("translationkey")).unwrap_or_default();
        let ids = match self.indexes().by_translation_key.get(&key).filter(|_| dimension == 0) {
            Some(ids) => ids.clone(),
            None => {
                (0..self.trees.len() as SiteId).map(|it| PageId::new(it, id.path.clone())).collect()
            }
        };
        let pages = ids.iter().filter(|it| is_alike(&it.site)).filter_map(|it| self.page(it));
        pages.filter(|page| page.publishing != Publishing::Never || page.is_bundled()).collect()
    }

    fn indexes(&self) -> &Indexes {
        self.indexes.get_or_init(|| {
            let mut indexes = Indexes::default();
            for (site, tree) in (0..).zip(&self.trees) {
                self.of_site(site).for_each(|page| indexes.add(site, tree, page));
            }
            indexes
        })
    }
}

impl Indexes {
    fn add(&mut self, site: SiteId, tree: &Tree, page: &Page) {
        let (id, key) = (&page.id, page.text("translationkey"));
        self.by_name
            .entry((site, path::file_name(&id.path).to_owned()))
            .or_default()
            .push(id.clone());
        self.by_source.extend(page.file().map(|it| ((site, it.source.to_lowercase()), id.clone())));
        if !key.is_empty() && id.site == site {
            self.by_translation_key.entry(key).or_default().push(id.clone());
        }
        let mut above = paths_above(&id.path).filter_map(|path| tree.pages.get(path));
        if let Some(parent) = above.find(|it| it.kind.is_branch()) {
            self.by_parent.entry(parent.id.clone()).or_default().push(id.clone());
        }
    }
}
