//! What the rest of the engine is told of a project.

use std::sync::Arc;

use super::defaults::Fault;
use super::sites::blame;
use super::{original, serving};
use crate::Options;
use crate::dialects::foreign_project::{ForeignProject, Kept};
use crate::dialects::hugo::configuration::config::Configuration;
use crate::dialects::hugo::configuration::document::Document;
use crate::dialects::hugo::configuration::editing::{Edit, texts};
use crate::dialects::hugo::configuration::mount::Component;
use crate::dialects::hugo::configuration::patterns::Glob;
use crate::dialects::hugo::configuration::sources::{OWN_TABLE, Sources};
use crate::dialects::hugo::values::Datum;
use crate::formats::values::data::{Data, Map};

/// It has no warnings or notices yet.
pub(super) fn project(
    configuration: Configuration,
    document: &Document,
    sources: &Sources,
    options: &Options,
) -> Result<ForeignProject, Fault> {
    let config = configuration.config.clone();
    let output_dir = sources.resolve("", &config.settings.get("publishdir").text());
    let cleaning = config.settings.at("build.cleandestinationdir");
    let patterns = |key| {
        let globs = texts(cleaning.get(key)).into_iter().map(|it| Ok(Glob::new(&it)?.regex()));
        globs.collect::<Result<_, String>>().map_err(blame("build"))
    };
    // Some projects mount their output among the assets, for a tool to scan.
    let mounts = config.mounts.iter();
    let mounts = mounts.filter(|it| it.component != Component::Assets || it.source != output_dir);
    let mut settings = config.site(config.default_site).settings.clone();
    settings.put("params", configuration.params[usize::from(config.default_site)].clone());
    settings.put("menus", configuration.menus[usize::from(config.default_site)].clone());
    Ok(ForeignProject {
        settings: to_data(&settings),
        configuration: Arc::new(configuration),
        files: document.files.iter().map(|file| file.path.clone()).collect(),
        own_settings: to_data(document.settings.get(OWN_TABLE)),
        own_settings_file: document
            .file_with(OWN_TABLE)
            .map(|it| it.path.clone())
            .unwrap_or_default(),
        home: match config.is_multihost {
            true => "/".to_owned(),
            false => config.site(config.default_site).base_url.path.clone(),
        },
        time_zone: config.site(config.default_site).time_zone.clone(),
        original: original::of(&config, options),
        hosting: serving::hosting(&config)?,
        is_strict: config.settings.get("paniconwarning").is_true(),
        prunes: cleaning.get("enable").is_true(),
        kept: Kept { files: patterns("keepfiles")?, folders: patterns("keepdirs")? },
        source_folders: mounts.map(|mount| mount.source.clone()).collect(),
        output_dir,
        warnings: Vec::new(),
        notices: Vec::new(),
    })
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
