//! The settings for an adopted site as they are gathered, and what is left behind.

use std::path::Path;
use std::sync::Arc;

use super::InitReport;
use super::folder::is_occupied;
use crate::formats::data::{Data, Map};
use crate::formats::settings;
use crate::{Diagnostic, Settings};

pub(super) struct Adoption<'a> {
    pub(super) root: &'a Path,
    /// The generator's name, as people write it.
    tool: &'static str,
    /// The file or folder that holds its configuration.
    origin: String,
    settings: Map,
    left_behind: Vec<Diagnostic>,
}

/// Without the fields that are `Null`.
pub(super) fn map<const N: usize>(fields: [(&str, Data); N]) -> Data {
    let given = fields.into_iter().filter(|(_, value)| *value != Data::Null);
    given.map(|(name, value)| (name.to_owned(), value)).collect::<Map>().into()
}

/// The first of the dotted `names` that is set, in any letter case.
pub(super) fn first<'a>(config: &'a Data, names: &[&str]) -> &'a Data {
    let mut values = names.iter().map(|name| name.split('.').fold(config, Data::field));
    values.find(|value| **value != Data::Null && value.as_str() != Some("")).unwrap_or(&Data::Null)
}

impl<'a> Adoption<'a> {
    pub(super) fn new(root: &'a Path, tool: &'static str, origin: &str) -> Self {
        let (settings, left_behind) = Default::default();
        let mut adoption = Adoption { root, tool, origin: origin.into(), settings, left_behind };
        adoption.set("compatibility", tool.to_lowercase());
        adoption
    }

    /// Says what in the configuration is not carried over.
    pub(super) fn note(&mut self, message: impl Into<String>) {
        self.left_behind.push(Diagnostic::about(&self.origin, message));
    }

    /// Says why `folder` is not carried over, if there is anything in it.
    pub(super) fn leave(&mut self, folder: &str, reason: &str) {
        if is_occupied(&self.root.join(folder)) {
            self.left_behind.push(Diagnostic::about(folder, reason));
        }
    }

    /// Sets a setting by its dotted name, unless `value` is absent or the default.
    pub(super) fn set(&mut self, name: &str, value: impl Into<Data>) {
        if let Some(value) = self.accepted(name, value.into()) {
            let is_default = *Data::from(Settings::default().values).at(name) == value;
            if !is_default {
                settings::put(&mut self.settings, name, value);
            }
        }
    }

    /// Adds to a setting that is a list, item by item, so that one refusal spares the others.
    pub(super) fn extend(&mut self, name: &str, items: impl IntoIterator<Item = impl Into<Data>>) {
        let mut all = self.settings.get(name).map(Data::items).unwrap_or_default().to_vec();
        for item in items.into_iter().map(Into::into) {
            if self.accepted(name, Data::from_iter([item.clone()])).is_some() {
                all.push(item);
            }
        }
        self.set(name, Data::from_iter(all));
    }

    pub(super) fn permalink(&mut self, key: &str, pattern: impl Into<Data>) {
        let pattern = pattern.into();
        if self.accepted("permalinks", map([(key, pattern.clone())])).is_some() {
            let all = self.settings.entry("permalinks".into()).or_insert_with(|| map([]));
            if let Data::Map(all) = all {
                Arc::make_mut(all).entry(key.into()).or_insert(pattern);
            }
        }
    }

    /// Other generators forgive a missing scheme.
    pub(super) fn base_url(&mut self, url: &str) {
        let url = url.trim().trim_end_matches('/');
        let scheme = match url {
            _ if url.starts_with("//") => "https:",
            _ if url.is_empty() || url.starts_with('/') || url.contains("://") => "",
            _ => "https://",
        };
        self.set("baseURL", format!("{scheme}{url}"));
    }

    pub(super) fn theme(&mut self, names: &Data) {
        for name in names.texts().filter(|name| !name.is_empty()) {
            self.note(format!("the theme `{name}` and its files; the built-in theme is used"));
        }
    }

    /// Excludes the files, such as `about.fr.md`, of the `others`.
    pub(super) fn only_language(&mut self, language: &str, others: Vec<&str>) {
        if !others.is_empty() {
            let codes: Vec<_> = others.iter().map(|code| regex_lite::escape(code)).collect();
            let pattern = format!(r"regex:(?i)\.({})\.(md|markdown|html)$", codes.join("|"));
            self.extend("exclude", [pattern]);
            let others = others.join(", ");
            self.note(format!("only the default language, {language}, is built, and not {others}"));
        }
    }

    /// Keeps kosh's folders apart from the other generator's, so that both can build the site.
    pub(super) fn own_folders(&mut self, output: &str) {
        let is_free = |name: &String| {
            let folder = self.root.join(name);
            !is_occupied(&folder) || crate::output::is_output(&folder)
        };
        let numbered = (2..).map(|number| format!("{output}-kosh-{number}"));
        let mut names = [output.to_owned(), format!("{output}-kosh")].into_iter().chain(numbered);
        let output = names.find(is_free).unwrap_or_default();
        self.set("outputDir", output);
        self.set("templateDir", "_kosh/templates");
        self.set("themeDir", "_kosh/themes");
        self.set("staticPrefix", "");
    }

    /// Gives the text of `kosh.yaml`.
    pub(super) fn finish(self, report: &mut InitReport) -> String {
        report.adopted = Some(self.tool.to_lowercase());
        report.not_carried_over = self.left_behind;
        if let Some(folder) = self.settings.get("outputDir").and_then(Data::as_str) {
            report.output_dir = folder.into();
        }
        let (tool, yaml) = (self.tool, settings::to_yaml(&self.settings));
        format!(
            "# From this site's {tool} configuration. `kosh config` prints every setting.\n{yaml}"
        )
    }

    /// `value`, if kosh takes it for the setting. If not, that is noted.
    fn accepted(&mut self, name: &str, value: Data) -> Option<Data> {
        if value == Data::Null {
            return None;
        }
        let mut alone = Map::new();
        settings::put(&mut alone, name, value.clone());
        let Some(refusal) = settings::read(&settings::to_yaml(&alone)).1.errors.pop() else {
            return Some(value);
        };
        self.note(refusal.message);
        None
    }
}
