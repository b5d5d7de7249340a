//! Which files the built site has. Where two want one path, the one that Hugo writes last has it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::rendering::Extent;
use super::segments::Segments;
use super::{Redirect, Route, entrances};
use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, OutputFormat};
use crate::dialects::hugo::files::{self, Component};
use crate::dialects::hugo::layouts;
use crate::dialects::hugo::objects::{address_of, query_of, resource_of};
use crate::dialects::hugo::pages::{
    self, Assembled, Assembly, Held, Page, PageId, PageKind, Publishing, Target,
};
use crate::dialects::hugo::reader::View;
use crate::formats::urls::path;
use crate::graph::Cx;
use crate::graph::inputs::Contents;
use crate::rules::assets::generator::{Instruction, Planned};

/// Hugo writes these in this order.
#[derive(Default)]
struct Plan {
    statics: Vec<(String, Planned)>,
    aliases: Vec<(String, Planned)>,
    pages: Vec<(String, Planned)>,
    entrances: Vec<(String, Planned)>,
}

fn made(path: String, route: &Route) -> (String, Planned) {
    (path, Planned::Made(Instruction::new(route), None))
}

fn of_page(path: String, page: &Page, view: View) -> (String, Planned) {
    let source = page.file().map(|file| file.source.clone());
    (path, Planned::Made(Instruction::new(&Route::Page(view)), source))
}

pub(super) fn all(cx: &Cx) -> Option<Vec<(String, Planned)>> {
    let (config, assembled) = (files::config(cx), cx.get(&Assembly));
    if !(layouts::check_all(cx) && assembled.is_whole) {
        return None;
    }
    let mut plan = Plan { statics: static_files(cx, &config), ..Plan::default() };
    for page in config.site_ids().flat_map(|site| assembled.own_pages(site)) {
        plan.add_resources(&config, page);
        plan.add_aliases(&config, page);
    }
    for Shown { page, format, pagers, is_empty } in shown(cx, &config, &assembled) {
        let view =
            |pager| View { page: page.id.clone(), format: format.name.as_str().into(), pager };
        let file = |pager| Target::of(&config, page, format, pager).file;
        plan.pages.extend((!is_empty).then(|| of_page(file(0), page, view(1))));
        if page.id == PageId::home(config.default_site) {
            let entrances = entrances::to(&config, page, format).into_iter();
            plan.entrances.extend(entrances.map(|(file, it)| made(file, &Route::Redirect(it))));
        }
        let Some(pagers) = pagers else { continue };
        plan.pages.extend((2..=pagers).map(|pager| made(file(pager), &Route::Page(view(pager)))));
        if format.is_html
            && !config.site(page.id.site).settings.at("pagination.disablealiases").is_true()
        {
            let to = address_of(&config, page, format, 0, true);
            plan.pages.push(made(
                file(1),
                &Route::Redirect(Redirect { site: page.id.site, to, page: Some(page.id.clone()) }),
            ));
        }
    }
    let all = [plan.statics, plan.aliases, plan.pages, plan.entrances].into_iter().flatten();
    Some(BTreeMap::from_iter(all.filter(|(path, _)| !path.is_empty())).into_iter().collect())
}

pub(super) fn views(cx: &Cx) -> Vec<View> {
    let (config, assembled) = (files::config(cx), cx.get(&Assembly));
    let each = |Shown { page, format, pagers, .. }: Shown| {
        let (page, format) = (page.id.clone(), Arc::<str>::from(&*format.name));
        (1..=pagers.unwrap_or(1).max(1)).map(move |pager| View {
            page: page.clone(),
            format: format.clone(),
            pager,
        })
    };
    shown(cx, &config, &assembled).into_iter().flat_map(each).collect()
}

/// A page in a format for which it has a layout.
struct Shown<'a> {
    page: &'a Page,
    format: &'a OutputFormat,
    pagers: Option<usize>,
    is_empty: bool,
}

fn shown<'a>(cx: &Cx, config: &'a Config, assembled: &'a Assembled) -> Vec<Shown<'a>> {
    let (mut all, mut unknown, mut lacking) = (Vec::new(), Vec::new(), BTreeSet::new());
    let segments = Segments::read(cx, config);
    for site in config.site_ids() {
        let pages = assembled.own_pages(site).filter(|page| page.publishing == Publishing::Always);
        for (page, name) in
            pages.flat_map(|page| page.placement.formats.iter().map(move |it| (page, it)))
        {
            let Some(format) = config.site(site).format(name).filter(|it| segments.admit(page, it))
            else {
                continue;
            };
            let is_known = match layouts::page(cx, &query_of(page, name)) {
                Contents::Found(layout) => {
                    !page.kind.is_branch()
                        && page.kind != PageKind::NotFound
                        && layout.template.always_writes()
                }
                Contents::Missing if page.kind.is_standalone() => continue,
                Contents::Missing => {
                    lacking.insert((page.kind.name(), name));
                    continue;
                }
                Contents::Unreadable => true,
            };
            let view = || View { page: page.id.clone(), format: name.clone(), pager: 1 };
            unknown.extend((!is_known).then(|| (all.len(), view())));
            all.push(Shown { page, format, pagers: None, is_empty: false });
        }
    }
    for (kind, format) in lacking {
        let message = format!(
            "there is no layout for pages of the kind `{kind}` as {format}, so none is written"
        );
        cx.advise("no-layout", Diagnostic::about("layouts", message));
    }
    cx.prepare(unknown.iter().map(|(_, view)| Extent(view.clone())));
    for (at, view) in unknown {
        let measured = cx.get(&Extent(view));
        (all[at].pagers, all[at].is_empty) = (measured.pagers, measured.is_empty);
    }
    all
}

impl Plan {
    fn add_resources(&mut self, config: &Config, page: &Page) {
        for attached in page.resources.iter().filter(|it| it.is_planned) {
            let target = attached.target.clone();
            match &attached.held {
                Held::File(source) => self.aliases.push((target, Planned::Copy(source.clone()))),
                Held::Adapted(adapted) if adapted.resource.is_none() => {
                    self.aliases.extend(
                        resource_of(config, attached).map(|it| made(target, &Route::Resource(it))),
                    );
                }
                _ => {}
            }
        }
    }

    fn add_aliases(&mut self, config: &Config, page: &Page) {
        let site = page.id.site;
        if page.publishing == Publishing::Always
            && !config.site(site).settings.get("disablealiases").is_true()
        {
            for alias in pages::aliases(config, page) {
                let to = address_of(config, page, alias.format, 0, true);
                self.aliases.push(made(
                    alias.file,
                    &Route::Redirect(Redirect { site, to, page: Some(page.id.clone()) }),
                ));
            }
        }
    }
}

/// The strongest file at a path comes last.
fn static_files(cx: &Cx, config: &Config) -> Vec<(String, Planned)> {
    let mut all = Vec::new();
    for file in files::all(cx, Component::Static).iter().rev() {
        let copy =
            |folder: &str| (path::join(folder, &file.path), Planned::Copy(file.source.clone()));
        let named = &config.mounts[file.mount].sites;
        let hosts = config.site_ids().filter(|site| named.is_empty() || named.contains(site));
        match config.is_multihost {
            true => all.extend(hosts.map(|site| copy(&config.site(site).language.name))),
            false => all.push(copy("")),
        }
    }
    all
}
