//! The only code that writes or deletes in the output folder.
//!
//! The order is what makes a kill harmless: new paths go into the manifest, then the files are
//! written, then stale files are removed, and only then do their paths leave the manifest.

mod disk;
mod folder;
mod manifest;
mod stale;

use std::fs;
use std::path::Path;

pub(crate) use self::folder::{OutputFolder, Pending, Records};
use crate::{Diagnostic, Error};

/// Whether kosh has built into `dir`.
pub(crate) fn is_output(dir: &Path) -> bool {
    dir.join(manifest::FILE_NAME).exists()
}

/// Makes a file in the site's folder hold `text`, and leaves it alone if it does.
pub(crate) fn keep(root: &Path, path: &str, text: &str) -> Result<(), Diagnostic> {
    let file = root.join(path);
    if fs::read(&file).is_ok_and(|held| held == text.as_bytes()) {
        return Ok(());
    }
    let written = disk::overwrite(&file, text.as_bytes());
    written
        .map(drop)
        .map_err(|error| Diagnostic::about(path, format!("cannot write this: {error}")))
}

/// Removes what kosh wrote in `dir`, and `dir` if that empties it. Returns the number of files.
pub(crate) fn clean(dir: &Path, shown: &str) -> Result<u64, Error> {
    if !dir.is_dir() {
        return Ok(0);
    }
    let folder = OutputFolder::open(dir, shown, Records::default())?;
    let removed = folder.remove(&folder.prepare(&[], None)?.stale)?;
    manifest::remove(dir)
        .map_err(|error| Diagnostic::about(shown, format!("cannot clean: {error}")))?;
    let _ = fs::remove_dir(dir);
    Ok(removed)
}
