//! Puts a project's configuration together from its files, its themes, flags and variables.

mod defaults;
mod merging;
mod overrides;
mod recognition;
mod sites;
mod spellings;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use self::defaults::Fault;
use self::sites::{Completed, Sites, blame};
use super::config::{Config, Configuration};
use super::editing::{Edit, texts};
use super::modules::{self, Imported};
use super::patterns::Expression;
use super::security::Security;
use super::sources::{Document, OWN_TABLE, Sources};
use crate::dialects::foreign_project::ForeignProject;
use crate::dialects::hugo::values::Datum;
use crate::formats::values::data::{Data, Map};
use crate::{Diagnostic, Options, project};

impl Configuration {
    /// For the nodes that run once more after a folder has stopped being such a project.
    pub(crate) fn empty() -> &'static Configuration {
        static EMPTY: LazyLock<Configuration> = LazyLock::new(|| {
            let assembled = assemble(&Document::default().settings, &Options::default());
            let (config, Sites { params, menus, .. }) = assembled.expect("the defaults are valid");
            Configuration { config: Arc::new(config), params, menus }
        });
        &EMPTY
    }
}

/// None if the folder has no configuration of Hugo's.
pub(crate) fn open(root: &Path, options: &Options) -> Result<Option<ForeignProject>, Diagnostic> {
    open_with(root, options, project::variables())
}

fn open_with(
    root: &Path,
    options: &Options,
    variables: BTreeMap<String, String>,
) -> Result<Option<ForeignProject>, Diagnostic> {
    let sources = Sources::new(root, variables);
    let chosen = [
        options.environment.as_deref(),
        sources.variable("HUGO_ENVIRONMENT"),
        sources.variable("HUGO_ENV"),
    ];
    let chosen =
        chosen.into_iter().flatten().next().or(options.served_at.as_ref().map(|_| "development"));
    let environment = chosen.unwrap_or("production");
    let Some(document) = read_own_files(&sources, options, environment)? else { return Ok(None) };
    let locate = |(setting, message): Fault| document.about(&setting, message);

    let mut given = document.settings.clone();
    let own_settings = given.take(OWN_TABLE).unwrap_or_default();
    if chosen.is_some() || given.get("environment").text().is_empty() {
        given.put("environment", environment.into());
    }
    spellings::grow_switches(&mut given);
    overrides::apply(&mut given, options, &sources.variables);
    let before_themes = defaults::complete(&for_modules(&given)).map_err(locate)?;
    let modules = modules::collect(&sources, &document, &before_themes, environment)?;
    for Imported { document, .. } in &modules[1..] {
        merging::take_from_theme(&mut given, &document.settings);
    }
    overrides::apply(&mut given, options, &sources.variables);

    let (mut config, Sites { params, menus, .. }) = assemble(&given, options).map_err(locate)?;
    config.mounts = modules::mounts(&sources, &modules, &config)?;
    config.modules = modules.iter().map(|it| it.module.clone()).collect();
    let configuration = Configuration { config: Arc::new(config), params, menus };
    let config = configuration.config.clone();
    let home = config.site(config.default_site);
    Ok(Some(ForeignProject {
        file: document.about(OWN_TABLE, "").path.unwrap_or_default(),
        own_settings: to_data(&own_settings),
        output_dir: config.settings.get("publishdir").text().to_string(),
        home: home.base_url.path.clone(),
        source_folders: config.mounts.iter().map(|mount| mount.source.clone()).collect(),
        warnings: modules::misfits(&modules),
        notices: Vec::new(),
        paths_read: sources.looked_at.take().into_iter().collect(),
        configuration: Arc::new(configuration),
    }))
}

/// The settings that say which modules there are, and where.
fn for_modules(given: &Datum) -> Datum {
    const KEYS: [&str; 7] =
        ["cachedir", "caches", "ignorevendorpaths", "module", "security", "theme", "themesdir"];
    let mut settings = merging::without_strategies(given);
    settings.fields_mut().retain(|key, _| KEYS.contains(&&**key));
    settings
}

fn read_own_files(
    sources: &Sources,
    options: &Options,
    environment: &str,
) -> Result<Option<Document>, Diagnostic> {
    let spell = |path: &Path| sources.resolve("", &path.to_string_lossy());
    let folder = options.config_dir.as_deref().map_or("config".to_owned(), spell);
    let mut files = Vec::from_iter(options.config_files.iter().map(|file| spell(file)));
    if let Some(absent) = files.iter().find(|file| !sources.has_file(file)) {
        return Err(Diagnostic::about(absent, "there is no such configuration file"));
    }
    if files.is_empty() {
        files.extend(sources.main_file(""));
        if !recognition::is_project(sources, files.first().map(String::as_str), &folder) {
            return Ok(None);
        }
    }
    sources.read(&files, &folder, environment).map(Some)
}

/// All but the modules and their mounts.
fn assemble(given: &Datum, options: &Options) -> Result<(Config, Sites), Fault> {
    let Completed { settings, media_types, formats, .. } = Completed::new(given)?;
    let mut sites = Sites::read(given, &settings)?;
    let ignored = texts(settings.get("ignorefiles"));
    let ignored = ignored.iter().map(|it| Expression::new(it)).collect::<Result<_, _>>();
    let config = Config {
        mounts: Vec::new(),
        modules: Vec::new(),
        default_site: sites.default_site(),
        sites: std::mem::take(&mut sites.all),
        disabled_languages: sites.disabled_languages.clone(),
        is_multihost: sites.is_multihost,
        is_server: options.served_at.is_some(),
        environment: settings.get("environment").text().to_string(),
        media_types,
        output_formats: formats,
        security: Security::read(settings.get("security")).map_err(blame("security"))?,
        ignored_files: ignored.map_err(blame("ignorefiles"))?,
        settings,
    };
    Ok((config, sites))
}

fn to_data(datum: &Datum) -> Data {
    match datum {
        Datum::Nil => Data::Null,
        Datum::Bool(truth) => Data::Bool(*truth),
        Datum::Int(number) => Data::Int(*number),
        Datum::Float(number) => Data::Float(*number),
        Datum::Text(_) | Datum::Time(_) => Data::Text(datum.text()),
        Datum::List(items) => items.iter().map(to_data).collect(),
        Datum::Map(fields) => {
            Map::from_iter(fields.iter().map(|(key, it)| (key.to_string(), to_data(it)))).into()
        }
    }
}
