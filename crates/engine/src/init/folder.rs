//! Looks into the folder that is to become a site.

use std::fs;
use std::path::Path;

use crate::formats::data::Data;
use crate::formats::{data_file, path, text};
use crate::{Diagnostic, config};

/// The first of `names` that is a file.
pub(super) fn first_file(root: &Path, names: &[&str]) -> Option<String> {
    names.iter().find(|name| root.join(name).is_file()).map(|name| name.to_string())
}

pub(super) fn is_occupied(path: &Path) -> bool {
    fs::read_dir(path).map_or(path.exists(), |mut entries| entries.next().is_some())
}

/// The names in a folder, sorted. One that cannot be listed has none.
pub(super) fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.filter_map(|e| e.file_name().into_string().ok()).collect();
    names.retain(|name| !name.starts_with('.') && !path::is_litter(name));
    names.sort();
    names
}

pub(super) fn read_text(root: &Path, file: &str) -> Result<String, Diagnostic> {
    Ok(text::decode(config::read_file(root, file)?).map_err(|problem| problem.in_file(file))?.text)
}

pub(super) fn read_data(root: &Path, file: &str) -> Result<Data, Diagnostic> {
    let data =
        data_file::parse_leniently(&path::stem_and_extension(file).1, &read_text(root, file)?);
    data.map_err(|problem| problem.in_file(file))
}
