//! The settings of the Go Kosh, in both of its generations. Its file has the same name as kosh's.

use super::addresses::check_name;
use crate::formats::conventions::TAGS;
use crate::formats::data::{Data, Map};
use crate::formats::path;
use crate::formats::tree::{Fields, Node};

/// Its spellings of settings that kosh has.
const RENAMED: &[(&str, &str)] = &[
    ("itemsPerPage", "postsPerPage"),
    ("shouldCompressImages", "compressImages"),
    ("shouldMinify", "minify"),
    ("features.useRawMarkdown", "features.rawMarkdown"),
    ("features.generators.isRSSEnabled", "features.generators.rss"),
    ("features.generators.isSitemapEnabled", "features.generators.sitemap"),
    ("features.generators.isSearchEnabled", SEARCH),
];

const SEARCH: &str = "features.generators.search";

/// Features that kosh lacks.
const LACKING: &[&str] = &[
    "articleType",
    "blogPrefix",
    "contentPrefix",
    "docRepoURL",
    "homeBadge",
    "icon192",
    "icon512",
    "layoutsDir",
    "shouldMinifySVGs",
    "socialCards",
    "webpQuality",
    "features.generators.graph",
    "features.generators.isPWAEnabled",
    "features.generators.pwa",
    "features.generators.search.endpoints",
    "features.generators.search.ranking",
];

/// More of those, under names that anyone might try, so they are no sign of the Go Kosh.
const LACKING_AND_COMMON: &[&str] = &["d2", "footerMenu", "mermaid", "navbar", "server"];

/// These change how the Go Kosh works, and not what it builds.
const TUNING: &[&str] = &["buildVersion", "imageWorkers", "parserWorkers"];

/// Whether only the Go Kosh has this setting, or writes it this way.
pub(super) fn is_sign(name: &str, node: &Node) -> bool {
    new_name(name) != name
        || LACKING.contains(&name)
        || TUNING.contains(&name)
        || name == SEARCH && switch_within(node).is_some()
}

pub(super) fn new_name(name: &str) -> &str {
    RENAMED.iter().find(|(old, _)| *old == name).map_or(name, |(_, new)| new)
}

pub(super) fn is_lacking(name: &str) -> bool {
    LACKING.contains(&name) || LACKING_AND_COMMON.contains(&name)
}

pub(super) fn is_tuning(name: &str) -> bool {
    TUNING.contains(&name)
}

pub(super) const SWITCH: &str = "isEnabled";

/// The later generation writes `search: {isEnabled: true, …}` for `search: true`.
pub(super) fn switch_within(node: &Node) -> Option<&Node> {
    node.as_map()?.get(SWITCH)
}

/// Its sites point `templateDir` and `staticDir` at their theme, and still have a `static/` of
/// their own. kosh reads the theme's folders unasked, so these go back to the site's.
pub(super) fn release_theme_folders(settings: &mut Map) {
    let text = |settings: &Map, name: &str| settings[name].as_str().unwrap_or_default().to_owned();
    let theme = path::join(&text(settings, "themeDir"), &text(settings, "theme"));
    for (name, own) in [("templateDir", "templates"), ("staticDir", "static")] {
        if path::tidy(&text(settings, name)) == path::tidy(&path::join(&theme, own)) {
            settings[name] = Data::from(own);
        }
    }
}

/// Its `taxonomies` map a front matter field to a folder, and add to `tags`. Hugo's map, which is
/// how that form is otherwise read, has the fields as its values.
pub(super) fn place_taxonomies(folders: &Fields, settings: &mut Map) {
    let mut names = vec![TAGS];
    let mut patterns = Map::new();
    for (field, folder) in folders.iter().filter(|(field, _)| check_name(field).is_ok()) {
        names.extend((field != TAGS).then_some(field.as_str()));
        if let Some(folder) = folder.as_text().filter(|name| name != field && !folder.is_empty()) {
            patterns.insert(field.clone(), format!("/{folder}/:slug.html").into());
            patterns.insert(format!("{field}/_index"), format!("/{folder}/").into());
        }
    }
    if let Data::Map(own) = &settings["permalinks"] {
        patterns.extend((**own).clone());
    }
    settings["taxonomies"] = Data::from_iter(names);
    settings["permalinks"] = patterns.into();
}
