//! Starts a page in another tool's project, from that project's own patterns.

use std::fs;
use std::path::Path;

use crate::formats::urls::path;
use crate::rules::assets::generator::{Beginning, NewPage};
use crate::{Diagnostic, Error, Options, Settings, build};

/// Returns the page's file, from the site's root.
pub(crate) fn create(
    root: &Path,
    options: &Options,
    file: &str,
    kind: Option<&str>,
) -> Result<String, Error> {
    let settings = Settings::load(root, options)?;
    if settings.project.is_none() {
        let message = "only another tool's project starts a page by its path; give a title";
        return Err(Diagnostic::general(message).into());
    }
    let date = super::now(&settings, options)?.to_string();
    let page = NewPage { path: file.to_owned(), kind: kind.map(str::to_owned), date };
    let files = build::ask(root, options, &page)?;
    let is_there = |file: &&String| root.join(file).symlink_metadata().is_ok();
    if let Some(rival) =
        files.iter().map(|(file, _)| file).find(is_there).filter(|_| !options.force)
    {
        let message = "this file is there already; edit it, or replace it with --force";
        return Err(Diagnostic::about(rival, message).into());
    }
    for (file, beginning) in files.iter() {
        let write = || {
            fs::create_dir_all(root.join(path::parent(file)))?;
            match beginning {
                Beginning::Text(text) => fs::write(root.join(file), text),
                // Not `fs::copy`: a module's cache is read-only, and so would the copy be.
                Beginning::Copy(source) => {
                    fs::write(root.join(file), fs::read(root.join(&**source))?)
                }
            }
        };
        write().map_err(|it| Diagnostic::about(file, format!("cannot create this file: {it}")))?;
    }
    let main = files
        .iter()
        .min_by_key(|(file, it)| (matches!(it, Beginning::Copy(_)), file.matches('/').count()));
    Ok(main.map(|(file, _)| file.clone()).unwrap_or_default())
}
