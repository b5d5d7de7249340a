//! Hugo's settings that shape addresses.

use indexmap::IndexSet;

use super::is_disabled;
use crate::dialects::adoption::{Adoption, first};
use crate::formats::values::data::Data;

/// What Hugo's `:default` stands for, and the other names of two of those fields.
const DATE_FIELDS: &[(&str, &[&str])] = &[
    (":default", &["date", "publishdate", "pubdate", "published", "lastmod", "modified"]),
    ("publishdate", &["publishdate", "pubdate", "published"]),
    ("lastmod", &["lastmod", "modified"]),
];

pub(super) fn carry(site: &mut Adoption, config: &Data) {
    let ugly = config.field("uglyURLs");
    site.set("prettyURLs", !ugly.is_true());
    let sections = ugly.entries().filter(|(_, is_ugly)| is_ugly.is_true());
    site.extend("prettyURLsExcept", sections.map(|(section, _)| section));
    site.set("slugs.keepCase", config.field("disablePathToLower"));
    site.set("slugs.keepAccents", !config.field("removePathAccents").is_true());
    permalinks(site, config.field("permalinks"));
    dates(site, first(config, &["frontmatter.date"]));

    let taxonomies = match config.field("taxonomies") {
        _ if is_disabled(config, "term") => Vec::new(),
        Data::Null => vec!["tags", "categories"],
        own => own
            .entries()
            .filter(|(key, _)| *key != "_merge")
            .filter_map(|(_, plural)| plural.as_str())
            .collect(),
    };
    // To Hugo, `tag = "Tags"` is still the field `tags` and the folder `content/tags`.
    let taxonomies = taxonomies.into_iter().filter(|name| !name.is_empty()).map(str::to_lowercase);
    site.set("taxonomies", Data::from_iter(taxonomies));
    site.set("features.generators.rss", !is_disabled(config, "rss"));
    site.set("features.generators.sitemap", !is_disabled(config, "sitemap"));
    site.set("postsPerPage", first(config, &["pagination.pagerSize", "paginate"]));
    if let Some(path) = first(config, &["pagination.path", "paginatePath"]).as_str() {
        site.set("pagePath", format!("{}/:number", path.trim_matches('/')));
    }
}

fn permalinks(site: &mut Adoption, permalinks: &Data) {
    let mut add = |kind: &str, folder: &str, pattern: &Data| {
        let folder = Some(folder.trim_matches('/')).filter(|folder| !folder.is_empty());
        match (kind, folder) {
            ("section" | "taxonomy", None) => {}
            ("section" | "taxonomy", Some(it)) => site.permalink(&format!("{it}/_index"), pattern),
            _ => site.permalink(folder.unwrap_or("/"), pattern),
        }
    };
    for (key, value) in permalinks.entries().filter(|(key, _)| *key != "_merge") {
        match value {
            Data::Map(_) => value.entries().for_each(|(folder, pattern)| add(key, folder, pattern)),
            pattern => add("page", key, pattern),
        }
    }
    // The form of a list picks pages by a glob, and only one that means a whole folder fits.
    let Data::List(rules) = permalinks else { return };
    let mut misfits = Vec::new();
    for rule in rules.iter() {
        let (glob, kind) = (first(rule, &["target.path"]), first(rule, &["target.kind"]));
        let glob = glob.as_str().unwrap_or("**");
        let last = glob.rsplit(',').next().unwrap_or(glob).trim_end_matches('}');
        let folder = last.trim_end_matches("/**").trim_end_matches("/*");
        match folder.contains(['*', '?', '[', '{']) || glob.matches(',').count() > 1 {
            true => misfits.push(glob),
            false => add(kind.as_str().unwrap_or("page"), folder, rule.field("pattern")),
        }
    }
    for glob in misfits {
        site.note(format!(
            "the permalink for `{glob}`; give `permalinks` a pattern for each folder"
        ));
    }
}

fn dates(site: &mut Adoption, sources: &Data) {
    let mut fields = IndexSet::new();
    for source in sources.texts().map(str::to_lowercase) {
        match DATE_FIELDS.iter().find(|(name, _)| *name == source) {
            Some((_, names)) => fields.extend(names.iter().map(|name| name.to_string())),
            None if source.starts_with(':') && source != ":filename" => {
                site.note(format!("dates from `{source}`; a page's date must be in its file"));
            }
            None => drop(fields.insert(source)),
        }
    }
    site.set("datesFrom", Data::from_iter(fields));
}
