//! Looks into a site's folder before there is a graph: for its settings, or to adopt it.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Diagnostic;
use crate::formats::text::decoding;
use crate::formats::urls::path;
use crate::formats::values::data::Data;
use crate::formats::values::data_file;

const MAX_BYTES: u64 = 16 << 20;

/// Empty if there is no file.
pub(crate) fn read_file(root: &Path, name: &str) -> Result<Vec<u8>, Diagnostic> {
    let path = root.join(name);
    let refuse = |cause: &dyn std::fmt::Display| {
        Diagnostic::about(name, format!("cannot read this file: {cause}"))
    };
    match fs::metadata(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        Ok(metadata) if !metadata.is_file() => Err(refuse(&"it is not a file")),
        Ok(metadata) if metadata.len() > MAX_BYTES => {
            Err(refuse(&format!("it is over the limit of {} MB", MAX_BYTES >> 20)))
        }
        _ => fs::read(&path).map_err(|error| refuse(&error)),
    }
}

pub(crate) fn has_folder(root: &Path, name: &str) -> bool {
    root.join(name).is_dir()
}

/// The first of `names` that is a file.
pub(crate) fn first_file(root: &Path, names: &[&str]) -> Option<String> {
    names.iter().find(|name| root.join(name).is_file()).map(|name| name.to_string())
}

pub(crate) fn is_occupied(path: &Path) -> bool {
    fs::read_dir(path).map_or(path.exists(), |mut entries| entries.next().is_some())
}

/// The names in a folder, sorted. One that cannot be listed has none.
pub(crate) fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.filter_map(|e| e.file_name().into_string().ok()).collect();
    names.retain(|name| !name.starts_with('.') && !path::is_litter(name));
    names.sort();
    names
}

pub(crate) fn read_text(root: &Path, file: &str) -> Result<String, Diagnostic> {
    Ok(decoding::decode(read_file(root, file)?).map_err(|problem| problem.in_file(file))?.text)
}

pub(crate) fn read_data(root: &Path, file: &str) -> Result<Data, Diagnostic> {
    let data =
        data_file::parse_leniently(&path::stem_and_extension(file).1, &read_text(root, file)?);
    data.map_err(|problem| problem.in_file(file))
}

/// With its links resolved. None if there is nothing there.
pub(crate) fn real_path(root: &Path, path: &str) -> Option<PathBuf> {
    root.join(path).canonicalize().ok()
}

/// The environment variables that are Unicode.
pub(crate) fn variables() -> BTreeMap<String, String> {
    let all = std::env::vars_os();
    all.filter_map(|(name, value)| Some((name.into_string().ok()?, value.into_string().ok()?)))
        .collect()
}

/// Returns what the program prints. An error completes a sentence that starts with its name.
pub(crate) fn run(
    root: &Path,
    program: &str,
    arguments: &[&str],
    variables: &BTreeMap<String, String>,
) -> Result<String, String> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(root).env_clear().envs(variables).stdin(Stdio::null());
    let ended = command.output().map_err(|error| match error.kind() {
        ErrorKind::NotFound => "is not installed".to_owned(),
        _ => format!("cannot be run: {error}"),
    })?;
    let [output, message] = [&ended.stdout, &ended.stderr].map(|it| String::from_utf8_lossy(it));
    if ended.status.success() {
        return Ok(output.into_owned());
    }
    let words = Vec::from_iter(message.split_whitespace().chain(output.split_whitespace()));
    Err(format!("failed ({})", words.join(" ")))
}
