//! The mounts of each module: those that are configured, and the usual ones.

use std::path::Path;

use super::Imported;
use crate::Diagnostic;
use crate::dialects::hugo::configuration::config::{Config, SiteConfig};
use crate::dialects::hugo::configuration::editing::{Edit, is_set, lowered_throughout, texts};
use crate::dialects::hugo::configuration::mount::{Component, FileFilter, Mount};
use crate::dialects::hugo::configuration::sites_filter::SitesFilter;
use crate::dialects::hugo::configuration::sources::Sources;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;

/// Where the settings of JavaScript tools are mounted.
const TOOL_SETTINGS: &str = "assets/_jsconfig";

/// The strongest first.
pub(crate) fn mounts(
    sources: &Sources,
    modules: &[Imported],
    config: &Config,
) -> Result<Vec<Mount>, Diagnostic> {
    let mut all = Vec::new();
    for (number, imported) in modules.iter().enumerate() {
        let folder = &imported.module.folder;
        let mut written = match number {
            0 => of_project(config),
            _ if imported.import.get("nomounts").is_true() => continue,
            _ => of_module(imported),
        };
        if !written.iter().any(|it| it.get("target").text().starts_with(TOOL_SETTINGS)) {
            let files = sources.names_in(folder).into_iter().filter(|name| is_for_tools(name));
            written.extend(files.map(|name| entry(&name, &path::join(TOOL_SETTINGS, &name), None)));
        }
        let mut own = Vec::new();
        for (place, mount) in written.iter().enumerate() {
            if !written[..place].contains(mount) {
                let source = source(sources, imported, &mount.get("source").text());
                let mount = source.and_then(|source| read(mount, number, source, config));
                own.extend(mount.map_err(|it| imported.document.about("module.mounts", it))?);
            }
        }
        let last_wins = |mount: &Mount| {
            matches!(mount.component, Component::Assets | Component::I18n | Component::Static)
        };
        let (reversed, in_order): (Vec<_>, Vec<_>) = own.into_iter().partition(last_wins);
        all.extend(in_order.into_iter().chain(reversed.into_iter().rev()));
    }
    Ok(all)
}

fn is_for_tools(name: &str) -> bool {
    let tool = name.split_once(".config.").filter(|(_, end)| matches!(*end, "js" | "mjs" | "cjs"));
    matches!(name, "package.json" | "package.hugo.json")
        || matches!(tool, Some(("babel" | "postcss" | "tailwind", _)))
}

fn entry(source: &str, target: &str, language: Option<&str>) -> Datum {
    let mut mount = Datum::Nil;
    mount.put("source", source.into());
    mount.put("target", target.into());
    language.into_iter().for_each(|language| mount.put("lang", language.into()));
    mount
}

/// A component that the project mounts nothing in has the folders that the older settings name.
fn of_project(config: &Config) -> Vec<Datum> {
    let mut written = config.settings.at("module.mounts").items().to_vec();
    let mounted = Vec::from_iter(written.iter().filter_map(|it| Some(target(it).ok()?.0)));
    let is_first = |site: &&SiteConfig| site.version.is_default && site.role.is_default;
    for (component, name, setting) in
        Component::ALL.into_iter().filter(|it| !mounted.contains(&it.0))
    {
        for site in config.sites.iter().filter(is_first) {
            let language = site.language.name.as_str();
            let is_own = match component {
                Component::Content => site.settings.get(setting) != config.settings.get(setting),
                Component::Static => config.is_multihost,
                _ => false,
            };
            let numbered = (0..=10).filter(|_| component == Component::Static);
            let settings =
                [setting.to_owned()].into_iter().chain(numbered.map(|it| format!("{setting}{it}")));
            let folders = settings.flat_map(|setting| texts(site.settings.get(&setting)));
            written.extend(folders.map(|folder| entry(&folder, name, is_own.then_some(language))));
        }
    }
    written
}

fn of_module(imported: &Imported) -> Vec<Datum> {
    let lists = [imported.import.get("mounts"), imported.document.settings.at("module.mounts")];
    match lists.into_iter().find(|list| !list.items().is_empty()) {
        Some(list) => list.items().iter().map(lowered_throughout).collect(),
        None => Component::ALL.map(|(_, name, _)| entry(name, name, None)).to_vec(),
    }
}

/// From the site's root. A theme reaches only its own folder and the project's `node_modules`.
fn source(sources: &Sources, imported: &Imported, written: &str) -> Result<String, String> {
    let folder = &imported.module.folder;
    if written.is_empty() {
        return Err("a mount needs a `source`".to_owned());
    }
    let own = sources.resolve(folder, written);
    if imported.module.owner.is_none() {
        return Ok(own);
    }
    let package = path::normalise(written.trim_start_matches("../"));
    if let Some(package) = package.filter(|it| it.split('/').next() == Some("node_modules"))
        && (written.starts_with("../") || !(sources.has_folder(&own) || sources.has_file(&own)))
    {
        return Ok(package);
    }
    let is_local = !Path::new(written).is_absolute() && path::normalise(written).is_some();
    if is_local && (sources.stays_in(folder, &own) || sources.stays_in("", &own)) {
        return Ok(own);
    }
    let (name, written) = (quote(&imported.module.path), quote(written));
    Err(format!("the theme {name} may not mount {written}, which leads out of its folder"))
}

fn target(mount: &Datum) -> Result<(Component, String), String> {
    let written = mount.get("target").text();
    let tidy = path::normalise(&written).unwrap_or_default();
    let (first, rest) = tidy.split_once('/').unwrap_or((&tidy, ""));
    let component = Component::ALL.into_iter().find(|(_, name, _)| *name == first);
    component.map(|(component, ..)| (component, rest.to_owned())).ok_or_else(|| {
        let names = Component::ALL.map(|(_, name, _)| name).join(", ");
        format!("the mount target {} must start with one of {names}", quote(&written))
    })
}

/// None if it is only for sites that are switched off.
fn read(
    mount: &Datum,
    module: usize,
    source: String,
    config: &Config,
) -> Result<Option<Mount>, String> {
    let (component, target) = target(mount)?;
    let mut sites_setting = mount.get("sites").clone();
    if !mount.get("lang").text().is_empty() && !is_set(sites_setting.at("matrix.languages")) {
        sites_setting.put("matrix.languages", mount.get("lang").clone());
    }
    let matrix = SitesFilter::read(sites_setting.get("matrix"))?;
    let usual = match component {
        Component::Content => vec![config.default_site],
        _ => config.site_ids().collect(),
    };
    let select = |filter: &SitesFilter, fallback: &[_]| match filter.is_empty() {
        true => Vec::new(),
        false => filter.select(config, fallback),
    };
    let sites = select(&matrix, &usual);
    if sites.is_empty() && !matrix.is_empty() {
        return Ok(None);
    }
    let complements = SitesFilter::read(sites_setting.get("complements"))?;
    let complements = select(&complements, if sites.is_empty() { &usual } else { &sites });
    let filter = FileFilter::read(mount)?;
    Ok(Some(Mount { module, source, component, target, sites, complements, sites_setting, filter }))
}
