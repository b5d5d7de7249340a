//! The project's themes and modules, and those that they import in turn.

mod cache;
mod go_files;
mod locating;
mod mounts;

use self::locating::Locator;
pub(super) use self::mounts::mounts;
use super::document::Document;
use super::editing::{lowered_throughout, texts};
use super::mount::Module;
use super::sources::Sources;
use super::version::Version;
use crate::Diagnostic;
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::quote;
use crate::formats::urls::path;

pub(super) struct Imported {
    pub(super) module: Module,
    pub(super) document: Document,
    /// The entry of `module.imports` that asked for it.
    import: Datum,
}

/// The project, then each import followed by its own.
pub(super) fn collect(
    sources: &Sources,
    document: &Document,
    settings: &Datum,
    environment: &str,
) -> Result<Vec<Imported>, Diagnostic> {
    let module = Module { path: "project".to_owned(), ..Module::default() };
    let document = Document { settings: settings.clone(), files: document.files.clone() };
    let mut locator = Locator::new(sources, &document)?;
    let mut pending = imports(settings, 0);
    let mut all = vec![Imported { module, document, import: Datum::Nil }];
    while let Some((owner, import)) = pending.pop() {
        let is_same = |known: &Imported| identity(&known.import) == identity(&import);
        if import.get("disable").is_true() || all[1..].iter().any(is_same) {
            continue;
        }
        let module = locator.locate(&import, owner, &all[owner].module).map_err(|message| {
            let importer = &all[owner].document;
            let is_theme = texts(importer.settings.get("theme")).contains(&identity(&import).0);
            importer.about(if is_theme { "theme" } else { "module.imports" }, message)
        })?;
        let document = match import.get("ignoreconfig").is_true() {
            true => Document::default(),
            false => read_settings(sources, &module.folder, environment)?,
        };
        if !import.get("ignoreimports").is_true() {
            pending.extend(imports(&document.settings, all.len()));
        }
        locator.learn_from(&module)?;
        all.push(Imported { module, document, import });
    }
    Ok(all)
}

fn read_settings(
    sources: &Sources,
    folder: &str,
    environment: &str,
) -> Result<Document, Diagnostic> {
    let files = Vec::from_iter(sources.main_file(folder));
    let document = sources.read(&files, &path::join(folder, "config"), environment)?;
    let leads_out = |file: &str| !sources.stays_in(folder, file) && !sources.stays_in("", file);
    match document.files.iter().find(|file| leads_out(&file.path)) {
        Some(file) => {
            Err(Diagnostic::about(&file.path, "a theme may not link to a file outside it"))
        }
        None => Ok(document),
    }
}

/// The last comes first. Each has the number of the module that imports it.
fn imports(settings: &Datum, owner: usize) -> Vec<(usize, Datum)> {
    let themes = settings.get("theme").items().iter().filter(|name| !name.text().is_empty());
    let themes = themes.map(|name| Datum::from(Fields::from([("path".into(), name.clone())])));
    let imports = settings.at("module.imports").items().iter().map(lowered_throughout);
    imports.chain(themes).rev().map(|import| (owner, import)).collect()
}

/// A module is imported once, whichever major version is asked for, unless versions are named.
fn identity(import: &Datum) -> (String, String) {
    let written = import.get("path").text();
    (go_files::without_major_version(&written).to_owned(), import.get("version").text().to_string())
}

/// A warning for each module that asks for a later Hugo.
pub(super) fn misfits(modules: &[Imported]) -> Vec<Diagnostic> {
    let misfit = |Imported { module, document, .. }: &Imported| {
        let wanted = document.settings.at("module.hugoversion.min").text();
        (Version::new(&wanted) > Version::CURRENT).then(|| {
            let name = quote(&module.path);
            let message = format!(
                "{name} asks for Hugo {wanted}, which is later than the one that kosh follows"
            );
            document.about("module.hugoversion", message).found_by("hugo-version")
        })
    };
    modules.iter().filter_map(misfit).collect()
}
