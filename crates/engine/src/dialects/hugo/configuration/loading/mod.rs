//! Puts a project's configuration together from its files, its themes, flags and variables.

mod defaults;
mod handover;
mod merging;
mod original;
mod outdated;
mod overrides;
mod recognition;
mod serving;
mod sites;
mod spellings;

use std::path::Path;
use std::sync::{Arc, LazyLock};

use self::defaults::Fault;
use self::outdated::{MADE_FOR, Verdict};
use self::sites::{Completed, Sites, blame};
use super::config::{Config, Configuration};
use super::document::Document;
use super::editing::{Edit, texts};
use super::modules::{self, Imported};
use super::patterns::Expression;
use super::security::Security;
use super::sources::{OWN_TABLE, Sources};
use super::version::Version;
use crate::dialects::foreign_project::{ForeignProject, Opened};
use crate::dialects::hugo::values::Datum;
use crate::{Diagnostic, Options, project};

/// For the nodes that run once more after a folder has stopped being such a project.
pub(crate) static EMPTY: LazyLock<Configuration> = LazyLock::new(|| {
    let (config, sites) = assemble(&Document::default().settings).expect("the defaults are valid");
    Configuration { config: Arc::new(config), params: sites.params, menus: sites.menus }
});

pub(crate) fn is_project(root: &Path, options: &Options) -> bool {
    !matches!(recognition::own_files(&Sources::new(root, Default::default()), options), Ok(None))
}

pub(crate) fn open(root: &Path, options: &Options) -> Opened {
    let sources = Sources::new(root, project::variables());
    Opened {
        project: load(&sources, options),
        paths_read: sources.looked_at.take().into_iter().collect(),
    }
}

fn load(sources: &Sources, options: &Options) -> Result<Option<ForeignProject>, Diagnostic> {
    let Some((files, folder)) = recognition::own_files(sources, options)? else { return Ok(None) };
    let usual = if options.served_at.is_some() { "development" } else { "production" };
    let named = ["HUGO_ENVIRONMENT", "HUGO_ENV"].into_iter().find_map(|it| sources.variable(it));
    let environment = options.environment.as_deref().or(named).unwrap_or(usual);
    let mut document = sources.read(&files, &folder, environment)?;
    let made_for = document.settings.take(&format!("{OWN_TABLE}.{MADE_FOR}")).map(|it| it.text());
    let locate = |(setting, message): Fault| document.about(&setting, message);

    let mut given = document.settings.clone();
    given.take(OWN_TABLE);
    given.put("environment", environment.into());
    spellings::grow_switches(&mut given);
    overrides::apply(&mut given, options, &sources.variables);
    let for_modules = defaults::complete(&for_modules(&given)).map_err(locate)?;
    let modules = modules::collect(sources, &document, &for_modules, environment)?;
    for Imported { document, .. } in &modules[1..] {
        merging::take_from_theme(&mut given, &document.settings);
    }
    overrides::apply(&mut given, options, &sources.variables);
    made_for.iter().for_each(|it| outdated::restore_permissions(&mut given, &Version::new(it)));

    let with_modules = |given: &Datum| {
        let (mut config, sites) = assemble(given).map_err(locate)?;
        config.mounts = modules::mounts(sources, &modules, &config)?;
        config.modules = modules.iter().map(|it| it.module.clone()).collect();
        Ok::<_, Diagnostic>((config, sites))
    };
    let (mut config, mut sites) = with_modules(&given)?;
    let dropped = outdated::dropped_in(&given);
    let verdict = match &made_for {
        _ if dropped.is_empty() => Verdict::Stated(false),
        Some(version) => Verdict::Stated(Version::new(version) < Version::CURRENT),
        None => Verdict::Seen(outdated::refusal(sources, &given, &config)),
    };
    if matches!(verdict, Verdict::Stated(true) | Verdict::Seen(Some(_))) {
        outdated::revive(&mut given, &dropped);
        (config, sites) = with_modules(&given)?;
    }
    config.has_old_layouts = made_for.is_some_and(|it| Version::new(&it) < Version::of_hugo(146));
    if let Some((source, copy)) = &options.stand_in {
        original::mount_stand_in(&mut config, source, copy);
    }
    if let Some(origin) = &options.served_at {
        config.is_server = true;
        serving::move_to(origin, &mut config);
    }
    let configuration =
        Configuration { config: Arc::new(config), params: sites.params, menus: sites.menus };
    Ok(Some(ForeignProject {
        warnings: modules::misfits(&modules),
        notices: dropped.iter().filter_map(|it| verdict.notice(it, &document)).collect(),
        ..handover::project(configuration, &document, sources, options).map_err(locate)?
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

/// All but the modules and their mounts.
fn assemble(given: &Datum) -> Result<(Config, Sites), Fault> {
    let Completed { mut settings, media_types, formats, .. } = Completed::new(given)?;
    let mut sites = Sites::read(given, &settings)?;
    sites.name_defaults(&mut settings);
    let ignored = texts(settings.get("ignorefiles"));
    let ignored = ignored.iter().map(|it| Expression::new(it)).collect::<Result<_, _>>();
    let config = Config {
        mounts: Vec::new(),
        modules: Vec::new(),
        default_site: sites.default_site(),
        sites: std::mem::take(&mut sites.all),
        is_multihost: sites.is_multihost,
        is_server: false,
        has_old_layouts: false,
        environment: settings.get("environment").text().to_string(),
        media_types,
        output_formats: formats,
        security: Security::read(settings.get("security")).map_err(blame("security"))?,
        ignored_files: ignored.map_err(blame("ignorefiles"))?,
        settings,
    };
    Ok((config, sites))
}
