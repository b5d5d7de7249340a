//! Which folders of the project and its modules make up each component.

use serde::{Deserialize, Serialize};

use super::editing::texts;
use super::patterns::{Glob, negation};
use crate::dialects::hugo::values::Datum;
use crate::formats::urls::path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Component {
    Content,
    Data,
    Layouts,
    I18n,
    Archetypes,
    Assets,
    Static,
}

impl Component {
    /// Each with its name, and the setting that names its folder. In the order of the variants.
    pub(super) const ALL: [(Component, &str, &str); 7] = [
        (Component::Content, "content", "contentdir"),
        (Component::Data, "data", "datadir"),
        (Component::Layouts, "layouts", "layoutdir"),
        (Component::I18n, "i18n", "i18ndir"),
        (Component::Archetypes, "archetypes", "archetypedir"),
        (Component::Assets, "assets", "assetdir"),
        (Component::Static, "static", "staticdir"),
    ];

    pub(crate) fn name(self) -> &'static str {
        Component::ALL[self as usize].1
    }
}

/// The project, a theme or an imported module.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Module {
    /// As it was imported.
    pub(crate) path: String,
    pub(crate) version: String,
    /// From the site's root, or absolute.
    pub(crate) folder: String,
    pub(crate) is_vendored: bool,
    /// The module that imported it. The project has none.
    pub(crate) owner: Option<usize>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Mount {
    /// Into `Config::modules`; 0 is the project.
    pub(crate) module: usize,
    /// A folder or a file, from the site's root or absolute. It need not exist.
    pub(crate) source: String,
    pub(crate) component: Component,
    /// Within the component.
    pub(crate) target: String,
    /// Places in `Config::sites`. Empty if the mount names none.
    pub(crate) sites: Vec<u16>,
    pub(crate) complements: Vec<u16>,
    /// The mount's `sites` setting, as it was written.
    pub(crate) sites_setting: Datum,
    pub(crate) filter: FileFilter,
}

/// The first rule that matches decides. Without one, a file is in unless some rule includes.
#[derive(Clone, Default, Serialize)]
pub(crate) struct FileFilter(Vec<FileRule>);

#[derive(Clone, Serialize)]
struct FileRule {
    excludes: bool,
    glob: Glob,
    /// For the folders that lead to what it includes.
    above: Vec<Glob>,
}

impl FileFilter {
    pub(super) fn read(mount: &Datum) -> Result<FileFilter, String> {
        let excluded = texts(mount.get("excludefiles")).into_iter().map(|it| format!("! {it}"));
        let patterns = [mount.get("files"), mount.get("includefiles")].into_iter().flat_map(texts);
        let rule = |pattern: String| {
            let (excludes, pattern) = negation(&pattern);
            let pattern = format!("/{}", pattern.trim_start_matches('/'));
            let above = path::ancestors(&pattern).filter(|_| !excludes);
            let above = above.filter_map(|folder| Glob::new(folder).ok()).collect();
            Ok(FileRule { excludes, glob: Glob::new(&pattern)?, above })
        };
        patterns.chain(excluded).map(rule).collect::<Result<_, _>>().map(FileFilter)
    }

    /// `path` is from the mount's source. Its folders are asked about apart.
    pub(crate) fn admits(&self, path: &str, is_folder: bool) -> bool {
        if self.0.is_empty() {
            return true;
        }
        let path = format!("/{path}");
        let applies = |rule: &&FileRule| {
            rule.glob.matches(&path) || (is_folder && rule.above.iter().any(|it| it.matches(&path)))
        };
        match self.0.iter().find(applies) {
            Some(rule) => !rule.excludes,
            None => self.0.iter().all(|rule| rule.excludes),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn filters_pick_what_hugos_do() {
        for (setting, expected) in [
            ("files = ['! x/*', '**.txt']", "1.txt"),
            ("files = '! x'", "1.txt 2.css"),
            ("files = ['x/**', '! x/y/**']", "x/1.txt x/y/1.txt"),
            ("files = ['**/1.TXT']", "x/1.txt x/y/1.txt"),
            ("files = ['x/y/*.txt']", "x/y/1.txt"),
            ("files = ['x']", ""),
            ("excludefiles = 'x/y'", "1.txt 2.css x/1.txt"),
        ] {
            let filter = FileFilter::read(&Datum::decode("toml", setting, 1).unwrap()).unwrap();
            let mut files = vec!["1.txt", "2.css", "x/1.txt", "x/y/1.txt"];
            files.retain(|it| path::ancestors(it).all(|folder| filter.admits(folder, true)));
            files.retain(|it| filter.admits(it, false));
            assert_eq!(files.join(" "), expected, "{setting}");
        }
    }
}
