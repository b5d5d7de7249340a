//! Where an imported module is: replaced, vendored, required by `go.mod`, or among the themes.

use std::collections::BTreeMap;
use std::path::Path;

use super::cache::{ModuleCache, is_module_path};
use super::go_files::{self, Directive};
use crate::Diagnostic;
use crate::dialects::hugo::configuration::document::Document;
use crate::dialects::hugo::configuration::editing::texts;
use crate::dialects::hugo::configuration::mount::Module;
use crate::dialects::hugo::configuration::patterns::Glob;
use crate::dialects::hugo::configuration::sources::Sources;
use crate::dialects::hugo::configuration::version::Version;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;

enum Replacement {
    Folder(String),
    Module { path: String, version: String },
}

pub(super) struct Locator<'a> {
    sources: &'a Sources<'a>,
    cache: ModuleCache<'a>,
    themes: String,
    /// From `module.replacements`: another path to import.
    renamed: BTreeMap<String, String>,
    /// From `go.mod` and the workspace.
    replaced: BTreeMap<String, Replacement>,
    /// The highest version that any `go.mod` so far asks for.
    required: BTreeMap<String, String>,
    /// The folder and version of each.
    vendored: BTreeMap<String, (String, String)>,
    not_vendored: Glob,
}

impl<'a> Locator<'a> {
    pub(super) fn new(sources: &'a Sources, project: &Document) -> Result<Self, Diagnostic> {
        let settings = &project.settings;
        let mut renamed = BTreeMap::new();
        let replacements = texts(settings.at("module.replacements")).join(",");
        for pair in replacements.split(',').filter(|pair| !pair.trim().is_empty()) {
            let (old, new) = pair.split_once("->").ok_or_else(|| {
                let message =
                    format!("write the replacement {} as `module -> folder`", quote(pair));
                project.about("module.replacements", message)
            })?;
            renamed.insert(old.trim().to_owned(), new.trim().to_owned());
        }
        let mut locator = Locator {
            sources,
            cache: ModuleCache { sources, settings: settings.clone() },
            themes: sources.resolve("", &settings.get("themesdir").text()),
            renamed,
            replaced: BTreeMap::new(),
            required: BTreeMap::new(),
            vendored: BTreeMap::new(),
            not_vendored: Glob::new(&settings.get("ignorevendorpaths").text())
                .map_err(|message| project.about("ignorevendorpaths", message))?,
        };
        locator.learn_from(&Module::default())?;
        locator.learn_replacements("go.mod")?;
        let workspace = settings.at("module.workspace").text();
        if !matches!(&*workspace, "" | "off") {
            let file = sources.resolve("", &workspace);
            if !sources.has_file(&file) {
                return Err(Diagnostic::about(&file, "`module.workspace` names this file; add it"));
            }
            locator.learn_replacements(&file)?;
        }
        Ok(locator)
    }

    fn directives(&self, file: &str) -> Result<Vec<Directive>, Diagnostic> {
        Ok(go_files::directives(&self.sources.text(file)?))
    }

    /// Only the project's own files may send a module to a folder.
    fn learn_replacements(&mut self, file: &str) -> Result<(), Diagnostic> {
        let folder = |written: &str| self.sources.resolve(path::parent(file), written);
        let mut found = Vec::new();
        for (verb, words) in self.directives(file)? {
            let words = Vec::from_iter(words.iter().map(String::as_str));
            match (&*verb, &words[..]) {
                ("replace", [old, .., "=>", new]) => {
                    found.push((old.to_string(), Replacement::Folder(folder(new))))
                }
                ("replace", [old, .., "=>", path, version]) => {
                    let (path, version) = (path.to_string(), version.to_string());
                    found.push((old.to_string(), Replacement::Module { path, version }));
                }
                ("use", [used]) => {
                    let own = self.directives(&path::join(&folder(used), "go.mod"))?.into_iter();
                    let names = own.filter(|(verb, _)| verb == "module").flat_map(|(_, it)| it);
                    found.extend(names.map(|name| (name, Replacement::Folder(folder(used)))));
                }
                _ => {}
            }
        }
        self.replaced.extend(found);
        Ok(())
    }

    /// Takes note of what `module` requires and has vendored, for the imports that follow.
    pub(super) fn learn_from(&mut self, module: &Module) -> Result<(), Diagnostic> {
        for (verb, words) in self.directives(&path::join(&module.folder, "go.mod"))? {
            if let ("require", [path, version]) = (&*verb, &words[..]) {
                let known = self.required.entry(path.clone()).or_insert_with(|| version.clone());
                if Version::new(version) > Version::new(known) {
                    known.clone_from(version);
                }
            }
        }
        let vendor = path::join(&module.folder, "_vendor");
        let closest_wins = self.cache.settings.at("module.vendorclosest").is_true();
        for (name, version) in
            go_files::vendored(&self.sources.text(&path::join(&vendor, "modules.txt"))?)
        {
            let folder = path::normalise(name).map(|name| path::join(&vendor, &name));
            let folder = folder.filter(|folder| self.sources.stays_in(&module.folder, folder));
            if let Some(folder) =
                folder.filter(|_| closest_wins || !self.vendored.contains_key(name))
            {
                self.vendored.insert(name.to_owned(), (folder, version.to_owned()));
            }
        }
        Ok(())
    }

    pub(super) fn locate(
        &mut self,
        import: &Datum,
        owner: usize,
        importer: &Module,
    ) -> Result<Module, String> {
        let written = import.get("path").text();
        let is_renamed = self.renamed.contains_key(&*written);
        let name = self.renamed.get(&*written).map_or(&*written, String::as_str).to_owned();
        let asked = import.get("version").text();
        let module = |folder: String, version: &str, is_vendored| Module {
            path: written.to_string(),
            version: version.to_owned(),
            folder,
            is_vendored,
            owner: Some(owner),
        };
        let vendored = [format!("{name}@{asked}"), name.clone()];
        let vendored = vendored.iter().find_map(|name| self.vendored.get(name));
        if let Some((folder, version)) = vendored.filter(|_| !self.not_vendored.matches(&name)) {
            return Ok(module(self.existing(&name, folder.clone())?, version, true));
        }
        if !asked.is_empty() && !is_renamed {
            return Ok(module(self.cache.folder_of(&name, &asked)?, &asked, false));
        }
        if let Some((folder, version)) = self.by_go_mod(&name)? {
            return Ok(module(folder, &version, false));
        }
        let is_the_projects_choice = importer.owner.is_none() || is_renamed;
        if !is_the_projects_choice
            && (Path::new(&name).is_absolute() || path::normalise(&name).is_none())
        {
            return Err(format!(
                "a theme may not import {}, which is outside `themesDir`",
                quote(&name)
            ));
        }
        let folder = self.sources.resolve(&self.themes, &name);
        if !self.sources.has_folder(&folder)
            && is_module_path(&name)
            && self.sources.has_file("go.mod")
        {
            self.cache.require(&name)?;
            self.learn_from(&Module::default()).map_err(|diagnostic| diagnostic.to_string())?;
            if let Some((folder, version)) = self.by_go_mod(&name)? {
                return Ok(module(folder, &version, false));
            }
        }
        let may_link_out = is_the_projects_choice || !name.contains('/');
        if !may_link_out && !self.sources.stays_in(&self.themes, &folder) {
            return Err(format!(
                "a theme may not import {}, which links out of `themesDir`",
                quote(&name)
            ));
        }
        Ok(module(self.existing(&name, folder)?, "", false))
    }

    /// The folder and the version.
    fn by_go_mod(&self, name: &str) -> Result<Option<(String, String)>, String> {
        let required = self.required.iter().find(|(path, _)| path.eq_ignore_ascii_case(name));
        let (path, version) = match (self.replaced.get(name), required) {
            (Some(Replacement::Folder(folder)), required) => {
                let version = required.map(|(_, version)| version.clone()).unwrap_or_default();
                return Ok(Some((self.existing(name, folder.clone())?, version)));
            }
            (Some(Replacement::Module { path, version }), _) => (path, version),
            // Without a `go.mod` of its own, a project takes every module from its themes.
            (None, Some(required)) if self.sources.has_file("go.mod") => required,
            (None, _) => return Ok(None),
        };
        Ok(Some((self.cache.folder_of(path, version)?, version.clone())))
    }

    fn existing(&self, name: &str, folder: String) -> Result<String, String> {
        if self.sources.has_folder(&folder) {
            return Ok(folder);
        }
        let remedy = match is_module_path(name) && !self.sources.has_file("go.mod") {
            true => "put it there, or run `go mod init site` to have it fetched",
            false => "put it there, or run `git submodule update --init` if it is a submodule",
        };
        Err(format!("the theme or module {} is not in {folder}; {remedy}", quote(name)))
    }
}
