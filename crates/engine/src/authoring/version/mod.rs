//! Starts a manual's next version from a copy of its latest.

mod copy;
mod settings;

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use self::settings::Change;
use crate::config::{FILE_NAME, Folders};
use crate::formats::page::settings::check_name;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;
use crate::formats::values::data::{Data, Map};
use crate::{Diagnostic, Error, Options, Settings, dialects, project};

/// A version that was just started.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NewVersion {
    /// Its name.
    pub name: String,
    /// The folder in which to go on writing, from the site's root.
    pub path: String,
    /// The name of the version that was the latest, if the site had any.
    pub former_name: Option<String>,
    /// The folder that now holds that one.
    pub former_path: Option<String>,
    /// How many files were copied.
    pub copied: u64,
    /// What the author has to mend before the site builds.
    pub warnings: Vec<Diagnostic>,
}

pub(crate) fn start(root: &Path, options: &Options, name: &str) -> Result<NewVersion, Error> {
    let settings = Settings::load(root, options)?;
    let folders = Folders::locate(root, &settings, options)?;
    folders.require_site(&settings)?;
    if let Some(project) = &settings.project {
        let message = "this project keeps its versions here, under `versions`; add one by hand";
        return Err(Diagnostic::about(&project.own_settings_file, message).into());
    }
    let (name, versions) = (name.trim(), settings.values["versions"].items());
    let content = settings.text("contentDir");
    let latest = versions.iter().position(|version| version.get("isLatest").is_true());
    check_new_name(name, versions)?;

    // The latest version stays at the top if it is there, and otherwise in its folder.
    let (source, former_name) =
        latest.map_or(("", ""), |at| (text(&versions[at], "path"), text(&versions[at], "name")));
    let (new_path, former_path) =
        if source.is_empty() { ("", former_name) } else { (name, source) };
    let change = Change { name, path: new_path, former: latest.map(|at| (at, former_path)) };
    let mut report = NewVersion {
        name: name.to_owned(),
        path: in_folder(content, new_path),
        former_name: latest.map(|_| former_name.to_owned()),
        former_path: latest.map(|_| in_folder(content, former_path)),
        copied: 0,
        warnings: Vec::new(),
    };
    if latest.is_none() {
        write_settings(root, &new_settings(root, &change)?)?;
        return Ok(report);
    }

    let folder = if source.is_empty() { former_path } else { new_path };
    check_folder(folder, versions, content)?;
    let yaml = new_settings(root, &change)?;
    let others = versions.iter().map(|version| text(version, "path"));
    let others = others.filter(|other| !other.is_empty() && *other != source);
    let others = others.filter_map(|other| root.join(content).join(other).canonicalize().ok());
    let left_out = Vec::from_iter(others.chain([folders.output, folders.cache]));
    let target = in_folder(content, folder);
    let copied = copy::copy(root, &in_folder(content, source), &target, &left_out)?;
    write_settings(root, &yaml).inspect_err(|_| drop(fs::remove_dir_all(root.join(&target))))?;

    let message = "its `path` or `aliases` are the new version's too; change or remove them here";
    let old = |page: &String| path::join(&in_folder(content, former_path), page);
    report.warnings =
        copied.fixed_in_place.iter().map(|it| Diagnostic::about(&old(it), message)).collect();
    Ok(NewVersion { copied: copied.files, ..report })
}

fn text<'a>(version: &'a Data, field: &str) -> &'a str {
    version.get(field).as_str().unwrap_or_default()
}

fn in_folder(folder: &str, path: &str) -> String {
    path::tidy(&path::join(folder, path))
}

/// Sooner or later it is a folder's name too.
fn is_folder_name(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('.') && check_name(name).is_ok()
}

fn check_new_name(name: &str, versions: &[Data]) -> Result<(), Diagnostic> {
    let is_taken = |version| text(version, "name").to_lowercase() == name.to_lowercase();
    let fault = match versions.iter().any(is_taken) {
        true => "is a version already; give the name of the next one",
        false if is_folder_name(name) => return Ok(()),
        false => "cannot be a folder's name; write one such as `v3`",
    };
    Err(Diagnostic::general(format!("{} {fault}", quote(name))))
}

fn check_folder(folder: &str, versions: &[Data], content: &str) -> Result<(), Diagnostic> {
    let is_taken = |version| text(version, "path").to_lowercase() == folder.to_lowercase();
    let message = if content.is_empty() {
        "`contentDir` is the whole site, which cannot be copied into itself; move the pages to a folder".into()
    } else if !is_folder_name(folder) {
        format!("the version {} needs a folder of its name; rename it, as to `v2`", quote(folder))
    } else if versions.iter().any(is_taken) {
        format!("{} is the `path` of a version already; choose another name", quote(folder))
    } else {
        return Ok(());
    };
    Err(Diagnostic::about(FILE_NAME, message))
}

/// The new text of `kosh.yaml`, once it has been seen to mean just that change.
fn new_settings(root: &Path, change: &Change) -> Result<String, Diagnostic> {
    let refuse =
        |cause| Diagnostic::about(FILE_NAME, format!("nothing was changed, since {cause}"));
    let old = String::from_utf8(project::read_file(root, FILE_NAME)?);
    let old = old.map_err(|_| refuse("this is not UTF-8; save it as that"))?;
    let (mark, old) =
        old.split_at(if old.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 });
    let is_right = |new: &String| {
        let (settings, problems) = dialects::read_settings(new);
        problems.errors.is_empty() && settings == changed(dialects::read_settings(old).0, change)
    };
    let new = settings::rewrite(old, change).filter(is_right).ok_or_else(|| {
        refuse(
            "kosh cannot add to `versions` as it is written; make it a plain list at the top level",
        )
    })?;
    Ok(format!("{mark}{new}"))
}

fn changed(mut settings: Map, change: &Change) -> Map {
    let version = |name: &str, path: &str, is_latest: bool| {
        let fields = [("name", name.into()), ("path", path.into()), ("isLatest", is_latest.into())];
        Data::from(Map::from(fields.map(|(name, value)| (name.to_owned(), value))))
    };
    let mut versions = settings["versions"].items().to_vec();
    if let Some((former, path)) =
        change.former.and_then(|(at, path)| Some((versions.get_mut(at)?, path)))
    {
        *former = version(text(former, "name"), path, false);
    }
    versions.insert(0, version(change.name, change.path, true));
    settings["versions"] = Data::from_iter(versions);
    settings
}

/// All at once, through any link, and with the permissions that the file had.
fn write_settings(root: &Path, yaml: &str) -> Result<(), Diagnostic> {
    let Ok(file) = root.join(FILE_NAME).canonicalize() else {
        return super::write_new(root, FILE_NAME, yaml);
    };
    let write = || -> io::Result<()> {
        let mut new = tempfile::NamedTempFile::new_in(file.parent().unwrap_or(root))?;
        new.write_all(yaml.as_bytes())?;
        new.as_file().set_permissions(file.metadata()?.permissions())?;
        new.as_file().sync_all()?;
        new.persist(&file).map(drop).map_err(|failure| failure.error)
    };
    write()
        .map_err(|error| Diagnostic::about(FILE_NAME, format!("cannot write this file: {error}")))
}
