//! Gathers Hugo's configuration from its file and its `config` folder.

use std::path::Path;
use std::sync::Arc;

use crate::Diagnostic;
use crate::dialects::adoption::map;
use crate::formats::urls::path;
use crate::formats::values::data::Data;
use crate::project::{first_file, has_folder, names_in, read_data};

const OWN_NAMES: &[&str] = &["hugo.toml", "hugo.yaml", "hugo.yml", "hugo.json"];
/// Other programs use these too.
const OLD_NAMES: &[&str] = &["config.toml", "config.yaml", "config.yml", "config.json"];
const FOLDERS: [&str; 2] = ["config/_default", "config/production"];

/// Where the configuration is, and all of it. None if this is not a Hugo site.
pub(super) fn read(root: &Path) -> Result<Option<(String, Data)>, Diagnostic> {
    let own = first_file(root, OWN_NAMES);
    let is_split = has_folder(root, FOLDERS[0]);
    let is_certain = own.is_some() || is_split;
    let file = own.or_else(|| first_file(root, OLD_NAMES));
    let mut config = match file.as_deref().map(|file| read_data(root, file)) {
        Some(Err(_)) if !is_certain && !has_folder(root, "content") => return Ok(None),
        read => read.transpose()?.unwrap_or_default(),
    };
    let has_site = *config.field("baseURL") != Data::Null
        || (file.is_some() && ["content", "archetypes"].iter().any(|name| has_folder(root, name)));
    if !is_certain && !has_site {
        return Ok(None);
    }
    for folder in FOLDERS {
        for name in names_in(&root.join(folder)) {
            let (stem, extension) = path::stem_and_extension(&name);
            if matches!(&*extension, "toml" | "yaml" | "yml" | "json") {
                merge(&mut config, &placed(stem, read_data(root, &path::join(folder, &name))?));
            }
        }
    }
    Ok(Some((file.filter(|_| !is_split).unwrap_or_else(|| FOLDERS[0].into()), config)))
}

/// A file's name says which setting it holds, and for which language, as in `menus.fr`.
fn placed(stem: &str, data: Data) -> Data {
    let (setting, language) = stem.split_once('.').map_or((stem, None), |(s, l)| (s, Some(l)));
    let is_whole =
        matches!(setting, "hugo" | "config") || (setting == "languages" && language.is_some());
    let is_wrapped = data.entries().map(|(key, _)| key.to_lowercase()).eq([setting.to_lowercase()]);
    let data = if is_whole || is_wrapped { data } else { map([(setting, data)]) };
    match language {
        Some(language) => map([("languages", map([(language, data)]))]),
        None => data,
    }
}

/// `stronger` wins. Keys match in any letter case.
pub(super) fn merge(config: &mut Data, stronger: &Data) {
    match (config, stronger) {
        (_, Data::Null) => {}
        (Data::Map(fields), Data::Map(others)) => {
            let fields = Arc::make_mut(fields);
            for (key, value) in others.iter() {
                let known = fields.keys().find(|known| known.eq_ignore_ascii_case(key));
                merge(fields.entry(known.unwrap_or(key).clone()).or_default(), value);
            }
        }
        (config, _) => *config = stronger.clone(),
    }
}
