//! The project's sites: one for each language, version and role.

use std::cmp::Reverse;

use super::defaults::{self, DEFAULTS, Fault};
use super::{merging, spellings};
use crate::dialects::hugo::configuration::base_url::BaseUrl;
use crate::dialects::hugo::configuration::config::{Dimension, SiteConfig, SiteId};
use crate::dialects::hugo::configuration::editing::{Edit, is_set, texts};
use crate::dialects::hugo::configuration::media_types::MediaTypes;
use crate::dialects::hugo::configuration::output_formats::{self, OutputFormat};
use crate::dialects::hugo::configuration::version::Version;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;
use crate::formats::values::date;

/// Settings with their defaults, and what is made from them.
pub(super) struct Completed {
    pub(super) settings: Datum,
    pub(super) params: Datum,
    pub(super) menus: Datum,
    pub(super) media_types: MediaTypes,
    pub(super) formats: Vec<OutputFormat>,
}

impl Completed {
    pub(super) fn new(given: &Datum) -> Result<Completed, Fault> {
        let mut given = merging::without_strategies(given);
        let imaging = given.get("imaging").clone();
        spellings::modernise(&mut given);
        let mut settings = defaults::complete(&given)?;
        // The names of processed images hold a hash of it.
        settings.put("imaging.aswritten", imaging);
        let handler = settings.at("markup.defaultmarkdownhandler").text();
        if !handler.eq_ignore_ascii_case("goldmark") {
            let message = format!(
                "the Markdown handler {} is not supported; use `goldmark`",
                quote(&handler)
            );
            return Err(blame("markup.defaultmarkdownhandler")(message));
        }
        let read_types = |settings: &Datum| {
            MediaTypes::read(settings.get("mediatypes")).map_err(blame("mediatypes"))
        };
        let (media_types, usual_types) = (read_types(&settings)?, read_types(&DEFAULTS)?);
        let mut formats = Vec::new();
        for (name, fields) in settings.get("outputformats").entries() {
            // A built-in format keeps its suffix until the project defines it again.
            let is_restated = is_set(given.get("outputformats").get(name).get("mediatype"));
            let types = if is_restated { &media_types } else { &usual_types };
            formats.push(OutputFormat::read(name, fields, types).map_err(blame("outputformats"))?);
        }
        output_formats::sort(&mut formats);
        let named = settings.get("defaultoutputformat").text().to_lowercase();
        let default_format = if named.is_empty() { &formats[0].name } else { &named };
        settings.put("defaultoutputformat", default_format.as_str().into());
        let [params, mut menus] =
            ["params", "menus"].map(|it| settings.take(it).unwrap_or_default());
        for entries in menus.fields_mut().values_mut() {
            *entries = entries.items().iter().map(Datum::lowered).collect();
        }
        for language in settings.place(["languages"]).fields_mut().values_mut() {
            language.fields_mut().retain(|key, _| !matches!(&**key, "params" | "menus"));
            spellings::rename_for_language(language);
        }
        Ok(Completed { settings, params, menus, media_types, formats })
    }
}

pub(super) fn blame(setting: &str) -> impl Fn(String) -> Fault {
    move |message| (setting.to_owned(), message)
}

#[derive(Default)]
pub(super) struct Sites {
    pub(super) all: Vec<SiteConfig>,
    pub(super) params: Vec<Datum>,
    pub(super) menus: Vec<Datum>,
    pub(super) is_multihost: bool,
}

impl Sites {
    /// `given` is as the project wrote it, and `root` the same with its defaults.
    pub(super) fn read(given: &Datum, root: &Datum) -> Result<Sites, Fault> {
        let disabled = texts(root.get("disablelanguages"));
        let is_disabled = |name: &str| {
            disabled.iter().any(|it| it == name)
                || root.get("languages").get(name).get("disabled").is_true()
        };
        let languages = dimensions(root, "language", "en", is_disabled)?;
        let versions = dimensions(root, "version", "v1.0.0", |_| false)?;
        let roles = dimensions(root, "role", "guest", |_| false)?;
        if languages.len() * versions.len() * roles.len() > usize::from(SiteId::MAX) {
            let message = format!("languages, versions and roles make over {} sites", SiteId::MAX);
            return Err(blame("versions")(message));
        }
        let tables = given.get("languages");
        let names_hosts = languages.iter().any(|it| is_set(tables.get(&it.name).get("baseurl")));
        let mut sites =
            Sites { is_multihost: names_hosts && languages.len() > 1, ..Sites::default() };
        let folder = |noun: &str, dimension: &Dimension| {
            let is_in_folder = root.get(&format!("defaultcontent{noun}insubdir")).is_true();
            if is_in_folder || !dimension.is_default {
                dimension.name.clone()
            } else {
                String::new()
            }
        };
        for language in &languages {
            let mut completed = Completed::new(&language_settings(given, language))?;
            if tables.entries().next().is_some() && !names_hosts {
                prefer_embedded_hooks(&mut completed.settings);
            }
            for (version, role) in
                versions.iter().flat_map(|it| roles.iter().map(move |role| (it, role)))
            {
                let within = path::join(&folder("role", role), &folder("version", version));
                let prefixes = match sites.is_multihost {
                    true => [within.clone(), path::join(&language.name, &within)],
                    false => [(); 2].map(|()| path::join(&within, &folder("language", language))),
                };
                sites.all.push(site(&completed, [language, version, role], prefixes)?);
                sites.params.push(completed.params.clone());
                sites.menus.push(completed.menus.clone());
            }
        }
        Ok(sites)
    }

    /// Writes the default language, version and role into `root` and each site's settings.
    pub(super) fn name_defaults(&mut self, root: &mut Datum) {
        let names =
            self.all[usize::from(self.default_site())].dimensions().map(|it| it.name.clone());
        for settings in self.all.iter_mut().map(|site| &mut site.settings).chain([root]) {
            for (noun, name) in ["language", "version", "role"].iter().zip(&names) {
                settings.put(&format!("defaultcontent{noun}"), name.as_str().into());
            }
        }
    }

    pub(super) fn default_site(&self) -> SiteId {
        let is_default = |site: &SiteConfig| site.dimensions().iter().all(|it| it.is_default);
        self.all.iter().position(is_default).unwrap_or(0) as SiteId
    }
}

/// The project's languages, versions or roles, in order.
fn dimensions(
    root: &Datum,
    noun: &str,
    usual: &str,
    is_disabled: impl Fn(&str) -> bool,
) -> Result<Vec<Dimension>, Fault> {
    let setting = format!("defaultcontent{noun}");
    let named = root.get(&setting).text().to_lowercase();
    let dimension = |name: &str, table: &Datum| Dimension {
        name: name.to_owned(),
        is_default: false,
        weight: table.get("weight").int().unwrap_or(0),
    };
    let tables = root.get(&format!("{noun}s")).entries();
    let mut all = Vec::from_iter(tables.map(|(name, table)| dimension(name, table)));
    if all.is_empty() {
        all.push(dimension(if named.is_empty() { usual } else { &named }, &Datum::Nil));
    }
    if let Some(unfit) =
        all.iter().find(|it| path::normalise(&it.name).is_none_or(|name| name.is_empty()))
    {
        return Err((format!("{noun}s"), format!("{} cannot name a {noun}", quote(&unfit.name))));
    }
    all.retain(|it| !is_disabled(&it.name));
    all.sort_by_cached_key(|it| {
        let newest_first = (noun == "version").then(|| Reverse(Version::new(&it.name)));
        (it.weight == 0, it.weight, newest_first)
    });
    let find = |name: &str| all.iter().position(|it| it.name == name);
    let default = match &*named {
        "" => find(usual).filter(|_| noun == "language").or((!all.is_empty()).then_some(0)),
        named => find(named),
    };
    let default = default.ok_or_else(|| {
        let name = quote(if named.is_empty() { usual } else { &named });
        (setting, format!("the default {noun}, {name}, is not among the enabled `{noun}s`; add it"))
    })?;
    all[default].is_default = true;
    Ok(all)
}

fn language_settings(given: &Datum, language: &Dimension) -> Datum {
    let (mut project, mut own) =
        (given.clone(), given.get("languages").get(&language.name).clone());
    spellings::rename_for_language(&mut project);
    spellings::rename_for_language(&mut own);
    if !language.is_default {
        project.take("locale");
    }
    merging::for_language(&project, &own)
}

/// Translations share their bundle's files, so their links have to be looked up.
fn prefer_embedded_hooks(settings: &mut Datum) {
    if settings.at("markup.goldmark.duplicateresourcefiles").is_true() {
        return;
    }
    for kind in ["image", "link"] {
        let choice = settings.place(["markup", "goldmark", "renderhooks", kind, "useembedded"]);
        if choice.as_str() == Some("auto") {
            *choice = "fallback".into();
        }
    }
}

fn site(
    Completed { settings, formats, .. }: &Completed,
    dimensions: [&Dimension; 3],
    [url_prefix, target_prefix]: [String; 2],
) -> Result<SiteConfig, Fault> {
    let [language, version, role] = dimensions.map(Dimension::clone);
    let text_or = |key, usual: &str| match &*settings.get(key).text() {
        "" => usual.to_owned(),
        given => given.to_owned(),
    };
    // The machine's own zone would make the site differ from one machine to the next.
    let time_zone = text_or("timezone", "UTC").replace("Local", "UTC");
    date::zone(&time_zone).map_err(blame("timezone"))?;
    let disabled_kinds = texts(settings.get("disablekinds"));
    Ok(SiteConfig {
        locale: text_or("locale", &language.name),
        language,
        version,
        role,
        base_url: BaseUrl::new(&settings.get("baseurl").text()),
        time_zone,
        url_prefix,
        target_prefix,
        settings: settings.clone(),
        outputs: output_formats::by_kind(settings, formats, &disabled_kinds)
            .map_err(blame("outputs"))?,
        formats: formats.clone(),
        disabled_kinds,
    })
}
