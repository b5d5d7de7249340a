//! Whether a folder is a project of Hugo's.

use super::defaults::DEFAULTS;
use crate::dialects::hugo::configuration::editing::is_set;
use crate::dialects::hugo::configuration::sources::{EXTENSIONS, Sources};
use crate::formats::urls::path;

/// Other programs have a `config.toml` too, so that name alone says nothing.
pub(super) fn is_project(sources: &Sources, main_file: Option<&str>, folder: &str) -> bool {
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
            let mut keys = settings.fields().into_iter().flat_map(|fields| fields.keys());
            keys.any(|key| is_set(DEFAULTS.get(key)) && !matches!(&**key, "title" | "author"))
        }
        Err(_) => sources.text(file).is_ok_and(|text| text.to_lowercase().contains("baseurl")),
    }
}
