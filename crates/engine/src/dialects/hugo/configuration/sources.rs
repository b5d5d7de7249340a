//! Reads the files of a configuration, and keeps a list of where it looked.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::document::Document;
use super::editing::Edit;
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::urls::path;
use crate::{Diagnostic, project};

pub(super) const EXTENSIONS: [&str; 4] = ["toml", "yaml", "yml", "json"];
/// Kosh's own settings, whose keys keep their case.
pub(super) const OWN_TABLE: &str = "kosh";
/// Links could make folders nest without end.
const MAX_DEPTH: usize = 8;

/// Paths are from the site's root, or absolute.
pub(super) struct Sources<'a> {
    pub(super) root: &'a Path,
    pub(super) variables: BTreeMap<String, String>,
    pub(super) looked_at: RefCell<BTreeSet<String>>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(root: &'a Path, variables: BTreeMap<String, String>) -> Sources<'a> {
        Sources { root, variables, looked_at: RefCell::default() }
    }

    /// One that is empty counts as unset.
    pub(super) fn variable(&self, name: &str) -> Option<&str> {
        self.variables.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    fn note(&self, path: &str) {
        self.looked_at.borrow_mut().insert(path.to_owned());
    }

    pub(super) fn has_file(&self, file: &str) -> bool {
        self.note(file);
        project::first_file(self.root, &[file]).is_some()
    }

    pub(super) fn has_folder(&self, folder: &str) -> bool {
        self.note(folder);
        project::has_folder(self.root, folder)
    }

    pub(super) fn names_in(&self, folder: &str) -> Vec<String> {
        self.note(folder);
        project::names_in(&self.root.join(folder))
    }

    /// Empty if there is no such file.
    pub(super) fn text(&self, file: &str) -> Result<String, Diagnostic> {
        self.note(file);
        project::read_text(self.root, file)
    }

    /// `written` as a path from the site's root, where it is relative to `folder`.
    pub(super) fn resolve(&self, folder: &str, written: &str) -> String {
        if !Path::new(written).is_absolute() {
            return path::tidy(&path::join(folder, written));
        }
        let inside = project::real_path(self.root, "").and_then(|root| {
            Some(Path::new(written).strip_prefix(root).ok()?.to_str()?.to_owned())
        });
        path::tidy(inside.as_deref().unwrap_or(written))
    }

    /// Whether `path` is in `folder`, once links are followed. What does not exist is nowhere else.
    pub(super) fn stays_in(&self, folder: &str, path: &str) -> bool {
        let [folder, path] = [folder, path].map(|it| project::real_path(self.root, it));
        path.is_none_or(|path| folder.is_some_and(|folder| path.starts_with(folder)))
    }

    /// The file in `folder` that has one of the usual names.
    pub(super) fn main_file(&self, folder: &str) -> Option<String> {
        let names = ["hugo", "config"].map(|stem| EXTENSIONS.map(|it| format!("{stem}.{it}")));
        names.iter().flatten().map(|name| path::join(folder, name)).find(|it| self.has_file(it))
    }

    /// `files` in their order, then the folder for all environments, then that of `environment`.
    pub(super) fn read(
        &self,
        files: &[String],
        folder: &str,
        environment: &str,
    ) -> Result<Document, Diagnostic> {
        let mut document = Document::default();
        for file in files {
            document.add(file, self.text(file)?, normalised(&self.decode(file)?));
        }
        for name in ["_default", environment] {
            for file in self.files_under(&path::join(folder, name), &EXTENSIONS) {
                let settings = placed(path::stem_and_extension(&file).0, self.decode(&file)?);
                document.add(&file, self.text(&file)?, normalised(&settings));
            }
        }
        Ok(document)
    }

    /// Those with one of `extensions`, at any depth.
    pub(super) fn files_under(&self, folder: &str, extensions: &[&str]) -> Vec<String> {
        let (mut files, mut pending) = (Vec::new(), vec![(folder.to_owned(), 0)]);
        while let Some((entry, depth)) = pending.pop() {
            if depth == 0 || project::has_folder(self.root, &entry) {
                let names = self.names_in(&entry).into_iter().rev().filter(|_| depth < MAX_DEPTH);
                pending.extend(names.map(|name| (path::join(&entry, &name), depth + 1)));
            } else if extensions.contains(&&*path::stem_and_extension(&entry).1) {
                files.push(entry);
            }
        }
        files
    }

    pub(super) fn decode(&self, file: &str) -> Result<Datum, Diagnostic> {
        let extension = path::stem_and_extension(file).1;
        if !EXTENSIONS.contains(&&*extension) {
            return Err(Diagnostic::about(
                file,
                "save this configuration as .toml, .yaml or .json",
            ));
        }
        match Datum::decode(&extension, &self.text(file)?, 1).map_err(|it| it.in_file(file))? {
            Datum::Nil => Ok(Fields::new().into()),
            settings @ Datum::Map(_) => Ok(settings),
            _ => Err(Diagnostic::at(file, 1, "these are not settings; give each value a name")),
        }
    }
}

/// A file's name says which setting it holds, and for which language, as in `menus.fr`.
fn placed(stem: &str, content: Datum) -> Datum {
    let stem = stem.to_lowercase();
    let (setting, language) = stem.split_once('.').map_or((&*stem, None), |(s, l)| (s, Some(l)));
    let keys = match (setting, language) {
        ("hugo" | "config", None) => vec![],
        (_, None) => vec![setting],
        ("menu" | "menus" | "params", Some(language)) => vec!["languages", language, setting],
        (_, Some(language)) => vec!["languages", language],
    };
    let only = content.fields().filter(|fields| fields.len() == 1).and_then(|it| it.iter().next());
    let unwrapped =
        only.filter(|(key, _)| keys.last().is_some_and(|it| key.eq_ignore_ascii_case(it)));
    let mut settings = Datum::Nil;
    *settings.place(keys.iter().copied()) = unwrapped.map_or(&content, |(_, value)| value).clone();
    settings
}

/// With its keys in lower case, and one name for each setting that has two.
fn normalised(written: &Datum) -> Datum {
    let mut settings = written.lowered();
    let mut fields = written.entries();
    if let Some((_, own)) = fields.find(|(key, _)| key.eq_ignore_ascii_case(OWN_TABLE)) {
        settings.put(OWN_TABLE, own.clone());
    }
    let rename = |table: &mut Datum| {
        for (old, new) in [("menu", "menus"), ("indexes", "taxonomies")] {
            if let Some(mut value) = table.take(old) {
                value.overlay(&table.take(new).unwrap_or_else(|| value.clone()));
                table.put(new, value);
            }
        }
    };
    rename(&mut settings);
    if settings.get("languages").fields().is_some() {
        settings.place(["languages"]).fields_mut().values_mut().for_each(rename);
    }
    settings
}
