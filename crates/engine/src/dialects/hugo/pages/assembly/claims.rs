//! Decides which file stands for each path in each site.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cascade::Cascades;
use super::draft::{Context, Draft, Drafts};
use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, SiteId, SitesFilter};
use crate::dialects::hugo::pages::adapted::AdaptedPage;
use crate::dialects::hugo::pages::front_matter::FrontMatter;
use crate::dialects::hugo::pages::inventory::{ContentFile, Inventory};
use crate::dialects::hugo::pages::names::{self, Form};
use crate::dialects::hugo::pages::page::{Held, Origin, PageId};
use crate::dialects::hugo::pages::target::joined;
use crate::dialects::hugo::values::Datum;
use crate::formats::urls::path;
use crate::graph::Cx;

pub(super) struct Claims {
    /// Those of each site.
    pub(super) pages: Vec<Drafts>,
    /// By their logical paths, and then by site.
    pub(super) resources: BTreeMap<Arc<str>, BTreeMap<SiteId, Loose>>,
    /// Pages that stand in the lists of a site that has none at their path.
    pub(super) complements: Vec<(SiteId, PageId)>,
    /// False if some file could not be read.
    pub(super) is_whole: bool,
}

/// A resource that has no page yet.
#[derive(Clone)]
pub(super) struct Loose {
    /// From the top of `content`, in the author's spelling.
    pub(super) path: Arc<str>,
    pub(super) held: Held,
}

struct Gatherer<'a> {
    cx: &'a Cx,
    config: &'a Config,
    contexts: Vec<Context<'a>>,
    /// Only what cascades say of `sites` is asked of these.
    cascades: Cascades,
    claims: Claims,
}

impl Claims {
    pub(super) fn gather(cx: &Cx, config: &Config) -> Claims {
        let files = cx.get(&Inventory);
        let has_text =
            |file: &&ContentFile| !matches!(file.name.form, Form::Resource | Form::Adapter);
        cx.prepare(files.iter().filter(has_text).map(|file| FrontMatter(file.source.clone())));
        let contexts = Vec::from_iter(config.site_ids().map(|id| Context::new(cx, config, id)));
        let claims = Claims {
            pages: vec![Drafts::new(); contexts.len()],
            resources: BTreeMap::new(),
            complements: Vec::new(),
            is_whole: true,
        };
        let cascades = Cascades::of_site(&contexts[usize::from(config.default_site)]);
        let mut gatherer = Gatherer { cx, config, contexts, cascades, claims };
        files
            .iter()
            .filter(|file| file.name.form == Form::Branch)
            .for_each(|it| gatherer.learn(it));
        for file in files.iter() {
            if let Err(message) = gatherer.add(file) {
                cx.error(Diagnostic::about(&file.source, message));
                gatherer.claims.is_whole = false;
            }
        }
        gatherer.claims
    }
}

impl Gatherer<'_> {
    fn draft(&self, site: SiteId, file: &ContentFile, fields: &Datum) -> Draft {
        let (name, origin) = (&file.name, Origin::File(file.clone()));
        self.contexts[usize::from(site)].draft(&name.spelled(), name.form, origin, fields.clone())
    }

    fn learn(&mut self, branch: &ContentFile) {
        if let Some(fields) = &*self.cx.get(&FrontMatter(branch.source.clone())) {
            let (site, given) = (self.config.default_site, fields.get("cascade"));
            let page = self.draft(site, branch, fields).page;
            self.cascades.add(&self.contexts[usize::from(site)], &page, given);
        }
    }

    fn add(&mut self, file: &ContentFile) -> Result<(), String> {
        let form = file.name.form;
        if form == Form::Adapter {
            return self.add_adapted(file);
        }
        if form == Form::Resource {
            for site in self.sites_of(file, &Datum::Nil)? {
                let held = Held::File(file.source.clone());
                self.add_resource(site, &file.name.spelled(), file.name.path.clone(), held);
            }
            return Ok(());
        }
        let Some(fields) = &*self.cx.get(&FrontMatter(file.source.clone())) else {
            self.claims.is_whole = false;
            return Ok(());
        };
        let sample = self.draft(self.config.default_site, file, fields);
        let wishes = self.cascades.sites_for(&sample.page, fields.get("sites"));
        let sites = self.sites_of(file, wishes.get("matrix"))?;
        for &site in &sites {
            let draft = self.draft(site, file, fields);
            if form == Form::Bundled {
                let held = Held::Page(draft.page.id.clone());
                self.add_resource(site, &draft.page.spelled, file.name.path.clone(), held);
            }
            self.add_page(draft);
        }
        self.complement(file, &sample.page.id.path, &sites, wishes.get("complements"))
    }

    fn add_page(&mut self, draft: Draft) {
        let PageId { site, path } = draft.page.id.clone();
        self.claims.pages[usize::from(site)].entry(path).or_insert(draft);
    }

    fn add_resource(&mut self, site: SiteId, spelled: &str, path: Arc<str>, held: Held) {
        let versions = self.claims.resources.entry(names::logical(spelled)).or_default();
        versions.entry(site).or_insert(Loose { path, held });
    }

    /// What `matrix` says comes first, then the file's name, then its mount.
    fn sites_of(&self, file: &ContentFile, matrix: &Datum) -> Result<Vec<SiteId>, String> {
        let config = self.config;
        let mounted = &config.mounts[file.mount].sites;
        let mounted = if mounted.is_empty() { &[config.default_site][..] } else { mounted };
        let is_alike = |candidate: SiteId, site: SiteId| {
            let [ours, theirs] = [candidate, site].map(|id| names::dimensions(config.site(id)));
            (0..3).all(|at| file.name.marks[at].is_some() || ours[at] == theirs[at])
        };
        let named = config.site_ids().filter(|&id| file.name.fits(config.site(id)));
        let sites = named.filter(|&id| mounted.iter().any(|&site| is_alike(id, site)));
        self.narrowed(sites.collect(), matrix)
    }

    /// A filter that matches no site is passed over.
    fn narrowed(&self, sites: Vec<SiteId>, filter: &Datum) -> Result<Vec<SiteId>, String> {
        if filter.is_nil() {
            return Ok(sites);
        }
        let chosen = SitesFilter::read(filter)?.select(self.config, &sites);
        Ok(if chosen.is_empty() { sites } else { chosen })
    }

    fn complement(
        &mut self,
        file: &ContentFile,
        path: &Arc<str>,
        sites: &[SiteId],
        wish: &Datum,
    ) -> Result<(), String> {
        let others = match wish {
            Datum::Nil => self.config.mounts[file.mount].complements.clone(),
            _ => self.narrowed(sites.to_vec(), wish)?,
        };
        for other in others {
            let nearest = sites.iter().min_by_key(|&&site| distance(self.config, site, other));
            self.claims
                .complements
                .extend(nearest.map(|&it| (other, PageId::new(it, path.clone()))));
        }
        Ok(())
    }

    fn add_adapted(&mut self, file: &ContentFile) -> Result<(), String> {
        let own_sites = self.sites_of(file, &Datum::Nil)?;
        let Some(&first) = own_sites.first() else { return Ok(()) };
        let Some(adapted) = &*crate::dialects::hugo::adapt(self.cx, file, first) else {
            self.claims.is_whole = false;
            return Ok(());
        };
        // One that runs for each site speaks for that site alone.
        let runs_once = adapted.pages.iter().map(|it| it.site).all(|site| site == first)
            && adapted.resources.iter().all(|it| it.site == first);
        let fallback = |site| if runs_once { own_sites.clone() } else { vec![site] };
        let in_folder = |path: &str| format!("/{}", joined([file.name.folder(), path]));
        for page @ AdaptedPage { site, path, .. } in adapted.pages.iter().rev() {
            let sample = self.adapted_draft(*site, file, &in_folder(path), page);
            let wishes = self.cascades.sites_for(&sample.page, page.fields.get("sites"));
            let sites = self.narrowed(fallback(*site), wishes.get("matrix"))?;
            for &site in &sites {
                self.add_page(self.adapted_draft(site, file, &in_folder(path), page));
            }
            self.complement(file, &sample.page.id.path, &sites, wishes.get("complements"))?;
        }
        for resource in adapted.resources.iter().rev() {
            let spelled = in_folder(&resource.path);
            let folder = names::logical(path::parent(&spelled));
            let path: Arc<str> = joined([&folder, path::file_name(&spelled)]).into();
            for site in
                self.narrowed(fallback(resource.site), resource.fields.at("sites.matrix"))?
            {
                self.add_resource(site, &spelled, path.clone(), Held::Adapted(resource.clone()));
            }
        }
        Ok(())
    }

    fn adapted_draft(
        &self,
        site: SiteId,
        file: &ContentFile,
        at: &str,
        page: &AdaptedPage,
    ) -> Draft {
        let is_regular = matches!(&*page.fields.get("kind").text(), "" | "page");
        let form = if is_regular { Form::Single } else { Form::Branch };
        let origin = Origin::Adapter(file.clone(), page.text.clone());
        self.contexts[usize::from(site)].draft(at, form, origin, page.fields.clone())
    }
}

/// In how many of language, version and role two sites differ, and then how far apart they are.
fn distance(config: &Config, a: SiteId, b: SiteId) -> (usize, SiteId) {
    let [ours, theirs] = [a, b].map(|id| names::dimensions(config.site(id)));
    ((0..3).filter(|&at| ours[at] != theirs[at]).count(), a.abs_diff(b))
}
