//! What it takes to measure a project against Hugo itself.

use std::path::Path;

use crate::Options;
use crate::dialects::foreign_project::Original;
use crate::dialects::hugo::configuration::config::Config;
use crate::dialects::hugo::configuration::mount::{Component, FileFilter, Mount};
use crate::formats::urls::path;

const BYPRODUCTS: [&str; 4] = ["go.mod", "go.sum", "hugo.direct.sum", "hugo_stats.json"];
const MINIFY: &str = "minify.minifyOutput";

/// How to have Hugo build the site that `options` ask for.
pub(super) fn of(config: &Config, options: &Options) -> Original {
    let shown = |path: &Path| path.display().to_string();
    let files = Vec::from_iter(options.config_files.iter().map(|file| shown(file))).join(",");
    let clock = options.now.and_then(|now| jiff::Timestamp::try_from(now).ok());
    let flags = [
        ("baseURL", options.base_url.clone()),
        ("buildDrafts", options.drafts.then(|| "true".to_owned())),
        ("buildFuture", options.future.then(|| "true".to_owned())),
        ("clock", clock.map(|it| it.to_string())),
        ("config", Some(files).filter(|files| !files.is_empty())),
        ("configDir", options.config_dir.as_deref().map(shown)),
        ("environment", Some(config.environment.clone())),
        ("theme", options.theme.clone()),
    ];
    let flags = flags.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value?)));
    let unminified = vec![(MINIFY.to_owned(), "false".to_owned())];
    let as_variable = |(setting, value): &(String, String)| {
        (format!("HUGO_{}", setting.replace('.', "_").to_uppercase()), value.clone())
    };
    let own = |component| {
        config.mounts.iter().filter(move |it| it.module == 0 && it.component == component)
    };
    let script_settings = own(Component::Assets).map(|it| path::join(&it.source, "jsconfig.json"));
    Original {
        program: "hugo",
        arguments: flags.chain(["--noBuildLock", "--destination"].map(str::to_owned)).collect(),
        variables: options.overrides.iter().chain(&unminified).map(as_variable).collect(),
        cache_variable: "HUGO_RESOURCEDIR",
        unminified,
        byproducts: BYPRODUCTS.map(str::to_owned).into_iter().chain(script_settings).collect(),
        content_folders: own(Component::Content).map(|mount| mount.source.clone()).collect(),
    }
}

/// Mounts `copy` over the page that is at `source`.
pub(super) fn mount_stand_in(config: &mut Config, source: &str, copy: &Path) {
    let over = |mount: &Mount| {
        let inside = path::within(&mount.source, source)
            .filter(|_| mount.component == Component::Content)?;
        Some(Mount {
            source: path::tidy(&copy.to_string_lossy()),
            target: path::join(&mount.target, inside),
            filter: FileFilter::default(),
            ..mount.clone()
        })
    };
    let stand_ins = Vec::from_iter(config.mounts.iter().filter_map(over));
    config.mounts.splice(..0, stand_ins);
}
