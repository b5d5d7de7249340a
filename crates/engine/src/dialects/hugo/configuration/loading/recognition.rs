//! Whether a folder is a project of Hugo's, and where its configuration is.

use std::path::Path;

use super::defaults::DEFAULTS;
use crate::dialects::hugo::configuration::editing::is_set;
use crate::dialects::hugo::configuration::sources::{EXTENSIONS, Sources};
use crate::formats::urls::path;
use crate::{Diagnostic, Options};

/// The main files and the folder of the configuration. None if this is no such project.
pub(super) fn own_files(
    sources: &Sources,
    options: &Options,
) -> Result<Option<(Vec<String>, String)>, Diagnostic> {
    let spell = |path: &Path| sources.resolve("", &path.to_string_lossy());
    let folder = options.config_dir.as_deref().map_or("config".to_owned(), spell);
    if options.config_files.is_empty() {
        let file = sources.main_file("");
        let is_project = is_project(sources, file.as_deref(), &folder);
        return Ok(is_project.then(|| (Vec::from_iter(file), folder)));
    }
    let find = |name: String| {
        let mut spellings =
            [name.clone()].into_iter().chain(EXTENSIONS.map(|it| format!("{name}.{it}")));
        let found = spellings.find(|file| sources.has_file(file));
        found.ok_or_else(|| Diagnostic::about(&name, "there is no such configuration file"))
    };
    let files = options.config_files.iter().map(|file| find(spell(file)));
    Ok(Some((files.collect::<Result<_, _>>()?, folder)))
}

/// Other programs have a `config.toml` too, so that name alone says nothing.
fn is_project(sources: &Sources, main_file: Option<&str>, folder: &str) -> bool {
    if !sources.files_under(&path::join(folder, "_default"), &EXTENSIONS).is_empty() {
        return true;
    }
    let Some(file) = main_file else { return false };
    let has_own_folders = || ["archetypes", "layouts"].iter().any(|it| sources.has_folder(it));
    if file.starts_with("hugo.") || has_own_folders() {
        return true;
    }
    match sources.decode(file).map(|settings| settings.lowered()) {
        // That is how Zola spells it.
        Ok(settings) if is_set(settings.get("base_url")) => false,
        Ok(settings) => {
            let mut keys = settings.entries().map(|(key, _)| key);
            keys.any(|key| is_set(DEFAULTS.get(key)) && !matches!(&**key, "title" | "author"))
        }
        Err(_) => sources.text(file).is_ok_and(|text| text.to_lowercase().contains("baseurl")),
    }
}
